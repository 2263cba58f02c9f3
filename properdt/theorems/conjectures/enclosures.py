"""Arithmetic that is exact while it can be, and otherwise keeps the true value between two decimals."""

import math
import operator
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal, Overflow
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from properdt.boolean.numbers import Number

DIGITS = 50
# Both keep every value within the range of a float.
_LARGEST_EXPONENT = 299
_EXACT_BITS = 990

_DOWN = Context(DIGITS, ROUND_FLOOR, Emin=-999, Emax=_LARGEST_EXPONENT)
_UP = Context(DIGITS, ROUND_CEILING, Emin=-999, Emax=_LARGEST_EXPONENT)


class Interval(NamedTuple):
    low: Decimal
    high: Decimal


Real = Fraction | Interval


class NoValue(Exception):
    """A formula has no value that can be trusted. The message ends the sentence "There it …"."""


def calculate(name: str, *operands: Real) -> Real:
    """Apply one of + − * / ^ log sqrt.

    >>> calculate("sqrt", Fraction(9, 4)), sign_of(calculate("log", Fraction(1, 3)))
    (Fraction(3, 2), -1)
    """
    try:
        value = _OPERATIONS[name](*operands)
        return _enclosed(value) if isinstance(value, Fraction) and bits(value) > _EXACT_BITS else value
    except Overflow:
        raise NoValue(f"reaches a number of more than {_LARGEST_EXPONENT + 1} digits") from None


def sign_of(value: Real) -> int | None:
    """Give the sign as −1, 0 or +1, or None if rounding hides it."""
    low, high = (value, value) if isinstance(value, Fraction) else value
    return 1 if low > 0 else -1 if high < 0 else 0 if low == high else None


def as_number(value: Real) -> Number:
    """Give a number to show. It is a float unless it is exact."""
    return value if isinstance(value, Fraction) else (float(value.low) + float(value.high)) / 2


def bits(value: Fraction) -> int:
    """The length of the longer of the numerator and the denominator."""
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _enclosed(value: Real) -> Interval:
    if isinstance(value, Interval):
        return value
    return Interval(_DOWN.divide(value.numerator, value.denominator), _UP.divide(value.numerator, value.denominator))


def _sure_sign(value: Real) -> int:
    if (sign := sign_of(value)) is None:
        raise NoValue("depends on a value too close to 0 to call")
    return sign


def _arithmetic(
    exact: Callable[[Fraction, Fraction], Fraction],
    rounded: Callable[[Context, Decimal, Decimal], Decimal],
    a: Real,
    b: Real,
) -> Real:
    if isinstance(a, Fraction) and isinstance(b, Fraction):
        return exact(a, b)
    corners = [(x, y) for x in _enclosed(a) for y in _enclosed(b)]
    low, high = min(rounded(_DOWN, *corner) for corner in corners), max(rounded(_UP, *corner) for corner in corners)
    return Fraction(0) if low == high == 0 else Interval(low, high)


_times = partial(_arithmetic, operator.mul, Context.multiply)


def _divided(a: Real, b: Real) -> Real:
    if _sure_sign(b) == 0:
        raise NoValue("divides by zero")
    return _arithmetic(operator.truediv, Context.divide, a, b)


@lru_cache(maxsize=4096)
def _rising(function: Callable[[Context, Decimal], Decimal], value: Real) -> Interval:
    """Enclose ln, exp or sqrt. Decimal always rounds them to the nearest, so step one place outwards."""
    low, high = _enclosed(value)
    return Interval(_DOWN.next_minus(function(_DOWN, low)), _UP.next_plus(function(_UP, high)))


def _log(value: Real) -> Real:
    if (sign := _sure_sign(value)) <= 0:
        raise NoValue(f"takes the log of {'a negative number' if sign else '0'}")
    if isinstance(value, Fraction) and (value.numerator * value.denominator).bit_count() == 1:
        return Fraction(value.numerator.bit_length() - value.denominator.bit_length())
    return _divided(_rising(Context.ln, value), _rising(Context.ln, Fraction(2)))


def _sqrt(value: Real) -> Real:
    if _sure_sign(value) < 0:
        raise NoValue("takes the square root of a negative number")
    if isinstance(value, Fraction):
        root = Fraction(math.isqrt(value.numerator), math.isqrt(value.denominator))
        if root * root == value:
            return root
    return _rising(Context.sqrt, value)


def _power(base: Real, exponent: Real) -> Real:
    times = exponent.numerator if isinstance(exponent, Fraction) and exponent.denominator == 1 else None
    if times == 0 or base == 1:
        return Fraction(1)
    if (sign := _sure_sign(base)) == 0:
        return Fraction(0) if _sure_sign(exponent) > 0 else _divided(Fraction(1), base)
    if times is not None and isinstance(base, Fraction) and (bits(base) - 1) * abs(times) <= _EXACT_BITS:
        return base**times
    if sign < 0 and times is None:
        raise NoValue("raises a negative number to a power not known to be whole")
    magnitude = _rising(Context.exp, _times(exponent, _rising(Context.ln, _times(Fraction(sign), base))))
    return _times(Fraction(sign if times and times % 2 else 1), magnitude)


_OPERATIONS: dict[str, Callable[..., Real]] = {
    "+": partial(_arithmetic, operator.add, Context.add),
    "-": partial(_arithmetic, operator.sub, Context.subtract),
    "*": _times,
    "/": _divided,
    "^": _power,
    "log": _log,
    "sqrt": _sqrt,
}
