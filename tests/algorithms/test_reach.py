from fractions import Fraction

import numpy as np
import pytest

from properdt import learn_from_examples, learn_from_queries, parse_tree
from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.sampling.reach import usable_size
from properdt.boolean import cube
from properdt.limits import Meter
from tests.core.cases import case

MAJORITY = parse_tree("x1(x2(-1, x3(-1, 1)), x2(x3(-1, 1), 1))")


def largest(f, depth, tau):
    sides = (f.split(variable) for variable in f.influential(tau) if depth)
    return max((sum(largest(side, depth - 1, tau) for side in pair) for pair in sides), default=1)


@pytest.mark.parametrize("seed", range(20))
def test_the_usable_size_is_the_largest_tree_and_changes_no_result(seed):
    f, depth, tau = case("noisy", seed)[0], 1 + seed % 4, Fraction(1 + seed % 3, 8)
    for size in (1, 3, 7, 18):
        usable = usable_size(f, size, depth, tau, Meter(10**9))
        assert usable == min(size, largest(f, depth, tau))
        assert run_build_dt(f, usable, depth, tau).best == run_build_dt(f, size, depth, tau).best


@pytest.mark.parametrize("n", [3, 30])
@pytest.mark.parametrize("size", [512, 4096])
def test_a_generous_size_takes_the_work_of_a_tight_one(n, size):
    points = np.random.default_rng(0).choice([-1, 1], (4000, n))
    for learn in (
        lambda size, meter: learn_from_queries(MAJORITY, n, size, budget=meter),
        lambda size, meter: learn_from_examples(points, MAJORITY(points), size, budget=meter),
    ):
        tight = Meter(10**10)
        learn(8, tight)
        learned = learn(size, Meter(2 * tight.spent))
        assert not learned.ran_out
        assert np.array_equal(learned.tree(cube.inputs(3)), MAJORITY(cube.inputs(3)))
