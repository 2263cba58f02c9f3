"""Each page's screen as a figure for the projector."""

from collections.abc import Callable

from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.fast.exact import WITNESS_SEARCHES
from properdt.algorithms.learners import LEARNERS, evaluate
from properdt.algorithms.replay import Replay
from properdt.algorithms.sampling import simulation
from properdt.algorithms.sampling.hidden import Hidden
from properdt.course.lecture.scene import figure
from properdt.course.lecture.views import bars, build_stop, prune_stop
from properdt.figures.html import Html, panel, tag
from properdt.figures.table_map import table_map
from properdt.figures.tree_svg import scored_tree, tree_panel
from properdt.limits import Meter, whole
from properdt.screens.noise.stage import smoothed_bars
from properdt.screens.osss.stage import bound_panels
from properdt.screens.prune.film import prune_steps
from properdt.screens.sampling.sampling import estimated, estimates_panel, named_tree
from properdt.screens.theorems.theorems import five_lines
from properdt.theorems.argument import argument
from properdt.theorems.osss import osss
from properdt.workspace.bookmarks import Bookmark


def _target(place: Bookmark, meter: Meter) -> Html:
    return figure(tree_panel("The tree T", place.workspace.tree), bars(place.workspace.f))


def _prune(place: Bookmark, meter: Meter) -> Html:
    steps = prune_steps(place.workspace.studied, place.workspace.tree, place.workspace.tau)
    return prune_stop("", steps, min(place.step, len(steps.steps)), with_ledger=True).figure


def _builddt(place: Bookmark, meter: Meter) -> Html:
    workspace, f = place.workspace, place.workspace.studied
    replay = Replay(run_build_dt(f, *workspace.search, meter), f.names)
    if place.step <= replay.total:
        return build_stop("", f, replay, place.step).figure
    trees = {"BuildDT's tree": replay.run.best.tree, "The tree T": workspace.tree}
    return figure(*(scored_tree(title, tree, workspace.f) for title, tree in trees.items()))


def _noise(place: Bookmark, meter: Meter) -> Html:
    workspace = place.workspace
    return figure(
        smoothed_bars(workspace.f, workspace.smoothed, workspace.tau), panel("f_δ", table_map(workspace.smoothed))
    )


def _osss(place: Bookmark, meter: Meter) -> Html:
    f, find = place.workspace.f, WITNESS_SEARCHES.get(place.options.get("witness", ""))
    report = osss(f, find(f, budget=meter) if find else place.workspace.tree)
    return figure(tree_panel("The tree T", report.tree), tag("div.stack", bound_panels(report)))


def _theorems(place: Bookmark, meter: Meter) -> Html:
    workspace = place.workspace
    return figure(five_lines(workspace.case, argument(workspace.f, *workspace.search, budget=meter)))


def _compare(place: Bookmark, meter: Meter) -> Html:
    workspace, panels = place.workspace, []
    for side, default in (("left", "builddt"), ("right", "greedy")):
        name = place.options[side] if place.options.get(side) in LEARNERS else default
        panels.append(
            scored_tree(LEARNERS[name], evaluate(name, workspace.f, workspace.search, budget=meter).tree, workspace.f)
        )
    return figure(*panels)


def _sampling(place: Bookmark, meter: Meter) -> Html:
    workspace, among = place.workspace, place.options.get("among", simulation.USUAL_VARIABLES)
    n = whole(among, "The number of variables", simulation.FEWEST_VARIABLES, simulation.MOST_VARIABLES)
    hidden = Hidden(workspace.tree, workspace.names, n, workspace.eta, workspace.seed)
    by_queries = place.options.get("access") != "examples"
    rows = simulation.estimates(hidden, by_queries, budget=meter)
    index = min(place.step, len(rows)) - 1
    title = f"{estimated(hidden, by_queries)}, after {simulation.SAMPLE_SIZES[index]:,} samples"
    chart = estimates_panel(hidden, by_queries, rows[index], workspace.tau, title)
    return figure(chart, tree_panel("The hidden tree", named_tree(hidden.tree, hidden)))


FIGURES: dict[str, Callable[[Bookmark, Meter], Html]] = {
    "target": _target,
    "prune": _prune,
    "builddt": _builddt,
    "noise": _noise,
    "osss": _osss,
    "theorems": _theorems,
    "compare": _compare,
    "sampling": _sampling,
}
