"""A table's text as a matrix of values, with a name for each column."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from properdt import limits
from properdt.boolean.names import Names
from properdt.errors import InputError
from properdt.formats.tables import cells, headers
from properdt.formats.tables.cells import ABSENT, MINUS_ONE, NUMBER, OTHER
from properdt.formats.tables.cubes import BOTH, Codes, Cubes
from properdt.formats.tables.rows import Rows
from properdt.formats.tables.table import Flags, output_names

_ROW_LABELS = ("", "#", "row", "index", "id", "no", "no.", "nr", "unnamed: 0")


class InvalidCell(NamedTuple):
    """A column's first cell that is not a value."""

    line: int
    column: int
    message: str


@dataclass(frozen=True)
class Grid:
    """`lines` has each row's line number, and `divide` the count of columns before a bar or an empty column.

    A column that has one of the `invalid_cells` cannot be used.
    """

    codes: Codes
    lines: list[int]
    columns: Names
    has_header: bool
    divide: int | None
    invalid_cells: list[InvalidCell]
    notes: tuple[str, ...]

    def others(self, columns: Sequence[int]) -> list[int]:
        """The columns that are not among these."""
        return [column for column in range(len(self.columns)) if column not in columns]

    def cubes(self, inputs: Sequence[int]) -> Cubes:
        """The rows, with these columns as their inputs. A blank cell stands for both values."""
        codes = self.codes[:, inputs]
        return Cubes(np.minimum(codes, BOTH) * (codes != MINUS_ONE))

    def sides(self, output: int) -> tuple[Flags, Flags]:
        """The rows in which this column is true, and those in which it is false."""
        codes = self.codes[:, output]
        return codes == 1, (codes == 0) | (codes == MINUS_ONE)


def read_grid(lines: Sequence[str], separator: str) -> Grid:
    """Some line of the sample must be a row under this separator."""
    top = headers.top_of(lines, separator)
    rows = Rows(lines, separator, top)
    used = rows.used()
    is_numbered = _is_numbered(rows, used)
    named = _named(rows.header, used, is_numbered, rows.codes.shape[1]) if top.header else dict.fromkeys(used, "")
    if named is None:
        raise _misfit(top, len(cells.filled(rows.header)), len(used))
    if is_numbered:
        named.pop(used[0], None)
    columns = tuple(name or f"column {place}" for place, name in enumerate(named.values(), 1))
    invalid_cells = _invalid_cells(rows, dict(zip(named, columns, strict=True)))
    divide = _divide(list(named)) or _header_divide(rows.header, len(named))
    notes = _notes(top, rows, is_numbered)
    return Grid(rows.codes[:, list(named)], rows.numbers, columns, bool(top.header), divide, invalid_cells, notes)


def _notes(top: headers.Top, rows: Rows, is_numbered: bool) -> tuple[str, ...]:
    notes = [f"Line {top.header.number:,} names the columns." if top.header else "No line names the columns."]
    if top.titles:
        more = f", and the lines up to {top.titles[-1].number:,}" if len(top.titles) > 1 else ""
        notes.append(f"Skipped the title {limits.quoted(top.titles[0].text.strip().strip(',;'))}{more}.")
    if rows.remarks:
        notes.append(f"The column {limits.quoted(rows.remarks)} is ignored.")
    if is_numbered:
        notes.append("The first column numbers the rows, and is ignored.")
    return tuple(notes)


def _is_numbered(rows: Rows, used: list[int]) -> bool:
    """Whether the first column counts the rows. A column of values with a stray 2 repeats itself."""
    if len(used) < 3 or all(cells.BITS.fullmatch(label.strip()) for label in rows.labels):
        return False
    count, distinct, first = len(rows.numbers), len(rows.labels), rows.codes[:, used[0]]
    if BOTH in first or MINUS_ONE in first:
        return False
    if NUMBER in first:
        return distinct == count or distinct > max(3, count // 4)
    is_unnamed = len(cells.filled(rows.header)) == len(used) - 1
    is_labelled = any(cell.strip().lower() in _ROW_LABELS for cell in rows.header[used[0] : used[0] + 1])
    return distinct == count and (is_unnamed or is_labelled)


def _invalid_cells(rows: Rows, columns: dict[int, str]) -> list[InvalidCell]:
    """Each column's first cell that is not a value, from the top. `columns` has the names by place.

    If leaving columns out could not mend the table, the first such cell is refused at once.
    """
    places = list(columns)
    wrong = rows.codes == OTHER
    wrong[:, wrong.all(axis=0) & rows.is_whole] = False  # Rows may be labelled with words.
    wrong[:, places] = rows.codes[:, places] >= ABSENT
    found = sorted((int(wrong[:, place].argmax()), place) for place in np.flatnonzero(wrong.any(axis=0)).tolist())
    messages = [_complaint(rows, row, place, columns.get(place) if rows.header else None) for row, place in found]
    is_mendable = all(place in columns and ABSENT not in rows.codes[:, place] for _, place in found)
    if found and not (rows.is_whole and is_mendable and len(columns) - len(found) >= 2):
        raise InputError(messages[0])
    return [
        InvalidCell(rows.numbers[row], places.index(place), message)
        for (row, place), message in zip(found, messages, strict=True)
    ]


def _complaint(rows: Rows, row: int, place: int, name: str | None) -> str:
    number = rows.numbers[row]
    if rows.codes[row, place] == ABSENT:
        return str(rows.misaligned(number))
    where = f"column {limits.quoted(name)}" if name else f"cell {place + 1}"
    return (
        f"Line {number:,} has {limits.quoted(rows.cells_at(number)[place].strip())} in {where}. A cell holds one "
        "value: 0 or 1, −1 or +1, true or false, or x for either. If the line is a remark, start it with #."
    )


def _named(header: list[str], kept: list[int], is_numbered: bool, width: int) -> dict[int, str] | None:
    """Each column's name by its place, or None if the header does not fit.

    A named column may be empty, and the outputs after a divider need no names.
    """
    names = {place: headers.name_in(cell) for place, cell in enumerate(header) if cells.filled([cell])}
    for places in (kept, kept[1:] if is_numbered else kept):
        if len(names) == len(places):
            return dict(zip(places, names.values(), strict=True))
    if len(names) == _divide(places) and not any(place in names for place in places[len(names) :]):
        return dict(zip(places, (*names.values(), *output_names(len(places) - len(names))), strict=True))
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
