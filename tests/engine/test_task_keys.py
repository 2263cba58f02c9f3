"""A long search is shared by its key, so the key must tell tasks apart exactly as equality does."""

import pickle
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations

import pytest

from properdt import BooleanFunction, Leaf, Node, parse
from properdt.algorithms.fast.exact import WITNESS_SEARCHES
from properdt.formats.typed.conjectures import parse_conjecture
from properdt.screens.theorems import actions as theorems
from properdt.theorems.census import census
from properdt.theorems.conjectures.counterexamples import Filters, search_counterexamples
from properdt.theorems.statements import check, check_line
from properdt.theorems.survey import family_specimens, random_specimens
from properdt.web.engine.recent import Recent
from properdt.web.engine.searches import Searches, _spelled, at_once
from properdt.workspace.model import Workspace
from tests.conftest import ROOT

CASE = Workspace().case
CLAIMS = (
    "size > 1",
    "size >= 1",
    "size > 1.0000000000000000000001",
    "1 < size",
    "size - n - 1 > 0",
    "size - (n - 1) > 0",
)
DIFFERENT = [
    *(census, random_specimens, family_specimens, search_counterexamples),
    *(*WITNESS_SEARCHES.values(), check_line, check, theorems.check_at_random),
    *map(parse_conjecture, CLAIMS),
    *(Filters(), Filters(3), Filters(only_monotone=True), Filters(uses_all=True), (2, False, False)),
    *(CASE, replace(CASE, f=CASE.f.flipped([0])), replace(CASE, tree=Leaf(1))),
    *(replace(CASE, **{name: 7}) for name in ("tau", "size", "depth", "delta", "eps")),
    *(Node(0, -1, 1, "a"), Node(1, -1, 1, "a"), Node(0, -1, 1, "b"), Node(0, 1, -1, "a"), Leaf(1)),
    *(parse("x1"), parse("x1", n=2), BooleanFunction([0, 1], ["a"]), parse("x1").smooth(0)),
    *(1, "1", (1,), frozenset({1}), None, "None", 0.1, Fraction(1, 10), ("a", "b"), ('a", "b',), frozenset("abcdef")),
]


def test_different_arguments_are_spelled_differently():
    for first, second in combinations(DIFFERENT, 2):
        assert _spelled(first) != _spelled(second)


def test_equal_arguments_are_spelled_alike():
    for first, second in [
        (parse_conjecture("size>=0.5"), parse_conjecture("(size) ≥ .50")),
        (Filters(2, True), Filters(2, 1)),
        (replace(CASE, tau=0), replace(CASE, tau=Fraction(0))),
        (parse("x1 & x2"), parse("x2 & x1")),
    ]:
        assert (first, _spelled(first)) == (second, _spelled(second))


def test_another_process_spells_alike():
    program = (
        "import pickle, sys; from properdt.web.engine.searches import _spelled;"
        "print(ascii(_spelled(pickle.load(sys.stdin.buffer))))"
    )
    task = tuple(DIFFERENT)
    other = subprocess.run([sys.executable, "-c", program], input=pickle.dumps(task), capture_output=True, cwd=ROOT)
    assert other.stdout.decode().strip() == ascii(_spelled(task))


@pytest.mark.parametrize("value", [object(), lambda: 0, partial(check, "osss"), CASE.f.influence, range(3)])
def test_an_argument_with_no_spelling_is_an_error_even_in_a_quick_search(value):
    with pytest.raises(TypeError, match="plain values and top-level functions"):
        Searches(at_once, Recent(10**6))(check, "osss", (CASE, value))
