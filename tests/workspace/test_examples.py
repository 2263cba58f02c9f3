"""Each example shows what its lesson says."""

import json
import math
from fractions import Fraction as F

import pytest

from properdt import build_dt, osss, prune, smallest_tree
from properdt.algorithms.baselines.greedy import cart, greedy
from properdt.algorithms.prune import Dropped, Kept
from properdt.workspace.examples import EXAMPLES, example, example_name
from tests import brute


def pruned(name, tau=None):
    chosen = example(name)
    return prune(chosen.f, chosen.tree, tau or chosen.tau)


def learned(name, tau=None):
    chosen = example(name)
    return build_dt(chosen.f, size=chosen.size, depth=chosen.depth, tau=tau or chosen.tau)


def verdicts(name):
    calls = (call for _, call in pruned(name).calls() if isinstance(call, Kept | Dropped))
    return [(type(call), call.given.name, call.influence) for call in calls]


def test_the_examples_are_the_reference_ones(reference):
    cases = {each["name"]: each for each in json.loads((reference / "values.json").read_text("utf-8"))}
    for name in EXAMPLES.keys() - {"cart-trap", "parity-patch", "random-noise"}:
        assert (example(name).f.bits(), str(example(name).tree)) == (cases[name]["table"], cases[name]["tree"])


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_recognised_whatever_its_settings(name):
    assert example_name(example(name).with_value("size", 9)) == name
    assert example_name(example(name).with_value("flips", frozenset({0}))) is None


def test_starter():
    assert example("starter").f.influences()[1::2] == [F(5, 16), F(1, 8)]
    assert {(Dropped, "x2", F(1, 8)), (Kept, "x4", F(1, 4))} <= set(verdicts("starter"))
    assert (pruned("starter").tree.size, pruned("starter").distance) == (4, F(1, 8))
    assert learned("starter").distance == F(1, 16)


def test_the_textbook_examples():
    assert example("dictator").f.influences() == [F(1, 2)]
    assert example("and-3").f.influences() == [F(1, 8)] * 3
    assert example("majority-3").tree.average_depth == F(5, 2)
    assert list(learned("majority-3").distances) == [F(1, 2), F(1, 4), F(1, 4), F(1, 8), F(1, 8), 0]
    assert smallest_tree(example("parity-3").f).size == pruned("parity-3").tree.size == 8


def test_exactly_tight():
    chosen, run = example("exactly-tight"), pruned("exactly-tight")
    report = osss(chosen.f, chosen.tree)
    assert (run.distance, report.max_influence) == (run.bound, report.osss_bound)


def test_what_prune_drops():
    assert [verdict[0] for verdict in verdicts("root-goes-first")[:2]] == [Dropped, Kept]
    assert (pruned("root-goes-first").distance, pruned("root-goes-first").bound) == (F(1, 16), F(19, 80))
    assert example("locally-influential").f.influence("x3") == F(1, 32)
    assert (Kept, "x3", F(1, 8)) in verdicts("locally-influential")
    assert [verdict[0] for verdict in verdicts("domino")] == [Dropped] * 4


def test_nothing_is_monotone_in_tau():
    assert (pruned("less-error").distance, pruned("less-error", "3/16").distance) == (F(7, 32), F(5, 32))
    assert (pruned("grows-back").tree.size, pruned("grows-back", "5/32").tree.size) == (3, 5)


@pytest.mark.parametrize(("name", "needed", "enough"), [("greedy-trap", 12, 8), ("fallback-2", 20, 10)])
def test_greedy_needs_more_leaves(name, needed, enough):
    f = example(name).f
    assert greedy(f, needed - 1).distance > greedy(f, needed).distance == 0
    assert (learned(name).distance, learned(name).tree.size) == (0, enough)


def test_a_larger_tau_loses_the_greedy_trap():
    assert learned("greedy-trap", "0.1876").distance > 0


def test_cart_trap():
    f = example("cart-trap").f
    assert f.values.tolist() == [1 if x[0] != x[1] and 1 in x[2:] else -1 for x in brute.points(6)]
    assert (cart(f, 4).distance, greedy(f, 4).distance) == (F(15, 32), F(1, 32))


def test_random_noise():
    chosen = example("random-noise")
    functions = chosen.clean, chosen.f, chosen.f.smooth("1/5"), chosen.f.smooth("2/5")
    runs = [build_dt(f, *chosen.search) for f in functions]
    assert [run.restrictions for run in runs[:3]] == [27, 563, 27]
    errors = [brute.distance(brute.function(chosen.f.values), brute.plain(run.tree)) for run in runs[1:]]
    assert errors == [F(1, 8), F(1, 8), F(13, 64)]
    assert chosen.clean.influences()[3:] == [0] * 5
    assert min(chosen.f.influences()) >= chosen.tau
    assert example_name(chosen.with_value("eta", F(0))) is None


def test_parity_patch():
    def patched(x):
        is_negated = x[1] == x[2] == 1 and math.prod(x[3:]) == -1
        return (x[2] if x[0] > 0 else x[1]) * (-1 if is_negated else 1)

    chosen = example("parity-patch")
    assert chosen.f.values.tolist() == [patched(x) for x in brute.points(8)]
    assert chosen.f.influences() == [F(1, 4)] * 3 + [F(1, 8)] * 5
    assert {round(value, 3) for value in chosen.smoothed.influences()} == {0.030, 0.141, 0.152}
