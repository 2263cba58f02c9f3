"""The workspace: an immutable value that every page reads."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from properdt.algorithms.curves import Search
from properdt.boolean.chance import noisy_rows
from properdt.boolean.function import Function, RealFunction, SmoothedFunction, Target, as_target
from properdt.boolean.measures import function_of
from properdt.boolean.names import Names
from properdt.boolean.tree import Tree
from properdt.formats.typed.forms import interpret
from properdt.formats.typed.trees import parse_tree
from properdt.theorems.statement import Case
from properdt.workspace.settings import Settings

STARTER = parse_tree("x1(x2(-1, 1), x3(x2(x4(-1, 1), 1), x5(x4(-1, 1), 1)))")


@dataclass(frozen=True)
class Workspace(Settings):
    """All that the user chose: the target, the tree T, and the settings.

    The target is `formula` if there is one, and otherwise whatever `tree` computes.
    The rows in `flips` are then negated, and then label noise η is added.
    """

    tree: Tree = STARTER
    names: Names = ("x1", "x2", "x3", "x4", "x5")
    formula: str | None = None
    flips: frozenset[int] = frozenset()

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def described(self) -> Target:
        """What the formula or the tree describes, before any row is flipped."""
        return _described(self.formula or self.tree, self.names)

    @property
    def clean(self) -> Target:
        """The target before label noise."""
        return _flipped(self.described, self.flips)

    @property
    def noisy_rows(self) -> frozenset[int]:
        """The rows that label noise flips."""
        return _noisy_rows(self.n, self.eta, self.seed)

    @property
    def f(self) -> Target:
        """The target."""
        return _flipped(self.clean, self.noisy_rows)

    @property
    def has_real_f(self) -> bool:
        """Whether the target has values other than ±1."""
        return isinstance(self.described, RealFunction)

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
        return _smoothed(self.f, self.delta)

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
        return Case(self.f, self.tree, self.tau, self.size, self.depth, self.delta, self.eps, self.smooth)


@lru_cache(maxsize=128)
def _described(source: str | Tree, names: Names) -> Target:
    if isinstance(source, str):
        return as_target(interpret(source, len(names), names).function)
    return function_of(source, names)


@lru_cache(maxsize=128)
def _flipped(f: Target, rows: frozenset[int]) -> Target:
    return f.flipped(rows) if rows else f


@lru_cache(maxsize=32)
def _noisy_rows(n: int, eta: Fraction, seed: int) -> frozenset[int]:
    return frozenset(noisy_rows(n, eta, seed))


@lru_cache(maxsize=32)
def _smoothed(f: Target, delta: Fraction) -> SmoothedFunction:
    return f.smooth(delta)
