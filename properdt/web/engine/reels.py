"""Films as the browser receives them: a few frames at a time, with each distinct line of markup sent once."""

from collections.abc import Iterable

from properdt.web.engine import contract
from properdt.web.film import Film, Question
from properdt.web.markup.html import Html
from properdt.web.markup.typesetting import typeset


def packed(key: str, film: Film, steps: Iterable[int]) -> contract.Frames:
    """Draw the frames of `steps` in order."""
    numbers: dict[str, int] = {}

    def numbered(stage: Html) -> list[int]:
        return [numbers.setdefault(line, len(numbers)) for line in str(stage).split("\n")]

    def asked(question: Question) -> contract.Question:
        verdicts = [(choice, typeset(question.verdict(choice))) for choice in question.choices]
        return {"sentence": typeset(question.text), "stage": numbered(question.stage), "verdicts": list(verdicts)}

    frames: list[contract.Frame] = []
    for step in steps:
        frame = film.frame(step)
        frames.append(
            {
                "step": step,
                "sentence": typeset(frame.sentence),
                "stage": numbered(frame.stage),
                "jumps": dict(frame.jumps),
                "place": dict(frame.place or {"step": str(step)}),
                "question": asked(frame.question) if frame.question else None,
            }
        )
    return {"key": key, "lines": list(numbers), "frames": frames}
