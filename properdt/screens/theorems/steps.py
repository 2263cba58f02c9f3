"""The one stepper for all proofs: a frame for each line, with the picture of that step beside it."""

from typing import Any

from properdt.screens.theorems.pictures import PICTURES
from properdt.screens.theorems.pictures.look import Illustration, Look
from properdt.screens.theorems.proof_lines import Citing, proof_lines
from properdt.screens.theorems.proof_text import reason_choices, sentence, unmet_text
from properdt.theorems.statement import Statement, Worked
from properdt.web.film import Film, Frame, Question
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import typeset


class ProofSteps:
    """A proof on one case. `citing` draws the links in its reasons, and `beside_setup` any buttons for other cases."""

    def __init__(
        self,
        statement: Statement,
        worked: Worked[Any],
        look: Look,
        citing: Citing | None = None,
        beside_setup: Content = None,
    ) -> None:
        self.statement, self.worked, self.look = statement, worked, look
        self._citing, self._beside_setup = citing, beside_setup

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
        draw = PICTURES.get(self.statement.key)
        return draw(self.worked, number, self.look) if draw and self.worked.objects is not None else Illustration(None)

    def text(self, chain: Content) -> Html:
        """Draw a chain of lines under the proof's setup, and under any hypothesis that is not met."""
        worked = self.worked
        setup = self.statement.proof.setup, " ", tag("b", typeset(worked.condition)), " ", self._beside_setup
        unmet = paragraph(unmet_text(worked), kind="unmet") if worked.unmet else None
        return tag("div.proof-text", lines([paragraph(*setup, kind="setup"), unmet, chain]))

    def _stage(self, number: int, picture: Content, hides_reason: bool = False) -> Html:
        text = self.text(proof_lines(self.worked, number, self._citing, hides_reason))
        return tag("div.stage.proof", lines([text, tag("div.illustration", picture)]))
