"""Functions on the cube: Boolean ones in exact fractions, smoothed ones in floats, and real ones in either.

The one metric is |a − b| / 2, and influence rerandomises a variable, so a dictator has 1/2.
"""

from __future__ import annotations

import hashlib
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from functools import cache
from typing import Any, Self, TypeVar
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import ArrayLike, NDArray

from properdt import limits
from properdt.boolean import biased, combining, cube
from properdt.boolean.arguments import SIGNS, Encoding, as_encoding, as_index, as_reals, as_sign, as_signs
from properdt.boolean.display import Displayed
from properdt.boolean.names import Names, checked_names, index_of
from properdt.boolean.numbers import GRID, TOLERANCE, Number, Numeric, at_least, exact, proportion
from properdt.errors import InputError, LimitError
from properdt.lazy import cached_property

# The answers on a path, in the order in which they were asked: (variable, ±1).
Restriction = tuple[tuple[int, int], ...]
_Kind = TypeVar("_Kind", bound="Function")


class Function(Displayed, ABC):
    """An immutable function of n named variables, with values in [−1, 1].

    A restriction keeps all n variables. It stores only `table`, its values over the `free` ones.
    Means and influences are over uniform inputs, unless `under` has given the variables other `chances`.
    """

    names: Names
    free: tuple[int, ...]
    table: NDArray[Any]
    chances: biased.Chances | None

    def _fill(
        self, table: NDArray[Any], names: Names, free: Iterable[int], chances: biased.Chances | None = None
    ) -> Self:
        table.flags.writeable = False
        self.table, self.names, self.free, self.chances = table, names, tuple(free), chances
        self._influences: dict[int, Number] = {}
        return self

    def _fill_whole(self, table: NDArray[Any], names: Iterable[str] | None) -> None:
        if table.ndim != 1 or table.size.bit_count() != 1:
            raise InputError(f"A truth table is a flat list of 2ⁿ values. This one has {table.size}.")
        n = table.size.bit_length() - 1
        check_variables(n)
        self._fill(table, checked_names(names, n), range(n))

    @abstractmethod
    def number(self, value: Number) -> Number:
        """`value` in this function's kind of number. A Boolean table's averages fit a float exactly."""

    def _influence_at(self, position: int) -> Number:
        low, high = cube.halves(self.table, position)
        return self.number(float(np.abs(high - low).mean()) / 4)

    @property
    def is_boolean(self) -> bool:
        """Whether this is a function into ±1, and not a smoothed or a real one."""
        return isinstance(self, BooleanFunction)

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def values(self) -> NDArray[Any]:
        """All 2ⁿ values, with x1 slowest and −1 first."""
        if len(self.free) == self.n:
            return self.table
        shape = [2 if variable in self.free else 1 for variable in range(self.n)]
        return np.broadcast_to(self.table.reshape(shape), (2,) * self.n).ravel()

    @property
    def cost(self) -> int:
        """The work of finding the influences. It also covers the table's bytes, so a budget bounds memory."""
        return 500 * self.n + 4 * self.table.nbytes

    @property
    def key(self) -> Hashable:
        """A value that two restrictions of one function share only if they are the same function."""
        return self.free, self.table.tobytes()

    def tabulated(self) -> Function:
        """Give the same function as a table."""
        return self

    def under(self, p: biased.Bias) -> Self:
        """Give the same function, measured on inputs whose variables are +1 with the chances `p`."""
        if p is self.chances:
            return self
        chances = biased.as_chances(p, self.n)
        kept = None if biased.is_fair(chances) else chances
        return self if kept == self.chances else self._with_chances(kept)

    def _with_chances(self, chances: biased.Chances | None) -> Self:
        return rebuilt(type(self), self.table, self.names, self.free, chances)

    def chance(self, variable: int) -> Fraction:
        """Give the chance that a variable is +1."""
        return self.chances[variable] if self.chances else biased.FAIR

    def mix(self, variable: int, low: Number, high: Number) -> Number:
        """Average two values over a variable's answers: `low` where it is −1, and `high` where it is +1."""
        return low + self.chances[variable] * (high - low) if self.chances else (low + high) / 2

    def average(self, table: NDArray[Any]) -> Number:
        """Average a table over the free variables."""
        if self.chances:
            return biased.expectation(table, [self.chances[variable] for variable in self.free])
        return self.number(float(table.sum()) / table.size)

    @cached_property
    def _mean(self) -> Number:
        return self.average(self.table)

    def mean(self, *, p: biased.Bias = None) -> Number:
        """E[f]. `p` is the chance that a variable is +1, or a list with a chance for each."""
        return self._mean if p is None else self.under(p)._mean

    def _mean_square(self) -> Number:
        return self.average(np.square(self.table))

    def variance(self) -> Number:
        """E[f²] − E[f]²."""
        return self._mean_square() - self.mean() ** 2

    def bias(self) -> Number:
        """The error of the better of the constants −1 and +1."""
        return (1 - max(self.mean(), -self.mean())) / 2

    def influence(self, variable: int | str) -> Number:
        """The mean distance between f(x) and f at x with this variable rerandomised."""
        variable = self._index(variable)
        if variable not in self._influences:
            if variable not in self.free:
                value = self.number(0.0)
            elif self.chances:
                value = biased.influence(self.table, [*map(self.chance, self.free)], self.free.index(variable))
            else:
                value = self._influence_at(self.free.index(variable))
            self._influences[variable] = value
        return self._influences[variable]

    def influences(self, p: biased.Bias = None) -> list[Number]:
        """Every variable's influence. These are half the flip influences of O'Donnell's book.

        `p` is the chance that a variable is +1, or a list with a chance for each. A variable is redrawn with it.

        >>> print(*BooleanFunction([0, 0, 0, 1]).influences(p="9/10"))
        81/500 81/500
        """
        f = self if p is None else self.under(p)
        return [f.influence(variable) for variable in range(self.n)]

    def influential(self, tau: Numeric) -> list[int]:
        """The free variables whose influence is at least τ."""
        return self._influential(tau if isinstance(tau, float) and not math.isnan(tau) else exact(tau, "τ"))

    def _influential(self, tau: Number) -> list[int]:
        return [variable for variable in self.free if at_least(self.influence(variable), tau)]

    def relevant(self) -> list[int]:
        """List the variables that f may depend on. No other has any influence."""
        return [variable for variable in self.free if self.influence(variable)]

    def fourier(self) -> list[Number]:
        """The Fourier coefficients in table order: a row stands for the set of its +1 variables."""
        distinct, rows = np.unique(cube.fourier(self.values), return_inverse=True)
        numbers = [self.number(value) for value in distinct.tolist()]
        return [numbers[row] for row in rows.tolist()]

    def weights(self) -> list[Number]:
        """The sum of the squared Fourier coefficients of each degree from 0 to n."""
        squares = cube.fourier(self.values) ** 2
        totals = np.bincount(np.bitwise_count(np.arange(squares.size)), weights=squares)
        return [self.number(total) for total in totals.tolist()]

    def is_monotone(self) -> bool:
        """Whether raising an input from −1 to +1 never lowers f."""
        pairs = (cube.halves(self.table, position) for position in range(len(self.free)))
        return all(np.all(high - low >= -TOLERANCE) for low, high in pairs)

    def smooth(self, delta: Numeric) -> SmoothedFunction:
        """f_δ: the mean of f when each bit is rerandomised with probability δ."""
        table = cube.smoothed(self.table, float(proportion(delta, "δ")))
        return rebuilt(SmoothedFunction, table, self.names, self.free)

    def flipped(self, rows: Iterable[int]) -> Self:
        """f with its value negated at these rows of the table."""
        values = self.values.copy()
        try:
            values[list(rows)] *= -1
        except (IndexError, TypeError, ValueError):
            raise InputError(
                f"Give the rows as a list of whole numbers from 0 to {values.size - 1:,}, not {limits.quoted(rows)}."
            ) from None
        return rebuilt(type(self), values + 0, self.names, range(self.n))  # adding zero turns −0.0 into 0.0

    @cached_property
    def _restrictions(self) -> WeakValueDictionary[tuple[int, int], Any]:
        """Restrictions that are still in use somewhere, so that their influences are found once."""
        return WeakValueDictionary()

    def fix(self, variable: int | str, value: int) -> Self:
        """f with one variable, given by index or by name, fixed to ±1 or 0/1."""
        variable, value = self._index(variable), as_sign(value, "A variable can be fixed to")
        if variable not in self.free:
            return self
        result: Self | None = self._restrictions.get((variable, value))
        if result is None:
            table = cube.halves(self.table, self.free.index(variable))[value > 0].ravel()
            free = (other for other in self.free if other != variable)
            result = self._restrictions[variable, value] = rebuilt(type(self), table, self.names, free, self.chances)
        return result

    def split(self, variable: int | str) -> tuple[Self, Self]:
        """f with the variable fixed to −1, and to +1."""
        return self.fix(variable, -1), self.fix(variable, 1)

    def restrict(self, answers: Mapping[Any, int] | Restriction) -> Self:
        """f_π, where π gives variables, by index or by name, the values ±1 or 0/1.

        >>> BooleanFunction([0, 0, 0, 1]).restrict({"x1": +1}).influences()
        [Fraction(0, 1), Fraction(1, 2)]
        """
        try:
            pairs = [(key, value) for key, value in (answers.items() if hasattr(answers, "items") else answers)]
        except (TypeError, ValueError):
            raise InputError(f"Give the answers as a dict such as {{'x1': 1}}, not {limits.quoted(answers)}.") from None
        result, fixed = self, dict[int, int]()
        for key, value in pairs:
            variable, value = self._index(key), as_sign(value, "A variable can be fixed to")
            if fixed.setdefault(variable, value) != value:
                raise InputError(f"The answers fix {self.names[variable]} to both −1 and +1.")
            result = result.fix(variable, value)
        return result

    def _index(self, variable: int | str) -> int:
        if type(variable) is not int:
            if isinstance(variable, str):
                return index_of(variable, self.names)
            variable = as_index(variable)
        if not 0 <= variable < len(self.names):
            raise InputError(f"There is no variable {variable}: the {self.n} variables count from 0.")
        return variable

    @cached_property
    def digest(self) -> str:
        """A fingerprint of the kind, the names and every value."""
        header = repr((type(self).__name__, self.names, *(self.chances or ()))).encode()
        return hashlib.sha256(header + self.values.tobytes()).hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Function) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __reduce__(self) -> tuple[Any, ...]:
        return rebuilt, (type(self), self.table, self.names, self.free, self.chances)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of {', '.join(self.names) or 'no variables'}>"


