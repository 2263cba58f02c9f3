"""Tell a truth table or a PLA from the other texts that run over several lines."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from properdt import limits
from properdt.formats.scikit import is_export_text
from properdt.formats.tables import cells, latex, markup
from properdt.formats.tables.cells import Line
from properdt.formats.tables.columns import Choices, read_columns
from properdt.formats.tables.pla import is_pla, read_pla
from properdt.formats.tables.table import Output, Table

# The one output of a table that ProperDT writes.
OUTPUT = "output"


def pasted_table(text: str, most: int = limits.VARIABLES) -> Table | None:
    """The truth table or PLA in `text`, or None if it is anything else.

    >>> pasted_table("a f\\n1 0\\n0 1").function().bits(), pasted_table("a and\\nb")
    ('10', None)
    """
    if not re.search(r"[\r\n]|\\begin", text.strip()) or len(text) > limits.TEXT or is_export_text(text):
        return None
    table = table_in(cells.lines_of(text.replace("\ufeff", "")), Choices(min(most, limits.VARIABLES)))
    if table and len(table.outputs) > 1 and _has_shape_of_map(text):
        warning = "This was read as rows of inputs and outputs. If it is a Karnaugh map, list its minterms: m(1, 3)."
        return replace(table, warnings=(*table.warnings, warning))
    return table


def _has_shape_of_map(text: str) -> bool:
    """Whether the text is two or four rows of four bits, as a Karnaugh map without its labels is."""
    rows = [re.sub(r"[\s,;|]", "", line) for line in text.strip().splitlines()]
    return len(rows) in (2, 4) and all(re.fullmatch("[01]{4}", row) for row in rows)


def table_in(lines: list[str], choices: Choices, is_expected: bool = False) -> Table | None:
    """The truth table or PLA in these lines, or None. If a table `is_expected`, one row of values is enough."""
    if is_pla(cells.sample(lines)):
        return read_pla(lines, choices.most)
    is_latex = latex.has_tabular(lines)
    rows = latex.tabular_rows(lines) if is_latex else markup.plain_rows(lines)
    sample = cells.sample(rows)
    separator = cells.separator_of(sample)
    if separator and (is_expected or is_latex or _is_tabular(sample, separator)):
        table = read_columns(rows, separator, choices)
        return replace(table, form="truth table in LaTeX") if is_latex else table
    return _constant_table(sample)


def _is_tabular(sample: Sequence[Line], separator: str) -> bool:
    """Whether these lines are rows. A tree, a formula or a list may have such lines, but ends otherwise."""
    rows = [cells.row_cells(line, separator) for line in sample]
    start = next(index for index, row in enumerate(rows) if cells.is_row(row))
    clean = sum(cells.is_row(row) and cells.are_values(row) for row in rows[start:])
    is_open = any(line.text.count("(") > line.text.count(")") for line in sample[:1])
    ends_as_typed = re.search(r"[)\]<>=≥≤&]", sample[-1].text.partition(" #")[0])
    is_wrapped_list = (
        start == 0 and sample[0].text.rstrip().endswith(",") and not sample[-1].text.rstrip().endswith(",")
    )
    is_typed = ends_as_typed or is_wrapped_list or (is_open and 2 * clean < len(rows))
    has_words = separator in "\t,;" and 0 < start < len(rows) - 1 and all(map(cells.is_row, rows[start:]))
    return len(rows) > 1 and (2 * clean >= len(rows) - start or has_words) and not is_typed


def _constant_table(sample: Sequence[Line]) -> Table | None:
    """A table with no inputs has one column and one row."""
    if len(sample) != 2 or sample[0].text.strip() not in (OUTPUT, "f"):
        return None
    value = cells.code(sample[1].text)
    if value not in (0, 1, cells.MINUS_ONE):
        return None
    return Table("truth table", (), (sample[0].text.strip(),), (Output.of(np.array([value == 1])),))
