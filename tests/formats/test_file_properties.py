import itertools
import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from properdt import BooleanFunction, InputError, parse, parse_tree
from properdt.formats.files import open_table
from properdt.formats.writers import function_csv, function_pla

quick = settings(max_examples=300, deadline=None, derandomize=True, database=None)

AWKWARD = [
    *"01TFxX-*|#=',;\"~)(",
    "-1",
    "a b",
    "a_b",
    "output",
    "row",
    "B[1..0]",
    ".i 3",
    "'a'",
    "x1",
    "x0",
    "xx",
    "no",
]
AWKWARD += ["a 0 1 1 0", "a #b", "a;0;1;1", "a|1|1", "a .i 2", "true"]
names = st.sampled_from(AWKWARD) | st.text("01 ,;|#\"'=-xTé", min_size=1) | st.text(min_size=1, max_size=5)
legal_names = names.map(lambda name: " ".join(name.split())).filter(lambda name: name and name.isprintable())
PIECES = [
    *'01xT-,;|\t "#~2\n\n\n',
    "0,1,1\n",
    "a,b,f\n",
    "0 1 | 1\n",
    ".i 2\n",
    ".o 1\n",
    ".type fr\n",
    "B[1..0]",
    "-1",
]


@st.composite
def functions(draw):
    variables = draw(st.lists(legal_names, max_size=4, unique=True))
    rows = 1 << len(variables)
    return BooleanFunction(draw(st.lists(st.booleans(), min_size=rows, max_size=rows)), variables)


@quick
@given(functions())
def test_exports_come_back_equal(f):
    for text, filename in (function_csv(f), "f.csv"), (function_pla(f), "f.pla"):
        assert open_table(text.encode(), filename).function() == f
        assert open_table(text.encode("utf-8-sig"), "").function() == f
        assert parse(text) == f


@pytest.mark.parametrize("text", ["true", "false", "parity(13)", "tribes(3, 4)"])
def test_constant_and_larger_exports_come_back_equal(text):
    f = parse(text, n=13)
    assert open_table(function_csv(f).encode(), "").function() == f
    assert open_table(function_pla(f).encode(), "").function() == f


@pytest.mark.parametrize("n", range(1, 11))
def test_cubes_cover_what_brute_force_says(n):
    chance = random.Random(n)
    cubes = ["".join(chance.choices("01-", k=n)) for _ in range(n)]
    rows = itertools.product("01", repeat=n)
    expected = [any(all(c in (bit, "-") for c, bit in zip(cube, row, strict=True)) for cube in cubes) for row in rows]
    assert parse(f".i {n}\n.o 1\n" + "".join(f"{cube} 1\n" for cube in cubes)) == BooleanFunction(expected)


@quick
@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_text_is_read_or_refused(text):
    with suppress(InputError):
        assert parse(text).n <= 20
    with suppress(InputError):
        assert parse_tree(text).size >= 1
    check_read_or_refused(text.encode())


@quick
@given(st.sampled_from([b"", b"PK\x03\x04", b"\x1f\x8b\x08", b"\xff\xfe"]), st.binary())
def test_any_bytes_are_read_or_refused(start, data):
    check_read_or_refused(start + data)


def check_read_or_refused(data):
    for filename in ("a", "a.csv", "a.pla", "a.truth"):
        with suppress(InputError):
            table = open_table(data, filename)
            assert table.function(fill=1).names == table.names


def test_a_comma_after_a_whole_tree():
    with pytest.raises(InputError, match="expected the end of the text"):
        parse_tree("0,")
