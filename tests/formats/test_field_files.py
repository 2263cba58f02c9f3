"""Tables and files as the field's tools and textbooks write them."""

import io
import json
import pickle
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from properdt import InputError, parse, read
from properdt.formats.files import open_table
from properdt.formats.tables.refusals import ContradictionError, UnspecifiedError
from properdt.formats.writers import function_pla
from tests.formats.test_files import BITS, CLEAN, ROWS, SHEET, opened, table

pytestmark = pytest.mark.filterwarnings("error")

SAMPLES = Path(__file__).parent / "samples"
READINGS = {
    "output-first.csv": ("00001011", "p q r"),
    "class-first-xor.csv": ("0110", "p q"),
    "y-and-n.csv": ("0001", "p q"),
    "colon.txt": ("0100", "p q"),
    "tabular.tex": ("1101", "p q"),
    "logisim-hex.txt": ("1001001001001001", "A[3] A[2] A[1] A[0]"),
    "negative-phase.pla": ("01111111", "x1 x2 x3"),
    "titled.pla": ("0110", "x1 x2"),
    "bare-hex.truth": ("00000001", "x1 x2 x3"),
}


def lines(pattern, header=""):
    return header + "".join(pattern.format(*row) + "\n" for row in ROWS)


TABULAR = lines(r"${}$ & \textbf{{{}}} & {} & {} \\ \hline % row", "$a$ & $b$ & $c$ & $a \\land b$ \\\\\n")
NOTATIONS = {
    "Y and N": table(",", "N", "Y"),
    "y and n": table(" ", "n", "y"),
    "colon": lines("{} {} {} : {}", "a b c : f\n"),
    "colon and commas": lines("{}, {}, {}: {} # row: fine", "Table 1: a gate\na, b, c\n"),
    "arrow": lines("{}\t{}\t{}\t->\t{}", "a\tb\tc\ta -> b\n"),
    "arrow from tuples": lines("({}, {}, {}) → {}", "(a, b, c) → f\n"),
    "arrow from packed bits": lines("{}{}{} => {}", "a b c\n"),
    "unnamed output after a bar": lines("{} {} {} | {}", "a b c\n"),
    "output before a bar": lines("{3} | {0} {1} {2}", "f | a b c\n"),
    "output in the middle": lines("{0},{3},{1},{2}", "a,Label,b,c\n"),
    "tabular": "\\begin{table}\n\\begin{tabular}{|c|c|c||c|}\\toprule\n" + TABULAR + "\\end{tabular}\n\\caption{1 0}",
    "array on one line": "$\\begin{array}{cccc}" + TABULAR.replace("% row", "").replace("\n", " ") + "\\end{array}$",
    "name over four lines": lines("{},{},{},{}", 'a,b,c,"the\n\n# 1,0\n""door"""\n'),
    "remark over two lines": lines('{},{},{},{},"see\n1,1,1,0"', "a,b,c,f,Notes\n"),
    "quotation marks in comments": lines('{},{},{},{} # say "one', "a,b,c,f\n"),
    "rows labelled with words": lines("r{0}{1}{2},{0},{1},{2},{3}", "id,a,b,c,f\n"),
}


@pytest.mark.parametrize("name", READINGS)
def test_samples(name):
    f = read(SAMPLES / name)
    assert (f.bits(), " ".join(f.names)) == READINGS[name]


def test_the_samples_are_the_reference(reference):
    files = json.loads((reference / "notation.json").read_text(encoding="utf-8"))["files"]
    assert set(files) == {path.name for path in SAMPLES.iterdir()}
    assert all(files[name]["table"] == bits for name, (bits, _) in READINGS.items())


@pytest.mark.parametrize("name", NOTATIONS)
def test_a_notation_reads_as_the_clean_table(name):
    assert read(io.StringIO(NOTATIONS[name])) == parse(NOTATIONS[name]) == parse("a & (b | ~c)")


@pytest.mark.parametrize(("false", "true"), ["01", "FT", "NY"])
@pytest.mark.parametrize("header", ["xyzf", "xynf", ""])
def test_y_and_n_may_be_names_or_values(header, false, true):
    f = opened(table(",", false, true, header)).function()
    assert (f.names, f.bits()) == (tuple(header[:3]) or ("x1", "x2", "x3"), BITS)


def test_a_formula_over_lines_is_no_table():
    assert parse("x | y |\nz") == parse("x | y | z")
    assert parse("x ->\ny -> n") == parse("x -> y -> n")


def test_names_that_span_lines():
    assert opened('"door\nopen","is\nit\ndark",f\n0,0,1\n').names == ("door open", "is it dark")
    with pytest.raises(InputError, match="Lines 3 and 4 disagree"):
        opened('"door\nopen",f\n0,0\n0,1\n')


