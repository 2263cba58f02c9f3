"""The Theorems page: the argument in five lines, and every statement checked on the workspace."""

from dataclasses import replace

from properdt.figures import words
from properdt.figures.target_line import studied_subject
from properdt.screens.settings import setting_box, smooth_switch, tau_slider
from properdt.screens.snippets import accuracy_arguments, search_arguments, studied
from properdt.screens.theorems import statements
from properdt.screens.theorems.actions import (
    ACTIONS,
    Options,
    TheoremsContext,
    Tried,
    load_costly,
    random_cases,
    unfold,
)
from properdt.screens.theorems.examples import example_for
from properdt.screens.theorems.five_lines import LINES, five_lines
from properdt.screens.theorems.proof_screen import proof_screen
from properdt.theorems.argument import argument
from properdt.theorems.statement import Outcome, Statement
from properdt.theorems.statements import RESULTS, STATEMENTS, check_line, serving
from properdt.web.film import Frame
from properdt.web.markup.controls import button
from properdt.web.markup.html import Content, Html, tag
from properdt.web.markup.panels import paragraph
from properdt.web.page import Page, Screen, Tab
from properdt.web.searches import Job, notice
from properdt.workspace.model import Workspace

_SEARCH_LINE = 4
_TIME = (
    "On a tree of s leaves, or on any [[f_δ]], the whole time at the paper's parameters is "
    "Õ(n²)·(s/ε)^O(log((log s)/ε))."
)


def _screen(context: TheoremsContext) -> Screen:
    if context.options.statement in RESULTS:
        return proof_screen(context)
    workspace = context.workspace
    search = setting_box(workspace, "size"), setting_box(workspace, "depth"), tau_slider(workspace)
    return Screen(
        "Why does it work? The argument in five lines",
        _stage(context),
        [*search, smooth_switch(workspace)],
        more=[setting_box(workspace, "delta"), setting_box(workspace, "eps")],
        subject=studied_subject(workspace),
    )


def _stage(context: TheoremsContext) -> Frame:
    case, opened = context.workspace.case, context.options.line
    job = context.search(argument, context.workspace.studied, case.size, case.depth, case.tau)
    too_large = f"The search for the best tree is too large at s = {case.size}. Lower s to see these pictures."
    steps = job.value or (too_large if job.state == "done" else job.refusal or "Working on it…")
    if context.size != "page":
        frame = five_lines(case, steps)
        return replace(frame, stage=tag("div.stage.whole", frame.stage))
    after: dict[int, Content] = {line: _fold_button(context, line) for line in range(1, len(LINES) + 1)}
    if job.value and not job.value.dropped and job.value.pruned_tree.depth <= case.depth:
        after[1] = after[1], button("Try a case that is pruned and cut", load_costly(), "link")
    return five_lines(case, steps, after, {opened: _supporting(context, opened)} if opened else None)


def _fold_button(context: TheoremsContext, line: int) -> Html:
    """Draw the button that unfolds a line's first statement, or folds the one that is open."""
    behind, is_open = serving(line), context.options.line == line
    event = unfold(context.options.statement if is_open else behind[0].key)
    count = words.counted(len(behind), "statement")
    return button(count, event, "link.opens", aria_label=f"{count} for line {line}", aria_expanded=str(is_open).lower())


def _supporting(context: TheoremsContext, line: int) -> Html:
    """Draw the statements that serve one line of the argument, and the open one in full."""
    case, statement = context.workspace.case, STATEMENTS[context.options.statement]
    job = context.search(check_line, line, case)
    results = {each.key: _result(job, each.key) for each in serving(line)}
    opened = results[statement.key]
    missing = notice(job) if job.value is None else paragraph("This is too large to check. Lower s or d, or raise τ.")
    return tag(
        "div.behind",
        paragraph(_TIME) if line == _SEARCH_LINE else None,
        statements.statement_row(results, statement.key),
        statements.statement_panel(
            statement, case, opened if isinstance(opened, Outcome) else missing, _tried(context, statement)
        ),
    )


def _result(job: Job[dict[str, Outcome | None]], key: str) -> Outcome | str:
    outcome = job.value[key] if job.value else None
    return outcome or {"done": "too large to check", "failed": "stopped early"}.get(job.state, "checking…")


def _tried(context: TheoremsContext, statement: Statement) -> Content:
    again = statements.trial_button(statement)
    if statement.key not in context.state.seeds:
        return again
    job = random_cases(context, statement.key)
    return again, statements.trial_result(statement, job.value) if job.value else notice(job)


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    settings = f"{search_arguments(workspace)}, {accuracy_arguments(workspace)}" + (
        ", smooth=True" if workspace.smooth else ""
    )
    return [
        f"g = {studied(workspace)}",
        f"best = pdt.build_dt(g, size={workspace.size})",
        f"pruned = pdt.prune(g, best.tree, '{workspace.tau}')",
        f"print(best.distance, pruned.distance, pdt.build_dt(g, {search_arguments(workspace)}).distance)",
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
    tabs=(Tab("departures", "Where we depart from the paper", lambda context: statements.departures_list()),),
    snippet=_snippet,
    is_predicting=lambda options: options.predict,
    example=lambda options: example_for(options.statement) if options.statement in RESULTS else Workspace(),
)
