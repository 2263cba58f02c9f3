"""A problem set: one question of each chosen kind, fixed for ever by its seed, its level and any target."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple

from properdt.boolean.chance import Dice
from properdt.course.practice.kinds import areas, building, measuring, proofs, pruning, search, smoothing
from properdt.course.practice.model import Part, Question, picture_of
from properdt.course.practice.targets import CannotAskError, decode_target
from properdt.workspace.model import Workspace
from properdt.workspace.settings import MOST_SEED

LEVELS = {"easy": "Easy", "harder": "Harder"}
END, PROOF = "end", "proof"


class Kind(NamedTuple):
    """`draw` makes one attempt at a question, and gives None for a dull one. `about` asks it about a given target.

    `idea` is what to remember after a miss.
    """

    title: str
    draw: Callable[[Dice, bool], Question | None]
    about: Callable[[Workspace, Dice, bool], Question]
    idea: str


KINDS = {
    "depth": Kind(
        "Average depth",
        measuring.depth_question,
        measuring.depth_about,
        "Weigh each leaf's depth by the chance of reaching it, which halves at every level.",
    ),
    "influence": Kind(
        "Influence",
        measuring.influence_question,
        measuring.influence_about,
        "Influence is half the chance that flipping the variable changes f, once the answers so far are fixed.",
    ),
    "prune": Kind(
        "Prune by hand",
        pruning.prune_question,
        pruning.prune_about,
        "Prune starts at the root, keeps a node only above τ, and fixes only the answers of kept nodes.",
    ),
    "memo": Kind(
        "A memo cell",
        search.search_question,
        search.search_about,
        "BuildDT tries every root of influence at least τ, with every split of the leaves, and stores the best.",
    ),
    "osss": Kind(
        "OSSS",
        measuring.osss_question,
        measuring.osss_about,
        "Some variable has influence at least Var(f) / (2 log s), where Var(f) = 1 − E[f]².",
    ),
    "smoothing": Kind(
        "Smoothing",
        smoothing.smoothing_question,
        smoothing.smoothing_about,
        "Each free bit flips with probability δ/2. A bit that is fixed first is not redrawn.",
    ),
    "build": Kind(
        "Build a tree",
        building.building_question,
        building.building_about,
        "Start from a small tree, work out its influences, and change one leaf at a time.",
    ),
    "area": Kind(
        "The area picture",
        areas.area_question,
        areas.area_about,
        "The error is at most the filled area, which is at most the area of all the boxes, τΔ.",
    ),
    PROOF: Kind(
        "A proof",
        proofs.proof_question,
        proofs.proof_about,
        "Each line follows from the one before for one reason. Find the line whose reason is the hypothesis.",
    ),
}
# What a link that names no kinds asks. It never changes, so that such a set keeps its questions and its score.
USUAL_KINDS = ("depth", "influence", "prune", "memo", "osss", "smoothing", "build", "area")


@lru_cache(maxsize=256)
def question(seed: int, level: str, kind: str) -> Question:
    """The set's question of one of `KINDS`.

    >>> part = question(1, "easy", "depth").parts[0]
    >>> part.answer.grade(part.answer.text).is_right
    True
    """
    dice = _dice(seed, level, kind)
    while True:
        if drawn := KINDS[kind].draw(dice, level == "harder"):
            return drawn


@lru_cache(maxsize=256)
def question_about(target: Workspace, seed: int, level: str, kind: str) -> Question:
    """The set's question about a lecturer's own target, or one with no parts that says why it cannot be asked."""
    try:
        return KINDS[kind].about(target, _dice(seed, level, kind), level == "harder")
    except CannotAskError as reason:
        return Question(str(reason), picture_of(target), [])


def _dice(seed: int, level: str, kind: str) -> Dice:
    return Dice(f"practice {level} {kind}", seed)


@dataclass(frozen=True)
class Place:
    """One part of one question of one set, or the set's end, where `kind` is `END`. Parts count from 1.

    The set has the questions in `kinds`, or the usual ones if that is empty. `about` is an encoded target, or empty.
    """

    seed: int
    level: str = "easy"
    kind: str = "depth"
    part: int = 1
    kinds: tuple[str, ...] = ()
    about: str = ""

    @property
    def chosen(self) -> tuple[str, ...]:
        return self.kinds or USUAL_KINDS

    @property
    def question(self) -> Question:
        name = self.seed, self.level, self.kind
        return question_about(decode_target(self.about), *name) if self.about else question(*name)

    @property
    def parts(self) -> Sequence[Part]:
        return () if self.kind == END else self.question.parts

    @property
    def title(self) -> str:
        return f"{self.chosen.index(self.kind) + 1}. {KINDS[self.kind].title}"

    @property
    def set_name(self) -> str:
        """What the set is called on paper. One about a lecturer's target is not the random set of the same number."""
        name = f"set {self.seed}, {self.level}"
        return f"{name}, about a chosen target" if self.about else name

    @property
    def file_name(self) -> str:
        return f"{self.seed}-{self.level}{'-target' if self.about else ''}"

    @property
    def name(self) -> str:
        """A short name for the question, which is the same in every set that has it."""
        target = [sha256(self.about.encode()).hexdigest()[:12]] if self.about else []
        return ".".join([str(self.seed), self.level, self.kind, *target])

    @property
    def part_name(self) -> str:
        return f"{self.name}.{self.part}"

    def questions(self) -> list["Place"]:
        """The start of each of the set's questions."""
        return [replace(self, kind=kind, part=1) for kind in self.chosen]

    def following(self) -> "Place":
        """The next part, or else the next question that can be asked, or else the end."""
        if self.part < len(self.parts):
            return replace(self, part=self.part + 1)
        later = self.questions()[(*self.chosen, END).index(self.kind) + 1 :]
        return next((each for each in later if each.parts), replace(self, kind=END, part=1))

    def start(self) -> "Place":
        """The first question that can be asked, or else the first."""
        places = self.questions()
        return next((each for each in places if each.parts), places[0])

    def in_next_set(self) -> "Place":
        return replace(self, seed=(self.seed + 1) % (MOST_SEED + 1)).start()
