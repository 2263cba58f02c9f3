"""Crossings, pivotal cells and walks, against a plain search of each board and the general measures of functions."""

import json
from fractions import Fraction

import numpy as np
import pytest

from properdt import InputError, distance, osss, parse, percolation
from properdt.boolean.hexagons import is_crossed, pivotal
from properdt.theorems.percolation.boards import filled, random_heights
from properdt.theorems.percolation.thresholds import CHANCES, thresholds
from properdt.theorems.percolation.walk import asking_times, moves, walk_tree

HALF = Fraction(1, 2)


def crosses(board):
    cells = {tuple(cell) for cell in np.argwhere(board).tolist()}
    joined = [cell for cell in cells if cell[1] == 0]
    for r, c in joined:
        around = {(r, c + 1), (r, c - 1), (r + 1, c), (r - 1, c), (r + 1, c - 1), (r - 1, c + 1)}
        joined += around & cells - set(joined)
    return any(c == len(board) - 1 for _, c in joined)


def values(estimates):
    return tuple(each.value for each in estimates)


def test_the_walk_has_the_reference_s_leaves(reference):
    rows = json.loads((reference / "extensions.json").read_text(encoding="utf-8"))["walk_leaves"]
    assert [{"k": k, "leaves": walk_tree(k).size} for k in (2, 3, 4)] == rows


@pytest.mark.parametrize(("k", "start"), [(k, start) for k in (1, 2, 3, 4) for start in range(k)])
def test_every_walk_computes_the_crossing(k, start):
    f = parse(f"crossing({k})")
    assert (f.mean(), distance(f, walk_tree(k, start))) == (0, 0)


@pytest.mark.parametrize("k", [1, 2, 5, 7])
def test_pivotal_cells_are_those_whose_flip_matters(k):
    boards = filled(random_heights(k, 21, 0)[0], HALF)
    assert is_crossed(boards).tolist() == list(map(crosses, boards))
    flips = np.eye(k * k, dtype=bool).reshape(-1, k, k)
    expected = [[crosses(board ^ flip) != crosses(board) for flip in flips] for board in boards]
    assert pivotal(boards).reshape(21, -1).tolist() == expected


def test_the_cells_that_a_walk_asks_settle_a_large_board():
    heights, starts = random_heights(20, 200, 1)
    boards = filled(heights, HALF)
    asked = asking_times(boards, starts) > 0
    assert (is_crossed(boards & asked) == is_crossed(boards | ~asked)).all()
    alone = {move.ahead for move in moves(boards[7], starts[7]) if move.is_question}
    assert alone == {tuple(cell) for cell in np.argwhere(asked[7]).tolist()}


@pytest.mark.parametrize("p", [HALF, Fraction(3, 10)])
def test_exact_values_are_those_of_the_trees(p):
    report, f = percolation(3, p), parse("crossing(3)")
    corner, random = osss(f, walk_tree(3), p), osss(f, [walk_tree(3, start) for start in range(3)], p)
    assert (values(report.influences), report.variance.value) == (corner.influences, corner.variance)
    assert values(report.corner.cells) == corner.query_probabilities
    assert values(report.random.cells) == random.query_probabilities


@pytest.mark.parametrize("p", [HALF, Fraction(7, 10)])
def test_estimates_cover_the_exact_values_as_often_as_they_claim(p):
    def kinds(it):
        singles = it.crossing, it.variance, it.total_influence, it.random.largest
        return [it.influences, it.corner.cells, it.random.cells, *([each] for each in singles)]

    runs = [kinds(percolation(4, p, 500, seed)) for seed in range(300)]
    for kind, exact in enumerate(kinds(percolation(4, p))):
        pairs = [pair for run in runs for pair in zip(run[kind], values(exact), strict=True)]
        assert np.mean([each.low <= truth <= each.high for each, truth in pairs]) >= 0.91


def test_a_seed_repeats_its_estimates():
    assert percolation(6, HALF, 500, 3) == percolation(6, HALF, 500, 3) != percolation(6, HALF, 500, 4)


@pytest.mark.parametrize("p", [0, 1])
def test_a_board_of_one_colour_has_no_influence(p):
    report = percolation(6, p, 100)
    assert (report.crossing.value, report.total_influence.value) == (p, 0)


def test_the_largest_revealment_falls_and_the_curve_is_as_steep_as_guaranteed():
    small, medium, large = found = thresholds((4, 8, 16))
    assert small.revealment.low > medium.revealment.high > medium.revealment.low > large.revealment.high
    middle = CHANCES.index(HALF)
    for each in found:
        assert each.slope.low > each.guaranteed_slope.high
        rise = each.curve[middle + 1].value - each.curve[middle - 1].value
        assert float(20 * rise) == pytest.approx(float(each.slope.value), rel=0.15)


@pytest.mark.parametrize("arguments", [(0,), (65,), ("wide",), (4, 2), (4, HALF, 1)])
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(InputError):
        percolation(*arguments)


def test_the_family_stops_where_tables_do():
    with pytest.raises(InputError, match="25"):
        parse("crossing(5)")
