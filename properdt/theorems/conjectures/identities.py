"""Proofs that a formula is exactly 0, which no number of digits can show.

A formula becomes a quotient of polynomials in the logarithms and square roots of primes. Any other irrational
part is one more unknown. If the numerator cancels, the formula is 0; if not, nothing is claimed.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction

from properdt.limits import Meter
from properdt.theorems.conjectures.enclosures import bits

# A number, a quantity's name, or an operation's name followed by its operands.
Formula = Fraction | str | tuple[str, "Formula"] | tuple[str, "Formula", "Formula"]

# An unknown is ("log", p), ("sqrt", p) or ("value", formula). A monomial gives each of its unknowns a power.
_Unknown = tuple[str, Hashable]
_Monomial = frozenset[tuple[_Unknown, int]]
_Polynomial = dict[_Monomial, Fraction]
_Quotient = tuple[_Polynomial, _Polynomial]

_ONE: _Polynomial = {frozenset(): Fraction(1)}
_MOST_PRODUCTS = 1_000
_MOST_BITS = 4_000
_LARGEST_POWER = 16
_LARGEST_DIVISOR = 1_000
_WORK_PER_PRODUCT = 1_000
ADVICE = "Shorten the conjecture."


class _TooLong(Exception):
    """The algebra has outgrown its allowance."""


def is_zero(formula: Formula, values: Mapping[str, Fraction], meter: Meter) -> bool:
    """Say whether algebra shows that the formula, which must have a value, is 0.

    >>> is_zero(("-", ("log", Fraction(9)), ("*", Fraction(2), ("log", "size"))), {"size": Fraction(3)}, Meter(10**6))
    True
    """
    try:
        return not _Algebra(values, meter).expanded(formula)[0]
    except _TooLong:
        return False


class _Algebra:
    def __init__(self, values: Mapping[str, Fraction], meter: Meter) -> None:
        self._values, self._meter, self._products = values, meter, 0

    def expanded(self, formula: Formula) -> _Quotient:
        if not isinstance(formula, tuple):
            return _constant(self._values[formula] if isinstance(formula, str) else formula), _ONE
        name, operands = formula[0], [self.expanded(operand) for operand in formula[1:]]
        if name == "^":
            result = self._power(*operands)
        elif name in ("log", "sqrt"):
            self._charge(10)
            result = (_log if name == "log" else _sqrt)(operands[0])
        else:
            result = self._arithmetic(name, *operands)
        return result or ({_monomial([("value", formula)]): Fraction(1)}, _ONE)

    def _arithmetic(self, name: str, left: _Quotient, right: _Quotient) -> _Quotient:
        (a, b), (c, d) = left, right[::-1] if name == "/" else right
        if name in "*/":
            return self._times(a, c), self._times(b, d)
        sign = 1 if name == "+" else -1
        others = ((monomial, sign * factor) for monomial, factor in self._times(c, b).items())
        return _collected([*self._times(a, d).items(), *others]), self._times(b, d)

    def _power(self, base: _Quotient, exponent: _Quotient) -> _Quotient | None:
        times = _rational(exponent)
        if times is None:
            return _two_to(exponent) if _rational(base) == 2 else None
        factor = base if times.denominator == 1 else _sqrt(base) if times.denominator == 2 else None
        if factor is None or abs(times.numerator) > _LARGEST_POWER:
            return None
        result = _ONE, _ONE
        for _ in range(abs(times.numerator)):
            result = self._arithmetic("*" if times > 0 else "/", result, factor)
        return result

    def _times(self, left: _Polynomial, right: _Polynomial) -> _Polynomial:
        self._charge(len(left) * len(right))
        return _collected(_product(a, b, x * y) for a, x in left.items() for b, y in right.items())

    def _charge(self, products: int) -> None:
        self._products += products
        if self._products > _MOST_PRODUCTS:
            raise _TooLong
        self._meter.spend(_WORK_PER_PRODUCT * products, ADVICE)


def _monomial(unknowns: Iterable[_Unknown]) -> _Monomial:
    return frozenset((unknown, 1) for unknown in unknowns)


def _constant(value: Fraction) -> _Polynomial:
    return _collected([(frozenset(), value)])


def _collected(terms: Iterable[tuple[_Monomial, Fraction]]) -> _Polynomial:
    sums: _Polynomial = {}
    for monomial, factor in terms:
        sums[monomial] = sums.get(monomial, 0) + factor
        if bits(sums[monomial]) > _MOST_BITS:
            raise _TooLong
    return {monomial: factor for monomial, factor in sums.items() if factor}


def _product(left: _Monomial, right: _Monomial, factor: Fraction) -> tuple[_Monomial, Fraction]:
    powers = Counter(dict(left)) + Counter(dict(right))
    for (kind, number), _ in left & right:
        if kind == "sqrt" and isinstance(number, int):
            del powers[kind, number]
            factor *= number
    return frozenset(powers.items()), factor


def _rational(value: _Quotient) -> Fraction | None:
    """Give the quotient's value, if its numerator is a multiple of its denominator."""
    top, bottom = value
    if not top:
        return Fraction(0)
    ratios = {top[monomial] / bottom[monomial] for monomial in top} if top.keys() == bottom.keys() else set()
    return ratios.pop() if len(ratios) == 1 else None


def _factors(value: Fraction) -> Counter[int]:
    """Factor a positive value into powers. A large factor may be composite, which only loses proofs."""
    powers: Counter[int] = Counter()
    for rest, step in ((value.numerator, 1), (value.denominator, -1)):
        for divisor in range(2, min(math.isqrt(rest) + 1, _LARGEST_DIVISOR)):
            while rest % divisor == 0:
                rest //= divisor
                powers[divisor] += step
        if rest > 1:
            powers[rest] += step
    return powers


def _log(operand: _Quotient) -> _Quotient | None:
    if (value := _rational(operand)) is None:
        return None
    powers = _factors(value).items()
    return _collected((_monomial([] if p == 2 else [("log", p)]), Fraction(power)) for p, power in powers), _ONE


def _sqrt(operand: _Quotient) -> _Quotient | None:
    if not (value := _rational(operand)):
        return None if value is None else operand
    powers = _factors(value).items()
    outside = math.prod((Fraction(p) ** (power // 2) for p, power in powers), start=Fraction(1))
    return {_monomial(("sqrt", p) for p, power in powers if power % 2): outside}, _ONE


def _two_to(exponent: _Quotient) -> _Quotient | None:
    """Raise 2 to a power, which gives a fraction if that is a sum of whole multiples of logarithms."""
    result, (top, bottom) = Fraction(1), exponent
    if not (scale := _rational((bottom, _ONE))):
        return None
    for monomial, factor in top.items():
        ((kind, number), power), *others = monomial or _monomial([("log", 2)])
        times = factor / scale
        if others or (kind, power, times.denominator) != ("log", 1, 1) or not isinstance(number, int):
            return None
        if bits(result) + abs(times) * number.bit_length() > _MOST_BITS:
            raise _TooLong
        result *= Fraction(number) ** times.numerator
    return _constant(result), _ONE
