"""Arithmetic on ±1 values: polynomials and their comparisons, echoed and computed exactly."""

from __future__ import annotations

import math
import operator
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from properdt import limits
from properdt.boolean import cube
from properdt.boolean.names import Names
from properdt.errors import InputError, LimitError
from properdt.formats.typed.logic import Apply, Bits, Formula, Program

_TESTS = {">=": operator.ge, ">": operator.gt, "==": operator.eq, "!=": operator.ne}
_MIRRORED = {"<=": ">=", "<": ">"}
RELATIONS = (*_TESTS, *_MIRRORED)

_FINEST, _LARGEST = 10**200, 10**600
_EXACT_FLOAT = 1 << 53
# Work is counted in bytes of tables, and each step costs some more.
_MOST_WORK, _STEP = 1 << 31, 5000


class Comparison(Formula):
    """A formula that compares two sums."""


@dataclass(frozen=True)
class _Term:
    """What a weight multiplies. Its program gives `_Values`, and `formula` is set if it is true or false."""

    text: str
    program: Program = field(compare=False)
    formula: Formula | None = field(default=None, compare=False)


class _Values(NamedTuple):
    """A table of fractions with one denominator. No numerator is larger in size than `bound`."""

    numerators: NDArray[Any]
    denominator: int = 1
    bound: int = 1


_ONE = _Term("", Apply(lambda: _Values(np.ones(1, np.int8)), 0))
_ZERO = Apply(lambda: _Values(np.zeros(1, np.int8)), 0)


class Sum:
    """Weighted terms, with like terms gathered."""

    def __init__(self, terms: Iterable[tuple[_Term, Fraction]]) -> None:
        weights: dict[_Term, Fraction] = {}
        for term, weight in terms:
            weights[term] = _checked(weights[term] + weight if term in weights else weight)
        self.weights = {term: weight for term, weight in weights.items() if weight}

    @classmethod
    def of(cls, number: Fraction) -> Sum:
        return cls([(_ONE, number)])

    def times(self, factor: Fraction) -> Sum:
        return self if factor == 1 else Sum((term, weight * factor) for term, weight in self.weights.items())

    @property
    def constant(self) -> Fraction | None:
        """The value, if no variable is left."""
        return self.weights.get(_ONE, Fraction(0)) if self.weights.keys() <= {_ONE} else None

    @property
    def looks_like_logic(self) -> bool:
        """Whether the text has no minus and no coefficient to mark it as arithmetic."""
        return all(weight == 1 for weight in self.weights.values())

    def __str__(self) -> str:
        text = ""
        for term, weight in self.weights.items():
            size = "" if abs(weight) == 1 and term.text else str(abs(weight))
            text += (" - " if weight < 0 else " + ") + "*".join(filter(None, (size, term.text)))
        return ("-" if text.startswith(" -") else "") + text[3:] or "0"


def _checked(weight: Fraction) -> Fraction:
    if weight.denominator > _FINEST:
        raise LimitError("These weights have too many different denominators. Round them.")
    if abs(weight.numerator) > _LARGEST:
        raise LimitError("These weights are too large. Lower them.")
    return weight