class BooleanFunction(Function):
    """A function from {−1, +1}ⁿ to {−1, +1}, given by 2ⁿ values: ±1, 0/1 or booleans.

    >>> majority = BooleanFunction([0, 0, 0, 1, 0, 1, 1, 1])
    >>> majority.influence(0)
    Fraction(1, 4)
    """

    def __init__(self, values: ArrayLike, names: Iterable[str] | None = None) -> None:
        self._fill_whole(as_signs(values, "A truth table"), names)

    def number(self, value: Number) -> Fraction:
        return Fraction(value)

    @cached_property
    def _bits(self) -> int:
        return _packed(self.table)

    def _influence_at(self, position: int) -> Fraction:
        count = len(self.free)
        changes = self._bits ^ (self._bits >> (1 << (count - 1 - position)))
        return Fraction((changes & _low_rows(count, position)).bit_count(), 1 << count)

    def bits(self) -> str:
        """The table as a string of 0s and 1s."""
        return np.where(self.values > 0, b"1", b"0").tobytes().decode()

    @classmethod
    def from_callable(
        cls,
        rule: Callable[[tuple[int, ...]], object],
        n: int,
        names: Iterable[str] | None = None,
        *,
        encoding: Encoding = SIGNS,
    ) -> BooleanFunction:
        """Tabulate `rule`, which gets each input as a tuple of n values: ±1, or 0/1 with `encoding=(0, 1)`.

        >>> BooleanFunction.from_callable(lambda x: sum(x) > 0, 3).bits()
        '00010111'
        """
        check_variables(n := limits.parse_int(n, "The number of variables", 0))
        called = checked_names(names, n)
        return cls(combining.tabulated(rule, n, as_encoding(encoding)), called)

    def compose(self, *inner: BooleanFunction, names: Iterable[str] | None = None) -> BooleanFunction:
        """Put a function in place of each variable, each on variables of its own. A single one stands for all.

        >>> either, both = BooleanFunction([0, 1, 1, 1]), BooleanFunction([0, 0, 0, 1])
        >>> either.compose(both).bits()
        '0001000100011111'
        """
        parts = [as_boolean(g) for g in inner] * (self.n if len(inner) == 1 else 1)
        if len(parts) != self.n:
            raise InputError(f"Give one function, or one for each of the {self.n} variables. There are {len(inner)}.")
        check_variables(sum(g.n for g in parts))
        called = combining.disjoint_names([g.names for g in parts]) if names is None else names
        return BooleanFunction(combining.composed(self.values, [g.values for g in parts]), called)

    def _joined(self, other: object, operation: np.ufunc) -> BooleanFunction:
        """Combine two functions input by input. Variables of the same name are the same variable."""
        other = as_boolean(other)
        check_variables(len(names := combining.joint_names(self.names, other.names)))
        return BooleanFunction(operation(*(combining.widened(g.values, g.names, names) for g in (self, other))), names)

    def __and__(self, other: BooleanFunction) -> BooleanFunction:
        return self._joined(other, np.minimum)

    def __or__(self, other: BooleanFunction) -> BooleanFunction:
        return self._joined(other, np.maximum)

    def __xor__(self, other: BooleanFunction) -> BooleanFunction:
        return self._joined(other, np.not_equal)

    def __invert__(self) -> BooleanFunction:
        return BooleanFunction(-self.values, self.names)


