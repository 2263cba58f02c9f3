"""What the course may take from the BuildDT page."""

from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.replay import Replay, Step
from properdt.boolean.function import Function
from properdt.figures.trees.drawing import canvas
from properdt.limits import Budget
from properdt.screens.builddt.panels import bars_panel, candidates_panel
from properdt.screens.builddt.picture import space_picture
from properdt.screens.builddt.text import cell_name, error_text, other_order, sentence, tried_tree
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import panel
from properdt.workspace.model import Workspace

__all__ = ["cell_name", "error_text", "other_order", "replay_of", "sentence", "space_picture", "step_panels"]


def replay_of(workspace: Workspace, budget: Budget = None) -> Replay:
    """Run BuildDT on the workspace's f, with its s, d and τ."""
    return Replay(run_build_dt(workspace.f, *workspace.search, budget), workspace.names)


def step_panels(f: Function, replay: Replay, step: Step) -> tuple[Html, Html]:
    """Draw one step for a projector: the tree being tried, and then the influences over the candidates."""
    tried = panel("The tree being tried", canvas(tried_tree(f, replay, step)))
    return tried, tag("div.stack", bars_panel(f, replay, step), candidates_panel(f, replay, step))
