"""Why a finished search was no larger, in three sentences that are true of this very run."""

import math

from properdt.algorithms.search_space import SearchSpace
from properdt.boolean.measures import distance
from properdt.boolean.numbers import TOLERANCE, Number, log2
from properdt.figures import words
from properdt.figures.text.html import Html, lines, tag
from properdt.figures.text.mathematics import typeset
from properdt.workspace.model import Workspace

_Reason = tuple[str, str]


def reasons(workspace: Workspace, space: SearchSpace) -> Html:
    """List the three reasons: the filter, the limit on what passes it, and the sharing."""
    if len(space.sizes) == 1:
        found = [("There is nothing to search.", "With one leaf, depth 0 or no variables, the tree is a single leaf.")]
    else:
        found = [_filter(workspace, space), _scarcity(workspace, space), _sharing(space)]
    items = (tag("li", tag("b", typeset(lead)), " ", typeset(rest)) for lead, rest in found)
    return tag("ol.reasons", lines(items), aria_label="What limits the search")


def _filter(workspace: Workspace, space: SearchSpace) -> _Reason:
    if not workspace.tau:
        return "At τ = 0 every variable is tried.", "Nothing is skipped. Raise τ, and watch the search shrink."
    top = f"{len(space.roots(frozenset()))} of {workspace.n} at the top"
    return (
        "Only variables whose [[influence]] reaches τ are tried:",
        f"{top}, and never more than {space.most_roots} at one restriction. Each restriction has its own influences.",
    )


def _scarcity(workspace: Workspace, space: SearchSpace) -> _Reason:
    """The bound of log s holds on every restriction of a tree of s leaves, and smoothing only lowers it."""
    studied, tau, size = workspace.studied, workspace.tau, workspace.tree.size
    if distance(workspace.f, workspace.tree):
        total = sum(studied.influences())
        limit = f", so at most {_fitting(total, tau):,} can reach τ there" if tau else ""
        return (
            "A tree of s leaves has influences that sum to at most log s,",
            f"but T does not compute this f. On {words.symbol(studied)} they sum to {words.number(total)}{limit}.",
        )
    bound, most = words.stated(f"log_2 {size:,}", log2(size)), "At τ = 0 that rules nothing out."
    if tau:
        most = f"So at most {_fitting(log2(size), tau):,} can reach τ, however many variables there are."
    is_few = tau and 2 * space.most_roots <= workspace.n
    return (
        "Few can, since influence is limited." if is_few else "Influence is limited.",
        f"f is a tree of {words.leaves(size)}, so at any restriction the influences sum to at most {bound}. {most}",
    )


def _fitting(total: Number, tau: Number) -> int:
    """Count how many influences of at least τ fit into a sum."""
    return math.floor((total + TOLERANCE if isinstance(total, float) else total) / tau)


def _sharing(space: SearchSpace) -> _Reason:
    tally, count = space.run.tally, len(space.shared)
    memo = f"The [[memo]] answers {tally.hits:,} of {words.counted(tally.calls, 'call')} with a stored tree."
    if not count:
        return "Equal restrictions would be shared,", f"but here no two paths meet. {memo}"
    meet = f"The order of the answers does not matter, so paths meet at {count:,} of them."
    return "Equal restrictions are shared.", f"{meet} {memo}"
