"""The one list of the workspace's numbers and switches. Links, files and controls all read them through here."""

# ruff: noqa: RUF009 (`option` gives a dataclass field)

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any, Self

from properdt import limits
from properdt.algorithms.parameters import accuracy
from properdt.boolean.numbers import exact, proportion
from properdt.errors import LimitError
from properdt.workspace.options import declared_options, on_or_off, option, whole_from

MOST_DEPTH = 200
MOST_SEED = 2**32 - 1
_MOST_DECIMALS = 30


def typed_number(text: str, name: str) -> Fraction:
    """Read a fraction, a decimal or a percentage, exactly.

    >>> typed_number("12,5 %", "ε"), typed_number("1/8", "ε")
    (Fraction(1, 8), Fraction(1, 8))
    """
    number, percent, rest = text.partition("%")
    return exact(number, name) / 100 if percent and number.strip() and not rest.strip() else exact(text, name)


def _fraction(checked: Callable[[Fraction], Fraction], symbol: str, text: str) -> Fraction:
    value = checked(typed_number(text, symbol))
    if value.denominator > 10**_MOST_DECIMALS:
        raise LimitError(f"{limits.quoted(text)} is too fine for a link. Use at most {_MOST_DECIMALS} decimals.")
    return value


def _share(default: Fraction, word: str, symbol: str) -> Fraction:
    """Declare a setting between 0 and 1."""
    return option(default, partial(_fraction, partial(proportion, name=symbol), symbol), word=word, symbol=symbol)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The options that every page shares. Links leave defaults out, so a default may never change."""

    tau: Fraction = _share(Fraction(3, 20), "Threshold", "τ")
    eta: Fraction = _share(Fraction(0), "Label noise", "η")
    delta: Fraction = _share(Fraction(1, 4), "Smoothing", "δ")
    eps: Fraction = option(Fraction(1, 10), partial(_fraction, accuracy, "ε"), word="Accuracy", symbol="ε")
    size: int = option(4, whole_from(1, limits.LEAVES, "The size s"), word="Size", symbol="s")
    depth: int = option(3, whole_from(0, MOST_DEPTH, "The depth d"), word="Depth", symbol="d")
    seed: int = option(0, whole_from(0, MOST_SEED, "The seed"), word="Seed")
    smooth: bool = option(False, on_or_off)

    def with_value(self, name: str, value: Any) -> Self:
        """Give a copy with one setting at another value."""
        return replace(self, **{name: value})


SETTINGS = declared_options(Settings)
