import json
import random
import warnings
from itertools import product

import numpy as np
import pytest

import properdt as dt
from properdt import BooleanFunction, InputError, parse


def value(f, point):
    return f.restrict({name: point[name] for name in f.names}).mean() > 0


def random_function(names, dice):
    return BooleanFunction([dice.random() < 0.5 for _ in range(1 << len(names))], names)


def points(names):
    return (dict(zip(names, bits, strict=True)) for bits in product((-1, 1), repeat=len(names)))


@pytest.mark.parametrize("seed", range(20))
def test_operators_match_variables_by_name(seed):
    dice = random.Random(seed)
    f, g = (random_function(dice.sample(["a", "b", "c", "x1", "x2"], dice.randint(0, 4)), dice) for _ in "fg")
    results = f & g, f | g, f ^ g, ~f
    assert set(results[0].names) == {*f.names, *g.names}
    for point in points(results[0].names):
        a, b = value(f, point), value(g, point)
        assert [value(each, point) for each in results] == [a and b, a or b, a != b, not a]


def test_operators_agree_with_formulas_and_take_restrictions():
    assert parse("x3") ^ ~parse("x1") | parse("x2") == parse("(x3 ^ ~x1) | x2")
    assert parse("a & b").restrict({"a": 1}) & parse("c") == parse("b & c", names=["a", "b", "c"])


@pytest.mark.parametrize("seed", range(10))
def test_composition_feeds_each_block_to_its_own_function(seed):
    dice = random.Random(seed)
    outer, inner = random_function("pqr", dice), [random_function(names, dice) for names in ("ba", "c", "def")]
    f = outer.compose(*inner)
    assert f.names == tuple("bacdef")
    for point in points(f.names):
        assert value(f, point) == value(outer, {name: value(g, point) for name, g in zip("pqr", inner, strict=True)})


def test_known_compositions():
    majority = parse("majority(3)")
    assert majority.compose(majority) == parse("maj(maj(x1, x2, x3), maj(x4, x5, x6), maj(x7, x8, x9))")
    assert parse("or(3)").compose(parse("a & b")) == parse("tribes(2, 3)")


def test_a_callable_gets_the_values_that_were_asked_for():
    assert BooleanFunction.from_callable(lambda x: x[0] * x[2], 3) == parse("x1 * x3 >= 0")
    f = BooleanFunction.from_callable(lambda x: x[0] and not x[1], 2, ["a", "b"], encoding=(0, 1))
    assert f == parse("a & ~b")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda f: f & "x1", "Expected a function"),
        (lambda f: f | f.smooth(0.5), "Boolean"),
        (lambda f: f.compose(f, f), "each of the 3 variables"),
        (lambda f: f.compose(f).compose(f), "27 variables"),
        (lambda f: parse("x20") ^ parse("a"), "21 variables"),
        (lambda f: BooleanFunction.from_callable(sum, 3), "It has “-3”"),
        (lambda f: BooleanFunction.from_callable(lambda x: None, 1), "None"),
        (lambda f: BooleanFunction.from_callable(lambda x: x, 2), "answers"),
        (lambda f: BooleanFunction.from_callable("x1", 3), "Expected a callable"),
        (lambda f: BooleanFunction.from_callable(max, 64), "64 variables"),
        (lambda f: BooleanFunction.from_callable(max, 3, encoding="01"), "encoding"),
        (lambda f: dt.greedy("x1", 3), "Read text with parse"),
        (lambda f: parse("crossing(5)"), "25 variables"),
    ],
)
def test_refusals_name_the_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call(parse("majority(3)"))


def test_fallback_matches_the_reference(reference):
    for case in json.loads((reference / "extensions.json").read_text(encoding="utf-8"))["fallback"]:
        f = parse(f"fallback({case['h']})")
        grown = dt.greedy(f, 4096)
        assert f == parse(case["tree"])
        assert (dt.smallest_tree(f).size, grown.tree.size, grown.distance) == (case["leaves"], case["greedy_leaves"], 0)


def test_fallback_is_still_a_name_for_a_variable():
    assert [parse(text).names for text in ("fallback(0, 1)", "fallback1")] == [("fallback",), ("fallback1",)]
    assert parse("fallback(0)") == parse("x1")


def test_a_tree_on_14_of_1000_variables_is_pruned_and_checked():
    columns = sorted(random.Random(0).sample(range(1000), 14))
    small = dt.random_tree(14, 60, seed=0)
    names = [f"x{column + 1}" for column in columns]
    twin = parse(str(small))

    def scattered(tree):
        return tree if tree.size == 1 else dt.Node(names[tree.variable], scattered(tree.low), scattered(tree.high))

    tree = scattered(small)
    f = parse(str(tree))
    assert (f.names, f.bits()) == (tuple(names), twin.bits())
    run, expected = dt.prune(f, tree, "1/8"), dt.prune(twin, small, "1/8")
    assert (str(run.tree), run.distance) == (str(scattered(expected.tree)), expected.distance)
    assert dt.osss(f, tree).chain == dt.osss(twin, small).chain
    assert "check failed" not in {each.verdict for each in dt.check_statements(f, tree, 4, 2, "1/8").values()}
    X = np.random.default_rng(0).integers(2, size=(200, 1000))
    with warnings.catch_warnings(action="error"):
        assert run.tree(X).tolist() == expected.tree(X[:, columns]).tolist()


def test_only_a_tree_that_would_pass_the_limit_loses_its_idle_variables():
    assert (parse("x7(x20(1, -1), 1)").n, parse("x7(x21(1, -1), 1)").names) == (20, ("x7", "x21"))
    assert parse("".join(f"x{10 * i}(-1, " for i in range(1, 22)) + "1" + ")" * 21).n == 210
    with pytest.warns(UserWarning, match="x2, so it is taken by position to mean x42"):
        dt.distance(parse("x7(x42(1, -1), 1)"), dt.parse_tree("x2(-1, 1)"))
