"""What a scene is: a workspace, and a script that turns it into questions, answers and figures."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from properdt.figures.text.html import Content, Html, lines, tag
from properdt.limits import Budget, Meter
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

MOST_STOPS = 12


@dataclass(frozen=True)
class Stop:
    """One press of the clicker. While `answer` is empty the room is thinking. `step` is the full page's step."""

    question: str
    answer: str
    figure: Html
    step: int = 1


# A script must hold for any workspace, since the lecturer may change it on the spot.
Script = Callable[[Workspace, Meter], Iterator[Stop]]


@dataclass(frozen=True)
class Scene:
    """`place` holds the scripted workspace, and the full page on which the scene can be explored."""

    title: str
    place: Bookmark = field(hash=False)
    script: Script

    def stops(self, workspace: Workspace | None = None, *, budget: Budget = None) -> tuple[Stop, ...]:
        """The scene for its own workspace, or for another."""
        return tuple(islice(self.script(workspace or self.place.workspace, Meter.of(budget)), MOST_STOPS))


# Holds the place of a panel that the answer will bring, so that the others do not move.
TO_COME = tag("div.to-come", "?", aria_hidden="true")


def figure(*panels: Content, below: Content = None) -> Html:
    """Panels side by side, over an optional strip."""
    return tag("div.figure", lines([tag("div.beside", lines(panels)), below]))
