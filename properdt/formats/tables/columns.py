"""Truth tables in columns: the outputs that some columns give, with others as the inputs."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from properdt import limits
from properdt.boolean.names import checked_names
from properdt.errors import InputError, LimitError
from properdt.formats.tables.cells import EMPTY, MINUS_ONE
from properdt.formats.tables.cubes import Cubes
from properdt.formats.tables.grid import Grid, read_grid
from properdt.formats.tables.refusals import ColumnsError, ColumnsLimitError, ContradictionError
from properdt.formats.tables.splits import Split, likeliest_split
from properdt.formats.tables.table import Output, Table, check_shape, listed, position

Inputs = int | Iterable[int | str] | None

_FORMS = {"\t": "tabs", ",": "commas", ";": "semicolons", "|": "bars", " ": "spaces"}


class Choices(NamedTuple):
    """What the caller says about a table. The fields are those of `open_table`."""

    most: int
    inputs: Inputs = None
    output: int | str | None = None
    is_partial: bool = False


def read_columns(lines: Sequence[str], separator: str, choices: Choices) -> Table:
    """The table in these lines. Some line of their sample must be a row under this separator.

    If an output is chosen, a column that is neither that one nor an input is not read.
    """
    grid = read_grid(lines, separator)
    if len(grid.columns) < 2:
        raise InputError(f"Line {grid.lines[0]:,} has one column of values. Give the inputs, then the output.")
    split, outputs = _roles(grid, choices)
    names = [grid.columns[column] for column in split.inputs]
    try:
        contents = _contents(grid, split.inputs, outputs, choices.most)
        variables = checked_names(names if grid.has_header else None, len(names))
    except InputError as error:
        raise _with_columns(error, grid, split) from None
    return Table(
        form=f"truth table with {_FORMS[separator]} between its cells",
        names=variables,
        outputs=tuple(grid.columns[column] for column in outputs),
        contents=contents,
        columns=grid.columns,
        input_columns=tuple(split.inputs),
        notes=(*grid.notes, f"The inputs are {listed(names)}: {split.reason}."),
        warnings=(split.doubt,) if split.doubt else (),
    )


def _with_columns(error: InputError, grid: Grid, split: Split) -> ColumnsError:
    """The same refusal, with what a caller needs to offer other columns."""
    if not isinstance(error, ColumnsError):
        error = (ColumnsLimitError if isinstance(error, LimitError) else ColumnsError)(str(error))
    error.columns, error.inputs = grid.columns, tuple(split.inputs)
    return error


def _roles(grid: Grid, choices: Choices) -> tuple[Split, list[int]]:
    """The input columns and the output columns."""
    inputs, last = choices.inputs, len(grid.columns) - 1
    column = None if choices.output is None else position(choices.output, grid.columns, "column")
    if inputs is not None:
        split = Split(_chosen(grid, inputs), "the columns that you chose")
    else:
        is_partial = choices.is_partial and column in (None, last)
        split = Split(range(last), "") if grid.invalid_cells else likeliest_split(grid, is_partial)
        if column is not None and column in split.inputs:
            split = Split(grid.others([column]), "all the columns but the output that you chose")
    if column is not None and column in split.inputs:
        raise InputError(f"{limits.quoted(grid.columns[column])} is chosen as an input and as the output. Choose one.")
    return split, grid.others(split.inputs) if column is None or inputs is None else [column]


def _chosen(grid: Grid, inputs: int | Iterable[int | str]) -> list[int]:
    if isinstance(inputs, str | bytes):
        raise InputError("Give the inputs as a count, or as a list such as ['a', 'b'].")
    if isinstance(inputs, Iterable):
        chosen = [position(choice, grid.columns, "column") for choice in inputs]
    else:
        chosen = list(range(min(limits.parse_int(inputs, "The number of inputs", 1), len(grid.columns))))
    if len(set(chosen)) < len(chosen):
        raise InputError("A column is chosen twice as an input. Choose each one once.")
    if not 0 < len(chosen) < len(grid.columns):
        raise InputError(f"Choose from 1 to {len(grid.columns) - 1} columns as inputs, so that one is left as output.")
    return sorted(chosen) if isinstance(inputs, set | frozenset) else chosen


def _contents(grid: Grid, inputs: Sequence[int], outputs: list[int], most: int) -> tuple[Output, ...]:
    for cell in grid.invalid_cells:
        if cell.column in (*inputs, *outputs):
            raise ColumnsError(cell.message, lines=(cell.line,))
    for columns in (*([column] for column in (*inputs, *outputs)), inputs):
        _check_one_false(grid, columns)
    check_shape(len(inputs), len(outputs), most)
    is_blank = grid.codes[:, inputs] == EMPTY
    if is_blank.any():
        row, column = divmod(int(is_blank.argmax()), len(inputs))
        line, name = grid.lines[row], limits.quoted(grid.columns[inputs[column]])
        raise ColumnsError(f"Line {line:,} has no value for the input {name}. Write one, or x for both.", lines=(line,))
    cubes = grid.cubes(inputs)
    return tuple(_output(grid, cubes, column) for column in outputs)


def _output(grid: Grid, cubes: Cubes, column: int) -> Output:
    says_true, says_false = grid.sides(column)
    true, false = cubes.covered(says_true), cubes.covered(says_false)
    if np.any(true & false):
        first, second = (grid.lines[row] for row in cubes.clash(says_true, says_false))
        advice = "" if grid.has_header else " If this is one list of values, put it on one line."
        raise ContradictionError(
            f"Lines {first:,} and {second:,} disagree: they give {limits.quoted(grid.columns[column])} different "
            f"values for the same input. Correct or remove one of them, or choose other columns as inputs.{advice}",
            lines=(first, second),
        )
    return Output.of(true, ~(true | false))


def _check_one_false(grid: Grid, columns: Sequence[int]) -> None:
    """Beside 0, a −1 may mean false or a don't-care."""
    codes = grid.codes[:, columns]
    if MINUS_ONE in codes and 0 in codes:
        zero, minus = (grid.lines[int(np.argmax(codes == value)) // len(columns)] for value in (0, MINUS_ONE))
        where = limits.quoted(grid.columns[columns[0]]) if len(columns) == 1 else "the inputs"
        raise ColumnsError(
            f"Line {zero:,} has 0 and line {minus:,} has −1 in {where}. Use one of them for false, and x for either.",
            lines=(zero, minus),
        )
