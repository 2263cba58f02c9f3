"""The app's pictures for a program: as SVG, as a Graphviz graph and as a Plotly figure."""

from dataclasses import replace
from typing import Any

from properdt import limits
from properdt.algorithms.prune import PruneRun
from properdt.algorithms.result import BuildResult
from properdt.algorithms.sweep import Stages
from properdt.boolean.tree import Leaf, Node, as_tree
from properdt.errors import InputError
from properdt.figures import palette
from properdt.figures.export.slides import step_svg
from properdt.figures.export.tree_files import dot_graph
from properdt.figures.export.tree_image import svg_file
from properdt.figures.plots.charts import plotly_figure
from properdt.figures.plots.plot import Plot, Series
from properdt.figures.trees.drawing import drawing
from properdt.screens.osss.public import osss_sheet
from properdt.screens.prune.public import stairs
from properdt.screens.runs import film_of_run
from properdt.screens.theorems.public import proof_film
from properdt.theorems.osss import OsssReport
from properdt.web.film import Film
from properdt.workspace.experiments import Proved


def svg_of(value: object, step: int | None) -> str:
    """Draw one step of a run or a proof, or else the value's own picture."""
    if isinstance(value, PruneRun | Proved) or (isinstance(value, BuildResult) and step is not None):
        film = _film(value)
        return step_svg(film, film.total if step is None else limits.parse_int(step, "The step", 1, film.total))
    if step is not None:
        raise InputError("Only the results of prune, build_dt and prove have steps. Leave the step out.")
    if isinstance(value, OsssReport):
        return osss_sheet(value).picture().svg()
    if not isinstance(tree := getattr(value, "tree", value), Leaf | Node):
        raise InputError(f"to_svg draws a tree, a learner's result, a run or a proof, not {limits.quoted(value)}.")
    return svg_file(drawing(as_tree(tree), "Tree"))


def _film(value: PruneRun | BuildResult | Proved) -> Film:
    if not isinstance(value, Proved):
        return film_of_run(value, limits.APP_BUDGET)
    if not value.proof or not value.worked:
        raise InputError(f"This proof has no lines to draw. It needs: {'; '.join(value.unmet)}.")
    return proof_film(*value.worked)


def graph_of(tree: object) -> Any:
    """Draw a whole tree as a `graphviz.Digraph`."""
    return dot_graph(drawing(as_tree(tree), "Tree"))


def figure_of(value: object) -> dict[str, Any]:
    """Describe a plot in Plotly's terms, with the title that a page would have put over it."""
    figure = plotly_figure(_plot(value))
    layout = figure["layout"]
    layout |= layout.pop("meta") | {"showlegend": False, "template": "plotly_white", "dragmode": "zoom"}
    for axis in ("xaxis", "yaxis"):
        layout[axis]["fixedrange"] = False
    return figure


def _plot(value: object) -> Plot:
    if isinstance(value, BuildResult):
        errors = Series("error", range(1, len(value.distances) + 1), value.distances, colour=palette.INK)
        return Plot("Error against size s", "size s", "error", [errors])
    if isinstance(value, Stages) and value:
        errors = replace(stairs("Prune", value, [stage.distance for stage in value]), loads=())
        return Plot("Final error against τ", "threshold τ", "error", [errors])
    raise InputError(f"to_plotly draws the result of prune_sweep or of build_dt, not {limits.quoted(value)}.")
