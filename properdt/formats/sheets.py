"""Rows as CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Iterable, Sequence
from fractions import Fraction

# A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first.
FORMULA_STARTS = ("=", "+", "-", "@", "'")


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Fractions are written as decimals, since a spreadsheet reads 3/16 as a date.

    >>> print(csv_text(["=a", "b"], [[Fraction(3, 16), None]]), end="")
    '=a,b
    0.1875,
    """
    return csv_lines(map(_cell, row) for row in (header, *rows))


def csv_lines(rows: Iterable[Iterable[object]]) -> str:
    """The cells as they are, with a line for each row."""
    file = io.StringIO()
    csv.writer(file, lineterminator="\n").writerows(rows)
    return file.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 else float(value)
    if isinstance(value, str) and value.startswith(FORMULA_STARTS):
        return "'" + value
    return value
