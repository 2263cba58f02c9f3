"""The OSSS bound, the Jain–Zhang bound, and the chain behind both, for one f and T."""

from collections.abc import Sequence
from itertools import pairwise

from properdt.boolean.numbers import Number, equal
from properdt.figures import words
from properdt.figures.bars import Bar, bar_chart, key
from properdt.figures.interaction.film import Frame
from properdt.figures.text.html import Html, join, lines, tag
from properdt.figures.text.panels import panel, paragraph
from properdt.figures.tree_svg import canvas, drawing
from properdt.theorems.osss import OsssReport

_CHAIN = ("bias − error", "≤ [[Cov]](f, T) / 2", "≤ Σ q_i · Inf_i", "≤ Δ · max Inf", "≤ log s · max Inf")
_LEAF = "T is a single leaf."


def osss_frame(report: OsssReport, names: Sequence[str], title: str) -> Frame:
    picture = drawing(report.tree, title)
    tree = panel(title, canvas(picture), kind="grows", aside=words.shape(report.tree))
    side = [tag("div.beside", bound_panels(report)), chain_panel(report), _variables_panel(report, names)]
    stage = tag("div.stage.osss", lines([tree, tag("div.stack", lines(side))]))
    return Frame(_sentence(report, names), stage, drawings=[picture])


def _sentence(report: OsssReport, names: Sequence[str]) -> str:
    largest = report.max_influence
    if not largest:
        return "f is constant, so every influence is 0, and OSSS has nothing to promise."
    strongest = [words.short(name) for name, each in zip(names, report.influences, strict=True) if each == largest]
    found = f"The largest [[influence]] is {words.number(largest)}, that of {words.listed(strongest)}."
    if report.osss_bound is not None:
        return (
            f"{found} The OSSS theorem promises {words.number(report.osss_bound)}, "
            f"just because a tree of {words.leaves(report.tree.size)} computes f."
        )
    if report.jz_bound is not None and report.jz_bound > 0:
        return (
            f"{found} T errs by {words.number(report.distance)} and the best constant by {words.number(report.bias)}, "
            f"so Jain and Zhang's form of OSSS promises {words.number(report.jz_bound)}."
        )
    return f"{found} T is no closer to f than the best constant is, so it promises nothing."


def why_not_osss(report: OsssReport) -> str:
    """The hypothesis that fails, for a report that has no OSSS bound."""
    return _LEAF if report.tree.size < 2 else f"T must compute f, and its error is {words.number(report.distance)}."


def bound_panels(report: OsssReport) -> list[Html]:
    return [
        _bound_panel("[[OSSS]]", "[[Var]](f) / (2 log s)", report, report.osss_bound, why_not_osss(report)),
        _bound_panel("[[Jain–Zhang]]", "([[bias]] − [[error]]) / [[Δ]]", report, report.jz_bound, _LEAF),
    ]


def _bound_panel(name: str, formula: str, report: OsssReport, bound: Number | None, why_not: str) -> Html:
    claim = paragraph(f"max Inf ≥ {formula}", kind="faint")
    if bound is None:
        return panel(name, claim, paragraph(why_not), aside="does not apply")
    largest = report.max_influence
    sides = tag("p.verdict", tag("b", words.number(largest)), " ≥ ", tag("b", words.number(bound)))
    verdict = "tight" if equal(largest, bound) else f"holds, with slack {words.number(largest - bound)}"
    return panel(name, claim, sides, aside=verdict)


def chain_panel(report: OsssReport) -> Html:
    slacks = ("no slack" if equal(a, b) else f"slack {words.number(b - a)}" for a, b in pairwise(report.chain))
    bars = [
        Bar(name, value, f"{words.both(value)}{slack and ' · '}{slack}")
        for name, value, slack in zip(_CHAIN, report.chain, ("", *slacks), strict=True)
    ]
    facts = (("Var(f)", report.variance), ("bias", report.bias), ("T's error", report.distance))
    chart = bar_chart(bars, report.chain[-1], "The chain of inequalities")
    return panel("The chain behind both", chart, kind="chain", aside=" · ".join(words.stated(*fact) for fact in facts))


def _variables_panel(report: OsssReport, names: Sequence[str]) -> Html:
    bars = [
        Bar(words.short(name), each, f"{words.number(each)} · {words.stated('q', q)}", outline=q, variable=variable)
        for variable, (name, each, q) in enumerate(
            zip(names, report.influences, report.query_probabilities, strict=True)
        )
    ]
    legend = join(key(("plain", "influence"), ("outline", "q: how often T asks it")))
    return panel(
        "Each variable",
        bar_chart(bars, 1, "Influence and query probability"),
        kind="grows asked",
        aside=legend,
    )
