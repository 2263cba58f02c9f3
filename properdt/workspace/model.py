"""The workspace: an immutable value that every page reads."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from properdt import limits
from properdt.algorithms.curves import Search
from properdt.boolean.chance import noisy_rows
from properdt.boolean.function import Function, SmoothedFunction, Target, as_target
from properdt.boolean.measures import function_of
from properdt.boolean.names import Names
from properdt.boolean.tree import Tree
from properdt.boolean.tree_function import TreeFunction
from properdt.errors import LimitError
from properdt.formats.typed.forms import interpret
from properdt.formats.typed.reading import Reading
from properdt.formats.typed.trees import parse_tree
from properdt.theorems.statement import Case
from properdt.workspace.settings import Settings

STARTER = parse_tree("x1(x2(-1, 1), x3(x2(x4(-1, 1), 1), x5(x4(-1, 1), 1)))")


@dataclass(frozen=True)
class Workspace(Settings):
    """All that the user chose: the target, the tree T, and the settings.

    The target is `formula` if there is one, and otherwise whatever `tree` computes.
    The rows in `flips` are then negated, and then label noise η is added.
    A wide target has no table, so it has no flipped rows, no label noise and no smoothing.
    """

    tree: Tree = STARTER
    names: Names = ("x1", "x2", "x3", "x4", "x5")
    formula: str | None = None
    flips: frozenset[int] = frozenset()

    def __post_init__(self) -> None:
        if self.is_wide and self.table_settings:
            raise LimitError(self.lacks_table(self.table_settings[0].capitalize()))

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def is_wide(self) -> bool:
        """Whether there are too many variables for a table, so that f is a `TreeFunction`."""
        return self.n > limits.APP_VARIABLES

    @property
    def table_settings(self) -> list[str]:
        """Name what is switched on here that needs a table."""
        settings = {"label noise": self.eta, "smoothing": self.smooth, "flipping cells": self.flips}
        return [name for name, is_on in settings.items() if is_on]

    def lacks_table(self, what: str) -> str:
        """Say why `what` cannot be had on a wide target."""
        return (
            f"{what} needs a table of all of f's values. "
            f"A table has at most {limits.APP_VARIABLES} variables, and this target has {self.n:,}."
        )

    @property
    def described(self) -> Target | TreeFunction:
        """What the formula or the tree describes, before any row is flipped."""
        return _described(self.formula or self.tree, self.names)

    @property
    def clean(self) -> Target | TreeFunction:
        """The target before label noise."""
        return _flipped(self.described, self.flips) if self.flips else self.described

    @property
    def noisy_rows(self) -> frozenset[int]:
        """The rows that label noise flips."""
        return _noisy_rows(self.n, self.eta, self.seed)

    @property
    def f(self) -> Target | TreeFunction:
        """The target."""
        return _flipped(self.clean, self.noisy_rows) if self.noisy_rows else self.clean

    @property
    def table(self) -> Target:
        """The target, for what needs all of its values."""
        if isinstance(f := self.f, TreeFunction):
            raise LimitError(self.lacks_table("This"))
        return f

    @property
    def has_real_f(self) -> bool:
        """Whether the target has values other than ±1."""
        return not self.described.is_boolean

    @property
    def is_real(self) -> bool:
        """Whether the target or the tree has values other than ±1."""
        return self.has_real_f or self.tree.is_real

    @property
    def real_part(self) -> str:
        """Say which of the two has them."""
        return "f has real values" if self.has_real_f else "T has real leaves"

    @property
    def smoothed(self) -> SmoothedFunction:
        """f_δ."""
        return _smoothed(self.table, self.delta)

    @property
    def studied(self) -> Function:
        """What Prune and BuildDT run on: f_δ if the switch is on, and otherwise f."""
        return self.smoothed if self.smooth else self.f

    @property
    def search(self) -> Search:
        """BuildDT's settings."""
        return Search(self.size, self.depth, self.tau)

    @property
    def case(self) -> Case:
        """What the paper's statements are checked on."""
        return Case(self.table, self.tree, self.tau, self.size, self.depth, self.delta, self.eps, self.smooth)


def read_target(text: str, n: int | None = None, names: Names | None = None) -> Reading:
    """Typed text, under the app's limits on variables."""
    return interpret(text, n, names, most=limits.APP_VARIABLES, widest=limits.APP_WIDE_VARIABLES)


def _described(source: str | Tree, names: Names) -> Target | TreeFunction:
    return (_tree_function if len(names) > limits.APP_VARIABLES else _table)(source, names)


@lru_cache(maxsize=128)
def _table(source: str | Tree, names: Names) -> Target:
    if isinstance(source, str):
        return as_target(read_target(source, len(names), names).function)
    return function_of(source, names)


# Few are kept, since each remembers every restriction that was made of it.
@lru_cache(maxsize=8)
def _tree_function(source: str | Tree, names: Names) -> Target | TreeFunction:
    if isinstance(source, str):
        return read_target(source, len(names), names).function
    return TreeFunction(source, names=names)


@lru_cache(maxsize=128)
def _flipped(f: Target, rows: frozenset[int]) -> Target:
    return f.flipped(rows)


@lru_cache(maxsize=32)
def _noisy_rows(n: int, eta: Fraction, seed: int) -> frozenset[int]:
    return frozenset(noisy_rows(n, eta, seed))


@lru_cache(maxsize=32)
def _smoothed(f: Target, delta: Fraction) -> SmoothedFunction:
    return f.smooth(delta)