class SmoothedFunction(Function):
    """A function with values in [−1, 1], as `smooth` returns it."""

    def number(self, value: Number) -> float:
        return float(value)


class RealFunction(Function):
    """A function from {−1, +1}ⁿ to [−1, 1], given by 2ⁿ numbers. Here 0 is the number zero.

    Its quantities are exact fractions if every value is a multiple of 1/64, and otherwise floats.

    >>> RealFunction([0.5, -0.25]).influence(0), RealFunction([0, 0.2]).influence(0)
    (Fraction(3, 16), 0.05)
    """

    def __init__(self, values: ArrayLike, names: Iterable[str] | None = None) -> None:
        self._fill_whole(as_reals(values, "A table of real values"), names)

    @cached_property
    def _is_exact(self) -> bool:
        return not np.any(self.table * GRID % 1)

    def number(self, value: Number) -> Number:
        return Fraction(value) if self._is_exact else float(value)


# What can be typed, or computed by a tree: any function but a smoothed one.
Target = BooleanFunction | RealFunction


def function_with(values: NDArray[Any], names: Names) -> Target:
    """The function with these values, which is a Boolean one if they are all ±1."""
    return (BooleanFunction if np.all(np.abs(values) == 1) else RealFunction)(values, names)


def not_a_function(f: object) -> InputError:
    """Make the refusal of something that was given as f, with the way to make a function."""
    if isinstance(f, str):
        advice = "Read text with parse, or with parse_tree where a tree is wanted."
    else:
        advice = "Make one with parse(text), read(path) or BooleanFunction(values)."
    return InputError(f"Expected a function, not {limits.quoted(f)}. {advice}")


