"""Why a finished search was no larger, in three sentences that are true of this very run."""

import math

from properdt.algorithms.search_space import SearchSpace
from properdt.boolean.measures import distance
from properdt.boolean.numbers import TOLERANCE, Number, log2
from properdt.figures import words
from properdt.figures.interaction.linking import bar_link
from properdt.figures.text.html import Html, join, lines, percent, tag
from properdt.figures.text.mathematics import typeset
from properdt.figures.text.panels import paragraph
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
    lead = "Only variables whose [[influence]] reaches τ are tried:"
    if not space.most_roots:
        return lead, "here none does, so the search ends at once. Lower τ to let some in."
    top = f"{len(space.roots(frozenset()))} of the {workspace.n} at the top"
    return lead, f"{top}, and at most {space.most_roots} at any restriction. Influences are measured afresh at each."


def _influence_limit(workspace: Workspace) -> Number | None:
    """Give log s if T computes f. It bounds the sum of the influences at every restriction, of f_δ as of f."""
    return None if distance(workspace.f, workspace.tree) else log2(workspace.tree.size)


def _scarcity(workspace: Workspace, space: SearchSpace) -> _Reason:
    studied, tau, size = workspace.studied, workspace.tau, workspace.tree.size
    if (limit := _influence_limit(workspace)) is None:
        total = sum(studied.influences())
        measured = f"On {words.symbol(studied)} they sum to {words.number(total)}"
        room = f", which leaves room for at most {_fitting(total, tau):,} to reach τ at the top" if tau else ""
        return (
            "A tree's influences sum to at most log_2 of its leaves,",
            f"but this f differs from its tree [[T]]. {measured}{room}.",
        )
    room = "At τ = 0 that rules nothing out."
    if tau:
        most = f"room for at most {_fitting(limit, tau):,}"
        room = f"Each variable tried takes at least τ of that, so there is {most}, however many f has."
    is_few = space.most_roots < workspace.n and space.most_roots <= max(3, workspace.n / 2)
    bounded = f"at any restriction the influences sum to at most {_logarithm(size)}"
    return (
        "Few can reach τ." if is_few else "Influence is limited.",
        f"f is a tree of {words.leaves(size)}, so {bounded}. {room}",
    )


def _logarithm(size: int) -> str:
    return words.stated(f"log_2\N{NO-BREAK SPACE}{size:,}", log2(size))


def influence_sum(workspace: Workspace) -> Html | None:
    """Lay the influences end to end, inside the most that a tree of T's size can have."""
    f, limit = workspace.studied, _influence_limit(workspace)
    if not limit:
        return None
    roots = f.influential(workspace.tau)
    parts = (
        tag(
            "i.reaches" if variable in roots else "i",
            style=f"width:{percent(value / float(limit))}",
            **bar_link(variable),
        )
        for variable, value in enumerate(f.influences())
        if value
    )
    told = f"Sum {words.number(sum(f.influences()))}, of at most {_logarithm(workspace.tree.size)}"
    return join(tag("div.summed", parts, aria_hidden="true"), paragraph(told, kind="caption"))


def _fitting(total: Number, tau: Number) -> int:
    """Count how many influences of at least τ fit into a sum."""
    return math.floor((total + TOLERANCE if isinstance(total, float) else total) / tau)


def _sharing(space: SearchSpace) -> _Reason:
    tally, count = space.run.tally, len(space.shared)
    memo = (
        f"The [[memo]] answers {tally.hits:,} of the {tally.calls:,} calls: same restriction, same size."
        if tally.hits
        else ""
    )
    if not count:
        return "Equal restrictions would be shared,", f"but here no two paths meet. {memo}"
    meet = f"The order of the answers does not matter, so paths meet, at {words.counted(count, 'restriction')}."
    return "Equal restrictions are shared.", f"{meet} {memo}"
