"""The board that the options describe, and what the tab's controls do."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from properdt import limits
from properdt.boolean.hexagons import Boards
from properdt.boolean.names import default_names
from properdt.errors import InputError
from properdt.formats.sheets import csv_text
from properdt.screens.osss.actions import LAST_DRAW, Options, OsssContext
from properdt.theorems.percolation.boards import filled, random_heights
from properdt.theorems.percolation.measures import percolation
from properdt.theorems.percolation.walk import Move, moves, walk_tree
from properdt.web.actions import action
from properdt.web.page import Download
from properdt.workspace import edits
from properdt.workspace.options import with_option


class Walked(NamedTuple):
    """A board, and the walk on it from the row `start`."""

    board: Boards
    start: int
    walk: list[Move]

    @property
    def questions(self) -> list[Move]:
        return [move for move in self.walk if move.is_question]


def walked(options: Options) -> Walked:
    """Draw the random board, flip the cells that were clicked, and walk on it."""
    return _walked(options.board, options.cell_chance, options.cells, options.clicked, options.start == "random")


@lru_cache(maxsize=32)
def _walked(k: int, p: Fraction, seed: int, clicked: tuple[int, ...], is_random: bool) -> Walked:
    heights, starts = random_heights(k, 1, seed)
    board, start = filled(heights, p)[0], int(starts[0]) if is_random else 0
    for cell in clicked:
        if cell < k * k:
            board[divmod(cell, k)] ^= True
    return Walked(board, start, moves(board, start))


@action
def resize_board(context: OsssContext, side: str) -> OsssContext:
    return replace(context, options=with_option(context.options, "board", side)).with_options(clicked=(), asked=None)


@action
def new_board(context: OsssContext) -> OsssContext:
    return context.with_options(cells=(context.options.cells + 1) % LAST_DRAW, clicked=(), asked=None)


@action
def flip_hexagon(context: OsssContext, cell: int) -> OsssContext:
    cell = limits.parse_int(cell, "The cell's number", 0, context.options.board**2 - 1)
    return context.with_options(clicked=tuple(sorted({*context.options.clicked} ^ {cell})), asked=None)


@action
def step_walk(context: OsssContext, by: int) -> OsssContext:
    """Ask `by` more cells, or take some back."""
    total, asked = len(walked(context.options).questions), context.options.asked
    asked = max((total if asked is None else min(asked, total)) + by, 0)
    return context.with_options(asked=asked if asked < total else None)


@action
def load_crossing(context: OsssContext) -> OsssContext:
    """Make the crossing the target, with the walk from the corner as its tree, and the cells' chance as the bias."""
    k, p = context.options.board, context.options.cell_chance
    workspace = edits.with_target(context.workspace, walk_tree(k), default_names(k * k), f"crossing({k})")
    return replace(context, workspace=replace(workspace, eta=Fraction(0))).with_options(witness=Options.witness, p=p)


@action
def save_maps(context: OsssContext) -> OsssContext:
    """Download each cell's influence and revealments, with their intervals."""
    k, p = context.options.board, context.options.cell_chance
    if (report := context.search(percolation, k, p).value) is None:
        raise InputError("The maps are being worked out again. Try once more in a moment.")
    maps = {"influence": report.influences, "q_corner": report.corner.cells, "q_random": report.random.cells}
    header = ("p", "row", "column", *(name + end for name in maps for end in ("", "_from", "_to")))
    rows = (
        (p, cell // k + 1, cell % k + 1, *(value for each in maps.values() for value in each[cell]))
        for cell in range(k * k)
    )
    return replace(context, download=Download(f"crossing({k}).csv", csv_text(header, rows)))


PERCOLATION_ACTIONS = (resize_board, new_board, flip_hexagon, step_walk, load_crossing, save_maps)
