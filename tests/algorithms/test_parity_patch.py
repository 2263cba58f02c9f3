"""The parity patch with no table, against its table."""

from fractions import Fraction

import pytest

from properdt import build_dt, distance, parse
from properdt.algorithms.parity_patch import DEPTH, smoothed_patch
from properdt.workspace.examples import parity_patch

TAU, PAPERS_DELTA = Fraction(1, 10), Fraction(1, 80)


@pytest.mark.parametrize("k", [3, 4, 7])
@pytest.mark.parametrize("delta", ["0", "1/80", "1/10", "1/4", "1/2"])
def test_it_agrees_with_the_table(k, delta):
    f = parse(parity_patch(3 + k))
    smoothed = f.smooth(delta)
    for tau in (Fraction(1, 50), TAU, Fraction(1, 5)):
        patch = smoothed_patch(k, Fraction(delta), tau)
        assert [*patch.tree_influences, *[patch.patch_influence] * k] == pytest.approx(smoothed.influences())
        result = build_dt(smoothed, 4, DEPTH, tau)
        assert (patch.visited, patch.error) == (result.restrictions, distance(f, result.tree))


def test_at_the_papers_delta_only_the_tree_reaches_tau_from_18_patch_variables_on():
    for k in range(3, 98):
        patch = smoothed_patch(k, PAPERS_DELTA, TAU)
        assert patch.patch_influence == (1 - PAPERS_DELTA) ** k / 8
        assert (patch.patch_influence >= TAU) == (k <= 17)
        assert min(patch.tree_influences) > TAU
        assert patch.error == Fraction(1, 8)
