import math
import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from properdt import InputError, Leaf, LimitError, add_noise, parse, parse_tree
from properdt.boolean.chance import Dice
from properdt.screens.theorems.actions import with_case
from properdt.theorems.statement import Comparison, Verdict
from properdt.theorems.statements import STATEMENTS, check, check_at_random
from properdt.workspace.model import Workspace

STARTER = Workspace().case
AND = replace(STARTER, f=parse("x1 & x2"), tree=parse_tree("x1(-1, x2(-1, 1))"), delta=Fraction(1, 100))
every_statement = pytest.mark.parametrize("key", STATEMENTS)


@every_statement
def test_it_holds_on_random_cases(key):
    result = check_at_random(key, 80, seed=1)
    assert result.failed == 0
    assert result.outcome.verdict in (Verdict.HOLDS, Verdict.TIGHT)
    assert check(key, with_case(Workspace(eta=Fraction(1, 4)), result.case).case) == result.outcome


@every_statement
def test_it_holds_with_the_switch_for_smoothing_on(key):
    dice, statement = Dice("smoothed", 0), STATEMENTS[key]
    cases = [statement.draw(dice) for _ in range(25)]
    outcomes = [check(key, replace(case, smooth=True)) for case in cases]
    assert Verdict.FAILS not in {each.verdict for each in outcomes}
    assert (outcomes != [check(key, case) for case in cases]) == statement.for_any_values


@every_statement
def test_it_never_fails_at_the_edges(key):
    tiny = Fraction(1, 10**30)
    targets = [AND, replace(AND, f=parse("x1 ^ x2")), replace(AND, f=parse("x1 & ~x1"), tree=Leaf(-1))]
    for case, size, depth, tau, delta in product(targets, (1, 3), (0, 200), (0, tiny, 1), (0, tiny, 1)):
        edge = replace(case, size=size, depth=depth, tau=Fraction(tau), delta=Fraction(delta), eps=tiny)
        outcome = check(key, edge)
        assert outcome.verdict is not Verdict.FAILS, edge
        assert bool(outcome.reason) != bool(outcome.comparisons)


@pytest.mark.parametrize(
    ("key", "changes", "reason"),
    [
        ("osss", {"f": add_noise(AND.f, "1/4")}, "T differs from f on 1 of the 4"),
        ("osss", {"f": parse("x1 & ~x1"), "tree": Leaf(-1)}, "single leaf"),
        ("jain-zhang", {"tree": Leaf(1)}, "Δ = 0"),
        ("few-roots", {"tau": Fraction(0)}, "divides by τ"),
        ("few-roots", {"size": 2}, "try s = 3"),
        ("few-roots", {"f": parse("x1 ^ x2"), "size": 3}, "No tree of size s = 3"),
        ("realizable", {"size": 1}, "log s"),
        ("monotone-roots", {"depth": 0}, "never forms S"),
        ("correlation", {"f": parse("x1 ^ x2")}, "not monotone"),
        ("smoothed-influence", {"delta": Fraction(0)}, "divides by δ"),
        ("smoothed-roots", {"delta": Fraction(1, 20)}, "not above δd"),
        ("optimal", {"f": parse("x1", n=16)}, "n = 6"),
    ],
)
def test_an_unmet_hypothesis_is_named(key, changes, reason):
    outcome = check(key, replace(AND, **changes))
    assert outcome.verdict is Verdict.DOES_NOT_APPLY
    assert reason in outcome.reason


def test_a_small_tree_need_not_be_the_given_one():
    assert check("realizable", replace(AND, tree=Leaf(1), size=3)).verdict is Verdict.HOLDS


@pytest.mark.parametrize(
    ("key", "left", "right"),
    [
        ("jain-zhang", 1 / 6, 1 / 4),
        ("osss", 3 / 8 / math.log2(3), 1 / 4),
        ("total-influence", 1 / 2, 3 / 4),
        ("few-roots", 2, 40 / 3),
        ("monotone-roots", 2, 100 / 9),
        ("smoothed-influence", 0.99**2 + 0.99**4, 100 / math.e),
        ("noise-sensitivity", (1 - 0.995**2) / 2, 3 / 400),
        ("smoothed-roots", 2, 25 / math.e / 0.12**2),
        ("agnostic", 0, 0.16 * 2 + 4 / 16),
    ],
)
def test_both_sides_on_the_and_of_two(key, left, right):
    main = check(key, AND).comparisons[0]
    assert (main.left, main.right) == pytest.approx((left, right))


@pytest.mark.parametrize("key", ["pruning", "osss", "jain-zhang", "chain"])
def test_the_multiplexer_is_tight(key):
    tree = parse_tree("x1(x2(-1, 1), x3(-1, 1))")
    case = replace(AND, f=parse(str(tree)), tree=tree, tau=Fraction(1, 4))
    assert check(key, case).verdict is Verdict.TIGHT
    assert check(key, case).comparisons[0].slack == 0


@pytest.mark.parametrize(
    ("left", "relation", "right", "verdict"),
    [
        (0.1 + 0.2, "≤", Fraction(3, 10), Verdict.TIGHT),
        (0.0, "≤", Fraction(1, 10**20), Verdict.HOLDS),
        (Fraction(1), "≤", 1 + Fraction(1, 10**20), Verdict.HOLDS),
        (1 + Fraction(1, 10**20), "≤", Fraction(1), Verdict.FAILS),
        (0.1 + 0.2, "=", 0.3, Verdict.HOLDS),
        (0, "=", 1, Verdict.FAILS),
    ],
)
def test_rounding_makes_nothing_tight_or_false(left, relation, right, verdict):
    assert Comparison("a", left, relation, "b", right).verdict is verdict


def test_a_trial_is_seeded_and_pickles():
    assert (
        pickle.loads(pickle.dumps(check_at_random("pruning", 20)))
        == check_at_random("pruning", 20)
        != check_at_random("pruning", 20, seed=1)
    )


def test_refusals():
    with pytest.raises(InputError, match="no statement"):
        check("riemann", AND)
    with pytest.raises(LimitError, match="too large"):
        check("agnostic", replace(AND, f=parse("majority(15)"), size=16), budget=10**7)
