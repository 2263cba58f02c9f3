"""A table's text as a matrix of values, with a name for each column."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from properdt import limits
from properdt.boolean.names import Names
from properdt.errors import InputError, LimitError
from properdt.formats import cells, headers
from properdt.formats.cells import ABSENT, EMPTY, NUMBER, OTHER, Line
from properdt.formats.cubes import Codes

_COLUMNS = 2 * (limits.VARIABLES + limits.OUTPUTS)
_ROW_LABELS = ("", "#", "row", "index", "id", "no", "no.", "nr", "unnamed: 0")


@dataclass(frozen=True)
class Grid:
    """`lines` has each row's line number, and `divide` the count of columns before a bar or an empty column."""

    codes: Codes
    lines: list[int]
    columns: Names
    has_header: bool
    divide: int | None
    notes: tuple[str, ...]


def read_grid(lines: Sequence[str], separator: str) -> Grid:
    """Some line of the sample must be a row under this separator."""
    top = headers.top_of(lines, separator)
    body = _Body(lines, separator, top)
    header = body.header
    codes, is_blank = body.codes, ((body.codes == EMPTY) | (body.codes == ABSENT)).all(axis=0)
    kept = np.flatnonzero(~is_blank).tolist()
    is_numbered = body.is_numbered(kept)
    named = _named(header, kept, is_numbered, codes.shape[1]) if top.header else dict.fromkeys(kept, "")
    if named is None:
        raise _misfit(top, len(cells.filled(header)), len(kept))
    if is_numbered:
        named.pop(kept[0], None)
    columns = tuple(name or f"column {place}" for place, name in enumerate(named.values(), 1))
    body.check(dict(zip(named, columns, strict=True)))
    notes = [f"Line {top.header.number:,} names the columns." if top.header else "No line names the columns."]
    notes += [f"Skipped the title {limits.quoted(line.text.strip(' ,;'))}." for line in top.titles[:1]]
    notes += ["The first column numbers the rows, and is ignored."] * is_numbered
    divide = _divide(list(named)) or _header_divide(header, len(named))
    return Grid(codes[:, list(named)], body.numbers, columns, bool(top.header), divide, tuple(notes))


