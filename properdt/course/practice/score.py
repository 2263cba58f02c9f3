"""The running score, as a short text that the browser tab keeps."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from properdt.course.practice.sets import Place

_MOST_QUESTIONS = 500
_ENTRY = re.compile(r"(\d{1,10}\.[a-z]{1,12}\.[a-z]{1,12})=([-rw]{1,30})", re.ASCII)


@dataclass(frozen=True)
class Score:
    """For each question, the first try at each part: r for right, w for wrong or shown, and - for none yet.

    >>> score = Score.read("rubbish").after(Place(5, part=2), is_right=True)
    >>> str(score), score.right, score.tried
    ('5.easy.depth=-r', 1, 1)
    """

    marks: Mapping[str, str]

    @classmethod
    def read(cls, text: str) -> "Score":
        """Whatever is not an entry is left out."""
        entries = map(_ENTRY.fullmatch, text.split()[-_MOST_QUESTIONS:])
        return cls({entry[1]: entry[2] for entry in entries if entry})

    def __str__(self) -> str:
        return " ".join(f"{name}={marks}" for name, marks in self.marks.items())

    @property
    def right(self) -> int:
        return sum(marks.count("r") for marks in self.marks.values())

    @property
    def tried(self) -> int:
        return self.right + sum(marks.count("w") for marks in self.marks.values())

    def after(self, place: Place, is_right: bool) -> "Score":
        """The score once a part has been tried. Only the first try counts."""
        marks = list(self.marks.get(_name(place), "").ljust(place.part, "-"))
        if marks[place.part - 1] == "-":
            marks[place.part - 1] = "r" if is_right else "w"
        return Score({**self.marks, _name(place): "".join(marks)})

    def is_finished(self, place: Place) -> bool:
        """Whether every part of the place's question has been tried."""
        marks = self.marks.get(_name(place))
        return marks is not None and "-" not in marks and len(marks) >= len(place.question.parts)


def _name(place: Place) -> str:
    return f"{place.seed}.{place.level}.{place.kind}"
