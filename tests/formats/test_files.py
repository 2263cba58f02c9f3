import gzip
import io
import itertools
import pickle
import zipfile

import openpyxl
import pytest

from properdt import InputError, LimitError, limits, parse, read
from properdt.formats.files import open_table
from properdt.formats.tables.pasted import pasted_table

BITS = "00001011"  # a & (b | ~c), which no reordering of the variables leaves alone.
ROWS = [[*row, bit] for row, bit in zip(itertools.product("01", repeat=3), BITS, strict=True)]


def table(separator=",", false="0", true="1", header="abcf", rows=ROWS):
    lines = [header, *([{"0": false, "1": true}.get(cell, cell) for cell in row] for row in rows)]
    return "".join(separator.join(line) + "\n" for line in lines if line)


def opened(text, filename="table.txt", **options):
    return open_table(text.encode() if isinstance(text, str) else text, filename, **options)


def workbook(*sheets):
    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def with_part(data, name, contents):
    file = io.BytesIO(data)
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, contents)
    return file.getvalue()


CLEAN = table()
SHEET = [list("abcf"), *([int(cell) for cell in row] for row in ROWS)]
TEXTS = {
    **{f"separator {separator!r}": table(separator) for separator in (";", "\t", " ", "|", ", ", " | ", "   ")},
    **{
        f"values {true}": table(";", false, true)
        for false, true in [("F", "T"), ("no", "YES"), ("−1", "+1"), ("0.0", "1.0"), ("0,0", "1,0"), ('"0"', '"1"')]
    },
    "numpy floats": "# " + table(" ", "0.000000000000000000e+00", "1.000000000000000000e+00"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "blank rows": CLEAN.replace("\n", "\n,,,\n\n"),
    "titles": "sep=,\nHomework 3, part 2\n\n" + CLEAN,
    "comments": "# made today\n" + CLEAN.replace("1,1,1,1", "1,1,1,1 # all true") + "# done\n",
    "margins": "".join(f",{line},,\n" for line in CLEAN.split()),
    "empty column": table(header=[*"abc", "", "f"], rows=[[*row[:3], "", row[3]] for row in ROWS]),
    "reversed and repeated": table(rows=ROWS[::-1] + ROWS[:3]),
    "two files joined": CLEAN + CLEAN,
    "bar in the header alone": "a b c | f\n" + table(" ", header=""),
    "names over aligned columns": table("   ", header=[*"abc", "door open"]),
    "remarks": table(header=[*"abcf", "Notes"], rows=[[*row, "checked" * int(row[2])] for row in ROWS]),
    "row numbers": table(header="#abcf", rows=[[str(at), *row] for at, row in enumerate(ROWS, 2)]),
    "unnamed row numbers": table(" ", rows=[[str(at), *row] for at, row in enumerate(ROWS)]),
    "borders": "".join(f"+---+---+\n| {line} |\n" for line in table(" | ").splitlines()),
    "wildcards": "a b c | f\n~~~~~~\n0 * X | 0\n1 - 0 | 1\n1 0 1 | 0\n1 1 x | 1\n",
    "pla": ".i 3\n.o 1\n.ilb a b c # names\n11-|1\n1-\n0 4\n000 ~\n.e\n",
}
FILES = {
    **{encoding: CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    "gz": gzip.compress(CLEAN.encode()),
    "joined gz": gzip.compress(CLEAN[:20].encode()) + gzip.compress(CLEAN[20:].encode()),
    "xlsx": workbook(SHEET),
    "xlsx after notes": workbook([["Read me"]], [["Title"], [], *([None, *row] for row in SHEET)]),
    "xlsx of booleans": workbook([SHEET[0], *([bool(cell) for cell in row] for row in SHEET[1:])]),
    "formula": b"# mine\na and\n(b or not c)\n",
    "tree": b"a(\n-1, b(c(\n1, -1\n), 1))",
}


@pytest.mark.parametrize("name", [*TEXTS, *FILES])
def test_an_ordinary_file_reads_as_the_clean_one(name):
    result = pickle.loads(pickle.dumps(opened((TEXTS | FILES)[name])))
    assert (result.names, result.function().bits()) == (("a", "b", "c"), BITS)


@pytest.mark.parametrize("name", TEXTS)
def test_a_pasted_table_reads_as_its_file(name):
    assert parse(TEXTS[name]) == pasted_table(TEXTS[name]).function() == parse("a & (b | ~c)")


@pytest.mark.parametrize(
    "text",
    ["x1(x2(\n-1, 1\n), x3(\n-1, 1\n))", "m(1, 2,\n3, 4,\n5, 7)", "[0, 0,\n0, 1]", "0, 0,\n0, 1", "0001\n0111"],
)
def test_typed_text_over_several_lines_is_not_a_pasted_table(text):
    assert pasted_table(text) is None
    assert parse(text) == parse(text.replace("\n", " "))


def test_a_pasted_table_under_given_variables():
    assert parse(CLEAN, n=4).names == ("a", "b", "c", "x4")
    assert parse(table(header=""), names=["p", "q", "r"]) == parse("p & (q | ~r)")
    with pytest.raises(InputError, match="inputs are a, b, c"):
        parse(CLEAN, names=["c", "b", "a"])


@pytest.mark.parametrize("header", ["xyzf", "xtFf", "0123", ["x1", "x0", "x10", "f"]])
def test_a_header_that_looks_like_values(header):
    f = opened(table(header=header)).function()
    assert (f.names, f.bits()) == (tuple(header[:3]), BITS)


@pytest.mark.parametrize(
    "text",
    [
        "A B[1..0] | Q\n~~~~~~~\n0 -- | 0\n1 00 | 1\n1 01 | 0\n1 1- | 1\n",
        "A,B[1..0],,|,Q\n0,-,-,|,0\n1,0,0,|,1\n1,0,1,|,0\n1,1,-,|,1\n",
    ],
)
def test_logisim_groups_have_their_top_bit_first(text):
    f = opened(text).function("Q")
    assert (f.names, f.bits()) == (("A", "B[1]", "B[0]"), BITS)


def test_the_split_is_shown_and_can_be_overridden():
    adder = "a,b,sum,carry\n0,0,0,0\n0,1,1,0\n1,0,1,0\n1,1,0,1\n"
    result = opened(adder)
    assert (result.outputs, result.columns) == (("sum", "carry"), ("a", "b", "sum", "carry"))
    assert "The inputs are a, b" in result.notes[-1]
    assert opened(adder, inputs=3).unspecified("carry") == 4
    assert opened(adder, inputs=["sum", 0]).function("b").bits() == "0110"
    for inputs in (0, 4, "a", ["a", "a"], ["z"], [9], [], 1.5):
        with pytest.raises(InputError):
            opened(adder, inputs=inputs)


@pytest.mark.parametrize("text", ["a,b,f\n1,1,1\n", "a,b,f\n1,1,1\n0,0,x\n0,1,\n", ".i 2\n.o 1\n.type fr\n11 1"])
def test_unspecified_rows_never_become_false_unasked(text):
    result = opened(text)
    with pytest.raises(InputError, match="unspecified in 3 of its 4 rows"):
        result.function()
    with pytest.raises(InputError, match="fill must be"):
        result.function(fill=0)
    assert [result.function(fill=fill).bits() for fill in (-1, 1)] == ["0001", "1111"]


@pytest.mark.parametrize(
    ("kind", "low", "high"),
    [("f", "0001", "0001"), ("fd", "0001", "0011"), ("fr", "0001", "1011"), ("fdr", "0001", "1011")],
)
def test_pla_types(kind, low, high):
    result = opened(f".i 2\n.o 1\n.type {kind}\n11 1\n10 -\n01 0\n", "no-extension")
    assert (result.function(fill=-1).bits(), result.function(fill=1).bits()) == (low, high)


def test_truth_files_start_at_the_all_true_input():
    assert opened("1000\n1010\n", "a.truth").function(0) == parse("x1 & x2")
    assert opened("1000\n1010\n", "a.truth").function(1) == parse("x1", n=2)
    assert opened("E8", "a.truth").function() == parse("majority(3)")
    assert opened("1000", "a.txt").function() == parse("~x1 & ~x2")


def test_faults_of_similar_tools():
    assert parse("a ^ b") == parse("a b f\n1 1 0\n1 0 1\n0 1 1\n0 0 0")
    assert parse("a & ~b") == parse("a b f\nT T F\nT F T\nF T F\nF F F")
    assert opened("a,b,f\nx,x,1").function().bits() == "1111"
    assert opened("-1").function().bits() == "0"
    assert opened("a,b,f\n0,x,0\n1,x,1").function().influences()[1] == 0
    assert opened('"<a> & ""b""",f\n0,1\n1,0').names == ('<a> & "b"',)


@pytest.mark.parametrize(
    ("filename", "data", "message"),
    [
        ("a.csv", "", "empty"),
        ("a.csv", "name,colour\nrose,red\n", "No table was found"),
        ("a.csv", CLEAN.replace("0,0,0,0", "0,O,0,0"), "Line 2 has “O” in column “b”"),
        ("a.csv", table(header="").replace("0,0,0,0", "0,O,0,0"), "Line 1 has “O” in cell 2"),
        ("a.csv", CLEAN.replace("1,1,1,1", "2,1,1,1"), "Line 9 has “2” in column “a”"),
        ("a.csv", CLEAN.replace("1,1,0,1", "1,1,1"), "Line 8 does not line up with line 2"),
        ("a.csv", CLEAN.replace("1,1,0,1", "1,1,0,1,1"), "Line 8 does not line up with line 2"),
        ("a.csv", CLEAN.replace("1,1,0,1", "1,,0,1"), "Line 8 has no value for the input “b”"),
        ("a.csv", CLEAN.replace("1,1,0,1", "1,-1,0,1"), "Line 2 has 0 and line 8 has −1"),
        ("a.csv", CLEAN + "Total,4,4,3\n", "Line 10 has “Total”"),
        ("a.csv", CLEAN.replace("0,0,0,0", "O,O,O,0"), "Line 2 has “O” in column “a”"),
        ("a.csv", CLEAN.replace("0,0,0,0", "0"), "Line 3 does not line up with line 2"),
        ("a.csv", CLEAN.replace("1,1,1,1", "#REF!,1,1,1"), "Line 9 has “#REF!”"),
        ("a.csv", table(header="abcf", rows=[[*row[:3], "pos"] for row in ROWS]), "Line 2 has “pos”"),
        ("a.csv", CLEAN + "1,x,x,1\n", "Lines 7 and 10 disagree"),
        ("a.csv", table(header="aacf"), "both called “a”"),
        ("a.txt", table(" ", header=["door open", *"bcf"]), "Line 1 has 5 names"),
        ("a.txt", "00 1 0\n01 0 1\n10 0 1\n11 1 1", "Line 1 has “00”"),
        ("a.txt", "A[2..0] | f\n000 | 1\n01 | 0", "Line 3 has “01”"),
        ("a", ".mv 3 2 4\n", "multi-valued"),
        ("a.pla", "11 1\n", "how many inputs"),
        ("a", ".i 2\n.o 1\n1 1\n11 1\n111 1\n", "cube on line 3"),
        ("a", ".i 2\n.o 1\n1? 1\n", "Line 3 has “\\?”"),
        ("a", ".i 2\n.o 1\n.ilb a\n", "Line 3 needs 2 names"),
        ("a", ".i 2\n.o 1\n.e\n11 1\n", "Line 4 comes after"),
        ("a", ".i 2\n.o 1\n.type fr\n1- 1\n-1 0\n", "Lines 4 and 5 disagree"),
        ("a.truth", "1000\n100\n", "Line 2 has 3 digits"),
        ("a.truth", "10O0\n", "Line 1 has “O”"),
        ("a.gz", FILES["gz"][:-9], "damaged"),
        ("a.xlsx", FILES["xlsx"][:900], "damaged"),
        ("a.xlsx", with_part(FILES["xlsx"], "a.xml", "<!DOCTYPE a>"), "damaged"),
        ("a.zip", with_part(b"", "a.csv", CLEAN), "Unzip it"),
        ("a.xls", b"\xd0\xcf\x11\xe0", "old .xls"),
        ("a.png", b"\x89PNG\0\0\0\r", "not text"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_a_refusal_names_its_cause(filename, data, message):
    with pytest.raises(InputError, match=message):
        opened(data, filename)


@pytest.mark.parametrize(
    "make",
    [
        lambda: b"0" * (limits.UPLOAD + 1),
        lambda: gzip.compress(b"0" * (limits.UPLOAD + 1), 1),
        lambda: with_part(FILES["xlsx"], "a.xml", b"0" * limits.UPLOAD),
        lambda: with_part(FILES["xlsx"], "a.xml", b"<a/>" * 100_000),
        lambda: b"\n" * (limits.LINES + 1),
        lambda: ".i 999999999\n.o 1\n",
        lambda: ".i 2\n.o 999999999\n",
        lambda: ("x," * 17 + "1\n") * 2,
        lambda: "majority(17)",
    ],
)
def test_limits(make):
    with pytest.raises(LimitError):
        opened(make(), most=16)


def test_a_huge_majority_is_refused():
    with pytest.raises(LimitError, match="maj"):
        parse(f"maj({','.join('a' * 49_000)})")


def test_read_takes_a_path(tmp_path):
    (tmp_path / "a.truth.gz").write_bytes(gzip.compress(b"0x8"))
    assert read(tmp_path / "a.truth.gz").bits() == "0001"
    with pytest.raises(InputError, match="no output “g”"):
        read(tmp_path / "a.truth.gz", output="g")
    with pytest.raises(InputError, match="cannot be opened"):
        read(tmp_path / "absent.csv")
