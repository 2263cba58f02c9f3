"""Truth tables in columns: which of them are the inputs, and what the others say."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence

import numpy as np

from properdt import limits
from properdt.boolean.names import checked_names
from properdt.errors import InputError
from properdt.formats.cells import EMPTY, MINUS_ONE
from properdt.formats.cubes import BOTH, Codes, Cubes
from properdt.formats.grid import Grid, read_grid
from properdt.formats.table import Output, Table, check_shape, listed, position

Inputs = int | Iterable[int | str] | None

_FORMS = {"\t": "tabs", ",": "commas", ";": "semicolons", "|": "bars", " ": "spaces"}


class _Contradiction(InputError):
    """Two rows give the same input different outputs."""


def read_columns(lines: Sequence[str], separator: str, inputs: Inputs, most: int) -> Table:
    """The table in these lines. Some line of their sample must be a row under this separator."""
    grid = read_grid(lines, separator)
    if len(grid.columns) < 2:
        raise InputError(f"Line {grid.lines[0]:,} has one column of values. Give the inputs, then the output.")
    for column in range(len(grid.columns)):
        _check_one_false(grid, [column])
    chosen, contents, reason = _split(grid, inputs, most)
    _check_one_false(grid, chosen)
    names = [grid.columns[column] for column in chosen]
    outputs = tuple(name for column, name in enumerate(grid.columns) if column not in chosen)
    return Table(
        form=f"truth table with {_FORMS[separator]} between its cells",
        names=checked_names(names if grid.has_header else None, len(chosen)),
        outputs=outputs,
        contents=contents,
        columns=grid.columns,
        notes=(*grid.notes, f"The inputs are {listed(names)}: {reason}.", *_doubts(names, inputs)),
    )


def _doubts(names: list[str], inputs: Inputs) -> list[str]:
    """Some tables put the output first."""
    doubtful = [name for name in names if name.lower() in ("target", "output", "label", "class") and inputs is None]
    return [f"{limits.quoted(name)} is read as an input. If it is not, choose the inputs." for name in doubtful]


def _split(grid: Grid, inputs: Inputs, most: int) -> tuple[list[int], tuple[Output, ...], str]:
    """The input columns, the outputs that they give, and why these columns."""
    last = len(grid.columns) - 1
    if inputs is not None:
        chosen, reason = _chosen(grid, inputs), "the columns that you chose"
    elif grid.divide:
        chosen, reason = list(range(grid.divide)), "the columns before the divider"
    else:
        chosen, reason = list(range(last)), "all the columns but the last"
        if 0 < (count := _covering(grid)) < last:
            try:
                reason_for_run = "they take every combination of values, and determine the other columns"
                return chosen[:count], _contents(grid, chosen[:count], most), reason_for_run
            except _Contradiction:
                pass
    return chosen, _contents(grid, chosen, most), reason


def _chosen(grid: Grid, inputs: int | Iterable[int | str]) -> list[int]:
    if isinstance(inputs, str):
        raise InputError("Give the inputs as a count, or as a list such as ['a', 'b'].")
    if isinstance(inputs, Iterable):
        chosen = [position(choice, grid.columns, "column") for choice in inputs]
    else:
        chosen = list(range(min(limits.whole(inputs, "The number of inputs", 1), len(grid.columns))))
    if len(set(chosen)) < len(chosen):
        raise InputError("A column is chosen twice as an input. Choose each one once.")
    if not 0 < len(chosen) < len(grid.columns):
        raise InputError(f"Choose from 1 to {len(grid.columns) - 1} columns as inputs, so that one is left as output.")
    return chosen


def _covering(grid: Grid) -> int:
    """The length of the longest leading run of columns in which every combination of values occurs."""

    def falls_short(count: int) -> bool:
        codes = grid.codes[:, :count]
        is_too_few = len(codes) < 1 << count and BOTH not in codes
        return is_too_few or EMPTY in codes or not _cubes(codes).covered().all()

    longest = min(len(grid.columns) - 1, limits.VARIABLES)
    return bisect_left(range(1, longest), True, key=falls_short) if falls_short(longest) else longest


def _cubes(codes: Codes) -> Cubes:
    return Cubes(codes * (codes != MINUS_ONE))


def _contents(grid: Grid, chosen: list[int], most: int) -> tuple[Output, ...]:
    check_shape(len(chosen), len(grid.columns) - len(chosen), most)
    codes = grid.codes[:, chosen]
    if EMPTY in codes:
        row, column = divmod(int(np.argmax(codes == EMPTY)), len(chosen))
        name = limits.quoted(grid.columns[chosen[column]])
        raise InputError(f"Line {grid.lines[row]:,} has no value for the input {name}. Write one, or x for both.")
    cubes = _cubes(codes)
    return tuple(_output(grid, cubes, column) for column in range(len(grid.columns)) if column not in chosen)


def _output(grid: Grid, cubes: Cubes, column: int) -> Output:
    codes = grid.codes[:, column]
    says_true, says_false = codes == 1, (codes == 0) | (codes == MINUS_ONE)
    true, false = cubes.covered(says_true), cubes.covered(says_false)
    if np.any(true & false):
        first, second = (grid.lines[row] for row in cubes.clash(says_true, says_false))
        advice = (
            " If the output is not last, choose the inputs."
            if grid.has_header
            else " If this is one list of values, put it on one line."
        )
        raise _Contradiction(
            f"Lines {first:,} and {second:,} disagree: they give {limits.quoted(grid.columns[column])} different "
            f"values for the same input. Correct or remove one of them.{advice}"
        )
    return Output.of(true, ~(true | false))


def _check_one_false(grid: Grid, columns: list[int]) -> None:
    """Beside 0, a −1 may mean false or a don't-care."""
    codes = grid.codes[:, columns]
    if MINUS_ONE in codes and 0 in codes:
        zero, minus = (grid.lines[int(np.argmax(codes == value)) // len(columns)] for value in (0, MINUS_ONE))
        where = limits.quoted(grid.columns[columns[0]]) if len(columns) == 1 else "the inputs"
        raise InputError(
            f"Line {zero:,} has 0 and line {minus:,} has −1 in {where}. Use one of them for false, and x for either."
        )
