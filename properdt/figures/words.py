"""How numbers and restrictions are written, everywhere."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

import numpy as np

from properdt.boolean.display import short_decimal
from properdt.boolean.function import Function, Restriction, SmoothedFunction
from properdt.boolean.numbers import Number, equal
from properdt.boolean.tree import Tree
from properdt.web.markup.typesetting import verbatim

_LARGEST_COUNT = 10**12
_LONGEST_BRIEF = 6
_LONGEST_FRACTION = 9
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LONGEST_NAME = 14
_SHORT_DENOMINATOR = 100


@lru_cache(maxsize=4096, typed=True)
def number(value: Number | int) -> str:
    """A fraction while it is short, and otherwise a decimal. Whatever is rounded starts with ≈.

    >>> number(Fraction(3, 16)), number(Fraction(12345, 65536)), number(0.25), number(Fraction(-1, 2))
    ('3/16', '≈0.1884', '≈0.25', '−1/2')
    """
    if isinstance(value, int) or (isinstance(value, Fraction) and value.denominator == 1):
        return f"{int(value):,}".replace("-", "−")
    if isinstance(value, Fraction) and is_within(abs(value), _LONGEST_FRACTION):
        return str(value).replace("-", "−")
    return decimal(value)


def is_within(value: Number | int, length: int) -> bool:
    """Say whether a number's full text has at most this length. Python refuses to write thousands of digits."""
    is_far_too_long = isinstance(value, Fraction) and value.denominator.bit_length() > 4 * length
    return not is_far_too_long and len(str(value)) <= length


def brief(value: Number | int) -> Number | int:
    """Give a number as it is if its fraction is very short, and otherwise as a float, which is written rounded.

    A fraction that would pass for 0 as a float stays too.
    """
    return value if is_within(value, _LONGEST_BRIEF) or equal(float(value), 0) else float(value)


def decimal(value: Number) -> str:
    """The decimal in full if it is exact and short. Otherwise ≈ and four significant digits, or two if tiny."""
    if isinstance(value, Fraction) and (exact := short_decimal(value)):
        return exact.replace("-", "−")
    shown = 0.0 if isinstance(value, float) and equal(value, 0) else float(value)
    if isinstance(value, Fraction) and not shown:
        digits = scientific(value)
    elif 0 < abs(shown) < 0.001:
        digits = _scientific(shown)
    else:
        digits = np.format_float_positional(shown, 4, fractional=abs(shown) >= 1000, trim="-")
    return "≈" + digits.replace("-", "−")


def scientific(value: Number | int, places: int = 1) -> str:
    """Write a number times a power of ten, even if it is too small for a float.

    >>> scientific(Fraction(1, 2**2000), 2)
    '8.71×10⁻⁶⁰³'
    """
    top, bottom = value.as_integer_ratio()
    digits, _, exponent = f"{Decimal(top) / bottom:.{places}e}".partition("e")
    return f"{digits}×10{str(int(exponent)).translate(_RAISED)}".replace("-", "−")


def _scientific(value: float) -> str:
    """Write two digits times a power of ten. The exponent is in raised characters, so it needs no typesetting.

    >>> _scientific(1.23e-5), _scientific(1.001e-8)
    ('1.2×10⁻⁵', '10⁻⁸')
    """
    digits, _, exponent = f"{value:.1e}".partition("e")
    factor = {"1.0": "", "-1.0": "-"}.get(digits, digits.removesuffix(".0") + "×")
    return f"{factor}10{str(int(exponent)).translate(_RAISED)}"


@lru_cache(maxsize=4096, typed=True)
def fraction_and_decimal(value: Number) -> str:
    """The fraction, with its decimal beside it.

    >>> fraction_and_decimal(Fraction(3, 16)), fraction_and_decimal(Fraction(1, 6)), fraction_and_decimal(Fraction(2))
    ('3/16 = 0.1875', '1/6 ≈ 0.1667', '2')
    """
    short = number(value)
    return f"{short} {_related(decimal(value))}" if "/" in short else short


