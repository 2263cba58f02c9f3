"""How a value shows itself: as a picture in a notebook, and as text on any output."""

import sys
from collections.abc import Callable
from fractions import Fraction
from typing import ClassVar


class Displayed:
    """A value that has a picture. The package says how to draw it, so this layer knows no drawing code."""

    _draw: ClassVar[Callable[[object], str]]

    def _repr_html_(self) -> str:
        return Displayed._draw(self)


def display_with(draw: Callable[[object], str]) -> None:
    """Have notebooks show every `Displayed` value as the HTML that `draw` gives for it."""
    Displayed._draw = draw


def short_decimal(value: Fraction) -> str | None:
    """Write a fraction as a decimal, if six places hold it exactly."""
    return f"{float(value):.6f}".rstrip("0").rstrip(".") if (value * 10**6).denominator == 1 else None


def printable(text: str) -> str:
    """Escape what the standard output cannot encode, as the interactive prompt does. On Windows a file may lack ≤."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)
