"""Links: they reproduce the workspace, and a bad part costs only itself."""

import base64
import random
import zlib
from dataclasses import replace
from fractions import Fraction
from urllib.parse import parse_qsl

import pytest

from properdt import limits, parse, parse_tree
from properdt.workspace import edits
from properdt.workspace.examples import EXAMPLES, example
from properdt.workspace.links import from_query, packed, to_query, unpacked
from properdt.workspace.model import Workspace

START = Workspace()
TYPED = ["1", "x3", "rain & ~wind", "00010111", "majority(5)", '"a, b"(-1, "z:\\"&=%"(1, -1))', "x2 & y", "x0 | x1"]
WORKSPACES = [
    *map(example, EXAMPLES),
    *(edits.with_typed(START, text) for text in TYPED),
    replace(START, tau=Fraction(1, 3), eta=Fraction(1, 8), delta=Fraction(1), eps=Fraction(1, 7), smooth=True),
    replace(START, flips=frozenset({0, 31}), size=1, depth=0, seed=2**32 - 1),
    edits.randomised(START, 16, 300, "lopsided", 1),
    replace(START, formula=str(START.tree), tree=parse_tree("x2(-1, 1)")),
    edits.with_paper_parameters(replace(START, size=5, smooth=True)),
]


def opened(query):
    return from_query(dict(parse_qsl(query)))


@pytest.mark.parametrize("workspace", WORKSPACES)
def test_a_link_reproduces_the_workspace(workspace):
    assert opened(to_query(workspace, {"witness": "smallest"})) == (workspace, {"witness": "smallest"}, [])


@pytest.mark.parametrize("text", ["1e-30", "1e-40", "1e-99", "0." + "3" * 40])
def test_a_very_fine_setting_is_refused_or_survives_its_link(text):
    workspace, _, problems = opened(f"tau={text}")
    assert problems or workspace.tau == Fraction(text)
    assert opened(to_query(workspace)) == (workspace, {}, [])


def test_an_empty_link_keeps_its_meaning():
    settings = "tau=3/20&eta=0&delta=1/4&eps=1/10&size=4&depth=3&seed=0&smooth=0"
    assert opened("") == opened(f"tree=x1(x2(-1,1),x3(x2(x4(-1,1),1),x5(x4(-1,1),1)))&{settings}")


def test_a_tree_alone_gives_f_and_there_is_always_a_variable():
    assert opened("tree=x1(-1,x2(-1,1))")[0].f == parse("x1 & x2")
    assert opened("tree=1")[0].n == opened("f=1")[0].n == 1


BAD = {
    "v": ["2", "one"],
    "tau": ["-1", "1/0", "nan", "1e999999999", "2"],
    "eta": ["2"],
    "delta": ["x"],
    "eps": ["0", "1"],
    "size": ["0", "2.5", "9" * 5000],
    "depth": ["-1"],
    "smooth": ["maybe"],
    "n": ["0", "1001", "2"],
    "names": ["a,a,b,c,d", "a,b"],
    "flips": ["32", "1,,2"],
    "f": ["x1 &", "majority(17)", "z:!!", packed("x1 & " * 100 + "x1")[:-4], packed("0" * (5 * limits.TEXT))],
    "tree": ["x1(1", "x1(x1, 1)", "x1(" * 5000],
}


@pytest.mark.parametrize(
    ("name", "text"), [(name, text) for name, texts in BAD.items() for text in texts], ids=lambda text: text[:12]
)
def test_a_bad_parameter_gets_a_message_and_its_default(name, text):
    workspace, _, problems = from_query({name: text, "seed": "7"})
    assert workspace == replace(START, seed=7)
    assert [problem.split(" was left out. ")[0] for problem in problems] == [f"“{name}”"]


def test_f_is_trusted_before_a_tree_that_does_not_fit():
    workspace, _, problems = from_query({"f": "a & b", "tree": "c(-1, 1)"})
    assert (workspace.f, str(workspace.tree)) == (parse("a & b"), "a(-1, b(-1, 1))")
    assert "no variable “c”" in problems[0]


def test_a_tree_with_repeats_opens_without_them():
    workspace, _, problems = from_query({"tree": "x1(-1, x1(-1, 1))"})
    assert str(workspace.tree) == "x1(-1, 1)"
    assert "twice" in problems[0]


def test_long_text_travels_as_a_zlib_stream():
    text = "0110" * 256
    assert packed(text).startswith("z:")
    assert unpacked(packed(text)) == text
    assert zlib.decompress(base64.urlsafe_b64decode(packed(text)[2:] + "==")) == text.encode()


def test_a_workspace_that_is_too_long_has_no_link():
    flips = frozenset(random.Random(0).sample(range(2**16), 8000))
    assert to_query(replace(edits.with_typed(START, "x16(-1, 1)"), flips=flips)) is None


def test_a_link_written_by_hand_says_how_a_doubtful_formula_was_read():
    workspace, _, messages = from_query({"f": "x1*x2*x3"})
    assert workspace.f == parse("x1 & x2 & x3")
    assert len(messages) == 1 and "read with * as and" in messages[0]
    assert from_query(dict(parse_qsl(to_query(workspace)))) == (workspace, {}, [])
    assert from_query({"f": "x1 & x2 & x3"})[2] == []


@pytest.mark.parametrize("text", [*TYPED, "x1*x2", "0x8", "read_once(6)", "x1 + x2", " ", "x1 &", "x1(x1(-1, 1), 1)"])
@pytest.mark.parametrize("more", [{}, {"n": "1"}, {"n": "40"}, {"names": "a,b,c"}, {"tree": "x5(-1, 1)"}])
def test_a_link_written_by_hand_opens_as_our_own_would(text, more):
    by_hand, ours = (from_query({"f": text, **more, **version}) for version in ({}, {"v": "1"}))
    assert by_hand[0] == ours[0]
    assert by_hand[2][: len(ours[2])] == ours[2]