def stated(name: str, value: Number | int) -> str:
    """ "τ = 3/20", or "τ ≈ 0.1234" for a rounded value."""
    return f"{name} {_related(number(value))}"


def _related(text: str) -> str:
    return f"≈ {text[1:]}" if text.startswith("≈") else f"= {text}"


def of_the_inputs(share: Number, n: int) -> str:
    """Count before dividing.

    >>> of_the_inputs(Fraction(1, 8), 5)
    '4 of the 32 inputs'
    """
    return f"{number(share * (1 << n))} of the {counted(1 << n, 'input')}"


def signed(value: int | Fraction) -> str:
    """An answer or a leaf, with its sign. A real leaf is short, or else rounded.

    >>> signed(1), signed(Fraction(-1, 4)), signed(Fraction(1, 3)), signed(Fraction(0)), signed(Fraction(100, 301))
    ('+1', '−0.25', '+1/3', '0.0', '≈+0.3322')
    """
    if not isinstance(value, Fraction):
        return "+1" if value > 0 else "−1"
    size = decimal(abs(value))
    if size.startswith("≈") and value.denominator < _SHORT_DENOMINATOR:
        size = str(abs(value))
    return ("≈" if size.startswith("≈") else "") + ("+" if value > 0 else "−") + size.lstrip("≈") if value else "0.0"


def large(count: int) -> str:
    """Write a count in full up to the billions, and rounded from there on.

    >>> large(4_583_292_715), large(3**200), large(10**14)
    ('4,583,292,715', '≈2.7×10⁹⁵', '10¹⁴')
    """
    if count < _LARGEST_COUNT:
        return f"{count:,}"
    return ("" if str(count).rstrip("0") == "1" else "≈") + _scientific(count)


def counted(count: int, one: str, many: str = "") -> str:
    """ "1 step", "2 steps"."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def leaves(count: int) -> str:
    return counted(count, "leaf", "leaves")


def listed(items: Sequence[str], most: int = 4) -> str:
    """ "a, b and c", or "a, b, c and 5 more"."""
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)


@lru_cache(maxsize=1024)
def short(name: str) -> str:
    """Write a variable's name for one of our sentences or labels: shortened, and safe from typesetting."""
    return verbatim(shortened(name))


def shortened(name: str) -> str:
    """Cut a long name down. Both ends stay, since names often differ only at the end."""
    return name if len(name) <= _LONGEST_NAME else f"{name[:7]}…{name[-6:]}"


def code(tree: Tree | str) -> str:
    """Write a tree in one of our sentences, just as it would be typed."""
    return verbatim(str(tree))


def symbol(f: Function) -> str:
    return "f_δ" if isinstance(f, SmoothedFunction) else "f"


def error_on(f: Function) -> str:
    """Name the error. It is on the target unless this says otherwise."""
    return "error on f_δ" if isinstance(f, SmoothedFunction) else "error"


def answers(names: Sequence[str], pi: Restriction) -> str:
    """ "x1 = +1, x3 = −1"."""
    return ", ".join(f"{short(names[variable])} = {signed(value)}" for variable, value in pi)


def given(f: Function, pi: Restriction) -> str:
    """ "f given x1 = +1", or just "f"."""
    return f"{symbol(f)} given {answers(f.names, pi)}" if pi else symbol(f)


def influence_heading(f: Function, pi: Restriction) -> str:
    """A heading has room for three answers. The tree beside it shows them all."""
    return f"Influence on {given(f, pi) if len(pi) <= 3 else f'{symbol(f)} given these {len(pi)} answers'}"


def shape(tree: Tree, average: str = "Δ") -> str:
    """Give a tree's three measures. `average` is what to call its average depth."""
    return f"{leaves(tree.size)} · depth {tree.depth} · {stated(average, tree.average_depth)}"
