"""Reading a conjecture, judging it without trusting rounding, and searching for a counterexample."""

import math
import random
from fractions import Fraction

import pytest

from properdt import InputError, distance, parse, smallest_tree
from properdt.errors import BudgetError
from properdt.formats.typed.conjectures import OSSS, parse_conjecture
from properdt.limits import APP_BUDGET, Meter
from properdt.theorems.conjectures.conjecture import Decided, judge
from properdt.theorems.conjectures.counterexamples import Filters, search_counterexamples
from properdt.theorems.quantities import Specimen

AND = parse("x1 & x2")


def verdict(text):
    """On AND of two, whose tree has 3 leaves."""
    return judge(parse_conjecture(text), Specimen.of(AND, smallest_tree(AND)), Meter(10**7))


def searched(text, seed=0, **filters):
    return search_counterexamples(parse_conjecture(text), Filters(**filters), seed, budget=APP_BUDGET)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 - 2 - 3", -4),
        ("8 / 4 / 2 + 2 × 3", 7),
        ("2^3^2", 512),
        ("−2**2", -4),
        ("2^-1 + 0.1 + 2e-1", Fraction(4, 5)),
        ("Δ * Var + LOG(1/8) + sqrt(bias)", Fraction(-11, 8)),
        ("(-1)^(10^99 + 1) + 0^0 + 0^0.5", 0),
    ],
)
def test_rational_values_stay_exact(text, value):
    left = verdict(f"{text} >= 0").left
    assert (type(left), left) == (Fraction, value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" ", "is empty"),
        ("size", "one of < <= >= >"),
        ("size = 3", "character 6"),
        ("1 < size < 3", "character 10"),
        ("2 log(size) > 1", "an operator"),
        ("sise > 1", "“sise” is not a quantity"),
        ("log > 1", "needs brackets"),
        ("exp(n) > 1", "not a function"),
        ("n > 1e999", "too long"),
        ("(" * 5000 + "n" + ")" * 5000 + " > 1", "Shorten"),
        ("-" * 5000 + "n > 1", "Shorten"),
    ],
    ids=lambda text: text[:20],
)
def test_mistakes_are_explained(text, message):
    with pytest.raises(InputError, match=message):
        parse_conjecture(text)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("0.1 + 0.2", "0.3"),
        ("log(size^2)", "2 * log(size)"),
        ("log(2 * size) - 1", "log(size)"),
        ("variance / log(6) * (1 + log(size))", "variance"),
        ("sqrt(size)^2", "size"),
        ("sqrt(2) * sqrt(1 / size)", "sqrt(6) / 3"),
        ("size^1.5", "size * sqrt(size)"),
        ("2^(1 + 2 * log(size))", "18"),
        ("log(log(size)) + 1", "1 + log(log(size))"),
        ("1 / (sqrt(size) - 1)", "(sqrt(size) + 1) / 2"),
    ],
)
def test_equal_sides_meet_the_weak_inequalities_and_fail_the_strict_ones(left, right):
    decided = [verdict(f"{left} {relation} {right}") for relation in ("<=", ">=", "<", ">")]
    assert [(decision.is_tight, decision.holds) for decision in decided] == [(True, True)] * 2 + [(True, False)] * 2


def test_a_gap_that_floats_cannot_see_is_judged_rightly():
    assert verdict("log(size) + 1e-30 > log(size)").holds
    assert not verdict("log(size) + 1e-30 <= log(size)").holds


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1 / (size - 3) > 0", "divides by zero"),
        ("0^-1 > 0", "divides by zero"),
        ("log(size - 3) > 0", "log of 0"),
        ("sqrt(-n) > 0", "square root of a negative"),
        ("(-n)^0.5 > 0", "raises a negative"),
        ("9^9^9^9 > 0", "more than 300 digits"),
        ("1e99 * 1e99 * 1e99 * 1e99 > 0", "more than 300 digits"),
        ("1 / (log(9) - 2 * log(3)) > 0", "too close to 0"),
        ("log(size) + 1e-90 > log(size)", "too close to call"),
        ("(size^(1/3))^3 >= size", "too close to call"),
        ("(log(3) + log(5) + log(7) + log(11))^16 > (log(3) + log(5) + log(7) + log(11))^16", "too close to call"),
    ],
)
def test_what_cannot_be_decided_says_why(text, reason):
    assert reason in verdict(text).reason


