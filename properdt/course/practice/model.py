"""What a question is, and how its target is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from properdt.boolean.chance import Dice, random_tree
from properdt.boolean.measures import local_influences
from properdt.boolean.names import default_names
from properdt.boolean.tree import variables
from properdt.course.practice.answers import Answer
from properdt.course.practice.slips import Slip
from properdt.figures.trees.drawing import Drawing, canvas, drawing
from properdt.web.markup.html import Html, tag
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

COMPUTES = "The tree T computes f."


class AreaPicture(NamedTuple):
    """A tree over its boxes, already drawn. Where no boxes can be drawn, the marks of `tree` say the same."""

    title: str
    svg: Html
    tree: Drawing


class Listing(NamedTuple):
    """A statement over the lines of its proof, already drawn, and as plain `sentences`."""

    title: str
    markup: Html
    sentences: Sequence[str]


Picture = Drawing | AreaPicture | Listing


def bare_tree(picture: Drawing | AreaPicture) -> Drawing:
    """Give a question's picture for a format that can show nothing but a tree."""
    return picture.tree if isinstance(picture, AreaPicture) else picture


def figure(picture: Picture) -> Html:
    """Fit a question's picture to its room."""
    if isinstance(picture, Listing):
        return picture.markup
    return canvas(picture) if isinstance(picture, Drawing) else tag("div.boxes-picture", picture.svg)


@dataclass(frozen=True)
class Part:
    """One thing to answer. `bookmark` is the screen that shows its solution.

    `before` and `after` take the place of the question's picture, until it is solved and from then on.
    `name` tells it from the question's other parts in a quiz.
    """

    ask: str
    answer: Answer
    hint: str
    solution: Sequence[str]
    bookmark: Bookmark
    before: Drawing | Listing | None = None
    after: Drawing | Listing | None = None
    name: str = ""


@dataclass(frozen=True)
class Question:
    """`on_paper` takes the place of the parts on a sheet, where a later part would give an earlier one away.
    `in_quiz` takes their place in a quiz, which deals each part by itself, where one would lean on another.

    One that cannot be asked about a lecturer's target has no parts, and its `setup` says why.
    """

    setup: str
    picture: Drawing | AreaPicture
    parts: Sequence[Part]
    on_paper: Part | None = None
    in_quiz: Sequence[Part] = ()

    def reveals(self, *slips: Slip) -> bool:
        """Whether each of these slips leads to a wrong answer of its own in some part."""
        return all(any(slip in part.answer.reveals for part in self.parts) for slip in slips)


def drawn_target(dice: Dice, n: int, leaves: int) -> Workspace:
    """A tree that asks all n variables, in which every node matters and the influences are not all equal."""
    while True:
        target = Workspace(random_tree(n, leaves, dice.below(1 << 32)), default_names(n))
        tree, f = target.tree, target.f
        if len(variables(tree)) == n and all(local_influences(f, tree).values()) and len(set(f.influences())) > 1:
            return target


def picture_of(target: Workspace) -> Drawing:
    return drawing(target.tree, "The tree T")
