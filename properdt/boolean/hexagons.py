"""Which cells are joined on a rhombus of hexagons, for many boards at once.

Cell (r, c) touches (r, c ± 1), (r ± 1, c), (r + 1, c − 1) and (r − 1, c + 1). A stack of boards is a boolean array
indexed by board, row and column, and true stands for +1. The work is done with a board in each bit of a byte.
"""

import numpy as np
from numpy.typing import NDArray

Boards = NDArray[np.bool_]
# Indexed by row, column and group of eight boards.
_Packed = NDArray[np.uint8]


def is_crossed(boards: Boards) -> NDArray[np.bool_]:
    """Say for each board whether +1 cells join its left side to its right.

    >>> is_crossed(np.array([[[0, 1], [1, 0]], [[1, 0], [0, 1]]], dtype=bool)).tolist()
    [True, False]
    """
    cells = _packed(boards)
    return _unpacked(_reaches_right(cells, _beside_left_cluster(cells)), len(boards))


def pivotal(boards: Boards) -> Boards:
    """Mark every cell whose flip would change whether its board is crossed.

    Either +1 joins left to right or −1 joins top to bottom, and never both. So a cell is pivotal if it touches the
    losing colour's clusters from both of that colour's sides.
    """
    plus = _packed(boards)
    minus = ~plus.swapaxes(0, 1)
    left, top = _beside_left_cluster(plus), _beside_left_cluster(minus)
    right, bottom = (_beside_left_cluster(cells[::-1, ::-1])[::-1, ::-1] for cells in (plus, minus))
    crossed = _reaches_right(plus, left)
    marks = crossed & (top & bottom).swapaxes(0, 1) | ~crossed & left & right
    return _unpacked(np.asarray(marks, np.uint8), len(boards))


def _beside_left_cluster(cells: _Packed) -> _Packed:
    """Mark the cells that touch the left side, or touch a set cell that is joined to it."""
    cells = np.ascontiguousarray(cells)
    beside = np.zeros_like(cells)
    beside[:, 0] = 255
    joined = np.zeros_like(cells)
    while not np.array_equal(grown := beside & cells, joined):
        joined = grown
        beside[:, 1:] |= joined[:, :-1]
        beside[:, :-1] |= joined[:, 1:]
        beside[1:] |= joined[:-1]
        beside[:-1] |= joined[1:]
        beside[1:, :-1] |= joined[:-1, 1:]
        beside[:-1, 1:] |= joined[1:, :-1]
    return beside


def _reaches_right(cells: _Packed, beside: _Packed) -> _Packed:
    return np.asarray(np.bitwise_or.reduce(cells[:, -1] & beside[:, -1]))


def _packed(boards: Boards) -> _Packed:
    return np.packbits(np.ascontiguousarray(np.moveaxis(boards, 0, -1)), axis=-1)


def _unpacked(bits: _Packed, count: int) -> Boards:
    return np.moveaxis(np.unpackbits(bits, axis=-1, count=count), -1, 0).astype(np.bool_)