def random_formula(chance, depth):
    """A positive formula's text, and its value in floats."""
    if depth == 0:
        return chance.choice([("size", 3), ("variance", 0.75), ("2", 2), ("0.7", 0.7)])
    (a, x), (b, y) = random_formula(chance, depth - 1), random_formula(chance, chance.randrange(depth))
    return chance.choice(
        [
            (f"({a} + {b})", x + y),
            (f"({a} * {b})", x * y),
            (f"({a} / {b})", x / y),
            (f"({a}^(1 / (1 + {b})))", x ** (1 / (1 + y))),
            (f"log(1 + {a})", math.log2(1 + x)),
            (f"sqrt({a})", math.sqrt(x)),
        ]
    )


def test_random_formulas_agree_with_floats_and_with_algebra():
    chance = random.Random(0)
    for _ in range(200):
        (a, x), (b, y) = random_formula(chance, 2), random_formula(chance, 1)
        decision = verdict(f"{a} < {b}")
        assert (decision.left, decision.right) == pytest.approx((x, y))
        assert decision.holds == (x < y - 1e-12)
        assert verdict(f"({a} + {b}) / {b} >= {a} / {b} + 1").is_tight
        nudged = verdict(f"{a} + 1e-80 * {b} > {a}")
        assert not isinstance(nudged, Decided) or nudged.holds


def test_osss_has_no_counterexample_and_is_tight():
    findings = searched(OSSS)
    assert findings.counterexample is None
    assert findings.tightest.is_tight
    assert sum(case.functions for case in findings.counted) == sum(2**2**n - 2 for n in (1, 2, 3, 4))
    met = [case.verdicts[0].specimen for case in (*findings.named, *findings.searched)]
    assert len({each.f for each in met}) == len(met) > 300
    assert {each.f.n for each in met} == set(range(5, 17))
    assert {case.verdicts[0].specimen.f.n for case in findings.searched} == {5, 6, 7, 8}


def test_osss_without_its_two_fails_on_a_dictator():
    decision = searched(OSSS.replace("2", "1")).counterexample
    assert (str(decision.specimen.tree), decision.left, decision.right) == ("x1(-1, 1)", Fraction(1, 2), 1)


def test_osss_made_strict_fails_where_it_is_tight():
    decision = searched(OSSS.replace(">=", ">"), least_size=3).counterexample
    assert (decision.is_tight, decision.specimen.tree.size, decision.specimen.f.n) == (True, 4, 3)


def test_constants_are_left_undecided_by_osss():
    findings = searched("max_inf >= variance / log(size)", least_size=1)
    assert sum(case.functions for case in findings.counted if not case.is_decided) == 8


def test_the_filters_hold_in_the_census_and_in_the_search():
    findings = searched("total_inf <= sqrt(n) / 2", only_monotone=True, uses_all=True)
    assert findings.counterexample is None
    assert sum(case.functions for case in findings.counted) == 1 + 2 + 9 + 114
    assert findings.searched
    assert all(each.specimen.f.is_monotone() and all(each.specimen.f.influences()) for each in findings.verdicts)
    assert searched("total_inf <= sqrt(n) / 2").counterexample.specimen.tree.size == 4


def test_the_search_finds_what_the_census_cannot_and_repeats():
    findings = searched("depth <= 4")
    specimen = findings.counterexample.specimen
    assert (specimen.tree.depth, specimen.tree.size, distance(specimen.f, specimen.tree)) == (5, 6, 0)
    assert findings == searched("depth <= 4")


def test_the_search_reaches_the_largest_least_size():
    findings = searched(OSSS, least_size=24, only_monotone=True, uses_all=True)
    assert not findings.counted
    assert min(each.specimen.tree.size for each in findings.verdicts) >= 24


def test_the_budget_is_kept():
    with pytest.raises(BudgetError):
        search_counterexamples(parse_conjecture(OSSS), Filters(), budget=10**6)