def as_table(f: object) -> Function:
    """Read a caller's f where its whole table is needed. A tree gets one, if it has few enough variables."""
    # A tree's function is built on this module, so it cannot be imported at the top.
    from properdt.boolean.tree_function import as_function

    return as_function(f).tabulated()


def as_boolean(f: object) -> BooleanFunction:
    """`f`, if it is a Boolean function."""
    f = as_table(f)
    if not isinstance(f, BooleanFunction):
        smoothed = "Pass the function as it was before smoothing."
        advice = "This one has real values." if isinstance(f, RealFunction) else smoothed
        raise InputError(f"This needs a Boolean function. {advice}")
    return f


def as_target(f: object) -> Target:
    """`f`, if it is a Boolean or a real function."""
    f = as_table(f)
    return f if isinstance(f, RealFunction) else as_boolean(f)


def check_variables(n: int, most: int = limits.VARIABLES) -> None:
    """Refuse a table that is too large, before it is built."""
    if n > most:
        raise LimitError(f"This needs {n:,} variables, and the limit is {most:,}. Use fewer variables.")


def rebuilt(
    kind: type[_Kind], table: NDArray[Any], names: Names, free: Iterable[int], chances: biased.Chances | None = None
) -> _Kind:
    """Make a function from parts that are already checked."""
    return kind.__new__(kind)._fill(table, names, free, chances)


def _packed(table: NDArray[Any]) -> int:
    return int.from_bytes(np.packbits(table > 0, bitorder="little").tobytes(), "little")


@cache
def _low_rows(n: int, position: int) -> int:
    return _packed(-cube.coordinate(n, position))
