import json
import pickle
import random
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from properdt import BooleanFunction, InputError, Leaf, LimitError, Node, add_noise, distance, random_tree
from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.fast import build, subcubes, subfunctions, tables
from properdt.algorithms.fast.build import build_dt
from properdt.boolean import families
from properdt.boolean.measures import function_of, weak_nodes
from properdt.limits import APP_BUDGET, LIBRARY_BUDGET, QUICK_BUDGET, Meter


@pytest.fixture(params=[subcubes, subfunctions], ids=["subcubes", "subfunctions"])
def each_search(request, monkeypatch):
    monkeypatch.setattr(build, "_solve", request.param.solve)


def tree_function(n, leaves, seed):
    return function_of(random_tree(n, leaves, seed), tuple(f"x{i + 1}" for i in range(n)))


def random_function(n, seed):
    return BooleanFunction(np.random.default_rng(seed).integers(0, 2, 1 << n))


def random_case(seed):
    """A target, a size, a depth and a τ that is often an influence that the search meets."""
    dice = random.Random(seed)
    n = dice.randint(1, 6)
    tree = tree_function(n, dice.randint(1, min(12, 1 << n)), seed)
    symmetric = dice.choice([families.majority, families.parity, families.conjunction])(n)
    f = dice.choice([tree, add_noise(tree, 0.1, seed), random_function(n, seed), symmetric])
    if dice.random() < 0.4:
        f = f.smooth(dice.choice([0, 0.1, 0.25, 0.3, 1]))
    if dice.random() < 0.25:
        f = f.fix(dice.randrange(n), dice.choice([-1, 1]))
    met = f.fix(dice.randrange(n), 1).influences() + f.influences()
    tau = dice.choice([0, Fraction(dice.choice(met)), Fraction(dice.randint(1, 10), 32)])
    return f, dice.randint(1, 9), dice.randint(0, n + 1), Fraction(tau)


def plain(f, size, depth, tau):
    return run_build_dt(f, size, depth, tau, Meter(LIBRARY_BUDGET)).best


@pytest.mark.parametrize("seed", range(120))
def test_each_search_finds_the_tree_of_the_plain_algorithm(seed, monkeypatch):
    f, size, depth, tau = random_case(seed)
    expected = [plain(f, leaves, depth, tau) for leaves in range(1, size + 1)]
    for search in (subcubes, subfunctions):
        monkeypatch.setattr(build, "_solve", search.solve)
        result = build_dt(f, size, depth, tau)
        assert list(result.trees) == [fit.tree for fit in expected]
        assert result.distances == pytest.approx([fit.distance for fit in expected], abs=1e-12)


@pytest.mark.parametrize(
    ("n", "size", "depth", "tau", "eta", "delta"),
    [
        (9, 40, 9, 0, 0.05, None),
        (12, 32, 9, 0, 0, None),
        (12, 20, 5, "1/16", 0.05, None),
        (10, 16, 5, 0.02, 0.05, 0.2),
        (17, 6, 2, "1/32", 0.05, None),
    ],
)
def test_the_searches_agree_on_long_tables(n, size, depth, tau, eta, delta, monkeypatch):
    f = add_noise(tree_function(n, 32, seed=n), eta)
    f = f if delta is None else f.smooth(delta)
    results = []
    for search in (subcubes, subfunctions):
        monkeypatch.setattr(build, "_solve", search.solve)
        results.append(build_dt(f, size, depth, tau))
    assert list(results[0].trees) == list(results[1].trees)
    assert results[0].distances == results[1].distances
    assert [distance(f, tree) for tree in results[0].trees] == pytest.approx(results[0].distances, abs=1e-12)


def all_trees(free, size):
    if size == 1:
        return [Leaf(-1), Leaf(1)]
    return [
        Node(variable, low, high)
        for variable, left in product(free, range(1, size))
        for low in all_trees(free - {variable}, left)
        for high in all_trees(free - {variable}, size - left)
    ]


@pytest.mark.parametrize("seed", range(6))
def test_no_tree_in_an_exhaustive_search_is_closer(seed, each_search):
    f = random_function(3, seed)
    f = f.smooth(0.25) if seed % 2 else f
    trees = [(tree, distance(f, tree)) for size in range(1, 5) for tree in all_trees({0, 1, 2}, size)]
    for depth, tau in [(3, Fraction(0)), (2, Fraction(1, 8)), (3, Fraction(1, 4))]:
        allowed = [pair for pair in trees if pair[0].depth <= depth and not weak_nodes(f, pair[0], tau)]
        best = [min(gap for tree, gap in allowed if tree.size <= size) for size in range(1, 5)]
        assert build_dt(f, 4, depth, tau).distances == best
        assert plain(f, 4, depth, tau).distance == best[-1]


