"""The Theorems page: the argument in five lines, and every statement checked on the workspace."""

from properdt.figures.text.html import Content, Html, join, tag
from properdt.screens.page import Page, Screen, Tab
from properdt.screens.searches import Job, notice
from properdt.screens.settings import depth_slider, setting_box, size_slider, tau_slider
from properdt.screens.snippets import accuracy_arguments, search_arguments
from properdt.screens.theorems import theorems
from properdt.screens.theorems.actions import ACTIONS, Options, TheoremsContext, Tried, random_cases
from properdt.theorems.argument import argument
from properdt.theorems.statement import Outcome, Statement
from properdt.theorems.statements import STATEMENTS, check
from properdt.workspace.model import Workspace


def _screen(context: TheoremsContext) -> Screen:
    workspace = context.workspace
    sliders = [size_slider(workspace), depth_slider(workspace), tau_slider(workspace, kind="short")]
    boxes = [setting_box(workspace, "delta"), setting_box(workspace, "eps")]
    return Screen("Why does it work? The argument in five lines", _stage(context), [*sliders, *boxes])


def _stage(context: TheoremsContext) -> Html:
    case = context.workspace.case
    job = context.search(argument, case.f, case.size, case.depth, case.tau)
    too_large = f"The search for the best tree is too large at s = {case.size}. Lower s to see these numbers."
    steps = job.value or (too_large if job.state == "done" else job.refusal or "Working on it…")
    if context.size != "page":
        return tag("div.stage.whole", theorems.five_lines(case, steps))
    under = {line: _supporting(context, line) for line in range(1, len(theorems.LINES) + 1)}
    return theorems.five_lines(case, steps, under)


def _supporting(context: TheoremsContext, line: int) -> Html:
    """Draw the statements that serve one line of the argument."""
    case, opened = context.workspace.case, context.options.statement
    jobs = {key: context.search(check, key, case) for key, statement in STATEMENTS.items() if statement.line == line}
    row = theorems.statement_row([(STATEMENTS[key], _result(job)) for key, job in jobs.items()], opened)
    if opened not in jobs:
        return row
    statement, job = STATEMENTS[opened], jobs[opened]
    return join(row, theorems.statement_panel(statement, case, job.value or notice(job), _tried(context, statement)))


def _result(job: Job[Outcome]) -> Outcome | str:
    return job.value or {"done": "too large to check", "failed": "stopped early"}.get(job.state, "checking…")


def _tried(context: TheoremsContext, statement: Statement) -> Content:
    if statement.key not in context.state.seeds:
        return theorems.trial_button(statement)
    job = random_cases(context, statement.key)
    return theorems.trial_button(statement), theorems.trial_result(statement, job.value) if job.value else notice(job)


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    return [
        f"outcomes = pdt.check_statements(f, tree, {search_arguments(workspace)}, {accuracy_arguments(workspace)})",
        "for key, outcome in outcomes.items():",
        "    print(key, outcome.verdict, outcome.reason)",
        "    for each in outcome.comparisons:",
        "        print('   ', each.left_name, each.left, each.relation, each.right_name, each.right)",
    ]


THEOREMS = Page(
    "theorems",
    "Theorems",
    _screen,
    Options,
    Tried,
    ACTIONS,
    tabs=(
        Tab("verdicts", "Reading the verdicts", lambda context: theorems.verdicts_key()),
        Tab("departures", "Where we depart from the paper", lambda context: theorems.departures_list()),
    ),
    snippet=_snippet,
    group="Go further",
)
