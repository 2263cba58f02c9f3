"""The one script that turns any proof into a scene: the statement, a line for each press, and the conclusion."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from properdt.course.lecture.choices import shuffled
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
    """The script for the result `key`. The room thinks about a question while it reads the statement.

    `asked` holds that question, which the proof settles, then its right answer, and then the wrong ones.
    """

    key: str
    asked: tuple[str, ...]

    def __call__(self, workspace: Workspace, meter: Meter) -> Iterator[Stop]:
        steps = proof_steps(self.key, workspace, budget=meter)
        statement, count = steps.statement, len(steps.worked.lines)
        base_case, example = _base_case(steps), _example(statement, workspace)
        question, *answers = self.asked
        yield Stop(question, "", stated(statement), choices=shuffled(*answers))
        for number in range(1, count + 1):
            picture = steps.picture(number).markup
            slide = whole_figure(_proof(steps, _with_ideas(steps, number), picture))
            opening = (base_case, example) if number == 1 else ()
            yield Stop(question, _sentences(_reason(steps, number), *opening), slide, number)
        whole = _proof(steps, proof_lines(steps.worked, count), picture)
        ending = paragraph(_sentences(base_case, _conclusion(steps), "∎"))
        notes = tag("div.notes", statement_box(statement), paragraph(example, kind="faint"), whole, ending)
        yield Stop(question, _conclusion(steps), slide, count, on_paper=notes)


def stated(statement: Statement) -> Html:
    """Draw a result under its name, to fill a slide."""
    return whole_figure(tag("div.result", tag("h2", statement.name), statement_box(statement)))


def _sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


def _base_case(steps: ProofSteps) -> str:
    """Tell in words the last case of a proof by induction, unless the slide has it already."""
    proof = steps.statement.proof
    condition, reason = proof.chains[-1].condition, proof.chains[-1].steps[-1].reason
    if "induction" not in proof.setup or reason in proof.setup or condition == steps.worked.condition:
        return ""
    return f"In the base case, {condition} {reason}"


def _example(statement: Statement, workspace: Workspace) -> str:
    """Tell the example's settings, which differ from proof to proof."""
    settings = [words.stated(symbol, value) for symbol, value in settings_of(statement, workspace).items()]
    return f"The numbers are from an example with {words.listed(settings, len(settings))}." if settings else ""


def _reason(steps: ProofSteps, number: int) -> str:
    chain = steps.worked.lines
    line = chain[number - 1]
    is_true = number == 1 or line.follows_from(chain[number - 2])
    return line.reason if is_true else f"Here this line is false. It needs: {line.needs}."


def _conclusion(steps: ProofSteps) -> str:
    """Draw the conclusion, and repeat the statement if the chain only leads up to it."""
    statement = steps.statement
    if steps.worked.unmet:
        return "Here a hypothesis is not met, so the result promises nothing."
    first, *_, last = steps.worked.lines
    is_reached = statement.formula.startswith(first.formula) or statement.formula.endswith(last.formula)
    return _sentences(statement.proof.conclusion, "" if is_reached else f"This proves {statement.formula}.")


def _with_ideas(steps: ProofSteps, number: int) -> Html:
    """Draw the lines with their reasons in a few words. The newest one's is told in full, above the figure."""
    brief = tuple(replace(line, reason=line.idea) for line in steps.worked.lines)
    return proof_lines(replace(steps.worked, lines=brief), number)


def _proof(steps: ProofSteps, chain: Html, picture: Content) -> Html:
    return tag("div.proof.on-slide", lines([steps.text(chain), tag("div.illustration", picture)]))
