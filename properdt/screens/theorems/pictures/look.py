"""What the picture of a proof's step is given, and what it gives back."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from properdt.figures.export.pictures import standalone
from properdt.figures.styles import AREA_STYLES
from properdt.theorems.statement import Worked
from properdt.web.film import Picture
from properdt.web.markup.events import Event
from properdt.web.markup.html import Content, Html

_STYLES = Path(__file__).with_name("style.css")


class Look(NamedTuple):
    """Where a picture stands. Only a live one may hold controls: on a slide or in a handout they would do nothing.

    `choose_node` is what a click on a node of T sends, where the proof can be shown at any node.
    """

    is_narrow: bool = False
    is_live: bool = False
    choose_node: Event | None = None


class Illustration(NamedTuple):
    """A step's picture, with whatever Share can save of it."""

    markup: Content
    exports: Sequence[Picture] = ()


def saved_picture(svg: Callable[[], Html]) -> Picture:
    """Offer a step's picture as a file, which is drawn only if it is wanted."""
    return Picture("This step's picture", lambda: standalone(svg(), AREA_STYLES, _STYLES))


# Draws a proof's objects at the line with this number, counting from 1.
Draw = Callable[[Worked[Any], int, Look], Illustration]
