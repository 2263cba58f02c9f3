import math
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from properdt import BooleanFunction, InputError, LimitError, distance, parse
from properdt.boolean import cube, families
from properdt.boolean.numbers import exact, sign
from tests import brute
from tests.conftest import ROOT
from tests.core.cases import KINDS, case, same


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(8))
def test_measures_match_their_definitions(kind, seed):
    f, twin, tree = case(kind, seed)
    mean = brute.average(twin.values())
    assert f.values.tolist() == pytest.approx([float(value) for value in twin.values()], abs=1e-12)
    assert same(f.mean(), mean)
    assert same(f.variance(), brute.average((value - mean) ** 2 for value in twin.values()))
    assert same(f.bias(), min(brute.distance(twin, -1), brute.distance(twin, 1)))
    assert same(distance(f, tree), brute.distance(twin, brute.plain(tree)))
    assert all(same(f.influence(i), brute.influence(twin, i)) for i in range(f.n))
    assert isinstance(f.influence(0), float if kind == "smoothed" else Fraction)
    assert f.is_monotone() == all(twin[x] <= twin[brute.with_bit(x, i, 1)] for x in twin for i in range(f.n))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(5))
def test_fourier_coefficients_are_in_table_order(kind, seed):
    f, twin, _ = case(kind, seed)
    weights = [0] * (f.n + 1)
    for found, x in zip(f.fourier(), twin, strict=True):
        expected = brute.coefficient(twin, [i for i in range(f.n) if x[i] > 0])
        weights[x.count(1)] += expected**2
        assert same(found, expected)
    assert all(map(same, f.weights(), weights))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(5))
def test_a_restriction_keeps_all_variables(kind, seed):
    f, twin, _ = case(kind, seed)
    g = f.restrict({f.n - 1: 1, "x1": 0})
    twin = brute.restrict(brute.restrict(twin, f.n - 1, 1), 0, -1)
    assert g.values.tolist() == pytest.approx([float(value) for value in twin.values()], abs=1e-12)
    assert all(same(g.influence(i), brute.influence(twin, i)) for i in range(f.n))
    assert pickle.loads(pickle.dumps(g)) == g


def test_the_table_lists_x1_slowest_and_minus_first():
    assert list(map(tuple, cube.inputs(3))) == [cube.point(3, row) for row in range(8)] == brute.points(3)


@pytest.mark.parametrize("n", [3, 5, 7, 9, 11])
def test_the_published_influence_of_majority(n):
    assert families.majority(n).influences() == [Fraction(math.comb(n - 1, n // 2), 2**n)] * n


def test_the_published_spectrum_of_majority():
    assert [2 * value for value in families.majority(3).fourier()] == [0, 1, 1, 0, 1, 0, 0, -1]


def test_smoothing_parity_moves_it_by_37_in_128():
    f = families.parity(3)
    assert distance(f, f.smooth("1/4")) == pytest.approx(37 / 128)
    assert not f.smooth(1).values.any()


@pytest.mark.parametrize(
    ("f", "rule"),
    [
        (families.majority(4), lambda x: sum(x) >= 0),
        (families.parity(4), lambda x: x.count(1) % 2 == 1),
        (families.conjunction(3), lambda x: min(x) > 0),
        (families.disjunction(3), lambda x: max(x) > 0),
        (families.dictator(3), lambda x: x[0] > 0),
        (families.threshold(5, 2), lambda x: x.count(1) >= 2),
        (families.tribes(3, 2), lambda x: (1, 1, 1) in (x[:3], x[3:])),
        (families.address(2), lambda x: x[2 + 2 * (x[0] > 0) + (x[1] > 0)] > 0),
        (families.decision_list(4), lambda x: (*x, 1).index(1) % 2 == 0),
    ],
)
def test_families(f, rule):
    assert (f.values > 0).tolist() == [rule(x) for x in brute.points(f.n)]


def test_a_function_is_an_immutable_value():
    values = np.array([-1, 1], dtype=np.int8)
    f = BooleanFunction(values)
    values[0] = 1
    assert {f, BooleanFunction([0, 1]), BooleanFunction([False, True]), BooleanFunction([0.0, 1.0])} == {f}
    assert f != BooleanFunction([0, 1], ["a"])
    with pytest.raises(ValueError, match="read-only"):
        f.values[0] = 1


def test_a_function_of_no_variables():
    f = BooleanFunction([1])
    assert (f.n, f.influences(), f.fourier(), f.variance(), f.smooth(1).mean()) == (0, [], [1], 0, 1)


def test_numbers_mean_what_they_print_as():
    assert exact(0.1) == exact("1 / 10") == exact(np.float64(0.1)) == exact("1e-1") == Fraction(1, 10)
    assert [sign(0), sign(-1e-13), sign(-1e-11), sign(Fraction(-1, 10**20))] == [1, 1, -1, -1]


@pytest.mark.parametrize(
    ("values", "names", "cause"),
    [
        ([], None, "has 0"),
        ([0, 1, 1], None, "has 3"),
        ([[0, 1], [1, 0]], None, "flat list"),
        ([[0, 1], [1]], None, "different lengths"),
        ([0, 2], None, "“2”"),
        ([1, float("nan")], None, "nan"),
        ([0, -1], None, "mixes"),
        ("01", None, "must hold numbers"),
        ([0, 1], ["a", "b"], "2 names for 1"),
        ([0, 1, 1, 0], ["a", "a"], "both called"),
        ([0, 1], [" "], "printable"),
        ([0, 1], ["a" * 101], "too long"),
    ],
)
def test_a_bad_table_is_refused(values, names, cause):
    with pytest.raises(InputError, match=cause):
        BooleanFunction(values, names)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda f: f.smooth(1.5), "between 0 and 1"),
        (lambda f: f.influence(-1), "count from 0"),
        (lambda f: f.influence("x3"), "no variable"),
        (lambda f: f.restrict({0: 2}), "−1 or"),
        (lambda f: distance(f, parse("x1")), "no distance"),
        (lambda f: distance(f, "x1(0, 1)"), "parse_tree"),
    ],
)
def test_a_bad_argument_is_refused(attempt, cause):
    with pytest.raises(InputError, match=cause):
        attempt(parse("x1 & x2"))


def test_too_many_variables_are_refused_before_a_table_is_built():
    with pytest.raises(LimitError, match="limit is 20"):
        families.tribes(1000, 1000)


def test_the_library_loads_no_interface():
    code = "import sys, properdt; print([name for name in ('streamlit', 'plotly') if name in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, encoding="utf-8").strip() == "[]"
