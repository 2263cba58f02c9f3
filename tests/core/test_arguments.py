"""Whatever a public name is given, it works or an InputError says what to pass."""

import contextlib
import inspect
import random
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import properdt as pdt
from properdt import BooleanFunction, InputError, Leaf, LimitError, Node, parse, parse_tree, query_probabilities
from properdt.boolean import cube

F, TREE = parse("x1 & x2"), parse_tree("x1(-1, x2(-1, 1))")
POINTS = np.tile(cube.inputs(2), (10, 1))
WITH_NA = pd.Series([True, False, pd.NA, True], dtype="boolean")

# A sound value for every parameter, by its name.
SOUND = {
    **{"f": F, "tree": TREE, "other": TREE, "oracle": TREE, "X": POINTS, "y": TREE(POINTS), "points": POINTS},
    **{"n": 2, "size": 3, "leaves": 3, "depth": 2, "variable": 0, "value": 1, "low": TREE.low, "high": TREE.high},
    **{"tau": 0, "eta": 0.25, "eps": 0.5, "delta": 0, "values": F.values, "answers": {0: 1}, "rows": [0]},
    **{"learner": "cart", "key": "pruning", "names": ["x1", "x2"]},
}
STRANGE = [
    *(None, True, -1, 0.5, float("nan"), float("inf"), 10**30, 1j, np.int8(1), pd.NA, object(), len),
    *("", "a&b", b"01", [], [[1], [1, 1]], [None], ["a", "b"], [(0, 1, 2)], {}, {None: None}, {0: [1, 1]}, {1, 2}),
    *(np.ones((2, 2)), np.array([]), WITH_NA, pd.DataFrame({"x1": WITH_NA, "x2": WITH_NA})),
    *(F, F.smooth(0.5), TREE, Leaf(1), pdt.TreeFunction(TREE, 30), pdt.build_dt(F, 2)),
]
FUNCTIONS = """BooleanFunction Leaf Node add_noise build_dt census distance learn_from_examples learn_from_queries osss
    paper_parameters prune prune_sweep query_probabilities random_tree shallowest_tree smallest_tree
    check_statements function_csv function_pla learn_hidden_tree prove run_learner
    TreeFunction best_pruning cut cart greedy least_influence nodes plain_build_dt"""
CALLS = {
    **{name: getattr(pdt, name) for name in FUNCTIONS.split()},
    **{
        name: getattr(F, name) for name in ("fix", "flipped", "influence", "influential", "restrict", "smooth", "split")
    },
    **{"over": TREE.over, "tree": TREE.__call__},
}


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", CALLS)
def test_no_argument_escapes_the_checks(name):
    call = CALLS[name]
    parameters = inspect.signature(call).parameters
    sound = {key: SOUND[key] for key in parameters if key in SOUND}
    assert call(**sound) is not None
    for key in parameters:
        for value in STRANGE:
            if not (key in ("progress", "rule") and callable(value)):
                with contextlib.suppress(InputError):
                    repr(call(**sound | {key: value}))


@pytest.mark.parametrize(
    ("attempt", "advice"),
    [
        (lambda: pdt.build_dt("a&b", 4), "with parse"),
        (lambda: pdt.prune(TREE, F, 0), "Expected a tree"),
        (lambda: pdt.prune(F, pdt.build_dt(F, 2), 0), r"Pass its \.tree"),
        (lambda: pdt.add_noise(F.smooth(0.5), 0.1), "before smoothing"),
        (lambda: pdt.random_tree(3, 2, object()), "NumPy generator"),
        (lambda: pdt.census(2, progress=True), "must be a function"),
        (lambda: BooleanFunction(WITH_NA), "missing value"),
        (lambda: BooleanFunction(np.ma.array([0, 1], mask=[False, True])), "missing value"),
        (lambda: BooleanFunction([0, 1, 0, 1], {"a", "b"}), "in order"),
        (lambda: TREE([[1, np.nan]]), "column of x2 has a missing value"),
        (lambda: TREE([[1, 2]]), "column of x2 must hold"),
        (lambda: Leaf(2), "A leaf is −1 or"),
        (lambda: Node(-1, 0, 1), "at least 0"),
        (lambda: Node(0, "x2(0, 1)", 1), "is a tree, or"),
        (lambda: Node("a", 0, 1, "b"), "one name"),
        (lambda: F.fix(2, 1), "no variable 2"),
        (lambda: F.fix(0, 2), "−1 or"),
        (lambda: F.restrict({0: 1, "x1": -1}), "both −1 and"),
        (lambda: F.flipped([4]), "from 0 to 3"),
        (lambda: query_probabilities(Node(0, Node(0, -1, 1), 1)), "twice"),
        (lambda: query_probabilities(parse_tree("x999999999(-1, 1)")), "limit is 1"),
        (lambda: query_probabilities(TREE, 10**12), "limit is 1"),
    ],
)
def test_a_refusal_says_what_to_pass(attempt, advice):
    with pytest.raises(InputError, match=advice):
        attempt()


def test_a_huge_tree_is_refused_before_it_is_walked():
    wide = deep = Leaf(1)
    for variable in range(60):
        wide = Node(variable, wide, wide)
    for variable in range(3000):
        deep = Node(variable, -1, deep)
    for tree in (wide, deep):
        with pytest.raises(LimitError):
            pdt.distance(F, tree)


@pytest.mark.parametrize("false", [0, False, -1.0, np.int8(-1), np.False_])
def test_every_way_to_write_a_leaf_gives_the_same_tree(false):
    tree = Node(np.int64(0), Leaf(false), Leaf(True))
    assert tree == Node("x1", false, 1) == parse_tree("x1(-1, 1)")
    assert str(tree) == "x1(-1, 1)"
    assert pdt.prune(parse("x1"), tree, 0).distance == pdt.distance(tree, parse("x1")) == 0


def test_a_percentage_is_a_number():
    assert pdt.paper_parameters(4, "5%") == pdt.paper_parameters(4, "5,0 %") == pdt.paper_parameters(4, Fraction(1, 20))


DRAWS = {
    "random_tree": lambda seed: pdt.random_tree(12, 20, seed),
    "add_noise": lambda seed: pdt.add_noise(parse("parity(8)"), "1/4", seed),
    "learn_from_queries": lambda seed: first_query(seed),
}


def first_query(seed):
    asked = []
    pdt.learn_from_queries(lambda x: asked.append(x.tobytes()) or x[:, 0], 4, 2, 0.5, seed)
    return asked[0]


@pytest.mark.parametrize("draw", DRAWS.values(), ids=DRAWS)
@pytest.mark.parametrize("kind", [np.random.default_rng, np.random.PCG64, np.random.RandomState, random.Random])
def test_a_generator_moves_on_and_can_be_replayed(draw, kind):
    generator, twin = kind(5), kind(5)
    first, second = draw(generator), draw(generator)
    assert first != second
    assert (first, second) == (draw(twin), draw(twin))


@pytest.mark.parametrize("draw", DRAWS.values(), ids=DRAWS)
def test_no_seed_is_fresh_and_a_value_is_fixed(draw):
    assert draw(None) != draw(None)
    assert draw(np.int64(3)) == draw(3)
    assert draw(np.random.SeedSequence(3)) == draw(np.random.SeedSequence(3))
