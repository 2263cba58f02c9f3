"""The Sampling page: the tree T, hidden among many variables and seen only through queries or examples."""

from dataclasses import dataclass, replace
from fractions import Fraction

from properdt import limits
from properdt.algorithms.sampling import simulation
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.simulation import MOST_LEAVES, Experiment
from properdt.boolean.function import as_boolean
from properdt.screens.sampling.picture import growth_chart, hidden_line, samples_chart, sampling_film
from properdt.screens.settings import setting_box
from properdt.screens.snippets import accuracy_arguments
from properdt.web.actions import action
from properdt.web.common_actions import set_option, set_setting
from properdt.web.film import Film
from properdt.web.markup.controls import button, field, switch
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import typeset
from properdt.web.page import LAST_STEP, Context, Page, Screen, Tab
from properdt.web.searches import notice
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace
from properdt.workspace.options import Nothing, one_of, option

_ACCESS = {"queries": "Queries", "examples": "Examples"}
_CASES = {"majority-3": "majority", "parity-3": "parity"}
_TOO_LARGE = tag("p.notice", f"This page hides a tree of at most {MOST_LEAVES} leaves. Choose a smaller one.")


def _variable_count(text: str) -> int:
    fewest, most = simulation.FEWEST_VARIABLES, simulation.MOST_VARIABLES
    return limits.parse_int(text.replace(",", ""), "The number of variables", fewest, most)


@dataclass(frozen=True)
class Options:
    """How many variables T is hidden among, and what the learner sees."""

    among: int = option(simulation.USUAL_VARIABLES, _variable_count)
    access: str = option("queries", one_of(_ACCESS))


SamplingContext = Context[Options, Nothing]


@action
def load_case(context: SamplingContext, name: str) -> SamplingContext:
    """Take an example, and show its estimates at the largest sample."""
    return replace(context, workspace=example(one_of(_CASES)(name))).at_step(LAST_STEP)


def _experiment(context: SamplingContext) -> Experiment:
    workspace, options = context.workspace, context.options
    hidden = Hidden(workspace.tree, workspace.names, options.among, workspace.eta, workspace.seed)
    return Experiment(hidden, options.access == "queries", workspace.eps, workspace.delta)


def _screen(context: SamplingContext) -> Screen:
    workspace, options = context.workspace, context.options
    more = (
        *(button(f"Try {label}", load_case(name)) for name, label in _CASES.items()),
        *(setting_box(workspace, name) for name in ("tau", "eps", "delta")),
        field("Seed", workspace.seed, set_setting.partly(name="seed")),
        tag(
            "p.caption",
            "τ is for the bars: the learner picks its own.",
            tag("br"),
            f"It takes ε ≥ {simulation.FINEST_EPS}. With queries, it uses δ under noise.",
        ),
    )
    controls = (
        switch("The learner sees", _ACCESS, options.access, set_option.partly(name="access")),
        field(tag("span.symbol", typeset("Variables n")), options.among, set_option.partly(name="among")),
        setting_box(workspace, "eta"),
    )
    subject = hidden_line(_experiment(context).hidden, as_boolean(workspace.clean))
    return Screen(
        "Can we find a small tree among many variables?", _stage(context), controls, more=more, subject=subject
    )


def _stage(context: SamplingContext) -> Film | Html:
    if context.workspace.tree.size > MOST_LEAVES:
        return _TOO_LARGE
    experiment = _experiment(context)
    rows = context.search(simulation.estimates, experiment.hidden, experiment.by_queries)
    learner = context.search(simulation.learn, experiment)
    if rows.value is None:
        return notice(rows)
    learned = learner.value or notice(learner)
    plot = None
    if context.size == "page":
        runs = context.search(simulation.by_samples, experiment)
        plot = samples_chart(experiment, runs.value) if runs.value else notice(runs)
    return sampling_film(experiment, rows.value, context.workspace.tau, learned, context.size == "slide", plot)


def _growth(context: SamplingContext) -> Html:
    if context.workspace.tree.size > MOST_LEAVES:
        return _TOO_LARGE
    runs = context.search(simulation.by_variables, _experiment(context))
    return growth_chart(runs.value) if runs.value else notice(runs)


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    return [
        "learned = pdt.learn_hidden_tree(",
        f"    tree, f.names, n={options.among}, access={options.access!r}, eta='{workspace.eta}',",
        f"    {accuracy_arguments(workspace)}, seed={workspace.seed}, budget={limits.APP_BUDGET:_},",
        ")",
        "print(learned.tree, learned.error, learned.interval, learned.queries)",
    ]


SAMPLING = Page(
    "sampling",
    "Sampling",
    _screen,
    Options,
    Nothing,
    (load_case,),
    tabs=(Tab("growth", "Queries against n", _growth),),
    snippet=_snippet,
    group="Explore",
    example=lambda options: replace(example("majority-3"), tau=Fraction(1, 10)),
)
