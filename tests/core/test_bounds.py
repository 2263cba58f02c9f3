"""The OSSS chain, and the paper's parameters."""

import math
from fractions import Fraction
from itertools import pairwise

import pytest

from properdt import InputError, Leaf, osss, paper_parameters, parse, parse_tree
from properdt.algorithms.parameters import guarantee
from tests import brute
from tests.core.cases import KINDS, case, same


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(12))
def test_the_chain_matches_its_definitions_and_rises(kind, seed):
    f, twin, tree = case(kind, seed)
    plain, report = brute.plain(tree), osss(f, tree)
    mean, influences = brute.average(twin.values()), [brute.influence(twin, i) for i in range(f.n)]
    expected = [
        (1 - abs(mean)) / 2 - brute.distance(twin, plain),
        brute.average((twin[x] - mean) * brute.run(plain, x)[0] for x in twin) / 2,
        sum(brute.query_probability(plain, f.n, i) * influences[i] for i in range(f.n)),
        brute.average_depth(plain, f.n) * max(influences),
    ]
    assert all(map(same, report.chain, expected))
    assert report.chain[4] == pytest.approx(math.log2(tree.size) * max(influences))
    assert all(lower <= upper + 1e-12 for lower, upper in pairwise(report.chain))
    for bound in (report.osss_bound, report.jz_bound):
        assert bound is None or bound <= report.max_influence + 1e-12


def test_the_multiplexer_meets_osss():
    report = osss(parse("address(1)"), parse_tree("x1(x2(-1, 1), x3(-1, 1))"))
    assert report.osss_bound == report.jz_bound == report.max_influence == Fraction(1, 4)


def test_a_bound_whose_hypothesis_fails_does_not_apply():
    leaf, inexact = osss(parse("1"), Leaf(1)), osss(parse("x1 & x2"), parse_tree("x1(-1, 1)"))
    assert (leaf.osss_bound, leaf.jz_bound, leaf.chain) == (None, None, (0,) * 5)
    assert (inexact.osss_bound, inexact.jz_bound) == (None, 0)


@pytest.mark.parametrize("size", [1, 2, 3, 4, 16, 100])
@pytest.mark.parametrize("eps", [Fraction(1, 16), Fraction(1, 10), Fraction(99, 100)])
def test_the_papers_parameters_cost_at_most_twice_eps(size, eps):
    chosen = paper_parameters(size, eps)
    assert 2 ** (chosen.depth - 1) < size / eps <= 2**chosen.depth
    assert chosen.tau * math.log2(max(size, 2)) == pytest.approx(eps)
    assert chosen.delta * 4 * chosen.depth == pytest.approx(chosen.tau)
    assert guarantee(Fraction(0), size, chosen.depth, chosen.tau, chosen.delta).total <= 2 * eps


def test_the_guarantee_term_by_term():
    bound = guarantee(Fraction(1, 8), 4, 6, Fraction(1, 20), Fraction(1, 480))
    assert bound.total == Fraction(1, 8) + Fraction(1, 240) + Fraction(1, 10) + Fraction(1, 32)


@pytest.mark.parametrize(("size", "eps"), [(0, 0.1), (2.5, 0.1), (4, 0), (4, 1), (4, "tiny")])
def test_bad_parameters_are_refused(size, eps):
    with pytest.raises(InputError):
        paper_parameters(size, eps)
