"""Why a finished search was no larger, in two short sentences that are true of this very run, with more on request."""

import math

from properdt.algorithms.search_space import SearchSpace
from properdt.boolean.measures import distance
from properdt.boolean.numbers import TOLERANCE, Number, log2
from properdt.figures import words
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.panels import explained
from properdt.web.markup.typesetting import typeset
from properdt.workspace.model import Workspace

_Reason = tuple[str, Content]


def reasons(workspace: Workspace, space: SearchSpace) -> Html:
    """List the reasons: the filter, and the limit on what passes it."""
    found: list[_Reason]
    if len(space.sizes) == 1:
        found = [("There is nothing to search.", "With one leaf, depth 0 or no variables, the tree is a single leaf.")]
    elif not workspace.tau:
        found = [("At τ = 0 every variable is tried.", "Nothing is skipped. Raise τ, and watch the search shrink.")]
    else:
        found = [_filter(workspace, space), _scarcity(workspace)]
    items = (tag("li", tag("b", typeset(lead)), " ", typeset(rest)) for lead, rest in found)
    return tag("ul.reasons", lines(items), aria_label="What limits the search")


def _filter(workspace: Workspace, space: SearchSpace) -> _Reason:
    lead = "Only variables whose [[influence]] reaches τ are tried:"
    if not space.most_roots:
        return lead, "here none does. Lower τ to let some in."
    top, most = len(space.roots(frozenset())), space.most_roots
    return lead, f"{top} of the {workspace.n} at the top" + (
        f", and never more than {most}." if top < workspace.n else "."
    )


def _scarcity(workspace: Workspace) -> _Reason:
    """Say how many variables can reach τ. The number is in view only if it rules some of them out."""
    studied, size, n = workspace.studied, workspace.tree.size, workspace.n
    is_tree = not distance(workspace.f, workspace.tree)
    if is_tree:
        total = log2(size)
        logarithm = words.stated(f"log_2\N{NO-BREAK SPACE}{size:,}", total)
        summed = f"f is a tree of {words.leaves(size)}, so at any restriction its influences sum to at most {logarithm}"
    else:
        total = sum(studied.influences())
        summed = f"At the top, the influences on {words.symbol(studied)} sum to {words.number(total)}"
    room = _fitting(total, workspace.tau)
    why = f"{summed}. Each variable tried takes at least τ of that, so there is room for at most {room:,}."
    if room >= n:
        why += f" With {words.counted(n, 'variable')}, that rules nothing out."
    if not is_tree:
        rest = "but this f differs from its tree T."
    elif room < n:
        rest = f"so at most {room:,} of the {n} can reach τ at once."
    else:
        rest = "so that number has a limit, however large n is."
    return "A small tree has little influence to share out,", (rest, " ", explained("Details", why))


def _fitting(total: Number, tau: Number) -> int:
    """Count how many influences of at least τ fit into a sum."""
    return math.floor((total + TOLERANCE if isinstance(total, float) else total) / tau)
