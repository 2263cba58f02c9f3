"""The lines of a table: which ones count, how they split into cells, and what a cell means."""

import csv
import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from properdt import limits
from properdt.errors import InputError, LimitError
from properdt.formats.tables.cubes import BOTH

# What a cell can be, after 0, 1 and BOTH. Those from NUMBER on are not values.
MINUS_ONE, EMPTY, ABSENT, NUMBER, OTHER = range(BOTH + 1, BOTH + 6)
SEPARATORS = ("\t", ",", ";", "|", " ")
COLUMNS = 2 * (limits.VARIABLES + limits.OUTPUTS)
# Stands between rows that are split together.
LINE_END = "\0"
BITS = re.compile(r"[01xX*-]{2,}")

_WORDS = {
    **dict.fromkeys(("f", "false", "n", "no", "falsch", "faux", "falso", "⊥"), 0),
    **dict.fromkeys(("t", "true", "y", "yes", "wahr", "vrai", "verdadero", "⊤"), 1),
    **dict.fromkeys(("x", "-", "–", "—", "−", "*"), BOTH),
    **dict.fromkeys(("", "|"), EMPTY),
}
_NUMBER = re.compile(r"[+-]?[0-9]{1,20}(?:[.,][0-9]{0,20})?(?:e[+-]?[0-9]{1,3})?")
_COUNT = re.compile(r"(?:[0-9]{2,20}|[2-9])(?:[.,]0*)?")
_RULE = "-=~+|:,;_`\"'─━═┼╪╬├┤┌┐└┘┬┴╞╡╒╕╘╛╤╧ \t\xa0"
_COMMENT = re.compile(r'[ \t"]*+#(?!N/A|NAME\?|[A-Z/0]{3,6}!)')
_SAMPLE = 200


class Line(NamedTuple):
    number: int
    text: str


def lines_of(text: str) -> list[str]:
    """The lines, whichever way they end."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > limits.LINES:
        raise LimitError(f"This file has more than {limits.LINES:,} lines. Remove blank and repeated rows.")
    return text.split("\n")


def content(lines: Sequence[str], start: int, count: int) -> list[int]:
    """The numbers of the `count` lines after the first `start`, without blanks, rules and comments."""
    return [
        number
        for number, text in enumerate(lines[start : start + count], start + 1)
        if text.strip(_RULE) and not ("#" in text and is_comment(text))
    ]


def first_lines(lines: Sequence[str], count: int) -> list[Line]:
    """The first `count` lines that hold something."""
    numbers = (number for start in range(0, len(lines), count) for number in content(lines, start, count))
    return [Line(number, lines[number - 1]) for number in islice(numbers, count)]


def sample(lines: Sequence[str]) -> list[Line]:
    """Enough of the first lines to tell what a text is, each cut to a length that is quick to split."""
    return [Line(number, text[:5000]) for number, text in first_lines(lines, _SAMPLE)]


def is_comment(text: str) -> bool:
    """A spreadsheet's #N/A or #REF! is a cell."""
    return bool(_COMMENT.match(text))


def split(line: Line, separator: str) -> list[str]:
    """A line's cells, without their quotes. Among spaces, a bar is a cell."""
    text = line.text
    if len(text) > limits.TEXT:
        raise LimitError(f"Line {line.number:,} is too long for a table. Put each row on a line of its own.")
    if separator == " ":
        if '"' in text:
            return [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\||[^\s|]+)', text)]
        return text.replace("|", " | ").split()
    if '"' not in text:
        return text.split(separator)
    try:
        return next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        raise InputError(f"Line {line.number:,} cannot be split into cells. Check its quotation marks.") from None


def row_cells(line: Line, separator: str) -> list[str]:
    """The cells of a row of values, which a comment may follow."""
    values, _, rest = line.text.partition(" #")
    return split(Line(line.number, values) if rest and is_comment(f"#{rest}") else line, separator)


def _bare(cell: str) -> str:
    word = cell.strip()
    if len(word) > 1 and word[0] == word[-1] == '"':
        word = word[1:-1].strip()
    return word.removeprefix("'").lower()


def code(cell: str) -> int:
    """What a cell means.

    >>> [code(cell) for cell in ("No", " 1.0", "x", "−1", "7")] == [0, 1, BOTH, MINUS_ONE, NUMBER]
    True
    """
    word = _bare(cell)
    if word in _WORDS:
        return _WORDS[word]
    word = word.replace("−", "-").replace("–", "-")
    if BITS.fullmatch(word) and word != "-1":
        return NUMBER
    if _NUMBER.fullmatch(word):
        return {0.0: 0, 1.0: 1, -1.0: MINUS_ONE}.get(float(word.replace(",", ".")), NUMBER)
    return OTHER


class Codebook(dict[str, int]):
    """`code` for the cells of rows, where a NUMBER must be whole. It remembers all but those."""

    def __missing__(self, cell: str) -> int:
        if (cell.isdecimal() and len(cell) > 1) or _COUNT.fullmatch(_bare(cell)):
            return NUMBER
        meaning = code(cell)
        return self.setdefault(cell, OTHER if meaning == NUMBER else meaning)


def filled(cells: Sequence[str]) -> list[str]:
    return [cell.strip() for cell in cells if cell.strip() not in ("", "|")]


def is_row(cells: Sequence[str]) -> bool:
    """Whether these are several cells, and mostly values or numbers."""
    codes = [code(cell) for cell in filled(cells[:50])]
    return len(codes) > 1 and 2 * codes.count(OTHER) < len(codes)


def are_values(cells: Sequence[str]) -> bool:
    """Whether these are all values or numbers. Side by side, x and y are names."""
    return OTHER not in map(code, cells[:50]) and not {"x", "y"} <= set(filled(cells[:50]))


def separator_of(lines: Sequence[Line]) -> str | None:
    """The separator that finds the most values in these lines, or None if none makes a row of any."""

    def values(separator: str) -> int:
        rows = filter(is_row, (row_cells(line, separator) for line in lines))
        return sum(code(cell) != OTHER for row in rows for cell in filled(row[:50]))

    counts = {separator: values(separator) for separator in SEPARATORS}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] else None
