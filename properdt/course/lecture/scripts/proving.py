"""The one script that turns any proof into a scene: the statement, a line for each press, and the conclusion."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from properdt.course.lecture.scene import Stop, whole_figure
from properdt.figures import words
from properdt.limits import Meter
from properdt.screens.theorems.public import ProofSteps, proof_lines, proof_steps, settings_of, statement_box
from properdt.theorems.statement import Statement
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.workspace.model import Workspace


@dataclass(frozen=True)
class Proving:
    """The script for the result `key`. The room thinks about `question` while it reads the statement."""

    key: str
    question: str

    def __call__(self, workspace: Workspace, meter: Meter) -> Iterator[Stop]:
        steps = proof_steps(self.key, workspace, budget=meter)
        statement, count = steps.statement, len(steps.worked.lines)
        base_case = _base_case(steps)
        yield Stop(self.question, "", stated(statement))
        for number in range(1, count + 1):
            picture = _illustration(steps, number, workspace)
            slide = whole_figure(_proof(steps, _with_ideas(steps, number), picture))
            yield Stop(self.question, _reason(steps, number, base_case), slide, number)
        ending = statement.proof.conclusion
        if steps.worked.unmet:
            ending = "Here a hypothesis is not met, so the result promises nothing."
        whole = _proof(steps, proof_lines(steps.worked, count), picture)
        notes = tag("div.notes", statement_box(statement), whole, paragraph(f"{base_case} {ending} ∎".strip()))
        yield Stop(self.question, ending, slide, count, on_paper=notes)


def stated(statement: Statement) -> Html:
    """Draw a result under its name, to fill a slide."""
    return whole_figure(tag("div.result", tag("h2", statement.name), statement_box(statement)))


def _base_case(steps: ProofSteps) -> str:
    """Tell in words the last case of a proof by induction, unless that is the one being shown."""
    proof = steps.statement.proof
    base = proof.chains[-1]
    if "induction" not in proof.setup or base.condition == steps.worked.condition:
        return ""
    return f"In the base case, {base.condition} {base.steps[-1].reason}"


def _reason(steps: ProofSteps, number: int, base_case: str) -> str:
    chain = steps.worked.lines
    line = chain[number - 1]
    if number == 1:
        return f"{line.reason} {base_case}".strip()
    return line.reason if line.follows_from(chain[number - 2]) else f"Here this line is false. It needs: {line.needs}."


def _with_ideas(steps: ProofSteps, number: int) -> Html:
    """Draw the lines with their reasons in a few words. The newest one's is told in full, above the figure."""
    brief = tuple(replace(line, reason=line.idea) for line in steps.worked.lines)
    return proof_lines(replace(steps.worked, lines=brief), number)


def _illustration(steps: ProofSteps, number: int, workspace: Workspace) -> Html:
    """Draw a line's picture over the example's settings, which differ from proof to proof."""
    settings = [words.stated(symbol, value) for symbol, value in settings_of(steps.statement, workspace).items()]
    caption = paragraph(f"This example has {words.listed(settings, 5)}.", kind="faint") if settings else None
    return tag("div.example", lines([tag("div.illustration", steps.picture(number).markup), caption]))


def _proof(steps: ProofSteps, chain: Content, picture: Html) -> Html:
    return tag("div.proof.on-slide", lines([steps.text(chain), picture]))
