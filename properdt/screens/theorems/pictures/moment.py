"""What the picture of a proof's step is given, and what it gives back."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from properdt.boolean.numbers import Number
from properdt.figures.comparing import alike
from properdt.theorems.case import Case
from properdt.theorems.proof import Line
from properdt.web.film import Picture
from properdt.web.markup.html import Content


class Moment(NamedTuple):
    """A proof's `lines` on a case, at the line with this `number`, counting from 1.

    Only a live picture may hold controls: on a slide or in a handout they would do nothing.
    """

    case: Case
    lines: tuple[Line, ...]
    number: int
    is_live: bool

    def written(self, *values: Number | int) -> list[str]:
        """Write numbers in the form that the proof's lines have."""
        return alike(*values, *(line.value for line in self.lines))[: len(values)]


class Illustration(NamedTuple):
    """A step's picture, with whatever Share can save of it."""

    markup: Content
    exports: Sequence[Picture] = ()


# Draws a proof's objects at one of its lines.
Draw = Callable[[Any, Moment], Illustration]
