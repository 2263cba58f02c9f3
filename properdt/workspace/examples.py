"""The named examples, each with its lesson and the settings that show it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from properdt.formats.typed.trees import parse_tree
from properdt.workspace import edits
from properdt.workspace.model import STARTER, Workspace


@dataclass(frozen=True)
class Example:
    """`text` is a tree or a formula. `tree` is T where it should not be the one that `text` gives.

    `n` is the number of variables where `text` does not use them all, and `eta` is the label noise.
    """

    title: str
    text: str
    tau: str
    size: int
    depth: int
    lesson: str
    tree: str | None = None
    n: int | None = None
    eta: str = "0"


_MULTIPLEXER = "x1(x2(-1, 1), x3(-1, 1))"


def parity_patch(n: int) -> str:
    """The multiplexer, negated where x2 = x3 = +1 and the product of x4, …, xn is −1."""
    negatives = " ^ ".join(f"~x{index}" for index in range(4, n + 1))
    return f"((~x1 & x2) | (x1 & x3)) ^ (x2 & x3 & ({negatives}))"


EXAMPLES = {
    "starter": Example(
        "Influence depends on the path",
        str(STARTER),
        "3/20",
        4,
        3,
        "Prune drops an x2, the strongest variable overall, and keeps a weak x4.",
    ),
    "dictator": Example(
        "One variable decides", "x1(-1, 1)", "1/4", 2, 1, "A dictator has the largest possible influence."
    ),
    "and-3": Example(
        "AND of three", "x1(-1, x2(-1, x3(-1, 1)))", "1/10", 4, 3, "A nearly constant function has little influence."
    ),
    "majority-3": Example(
        "Majority of three",
        "x1(x2(-1, x3(-1, 1)), x2(x3(-1, 1), 1))",
        "1/5",
        6,
        3,
        "A variable matters when the other two disagree.",
    ),
    "parity-3": Example(
        "Parity of three",
        "x1(x2(x3(-1, 1), x3(1, -1)), x2(x3(1, -1), x3(-1, 1)))",
        "1/4",
        8,
        3,
        "Every variable always matters, so no leaf can be spared.",
    ),
    "exactly-tight": Example(
        "The bounds are tight", _MULTIPLEXER, "1/4", 4, 2, "The pruning bound and OSSS both hold with equality."
    ),
    "root-goes-first": Example(
        "The root goes first",
        "x1(x2(-1, 1), x2(x3(-1, x4(-1, 1)), 1))",
        "1/10",
        4,
        3,
        "Prune works from the top, and can drop the root.",
    ),
    "locally-influential": Example(
        "Weak overall, strong here",
        "x1(x2(-1, 1), x2(x3(1, x4(1, x5(1, -1))), -1))",
        "1/10",
        7,
        5,
        "x3 is weak on the whole of f, and strong enough where the tree asks it.",
    ),
    "domino": Example(
        "Dominoes", "x1(-1, x2(-1, x3(-1, x4(-1, 1))))", "1/10", 5, 4, "One dropped node takes all the others with it."
    ),
    "less-error": Example(
        "More pruning, less error",
        "x3(x4(x5(1, -1), x1(x5(-1, x2(-1, 1)), 1)), x2(x1(-1, 1), 1))",
        "5/32",
        4,
        3,
        "Raise τ a little, and Prune's error falls.",
    ),
    "grows-back": Example(
        "The tree grows back",
        "x4(x1(1, x3(x2(x5(1, -1), -1), -1)), x3(x2(1, x1(1, -1)), 1))",
        "1/8",
        5,
        3,
        "Raise τ a little, and Prune's tree grows.",
    ),
    "greedy-trap": Example(
        "A trap for greedy",
        "x1(x2(x3(-1, 1), x4(1, -1)), x5(x6(-1, 1), x4(1, -1)))",
        "3/16",
        8,
        3,
        "The most influential variable is not the best root.",
    ),
    "fallback-2": Example(
        "Greedy builds it twice",
        "x1(x2(x4(x5(x7(-1, 1), x6(-1, 1)), x6(-1, 1)), x3(-1, 1)), x3(-1, 1))",
        "1/16",
        10,
        5,
        "Greedy asks the fallback variable first, and then builds everything twice.",
    ),
    "cart-trap": Example(
        "A trap for CART",
        "(x1 ^ x2) & (x3 | x4 | x5 | x6)",
        "1/10",
        4,
        2,
        "Gini impurity cannot see an XOR. Influence can.",
    ),
    "parity-patch": Example(
        "A patch of parity",
        parity_patch(8),
        "1/10",
        4,
        2,
        "A small patch of parity makes every variable influential, until it is smoothed.",
        tree=_MULTIPLEXER,
    ),
    "random-noise": Example(
        "Random noise",
        _MULTIPLEXER,
        "1/10",
        4,
        3,
        "Flipped labels give influence to five variables that the tree never asks.",
        n=8,
        eta="1/8",
    ),
}


@cache
def example(name: str) -> Workspace:
    """The workspace of one of `EXAMPLES`."""
    chosen = EXAMPLES[name]
    settings = Workspace(tau=Fraction(chosen.tau), eta=Fraction(chosen.eta), size=chosen.size, depth=chosen.depth)
    workspace = edits.with_typed(settings, chosen.text, chosen.n)
    return replace(workspace, tree=parse_tree(chosen.tree)) if chosen.tree else workspace


def example_name(workspace: Workspace) -> str | None:
    """The example whose target and tree the workspace has, whatever its settings. A noisy one needs some noise."""
    target = (workspace.tree, workspace.formula, workspace.names, workspace.flips)
    same = (name for name in EXAMPLES if ((each := example(name)).tree, each.formula, each.names, each.flips) == target)
    return next((name for name in same if workspace.eta or not example(name).eta), None)
