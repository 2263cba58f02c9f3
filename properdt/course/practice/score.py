"""The running score, which the browser keeps."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import zip_longest

from properdt.course.practice.sets import Place

_MOST_QUESTIONS = 500
RIGHT, MISSED, UNTRIED = "r", "w", "-"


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
        return sum(marks.count(RIGHT) for marks in self.marks.values())

    @property
    def tried(self) -> int:
        return self.right + sum(marks.count(MISSED) for marks in self.marks.values())

    def after(self, place: Place, is_right: bool) -> "Score":
        """Give the score once a part has been tried. Only the first try counts."""
        mark = RIGHT if is_right else MISSED
        return self.merged(Score({place.name: mark.rjust(place.part, UNTRIED)}))

    def merged(self, other: "Score") -> "Score":
        """Add another score's tries at the parts that this one has not tried."""
        marks = dict(self.marks)
        for name, theirs in other.marks.items():
            pairs = zip_longest(marks.get(name, ""), theirs, fillvalue=UNTRIED)
            marks[name] = "".join(second if first == UNTRIED else first for first, second in pairs)
        return Score(dict(list(marks.items())[-_MOST_QUESTIONS:]))

    def marks_at(self, place: Place) -> str:
        """Give a mark for each part of the place's question."""
        return self.marks.get(place.name, "").ljust(len(place.parts), UNTRIED)

    def is_finished(self, place: Place) -> bool:
        """Say whether every part of the place's question has been tried."""
        return place.name in self.marks and UNTRIED not in self.marks_at(place)
