"""Tell a truth table or a PLA from the other texts that run over several lines."""

import re
from collections.abc import Sequence

import numpy as np

from properdt import limits
from properdt.formats import cells
from properdt.formats.cells import Line
from properdt.formats.columns import read_columns
from properdt.formats.pla import is_pla, read_pla
from properdt.formats.syntax import check_text
from properdt.formats.table import Output, Table

# The one output of a table that ProperDT writes.
OUTPUT = "output"


def pasted_table(text: str, most: int = limits.VARIABLES) -> Table | None:
    """The truth table or PLA in `text`, or None if it is anything else.

    >>> pasted_table("a f\\n1 0\\n0 1").function().bits(), pasted_table("a and\\nb")
    ('10', None)
    """
    if "\n" not in text.strip() and "\r" not in text.strip():
        return None
    check_text(text)
    lines = cells.lines_of(text.replace("\ufeff", ""))
    sample, most = cells.sample(lines), min(most, limits.VARIABLES)
    if is_pla(sample):
        return read_pla(lines, most)
    separator = cells.separator_of(sample)
    if separator and is_tabular(sample, separator):
        return read_columns(lines, separator, None, most)
    return constant_table(sample)


def is_tabular(sample: Sequence[Line], separator: str) -> bool:
    """Whether these lines are rows. A tree, a formula or a list may have such lines, but ends otherwise."""
    rows = [cells.row_cells(line, separator) for line in sample]
    start = next(index for index, row in enumerate(rows) if cells.is_row(row))
    clean = sum(cells.is_row(row) and cells.OTHER not in map(cells.code, row[:50]) for row in rows[start:])
    is_open = any(line.text.count("(") > line.text.count(")") for line in sample[:1])
    ends_as_typed = re.search(r"[)\]<>=≥≤&]", sample[-1].text.partition(" #")[0])
    is_wrapped_list = (
        start == 0 and sample[0].text.rstrip().endswith(",") and not sample[-1].text.rstrip().endswith(",")
    )
    is_typed = ends_as_typed or is_wrapped_list or (is_open and 2 * clean < len(rows))
    return len(rows) > 1 and 2 * clean >= len(rows) - start and not is_typed


def constant_table(sample: Sequence[Line]) -> Table | None:
    """A table with no inputs has one column and one row."""
    if len(sample) != 2 or sample[0].text.strip() not in (OUTPUT, "f"):
        return None
    value = cells.code(sample[1].text)
    if value not in (0, 1, cells.MINUS_ONE):
        return None
    return Table("truth table", (), (sample[0].text.strip(),), (Output.of(np.array([value == 1])),))
