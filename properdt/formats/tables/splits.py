"""Which columns of a table are its inputs, when the user has not said."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from properdt import limits
from properdt.formats.tables.cells import EMPTY
from properdt.formats.tables.cubes import Codes
from properdt.formats.tables.grid import Grid

# A column with one of these names is an output wherever it stands.
_OUTPUT_NAMES = ("class", "label", "target", "output", "out", "outcome", "result")
# A mistake in more than one row out of so many is no slip.
_ROWS_PER_SLIP = 8
# What a random sample of rows would show more often than this says little about the columns.
_BY_CHANCE = 0.1


class Split(NamedTuple):
    """The input columns, and why these. `doubt` is a warning, if other columns would have fitted too."""

    inputs: Sequence[int]
    reason: str
    doubt: str = ""


class Repairs(NamedTuple):
    """How many rows must be added, and how many removed, to make a whole table with some columns as inputs."""

    missing: int
    contradictory: int

    @property
    def total(self) -> int:
        return self.missing + self.contradictory

    @property
    def slips(self) -> int:
        """One mistyped input makes one row go missing and another contradictory."""
        return max(self)


def likeliest_split(grid: Grid, is_partial: bool = False) -> Split:
    """Guess the inputs. They come first, unless the header or the cells say that the output does.

    If the table `is_partial`, the user expects missing rows, so those count for less against a split.
    """
    everything = range(len(grid.columns))
    if grid.divide:
        usual, trailing = Split(everything[: grid.divide], "the columns before the divider"), everything[grid.divide :]
    else:
        usual, trailing = _leading(grid, is_partial), everything[1:]
    if _ends_with_output(grid):
        return usual
    if any(_is_output_name(grid.columns[column]) for column in usual.inputs):
        return _by_header(grid, usual)
    return _output_first(grid, usual, trailing) or usual


def _leading(grid: Grid, is_partial: bool) -> Split:
    """The run of leading columns that needs the fewest repairs, and the longest if several do."""
    last = len(grid.columns) - 1
    widest = Split(range(last), "all the columns but the last")
    repairs = dict(_plausible_runs(grid))
    count = min(repairs, key=lambda count: repairs[count].total)
    if count == last:
        return widest
    name = limits.quoted(grid.columns[count])
    if is_partial and not repairs[last].contradictory and _may_be_a_sample(grid, count, repairs[count]):
        other = f"The table may instead have {count} input{'s' if count > 1 else ''}, with rows missing or mistyped"
        return widest._replace(doubt=f"{name} is read as an input. {other}. If so, choose the inputs.")
    doubt = f"{name} is read as an output. If it is an input, choose the inputs."
    if repairs[count].total:
        return Split(range(count), "no other split needs fewer rows added or corrected", doubt)
    reason = "they take every combination of values, and determine the other columns"
    return Split(range(count), reason, doubt if _lists_true_rows(grid) else "")


def _may_be_a_sample(grid: Grid, count: int, repairs: Repairs) -> bool:
    """Say whether a table that is nearly whole on `count` inputs may as well be some rows of one with a single output.

    It may, unless it only lacks rows, and so few that rows drawn at random would seldom all differ in those inputs.
    """
    if not repairs.total:
        return False
    if repairs.contradictory or _ends_with_output(grid):
        return True
    inputs, rows = 1 << (len(grid.columns) - 1), (1 << count) - repairs.missing
    return math.prod((inputs - drawn * (inputs >> count)) / (inputs - drawn) for drawn in range(rows)) > _BY_CHANCE


def _plausible_runs(grid: Grid) -> Iterator[tuple[int, Repairs]]:
    """All the columns but the last, then the shorter runs that are a few slips from a table, with their repairs.

    A table that lists few of its rows is far from whole under any split, and keeps its one output.
    """
    last = len(grid.columns) - 1
    repairs = _repairs(grid, range(last))
    yield last, repairs
    for count in range(min(last - 1, limits.VARIABLES), 0, -1):
        if not repairs.missing:
            return
        if 2 * _missing(grid, range(count)) >= 1 << count:
            continue
        repairs = _repairs(grid, range(count))
        if repairs.contradictory > max(1, (1 << count) // _ROWS_PER_SLIP):
            return
        is_one_slip = repairs.contradictory <= repairs.missing <= 1
        if not repairs.total or (not _lists_true_rows(grid) and (is_one_slip or not _ends_with_output(grid))):
            yield count, repairs


def _by_header(grid: Grid, usual: Split) -> Split:
    """The header is believed, unless the cells speak against it by more than a slip."""
    inputs = [column for column, name in enumerate(grid.columns) if not _is_output_name(name)]
    name = limits.quoted(next(filter(_is_output_name, grid.columns)))
    repairs = _repairs(grid, inputs)
    if repairs.slips <= 1 or repairs.total <= _repairs(grid, usual.inputs).total:
        return Split(inputs, f"the name {name} marks an output")
    return usual._replace(doubt=f"{name} is read as an input. If it is the output, choose the inputs.")


def _output_first(grid: Grid, usual: Split, trailing: range) -> Split | None:
    """The split with the output first, if only that way no rows disagree, and a slip is no likelier a cause."""
    if len(grid.columns) < 3 or not (before := _repairs(grid, usual.inputs)).contradictory:
        return None
    after = _repairs(grid, trailing)
    if after.contradictory or (after.missing and (before.contradictory == 1 or before.total <= after.total)):
        return None
    name = limits.quoted(grid.columns[0])
    doubt = f"{name} is read as an output, since rows disagree if it is an input. If it is one, choose the inputs."
    is_sure = before.slips > 1 and not after.missing
    return Split(trailing, "only with the output first do no rows disagree", "" if is_sure else doubt)


def _is_output_name(name: str) -> bool:
    return name.lower().rstrip("_") in _OUTPUT_NAMES


def _ends_with_output(grid: Grid) -> bool:
    name = grid.columns[-1]
    return _is_output_name(name) or name.lower().partition("(")[0] == "f"


def _lists_true_rows(grid: Grid) -> bool:
    """Some tables leave their false rows out."""
    return bool(np.all(grid.codes[:, -1] == 1))


def _missing(grid: Grid, inputs: Sequence[int]) -> int:
    if len(inputs) > limits.VARIABLES:
        return 1 << len(inputs)
    return int(np.count_nonzero(~grid.cubes(inputs).covered()))


def _repairs(grid: Grid, inputs: Sequence[int]) -> Repairs:
    """An input's blank cell counts as a missing row. Columns too many to read count as having no contradiction."""
    missing = _missing(grid, inputs) + int(np.count_nonzero(grid.codes[:, inputs] == EMPTY))
    outputs = grid.others(inputs)
    if len(inputs) > limits.VARIABLES or len(outputs) << len(inputs) > limits.FILE_VALUES:
        return Repairs(missing, 0)
    cubes, clashes = grid.cubes(inputs), np.zeros(1 << len(inputs), bool)
    for true, false in map(grid.sides, outputs):
        clashes |= cubes.covered(true) & cubes.covered(false)
    if not clashes.any():
        return Repairs(missing, 0)
    surplus = _distinct(grid.codes) - _distinct(grid.codes[:, inputs])
    return Repairs(missing, max(int(np.count_nonzero(clashes)), surplus))


def _distinct(codes: Codes) -> int:
    """How many different rows there are."""
    return len(set(np.ascontiguousarray(codes).view(f"V{codes.shape[1]}").ravel().tolist()))
