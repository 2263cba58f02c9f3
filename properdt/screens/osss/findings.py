"""The form for a conjecture, and what the search for a counterexample found."""

from collections import Counter
from collections.abc import Iterator, Sequence

from properdt.boolean.numbers import equal
from properdt.errors import InputError
from properdt.figures import words
from properdt.figures.trees.drawing import canvas, drawing
from properdt.formats.typed.conjectures import parse_conjecture
from properdt.limits import parse_int
from properdt.screens.osss.actions import Options, OsssContext, check_conjecture, forget_conjecture
from properdt.screens.osss.specimens import load_button, specimens_download
from properdt.theorems.census import VARIABLES
from properdt.theorems.conjectures.conjecture import Decided, Relation, Undecided
from properdt.theorems.conjectures.counterexamples import (
    LARGEST_LEAST_SIZE,
    SEARCHED_VARIABLES,
    Case,
    Filters,
    Findings,
    search_counterexamples,
)
from properdt.theorems.quantities import QUANTITIES, Specimen
from properdt.web.markup.controls import button, checkbox, field, form, submit
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import fold, panel, paragraph
from properdt.web.markup.typesetting import typeset
from properdt.web.searches import notice
from properdt.workspace.model import Workspace

_LARGEST_SEED = 10**9
_LANGUAGE = (
    ("Join them with ", tag("code", "+ - * / ^"), ", ", tag("code", "log( )"), " to base 2, ", tag("code", "sqrt( )")),
    (", and one of ", tag("code", "< <= >= >"), ". T is a smallest tree for f."),
)


def conjecture_tab(context: OsssContext) -> Html:
    """Draw the form, over what the search finds."""
    return join(_form(context.options), _answer(context))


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
        return tag("div.findings", _mistake(str(error)))
    job = context.search(search_counterexamples, conjecture, filters, seed)
    if job.value is None:
        return tag("div.awaited", notice(job))
    return _findings(job.value, conjecture.relation, context.workspace)


def _form(options: Options) -> Html:
    """Draw the boxes of a conjecture, and the quantities that it may name."""
    claim = field("Conjecture", options.claim, "conjecture", kind="wide"), submit("Check", "primary")
    filters = (
        checkbox("Monotone only", options.monotone == "1", "monotone"),
        checkbox("Uses every variable", options.all == "1", "all"),
        field("Least size", options.least, "least", kind="count"),
        field("Search seed", options.search, "search", kind="count"),
        button("Back to OSSS", forget_conjecture(), kind="link"),
    )
    rows = tag("div.row.claim", claim), tag("div.row.spaced.wraps", filters)
    meanings = tag(
        "dl", ((tag("dt", tag("code", name)), tag("dd", typeset(each.meaning))) for name, each in QUANTITIES.items())
    )
    return join(
        form(check_conjecture.partly(), rows, kind="conjecture"),
        fold(["Quantities: ", tag("code", ", ".join(QUANTITIES))], meanings, paragraph(_LANGUAGE, kind="faint")),
    )


def _mistake(message: str) -> Html:
    """A refusal, with the lines that point at a typo."""
    first, _, rest = message.partition("\n")
    return tag("div.mistake", tag("p", first), tag("pre", rest) if rest else None, role="alert")


def _findings(findings: Findings, relation: Relation, workspace: Workspace) -> Html:
    failure = findings.counterexample
    decision = failure or findings.tightest
    headline = tag("p.verdict", tag("b", _headline(findings)), role="status")
    paragraphs = [headline, _caution(findings, workspace), *(tag("p", sentence) for sentence in _coverage(findings))]
    export = tag("div.row", _download(findings)) if findings.verdicts else None
    if decision is None:
        return tag("div.stack", paragraphs, export)
    name = "smallest counterexample" if failure else "tightest case"
    tree = decision.specimen.tree
    picture = panel(f"The {name} found", canvas(drawing(tree, name)), aside=words.shape(tree))
    quantities = (words.stated(*each).replace(" ", "\u00a0") for each in decision.specimen.quantities.items())
    load = load_button(f"Load the {name}", decision.specimen, workspace, "primary")
    details = panel(_sides(decision, relation), tag("code", ", ".join(quantities)), tag("div.row", load))
    return tag("div.beside.findings", tag("div.stack", paragraphs, details, export), picture)


def _caution(findings: Findings, workspace: Workspace) -> Html:
    """Name the textbook function that refutes the conjecture, or say what finding nothing is worth."""
    if case := findings.textbook_counterexample:
        load = load_button(f"Load {case.name}", case.verdicts[0].specimen, workspace, "link")
        return tag("p", "It fails on the textbook function ", tag("code", case.name), ". ", load)
    if findings.counterexample or not _decided(findings.cases):
        return Html()
    return tag("p", "That is evidence, not proof: it may still fail on a function that was not tried.")


def _decided(cases: Sequence[Case]) -> int:
    return sum(case.functions for case in cases if case.is_decided)


def _headline(findings: Findings) -> str:
    if findings.counterexample:
        return "False: here is a counterexample."
    if total := _decided(findings.cases):
        return f"No counterexample among {words.counted(total, 'function')}."
    return "Nothing could be checked." if findings.verdicts else "No function that was met passes the filters."


def _coverage(findings: Findings) -> Iterator[str]:
    """What was checked, and what was not."""
    if counted := _decided(findings.counted):
        span = f"1 to {VARIABLES} variables"
        yield f"The census checked {words.counted(counted, 'function')} of {span}, on every smallest tree."
    if named := _decided(findings.named):
        most = findings.named[-1].verdicts[0].specimen.f.n
        yield f"The named families gave {words.counted(named, 'function')} more, of up to {most} variables."
    if searched := _decided(findings.searched):
        span = f"{SEARCHED_VARIABLES[0]} to {SEARCHED_VARIABLES[-1]} variables"
        yield f"A local search checked {words.counted(searched, 'function')} of {span}, on one smallest tree each."
    counts, examples = Counter[str](), dict[str, Specimen]()
    for case in findings.cases:
        if not case.is_decided:
            verdict = next(each for each in case.verdicts if isinstance(each, Undecided))
            counts[verdict.reason] += case.functions
            examples.setdefault(verdict.reason, verdict.specimen)
    for reason, count in counts.items():
        example = words.leaves(examples[reason].tree.size)
        yield f"Left out: {words.counted(count, 'function')} on which it {reason}. The first has {example}."


def _sides(decision: Decided, relation: Relation) -> Content:
    claim = f"{words.number(decision.left)} {relation} {words.number(decision.right)}"
    if decision.is_tight:
        return f"{claim} {'is exactly tight' if decision.holds else 'fails: the sides are exactly equal'}"
    slack = max(decision.slack, -decision.slack)
    gap = "less than can be shown" if equal(float(slack), 0) else words.number(slack)
    return f"{claim} {'holds' if decision.holds else 'fails'}, by {gap}"


def _download(findings: Findings) -> Html:
    sources = {"census": findings.counted, "family": findings.named, "search": findings.searched}
    rows = (
        (verdict.specimen, (source, case.name or number, case.functions, *_outcome(verdict)))
        for source, cases in sources.items()
        for number, case in enumerate(cases, 1)
        for verdict in case.verdicts
    )
    return specimens_download("conjecture", ("source", "case", "functions", "verdict", "left", "right"), rows)


def _outcome(verdict: Decided | Undecided) -> tuple[object, ...]:
    if isinstance(verdict, Undecided):
        return verdict.reason, None, None
    return "fails" if not verdict.holds else "tight" if verdict.is_tight else "holds", verdict.left, verdict.right
