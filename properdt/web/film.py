"""Frames that Python prepares so that the browser can step and drag without asking again."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from properdt.web.markup.html import Content, Html, tag


class SourceFile(NamedTuple):
    """A picture in the language of another program, such as TikZ. `label` names that language."""

    label: str
    suffix: str
    text: Callable[[], str]


class Picture(NamedTuple):
    """Something that Share offers as SVG, as PNG and as any `sources`. Each is written only when it is wanted."""

    title: str
    svg: Callable[[], str]
    sources: Sequence[SourceFile] = ()


def verdict(is_correct: bool) -> Html:
    """Say whether an answer was correct, with a mark and a colour."""
    return tag("b.correct", "✓ Correct.") if is_correct else tag("b.not-quite", "✕ Not quite.")


@dataclass(frozen=True)
class Question:
    """A decision to predict, over a stage that does not give it away. `right` is one of `choices`."""

    text: Content
    stage: Html
    choices: Sequence[str]
    right: str

    def verdict(self, choice: str) -> Content:
        """Respond to an answer."""
        return verdict(choice == self.right)


@dataclass(frozen=True)
class Frame:
    """One screen: its sentence, its stage, where each jump leads, and the pictures that Share offers.

    `place` holds link parameters that stand in for the step. `question` is asked before the frame is shown.
    """

    sentence: Content
    stage: Html
    jumps: Mapping[str, int | None] = field(default_factory=dict)
    place: Mapping[str, str] = field(default_factory=dict)
    question: Question | None = None
    pictures: Sequence[Picture] = ()


@dataclass(frozen=True)
class Film:
    """Steps 1 to `total`, made on demand. It opens at `start` if that is given, and otherwise at the link's step.

    `opened_by` names an option that decides only `start`, so the browser keeps its frames when that changes.
    A slider's film that needs nothing of the workspace, the options or the state but a few values lists those in
    `made_from`, and the browser keeps its frames until that text changes.
    """

    total: int
    frame: Callable[[int], Frame]
    start: int | None = None
    opened_by: str = ""
    made_from: str = ""

    def clamped(self, step: int) -> int:
        return min(max(step, 1), self.total)
