"""Any file that holds a function: tell which form it is, and read it."""

import os
import warnings
from contextlib import suppress
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import IO

from properdt import limits
from properdt.boolean.function import BooleanFunction
from properdt.boolean.tree import Tree
from properdt.errors import InputError, LimitError
from properdt.formats.files import unpacking, workbooks
from properdt.formats.files.truth import read_truth
from properdt.formats.scikit import is_export_text, read_export_text
from properdt.formats.tables import cells, markup
from properdt.formats.tables.columns import Choices, Inputs, read_columns
from properdt.formats.tables.pasted import table_in
from properdt.formats.tables.pla import is_pla, read_pla
from properdt.formats.tables.table import Output, Table
from properdt.formats.typed.forms import interpret
from properdt.formats.typed.syntax import TypoError

Source = str | os.PathLike[str] | IO[str] | IO[bytes]

_NO_ROWS = "No table was found in this file: it needs rows of values, such as 0,1,1."


def read(path: Source, output: int | str = 0, fill: int | None = None, inputs: Inputs = None) -> BooleanFunction:
    """The function in a truth table, a PLA, a .truth file, or a file of typed text.

    `path` may also be an open file, such as a StringIO. `output` is a name, or an index among the outputs.
    `fill` is −1 or +1 for unspecified rows. `inputs` is a count of leading columns, or a list of their
    names or indices. A guess that could be wrong gives a warning.
    """
    data, filename = _contents(path)
    name = output if isinstance(output, str) else None
    is_partial = fill is not None and (name is not None or (isinstance(output, Integral) and output == 0))
    table = open_table(data, filename, inputs, limits.VARIABLES, name, is_partial=is_partial)
    f = table.function(output, fill)
    for warning in table.warnings:
        warnings.warn(warning, stacklevel=2)
    return f


def _contents(source: Source) -> tuple[bytes, str]:
    """What a file holds, up to just past the limit, and its name."""
    if isinstance(source, str) and "\n" in source:
        raise InputError("read takes a path or an open file, and this is a text of several lines. Pass it to parse.")
    if not isinstance(source, str | os.PathLike) and not callable(getattr(source, "read", None)):
        raise InputError(
            f"read takes a path or an open file, not a value of type {type(source).__name__}. "
            "Wrap bytes in io.BytesIO, and a data frame in io.StringIO(frame.to_csv(index=False))."
        )
    name = Path(os.fsdecode(source) if isinstance(source, str | os.PathLike) else str(getattr(source, "name", ""))).name
    try:
        if isinstance(source, str | os.PathLike):
            with Path(os.fsdecode(source)).open("rb") as file:
                return file.read(limits.UPLOAD + 1), name
        data = source.read(limits.UPLOAD + 1)
    except UnicodeDecodeError:
        raise InputError("This file is not text in the encoding that it was opened with. Pass its path.") from None
    except (OSError, ValueError, EOFError) as error:
        what, cause = limits.quoted(name) if name else "The file", getattr(error, "strerror", None) or error
        advice = "Check the path." if isinstance(source, str | os.PathLike) else "Pass a file that is open for reading."
        raise InputError(f"{what} cannot be opened: {str(cause).rstrip('.')}. {advice}") from None
    return data.encode(errors="replace") if isinstance(data, str) else data, name


def open_table(
    data: bytes,
    filename: str,
    inputs: Inputs = None,
    most: int = limits.VARIABLES,
    output: int | str | None = None,
    *,
    is_partial: bool = False,
) -> Table:
    """Every output of a file with at most `most` inputs, and how it was read.

    In a table of columns, `output` is the name or index of a column that must be an output. With `inputs`
    too, no other column is read. `is_partial` says that rows may be left out on purpose, which favours one output.

    >>> table = open_table(b"a,b,f\\n0,x,0\\n1,0,-\\n1,1,1\\n", "and.csv")
    >>> table.names, table.unspecified("f"), table.function(fill=-1).bits()
    (('a', 'b'), 1, '0001')
    """
    if not isinstance(data, bytes | bytearray):
        raise InputError(f"open_table takes a file's bytes, not a value of type {type(data).__name__}.")
    unpacking.check_size(len(data))
    data, choices = unpacking.gunzipped(data), Choices(min(most, limits.VARIABLES), inputs, output, is_partial)
    if workbooks.is_workbook(data):
        lines, note = workbooks.sheet_lines(data)
        table = read_columns(markup.plain_rows(lines), "\t", choices)
        return replace(table, form="truth table in an Excel workbook", notes=(note, *table.notes))
    suffix = str(filename).lower().removesuffix(".gz").rpartition(".")[2]
    text, is_unicode = unpacking.decoded(data)
    table = _text_table(cells.lines_of(text), suffix, choices)
    if inputs is not None and not table.columns:
        raise InputError(f"This file fixes its own inputs, since it is read as: {table.form}. Leave `inputs` out.")
    if not is_unicode and (doubtful := [name for name in (*table.names, *table.outputs) if not name.isascii()]):
        warning = (
            "This file is not in UTF-8, so it was read as Windows-1252. "
            f"If {limits.quoted(doubtful[0])} is not the name you wrote, save the file as UTF-8."
        )
        return replace(table, warnings=(*table.warnings, warning))
    return table


def _text_table(lines: list[str], suffix: str, choices: Choices) -> Table:
    """The contents decide, except that only its name tells a .truth file from a typed table."""
    sample = cells.sample(lines)
    if is_pla(sample) or (sample and suffix == "pla"):
        return read_pla(lines, choices.most)
    if suffix == "truth":
        return read_truth(lines, choices.most)
    return table_in(lines, choices, suffix in ("csv", "tsv", "md")) or _typed_table(lines, choices.most)


def tree_in(data: bytes) -> Tree | None:
    """Give the tree in a file that holds a tree's text or scikit-learn's, and None for any other file."""
    try:
        text, _ = unpacking.decoded(unpacking.gunzipped(data))
    except InputError:
        return None
    if is_export_text(text):
        return read_export_text(text)
    if len(text) <= limits.TEXT and "(" in text:
        with suppress(InputError):
            return interpret(_without_comments(cells.lines_of(text)), most=0, widest=limits.WIDE_VARIABLES).tree
    return None


def _without_comments(lines: list[str]) -> str:
    return "\n".join("" if line.lstrip().startswith("#") else line for line in lines).rstrip()


def _typed_table(lines: list[str], most: int) -> Table:
    text = _without_comments(lines)
    if not text:
        raise InputError("This file is empty, or has only comments. Choose one that holds a table or a formula.")
    if len(text) > limits.TEXT:
        raise LimitError(f"{_NO_ROWS} Typed text can have at most {limits.TEXT:,} characters.")
    try:
        reading = interpret(text, most=most, fill=-1)
    except TypoError as error:
        raise TypoError(f"{_NO_ROWS} Nor is it a formula or a tree. {error}") from None
    f = reading.function
    notes = [f"It reads as {limits.quoted(reading.echo)}."]
    if reading.form == "table":
        notes.append("The values start at the all-false input, and x1 changes slowest.")
    if_true = interpret(text, most=most, fill=1).function if reading.form == "minterms" else f
    output = Output.of(f.values > 0, f.values != if_true.values)
    return Table(f"typed {reading.form}", f.names, ("f",), (output,), notes=tuple(notes), warnings=reading.warnings)