def test_the_reference_curves(reference, each_search):
    for case in json.loads((reference / "values.json").read_text("utf-8")):
        f = BooleanFunction([int(bit) for bit in case["table"]])
        for run in case["build_dt"]:
            result = build_dt(f, size=len(run["distances"]), depth=run["depth"], tau=run["tau"])
            assert result.distances == [Fraction(text) for text in run["distances"]], case["name"]
        run = case["smoothed"]["build_dt"]
        result = build_dt(f.smooth(case["smoothed"]["delta"]), len(run["distances"]), run["depth"], run["tau"])
        assert result.distances == pytest.approx(run["distances"], abs=1e-9), case["name"]


def test_no_smoothing_changes_only_the_kind_of_number():
    f = add_noise(tree_function(8, 12, seed=1), 0.1)
    exact, smoothed = build_dt(f, 12, 5, "1/8"), build_dt(f.smooth(0), 12, 5, "1/8")
    assert list(exact.trees) == list(smoothed.trees)
    assert exact.distances == smoothed.distances
    assert {type(gap) for gap in exact.distances} == {Fraction}
    assert {type(gap) for gap in smoothed.distances} == {float}


@pytest.mark.parametrize("values", [[1], [-1], [1] * 8, [-1] * 32])
def test_a_constant_is_a_leaf(values, each_search):
    for f in (BooleanFunction(values), BooleanFunction(values).smooth(0.3)):
        result = build_dt(f, 3, tau=0.1)
        assert (list(result.trees), result.distances) == ([Leaf(values[0])] * 3, [0, 0, 0])


def test_a_threshold_above_every_influence_leaves_a_leaf(each_search):
    assert build_dt(families.parity(4), 16, tau=1000).tree == Leaf(1)


def test_the_tree_uses_the_names_of_the_function():
    f = BooleanFunction([0, 0, 0, 1, 0, 0, 0, 1], ["unused", "rain", "cold"])
    assert str(build_dt(f, 8).tree) == "rain(-1, cold(-1, 1))"


def test_hash_collisions_do_not_change_the_answer(monkeypatch):
    f = random_function(6, seed=0)
    expected = build_dt(f, 10)
    monkeypatch.setattr(build, "_solve", subfunctions.solve)
    monkeypatch.setattr(tables, "_hashes", lambda words: np.zeros(len(words), np.uint64))
    assert list(build_dt(f, 10).trees) == list(expected.trees)


def test_a_result_pickles_without_the_search():
    result = build_dt(random_function(12, seed=0), 32, 6)
    data = pickle.dumps(result)
    assert len(data) < 10_000
    assert pickle.loads(data).trees[3:] == list(result.trees)[3:]


def test_the_largest_size_is_reached():
    result = build_dt(families.parity(12), 4096, budget=APP_BUDGET)
    assert (result.tree.size, result.distance, result.distances[-2]) == (4096, 0, Fraction(1, 4096))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"size": 0}, "size"),
        ({"size": 2.5}, "size"),
        ({"size": 4097}, "size"),
        ({"size": 2, "depth": -1}, "depth"),
        ({"size": 2, "tau": -0.1}, "τ"),
        ({"size": 2, "budget": -1}, "budget"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        build_dt(families.majority(3), **arguments)


def test_a_search_beyond_the_budget_says_what_to_lower():
    with pytest.raises(LimitError, match="Lower the size or the depth"):
        build_dt(random_function(16, seed=0), 64, budget=QUICK_BUDGET)


def test_classroom_searches_fit_the_quick_budget():
    f = add_noise(tree_function(12, 16, seed=0), 0.05)
    for g in (f, f.smooth(0.2)):
        assert build_dt(g, 16, 5, 0.02, budget=QUICK_BUDGET).distance < g.bias()


def test_progress_rises_and_can_stop_the_search():
    f, shares = random_function(12, seed=0), []
    build_dt(f, 32, budget=APP_BUDGET, progress=shares.append)
    assert len(shares) > 2
    assert shares == sorted(shares)

    def stop(share):
        if share > shares[0]:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        build_dt(f, 32, budget=APP_BUDGET, progress=stop)
