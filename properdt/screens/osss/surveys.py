"""The tab with OSSS on many trees at once: random ones, the census, and the families."""

from collections.abc import Callable, Mapping, Sequence
from itertools import cycle
from typing import Any

from properdt.boolean.numbers import Number
from properdt.figures import palette, words
from properdt.figures.bars import HALF
from properdt.figures.plots.charts import chart
from properdt.figures.plots.plot import Plot, Series, Style, bound
from properdt.screens.osss.actions import SURVEYS, OsssContext, load_family_member, load_random_tree, loading
from properdt.screens.osss.specimens import census_summary, census_table, is_loaded, specimens_download
from properdt.theorems.census import FunctionClass, census
from properdt.theorems.quantities import Specimen
from properdt.theorems.survey import family_specimens, random_specimens
from properdt.web.common_actions import set_option
from properdt.web.markup.controls import form, menu, submit, switch
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, join, tag
from properdt.web.searches import notice
from properdt.workspace.model import Workspace

_TIGHTNESS = "bound / largest influence"


def surveys_tab(context: OsssContext) -> Html:
    """Draw the choice of a survey, over the chosen one."""
    chosen = context.options.survey
    survey, draw = _SURVEYS[chosen]
    job = context.search(survey)
    choice = switch("Which functions", SURVEYS, chosen, set_option.partly(name="survey"))
    heading = tag("div.row.spaced", choice, tag("span.faint", "With fair coins, as in the paper."))
    return join(heading, notice(job) if job.value is None else draw(job.value, context.workspace))


def _random_trees(specimens: Sequence[Specimen], workspace: Workspace) -> Html:
    """Draw the scatter, over a menu that has the tightest tree first."""
    points = Series(
        f"{len(specimens)} random trees: click one to load it",
        [specimen.report.osss_bound or 0 for specimen in specimens],
        [specimen.max_influence for specimen in specimens],
        "dots",
        palette.INFLUENCE,
        labels=[words.shape(specimen.tree) for specimen in specimens],
        loads=list(map(loading, specimens)),
    )
    line = bound("OSSS: no tree lies below", [0, HALF], [0, HALF])
    plot = Plot("Random trees against the bound", "Var(f) / (2 log s)", "largest influence", [points, line])
    ranked = sorted(enumerate(specimens), key=lambda pair: -(pair[1].tightness or 0))
    named = {index: (f"n = {each.f.n}", each) for index, each in ranked}
    data = specimens_download("random trees", (), ((each, ()) for each in specimens))
    picker = _picker("Random tree", named, load_random_tree.partly(), workspace)
    return join(chart(plot), tag("div.row.spaced", data, picker))


def _census(classes: Sequence[FunctionClass], workspace: Workspace) -> Html:
    specimens = [each.first for each in classes if each.first.tightness is not None]
    points = _against_size(f"{len(specimens)} classes, the constants aside: click one to load it", specimens, "dots")
    plot = chart(_tightness_plot("How tight is OSSS?", [points]))
    summary = tag("div.stack", census_summary(classes, workspace))
    return join(tag("div.beside.census", plot, summary), census_table(classes, workspace))


def _families(families: Mapping[str, Sequence[Specimen]], workspace: Workspace) -> Html:
    colours = cycle((*palette.SERIES, palette.BOUND))
    curves = [_against_size(name, members, "line", next(colours)) for name, members in families.items()]
    everyone = [(name, each) for name, members in families.items() for each in members]
    named = {index: (f"{name}, n = {each.f.n}", each) for index, (name, each) in enumerate(everyone)}
    data = specimens_download("families", ("family",), ((each, (name,)) for name, each in everyone))
    return join(
        chart(_tightness_plot("How tight is OSSS as a family grows?", curves, log_x=True)),
        tag("p.faint", "Click a point to load that function with its smallest tree."),
        tag("div.row.spaced", data, _picker("Member of a family", named, load_family_member.partly(), workspace)),
    )


# Each survey's search, and what draws its result.
_SURVEYS: dict[str, tuple[Callable[..., Any], Callable[[Any, Workspace], Html]]] = {
    "random": (random_specimens, _random_trees),
    "census": (census, _census),
    "families": (family_specimens, _families),
}


def _picker(label: str, named: Mapping[int, tuple[str, Specimen]], event: Event, workspace: Workspace) -> Html:
    """Draw a plot's points as a menu, since the keyboard cannot reach them. The event gets the chosen index."""
    choices = {str(index): f"{name}, {_measures(each)}" for index, (name, each) in named.items()}
    shown = next((f"Loaded above: {_measures(each)}" for _, each in named.values() if is_loaded(each, workspace)), None)
    said = tag("span.faint", shown, aria_live="polite")
    return form(event, menu(label, choices, "", "index"), submit("Load"), said, kind="picker")


def _measures(specimen: Specimen) -> str:
    ratio = "" if specimen.tightness is None else f", {words.stated(_TIGHTNESS, specimen.tightness)}"
    return words.leaves(specimen.tree.size) + ratio


def _against_size(name: str, specimens: Sequence[Specimen], style: Style, colour: str = palette.SERIES[0]) -> Series:
    sizes = [specimen.tree.size for specimen in specimens]
    ratios: list[Number | int] = [specimen.tightness or 0 for specimen in specimens]
    labels = [f"{name}, n = {each.f.n}" if style == "line" else words.shape(each.tree) for each in specimens]
    return Series(name, sizes, ratios, style, colour, labels, list(map(loading, specimens)))


def _tightness_plot(title: str, series: Sequence[Series], log_x: bool = False) -> Plot:
    sizes = [size for each in series for size in each.x]
    limit = bound("OSSS: nothing lies above 1", [min(sizes), max(sizes)], [1, 1])
    return Plot(title, "leaves of the smallest tree", _TIGHTNESS, [*series, limit], y_top=1.08, log_x=log_x)
