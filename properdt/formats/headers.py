"""The top of a table: its titles, the line that names the columns, and where the rows start."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from properdt import limits
from properdt.errors import InputError, LimitError
from properdt.formats import cells
from properdt.formats.cells import Line

_GROUP = re.compile(r"(.+)\[([0-9]{1,4})\.\.([0-9]{1,4})\]")


class Top(NamedTuple):
    """`header` may name the columns, and `first` is the first row of values."""

    titles: list[Line]
    header: Line | None
    first: Line


def top_of(lines: Sequence[str], separator: str) -> Top:
    """Some line of the sample must be a row under this separator."""
    sample = cells.sample(lines)
    rows = [cells.row_cells(line, separator) for line in sample]
    start = next(index for index, row in enumerate(rows) if cells.is_row(row))
    is_named = start > 0 and len(cells.filled(rows[start - 1])) >= len(cells.filled(rows[start]))
    if not is_named and rows[start + 1 :] and _names_columns(cells.filled(rows[start]), rows[start + 1 :]):
        start += 1
    *above, first = (Line(number, lines[number - 1]) for number, _ in sample[: start + 1])
    if above and len(cells.filled(cells.split(above[-1], separator))) > 1:
        return _with_header(above, first)
    return Top(above, _commented_header(lines, first, separator), first)


def _names_columns(first: list[str], below: list[list[str]]) -> bool:
    """Whether a line such as `x,y,f` or `0,1,2`, which could pass for a row, is the header."""
    if len(first) > 2 and first == [str(number) for number in range(len(first))]:
        return True
    if any(re.fullmatch(r"[-+−]?[0-9][0-9.,]*|[01xX*-]{2,}|[-*]", cell) for cell in first):
        return False
    spellings = {cell.strip() for row in below for cell in row}
    uses_letters = not spellings.isdisjoint(("T", "F", "t", "f"))
    if any(cells.code(cell) == cells.OTHER for cell in first):
        return len(set(first)) == len(first)
    return (all(len(cell) == 1 for cell in first) and not uses_letters) or bool({"0", "1"} <= spellings)


def _with_header(above: list[Line], first: Line) -> Top:
    """A quoted name may run over two lines."""
    *titles, header = above
    if titles and header.text.count('"') % 2 and titles[-1].text.count('"') % 2:
        opening = titles.pop()
        header = Line(opening.number, f"{opening.text} {header.text}")
    return Top(titles, header, first)


def _commented_header(lines: Sequence[str], first: Line, separator: str) -> Line | None:
    """A header such as `# a,b,f` or `#,a,b,f`. Among spaces only short names tell it from a remark."""
    width = len(cells.filled(cells.row_cells(first, separator)))
    for number in range(first.number - 1, max(first.number - 3, 0), -1):
        text = lines[number - 1]
        if cells.is_comment(text):
            line = Line(number, text.replace("#", "", 1))
            names = cells.filled(cells.split(line, separator))
            is_short = all(re.fullmatch(r"\w_?[0-9]*|out|output", name) for name in names)
            numbers_rows = re.match(r'\s*"?#"?\s*[\t,;| ]', text) and len(names) == width - 1 > 1
            return line if (len(names) == width or numbers_rows) and (separator != " " or is_short) else None
    return None


def protected(name: str) -> str:
    """A name as a header's cell. An apostrophe keeps it from being a value, a comment, a group or a formula.

    >>> [protected(name) for name in ("a", "0", "=b")]
    ['a', "'0", "'=b"]
    """
    return name if name[:1].isalpha() and not _GROUP.fullmatch(name) else f"'{name}"


def name_in(cell: str) -> str:
    """The name in a header's cell, without the apostrophe that protects it."""
    cell = " ".join(cell.split())
    return cell[1:] if cell[1:] and protected(cell[1:]) == cell else cell


def bit_names(cell: str) -> list[str]:
    """The bits of a Logisim group, top bit first, or nothing for any other cell.

    >>> bit_names("B[2..0]")
    ['B[2]', 'B[1]', 'B[0]']
    """
    group = _GROUP.fullmatch(cell.strip())
    if not group or cell.lstrip().startswith("'"):
        return []
    first, last = int(group[2]), int(group[3])
    if abs(first - last) >= limits.OUTPUTS:
        raise LimitError(f"The group {limits.quoted(cell)} has too many bits. Use fewer.")
    step = 1 if last > first else -1
    return [f"{group[1]}[{bit}]" for bit in range(first, last + step, step)]


def ungrouped(header: list[str], is_packed: bool) -> list[str]:
    """The header with a cell for each bit. Over unpacked bits, a group may span empty cells."""
    result: list[str] = []
    spanned = 0
    for cell in header:
        if spanned and not cell.strip():
            spanned -= 1
            continue
        bits = bit_names(cell)
        result += bits or [cell]
        spanned = len(bits) - 1 if bits and not is_packed else 0
    return result


def unpacked(row: list[str], header: list[str], number: int) -> list[str]:
    """A row with a cell for each bit, given the header that has groups."""
    if len(row) != len(header):
        return [bit for cell in row for bit in (cell.strip() if cells.BITS.fullmatch(cell.strip()) else [cell])]
    result: list[str] = []
    for cell, name in zip(row, header, strict=True):
        width = len(bit_names(name)) if ".." in name else 0
        if width and len(cell.strip()) != width:
            raise InputError(
                f"Line {number:,} has {limits.quoted(cell.strip())} for {limits.quoted(name.strip())}, "
                f"which has {width} bits. Write every bit, with the leading zeros."
            )
        result += cell.strip() if width else [cell]
    return result
