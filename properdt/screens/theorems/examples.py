"""The example that each proof opens on, and the sliders that matter to it."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from properdt.workspace import edits
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace


class Opening(NamedTuple):
    """On `workspace` the hypotheses hold, and the bound says something. `sliders` names settings."""

    workspace: Callable[[], Workspace]
    sliders: tuple[str, ...] = ()


def _named(name: str, **settings: object) -> Callable[[], Workspace]:
    return lambda: replace(example(name), **settings)  # type: ignore[arg-type]


def _typed(text: str, **settings: Fraction | int) -> Callable[[], Workspace]:
    return lambda: edits.with_typed(Workspace(**settings), text)  # type: ignore[arg-type]


OPENINGS = {
    # Pruning, cutting and learning.
    "pruning": Opening(_named("root-goes-first"), ("tau",)),
    "fixing": Opening(_named("starter")),
    "subtrees": Opening(_named("starter"), ("tau",)),
    "jain-zhang": Opening(_named("and-3")),
    "osss": Opening(_named("starter")),
    "chain": Opening(_named("starter")),
    "cut": Opening(_named("domino", depth=3), ("depth",)),
    "optimal": Opening(_named("starter", size=8), ("tau",)),
    "realizable": Opening(_named("starter", size=8, eps=Fraction(1, 5)), ("eps",)),
    "agnostic": Opening(
        _named("starter", size=4, depth=6, tau=Fraction(1, 20), delta=Fraction(1, 480)), ("tau", "delta", "depth")
    ),
    "monotone": Opening(_typed("x1 & x2 | x3 & x4", size=4), ("eps",)),
    # Counting the roots, smoothing and estimating.
    "total-influence": Opening(_named("starter")),
    "few-roots": Opening(_named("starter", size=8, tau=Fraction(1, 10)), ("tau",)),
    "running-time": Opening(_named("starter", size=8), ("tau", "depth")),
    "parseval": Opening(_named("majority-3")),
    "monotone-roots": Opening(_typed("x1 & (x2 | x3) | x2 & x3 & x4", tau=Fraction(3, 20)), ("tau",)),
    "correlation": Opening(_typed("x1 & x2 | x3 & x4")),
    "noise-sensitivity": Opening(_named("starter", delta=Fraction(1, 5)), ("delta",)),
    "self-adjoint": Opening(_named("majority-3", flips=frozenset({1, 3}), delta=Fraction(1, 2)), ("delta",)),
    "smoothed-influence": Opening(_named("parity-patch", delta=Fraction(1, 4)), ("delta",)),
    "commuting": Opening(_named("starter", delta=Fraction(2, 5)), ("delta",)),
    "smoothed-roots": Opening(_named("parity-patch", tau=Fraction(7, 40), delta=Fraction(1, 20)), ("tau", "delta")),
    "estimates": Opening(_typed("x1 ^ x2 ^ (x3 & x4 | x5)", tau=Fraction(1, 10)), ("tau",)),
}


@cache
def example_for(key: str) -> Workspace:
    """Give the workspace that a result's proof opens on."""
    return OPENINGS[key].workspace()
