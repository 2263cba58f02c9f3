from fractions import Fraction

import pytest

from properdt import add_noise, build_dt, parse, prune, random_tree
from properdt.algorithms.curves import best_at_prune_size
from properdt.theorems.osss import osss


@pytest.mark.parametrize("seed", range(10))
def test_the_best_influential_tree_is_found_at_every_tau_and_never_loses_to_prune(seed):
    tree = random_tree(5, 9, seed)
    f = add_noise(parse(str(tree), n=5), Fraction(seed % 2, 8), seed)
    corners = best_at_prune_size(f, tree)
    assert (corners[0][0], corners[-1][0]) == (0, Fraction(1, 2))
    for tau in (Fraction(2 * k + 1, 128) for k in range(32)):
        (error,) = {low[1] for low, high in zip(corners[::2], corners[1::2], strict=True) if low[0] < tau < high[0]}
        run = prune(f, tree, tau)
        assert error == build_dt(f, size=run.tree.size, tau=tau).distance <= run.distance


@pytest.mark.parametrize("seed", range(10))
def test_the_ledger_at_the_largest_influence_gives_jain_and_zhang(seed):
    tree = random_tree(5, 9, seed)
    f = add_noise(parse(str(tree), n=5), Fraction(seed % 2, 8), seed)
    run = prune(f, tree, max(f.influences()))
    report = osss(f, tree)
    values = [report.bias, run.distance, report.distance + run.charges, report.distance + report.chain[3]]
    assert run.charges == report.chain[2]
    assert run.tree.size == 1
    assert values == sorted(values)
