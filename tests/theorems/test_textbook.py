"""False conjectures that survive every function of four variables, and the textbook functions that refute them."""

from fractions import Fraction

import pytest

from properdt import census, parse, smallest_tree
from properdt.formats.typed.conjectures import parse_conjecture
from properdt.limits import APP_BUDGET, Meter
from properdt.theorems.conjectures import counterexamples
from properdt.theorems.conjectures.conjecture import judge
from properdt.theorems.conjectures.counterexamples import Filters, search_counterexamples
from properdt.theorems.quantities import Specimen

FALSE = [
    ("total_inf <= sqrt(n)", False, "parity(5)"),
    ("size <= 64", False, "majority(7)"),
    ("depth <= 12", False, "and(13)"),
    ("avg_depth <= 8", False, "parity(9)"),
    ("size <= 2 * n^2", False, "parity(7)"),
    ("variance >= 1 / n^3", False, "and(14)"),
    ("depth <= 3 * log(size)", False, "and(11)"),
    ("depth <= 7 * avg_depth", False, "and(14)"),
    ("max_inf >= 1 / 100", False, "and(7)"),
    ("total_inf <= 1.3", True, "majority(11)"),
    ("size <= 2 * n^2", True, "majority(9)"),
    ("max_q >= 1/8", False, "and(16)"),
]


def specimen(text):
    f = parse(text)
    return Specimen.of(f, smallest_tree(f))


@pytest.mark.parametrize(("text", "only_monotone", "name"), FALSE)
def test_a_textbook_function_refutes_what_the_census_cannot(text, only_monotone, name, monkeypatch):
    monkeypatch.setattr(counterexamples, "_STEPS", 0)
    conjecture = parse_conjecture(text)
    findings = search_counterexamples(conjecture, Filters(only_monotone=only_monotone), budget=APP_BUDGET)
    assert all(verdict.holds for case in findings.counted for verdict in case.verdicts)
    assert findings.textbook_counterexample.name == name
    assert not judge(conjecture, specimen(name), Meter(10**7)).holds


def test_a_climb_from_a_family_finds_a_smaller_counterexample(monkeypatch):
    monkeypatch.setattr(counterexamples, "_CLIMBS", 0)
    findings = search_counterexamples(parse_conjecture("size <= 64"), Filters(), budget=APP_BUDGET)
    assert 64 < findings.counterexample.specimen.tree.size < 70


@pytest.mark.parametrize(
    ("text", "largest"),
    [("majority(3)", Fraction(5, 6)), ("x1 & ~x2", Fraction(3, 4)), ("parity(4)", 1), ("address(1)", 1)],
)
def test_the_largest_revealment_is_that_of_the_shuffled_tree(text, largest):
    assert specimen(text).quantities["max_q"] == largest


def test_the_largest_revealment_satisfies_osss_on_the_whole_census():
    for each in (each.quantities for group in census() for each in group.specimens):
        assert each["variance"] / 2 <= each["max_q"] * each["total_inf"]
