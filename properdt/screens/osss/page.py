"""The OSSS page: the bounds for the present f, surveys of many trees, and a conjecture of one's own."""

from properdt.errors import InputError
from properdt.figures.plots.charts import chart
from properdt.formats.typed.conjectures import parse_conjecture
from properdt.limits import parse_int
from properdt.screens.osss import survey_plots
from properdt.screens.osss.actions import ACTIONS, SURVEYS, Options, OsssContext
from properdt.screens.osss.findings import conjecture_form, findings_stage, mistake
from properdt.screens.osss.inequality import screen, snippet, whole_chain
from properdt.screens.osss.percolation.actions import PERCOLATION_ACTIONS
from properdt.screens.osss.percolation.tab import percolation_tab
from properdt.screens.osss.specimens import census_summary, census_table, specimens_download
from properdt.theorems.census import census
from properdt.theorems.conjectures.counterexamples import LARGEST_LEAST_SIZE, Filters, search_counterexamples
from properdt.theorems.survey import family_specimens, random_specimens
from properdt.web.common_actions import set_option
from properdt.web.markup.controls import switch
from properdt.web.markup.html import Html, join, tag
from properdt.web.page import Page, Tab
from properdt.web.searches import notice
from properdt.workspace.options import Nothing

_LARGEST_SEED = 10**9


def _surveys(context: OsssContext) -> Html:
    chosen = context.options.survey
    draw = {"random": _random_trees, "census": _census, "families": _families}[chosen]
    choice = switch("Which functions", SURVEYS, chosen, set_option.partly(name="survey"))
    return join(tag("div.row.spaced", choice, tag("span.faint", "With fair coins, as in the paper.")), draw(context))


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
            parse_int(options.least, "The least size", 1, LARGEST_LEAST_SIZE),
            bool(parse_int(options.monotone, "“monotone”", 0, 1)),
            bool(parse_int(options.all, "“all”", 0, 1)),
        )
        seed = parse_int(options.search, "The search seed", 0, _LARGEST_SEED)
    except InputError as error:
        return tag("div.findings", mistake(str(error)))
    job = context.search(search_counterexamples, conjecture, filters, seed)
    if job.value is None:
        return tag("div.awaited", notice(job))
    return findings_stage(job.value, conjecture.relation, context.workspace)


OSSS = Page(
    "osss",
    "OSSS",
    screen,
    Options,
    Nothing,
    (*ACTIONS, *PERCOLATION_ACTIONS),
    tabs=(
        Tab("chain", "The whole chain", whole_chain),
        Tab("percolation", "Percolation", percolation_tab),
        Tab("surveys", "Many functions", _surveys),
        Tab("conjecture", "Your own conjecture", _conjecture, lambda options: options.has_conjecture),
    ),
    snippet=snippet,
)