class Arithmetic:
    """Builds the sums and comparisons of one text over `names`, and bounds the work of computing them."""

    def __init__(self, names: Names) -> None:
        self._names, self._rows, self._work = names, 1 << len(names), 0

    def sum(self, value: Formula | Sum) -> Sum:
        """A value as a number: true is +1 and false is −1."""
        if isinstance(value, Sum):
            return value
        return Sum([(_Term(value.text, (value.program, Apply(self._signs, 1)), value), Fraction(1))])

    def truth(self, value: Formula | Sum) -> Formula:
        """A value as true or false. Computing it fails unless it is ±1 everywhere."""
        if isinstance(value, Formula):
            return value
        text = f"sign({value})" if value.looks_like_logic else f"({value})"
        return Formula(text, (self.program(value), Apply(partial(self._bits, str(value)), 1)))

    def reals(self, total: Sum) -> Program:
        """What computes a sum as a float at every input. It fails unless they all lie in [−1, 1]."""
        return self.program(total), Apply(partial(self._reals, str(total)), 1)

    def program(self, total: Sum) -> Program:
        """What computes a sum's exact value at every input."""
        steps = ((term.program, Apply(partial(self._added, weight), 2)) for term, weight in total.weights.items())
        return _ZERO, *steps

    def joined(self, operands: Sequence[Sum], signs: Sequence[str]) -> Sum:
        """The operands with one of + - * / between each two."""
        products = [[operands[0]]]
        for sign, operand in zip(signs, operands[1:], strict=True):
            if sign in "+-":
                products.append([operand.times(Fraction(-1 if sign == "-" else 1))])
            else:
                products[-1].append(_inverse(operand) if sign == "/" else operand)
        return Sum(item for factors in products for item in self._product(factors).weights.items())

    def _product(self, factors: Sequence[Sum]) -> Sum:
        """The numbers multiply out, and the other factors stay as they are written."""
        weight, others = Fraction(1), []
        for factor in factors:
            if (constant := factor.constant) is None:
                others.append(factor)
            else:
                weight = _checked(weight * constant)
        if len(others) < 2:
            return others[0].times(weight) if others else Sum.of(weight)
        terms = []
        for factor in others:
            if len(factor.weights) > 1:
                terms.append(_Term(f"({factor})", self.program(factor)))
            else:
                [(term, own)] = factor.weights.items()
                terms.append(term)
                weight = _checked(weight * own)
        steps = ((term.program, Apply(self._multiplied, 2)) for term in terms[1:])
        return Sum([(_Term("*".join(term.text for term in terms), (terms[0].program, *steps)), weight)])

    def extreme(self, name: str, arguments: Sequence[Sum]) -> Sum:
        """The min or the max of several sums."""
        pick = Apply(partial(self._picked, np.minimum if name == "min" else np.maximum), 2)
        program = self.program(arguments[0]), *((self.program(argument), pick) for argument in arguments[1:])
        return Sum([(_Term(f"{name}({', '.join(map(str, arguments))})", program), Fraction(1))])

    def comparison(self, left: Sum, relation: str, right: Sum) -> Comparison:
        """True where the relation holds. The echo has the variables on the left, and a number on the right."""
        if relation in _MIRRORED:
            left, relation, right = right, _MIRRORED[relation], left
        gap = self.joined([left, right], ["-"])
        bar = -gap.weights.get(_ONE, Fraction(0))
        total = Sum(item for item in gap.weights.items() if item[0] != _ONE)
        is_equation = relation in ("==", "!=")
        mark = "+" if is_equation and total.looks_like_logic and bar in (0, 1) else ""
        text = f"({total} {relation} {mark}{bar})"
        named = {term.formula and term.formula.variable: weight for term, weight in total.weights.items()}
        if is_equation or None in named:
            return Comparison(text, (self.program(gap), Apply(partial(self._compared, relation), 1)))
        weights = [named.get(name, Fraction(0)) for name in self._names]
        return Comparison(text, Apply(partial(self._reaches, weights, bar, relation == ">"), 0))

    def count(self, left: Sum, relation: str, right: Sum) -> Comparison | None:
        """A comparison such as a + b + c >= 2, read as a count of the true terms. Any other gives None."""
        is_mirrored = left.constant is not None
        terms, bound = (right, left.constant) if is_mirrored else (left, right.constant)
        if bound is None or bound < 2 or not terms.looks_like_logic or not all(term.formula for term in terms.weights):
            return None
        size = len(terms.weights)
        true_terms = self.joined([terms, Sum.of(Fraction(size))], ["+"]).times(Fraction(1, 2))
        text = f"({terms} + {size})/2"
        if is_mirrored:
            return Comparison(f"({bound} {relation} {text})", self.comparison(left, relation, true_terms).program)
        return Comparison(f"({text} {relation} {bound})", self.comparison(true_terms, relation, right).program)

    def _spend(self, bytes_a_row: int) -> None:
        self._work += self._rows * bytes_a_row + _STEP
        if self._work > _MOST_WORK:
            raise LimitError("This arithmetic is too long to compute. Use fewer terms, or fewer variables.")

    def _widened(self, bound: int, *tables: _Values) -> list[NDArray[Any]]:
        """The numerators in the narrowest type that holds `bound`."""
        kind = np.min_scalar_type(-bound - 1)
        self._spend(100 + bound.bit_length() if kind.hasobject else kind.itemsize)
        return [table.numerators.astype(kind, copy=False) for table in tables]

    def _signs(self, bits: Bits) -> _Values:
        self._spend(1)
        return _Values(np.unpackbits(bits, count=self._rows).view(np.int8) * 2 - 1)

    def _aligned(self, weight: Fraction, a: _Values, b: _Values) -> tuple[NDArray[Any], NDArray[Any], int, int]:
        """The numerators of a and of weight·b over one denominator, that denominator, and a bound on their sum."""
        below = b.denominator * weight.denominator
        denominator = math.lcm(a.denominator, below)
        left, right = denominator // a.denominator, weight.numerator * (denominator // below)
        bound = a.bound * left + b.bound * abs(right)
        first, second = self._widened(bound, a, b)
        return first * left, second * right, denominator, bound

    def _added(self, weight: Fraction, a: _Values, b: _Values) -> _Values:
        first, second, denominator, bound = self._aligned(weight, a, b)
        return _Values(first + second, denominator, bound)

    def _picked(self, pick: np.ufunc, a: _Values, b: _Values) -> _Values:
        first, second, denominator, bound = self._aligned(Fraction(1), a, b)
        return _Values(pick(first, second), denominator, bound)

    def _multiplied(self, a: _Values, b: _Values) -> _Values:
        first, second = self._widened(a.bound * b.bound, a, b)
        product = _Values(first * second, a.denominator * b.denominator, a.bound * b.bound)
        _checked(Fraction(1, product.denominator))
        _checked(Fraction(product.bound))
        return product

    def _packed(self, holds: NDArray[Any]) -> Bits:
        return np.packbits(np.broadcast_to(holds, self._rows))

    def _compared(self, relation: str, gap: _Values) -> Bits:
        return self._packed(_TESTS[relation](gap.numerators, 0))

    def _bits(self, text: str, values: _Values) -> Bits:
        return self._packed(self._allowed(text, values, operator.ne, "be −1 or +1") > 0)

    def _reals(self, text: str, values: _Values) -> NDArray[Any]:
        numerators = self._allowed(text, values, operator.gt, "lie between −1 and +1")
        if values.denominator > _EXACT_FLOAT:
            numerators = numerators.astype(object)
        return np.broadcast_to((numerators / values.denominator).astype(np.float64), self._rows)

    def _allowed(self, text: str, values: _Values, breaks: Callable[[Any, int], Any], rule: str) -> NDArray[Any]:
        """The numerators, unless the size of one, set against the denominator, `breaks` the rule."""
        [numerators] = self._widened(max(values.bound, values.denominator), values)
        wrong_rows = np.flatnonzero(breaks(abs(numerators), values.denominator))
        if wrong_rows.size:
            row = int(wrong_rows[0])
            value = str(Fraction(int(numerators[row]), values.denominator)).replace("-", "−")
            point = zip(self._names, cube.point(len(self._names), row), strict=True)
            place = ", ".join(f"{name} = {'+1' if sign > 0 else '−1'}" for name, sign in point)
            raise InputError(
                f"{limits.quoted(text)} must {rule}, but is {value}{place and ' at '}{place}. "
                "Variables are ±1 in arithmetic. For a threshold write sign(…), and for “not” write ~."
            )
        return numerators

    def _reaches(self, weights: list[Fraction], bar: Fraction, strict: bool) -> Bits:
        """A weighted vote, for weights of any size: the sums of each half of the variables are compared by rank."""
        self._spend(8)
        scale = math.lcm(*(number.denominator for number in (*weights, bar)))
        whole, half = [int(weight * scale) for weight in weights], len(weights) // 2
        slow, fast = _sums(whole[:half], -int(bar * scale)), _sums(whole[half:], 0)
        ordered = sorted(fast)
        needed = [(bisect_right if strict else bisect_left)(ordered, -total) for total in slow]
        return np.packbits(np.less_equal.outer(needed, [bisect_left(ordered, total) for total in fast]))


def _inverse(divisor: Sum) -> Sum:
    if divisor.constant is None:
        raise InputError(f"This text divides by {limits.quoted(divisor)}. Only a number can divide.")
    if not divisor.constant:
        raise InputError("This text divides by zero.")
    return Sum.of(1 / divisor.constant)


def _sums(weights: list[int], start: int) -> list[int]:
    totals = [start]
    for weight in weights:
        totals = [total + step for total in totals for step in (-weight, weight)]
    return totals
