"""The example that each proof opens on, and the sliders that matter to it."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from properdt.formats.typed.trees import parse_tree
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


def _with_tree(text: str, tree: str, **settings: Fraction | int) -> Callable[[], Workspace]:
    return lambda: replace(_typed(text, **settings)(), tree=parse_tree(tree))


def _at_papers_settings(text: str, size: int, eps: Fraction) -> Callable[[], Workspace]:
    return lambda: replace(edits.with_paper_parameters(_typed(text, size=size, eps=eps, smooth=True)()), smooth=False)


# Prune drops the weak chain on the left, and the cut shortens the strong one on the right. Both are monotone.
_TWO_CHAINS = "x1(x2(-1, x3(-1, x4(-1, x5(-1, {})))), x2(x3(-1, x4(x5(-1, x6(x7(-1, 1), 1)), 1)), 1))"
_JUST_TOO_LARGE = _at_papers_settings(_TWO_CHAINS.format("x6(x7(-1, 1), 1)"), 12, Fraction(1, 5))
# Every link of OSSS's chain gives something away here.
_LOOSE = "x2(-1, x4(x3(-1, 1), x1(x3(1, -1), -1)))"
_VOTE = "x1 & (x2 | x3) | x2 & x3 & x4"
# Each round of swaps lowers this tree's error.
_POOR_RIVAL = _with_tree(
    "~x1 & x2 & ~x4 | x4 & (~x2 | x1 & ~x3)", "x4(x2(-1, 1), x3(x1(1, -1), -1))", size=5, depth=3, tau=Fraction(1, 10)
)

OPENINGS = {
    # Pruning, cutting and learning.
    "pruning": Opening(_named("root-goes-first"), ("tau",)),
    "fixing": Opening(_typed(_VOTE)),
    "subtrees": Opening(_with_tree(_VOTE, "x1(-1, x2(x4(-1, 1), 1))", tau=Fraction(1, 10)), ("tau",)),
    "jain-zhang": Opening(_typed("x1(-1, x2(-1, x3(x4(-1, 1), 1)))")),
    "osss": Opening(_typed(_LOOSE)),
    "chain": Opening(_typed(_LOOSE)),
    "cut": Opening(_typed("x1(-1, x2(x3(x4(-1, 1), x4(1, x5(1, -1))), 1))", depth=3), ("depth",)),
    "optimal": Opening(_POOR_RIVAL, ("tau",)),
    "realizable": Opening(_at_papers_settings(_TWO_CHAINS.format(1), 12, Fraction(9, 40)), ("eps",)),
    "agnostic": Opening(_JUST_TOO_LARGE, ("tau", "delta", "depth")),
    "monotone": Opening(_JUST_TOO_LARGE, ("eps",)),
    # Counting the roots, smoothing and estimating.
    "total-influence": Opening(_named("starter")),
    "few-roots": Opening(_named("starter", size=8, tau=Fraction(1, 10)), ("tau",)),
    "running-time": Opening(_named("starter", size=8), ("tau", "depth")),
    "parseval": Opening(_named("majority-3")),
    "monotone-roots": Opening(_typed(_VOTE, tau=Fraction(3, 20)), ("tau",)),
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
