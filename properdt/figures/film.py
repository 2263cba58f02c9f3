"""Frames that Python prepares so that the browser can step and drag without asking again."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from properdt.figures.html import Html
from properdt.figures.tree_svg import Drawing

_BEHIND, _AHEAD = 40, 80


@dataclass(frozen=True)
class Question:
    """A decision to predict, over a stage that does not give it away. `right` is one of `choices`."""

    text: str
    stage: Html
    choices: Sequence[str]
    right: str


@dataclass(frozen=True)
class Frame:
    """One screen: its sentence, its stage, where each jump leads, and the trees that it shows.

    `place` stands in the address bar instead of the step. `question` is asked before the frame is shown.
    """

    sentence: str
    stage: Html
    jumps: Mapping[str, int | None] = field(default_factory=dict)
    drawings: Sequence[Drawing] = ()
    place: str = ""
    question: Question | None = None


@dataclass(frozen=True)
class Film:
    """Steps 1 to `total`, made on demand."""

    total: int
    frame: Callable[[int], Frame]

    def clamped(self, step: int) -> int:
        return min(max(step, 1), self.total)

    def window(self, step: int) -> range:
        """The steps to send when the viewer is at `step`."""
        if self.total <= _BEHIND + _AHEAD:
            return range(1, self.total + 1)
        return range(self.clamped(step - _BEHIND), self.clamped(step + _AHEAD) + 1)


def packed(frames: Iterable[Frame]) -> dict[str, Any]:
    """Frames as JSON. Each distinct line of markup is sent once, and a frame lists the numbers of its lines."""
    numbers: dict[str, int] = {}

    def numbered(stage: Html) -> list[int]:
        return [numbers.setdefault(line, len(numbers)) for line in str(stage).split("\n")]

    def asked(question: Question) -> dict[str, Any]:
        verdicts = {choice: "Right." if choice == question.right else f"Not “{choice}”." for choice in question.choices}
        return {"sentence": question.text, "stage": numbered(question.stage), "verdicts": list(verdicts.items())}

    listed = [
        {
            "sentence": frame.sentence,
            "stage": numbered(frame.stage),
            "jumps": dict(frame.jumps),
            "place": frame.place,
            "question": frame.question and asked(frame.question),
        }
        for frame in frames
    ]
    return {"lines": list(numbers), "frames": listed}


def packed_steps(film: Film, steps: range) -> dict[str, Any]:
    return packed(map(film.frame, steps)) | {"first": steps.start, "total": film.total}
