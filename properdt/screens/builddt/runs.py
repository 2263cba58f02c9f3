"""Asking for the run that is stepped through, unless it is plain beforehand that it has too many steps."""

from typing import Any

from properdt import limits
from properdt.algorithms.build_dt import BuildRun, least_work, run_build_dt
from properdt.algorithms.curves import Search
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.visits import level_sizes, visits_by_level
from properdt.boolean.function import Function
from properdt.web.page import Context
from properdt.web.searches import Job, quick_search

TOO_LONG = "This run is too long to step through. Lower s or d."
_MOST_WORK = 2 * limits.QUICK_BUDGET
# As many levels as a table can have, which is what the picture of the steps has room for.
_MOST_LEVELS = limits.APP_VARIABLES
TOO_DEEP = f"Steps are drawn for at most {_MOST_LEVELS} levels. Lower s or d."


def is_too_deep(n: int, size: int, depth: int) -> bool:
    return len(level_sizes(n, size, depth)) - 1 > _MOST_LEVELS


def stepped_run(context: Context[Any, Any]) -> Job[BuildRun]:
    """Run the plain BuildDT. On a wide target, its result and its counts come first, being far quicker."""
    workspace = context.workspace
    if workspace.is_wide:
        result = context.search(build_dt, workspace.f, *workspace.search)
        if result.value is None:
            return Job(result.state, refusal=result.refusal)
        counts = context.search(visits_by_level, workspace.f, *workspace.search)
        if counts.value is None:
            return Job(counts.state, refusal=counts.refusal)
        if (least := least_work(counts.value, workspace.size)) > _MOST_WORK:
            return Job("done", refusal=TOO_LONG)
        if is_too_deep(workspace.n, workspace.size, workspace.depth):
            return Job("done", refusal=TOO_DEEP)
    else:
        visited = quick_search(visits_by_level, workspace.studied, *workspace.search).value
        if (least := least_work(visited or (), workspace.size)) > limits.APP_BUDGET:
            return Job("done", refusal=TOO_LONG)
    return context.search(run_if_affordable, workspace.studied, workspace.search, least)


def run_if_affordable(f: Function, search: Search, least: int, *, budget: limits.Budget) -> BuildRun:
    """Run BuildDT, unless it looks too long for a quick try, so that no picture waits for one that fails.

    A run takes about twice its `least` work. The app's whole budget is never refused on that guess.
    """
    meter = limits.Meter.of(budget)
    meter.check_work(min(2 * least, limits.APP_BUDGET))
    return run_build_dt(f, *search, meter)
