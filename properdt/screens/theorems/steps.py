"""The one stepper for all proofs: a frame for each line, with the picture of that step beside it."""

from dataclasses import dataclass
from typing import Any

from properdt.screens.theorems.pictures import PICTURES
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.proof_lines import proof_lines
from properdt.screens.theorems.proof_text import reason_choices, sentence, unmet_text
from properdt.theorems.statement import Statement, Worked
from properdt.web.film import Film, Frame, Question
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import typeset


@dataclass(frozen=True)
class ProofSteps:
    """A proof on one case. Only a live one has controls, and `beside_setup` holds any buttons for other cases."""

    statement: Statement
    worked: Worked[Any]
    is_live: bool = False
    beside_setup: Content = None

    def film(self, predicts: bool = False) -> Film:
        return Film(len(self.worked.lines), lambda number: self.frame(number, predicts))

    def frame(self, number: int, predicts: bool = False) -> Frame:
        """Draw the proof up to the line with this number. If it `predicts`, that line's reason is asked for first."""
        question = self._question(number) if predicts and number > 1 else None
        picture, exports = self.picture(number)
        said = sentence(self.statement, self.worked, number)
        return Frame(said, self._stage(number, picture), question=question, pictures=exports)

    def _question(self, number: int) -> Question:
        chain = self.worked.lines
        stage = self._stage(number, self.picture(number - 1)[0], hides_reason=True)
        return Question("Why does this line follow?", stage, reason_choices(chain, number), chain[number - 1].idea)

    def picture(self, number: int) -> Illustration:
        worked, draw = self.worked, PICTURES.get(self.statement.key)
        if draw is None or worked.objects is None:
            return Illustration(None)
        return draw(worked.objects, Moment(worked.case, worked.lines, number, self.is_live))

    def text(self, chain: Content) -> Html:
        """Draw a chain of lines under the proof's setup, and under any hypothesis that is not met."""
        worked = self.worked
        setup = self.statement.proof.setup, " ", tag("b", typeset(worked.condition)), " ", self.beside_setup
        unmet = paragraph(unmet_text(worked), kind="unmet") if worked.unmet else None
        return tag("div.proof-text", lines([paragraph(*setup, kind="setup"), unmet, chain]))

    def _stage(self, number: int, picture: Content, hides_reason: bool = False) -> Html:
        text = self.text(proof_lines(self.worked, number, self.is_live, hides_reason))
        return tag("div.stage.proof", lines([text, tag("div.illustration", picture)]))
