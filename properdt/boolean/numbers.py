"""Exact and approximate numbers, and the one rule for comparing them."""

import math
import re
from fractions import Fraction

from properdt.errors import InputError
from properdt.limits import quoted

Number = Fraction | float
Numeric = Fraction | float | int | str

TOLERANCE = 1e-12
# Floats hold every sum and square of a table of multiples of 1/GRID without rounding.
GRID = 64

# The digits are bounded because Fraction("1e999999999") would compute the power.
_NUMBER = re.compile(r"[+-]?(\d{1,40}/\d{1,40}|(\d{1,40}\.?\d{0,40}|\.\d{1,40})(e[+-]?\d{1,2})?)", re.ASCII)


def exact(value: Numeric, name: str = "The number") -> Fraction:
    """`value` as a fraction. A float means the decimal that it prints as.

    >>> exact(0.1), exact("3/16"), exact("0,1875"), exact("5%")
    (Fraction(1, 10), Fraction(3, 16), Fraction(3, 16), Fraction(1, 20))
    """
    if isinstance(value, Fraction):
        return value
    text = re.sub(r" ?/ ?", "/", " ".join(str(value).lower().split())).replace("−", "-").replace(",", ".")
    text, scale = (text[:-1].rstrip(), 100) if text.endswith("%") else (text, 1)
    if not _NUMBER.fullmatch(text):
        raise InputError(f"{name} must be a fraction such as 3/16 or a decimal such as 0.2, not {quoted(value)}.")
    try:
        return Fraction(text) / scale
    except ZeroDivisionError:
        raise InputError(f"{name} divides by zero.") from None


def proportion(value: Numeric, name: str, most: Fraction | None = Fraction(1)) -> Fraction:
    """`value` as a fraction from 0 to `most`."""
    number = exact(value, name)
    if number < 0:
        raise InputError(f"{name} cannot be negative.")
    if most is not None and number > most:
        raise InputError(f"{name} must be between 0 and {most}.")
    return number


def threshold(tau: Numeric) -> Fraction:
    """The influence threshold τ as a fraction."""
    return proportion(tau, "τ", most=None)


def above(a: Number, b: Number) -> bool:
    """Whether a > b. If either is a float, values within the tolerance are equal."""
    if isinstance(a, float) or isinstance(b, float):
        return bool(a - b > TOLERANCE)
    return a > b


def at_least(a: Number, b: Number) -> bool:
    """Whether a ≥ b, with the tolerance of `above`."""
    return not above(b, a)


def equal(a: Number, b: Number) -> bool:
    """Whether a = b, with the tolerance of `above`."""
    if isinstance(a, float) or isinstance(b, float):
        return at_least(a, b) and at_least(b, a)
    return a == b


def sign(value: Number) -> int:
    """−1 or +1, where sign(0) = +1."""
    return -1 if above(0, value) else 1


def round_up_threshold(value: Number) -> Fraction:
    """A threshold that can be typed: a fraction as it is, and a float rounded up to six decimals.

    A fraction that is too fine for a link is rounded up to 30 decimals.
    """
    if isinstance(value, Fraction):
        return value if value.denominator <= 10**30 else Fraction(math.ceil(value * 10**30), 10**30)
    return Fraction(math.ceil((value - TOLERANCE / 2) * 10**6), 10**6)


def log2(count: int) -> Number:
    """The base-2 logarithm, exact at the powers of two."""
    return Fraction(count.bit_length() - 1) if count.bit_count() == 1 else math.log2(count)
