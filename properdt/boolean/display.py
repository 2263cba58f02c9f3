"""The hook by which a value shows itself in a notebook."""

from collections.abc import Callable
from typing import ClassVar


class Displayed:
    """A value that has a picture. The package says how to draw it, so this layer knows no drawing code."""

    _draw: ClassVar[Callable[[object], str]]

    def _repr_html_(self) -> str:
        return Displayed._draw(self)


def display_with(draw: Callable[[object], str]) -> None:
    """Have notebooks show every `Displayed` value as the HTML that `draw` gives for it."""
    Displayed._draw = draw
