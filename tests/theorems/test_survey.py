"""The quantities, the random trees and the families."""

import math
from fractions import Fraction

import pytest

from properdt import distance, parse, parse_tree
from properdt.errors import BudgetError
from properdt.theorems.quantities import Specimen
from properdt.theorems.survey import family_specimens, random_specimens


def test_the_quantities_of_and_with_a_spare_variable():
    specimen = Specimen.of(parse("x1 & x2", n=3), parse_tree("x1(-1, x2(-1, 1))"))
    assert {name: str(value) for name, value in specimen.quantities.items()} == {
        "variance": "3/4",
        "bias": "1/4",
        "max_inf": "1/4",
        "total_inf": "1/2",
        "q_inf": "3/8",
        "max_q": "3/4",
        "avg_depth": "3/2",
        "depth": "2",
        "size": "3",
        "n": "3",
    }
    assert specimen.unused == 1
    assert specimen.tightness == pytest.approx(1.5 / math.log2(3))


def test_random_trees_compute_their_functions_and_repeat():
    specimens = random_specimens(40)
    assert all(distance(each.f, each.tree) == 0 and 0 < each.tightness <= 1 for each in specimens)
    assert specimens == random_specimens(40)


def test_the_families_match_their_closed_forms():
    families = family_specimens()
    sizes = {name: [each.tree.size for each in members] for name, members in families.items()}
    assert sizes["majority"] == [2, 6, 20, 70, 252, 924]
    assert sizes["tribes of width 2"] == [2 ** (count + 1) - 1 for count in range(1, 7)]
    assert sizes["AND"] == sizes["decision list"] == list(range(2, 14))
    assert [each.tightness for each in families["parity"]] == [Fraction(1, n) for n in range(1, 11)]
    assert [each.tightness for each in families["address"]] == [1, Fraction(2, 3), Fraction(1, 2)]


@pytest.mark.parametrize("survey", [random_specimens, family_specimens])
def test_the_budget_is_kept(survey):
    with pytest.raises(BudgetError):
        survey(budget=100_000)
