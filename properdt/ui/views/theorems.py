"""The Theorems page: the argument in five lines, and every statement checked on the workspace."""

from dataclasses import replace

from properdt.boolean.measures import differing_rows
from properdt.figures import theorems
from properdt.figures.controls import setting_box
from properdt.figures.html import Content, Html, join
from properdt.screens.settings import depth_slider, size_slider, tau_slider
from properdt.theorems.argument import Argument, argument
from properdt.theorems.statement import Case, Outcome, Statement
from properdt.theorems.statements import CASES, STATEMENTS, RandomCheck, check, check_at_random
from properdt.ui.board import Fields, board
from properdt.ui.jobs import Job
from properdt.ui.screen import Screen
from properdt.ui.session import session
from properdt.ui.waiting import notice, search
from properdt.workspace import edits
from properdt.workspace.model import Workspace

_NONE = "none"


def with_case(workspace: Workspace, case: Case) -> Workspace:
    """The workspace of this case. Where f differs from T, those cells are flipped."""
    target = edits.following_tree(edits.with_target(workspace, case.tree, case.f.names))
    flips = differing_rows(case.f, case.tree)
    return replace(target, flips=flips, tau=case.tau, size=case.size, depth=case.depth, delta=case.delta, eps=case.eps)


def _steps(case: Case) -> Argument | str:
    job = search(argument, case.f, case.size, case.depth, case.tau)
    if job.refusal:
        return f"The search for the best tree is too large at s = {case.size}. Lower s to see these numbers."
    return job.value or "Working on it…"


def theorems_screen() -> Screen:
    workspace = session().workspace
    case, opened = workspace.case, session().choice("statement", (_NONE, *STATEMENTS))
    steps = _steps(case)
    under = {line: _supporting(line, case, opened) for line in range(1, len(theorems.LINES) + 1)}
    sliders = [size_slider(workspace), depth_slider(workspace), tau_slider(workspace, kind="short")]
    return Screen(
        "Why does it work? The argument in five lines",
        theorems.five_lines(case, steps, under),
        [*sliders, setting_box("delta", workspace.delta), setting_box("eps", workspace.eps)],
        actions={"unfold": _unfold, "try": _try, "load": _load},
    )


def _supporting(line: int, case: Case, opened: str) -> Html:
    jobs = {key: search(check, key, case) for key, statement in STATEMENTS.items() if statement.line == line}
    row = theorems.statement_row([(STATEMENTS[key], _result(job)) for key, job in jobs.items()], opened)
    if opened not in jobs:
        return row
    statement, job = STATEMENTS[opened], jobs[opened]
    return join(row, theorems.statement_panel(statement, case, job.value or notice(job), _tried(statement)))


def _result(job: Job[Outcome]) -> Outcome | str:
    return job.value or ("too large to check" if job.refusal else "checking…")


def _seeds() -> dict[str, int]:
    """The seed of each statement's latest trial. Each press of its button takes the next one."""
    seeds: dict[str, int] = session().notes.setdefault("trial seeds", {})
    return seeds


def _trial(key: str) -> Job[RandomCheck]:
    return search(check_at_random, key, CASES, _seeds().get(key, 0))


def _tried(statement: Statement) -> Content:
    if statement.key not in _seeds():
        return theorems.trial_button(statement)
    job = _trial(statement.key)
    return theorems.trial_button(statement), theorems.trial_result(statement, job.value) if job.value else notice(job)


def _unfold(fields: Fields) -> None:
    options = session().options
    if options.pop("statement", None) != fields["value"]:
        options["statement"] = fields["value"]


def _try(fields: Fields) -> None:
    _seeds()[fields["value"]] = _seeds().get(fields["value"], -1) + 1


def _load(fields: Fields) -> None:
    current = session()
    if found := _trial(fields["value"]).value:
        current.change(with_case(current.workspace, found.case))


def verdicts_tab() -> None:
    board("verdicts", theorems.verdicts_key())


def departures_tab() -> None:
    board("departures", theorems.departures_list())
