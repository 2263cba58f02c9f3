"""The .truth files of logic synthesis: a line for each output, in binary or in hex."""

import re
from collections.abc import Sequence

from properdt import limits
from properdt.boolean.names import default_names
from properdt.errors import InputError
from properdt.formats.tables import cells
from properdt.formats.tables.cells import Line
from properdt.formats.tables.table import Output, Table, check_shape, output_names
from properdt.formats.typed import listings

_FEW_DIGITS, _FEW_ONES = 16, 4


def read_truth(lines: Sequence[str], most: int) -> Table:
    """Every output of the file. A digit from 2 up marks hex, and lines that could all be binary are binary."""
    rows = [Line(number, text.partition("#")[0].strip()) for number, text in cells.first_lines(lines, 10_000)]
    if not rows:
        raise InputError("This file has no line of 0s and 1s. Write one for each output.")
    is_hex = any(re.search("[2-9a-fA-F]|^0[xX]", row.text) for row in rows)
    digits = [_digits(row, is_hex) for row in rows]
    for row, written in zip(rows, digits, strict=True):
        if len(written) != len(digits[0]) or len(written).bit_count() != 1:
            raise InputError(
                f"Line {row.number:,} has {len(written):,} digits. Every line needs the same number, "
                "which is a power of two. Look for one that is missing or extra."
            )
    n = len(digits[0]).bit_length() - 1 + (2 if is_hex else 0)
    check_shape(n, len(rows), most)
    contents = tuple(Output.of(listings.from_synthesis(int(text, 16 if is_hex else 2), n)) for text in digits)
    note = "A line starts at the all-true input, and x1 is the lowest bit of a row's number."
    form = f"logic-synthesis truth table in {'hex' if is_hex else 'binary'}"
    warnings = () if is_hex else _doubts(digits, n)
    return Table(form, default_names(n), output_names(len(rows)), contents, notes=(note,), warnings=warnings)


def _doubts(digits: list[str], n: int) -> tuple[str, ...]:
    """Long lines of hex with many 1s and no higher digit are too unlikely to mention."""
    is_plausible = len(digits[0]) <= _FEW_DIGITS or all(text.count("1") <= _FEW_ONES for text in digits)
    if not is_plausible or n + 2 > limits.VARIABLES:
        return ()
    return (f"This file is read as binary, so n = {n}. As hex it has {n + 2} variables: for that, start with 0x.",)


def _digits(row: Line, is_hex: bool) -> str:
    digits = row.text[2:] if row.text[:2].lower() == "0x" else row.text
    digits = digits.replace(" ", "").replace("_", "")
    if wrong_digit := re.search("[^0-9a-fA-F]" if is_hex else "[^01]", digits):
        raise InputError(
            f"Line {row.number:,} has {limits.quoted(wrong_digit[0])} as digit {wrong_digit.start() + 1:,}. "
            "Write only 0 and 1, or only hex digits."
        )
    return digits
