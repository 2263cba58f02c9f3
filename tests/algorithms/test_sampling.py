import warnings
from fractions import Fraction

import numpy as np
import pytest

from properdt import BooleanFunction, InputError, learn_from_examples, learn_from_queries, parse, parse_tree
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.queries import Queries, Randomness
from properdt.algorithms.sampling.simulation import SAMPLE_SIZES, estimates
from properdt.boolean import cube
from properdt.boolean.names import default_names
from properdt.limits import Meter
from properdt.workspace.model import STARTER
from tests.algorithms.sampling_cases import SETTINGS, Scenario, hidden_tree, uniform


@pytest.mark.parametrize("setting", SETTINGS)
def test_each_setting_succeeds_on_nine_seeds_of_ten(setting):
    successes = covered = 0
    for seed in range(10):
        scenario = SETTINGS[setting](seed)
        learned = scenario.learn()
        error = scenario.fresh_error(learned.tree)
        assert learned.tree.size <= scenario.size
        successes += error <= scenario.allowed
        covered += learned.interval.low - 0.003 <= error <= learned.interval.high + 0.003
    assert successes >= 9
    assert covered >= 8


def test_queries_grow_at_most_linearly_and_are_counted_truly():
    asked = []
    target = hidden_tree(8, 100, 0)
    learned = learn_from_queries(lambda x: asked.append(len(x)) or target(x) > 0, 100, size=8, eps=0.05, seed=0)
    assert learned.queries == sum(asked)
    assert Scenario(hidden_tree(8, 400, 0), 8, 0.05).learn().queries <= 4 * learned.queries


def test_a_seed_fixes_the_result():
    first, second = (learn_from_queries(hidden_tree(8, 30, 1, "1/20"), 30, 8, 0.2, 7, 0.2) for _ in range(2))
    assert first == second


@pytest.mark.parametrize("delta", [0, 0.3])
def test_the_gaps_average_to_the_exact_influences(delta):
    random = Randomness(0)
    gaps = Queries(STARTER, 5, Meter(10**10)).gaps(np.tile(cube.inputs(5), (4, 1)), random, delta, 2000)
    assert gaps.mean(axis=0) == pytest.approx(parse(str(STARTER)).smooth(delta).influences(), abs=0.003)


def test_a_noisy_label_is_a_fixed_function_of_the_input():
    hidden = Hidden(STARTER, default_names(5), 16, Fraction(1, 10), seed=3)
    points = cube.inputs(16)
    labels = hidden(points)
    assert np.array_equal(labels[::-1], hidden(points[::-1]))
    assert np.mean(labels != hidden.tree(points)) == pytest.approx(0.1, abs=0.005)
    assert BooleanFunction(labels).influences() == pytest.approx(hidden.influences(), abs=0.005)


@pytest.mark.parametrize("by_queries", [True, False])
def test_the_intervals_cover_a_monotone_targets_influences(by_queries):
    hits = []
    for seed in range(10):
        hidden = Hidden(parse_tree("x1(x2(-1, x3(-1, 1)), x2(x3(-1, 1), 1))"), default_names(3), 20, seed=seed)
        rows = estimates(hidden, by_queries)
        assert len(rows) == len(SAMPLE_SIZES)
        hits += [
            each.interval.low <= exact <= each.interval.high
            for each, exact in zip(rows[-1], hidden.influences(), strict=True)
        ]
    assert np.mean(hits) > 0.9


@pytest.mark.parametrize(
    ("oracle", "message"),
    [
        (lambda x: x, "must return a flat array"),
        (lambda x: x[1:, 0], "must return a flat array"),
        (lambda x: x.sum(axis=1), "must hold −1 and"),
        (lambda x: None, "must hold −1 and"),
        (lambda x: ["yes"] * len(x), "must hold numbers"),
        ("x1", "must be a function"),
    ],
)
def test_a_bad_oracle_is_named(oracle, message):
    with pytest.raises(InputError, match=message):
        learn_from_queries(oracle, 6, size=2)


@pytest.mark.parametrize("budget", [0, 3_000_000])
def test_a_spent_budget_gives_the_best_tree_so_far(budget):
    learned = learn_from_queries(hidden_tree(16, 30, 0, "1/5"), 30, size=16, budget=budget)
    assert learned.ran_out
    assert "budget ran out" in learned.warnings[0]
    assert learned.tree.size <= 16


def test_examples_suffice_for_majority_in_zeros_and_ones_too():
    points = uniform(0, 8000, 30)
    labels = points[:, [2, 11, 17]].sum(axis=1) > 0
    with warnings.catch_warnings(action="error"):
        learned = learn_from_examples((points + 1) // 2, labels, size=6, eps=0.05)
    assert (learned.error, learned.queries, learned.tree.size) == (0, 8000, 6)


@pytest.mark.parametrize(
    ("label", "message"),
    [
        (lambda x: x[:, 0] * x[:, 1] * x[:, 2], "not monotone: they vary"),
        (lambda x: -x[:, 4], "not monotone: raising x5"),
        (lambda x: np.where(x[:, 0] > 0, np.maximum(x[:, 1], x[:, 2]), np.minimum(-x[:, 1], x[:, 2])), "raising x2"),
    ],
)
def test_labels_that_are_not_monotone_get_a_warning(label, message):
    points = uniform(1, 10_000, 20)
    with pytest.warns(UserWarning, match=message):
        learn_from_examples(points, label(points), size=6, eps=0.05)


def test_inputs_that_are_not_uniform_get_a_warning():
    points = uniform(2, 4000, 10)
    points[:, 3] = points[:, 7]
    with pytest.warns(UserWarning, match="x4 and x8 depend"):
        learn_from_examples(points, points[:, 0], size=2)
    points[:2000, 3] = 1
    with pytest.warns(UserWarning, match="x4 is \\+1 in 7"):
        learn_from_examples(points, points[:, 0], size=2)


def test_examples_of_the_wrong_shape_are_refused():
    with pytest.raises(InputError, match="one row for each label"):
        learn_from_examples(uniform(0, 50, 3), np.ones(49), size=2)


def test_the_query_learner_keeps_to_a_given_tau_and_top_k():
    multiplexer = parse_tree("x3(x1(-1, 1), x2(-1, 1))")
    assert learn_from_queries(multiplexer, 20, 4, tau="1/5").tau == Fraction(1, 5)
    assert learn_from_queries(multiplexer, 20, 4, tau="1/5").error == 0
    assert learn_from_queries(multiplexer, 20, 4, tau="2/5").tree.size == 1
    # In this target x4 is the most influential, and yet the smallest tree starts elsewhere.
    trap = parse_tree("x1(x2(x3(-1, 1), x4(1, -1)), x5(x6(-1, 1), x4(1, -1)))")
    greedy, free = (learn_from_queries(trap, 8, 8, top_k=k) for k in (1, 3))
    assert (greedy.tree.name, free.error) == ("x4", 0)
    assert greedy.error > 0.05