def test_groups_in_hex():
    text = "A[7..0] | Q[4..0]\n" + "".join(f"{row:02X} | {row % 29:02x}\n" for row in reversed(range(256)))
    with pytest.warns(UserWarning, match="other outputs"):
        assert parse(text).bits() == "".join(str(row % 29 >> 4) for row in range(256))
    assert parse("A[4..0] | Q\n0- | 0\n1- | 1") == parse('"A[4]"', names=[f"A[{4 - bit}]" for bit in range(5)])
    with pytest.raises(InputError, match=r"Line 3 has “9”.*too large"):
        parse("A[2..0] | Q\n0 | 0\n9 | 1")


def test_a_missing_row_keeps_both_outputs():
    path = SAMPLES / "two-outputs-missing-row.csv"
    assert open_table(path.read_bytes(), path.name).outputs == ("lamp", "bell")
    with pytest.raises(UnspecifiedError, match=r"One row is missing.*p = 1, q = 1, r = 1") as caught:
        read(path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.output, error.count, str(error)) == ("lamp", 1, str(caught.value))


def test_a_typo_names_its_lines():
    with pytest.raises(ContradictionError, match="Lines 4 and 5 disagree") as caught:
        read(SAMPLES / "two-outputs-typo.csv")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.lines, error.inputs, error.columns) == ((4, 5), (0, 1, 2), ("p", "q", "r", "lamp", "bell"))


def test_a_truth_file_that_could_be_hex_warns():
    with pytest.warns(UserWarning, match="read as binary.*As hex it has 3 variables"):
        assert read(SAMPLES / "binary-or-hex.truth").bits() == "01"


def test_phases():
    pla = ".i 2\n.o 2\n{}\n.p 2\n11 11\n00 --\n.e\n"

    def outputs(line):
        result = opened(pla.format(line))
        return [result.function(output, fill=-1).bits() for output in (0, 1)], len(result.warnings)

    assert outputs("#.phase 01") == (["0110", "0001"], 0)
    assert outputs(".phase 01") == outputs("# .phase 01") == outputs("#.phase shift") == (["0001", "0001"], 0)
    assert outputs("#.phase 01\n.type fd") == (["0001", "0001"], 1)
    with pytest.raises(InputError, match="Line 3 needs a phase for each of the 2 outputs"):
        outputs("#.phase 0")


def test_the_pla_of_constant_false_has_a_cube():
    assert function_pla(parse("false", n=2)).endswith(".p 1\n-- 0\n.e\n")


def saved(rows, *merged):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for area in merged:
        book.active.merge_cells(area)
    book.save(file)
    return file.getvalue()


def rewritten(data, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            target.writestr(
                name, source.read(name).replace(b"<v></v>", b"<v />").replace(b"<v/>", b"<v />").replace(old, new)
            )
    return file.getvalue()


def test_formulas_need_saved_values():
    data = saved([["a", "b", "f"], *([a, b, "=TRUE()"] for a in (0, 1) for b in (0, 1))])
    for unsaved in (data, rewritten(data, b"<v />", b"<v>0</v>")):
        with pytest.raises(InputError, match="no saved values, from cell C2"):
            opened(unsaved)
    assert opened(rewritten(data, b"<v />", b"<v>1</v>")).function().bits() == "1111"


def test_a_merged_cell_covers_its_rows():
    rows = [["A gate"], ["Inputs", None, None, "f"], *SHEET]
    f = opened(saved(rows, "A1:D1", "A2:C2", "D2:D3", "A4:A7", "A8:A11", "B4:B5", "D4:D7")).function("f")
    assert f == parse("a & (b | ~c)")
    assert opened(saved([list("abf"), ["x", None, 1]], "A2:B2")).function().bits() == "1111"


def test_read_takes_an_open_file(tmp_path):
    path = tmp_path / "gate.truth"
    path.write_text("E8", "utf-8")
    with path.open() as text, path.open("rb") as binary:
        assert read(text) == read(binary) == parse("majority(3)")
    assert read(io.BytesIO(saved(SHEET))) == read(io.StringIO(CLEAN)) == parse(CLEAN)
    with pytest.raises(InputError, match="open for reading"):
        read(text)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        *(({"path": path}, "a path or an open file") for path in (None, 3, b"a,f", [[0, 1]], np.eye(2))),
        ({"path": CLEAN}, "Pass it to parse"),
        *(({"output": output}, "There is no") for output in (None, 1.5, ["f"], -1, "g")),
        *(({"fill": fill}, "fill must be") for fill in (0, "1", [1], np.ones(2))),
        *(({"inputs": inputs}, "inputs|column") for inputs in (b"ab", object(), [None], [["a"]])),
        ({"inputs": ["a", "f"], "output": "f"}, "as an input and as the output"),
    ],
)
def test_a_wrong_argument_says_what_to_pass(arguments, message):
    with pytest.raises(InputError, match=message):
        read(**{"path": io.StringIO(CLEAN), **arguments})
