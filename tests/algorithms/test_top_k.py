import json
import pickle
from fractions import Fraction

import pytest

from properdt import InputError, Leaf, LimitError, build_dt, parse, plain_build_dt
from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.fast import build, subcubes, subfunctions
from properdt.boolean import families
from tests.algorithms.test_build import random_case, random_function


@pytest.mark.parametrize("learn", [build_dt, plain_build_dt])
def test_the_reference_curves(reference, learn):
    for case in json.loads((reference / "extensions.json").read_text("utf-8"))["top_k"]:
        result = learn(parse(case["tree"]), len(case["distances"]), tau=case["tau"], top_k=case["top_k"])
        assert result.distances == [Fraction(text) for text in case["distances"]]


@pytest.mark.parametrize("seed", range(80))
def test_every_search_finds_the_same_trees_and_counts_the_same_visits(seed, monkeypatch):
    f, size, depth, tau = random_case(seed)
    tau, top_k = tau * (seed % 3 == 0), [1, 2, 3, 2, None][seed % 5]
    expected, run = plain_build_dt(f, size, depth, tau, top_k=top_k), run_build_dt(f, size, depth, tau, top_k=top_k)
    assert (expected.tree, expected.restrictions) == (run.best.tree, len(run.first_calls))
    for search in (subcubes, subfunctions):
        monkeypatch.setattr(build, "_solve", search.solve)
        result = build_dt(f, size, depth, tau, top_k=top_k)
        assert list(result.trees) == expected.trees
        assert result.distances == pytest.approx(expected.distances, abs=1e-12)
        assert pickle.loads(pickle.dumps(result)).restrictions == expected.restrictions


def test_the_error_falls_and_the_work_rises_with_k_up_to_all_of_build_dt():
    f = random_function(6, seed=1)
    results = [build_dt(f, 10, top_k=k) for k in range(1, 7)]
    errors, work = [each.distance for each in results], [each.restrictions for each in results]
    assert errors == sorted(errors, reverse=True)
    assert work == sorted(work)
    assert (work[0], work[-1]) == (2**7 - 1, 3**6)
    assert list(results[-1].trees) == list(build_dt(f, 10).trees)


def test_a_rule_sees_each_restriction_once_and_may_return_names():
    f, seen = random_function(4, seed=0), []

    def two_best(g):
        seen.append(g)
        return (g.names[i] for i in sorted(g.free, key=lambda i: -g.influence(i))[:2])

    result = plain_build_dt(f, 6, 3, rule=two_best)
    assert result.trees == list(build_dt(f, 6, 3, top_k=2).trees)
    assert len(seen) == build_dt(f, 6, 2, top_k=2).restrictions


def test_a_rule_may_return_nothing_or_fixed_variables():
    f = families.majority(3)
    assert plain_build_dt(f, 4, rule=lambda g: []).tree == Leaf(1)
    assert str(plain_build_dt(f, 4, rule=lambda g: [1, 1]).tree) == "x2(-1, 1)"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"top_k": 0}, "top_k must be at least 1"),
        ({"top_k": 1.5}, "top_k must be a whole number"),
        ({"rule": 2}, "must be a function"),
        ({"rule": lambda g: [0], "tau": 0.1}, "cannot be combined"),
        ({"rule": lambda g: [0], "top_k": 1}, "cannot be combined"),
        ({"rule": lambda g: 0}, "list of variables"),
        ({"rule": lambda g: "x1"}, "list of variables"),
        ({"rule": lambda g: [3]}, "count from 0"),
        ({"rule": lambda g: [-1]}, "at least 0"),
        ({"rule": lambda g: ["rain"]}, "rain"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        plain_build_dt(families.majority(3), 4, **arguments)


def test_the_budget_bounds_a_rule_and_the_count():
    f = random_function(10, seed=0)
    with pytest.raises(LimitError):
        plain_build_dt(f, 16, rule=lambda g: g.free, budget=10**6)
    result = build_dt(families.parity(12), 8, tau="1/2", budget=10**7)
    with pytest.raises(LimitError):
        _ = result.restrictions
