"""The OSSS page: the bounds for the present f, surveys of many trees, and a conjecture of one's own."""

from collections.abc import Callable

from properdt.algorithms.fast.exact import WITNESS_SEARCHES
from properdt.boolean.tree import Tree
from properdt.errors import InputError
from properdt.figures.interaction.controls import switch
from properdt.figures.interaction.film import Frame
from properdt.figures.plots.charts import chart
from properdt.figures.text.html import Html, join, tag
from properdt.formats.typed.conjectures import parse_conjecture
from properdt.limits import whole
from properdt.screens.common import set_option
from properdt.screens.options import Nothing
from properdt.screens.osss import survey_plots
from properdt.screens.osss.actions import ACTIONS, WITNESSES, Options, OsssContext
from properdt.screens.osss.findings import conjecture_form, findings_stage, mistake
from properdt.screens.osss.pruned import pruning_frame
from properdt.screens.osss.specimens import census_summary, census_table, specimens_download
from properdt.screens.osss.stage import osss_frame
from properdt.screens.page import Page, Screen, Tab
from properdt.screens.searches import notice
from properdt.theorems.census import census
from properdt.theorems.conjectures.counterexamples import LARGEST_LEAST_SIZE, Filters, search_counterexamples
from properdt.theorems.osss import osss
from properdt.theorems.survey import family_specimens, random_specimens
from properdt.workspace.model import Workspace

_LARGEST_SEED = 10**9


def _screen(context: OsssContext) -> Screen:
    choice = switch("The tree T", WITNESSES, context.options.witness, set_option.partly(name="witness"))
    return Screen("Must some variable be influential?", _with_tree(context, _bounds), choice)


def _with_tree(context: OsssContext, draw: Callable[[OsssContext, Tree], Frame]) -> Frame | Html:
    """Draw something about the chosen tree, once it is found."""
    workspace, witness = context.workspace, context.options.witness
    tree = workspace.tree
    if witness in WITNESS_SEARCHES:
        job = context.search(WITNESS_SEARCHES[witness], workspace.f)
        if job.value is None:
            return tag("div.stage.whole", notice(job))
        tree = job.value
    return draw(context, tree)


def _bounds(context: OsssContext, tree: Tree) -> Frame:
    return osss_frame(osss(context.workspace.f, tree), context.workspace.names, WITNESSES[context.options.witness])


def _by_pruning(context: OsssContext, tree: Tree) -> Frame:
    return pruning_frame(context.workspace.f, tree)


def _random_trees(context: OsssContext) -> Html:
    job = context.search(random_specimens)
    if job.value is None:
        return notice(job)
    data = specimens_download("random trees", (), ((each, ()) for each in job.value))
    picker = survey_plots.random_picker(job.value, context.workspace)
    return join(chart(survey_plots.random_scatter(job.value)), tag("div.row.spaced", data, picker))


def _census(context: OsssContext) -> Html:
    job = context.search(census)
    if job.value is None:
        return notice(job)
    summary = tag("div.stack", census_summary(job.value, context.workspace))
    plot = chart(survey_plots.census_scatter(job.value))
    return join(tag("div.beside.census", plot, summary), census_table(job.value, context.workspace))


def _families(context: OsssContext) -> Html:
    job = context.search(family_specimens)
    if job.value is None:
        return notice(job)
    rows = ((specimen, (name,)) for name, members in job.value.items() for specimen in members)
    data = specimens_download("families", ("family",), rows)
    return join(
        chart(survey_plots.family_curves(job.value)),
        tag("p.faint", "Click a point to load that function with its smallest tree."),
        tag("div.row.spaced", data, survey_plots.family_picker(job.value, context.workspace)),
    )


def _conjecture(context: OsssContext) -> Html:
    return join(conjecture_form(context.options), _answer(context))


def _answer(context: OsssContext) -> Html:
    options = context.options
    try:
        conjecture = parse_conjecture(options.claim)
        filters = Filters(
            whole(options.least, "The least size", 1, LARGEST_LEAST_SIZE),
            bool(whole(options.monotone, "“monotone”", 0, 1)),
            bool(whole(options.all, "“all”", 0, 1)),
        )
        seed = whole(options.search, "The search seed", 0, _LARGEST_SEED)
    except InputError as error:
        return tag("div.findings", mistake(str(error)))
    job = context.search(search_counterexamples, conjecture, filters, seed)
    if job.value is None:
        return tag("div.awaited", notice(job))
    return findings_stage(job.value, conjecture.relation, context.workspace)


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    trees = {"mine": "tree", "smallest": "pdt.smallest_tree(f)", "shallowest": "pdt.shallowest_tree(f)"}
    return [
        f"report = pdt.osss(f, {trees[options.witness]})",
        "print(report.max_influence, report.osss_bound, report.jz_bound, *report.chain)",
    ]


OSSS = Page(
    "osss",
    "OSSS",
    _screen,
    Options,
    Nothing,
    ACTIONS,
    tabs=(
        Tab("random", "Random trees", _random_trees),
        Tab("census", "Census", _census),
        Tab("families", "Families", _families),
        Tab("pruning", "Proof by pruning", lambda context: _with_tree(context, _by_pruning)),
        Tab("conjecture", "Your own conjecture", _conjecture, lambda options: options.has_conjecture),
    ),
    snippet=_snippet,
)
