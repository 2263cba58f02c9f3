"""Numbers that are compared with each other, written in one form."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations

from properdt.boolean.numbers import Number, above, equal, exact
from properdt.figures import words
from properdt.web.markup.html import Html, tag

_LARGEST_DENOMINATOR = 64
_MOST_PLACES = 6
# Below this, so many places would show only zeros.
_TINY = Fraction(1, 10**_MOST_PLACES)
_LONGEST_EXACT = 1000


def alike(*values: Number | int, are_shares: bool = True) -> list[str]:
    """Write numbers over one small denominator, or else as percentages, with enough places to tell them apart.

    Numbers that are no shares of anything, such as depths, become decimals instead of percentages. So do all of them
    if one is above 1, as a loose bound can be. If a fraction is tiny, they all get powers of ten.

    >>> alike(Fraction(1, 8), Fraction(3, 16), 0)
    ['2/16', '3/16', '0']
    >>> alike(Fraction(169, 512), Fraction(3549, 5120), Fraction(1, 8))
    ['33.0%', '69.3%', '12.5%']
    >>> alike(Fraction(1, 16), Fraction(19, 80)), alike(Fraction(1, 16), 0.2)
    (['6.25%', '23.75%'], ['6.3%', '20.0%'])
    >>> alike(Fraction(11, 4), 1.584, are_shares=False)
    ['2.75', '1.58']
    >>> alike(Fraction(7, 16), Fraction(133, 128))
    ['0.44', '1.04']
    >>> alike(0, Fraction(1, 2**200), Fraction(1, 8))
    ['0', '6.2×10⁻⁶¹', '1.2×10⁻¹']
    """
    fractions = [value for value in values if not isinstance(value, float)]
    are_exact, denominator = len(fractions) == len(values), math.lcm(*(each.denominator for each in fractions))
    if are_exact and denominator <= _LARGEST_DENOMINATOR:
        return [_over(each, denominator) for each in fractions]
    if denominator > _TINY.denominator and any(each and -_TINY < each < _TINY for each in fractions):
        return _with_powers(values)
    are_shares = are_shares and not any(above(each, 1) for each in values)
    scale, unit, least_places = (100, "%", 1) if are_shares else (1, "", 2)
    if are_exact and 100 * scale % denominator == 0 and 10 * scale % denominator:
        # Two places write them all in full, and one does not.
        least_places = 2
    ratios = [_ratio(value, scale) for value in values]
    for places in range(least_places, _MOST_PLACES + 1):
        rounded = [_half_up(*ratio, places) for ratio in ratios]
        if _tells_apart(values, rounded):
            break
    written = (f"{each / 10**places:,.{places}f}{unit}".replace("-", "−") for each in rounded)
    return ["0" if equal(value, 0) else text for value, text in zip(values, written, strict=True)]


def compared(*values: Number | int, are_shares: bool = True) -> list[Html]:
    """Write numbers as `alike` does, each with its exact value in its title.

    >>> print(compared(Fraction(169, 512), 0.5)[0])
    <span title="169/512">33.0%</span>
    """
    texts = alike(*values, are_shares=are_shares)
    return [tag("span", text, title=exact_text(value)) for text, value in zip(texts, values, strict=True)]


def is_rounded_in_silence(text: str, value: Number | int) -> bool:
    """Say whether a number's text is a decimal that differs from it, with no ≈ to say so.

    >>> [is_rounded_in_silence(text, Fraction(11, 80)) for text in ("11/80", "13.75%", "13.8%", "0.14", "≈0.14")]
    [False, False, True, True, False]
    """
    if "." not in text or "≈" in text:
        return False
    return "×" in text or not equal(exact(text.replace(",", ""), "A number"), value)


def exact_text(value: Number | int) -> str:
    """Write all that is known of a number: its fraction, or twelve places of a float or of a very long fraction."""
    if not words.is_within(value, _LONGEST_EXACT):
        return "≈" + words.scientific(value, 12)
    text = f"≈{value:.12f}".rstrip("0").rstrip(".") if isinstance(value, float) else str(value)
    return text.replace("-", "−")


def _with_powers(values: Sequence[Number | int]) -> list[str]:
    for places in range(1, _MOST_PLACES):
        texts = [words.scientific(each, places) if each else "0" for each in values]
        if len(set(texts)) == len(set(values)):
            return texts
    return [words.scientific(each) if each else "0" for each in values]


def _over(value: Fraction | int, denominator: int) -> str:
    top = words.number(value * denominator)
    return f"{top}/{denominator}" if value and denominator > 1 else top


def _ratio(value: Number | int, scale: int) -> tuple[int, int]:
    """Give a scaled number's numerator and denominator. Integers are far quicker to round than fractions."""
    if isinstance(value, float):
        return (value * scale).as_integer_ratio()
    return value.numerator * scale, value.denominator


def _half_up(top: int, bottom: int, places: int) -> int:
    """Round a ratio as people do, and count in its last place. Python's own rule would turn 6.25 into 6.2."""
    return int((2 * top * 10**places + bottom) // (2 * bottom))


def _tells_apart(values: Sequence[Number | int], rounded: Sequence[int]) -> bool:
    """Say whether rounding keeps different numbers different, and none that is not 0 looks like 0."""
    pairs = combinations([(0, 0), *zip(values, rounded, strict=True)], 2)
    return all(shown != other_shown or equal(a, b) for (a, shown), (b, other_shown) in pairs)
