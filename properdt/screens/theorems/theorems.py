"""The argument in five lines, the statements under them, and the departures from the paper."""

from collections.abc import Mapping, Sequence

from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.figures.interaction.controls import button
from properdt.figures.text.html import Content, Html, join, tag
from properdt.figures.text.mathematics import typeset
from properdt.figures.text.panels import panel, table
from properdt.screens.theorems.actions import load_tightest, try_cases, unfold
from properdt.theorems.argument import FAILURE, Argument, pairs_needed
from properdt.theorems.departures import DEPARTURES, PREFACE, Departure
from properdt.theorems.statement import Case, Comparison, Outcome, Statement, Verdict
from properdt.theorems.statements import CASES, RandomCheck

LINES = (
    "Pruning the best tree of s leaves makes it everywhere τ-influential, and costs at most τ log s.",
    "Cutting that tree off at depth d costs at most s·2^−d more, and half that with the right leaves.",
    "BuildDT searches all trees of that kind, so it does at least as well.",
    "If f is a tree of s leaves, few variables reach τ: the search visits ((log s)/τ)^O(d) restrictions, not n^O(d).",
    "Estimates to within τ/2 are enough. They take queries, or just random examples if f is monotone.",
)
_TIME = "At the paper's d and τ, the time is Õ(n²)·(s/ε)^O(log((log s)/ε))."
_MARKS = {Verdict.HOLDS: "✓", Verdict.TIGHT: "=", Verdict.DOES_NOT_APPLY: "–", Verdict.FAILS: "✗"}


def five_lines(case: Case, steps: Argument | str, under: Mapping[int, Content] | None = None) -> Html:
    """Each line with its numbers, and what goes `under` it. Text in place of `steps` says why there are none."""
    numbers = [steps, "", "", _TIME] if isinstance(steps, str) else _numbers(case, steps)
    items = (
        tag("li", tag("p.line", typeset(line)), tag("p.numbers", typeset(shown)), (under or {}).get(place))
        for place, (line, shown) in enumerate(zip(LINES, [*numbers, _sampling(case)], strict=True), 1)
    )
    return tag("ol.argument", items)


def _numbers(case: Case, steps: Argument) -> list[str]:
    optimum, pruned, cut, built = map(words.number, (steps.optimum, steps.pruned, steps.cut, steps.built))
    return [
        f"With {words.stated('s', case.size)}, the best tree errs by {optimum}, and after pruning by {pruned}. "
        f"It was allowed to lose {words.both(steps.pruning_allowance)}.",
        f"Cut at {words.stated('d', case.depth)}, it errs by {cut}. "
        f"It was allowed to lose {words.both(steps.cut_allowance)}.",
        f"BuildDT errs by {built}, against that tree's {cut}.",
        f"It visits {words.counted(steps.visited, 'restriction')}, of {words.number(steps.unfiltered)} "
        f"with no filter. {_TIME}",
    ]


def _sampling(case: Case) -> str:
    if not case.tau:
        return "At τ = 0 every variable passes the filter, so no influence needs an estimate."
    pairs = words.counted(pairs_needed(case.tau), "pair")
    return (
        f"By Hoeffding's bound, {pairs} of queries find one influence to ±{words.number(case.tau / 2)}, "
        f"with a chance of failure of at most {words.number(FAILURE)}."
    )


def _verdict(verdict: Verdict) -> Html:
    mark = tag("span.sign", _MARKS[verdict], aria_hidden="true")
    return tag("span.outcome", mark, verdict.value, data_verdict=verdict.value)


def statement_row(entries: Sequence[tuple[Statement, Outcome | str]], opened: str) -> Html:
    """A button for each statement, with its verdict or with a word on why it has none. It folds and unfolds it."""
    buttons = (
        button(
            [
                tag("span.clipped", statement.name),
                tag("span.outcome", result) if isinstance(result, str) else _verdict(result.verdict),
            ],
            unfold(statement.key),
            aria_expanded=str(statement.key == opened).lower(),
        )
        for statement, result in entries
    )
    return tag("div.statements", buttons)


def statement_panel(statement: Statement, case: Case, result: Outcome | Html, tried: Content) -> Html:
    """An unfolded statement: its claim, both sides on this case, and its trial."""
    needs = f"Needs: {statement.needs}. " if statement.hypotheses else ""
    sizes = f"Here size(T) = {case.tree.size} counts the leaves of your tree, and s = {case.size} is the setting above."
    return panel(
        typeset(statement.claim),
        _sides(result) if isinstance(result, Outcome) else result,
        tag("p.caption", needs, sizes),
        tag("div.row.wraps", tried, aria_live="polite"),
        kind="statement",
    )


def _sides(outcome: Outcome) -> Html:
    if not outcome.comparisons:
        return tag("p", tag("b", "Does not apply. "), outcome.reason)
    return table(("Left side", "", "Right side", "Slack", "Verdict"), map(_cells, outcome.comparisons))


def _side(name: str, value: Number) -> Html:
    return join(typeset(name), ": ", tag("b", words.both(value)))


def _cells(comparison: Comparison) -> list[Content]:
    return [
        _side(comparison.left_name, comparison.left),
        comparison.relation,
        _side(comparison.right_name, comparison.right),
        words.both(comparison.slack),
        _verdict(comparison.verdict),
    ]


def trial_button(statement: Statement) -> Html:
    return button(f"Try {CASES} random cases", try_cases(statement.key))


def trial_result(statement: Statement, trial: RandomCheck) -> Html:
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


def verdicts_key() -> Html:
    meanings = {
        Verdict.HOLDS: "The statement is true here. Its slack is the right side minus the left.",
        Verdict.TIGHT: "Its main inequality, the first in its table, is met with equality.",
        Verdict.DOES_NOT_APPLY: "A hypothesis is not met, so it says nothing here. Open it to see which.",
    }
    return tag("dl", (join(tag("dt", _verdict(verdict)), tag("dd", text)) for verdict, text in meanings.items()))


def departures_list() -> Html:
    return join(tag("p", PREFACE), tag("div.departures", map(_departure, DEPARTURES)))


def evidence_text(departure: Departure) -> str:
    """The computed numbers of a departure's example."""
    return "; ".join(f"{name}: {words.both(value)}" for name, value in departure.evidence().items())


def _departure(departure: Departure) -> Html:
    parts = {
        "Paper": departure.printed,
        "Here": departure.ours,
        "Example": departure.example,
        "Computed": evidence_text(departure),
    }
    return panel(
        departure.title, tag("dl", (join(tag("dt", name), tag("dd", typeset(text))) for name, text in parts.items()))
    )
