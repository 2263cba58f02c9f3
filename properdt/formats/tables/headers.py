"""The top of a table: its titles, the line that names the columns, and where the rows start."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from properdt import limits
from properdt.errors import InputError, LimitError
from properdt.formats.tables import cells
from properdt.formats.tables.cells import Line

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
    if rows[start + 1 :] and _names_columns(cells.filled(rows[start]), rows[start + 1 :], is_named):
        start += 1
    elif start > 1 and _is_damaged_row(rows[start - 1]) and len(cells.filled(rows[start - 2])) >= len(rows[start]):
        start -= 1
    *above, first = (Line(number, lines[number - 1]) for number, _ in sample[: start + 1])
    if above and len(cells.filled(cells.split(above[-1], separator))) > 1:
        return Top(above[:-1], above[-1], first)
    return Top(above, _commented_header(lines, first, separator), first)


def _is_damaged_row(row: list[str]) -> bool:
    """Between a header and the rows, a line with a 0 or a 1 is a row with a slip, not a second header."""
    return any(cell.strip() in ("0", "1", "-1") for cell in row)


def _names_columns(first: list[str], below: list[list[str]], is_named: bool) -> bool:
    """Whether a line such as `x,y,f` or `0,1,2`, which could pass for a row, is the header.

    `is_named` says that the line above could be the header too.
    """
    if len(first) > 2 and first == [str(number) for number in range(len(first))]:
        return not is_named
    if any(re.fullmatch(r"[-+−]?[0-9][0-9.,]*|[01*-][01xX*-]*", cell) for cell in first):
        return False
    spellings = {cell.strip() for row in below for cell in row[:50]}
    if any(cells.code(cell) >= cells.NUMBER for cell in first):
        has_digits = any(spelling[-1:].isdigit() for spelling in spellings)
        return has_digits or ((not is_named or first[:2] == ["x", "y"]) and len(set(first)) == len(first))
    used = [letters for letters in ("TFtf", "YNyn") if not set(first).isdisjoint(letters)]
    is_foreign = any(map(spellings.isdisjoint, used or ["TFtfYNyn"]))
    return is_foreign and all(len(cell) == 1 for cell in first)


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


def header_cells(top: Top, separator: str) -> tuple[list[str], list[str]]:
    """The header with a cell for each bit, and the header as written if the rows pack a group into one cell."""
    if not top.header:
        return [], []
    first = cells.row_cells(top.first, separator)
    header = _split_header(top.header, separator, first)
    is_packed = any(map(bit_names, header)) and any(cells.BITS.fullmatch(cell.strip()) for cell in first)
    return _ungrouped(header, is_packed), header if is_packed else []


def _split_header(header: Line, separator: str, first: list[str]) -> list[str]:
    """Where columns are lined up with spaces, two or more of them may part names that hold one."""
    names = cells.split(header, separator)
    width = len(cells.filled(first))
    if separator == " " and len(cells.filled(names)) > width:
        wide = re.split(r"\s{2,}|\t", header.text.replace("|", "  |  ").strip())
        names = wide if width - 1 <= len(cells.filled(wide)) <= width and len(wide) > 1 else names
    if cells.filled(names[cells.COLUMNS :]):
        raise LimitError(f"Line {header.number:,} has {len(names):,} cells, which is too many. Use fewer columns.")
    return names[: cells.COLUMNS]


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


def _ungrouped(header: list[str], is_packed: bool) -> list[str]:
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
