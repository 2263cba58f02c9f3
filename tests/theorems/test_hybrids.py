"""The usual proof of OSSS by enumeration, and a random order against the list of all orders."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, product

import pytest

from properdt import osss, parse, random_tree, smallest_tree
from properdt.boolean.measures import function_of
from properdt.boolean.tree import relabelled
from properdt.theorems.hybrids import hybrid_walk, random_walks
from properdt.theorems.shuffling import alike_variables, count_orders, orders, shuffled_osss
from tests.core.test_biased import random_case, weighted_inputs

P = Fraction(3, 10)


def enumerated(f, trees, p):
    """The chance that each variable's step changes f, and that the walk's ends differ."""
    changes, differ = Counter(), 0
    for tree, (x, of_x), (y, of_y) in product(trees, *[weighted_inputs(p).items()] * 2):
        walk, weight = hybrid_walk(f, tree, x, y), of_x * of_y / len(trees)
        assert len(walk.changes) % 2 == walk.ends_differ
        changes.update(dict.fromkeys(walk.changes, weight))
        differ += weight * walk.ends_differ
    return [changes[i] for i in range(f.n)], differ


@pytest.mark.parametrize("seed", range(25))
def test_a_variables_step_changes_f_with_chance_q_times_influence(seed):
    f, trees, p = random_case(seed)
    report, (changes, differ) = osss(f, trees, p), enumerated(f, trees, p)
    assert changes == [q * each for q, each in zip(report.query_probabilities, report.influences, strict=True)]
    assert differ >= report.chain[1]

    computed = function_of(trees[0], f.names)
    assert enumerated(computed, trees[:1], p)[1] == osss(computed, trees[0], p).variance / 2


def test_seeded_walks_approach_the_exact_chances():
    f, count = parse("majority(3)"), 5000
    walks = list(random_walks(f, smallest_tree(f), P, alike_variables(f), 0, count))
    assert len({tuple(walk.order) for walk in walks}) == 6
    for i in range(3):
        assert sum(i in walk.asked for walk in walks) / count == pytest.approx(121 / 150, abs=0.02)
        assert sum(i in walk.changes for walk in walks) / count == pytest.approx(121 / 150 * 441 / 2500, abs=0.02)


@pytest.mark.parametrize("text", ["majority(3)", "x1 & x2 | x3 & x4", "(x1 ^ x2 ^ x3 ^ x4) & x5", "address(1)"])
def test_a_random_order_is_the_list_of_all_orders(text):
    f = parse(text)
    alike = alike_variables(f)
    value = dict(zip(product((-1, 1), repeat=f.n), f.values.tolist(), strict=True))
    for i, j in combinations(range(f.n), 2):
        swapped = {x: tuple(x[{i: j, j: i}.get(k, k)] for k in range(f.n)) for x in value}
        assert all(value[x] == value[z] for x, z in swapped.items()) == any({i, j} <= {*group} for group in alike)
    for tree in (smallest_tree(f), random_tree(f.n, 5, 1)):
        trees = [relabelled(tree, order, f.names) for order in orders(alike, f.n)]
        listed, shuffled = osss(f, trees, P), shuffled_osss(f, tree, P, alike)
        assert len(trees) == count_orders(alike)
        assert (shuffled.chain, shuffled.query_probabilities) == (listed.chain, listed.query_probabilities)
