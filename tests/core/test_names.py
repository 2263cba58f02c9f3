"""Renaming or reordering variables never changes a result."""

import random
import warnings
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import properdt as pdt
from properdt import BooleanFunction, InputError, Leaf, Node, distance, parse, parse_tree, query_probabilities
from properdt.boolean import cube
from properdt.boolean.tree import renamed
from tests import brute
from tests.core.cases import case

pytestmark = pytest.mark.filterwarnings("error")

POOL = ["a", "b", "rain", "v10", "v2", "two words", "T", "x0", "x1", "x2", "x3", "x9"]


def misnumbered(tree, rng):
    """The same questions by name, under numbers that mean nothing."""
    if isinstance(tree, Leaf):
        return tree
    return Node(rng.randrange(3), misnumbered(tree.low, rng), misnumbered(tree.high, rng), tree.name)


def results(f, tree, names, points):
    """All that the library says of f and the tree, with the variables in the order `names`."""
    run, report = pdt.prune(f, tree, "1/8"), pdt.osss(f, tree)
    asked = dict(zip(f.names, query_probabilities(tree, names=f.names), strict=True))
    columns = [names.index(name) for name in f.names]
    return {
        "influences": [f.influence(name) for name in names],
        "restricted": [(f.restrict({name: 1}).mean(), f.fix(name, -1).mean()) for name in names],
        "moments": (f.mean(), f.variance(), f.weights(), f.is_monotone()),
        "distance": (distance(f, tree), distance(tree, f)),
        "answers": tree(points[:, columns], f.names).tolist(),
        "frame": tree(pd.DataFrame(points[:, columns], columns=list(f.names)), f.names).tolist(),
        "asked": [asked[name] for name in names],
        "prune": (run.distance, run.charges, run.bound, run.tree(points, names).tolist()),
        "sweep": [(stage.from_tau, stage.distance, stage.tree.size) for stage in pdt.prune_sweep(f, tree)],
        "osss": (report.chain, report.jz_bound, report.osss_bound),
        "build": pdt.build_dt(f, 6, 3, "1/8").distances,
        "exact": (pdt.smallest_tree(f).size, pdt.shallowest_tree(f).average_depth),
    }


@pytest.mark.parametrize("seed", range(40))
def test_renaming_or_reordering_variables_never_changes_a_result(seed):
    rng = random.Random(seed)
    f, twin, tree = case(rng.choice(["exact", "noisy", "unrelated"]), seed)
    points = cube.inputs(f.n)
    expected = results(f, tree, f.names, points)
    assert expected["answers"] == [brute.run(brute.plain(tree), x)[0] for x in twin]

    names, order = tuple(rng.sample(POOL, f.n)), rng.sample(range(f.n), f.n)
    shuffled = [twin[tuple(x[order.index(i)] for i in range(f.n))] for x in twin]
    called, moved = BooleanFunction(f.values, names), BooleanFunction(shuffled, [names[i] for i in order])
    tree = renamed(tree, names)
    for g in (called, moved):
        for written in (tree, parse_tree(str(tree)), misnumbered(tree, rng)):
            assert results(g, written, names, points) == expected
    assert distance(called, moved) == distance(moved, pdt.smallest_tree(called)) == 0
    assert distance(called.smooth("1/4"), moved) == pytest.approx(distance(f.smooth("1/4"), f))


def test_a_tree_joined_from_parsed_parts_binds_by_name():
    f = parse("a(b(-1,1), c(-1,1))")
    tree = Node(2, parse_tree("b(-1,1)"), parse_tree("c(-1,1)"), "a")
    assert distance(f, tree) == distance(f, Node("a", Node("b", -1, 1), Node("c", 0, 1))) == 0
    assert query_probabilities(tree, names=f.names) == [1, Fraction(1, 2), Fraction(1, 2)]
    for without_names in (query_probabilities, lambda tree: tree(cube.inputs(3))):
        with pytest.raises(InputError, match="Pass names="):
            without_names(tree)


def test_one_name_under_two_numbers_is_a_repeat():
    with pytest.raises(InputError, match="asks a twice"):
        distance(parse("a & b"), Node(0, -1, Node(1, -1, 1, "a"), "a"))


def test_two_functions_match_by_name_and_else_by_position():
    f = parse("a & ~b", names=["a", "b"])
    assert distance(f, parse("a & ~b", names=["b", "a"])) == distance(f, parse("x1 & ~x2")) == 0
    for unrelated in ("p & ~q", "a & ~q"):
        with pytest.warns(UserWarning, match="matched by position"):
            assert distance(f, parse(unrelated)) == 0
    with pytest.raises(InputError, match="neither by name nor by position"):
        distance(f, parse("b & ~c"))


def test_a_tree_and_its_text_answer_alike_on_named_columns():
    found = pdt.smallest_tree(parse("b & ~c", names=["a", "b", "c"]))
    for tree, guess in ((found, 1), (parse_tree(str(found)), -1)):
        assert tree([[1, 1, -1]], names=["a", "b", "c"]).tolist() == [1]
        assert tree(pd.DataFrame({"c": [False], "id": ["first"], "b": [True]})).tolist() == [1]
        for unnamed in ([[1, 1, -1]], pd.DataFrame([[1, 1, -1]]), pd.DataFrame([[1, 1, -1]], columns=list("pqr"))):
            with pytest.warns(UserWarning, match="has to guess that b is column"):
                assert tree(unnamed).tolist() == [guess]
        with pytest.raises(InputError, match="asks “c”, and no column"):
            tree(pd.DataFrame({"a": [1], "b": [1], "d": [1]}))


def test_numbered_variables_need_no_names():
    tree = parse_tree("x2(-1, 1)")
    assert tree([[-1, 1]]).tolist() == tree(pd.DataFrame({"p": [0], "q": [1]})).tolist() == [1]
    assert tree(pd.DataFrame({"x2": [1], "x1": [0]})).tolist() == [1]
    with pytest.warns(UserWarning, match="guess that x2 is column 1"):
        tree(pd.DataFrame({"x0": [0], "x1": [1], "x2": [0]}))


@pytest.mark.parametrize("columns", [["a", "b", "c"], ["x0", "x1", "x2"], ["x3", "x1", "x2"]])
@pytest.mark.parametrize("column", range(3))
def test_a_tree_learned_from_a_frame_predicts_that_frame(columns, column):
    frame = pd.DataFrame(np.random.default_rng(0).integers(0, 2, (400, 3)), columns=columns)
    labels = frame.iloc[:, column]
    with warnings.catch_warnings(action="error"):
        assert np.array_equal(pdt.learn_from_examples(frame, labels, 2).tree(frame) > 0, labels > 0)
