"""What the course and notebooks may take from the BuildDT page."""

from fractions import Fraction
from functools import lru_cache, partial

from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.replay import Replay, Step
from properdt.boolean.function import Function
from properdt.errors import BudgetError, LimitError
from properdt.figures.trees.drawing import canvas
from properdt.limits import Budget
from properdt.screens.builddt.panels import bars_panel, candidates_panel
from properdt.screens.builddt.picture import space_picture
from properdt.screens.builddt.result import bare_result_frame
from properdt.screens.builddt.runs import TOO_DEEP, TOO_LONG, is_too_deep
from properdt.screens.builddt.steps import BUILD_JUMPS, build_film
from properdt.screens.builddt.text import cell_name, error_text, other_order, sentence, tried_tree
from properdt.web.film import Film
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import panel
from properdt.workspace.model import Workspace

__all__ = [
    "BUILD_JUMPS",
    "cell_name",
    "error_text",
    "other_order",
    "replay_of",
    "search_film",
    "sentence",
    "space_picture",
    "step_panels",
]


def replay_of(workspace: Workspace, budget: Budget = None) -> Replay:
    """Run BuildDT on the workspace's f, with its s, d and τ."""
    return Replay(run_build_dt(workspace.f, *workspace.search, budget), workspace.names)


@lru_cache(maxsize=2)
def search_film(f: Function, size: int, depth: int, tau: Fraction, budget: Budget) -> Film:
    """Run BuildDT on any function, and draw its steps."""
    if is_too_deep(f.n, size, depth):
        raise LimitError(TOO_DEEP)
    try:
        run = run_build_dt(f, size, depth, tau, budget)
    except BudgetError as error:
        raise BudgetError(TOO_LONG) from error
    picture = space_picture(f, Replay(run, f.names))
    return build_film(picture, partial(bare_result_frame, picture))


def step_panels(f: Function, replay: Replay, step: Step) -> tuple[Html, Html]:
    """Draw one step for a projector: the tree being tried, and then the influences over the candidates."""
    tried = panel("The tree being tried", canvas(tried_tree(f, replay, step)))
    return tried, tag("div.stack", bars_panel(f, replay, step), candidates_panel(f, replay, step))
