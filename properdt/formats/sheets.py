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
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(_cell, header))
    writer.writerows(map(_cell, row) for row in rows)
    return file.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 else float(value)
    if isinstance(value, str) and value.startswith(FORMULA_STARTS):
        return "'" + value
    return value
