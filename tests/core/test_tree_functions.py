"""A tree as f gives what its table gives, with and without bias, and goes on where no table can."""

import copy
import itertools
import json
import math
import pickle
import random
from fractions import Fraction

import numpy as np
import pytest

import properdt as pdt
from properdt import InputError, Leaf, LimitError, Node, TreeFunction, parse, parse_tree
from properdt.algorithms.fast import problem
from properdt.algorithms.visits import visits_by_level
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from properdt.boolean.tree_families import family_tree
from properdt.limits import Meter

TAUS = [Fraction(0), Fraction(1, 16), Fraction(1, 10), Fraction(1, 8), Fraction(1, 4)]
CHANCES = [Fraction(1, 2), Fraction(1, 4), Fraction(2, 3), Fraction(9, 10), Fraction(1), Fraction(0)]


@pytest.fixture(autouse=True)
def no_tree_becomes_a_table(monkeypatch):
    """A narrow tree is searched as a table, which would compare tables with themselves."""
    monkeypatch.setattr(problem, "_FEW_VARIABLES", -1)


def case(seed, is_real=False):
    """Draw f as a tree's function and as a table, another tree, chances that are biased half of the time, and τ."""
    dice = random.Random(seed)
    n = dice.randint(2, 5)
    tree, other = (pdt.random_tree(n, dice.randint(1, min(1 << n, 12)), dice) for _ in range(2))
    if is_real:
        tree, other = (with_real_leaves(each, dice) for each in (tree, other))
    p = dice.choices(CHANCES, weights=(4, 4, 4, 4, 1, 1), k=n) if seed % 2 else None
    return TreeFunction(tree, n), function_of(tree, default_names(n)), other, p, dice.choice(TAUS)


def with_real_leaves(tree, dice):
    if isinstance(tree, Leaf):
        return Leaf.real(Fraction(dice.randint(-4, 4), 4))
    return tree.over(with_real_leaves(tree.low, dice), with_real_leaves(tree.high, dice))


def weighted_inputs(n, p):
    for x in itertools.product((-1, 1), repeat=n):
        yield x, math.prod(q if bit > 0 else 1 - q for bit, q in zip(x, p or [Fraction(1, 2)] * n, strict=True))


def answer(tree, x):
    while isinstance(tree, Node):
        tree = tree.high if x[tree.variable] > 0 else tree.low
    return tree.value


def brute_distance(one, other, n, p):
    return sum(weight * abs(answer(one, x) - answer(other, x)) for x, weight in weighted_inputs(n, p)) / 2


def brute_influence(tree, variable, n, p, pi=()):
    def value(x, *more):
        return answer(tree, dict(enumerate(x)) | dict(pi) | dict(more))

    chance = p[variable] if p else Fraction(1, 2)
    moves = (w * abs(value(x, (variable, 1)) - value(x, (variable, -1))) for x, w in weighted_inputs(n, p))
    return chance * (1 - chance) * sum(moves)


@pytest.mark.parametrize("is_real", [False, True])
@pytest.mark.parametrize("seed", range(30))
def test_measures_equal_sums_over_all_inputs(seed, is_real):
    f, table, other, p, _ = case(seed, is_real)
    exactly = pytest.approx if is_real and p else lambda value: value
    mean = sum(weight * answer(f.tree, x) for x, weight in weighted_inputs(f.n, p))
    influences = [brute_influence(f.tree, variable, f.n, p) for variable in range(f.n)]
    gap = brute_distance(f.tree, other, f.n, p)
    assert (f.mean(p=p), f.influences(p), pdt.distance(f, other, p=p)) == (mean, influences, gap)
    assert [table.mean(p=p), *table.influences(p), pdt.distance(other, table, p=p)] == exactly([mean, *influences, gap])
    assert pdt.distance(f.tree, other, p=p) == pdt.distance(TreeFunction(other, f.n), f, p=p) == gap
    assert (f.variance(), f.bias(), f.fourier(), f) == (table.variance(), table.bias(), table.fourier(), table)
    restricted, fixed = (each.restrict({0: 1, "x2": 0}) for each in (f, table))
    assert (restricted.influences(), restricted.free) == (fixed.influences(), fixed.free)
    assert pdt.distance(restricted, fixed) == 0
    assert pickle.loads(pickle.dumps(restricted)).influential(0) == fixed.influential(0)


