"""A problem set: one question of each kind, fixed for ever by its seed and its level."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from properdt.boolean.chance import Dice
from properdt.course.practice.kinds.building import building_question
from properdt.course.practice.kinds.measuring import depth_question, influence_question, osss_question
from properdt.course.practice.kinds.pruning import prune_question
from properdt.course.practice.kinds.search import search_question
from properdt.course.practice.kinds.smoothing import smoothing_question
from properdt.course.practice.model import Question
from properdt.workspace.settings import MOST_SEED

LEVELS = {"easy": "Easy", "harder": "Harder"}


class Kind(NamedTuple):
    """`draw` makes one attempt at a question, and gives None for a dull one."""

    title: str
    draw: Callable[[Dice, bool], Question | None]


KINDS = {
    "depth": Kind("Average depth", depth_question),
    "influence": Kind("Influence", influence_question),
    "prune": Kind("Prune by hand", prune_question),
    "memo": Kind("A memo cell", search_question),
    "osss": Kind("OSSS", osss_question),
    "smoothing": Kind("Smoothing", smoothing_question),
    "build": Kind("Build a tree", building_question),
}


@lru_cache(maxsize=256)
def question(seed: int, level: str, kind: str) -> Question:
    """The set's question of one of `KINDS`.

    >>> part = question(1, "easy", "depth").parts[0]
    >>> part.answer.grade(part.answer.text).is_right
    True
    """
    dice = Dice(f"practice {level} {kind}", seed)
    while True:
        if drawn := KINDS[kind].draw(dice, level == "harder"):
            return drawn


@dataclass(frozen=True)
class Place:
    """One part of one question of one set. Parts count from 1."""

    seed: int
    level: str = "easy"
    kind: str = "depth"
    part: int = 1

    @property
    def question(self) -> Question:
        return question(self.seed, self.level, self.kind)

    @property
    def title(self) -> str:
        return f"{list(KINDS).index(self.kind) + 1}. {KINDS[self.kind].title}"

    def following(self) -> "Place":
        """The next part, or else the next question, or else the start of the next set."""
        kinds = list(KINDS)
        if self.part < len(self.question.parts):
            return replace(self, part=self.part + 1)
        if self.kind != kinds[-1]:
            return Place(self.seed, self.level, kinds[kinds.index(self.kind) + 1])
        return self.in_next_set()

    def in_next_set(self) -> "Place":
        return Place((self.seed + 1) % (MOST_SEED + 1), self.level)
