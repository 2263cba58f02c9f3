"""The Proofs page: a map of the paper, from which each result's proof opens."""

from properdt.figures.target_line import studied_subject
from properdt.screens.guards import table_notice, table_screen
from properdt.screens.snippets import accuracy_arguments, search_arguments
from properdt.screens.theorems.actions import ACTIONS, Options, TheoremsContext, Tried
from properdt.screens.theorems.departures import departures_list
from properdt.screens.theorems.examples import example_for
from properdt.screens.theorems.paper_map import paper_map
from properdt.screens.theorems.proof_screen import proof_screen
from properdt.screens.theorems.verdicts import verdicts_tab
from properdt.theorems.statements import RESULTS
from properdt.web.film import Frame
from properdt.web.markup.html import Html
from properdt.web.page import Page, Screen, Tab
from properdt.workspace.model import Workspace


def _screen(context: TheoremsContext) -> Screen:
    if context.options.statement in RESULTS:
        return table_screen(context, "Working a proof out") if context.workspace.is_wide else proof_screen(context)
    return Screen(
        "Why does it work? A map of the paper",
        paper_map(is_live=context.size == "page"),
        subject=studied_subject(context.workspace),
    )


def _verdicts(context: TheoremsContext) -> Frame | Html:
    return table_notice(context, "Checking the statements") if context.workspace.is_wide else verdicts_tab(context)


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    if workspace.is_wide:
        return []
    settings = f"{search_arguments(workspace)}, {accuracy_arguments(workspace)}"
    settings += ", smooth=True" if workspace.smooth else ""
    if options.statement in RESULTS:
        settings += f", node={options.node!r}" if options.node else ""
        return [
            f"result = pdt.prove({options.statement!r}, f, tree, {settings})",
            "for hypothesis, why in result.unmet.items():",
            "    print(f'Not met: {hypothesis}. {why}')",
            "# Each line has ≤ or = before it, and its value here. `line.expression` is the formula in TeX.",
            "for line in result.proof:",
            "    print(line.relation, line.formula, line.value, line.reason, sep=' | ')",
        ]
    return [
        f"outcomes = pdt.check_statements(f, tree, {settings})",
        "# Each statement's verdict, and its comparisons with ≤ or =.",
        "for key, outcome in outcomes.items():",
        "    print(key, outcome.verdict, outcome.reason)",
        "    for each in outcome.comparisons:",
        "        print('   ', each.left_name, each.left, each.relation, each.right_name, each.right)",
    ]


THEOREMS = Page(
    "theorems",
    "Proofs",
    _screen,
    Options,
    Tried,
    ACTIONS,
    tabs=(
        Tab("verdicts", "Check them on your function", _verdicts),
        Tab("departures", "Where we depart from the paper", lambda context: departures_list()),
    ),
    snippet=_snippet,
    is_predicting=lambda options: options.predict,
    example=lambda options: example_for(options.statement) if options.statement in RESULTS else Workspace(),
)
