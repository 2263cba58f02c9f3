"""The walk along the line between the two colours, which decides whether a board is crossed.

It starts on the left side, just above the row `start`. The side counts as +1 below that point, and as −1 above it.
The walk keeps +1 on one hand and −1 on the other, and asks each cell that it meets. If it reaches the right side, the
board is crossed. If it reaches the bottom, no crossing begins below its start, and a second leg with the side's colours
exchanged looks for one that begins above. From row 0, the top left corner, there is no second leg.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from properdt.boolean import cube
from properdt.boolean.hexagons import Boards, is_crossed
from properdt.boolean.tree import Leaf, Node, Tree
from properdt.limits import parse_int

LARGEST_EXACT = 4

Cell = tuple[int, int]
Indices = NDArray[np.intp]


class _Corners(NamedTuple):
    """Where the unfinished walks stand: between a +1 cell, a −1 cell and the cell ahead.

    A cell is its position in the flattened stack of boards, each with a border one cell wide.
    """

    leg: int
    plus: Indices
    minus: Indices
    ahead: Indices


def _corners(boards: Boards, starts: Indices) -> Iterator[_Corners]:
    """Walk on all the boards in step."""
    count, k, _ = boards.shape
    width = k + 2
    colours = np.pad(boards, ((0, 0), (1, 1), (1, 1)))
    is_below = np.arange(width) > starts[:, None]
    above = (np.arange(count, dtype=np.intp) * width + starts) * width
    for leg, last_row in enumerate((k + 1, 0)):
        colours[:, :, 0] = ~is_below if leg else is_below
        ends = np.zeros_like(colours)
        ends[:, last_row] = ends[:, :, -1] = True
        is_plus, is_end = colours.ravel(), ends.ravel()
        plus, minus = (above, above + width) if leg else (above + width, above)
        ahead, undecided = above + 1, []
        while len(ahead):
            yield _Corners(leg, plus, minus, ahead)
            if (is_over := is_end[ahead]).any():
                last = ahead[is_over]
                undecided.append(last[last % width <= k] // width**2)
                plus, minus, ahead = plus[~is_over], minus[~is_over], ahead[~is_over]
            answer = is_plus[ahead]
            behind = np.where(answer, plus, minus)
            plus, minus = np.where(answer, ahead, plus), np.where(answer, minus, ahead)
            ahead = plus + minus - behind
        if not leg:
            again = np.concatenate(undecided)
            above = above[again[starts[again] > 0]]


def asking_times(boards: Boards, starts: Indices) -> NDArray[np.int32]:
    """Give each cell the move, from 1, at which its board's walk first meets it, or 0 if the walk never does."""
    count, k, _ = boards.shape
    times = np.zeros(count * (k + 2) ** 2, np.int32)
    for move, corners in enumerate(_corners(boards, starts), 1):
        times[corners.ahead[times[corners.ahead] == 0]] = move
    return times.reshape(count, k + 2, k + 2)[:, 1:-1, 1:-1]


@dataclass(frozen=True)
class Move:
    """The walk stands where three cells meet. `is_question` says that it asks the one `ahead`, for the first time.

    Rows and columns −1 and k are the border.
    """

    leg: int
    plus: Cell
    minus: Cell
    ahead: Cell
    is_question: bool


def moves(board: Boards, start: int = 0) -> list[Move]:
    """Follow the walk on one board.

    >>> [move.ahead for move in moves(np.array([[0, 1], [1, 0]], dtype=bool)) if move.is_question]
    [(0, 0), (1, 0), (0, 1)]
    """
    k = len(board)
    unasked, made = set(np.ndindex(k, k)), []
    for leg, *places in _corners(board[None], np.array([parse_int(start, "The starting row", 0, k - 1)], np.intp)):
        plus, minus, ahead = ((int(each[0]) // (k + 2) - 1, int(each[0]) % (k + 2) - 1) for each in places)
        made.append(Move(leg, plus, minus, ahead, ahead in unasked))
        unasked.discard(ahead)
    return made


def all_boards(k: int) -> Boards:
    """List every k by k board, in the order of a truth table."""
    k = parse_int(k, "The side of a board that is worked out exactly", 1, LARGEST_EXACT)
    return (cube.inputs(k * k) > 0).reshape(-1, k, k)


@cache
def walk_tree(k: int, start: int = 0) -> Tree:
    """Write the walk as a decision tree for crossing(k).

    >>> print(walk_tree(2))
    x1(x3(-1, x2(x4(-1, 1), 1)), x2(x3(-1, x4(-1, 1)), 1))
    """
    boards = all_boards(k)
    starts = np.full(len(boards), parse_int(start, "The starting row", 0, k - 1), np.intp)
    times, crossed = asking_times(boards, starts).reshape(len(boards), -1), is_crossed(boards)

    def subtree(row: int, now: int) -> Tree:
        """`row` is the board with the answers so far, and −1 in every other cell."""
        later = [(time, cell) for cell, time in enumerate(times[row].tolist()) if time > now]
        if not later:
            return Leaf(int(crossed[row]))
        time, cell = min(later)
        return Node(cell, subtree(row, time), subtree(row | 1 << (k * k - 1 - cell), time))

    return subtree(0, 0)
