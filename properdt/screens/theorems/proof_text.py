"""The words around a proof: its statement, what each line comes to, and the choices for predicting a reason."""

from collections.abc import Sequence
from typing import Any

from properdt.boolean.numbers import Number, equal
from properdt.figures import words
from properdt.figures.comparing import compared, is_rounded_in_silence
from properdt.screens.theorems.terms import explained
from properdt.theorems.proof import Line
from properdt.theorems.statement import Statement, Worked
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.parsing import text_of

# Reasons that no step of any proof here has, for a proof that is too short to supply its own wrong choices.
_OTHER_IDEAS = ("Markov's inequality", "The pigeonhole principle")
_CHOICES = 3


def statement_box(statement: Statement) -> Html:
    """Draw the statement, with its hypotheses and with what the paper prints instead."""
    needs = "; ".join(each.text for each in statement.hypotheses if each.role == "argument")
    notes = (f"It needs: {explained(needs)}." if needs else "", statement.in_paper)
    return tag(
        "div.statement",
        paragraph(explained(statement.claim)),
        paragraph(statement.formula, kind="formula"),
        paragraph(" ".join(filter(None, notes)), kind="faint") if any(notes) else None,
    )


def written_values(lines: Sequence[Line], *more: Number | int) -> list[Html]:
    """Write the lines' values, and any `more`, in one form."""
    values = [*(line.value for line in lines), *more]
    if any(kind == "work" for kind, _ in lines[0].terms):
        return [join(words.number(value if isinstance(value, int) else float(value))) for value in values]
    return compared(*values, are_shares=max(values) <= 1)


def sentence(statement: Statement, worked: Worked[Any], number: int) -> Content:
    """Say what the line with this number comes to on the example. The last line also draws the conclusion."""
    lines = worked.lines
    line, is_last = lines[number - 1], number == len(lines)
    if number == 1:
        return "Start from the left side. Each press adds one line, until the goal at the bottom is reached."
    if worked.objects is None:
        return statement.proof.conclusion if is_last else f"{line.idea}."
    earlier = lines[number - 2]
    if not line.follows_from(earlier):
        return f"Here this line is false. It needs: {line.needs}."
    if is_last and not worked.unmet:
        reached = "That settles this case. " if worked.condition else "That is the goal. "
        return tag("b", reached), statement.proof.conclusion
    if line.relation == "=":
        return "The same quantity, written in another way: the bar keeps its length."
    if equal(line.value, earlier.value):
        return "Here this step is tight: it gives nothing away."
    slack = line.value - earlier.value
    written = written_values(lines, slack)[-1]
    # Rounded on its own, the slack need not be the difference of the two rounded values.
    about = "about " if is_rounded_in_silence(text_of(written), slack) else ""
    return f"Here this step gives away {about}", written, "."


def unmet_text(worked: Worked[Any]) -> str:
    """Name each hypothesis that the case does not meet, with the reason."""
    return " ".join(f"Not met: {hypothesis}. {reason}" for hypothesis, reason in worked.unmet.items())


def reason_choices(lines: Sequence[Line], number: int) -> list[str]:
    """List the right reason for a line among those of other lines, in an order that gives nothing away."""
    right = lines[number - 1].idea
    others = [line.idea for line in (*lines[number:], *lines[1 : number - 1])]
    return sorted(list(dict.fromkeys([right, *others, *_OTHER_IDEAS]))[:_CHOICES])
