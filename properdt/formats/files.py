"""Any file that holds a function: tell which form it is, and read it."""

import os
from dataclasses import replace
from pathlib import Path

from properdt import limits
from properdt.boolean.function import BooleanFunction
from properdt.errors import InputError, LimitError
from properdt.formats import cells, unpacking, workbooks
from properdt.formats.columns import Inputs, read_columns
from properdt.formats.pasted import constant_table, is_tabular, pasted_table
from properdt.formats.pla import is_pla, read_pla
from properdt.formats.syntax import TypoError
from properdt.formats.table import Output, Table
from properdt.formats.truth import read_truth
from properdt.formats.typed import interpret

__all__ = ["Table", "open_table", "pasted_table", "read"]

_NO_ROWS = "No table was found in this file: it needs rows of values, such as 0,1,1."


def read(
    path: str | os.PathLike[str], output: int | str = 0, fill: int | None = None, inputs: Inputs = None
) -> BooleanFunction:
    """The function in a truth table, a PLA, a .truth file, or a file of typed text.

    `output` is an index or a name, and `fill` is −1 or +1 for unspecified rows. `inputs` is a count of
    leading columns, or a list of their names or indices.
    """
    try:
        with Path(path).open("rb") as file:
            data = file.read(limits.UPLOAD + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(f"{limits.quoted(Path(path).name)} cannot be opened: {cause}. Check the path.") from None
    return open_table(data, Path(path).name, inputs).function(output, fill)


def open_table(data: bytes, filename: str, inputs: Inputs = None, most: int = limits.VARIABLES) -> Table:
    """Every output of a file with at most `most` inputs, and how it was read.

    >>> table = open_table(b"a,b,f\\n0,x,0\\n1,0,-\\n1,1,1\\n", "and.csv")
    >>> table.names, table.unspecified("f"), table.function(fill=-1).bits()
    (('a', 'b'), 1, '0001')
    """
    unpacking.check_size(len(data))
    data, most = unpacking.gunzipped(data), min(most, limits.VARIABLES)
    if workbooks.is_workbook(data):
        lines, note = workbooks.sheet_lines(data)
        table = read_columns(lines, "\t", inputs, most)
        return replace(table, form="truth table in an Excel workbook", notes=(note, *table.notes))
    suffix = filename.lower().removesuffix(".gz").rpartition(".")[2]
    table = _text_table(cells.lines_of(unpacking.decoded(data)), suffix, inputs, most)
    if inputs is not None and not table.columns:
        raise InputError(f"This file fixes its own inputs, since it is read as: {table.form}. Leave `inputs` out.")
    return table


def _text_table(lines: list[str], suffix: str, inputs: Inputs, most: int) -> Table:
    """The contents decide, except that only its name tells a .truth file from a typed table."""
    sample = cells.sample(lines)
    if is_pla(sample) or (sample and suffix == "pla"):
        return read_pla(lines, most)
    if suffix == "truth":
        return read_truth(lines, most)
    separator = cells.separator_of(sample)
    if separator and (suffix in ("csv", "tsv", "md") or is_tabular(sample, separator)):
        return read_columns(lines, separator, inputs, most)
    return constant_table(sample) or _typed_table(lines, most)


def _typed_table(lines: list[str], most: int) -> Table:
    text = "\n".join("" if line.lstrip().startswith("#") else line for line in lines).rstrip()
    if not text:
        raise InputError("This file is empty, or has only comments. Choose one that holds a table or a formula.")
    if len(text) > limits.TEXT:
        raise LimitError(f"{_NO_ROWS} Typed text can have at most {limits.TEXT:,} characters.")
    try:
        reading = interpret(text, most=most)
    except TypoError as error:
        raise TypoError(f"{_NO_ROWS} Nor is it a formula or a tree. {error}") from None
    f = reading.function
    notes = [f"It reads as {limits.quoted(reading.echo)}."]
    notes += ["The values start at the all-false input, and x1 changes slowest."] * (reading.form == "table")
    return Table(f"typed {reading.form}", f.names, ("f",), (Output.of(f.values > 0),), notes=tuple(notes))
