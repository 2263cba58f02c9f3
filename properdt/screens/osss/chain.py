"""All five values of the chain with their reasons, the bounds that follow, and the textbooks' convention."""

import math
from collections.abc import Sequence

from properdt.boolean.biased import is_fair
from properdt.figures import words
from properdt.figures.comparing import alike, compared
from properdt.screens.osss.stage import variable_bars
from properdt.screens.osss.text import Bound, jain_zhang_form, paper_form
from properdt.theorems.osss import OsssReport
from properdt.web.markup.html import Content, Html, join, percent, tag
from properdt.web.markup.panels import panel, paragraph, table

_LINKS = (
    ("[[bias]] − [[error]]", "error", "How far T beats the best constant."),
    ("≤ [[Cov]](f, T) / 2", "error", "To beat it, T must vary with f. If T computes f, this is [[Var]](f) / 2."),
    (
        "≤ Σ q_i · Inf_i",
        "fills",
        "The filled area: the boxes of x_i are [[q]]_i wide in all. “Its proof” has this step.",
    ),
    ("≤ [[Δ]] · max Inf", "boxes", "Each fill fits its box, and the widths add up to Δ."),
)
_FAIR_END = "≤ log s · max Inf", "bias", "A tree of s leaves asks at most log s fair coins, on average."
_BIASED_END = (
    "≤ (log s / H) · max Inf",
    "bias",
    "A biased answer holds only H < 1 bits, its entropy, so T may ask more.",
)


def chain_table(report: OsssReport) -> Html:
    """List the chain's values as lengths on one scale. An infinite last value is left out."""
    links = zip((*_LINKS, _FAIR_END if is_fair(report.p) else _BIASED_END), report.chain, strict=True)
    finite = [(*link, value) for link, value in links if math.isfinite(value)]
    top = float(finite[-1][-1]) or 1.0
    shown = compared(*(value for *_, value in finite))
    rows = (
        (name, tag(f"i.extent.{kind}", style=f"width:{percent(value / top)}"), text, reason)
        for (name, kind, reason, value), text in zip(finite, shown, strict=True)
    )
    return table(("The chain", "Length", "Value", "Why"), rows, "stacks.chain")


def chain_tab(report: OsssReport, names: Sequence[str], to_prune: Content) -> Html:
    """Draw the chain and the revealments over the other forms. `to_prune` leads to the proof by pruning, if any."""
    by_pruning = (
        "The paper proves it, for fair coins, by pruning. At τ = max Inf every node goes, and each adds at most "
        "its fill to the error. One leaf is left, and no leaf beats the best constant."
    )
    forms = (
        _form(paper_form(report), "It joins the chain's second and last values."),
        _form(jain_zhang_form(report), by_pruning, tag("p", to_prune)),
        _textbook(report),
    )
    revealments = variable_bars(
        "[[revealment|Revealment]] q_i: how often T asks x_i", report.query_probabilities, 1, names
    )
    return join(tag("div.beside.chained", chain_table(report), revealments), tag("div.beside", forms))


def _form(bound: Bound, note: str, *footer: Content) -> Html:
    stated = paragraph(bound.formula, kind="verdict"), paragraph(bound.verdict)
    return panel(bound.name, stated, paragraph(note, kind="faint"), *footer)


def _textbook(report: OsssReport) -> Html:
    left = "Cov(f, T)" if report.distance else "Var(f)"
    sides = f"Here {' ≤ '.join(alike(2 * report.chain[1], 2 * report.chain[2], are_shares=False))}."
    note = (
        "Beyond the paper. Textbooks use twice our influence, which removes the 2. "
        f"They would call the largest influence here {words.number(2 * report.max_influence)}. "
        "Everywhere else, this app keeps to the paper's."
    )
    return _form(Bound("In the textbooks' convention", f"{left} ≤ Σ q_i · Inf_i", sides), note)
