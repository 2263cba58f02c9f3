from fractions import Fraction

import pytest

from properdt import InputError, Leaf, LimitError, Node, parse, parse_tree, prune, prune_sweep
from properdt.boolean.measures import weak_nodes
from properdt.boolean.tree import RepeatedVariableError
from tests import brute
from tests.core.cases import KINDS, case, same

TAUS = [Fraction(text) for text in ("0", "1/16", "1/10", "1/8", "3/16", "1/4", "1/2")]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(15))
def test_the_three_guarantees_and_the_ledger(kind, seed):
    f, twin, tree = case(kind, seed)
    given = brute.plain(tree)
    before, depth = brute.distance(twin, given), brute.average_depth(given, f.n)
    for tau in TAUS:
        run = prune(f, tree, tau)
        expected, charges = brute.prune(twin, given, tau)
        after = brute.distance(twin, expected)
        assert brute.plain(run.tree) == expected
        assert same(run.distance, after)
        assert same(run.charges, charges)
        assert same(run.bound, before + tau * depth)
        assert len(list(run.calls())) == 2 * tree.size - 1

        assert run.tree.size <= tree.size
        assert run.tree.depth <= tree.depth
        assert brute.is_everywhere_influential(twin, expected, tau)
        assert not weak_nodes(f, run.tree, tau)
        assert after <= before + charges <= before + tau * depth


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(8))
def test_the_sweep_misses_no_result(kind, seed):
    f, _, tree = case(kind, seed)
    stages = prune_sweep(f, tree)
    for tau in (Fraction(k, 64) for k in range(33)):
        stage = [stage for stage in stages if stage.from_tau <= tau + 1e-12][-1]
        assert stage.tree == prune(f, tree, tau).tree


@pytest.mark.parametrize("seed", range(8))
def test_no_smoothing_agrees_with_the_exact_run(seed):
    f, _, tree = case("noisy", seed)
    assert [prune(f.smooth(0), tree, tau).tree for tau in TAUS] == [prune(f, tree, tau).tree for tau in TAUS]


def test_a_node_at_tau_is_dropped_and_a_tie_goes_left():
    f, tree = parse("x1"), parse_tree("x1(-1, 1)")
    assert prune(f, tree, "1/2").tree == Leaf(-1)
    assert prune(f, tree, 0.499).tree == tree
    assert weak_nodes(f, tree, Fraction(1, 2)) == []
    assert weak_nodes(f, tree, Fraction(3, 5)) == [""]


def test_the_multiplexer_meets_the_bound():
    run = prune(parse("address(1)"), parse_tree("x1(x2(-1, 1), x3(-1, 1))"), "1/4")
    assert run.distance == run.bound == Fraction(1, 2)


def test_a_tree_binds_by_name():
    f = parse("b", names=["b", "a"])
    assert prune(f, parse_tree("a(b(0, 1), b(0, 1))"), 0).tree == Node(0, Leaf(-1), Leaf(1), "b")
    with pytest.raises(InputError, match="no variable “c”"):
        prune(f, parse_tree("c(0, 1)"), 0)
    with pytest.raises(RepeatedVariableError):
        prune(f, parse_tree("a(0, x2(0, 1))"), 0)


@pytest.mark.parametrize("tau", [-0.1, "1/0", "small", float("nan"), float("inf"), None, "1e999999999"])
def test_a_bad_tau_is_refused(tau):
    with pytest.raises(InputError, match="τ"):
        prune(parse("x1"), Leaf(1), tau)


def test_the_sweep_keeps_to_its_budget_and_reports_progress():
    f, tree, heard = parse("x1"), parse_tree("x1(-1, 1)"), []
    with pytest.raises(LimitError, match="fewer leaves"):
        prune_sweep(f, tree, budget=1)
    prune_sweep(f, tree, budget=100_000, progress=heard.append)
    assert 0 < heard[0] < heard[-1] <= 1
