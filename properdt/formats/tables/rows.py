"""The rows of a table as a matrix of codes. Even rows are read thousands at a time, and others one by one."""

import re
import sys
from collections.abc import Sequence

import numpy as np

from properdt import limits
from properdt.errors import InputError, LimitError
from properdt.formats.tables import cells, headers
from properdt.formats.tables.cells import ABSENT, EMPTY, NUMBER, OTHER, Line
from properdt.formats.tables.cubes import Codes

_BLOCK = 2048
UNEVEN_ROWS = 70_000
# A table with more cells than this is not read past a cell that is no value.
_FEW_CELLS = 500_000
_REMARKS = re.compile(r"(?i)remarks?|notes?|comments?|description")


class Rows:
    """Every cell below the header, blank columns and row numbers included.

    `numbers` has each row's line number, and `labels` the distinct cells of the first column.
    `remarks` is the name of a last column that is left out. `is_whole` is false if the reading gave up, at a
    cell that is no value.
    """

    def __init__(self, lines: Sequence[str], separator: str, top: headers.Top) -> None:
        self._lines, self._separator, self._first = lines, separator, top.first.number
        self.header, self._groups = headers.header_cells(top, separator)
        self._repeated = top.header.text if top.header else None
        self.remarks, self._stop = "", sys.maxsize
        self._leave_out_remarks()
        first = self.cells_at(self._first)
        self._width = min(len(first), cells.COLUMNS)
        if cells.filled(first[self._width :]) or self._width * len(lines) > 2 * limits.UPLOAD:
            raise LimitError(f"Line {self._first:,} has {len(first):,} cells, which is too many. Use fewer columns.")
        self._lead = next((place for place, cell in enumerate(first) if cells.filled([cell])), 0)
        self._code, self._uneven_rows = cells.Codebook().__getitem__, 0
        self.numbers: list[int] = []
        self.labels: set[str] = set()
        self.is_whole, self._has_invalid_cell = True, False
        self.codes = self._read()

    def cells_at(self, number: int) -> list[str]:
        row = cells.row_cells(Line(number, self._lines[number - 1]), self._separator)
        return (headers.unpacked(row, self._groups, number) if self._groups else row)[: self._stop]

    def _leave_out_remarks(self) -> None:
        """Only by its name, since a last column of other words may be the output."""
        last = len(self.header) - 1
        if last > 1 and _REMARKS.fullmatch(self.header[last].strip()):
            meanings = map(cells.code, self.cells_at(self._first)[last:])
            if all(meaning in (EMPTY, OTHER) for meaning in meanings):
                self.remarks, self._stop = self.header.pop().strip(), last

    def _read(self) -> Codes:
        blocks = []
        for start in range(self._first - 1, len(self._lines), _BLOCK):
            numbers = cells.content(self._lines, start, _BLOCK)
            numbers = [number for number in numbers if self._lines[number - 1] != self._repeated]
            block = self._even(numbers)
            blocks.append(self._uneven(numbers) if block is None else block)
            self.numbers += numbers[: len(blocks[-1])]
            if not self.is_whole:
                break
        return np.concatenate(blocks)

    def _even(self, numbers: list[int]) -> Codes | None:
        """These lines split as one text, or None unless each has the full count of cells, all of them values."""
        text = f"{self._separator}{cells.LINE_END}{self._separator}".join([self._lines[at - 1] for at in numbers])
        if self._groups or self.remarks or "#" in text or len(text) > 10 * limits.TEXT:
            return None
        written = text.replace("|", " | ").split() if self._separator == " " else text.split(self._separator)
        written.append(cells.LINE_END)
        step = self._width + 1
        if len(written) != step * len(numbers) or set(written[self._width :: step]) != {cells.LINE_END}:
            return None
        del written[self._width :: step]
        block = np.frombuffer(bytes(map(self._code, written)), np.uint8).reshape(-1, self._width)
        if OTHER in block or NUMBER in block[:, self._lead + 1 :]:
            return None
        self.labels.update(written[self._lead :: self._width])
        return block

    def _uneven(self, numbers: list[int]) -> Codes:
        self._uneven_rows += len(numbers)
        if self._uneven_rows > UNEVEN_ROWS and not self._has_invalid_cell:
            raise LimitError(
                f"A table with comments, groups of bits or uneven rows can have about {UNEVEN_ROWS:,} rows. "
                "Save it as plain CSV, with one value in each cell."
            )
        matrix = bytearray()
        for number in numbers:
            row = self.cells_at(number)
            if len(row) > self._width and cells.filled(row[self._width :]):
                if not self._has_invalid_cell:
                    raise self.misaligned(number)
                self.is_whole = False
                break
            coded = bytes(map(self._code, row[: self._width]))
            matrix += coded.ljust(self._width, bytes([ABSENT]))
            self.labels.update(row[self._lead : self._lead + 1])
            self._has_invalid_cell |= OTHER in coded or NUMBER in coded[self._lead + 1 :]
            if self._has_invalid_cell and self._width * len(self._lines) > _FEW_CELLS:
                self.is_whole = False
                break
        return np.frombuffer(matrix, np.uint8).reshape(-1, self._width)

    def used(self) -> list[int]:
        """The places of the columns that are not blank."""
        return np.flatnonzero(((self.codes != EMPTY) & (self.codes != ABSENT)).any(axis=0)).tolist()

    def misaligned(self, number: int) -> InputError:
        found, first = (len(cells.filled(self.cells_at(at))) for at in (number, self._first))
        return InputError(
            f"Line {number:,} does not line up with line {self._first:,}: they fill {found:,} and {first:,} cells. "
            "Give every row the same columns. If the line is a remark, start it with #."
        )
