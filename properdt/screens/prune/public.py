"""What the course and notebooks may take from the Prune page."""

from dataclasses import replace

from properdt.boolean.tree import Path, walk
from properdt.figures.areas.sheet import Sheet, either_width
from properdt.screens.prune.actions import ByHand, PruneContext, by_hand_of
from properdt.screens.prune.moment import Moment
from properdt.screens.prune.picture import prune_sheet
from properdt.screens.prune.replay import PruneSteps
from properdt.screens.prune.staircase import stairs
from properdt.screens.prune.steps import PRUNE_JUMPS, marked_tree, prune_film, prune_steps, slide
from properdt.screens.prune.text import sentence
from properdt.web.markup.html import Html
from properdt.workspace.model import Workspace

__all__ = [
    "PRUNE_JUMPS",
    "PruneSteps",
    "marked_tree",
    "picks_of",
    "prune_film",
    "result_sheet",
    "sentence",
    "stairs",
    "step_figure",
    "steps_of",
    "with_picks",
]


def steps_of(workspace: Workspace) -> PruneSteps:
    """Run Prune on the workspace's f and T, at its τ."""
    return prune_steps(workspace.f, workspace.tree, workspace.tau)


def step_figure(steps: PruneSteps, number: int, view: str = "pruned") -> Html:
    """Draw the area picture at one step, for a slide."""
    return either_width(*(slide(Moment(steps, number, view, is_narrow=is_narrow)) for is_narrow in (False, True)))


def result_sheet(steps: PruneSteps, view: str = "pruned", is_narrow: bool = False) -> Sheet:
    """Draw the area picture at the end of the run."""
    return prune_sheet(Moment(steps, len(steps.steps), view, is_narrow=is_narrow))


def picks_of(context: PruneContext) -> tuple[Path, ...]:
    """List the cuts that were made by hand."""
    return by_hand_of(context).cuts


def with_picks(context: PruneContext, cuts: tuple[Path, ...]) -> PruneContext:
    """Make those cuts again, unless the tree has no such nodes."""
    remaining = context.workspace.tree
    for path in cuts:
        if not path or path not in dict(walk(remaining)):
            return context
        remaining = ByHand(cuts=(path,)).applied(remaining)
    return replace(context, state=ByHand(str(context.workspace.tree), cuts))
