"""Reading a number as a student writes it: with its name before it, as a mixed number, or in two forms at once."""

import re
import unicodedata
from contextlib import suppress
from fractions import Fraction

from properdt.errors import InputError
from properdt.workspace.settings import typed_number

_MIXED = re.compile(r"([-−+]?)\s*(\d{1,40})(?:\s+and\s+|\s+)(\d{1,40}\s*/\s*\d{1,40})")


def unnamed(text: str) -> str:
    """Give what follows the name in an answer such as “T = x1(-1, 1)”."""
    return text.rpartition("=")[2]


def read_number(text: str) -> tuple[Fraction, str]:
    """Give the number that an answer ends on, and the text that spells it. After an exact number, “≈ …” is ignored.

    >>> [str(read_number(text)[0]) for text in ("1 7/8", "Δ = 15/8", "15/8 = 1.875", "Δ = 1⅞ ≈ 1.9")]
    ['15/8', '15/8', '15/8', '15/8']
    """
    exact, _, rounded = text.partition("≈")
    *earlier, last = (side.strip() for side in re.split(r"=|\bis\b|(?<=\D):", exact))
    try:
        value = _value(last)
    except InputError:
        if not rounded:
            raise
        return _value(rounded), rounded
    stated = {value}
    for side in earlier:
        with suppress(InputError):
            stated.add(_value(side))
    if len(stated) > 1:
        raise InputError("That gives two different numbers. Give one exact value.")
    return value, last.removesuffix(".")


def _value(text: str) -> Fraction:
    spelled = re.sub("[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    plain = re.sub(r"^([-−+])\s+", r"\1", spelled.replace("\N{FRACTION SLASH}", "/").strip().removesuffix("."))
    if mixed := _MIXED.fullmatch(plain):
        size = int(mixed[2]) + typed_number(mixed[3], "The answer")
        return -size if mixed[1] in ("-", "−") else size
    return typed_number(plain, "The answer")
