"""The tab that checks every statement on the workspace, and tries any one on random cases."""

import re
from collections.abc import Mapping, Sequence

from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.screens.settings import setting_box, smooth_switch
from properdt.screens.theorems.actions import (
    TheoremsContext,
    load_tightest,
    random_cases,
    show_proof,
    try_cases,
    unfold,
)
from properdt.screens.theorems.paper_map import LINES
from properdt.screens.theorems.proof_text import statement_box
from properdt.screens.theorems.terms import explained
from properdt.theorems.statement import Case, Comparison, Outcome, Statement, Verdict
from properdt.theorems.statements import CASES, STATEMENTS, RandomCheck, check_line, serving
from properdt.web.markup.controls import button
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import paragraph, table
from properdt.web.markup.typesetting import typeset, verbatim
from properdt.web.searches import Job, notice

_VERDICTS = {
    Verdict.HOLDS: ("✓", "True here."),
    Verdict.TIGHT: ("=", "True here, and the two sides of the inequality are equal."),
    Verdict.DOES_NOT_APPLY: ("–", "A condition is not met, so it says nothing here. Open it to see which."),
    Verdict.FAILS: ("✗", "The statement is a theorem, so this is a fault in ProperDT."),
}
_METRIC = "We count half of each gap between real values, and the paper counts all of it."
_ABOUT_SMOOTHING = ("noise-sensitivity", "self-adjoint", "agnostic", "commuting", "smoothed-roots")


def verdicts_tab(context: TheoremsContext) -> Html:
    """Draw the settings, and under them a row of verdicts for each line of the argument."""
    workspace = context.workspace
    boxes = (setting_box(workspace, name) for name in ("size", "depth", "tau", "delta", "eps"))
    rows = (_line(context, line) for line in range(1, len(LINES) + 1))
    return join(tag("div.row.spaced.wraps", boxes, smooth_switch(workspace)), tag("div.verdicts", rows))


def _line(context: TheoremsContext, line: int) -> Html:
    """Draw the statements that serve one line, and the unfolded one in full if it is among them."""
    case, unfolded = context.workspace.case, context.options.check
    job = context.search(check_line, line, case)
    results = {each.key: _result(job, each.key) for each in serving(line)}
    row = join(tag("b", f"{line} {LINES[line - 1][0]}"), _statement_row(results, unfolded))
    if unfolded not in results:
        return row
    statement, result = STATEMENTS[unfolded], results[unfolded]
    missing = notice(job) if job.value is None else paragraph("This is too large to check. Lower s or d, or raise τ.")
    sides = _sides(result, case.f.names) if isinstance(result, Outcome) else missing
    return join(row, _statement_panel(statement, case, sides, _tried(context, statement)))


def _result(job: Job[dict[str, Outcome | None]], key: str) -> Outcome | str:
    outcome = job.value[key] if job.value else None
    return outcome or {"done": "too large to check", "failed": "stopped early"}.get(job.state, "checking…")


def _verdict(verdict: Verdict) -> Html:
    sign, meaning = _VERDICTS[verdict]
    mark = tag("span.sign", sign, aria_hidden="true")
    return tag("span.outcome", mark, verdict.value, data_verdict=verdict.value, data_tip=meaning)


def _statement_row(results: Mapping[str, Outcome | str], opened: str) -> Html:
    """A button for each statement, with its verdict or with a word on why it has none. It folds and unfolds it."""
    buttons = (
        button(
            [
                tag("span", typeset(STATEMENTS[key].name)),
                tag("span.outcome", result) if isinstance(result, str) else _verdict(result.verdict),
            ],
            unfold(key),
            aria_expanded=str(key == opened).lower(),
        )
        for key, result in results.items()
    )
    return tag("div.statements", buttons)


def _statement_panel(statement: Statement, case: Case, sides: Html, tried: Content) -> Html:
    """An unfolded statement: its claim, both sides on this case, and the ways to its proof and to its trial."""
    notes = [
        _checked_on(statement) if case.smooth else "",
        _metric(statement, case),
        f"[[T]] is your tree, with size(T) = {case.tree.size:,}, and {words.stated('s', case.size)} is the setting.",
    ]
    return tag(
        "div.checked",
        statement_box(statement),
        sides,
        paragraph(" ".join(filter(None, notes)), kind="faint"),
        tag("div.row.wraps", button("Step through its proof", show_proof(statement.key)), tried, aria_live="polite"),
    )


def _metric(statement: Statement, case: Case) -> str:
    """Say how the numbers stand to the paper's, if real values are measured."""
    if statement.key in _ABOUT_SMOOTHING:
        return _METRIC
    if statement.for_any_values and (case.smooth or case.has_real_f or case.tree.is_real):
        return f"{_METRIC} Its errors and influences are twice these."
    return ""


def _checked_on(statement: Statement) -> str:
    if statement.for_any_values:
        return "Checked with [[f_δ]] in the place of f."
    return "This statement starts from the Boolean f or T, and is checked on those: the switch does not change it."


def _sides(outcome: Outcome, names: Sequence[str]) -> Html:
    if not outcome.comparisons:
        return paragraph(tag("b", "Does not apply. "), explained(outcome.reason))
    rows = (_cells(comparison, names) for comparison in outcome.comparisons)
    return table(("Left side", "Right side", "Room to spare", "Verdict"), rows, "stacks")


def _side(name: str, value: Number, names: Sequence[str]) -> Html:
    """Write one side of a comparison. A variable's name in it stays as the user typed it."""
    typed = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    if naming := re.fullmatch(rf"(Inf of |.* with |E\[f·)({typed})(| fixed\)|\] / 2)", name):
        name = explained(naming[1]) + verbatim(naming[2]) + naming[3]
    else:
        name = explained(name)
    return typeset(name, ": ", tag("b", words.fraction_and_decimal(value)))


def _cells(comparison: Comparison, names: Sequence[str]) -> list[Content]:
    return [
        _side(comparison.left_name, comparison.left, names),
        join(tag("b.relation", comparison.relation), _side(comparison.right_name, comparison.right, names)),
        words.fraction_and_decimal(comparison.slack) if comparison.relation == "≤" else "",
        _verdict(comparison.verdict),
    ]


def _tried(context: TheoremsContext, statement: Statement) -> Content:
    again = button(f"Try {CASES} random cases", try_cases(statement.key))
    if statement.key not in context.state.seeds:
        return again
    job = random_cases(context, statement.key)
    return again, _trial_result(statement, job.value) if job.value else notice(job)


def _trial_result(statement: Statement, trial: RandomCheck) -> Html:
    """What the random cases showed, with the offer to load the tightest. An identity has no tightest case."""
    main = trial.outcome.comparisons[0]
    sides = f"{words.number(main.left)} {main.relation} {words.number(main.right)}"
    if trial.failed:
        text, offer = f"The check failed on {trial.failed} of {trial.count} cases: a fault in ProperDT.", "Load one"
    elif main.relation == "=":
        text, offer = f"It holds on all {trial.count} cases. The largest values are {sides}.", "Load that case"
    else:
        text = f"It holds on all {trial.count} cases, and is tight on {trial.tight}. The tightest has {sides}."
        offer = "Load the tightest"
    return join(button(offer, load_tightest(statement.key)), tag("span", text), tag("small", f"Seed {trial.seed}"))
