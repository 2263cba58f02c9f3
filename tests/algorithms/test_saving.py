"""The counts on read_once(d), against BuildDT's own runs and an independent program's."""

from properdt import build_dt, parse
from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.saving import SAVING_TAU, savings
from properdt.boolean.tree_families import read_once
from properdt.boolean.tree_function import TreeFunction


def test_the_counts_are_those_of_a_plain_run():
    for depth, each in enumerate(savings()[:3], 1):
        f = TreeFunction(read_once(depth))
        assert len(run_build_dt(f, each.size, depth, SAVING_TAU).seen) == each.filtered
        assert len(run_build_dt(f, each.size, depth, 0 * SAVING_TAU).seen) == each.unfiltered


def test_the_larger_counts_are_an_independent_programs():
    assert [each.filtered for each in savings()[3:]] == [1963, 7275, 25515]


def test_the_filtered_search_finds_each_tree_within_its_bound():
    for depth, each in enumerate(savings(), 1):
        assert build_dt(parse(f"read_once({depth})"), each.size, depth, SAVING_TAU).distance == 0
        assert each.filtered <= each.bound == sum((10 * depth) ** k for k in range(depth + 1))
