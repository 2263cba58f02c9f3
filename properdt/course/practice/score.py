"""The running score, which the browser tab keeps."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from properdt.course.practice.sets import Place

_MOST_QUESTIONS = 500


@dataclass(frozen=True)
class Score:
    """For each question, the first try at each part: r for right, w for wrong or shown, and - for none yet.

    >>> score = Score().after(Place(5, part=2), is_right=True)
    >>> score.marks, score.right, score.tried
    ({'5.easy.depth': '-r'}, 1, 1)
    """

    marks: Mapping[str, str] = field(default_factory=dict)

    @property
    def right(self) -> int:
        return sum(marks.count("r") for marks in self.marks.values())

    @property
    def tried(self) -> int:
        return self.right + sum(marks.count("w") for marks in self.marks.values())

    def after(self, place: Place, is_right: bool) -> "Score":
        """Give the score once a part has been tried. Only the first try counts."""
        marks = list(self.marks.get(_name(place), "").ljust(place.part, "-"))
        if marks[place.part - 1] == "-":
            marks[place.part - 1] = "r" if is_right else "w"
        entries = {**self.marks, _name(place): "".join(marks)}.items()
        return Score(dict(list(entries)[-_MOST_QUESTIONS:]))

    def is_finished(self, place: Place) -> bool:
        """Say whether every part of the place's question has been tried."""
        marks = self.marks.get(_name(place))
        return marks is not None and "-" not in marks and len(marks) >= len(place.question.parts)


def _name(place: Place) -> str:
    return f"{place.seed}.{place.level}.{place.kind}"