@pytest.mark.parametrize("seed", range(60))
def test_prune_and_osss_agree(seed):
    f, table, other, p, tau = case(seed)
    for tree in (f.tree, other):
        ours, theirs = (pdt.prune(each, tree, tau, p=p) for each in (f, table))
        for name in ("tree", "distance", "charges", "bound"):
            assert getattr(ours, name) == getattr(theirs, name), name
        assert ours.distance == brute_distance(f.tree, ours.tree, f.n, p)
        assert ours.distance <= ours.given_distance + ours.charges <= ours.bound
        assert pdt.prune_sweep(f, tree) == pdt.prune_sweep(table, tree)
    assert pdt.osss(f, [f.tree, other], p) == pdt.osss(table, [f.tree, other], p)


@pytest.mark.parametrize("seed", range(60))
def test_the_searches_agree_ties_included(seed):
    f, table, _, p, tau = case(seed, is_real=seed % 6 == 0)
    limits, top_k = (1 + seed % 7, 1 + seed % 4, tau), (None, None, 1, 2, None)[seed % 5]
    results = [pdt.build_dt(each, *limits, top_k=top_k, p=p) for each in (f, table)]
    if p is None:
        results += [pdt.plain_build_dt(each, *limits, top_k=top_k) for each in (f, table)]
    found = [(list(each.trees), each.distances, each.restrictions) for each in results]
    assert found[1:] == found[:-1]
    if f.is_boolean:
        ours, theirs = (pdt.greedy(each, 9) for each in (f, table))
        assert (list(ours.trees), ours.distances) == (list(theirs.trees), theirs.distances)


def influential_trees(target, n, p, tau, size, pi=()):
    yield from (Leaf(-1), Leaf(1))
    for variable in set(range(n)) - set(dict(pi)) if size > 1 else ():
        if brute_influence(target, variable, n, p, pi) >= tau:
            lows, highs = (list(influential_trees(target, n, p, tau, size - 1, (*pi, (variable, b)))) for b in (-1, 1))
            yield from (Node(variable, low, high) for low in lows for high in highs if low.size + high.size <= size)


@pytest.mark.parametrize("seed", range(8))
def test_under_bias_build_dt_beats_every_influential_tree(seed):
    dice = random.Random(seed)
    target, p, tau = pdt.random_tree(3, 5, seed), dice.choices(CHANCES[:4], k=3), dice.choice(TAUS)
    errors = [(each.size, brute_distance(target, each, 3, p)) for each in influential_trees(target, 3, p, tau, 4)]
    result = pdt.build_dt(target, 4, tau=tau, p=p)
    assert result.distances == [min(error for size, error in errors if size <= s) for s in (1, 2, 3, 4)]
    assert brute_distance(target, result.tree, 3, p) == result.distance


def prunings(tree):
    if isinstance(tree, Leaf):
        return {tree}
    lows, highs = prunings(tree.low), prunings(tree.high)
    return lows | highs | {tree.over(low, high) for low in lows for high in highs}


@pytest.mark.parametrize("seed", range(16))
def test_the_best_pruning_is_the_best_of_all_prunings(seed):
    f, table, _, p, tau = case(seed)
    tree = pdt.random_tree(f.n, min(1 << f.n, 7), seed)
    allowed = [each for each in prunings(tree) if each.size == 1 or pdt.least_influence(table, each, p=p) >= tau]
    best = pdt.best_pruning(f, tree, tau, p=p)
    assert best == pdt.best_pruning(table, tree, tau, p=p)
    assert best.tree in allowed
    assert (best.distance, best.tree.size) == min((brute_distance(f.tree, t, f.n, p), t.size) for t in allowed)
    assert best.distance <= pdt.prune(f, tree, tau, p=p).distance


def test_the_reference_values_of_wide_trees(reference):
    for given in json.loads((reference / "wide.json").read_text(encoding="utf-8")):
        tree, p, pruned, built = parse_tree(given["tree"]), given["p"], given["prune"], given["build_dt"]
        f = TreeFunction(tree, given["n"])
        assert [*map(str, f.influences(p))] == given["influences"]
        run = pdt.prune(f, tree, pruned["tau"], p=p)
        assert [*map(str, (run.tree, run.distance, run.bound))] == [pruned[k] for k in ("tree", "distance", "bound")]
        limits = built["size"], built["depth"], Fraction(built["tau"])
        result = pdt.build_dt(f, *limits, p=p)
        assert [*map(str, result.distances)] == built["distances"]
        assert visits_by_level(f.under(p), *limits) == built["levels"]
        assert result.restrictions == sum(built["levels"])


def test_read_once_is_found_after_the_published_counts():
    for depth, count in {3: 379, 4: 1963, 5: 7275, 6: 25515}.items():
        f = TreeFunction(family_tree("read_once", depth))
        result = pdt.build_dt(f, 1 << depth, depth, "1/10")
        assert (result.distance, result.restrictions) == (0, count)
        assert pdt.least_influence(f, f.tree) == Fraction(1, 4)


