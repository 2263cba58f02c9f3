"""A proof's lines, each with its reason, and with its value as a bar that is split into its terms."""

from typing import Any

from properdt.screens.theorems.actions import show_proof
from properdt.screens.theorems.proof_text import written_values
from properdt.theorems.proof import Line
from properdt.theorems.statement import Worked
from properdt.theorems.statements import RESULTS
from properdt.web.markup.controls import button
from properdt.web.markup.html import Content, Html, classes, lines, percent, tag
from properdt.web.markup.typesetting import typeset


def proof_lines(worked: Worked[Any], shown: int, is_live: bool = False, hides_reason: bool = False) -> Html:
    """Draw the first `shown` lines and the goal, with room for the rest.

    If it `is_live`, a reason links to the results that it cites. `hides_reason` is for the newest line.
    """
    count = len(worked.lines)
    values = [None] * count if worked.objects is None else written_values(worked.lines)
    top = max(line.value for line in worked.lines) or 1

    def row(number: int, line: Line) -> Html:
        if shown < number < count:
            return tag("li.unrevealed", _formula(line.relation, "?"), data_key=number, aria_hidden="true")
        is_goal = number > shown
        is_broken = number > 1 and not is_goal and not line.follows_from(worked.lines[number - 2])
        if is_goal:
            reason: Content = "The goal."
        elif hides_reason and number == shown:
            reason = "Why?"
        else:
            reason = _reason(line, line.needs in worked.unmet, is_live)
        return tag(
            classes("li", goal=is_goal, current=number == shown, broken=is_broken),
            _formula(line.relation, line.formula),
            _bar(line, top),
            tag("span.value", values[number - 1]),
            tag("span.reason", reason),
            data_key=number,
            data_line=None if is_goal else number,
        )

    goal = f"--goal:{percent(float(worked.lines[-1].value / top))}"
    return tag("ol.proof-lines", lines(row(*each) for each in enumerate(worked.lines, 1)), style=goal, role="list")


def _formula(relation: str, formula: str) -> Content:
    return tag("span.relation", relation), tag("span.formula", typeset(formula))


def _bar(line: Line, top: Any) -> Html:
    terms = (
        tag(f"i.{kind}", style=f"width:{percent(float(value / top))}", data_key=kind) for kind, value in line.terms
    )
    return tag("span.terms", terms, aria_hidden="true")


def _reason(line: Line, is_unjustified: bool, is_live: bool) -> Content:
    warning = tag("b.unjustified", typeset(f"✕ Needs: {line.needs}."), " ") if is_unjustified else None
    return (
        warning,
        typeset(line.reason),
        [(" · " if index else " ", citation(key)) for index, key in enumerate(line.cites)] if is_live else None,
    )


def citation(key: str) -> Html:
    """Draw a result's name as the way to its proof."""
    return button(typeset(RESULTS[key].name), show_proof(key), "link.cites")
