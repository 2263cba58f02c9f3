"""The OSSS page: the bounds for the present f, surveys of many trees, and a conjecture of one's own."""

from fractions import Fraction

from properdt.algorithms.fast.exact import WITNESS_SEARCHES
from properdt.boolean.biased import FAIR
from properdt.boolean.tree import Tree
from properdt.figures.target_line import target_changes
from properdt.screens.guards import table_notice
from properdt.screens.osss import actions
from properdt.screens.osss.actions import ACTIONS, VIEWS, WITNESSES, Options, OsssContext
from properdt.screens.osss.chain import chain_tab
from properdt.screens.osss.findings import conjecture_tab
from properdt.screens.osss.percolation.actions import PERCOLATION_ACTIONS
from properdt.screens.osss.percolation.tab import percolation_tab
from properdt.screens.osss.stage import osss_frame
from properdt.screens.osss.steps import PROOF_JUMPS, usual_proof
from properdt.screens.osss.surveys import surveys_tab
from properdt.screens.proof_links import proofs_tab
from properdt.theorems.shuffling import Alike, alike_variables, shuffled_osss
from properdt.web.common_actions import set_option
from properdt.web.film import Film, Frame
from properdt.web.markup.controls import Quantity, button, checkbox, even_scale, nearest_stop, slider, switch
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import typeset
from properdt.web.page import Page, Screen, Tab
from properdt.web.searches import notice
from properdt.workspace.model import Workspace
from properdt.workspace.options import Nothing

_QUESTION = "Must some variable be influential?"
_FOUND_TREES = {"smallest": "a smallest tree", "shallowest": "a tree of least Δ"}
_BIASES = even_scale(Fraction(1), 20, [FAIR], "The tick is the paper's fair coin")
_BIAS = Quantity(
    "p", "Input bias", "p", "The chance that each variable is +1. The paper has 1/2.", set_option.partly(name="p")
)


def _screen(context: OsssContext) -> Screen:
    """Show the chosen view, once its tree is found."""
    tree = _witness(context)
    if isinstance(tree, Html):
        stage, controls = tag("div.stage.whole", tree), [_views(context), _bias(context)]
        return Screen(_QUESTION, stage, controls, more=_tree_choices(context), subject=_subject(context))
    return _SCREENS[context.options.view](context, tree)


def _inequality(context: OsssContext, tree: Tree) -> Screen:
    f, bias, alike = context.workspace.f, context.options.p, _alike(context)

    def at(p: Fraction | int) -> Frame:
        return osss_frame(f, tree, Fraction(p), alike, context.is_narrow)

    dragged = Film(len(_BIASES.stops), lambda stop: at(_BIASES.stops[stop - 1]), nearest_stop(_BIASES, bias) + 1)
    controls, more = [_bias(context), tag("span.grows"), _views(context)], _tree_choices(context)
    return Screen(_QUESTION, at(bias), controls, more=more, subject=_subject(context), previews={"p": dragged})


def _proof(context: OsssContext, tree: Tree) -> Screen:
    options, alike = context.options, _alike(context)
    film = usual_proof(context.workspace.f, tree, options.p, alike, options.walks).film(context.is_narrow)
    controls = [button("Draw again", actions.draw_again()), _views(context)]
    more = [_bias(context), _tree_choices(context)]
    subject = _subject(context, f"p = {options.p}" if options.p != FAIR else "", "in a random order" if alike else "")
    return Screen(_QUESTION, film, controls, jumps=PROOF_JUMPS, more=more, subject=subject)


# What draws each of `VIEWS`.
_SCREENS = {"areas": _inequality, "proof": _proof}


def _views(context: OsssContext) -> Html:
    return switch("What to show", VIEWS, context.options.view, actions.show.partly())


def _tree_choices(context: OsssContext) -> list[Html]:
    witnesses = switch("The tree T", WITNESSES, context.options.witness, set_option.partly(name="witness"))
    return [_order(context), witnesses]


def _bias(context: OsssContext) -> Html:
    return slider(_BIAS, context.options.p, _BIASES, kind="medium")


def _whole_chain(context: OsssContext) -> Html:
    """Draw the tab with the chain's other values."""
    tree, options = _witness(context), context.options
    if isinstance(tree, Html):
        return tree
    can_prune = options.p == FAIR and options.witness == Options.witness and tree.size > 1
    to_prune = button("Watch Prune do it", actions.prune_everything()) if can_prune else None
    return chain_tab(
        shuffled_osss(context.workspace.f, tree, options.p, _alike(context)), context.workspace.names, to_prune
    )


def _witness(context: OsssContext) -> Tree | Html:
    """Give the chosen tree, or what stands in for it until it is found."""
    if context.options.witness not in WITNESS_SEARCHES:
        return context.workspace.tree
    if context.workspace.is_wide:
        mine = button("Use your tree", set_option("witness", Options.witness))
        return table_notice(context, f"Finding {_FOUND_TREES[context.options.witness]}", mine)
    job = context.search(WITNESS_SEARCHES[context.options.witness], context.workspace.f)
    return notice(job) if job.value is None else job.value


def _alike(context: OsssContext) -> Alike:
    return _shuffleable(context.workspace) if context.options.shuffle else ()


def _shuffleable(workspace: Workspace) -> Alike:
    """Group the variables that f treats alike. They are found in its table, so a wide target has no random order."""
    return () if workspace.is_wide else alike_variables(workspace.f)


def _order(context: OsssContext) -> Html:
    """Offer a random order, or where f treats no two variables alike, an example that has one."""
    if not _shuffleable(context.workspace):
        return button("Majority in a random order", actions.shuffle_majority())
    label = tag("span", "Random order", data_tip=typeset("Shuffle, in T, the variables that f treats alike."))
    return checkbox(label, context.options.shuffle, set_option.partly(name="shuffle"))


def _subject(context: OsssContext, *others: str) -> str:
    """Name the choices that change the numbers while their controls are in the menu."""
    tree = _FOUND_TREES.get(context.options.witness)
    return ", ".join(filter(None, (target_changes(context.workspace), tree, *others)))


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    """Write the Python that prints the page's numbers. A random order changes none of those that it prints."""
    if workspace.is_wide and options.witness in _FOUND_TREES:
        return []
    trees = {"mine": "tree", "smallest": "pdt.smallest_tree(f)", "shallowest": "pdt.shallowest_tree(f)"}
    bias = f", p='{options.p}'" if options.p != FAIR else ""
    return [
        f"report = pdt.osss(f, {trees[options.witness]}{bias})",
        "print(report.max_influence, report.osss_bound, report.jz_bound, *report.chain)",
    ]


OSSS = Page(
    "osss",
    "OSSS",
    _screen,
    Options,
    Nothing,
    (*ACTIONS, *PERCOLATION_ACTIONS),
    tabs=(
        Tab("chain", "The whole chain", _whole_chain),
        Tab("percolation", "Percolation", percolation_tab),
        Tab("surveys", "Many functions", surveys_tab),
        Tab("conjecture", "Your own conjecture", conjecture_tab, lambda options: options.has_conjecture),
        proofs_tab("osss", "jain-zhang", "chain"),
    ),
    snippet=_snippet,
)
