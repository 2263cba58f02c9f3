"""The census, against published counts and a plain enumeration."""

from collections import Counter
from functools import cache
from itertools import product

import pytest

from properdt import BooleanFunction, InputError, Leaf, Node, census, distance, smallest_tree
from properdt.errors import BudgetError
from properdt.theorems.quantities import Specimen

BY_SIZE = [2, 8, 48, 364, 1792, 4576, 10240, 17888, 15552, 8632, 3968, 1840, 448, 144, 32, 2]


@cache
def all_smallest_trees(f):
    trees = [
        Node(variable, *subtrees)
        for variable in f.free
        if f.influence(variable)
        for subtrees in product(*map(all_smallest_trees, f.split(variable)))
    ] or [Leaf(int(f.mean()))]
    size = min(tree.size for tree in trees)
    return [tree for tree in trees if tree.size == size]


def profiles(specimens):
    return frozenset(tuple(specimen.quantities.values()) for specimen in specimens)


def enumerated(f):
    return profiles(Specimen.of(f, tree) for tree in all_smallest_trees(f))


def test_the_published_counts():
    assert [len(census(n)) for n in (1, 2, 3, 4)] == [2, 4, 14, 222]
    assert sum(each.least_depth == 4 for each in census()) == 184
    assert [sum(each.members for each in census() if each.first.tree.size == s) for s in range(1, 17)] == BY_SIZE


def test_the_monotone_members_are_the_dedekind_numbers():
    assert [sum(each.monotone_members for each in census(n)) for n in (1, 2, 3, 4)] == [3, 6, 20, 168]
    assert all(each.first.f.is_monotone() == bool(each.monotone_members) for each in census())


def test_every_tree_is_a_smallest_tree_of_its_function():
    for each in census():
        f = each.first.f
        assert {(distance(f, s.tree), s.tree.size) for s in each.specimens} == {(0, smallest_tree(f).size)}


def test_the_classes_stand_for_every_function_of_three_variables():
    counted = Counter()
    for each in census(3):
        counted[profiles(each.specimens)] += each.members
    assert counted == Counter(enumerated(BooleanFunction(table)) for table in product((0, 1), repeat=8))


def test_no_smallest_tree_of_four_variables_is_missed():
    for each in census()[::11]:
        assert profiles(each.specimens) == enumerated(each.first.f)


def test_osss_is_tight_only_for_a_dictator_and_the_multiplexer():
    assert max(each.first.tightness or 0 for each in census()) == 1
    assert [(each.first.tree.size, each.members) for each in census() if each.first.tightness == 1] == [(2, 8), (4, 96)]


@pytest.mark.parametrize("n", [0, 5, "many"])
def test_other_sizes_are_refused(n):
    with pytest.raises(InputError, match="number of variables"):
        census(n)


def test_the_budget_is_kept():
    with pytest.raises(BudgetError):
        census(budget=1000)
