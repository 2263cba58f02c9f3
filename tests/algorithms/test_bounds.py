import random
from fractions import Fraction

import pytest

from properdt import add_noise, build_dt
from properdt.algorithms.fast import build, subcubes, subfunctions
from properdt.boolean import families
from properdt.limits import LIBRARY_BUDGET, Meter
from tests.algorithms.test_build import random_function, tree_function


@pytest.mark.parametrize("seed", range(40))
def test_bounding_every_level_changes_no_tree(seed, monkeypatch):
    dice = random.Random(seed)
    n = dice.randint(4, 8)
    tree = tree_function(n, dice.randint(4, 16), seed)
    f = [tree, add_noise(tree, 0.05, seed), random_function(n, seed), families.majority(n)][seed % 4]
    settings = dice.randint(2, 20), dice.choice([n, n, 3]), dice.choice([0, 0, Fraction(1, 8)])
    top_k = dice.choice([None, None, 1, 3])
    monkeypatch.setattr(build, "_solve", subcubes.solve)
    expected = build_dt(f, *settings, top_k=top_k)
    monkeypatch.setattr(build, "_solve", subfunctions.solve)
    monkeypatch.setattr(subfunctions, "_FEW_SPLITS", 0)
    monkeypatch.setattr(subfunctions, "can_narrow", lambda *_: True)
    result = build_dt(f, *settings, top_k=top_k)
    assert (list(result.trees), result.distances) == (list(expected.trees), expected.distances)


def test_bounds_save_most_of_the_work_on_a_noisy_tree(monkeypatch):
    f, bounded, whole = add_noise(tree_function(11, 12, seed=0), 0.05), Meter(LIBRARY_BUDGET), Meter(LIBRARY_BUDGET)
    monkeypatch.setattr(build, "_solve", subfunctions.solve)
    result = build_dt(f, 12, budget=bounded)
    monkeypatch.setattr(subfunctions, "can_narrow", lambda *_: False)
    assert list(build_dt(f, 12, budget=whole).trees) == list(result.trees)
    assert bounded.spent < whole.spent / 2
