"""Real values in the library, against brute force in exact fractions."""

import pickle
import random
from fractions import Fraction
from itertools import product

import pytest

import properdt as pdt
from properdt import InputError, Leaf, Node, RealFunction, parse, parse_tree


def answer(tree, x):
    while isinstance(tree, Node):
        tree = tree.high if x[tree.variable] > 0 else tree.low
    return tree.value


def error(table, tree):
    return sum(abs(value - answer(tree, x)) for x, value in table.items()) / (2 * len(table))


def influences_at_nodes(table, tree):
    if isinstance(tree, Node):
        i = tree.variable
        yield sum(abs(value - table[(*x[:i], -x[i], *x[i + 1 :])]) for x, value in table.items()) / (4 * len(table))
        for bit, side in ((-1, tree.low), (1, tree.high)):
            yield from influences_at_nodes({x: value for x, value in table.items() if x[i] == bit}, side)


def random_case(seed, grid):
    dice = random.Random(seed)
    n = dice.randint(1, 5)

    def value():
        return Fraction(dice.randint(-grid, grid), grid)

    def relabelled(tree):
        return tree.over(relabelled(tree.low), relabelled(tree.high)) if isinstance(tree, Node) else Leaf.real(value())

    tree = relabelled(pdt.random_tree(n, dice.randint(1, min(2**n, 12)), seed))
    noise = dice.choice((0, 0.2, 1))
    table = {x: value() if dice.random() < noise else Fraction(answer(tree, x)) for x in product((-1, 1), repeat=n)}
    return table, tree, Fraction(dice.randint(0, 20), 64)


@pytest.mark.parametrize("grid", [4, 64, 3, 1000])
def test_the_pruning_lemma_holds_for_real_values(grid):
    partly_pruned = 0
    for seed in range(100):
        table, tree, tau = random_case(seed, grid)
        run = pdt.prune(RealFunction(list(table.values())), tree, tau)
        assert run.tree.size <= tree.size
        assert run.tree.depth <= tree.depth
        assert all(influence > tau for influence in influences_at_nodes(table, run.tree))
        assert error(table, run.tree) <= error(table, tree) + tau * tree.average_depth
        assert run.distance == pytest.approx(error(table, run.tree), abs=1e-12)
        if 64 % grid == 0 or isinstance(run.distance, Fraction):
            assert isinstance(run.distance, Fraction)
            assert run.distance == error(table, run.tree)
        assert parse_tree(str(tree)) == pickle.loads(pickle.dumps(tree)) == tree
        partly_pruned += 1 < run.tree.size < tree.size
    assert partly_pruned > 10


@pytest.mark.parametrize("grid", [4, 10])
def test_build_dt_and_the_statements_hold_for_real_values(grid):
    for seed in range(15):
        table, tree, tau = random_case(seed, grid)
        f = RealFunction(list(table.values()))
        fast, plain = pdt.build_dt(f, 4, 3, tau), pdt.plain_build_dt(f, 4, 3, tau)
        assert fast.tree == plain.tree
        assert fast.distance == pytest.approx(error(table, fast.tree), abs=1e-12)
        verdicts = {key: each.verdict for key, each in pdt.check_statements(f, tree, 4, 3, tau).items()}
        assert "check failed" not in verdicts.values()
        assert {verdicts[key] for key in ("pruning", "fixing", "cut", "optimal")} <= {"holds", "tight"}
        assert verdicts["parseval"] == "does not apply"


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("x1(0.5, -0.25)", [0.5, -0.25]),
        ("rain(0.0, 0)", [0, -1]),
        ("a(−1/3, +.5)", [-1 / 3, 0.5]),
        ("(x1 + x2) / 2", [-1, 0, 0, 1]),
        ("f(b, a) = a/10", [-0.1, 0.1, -0.1, 0.1]),
        ("max(0.5, -0.25)", [0.5]),
        ("0.0", [0]),
    ],
)
def test_real_texts(text, values):
    assert isinstance(parse(text), RealFunction)
    assert parse(text).values.tolist() == values


def test_zero_stays_false_and_signs_stay_boolean():
    assert Leaf(0) == Leaf(0.0) == parse_tree("0") == Leaf(-1) != Leaf.real(0) == parse_tree("0.0")
    assert parse("x1(-1.0, 1.0)") == parse("2*x1/2") == parse("x1")
    assert parse("max(1.0, -1)") == parse("1")
    assert Node(0, 0.5, Leaf.real(0))([[-1], [1]]).tolist() == [0.5, 0]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: RealFunction([0, 1.5]), "It has “1.5”"),
        (lambda: RealFunction([0, float("nan")]), "from −1 to"),
        (lambda: RealFunction(["a", "b"]), "from −1 to"),
        (lambda: RealFunction([0, 0, 0]), "This one has 3"),
        (lambda: Leaf(1.5), "between −1 and"),
        (lambda: parse("x1(1.5, 1)"), "from -1 to 1"),
        (lambda: parse("x1 - x2"), "between −1 and"),
        (lambda: parse("x1 & (x2/2)"), "must be −1 or"),
        (lambda: pdt.function_csv(parse("x1/2")), "real values"),
        (lambda: pdt.smallest_tree(parse("x1/2")), "real one"),
        (lambda: pdt.run_learner("cart", parse("x1/2"), 2), "real values"),
        (lambda: pdt.osss(parse("x1"), parse_tree("x1(0.5, 1)")), "real leaves"),
        (lambda: pdt.learn_from_queries(parse_tree("x1(0.0, 1)"), 2, 2, 0.4), "real leaves"),
        (lambda: pdt.learn_hidden_tree(parse_tree("x1(0.5, 1)"), ["x1"], 5), "real leaves"),
    ],
)
def test_refusals_name_the_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
