"""Tables in other notations, rewritten as plain rows of cells. A row keeps the number of its line."""

import re
from itertools import islice, pairwise

from properdt import limits
from properdt.errors import InputError
from properdt.formats.tables import cells, headers
from properdt.formats.tables.cells import Line
from properdt.formats.tables.rows import UNEVEN_ROWS

_OPEN_QUOTE = re.compile(r'(?:^|[\t,;| ])"(?:[^"]|"")*+$')
_LINES_IN_A_CELL = 50
_ARROW = re.compile(r"(?<![\t ])[\t ]*+(?::|[-=]>|[→⇒↦])[\t ]*")
_WORD = re.compile(r'[^\s,;|"]+')
_HEX = re.compile(r"(?:0x)?([0-9a-fx*-]+)")


def plain_rows(lines: list[str]) -> list[str]:
    """The lines of a table with one row on each, one separator, and its groups of bits in binary.

    >>> plain_rows(["A[2..0] : f", "6 : 1", "7 : 0"])
    ['A[2..0] | f', '110 | 1', '111 | 0']
    """
    return _without_hex(_without_arrows(_with_whole_cells(lines)))


def _with_whole_cells(lines: list[str]) -> list[str]:
    """A cell in quotation marks may run over lines. A quotation mark that is never closed is left alone."""
    result = list(lines)
    odd = [index for index, text in enumerate(lines) if text.count('"') % 2]
    for start, end in pairwise(odd):
        text = result[start]
        is_remark = cells.is_comment(text) or " #" in text.rpartition('"')[0]
        if end - start <= _LINES_IN_A_CELL and not is_remark and _OPEN_QUOTE.search(text[: limits.TEXT]):
            result[start : end + 1] = [" ".join(lines[start : end + 1]), *[""] * (end - start)]
    return result


def _without_arrows(lines: list[str]) -> list[str]:
    """A colon or an arrow before the outputs becomes a bar, if most rows have one."""
    sample = cells.sample(lines)
    rows = [line for line in sample if _is_mapping(line.text)]
    if not rows or 2 * len(rows) < sum(line.number >= rows[0].number for line in sample):
        return lines
    inputs = _ARROW.split(rows[0].text)[0].strip()
    if len(rows) == len(_values(inputs)) == 1:  # Such as a formula's last line, `y -> n`.
        return lines
    separator = next((mark for mark in ",;\t" if mark in inputs), " ")
    header = [line for line in sample if line.number < rows[0].number][-1:]
    is_packed = bool(re.fullmatch("[01]{2,}", inputs)) and not any(".." in line.text for line in header)
    result = list(lines)
    for line in header:
        result[line.number - 1] = _divided_header(line, separator, len(inputs if is_packed else _values(inputs)))
    for index in range(rows[0].number - 1, len(lines)):
        if len(sides := _ARROW.split(lines[index].partition(" #")[0])) == 2 and not cells.is_comment(lines[index]):
            left, right = map(_values, sides)
            result[index] = separator.join([*("".join(left) if is_packed else left), "|", *right])
    return result


def _values(side: str) -> list[str]:
    return _WORD.findall(side.strip().strip("()[]"))


def _is_mapping(text: str) -> bool:
    """Whether this is a row such as `0 1 : 1` or `(0, 1) -> 1`."""
    sides = [_values(side) for side in _ARROW.split(text.partition(" #")[0])]
    return len(sides) == 2 and all(sides) and cells.are_values(sides[0] + sides[1])


def _divided_header(header: Line, separator: str, inputs: int) -> str:
    """Only an arrow straight after the inputs divides a header. Any other is part of a name, as in `p -> q`."""
    for arrow in _ARROW.finditer(header.text):
        names = re.sub(r"^\((.*)\)$", r"\1", header.text[: arrow.start()].strip())
        if len(cells.filled(cells.split(Line(header.number, names), separator))) == inputs:
            return separator.join([names, "|", header.text[arrow.end() :]])
    return header.text


def _without_hex(lines: list[str]) -> list[str]:
    """Under a group such as `B[7..0]`, a cell with a digit for every four bits is in hex."""
    header = next((line for line in cells.sample(lines) if _has_group(line.text)), None)
    if header is None:
        return lines
    names = _WORD.findall(header.text)
    widths = [len(headers.bit_names(name)) for name in names]
    result = list(lines)
    for index, text in islice(enumerate(lines), header.number, header.number + 2 * UNEVEN_ROWS):
        values = text.partition("#")[0]
        words = list(islice(_WORD.finditer(values), len(names) + 1))
        if len(words) == len(names) and cells.content(lines, index, 1):
            for word, width, name in reversed(list(zip(words, widths, names, strict=True))):
                text = text[: word.start()] + _binary(word[0], width, name, index + 1) + text[word.end() :]
            result[index] = text
    return result


def _has_group(text: str) -> bool:
    return ".." in text and any(map(headers.bit_names, _WORD.findall(text)))


def _binary(word: str, width: int, name: str, line: int) -> str:
    """A group's cell in binary, if it is in hex. A digit that stands for both values does so in all its bits."""
    digits = _HEX.fullmatch(word.lower())
    is_binary = len(word) == width and cells.BITS.fullmatch(word)
    if width < 2 or is_binary or not digits or len(digits[1]) != (width + 3) // 4:
        return word
    bits = "".join("xxxx" if digit in "x*-" else f"{int(digit, 16):04b}" for digit in digits[1])
    if "1" in bits[:-width]:
        raise InputError(
            f"Line {line:,} has {limits.quoted(word)} for {limits.quoted(name)}, which is too large in hex for "
            f"its {width} bits. Write the group in binary or in hex."
        )
    return bits[-width:]