def test_a_path_longer_than_a_floats_digits_stays_exact():
    f = parse("and(200)")
    assert f.influences() == [Fraction(1, 2**200)] * 200
    assert pdt.prune(f, f.tree, 0).tree == pdt.greedy(f, 201).tree == f.tree
    assert pdt.prune(f, f.tree, "1/4").distance == pdt.distance(f, parse("or(200)").tree) * Fraction(1, 2**200 - 2)
    narrow = parse("and(70)").tree
    deep = Node(70, narrow, Node(71, narrow, -1))
    assert pdt.plain_build_dt(deep, 2).distances == pdt.build_dt(deep, 2).distances == [Fraction(3, 2**72)] * 2


FAMILIES = """read_once(3) address(2) dictator(3) and(4) or(4) majority(4) majority(5) threshold(5,2) threshold(2,3)
    parity(4) tribes(2,3) tribes(3,1) decision_list(4) decision_list(5) fallback(0) fallback(2)"""


@pytest.mark.parametrize("text", FAMILIES.split())
def test_a_familys_tree_computes_its_table(text):
    table, wide = parse(text), parse(text, n=30)
    assert (type(wide), wide.n) == (TreeFunction, 30)
    assert pdt.distance(table, wide.tree) == 0


def test_parse_gives_a_trees_function_only_where_it_gave_nothing():
    assert parse("x7(-1, x42(-1, 1))").names == ("x7", "x42")
    assert parse("read_once(-1, 1)").names == parse("read_once").names == ("read_once",)
    tree = pdt.random_tree(100, 60, 1)
    assert parse(str(tree)) == TreeFunction(tree) != TreeFunction(pdt.random_tree(100, 60, 2), parse(str(tree)).n)
    assert [parse(text).n for text in ("address(11)", "read_once(12)")] == [2059, 4095]
    for text, n in (("x1 & x2", 21), ("0110", 21), ("majority(21)", None), ("and(201)", None), ("address(12)", None)):
        with pytest.raises(LimitError):
            parse(text, n)
    with pytest.raises(LimitError):
        parse("a & b", names=["a", "b", *default_names(20)])


def test_wide_functions_are_equal_whatever_their_trees():
    one, other = (TreeFunction(Node(i, -1, Node(j, -1, 1)), 50) for i, j in ((3, 40), (40, 3)))
    assert len({one, other, copy.copy(one), one.fix(3, 1)}) == 2


def test_what_needs_a_table_gets_one_or_says_so():
    narrow, wide = parse_tree("a(-1, b(-1, 1))"), pdt.random_tree(100, 24, 1)
    needs = (
        lambda f: pdt.smallest_tree(f),
        lambda f: pdt.cart(f, 3).tree,
        lambda f: pdt.ehrenfeucht_haussler(f).tree,
        lambda f: pdt.add_noise(f, "1/4"),
        lambda f: pdt.function_pla(f),
        lambda f: pdt.run_learner("mr", f, 2),
        lambda f: pdt.check_statements(f, narrow, 2)["pruning"].verdict,
    )
    for need in needs:
        assert need(narrow) == need(TreeFunction(narrow)) == need(parse("a & b"))
        with pytest.raises(LimitError, match="needs a table"):
            need(wide)
    for method in ("fourier", "is_monotone", "weights"):
        with pytest.raises(LimitError, match="needs a table"):
            getattr(TreeFunction(wide), method)()
    with pytest.raises(InputError, match="needs 2 variables"):
        TreeFunction(narrow, 1)


def test_a_fitted_tree_on_100_features_is_pruned_as_it_is():
    from sklearn.tree import DecisionTreeClassifier

    points = np.random.default_rng(0).integers(0, 2, (4000, 100))
    model = DecisionTreeClassifier(max_leaf_nodes=80, random_state=0).fit(points, points[:, :40].sum(axis=1) > 20)
    tree = pdt.from_sklearn(model)
    run = pdt.prune(tree, tree, "1/10")
    assert len(tree.questions) > 20
    assert 1 < run.tree.size < tree.size
    assert pdt.least_influence(tree, run.tree) > Fraction(1, 10)
    assert run.distance == pytest.approx(np.mean(run.tree(points) != tree(points)), abs=0.03)
    assert pdt.osss(tree, tree).max_influence >= pdt.osss(tree, tree).osss_bound
    assert pdt.distance(tree, run.tree, p=["1/2"] * 100) == run.distance


def test_a_hopeless_search_is_refused_before_much_work():
    spent = []
    with pytest.raises(LimitError, match="Lower the size or the depth, or raise τ"):
        pdt.build_dt(parse("read_once(7)"), 128, budget=Meter(10**10, spent.append))
    assert max(spent) < 0.01
