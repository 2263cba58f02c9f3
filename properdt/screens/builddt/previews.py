"""The runs that follow the slider for τ while it is dragged. Nobody asked for them, so each must be quick."""

from bisect import bisect_left
from fractions import Fraction
from functools import lru_cache

from properdt import limits
from properdt.algorithms.build_dt import least_work
from properdt.algorithms.curves import Search
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.replay import Replay
from properdt.algorithms.visits import visits_by_level
from properdt.boolean.function import Function
from properdt.boolean.tree import Tree
from properdt.boolean.tree_function import TreeFunction
from properdt.errors import BudgetError
from properdt.figures import words
from properdt.screens.builddt.result import counted_frame, result_frame
from properdt.screens.builddt.runs import run_if_affordable
from properdt.screens.settings import TAUS
from properdt.web.film import Frame
from properdt.web.markup.html import Html
from properdt.workspace.model import Workspace

_BUDGET = limits.QUICK_BUDGET // 2


@lru_cache(maxsize=2 * len(TAUS.stops))
def preview_frame(workspace: Workspace, plot: Html | None, is_narrow: bool) -> Frame:
    """Draw the end of the run at the workspace's τ, or say that it is too large to follow the slider."""
    f, (size, depth, tau) = workspace.studied, workspace.search
    found = _quick_run(f, size, depth, tau) if tau >= _least_quick_tau(f, size, depth) else None
    if found is None:
        why = f"At {words.stated('τ', tau)} the search is too large to follow the slider. Let go to run it."
        frame = counted_frame(workspace, None, None, why, plot)
    elif isinstance(found, Replay):
        frame = result_frame(workspace, found, plot, is_narrow)
    else:
        frame = counted_frame(workspace, *found, "", plot, is_narrow)
    return Frame(frame.sentence, frame.stage)


def _quick_run(f: Function, size: int, depth: int, tau: Fraction) -> Replay | tuple[list[int], Tree] | None:
    """Give the run on a table, and on a wide tree only its counts and its result."""
    try:
        visited = visits_by_level(f, size, depth, tau, budget=_BUDGET)
        if isinstance(f, TreeFunction):
            return visited, build_dt(f, size, depth, tau, budget=_BUDGET).tree
        run = run_if_affordable(f, Search(size, depth, tau), least_work(visited, size), budget=_BUDGET)
        return Replay(run, f.names)
    except BudgetError:
        return None


@lru_cache(maxsize=32)
def _least_quick_tau(f: Function, size: int, depth: int) -> Fraction:
    """Find the first stop whose run is quick, or 1 if none is. A larger τ never means more work."""
    stops = [*map(Fraction, TAUS.stops), Fraction(1)]
    return stops[bisect_left(stops[:-1], True, key=lambda tau: bool(_quick_run(f, size, depth, tau)))]