class _Body:
    """Every cell below the header as a code, blank columns and row numbers included."""

    def __init__(self, lines: Sequence[str], separator: str, top: headers.Top) -> None:
        self._lines, self._separator = lines, separator
        first = cells.row_cells(top.first, separator)
        self.header = _header_cells(top.header, separator, first) if top.header else []
        self._groups: list[str] = []
        if any(map(headers.bit_names, self.header)):
            is_packed = any(cells.BITS.fullmatch(cell.strip()) for cell in first)
            self._groups = self.header if is_packed else []
            self.header = headers.ungrouped(self.header, is_packed)
        self._first = top.first.number
        self.numbers: list[int] = []
        self._labels: list[str] = []
        self.codes = self._coded(top)

    def _cells(self, line: Line) -> list[str]:
        row = cells.row_cells(line, self._separator)
        return headers.unpacked(row, self._groups, line.number) if self._groups else row

    def _coded(self, top: headers.Top) -> Codes:
        first = self._cells(top.first)
        width, lead = min(len(first), _COLUMNS), next((at for at, cell in enumerate(first) if cells.filled([cell])), 0)
        if cells.filled(first[width:]) or width * len(self._lines) > 2 * limits.UPLOAD:
            raise LimitError(f"Line {self._first:,} has {len(first):,} cells, which is too many. Use fewer columns.")
        code: Callable[[str], int] = cells.Codebook().__getitem__
        repeated = top.header.text if top.header and not cells.is_row(self.header) else None
        matrix = bytearray()
        for line in cells.content(self._lines, self._first - 1):
            if line.text == repeated:
                continue
            row = self._cells(line)
            if len(row) > width and cells.filled(row[width:]):
                raise self._uneven(line.number)
            coded = bytes(map(code, row[:width]))
            matrix += coded.ljust(width, bytes([ABSENT]))
            self.numbers.append(line.number)
            self._labels += row[lead : lead + 1]
            if OTHER in coded or coded.count(NUMBER) > 1:
                break  # `check` will refuse this line.
        return np.frombuffer(matrix, np.uint8).reshape(-1, width)

    def is_numbered(self, kept: list[int]) -> bool:
        """Whether the first column counts the rows. A column of values with a stray 2 repeats itself."""
        if len(kept) < 3:
            return False
        rows, distinct = len(self.numbers), len(set(self._labels))
        if NUMBER in self.codes[:, kept[0]]:
            is_count = all(re.fullmatch(r"\s*[0-9]+(?:\.0*)?\s*", label) for label in self._labels[:-1][:1000])
            return is_count and (distinct == rows or distinct > max(3, rows // 4))
        is_unnamed = len(cells.filled(self.header)) == len(kept) - 1
        is_labelled = any(cell.strip().lower() in _ROW_LABELS for cell in self.header[kept[0] : kept[0] + 1])
        return distinct == rows and (is_unnamed or is_labelled)

    def check(self, columns: dict[int, str]) -> None:
        """Refuse the first cell that is not a value."""
        places = list(columns)
        wrong = self.codes >= ABSENT
        wrong[:, [place for place in range(wrong.shape[1]) if place not in columns]] = False
        wrong |= self.codes == OTHER
        if not wrong.any():
            return
        row, place = divmod(int(wrong.argmax()), wrong.shape[1])
        number = self.numbers[row]
        if self.codes[row, place] == ABSENT:
            raise self._uneven(number)
        cell = self._cells(Line(number, self._lines[number - 1]))[place].strip()
        where = f"column {limits.quoted(columns[place])}" if place in places and self.header else f"cell {place + 1}"
        raise InputError(
            f"Line {number:,} has {limits.quoted(cell)} in {where}. Write 0 or 1, −1 or +1, true or false, "
            "or x for either. If the line is a remark, start it with #."
        )

    def _uneven(self, number: int) -> InputError:
        found, first = (len(cells.filled(self._cells(Line(at, self._lines[at - 1])))) for at in (number, self._first))
        return InputError(
            f"Line {number:,} does not line up with line {self._first:,}: they fill {found:,} and {first:,} cells. "
            "Give every row the same columns. If the line is a remark, start it with #."
        )


def _header_cells(header: Line, separator: str, first: list[str]) -> list[str]:
    """Where columns are lined up with spaces, two or more of them may part names that hold one."""
    names = cells.split(header, separator)
    if separator == " " and len(names) > len(first):
        wide = re.split(r"\s{2,}|\t", header.text.replace("|", "  |  ").strip())
        names = wide if len(first) - 1 <= len(wide) <= len(first) and len(wide) > 1 else names
    if cells.filled(names[_COLUMNS:]):
        raise LimitError(f"Line {header.number:,} has {len(names):,} cells, which is too many. Use fewer columns.")
    return names[:_COLUMNS]


def _named(header: list[str], kept: list[int], is_numbered: bool, width: int) -> dict[int, str] | None:
    """Each column's name by its place, or None if the header does not fit. A named column may be empty."""
    names = {place: headers.name_in(cell) for place, cell in enumerate(header) if cells.filled([cell])}
    for places in (kept, kept[is_numbered:]):
        if len(names) == len(places):
            return dict(zip(places, names.values(), strict=True))
    if max(kept) < len(header) and max(names, default=0) < width and "|" not in header:
        return {place: names.get(place, "") for place in sorted({*kept, *names})}
    return None


def _misfit(top: headers.Top, names: int, columns: int) -> InputError:
    assert top.header
    return InputError(
        f"Line {top.header.number:,} has {names} names, but the rows from line {top.first.number:,} have {columns} "
        "columns. Give each column one name, in double quotes if it holds a space or a separator. "
        "If the line is a title, start it with #."
    )


def _divide(places: list[int]) -> int | None:
    """The count of columns before the gap, if there is just one."""
    gaps = [count for count in range(1, len(places)) if places[count] > places[count - 1] + 1]
    return gaps[0] if len(gaps) == 1 else None


def _header_divide(header: list[str], columns: int) -> int | None:
    """A bar may stand in the header alone."""
    if header.count("|") != 1:
        return None
    divide = columns - len(cells.filled(header[header.index("|") :]))
    return divide if 0 < divide < columns else None
