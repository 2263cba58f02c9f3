"""What a statement is about, and the conditions that it may put on that."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from properdt.boolean.function import Function, RealFunction, Target
from properdt.boolean.measures import distance, function_of
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Tree
from properdt.lazy import cached_property
from properdt.limits import Meter


@dataclass(frozen=True)
class Case:
    """A target, a tree T over its variables, and the settings. `size` is BuildDT's s, not T's number of leaves.

    With `smooth`, the statements that hold for any values are checked on f_δ.
    """

    f: Target
    tree: Tree
    tau: Fraction
    size: int
    depth: int
    delta: Fraction
    eps: Fraction
    smooth: bool = False

    @cached_property
    def studied(self) -> Function:
        """f_δ or f."""
        return self.f.smooth(self.delta) if self.smooth else self.f

    @property
    def has_real_f(self) -> bool:
        return isinstance(self.f, RealFunction)

    @property
    def symbol(self) -> str:
        """What the studied function is called."""
        return "f_δ" if self.smooth else "f"

    @cached_property
    def computed(self) -> Target:
        """The function that T computes."""
        return function_of(self.tree, self.f.names)

    @cached_property
    def error(self) -> Number:
        """dist(T, f)."""
        return distance(self.f, self.computed)


@dataclass(frozen=True)
class Hypothesis:
    """A condition in words. `objection` says why a case does not meet it, or gives None.

    Its `role` says what goes wrong without it: a step of the "argument" may fail, the "values" of the lines are not
    defined, only our own "check" is too slow, or the rest holds and only the proof's "last line" does not follow.
    """

    text: str
    objection: Callable[[Case, Meter], str | None]
    role: Literal["argument", "values", "check", "last line"] = "argument"
