"""The few things that every SVG picture is made of."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from properdt.web.markup.html import Content, Html, attribute_text, lines, tag
from properdt.web.markup.typesetting import svg_typeset

# The width of a letter, for deciding whether a label fits.
LETTER = 8


class Span(NamedTuple):
    """A stretch of a picture in pixels, across it or down it."""

    start: float
    length: float

    @property
    def middle(self) -> float:
        return self.start + self.length / 2

    @property
    def end(self) -> float:
        return self.start + self.length


@lru_cache(maxsize=4096)
def px(length: float) -> str:
    """Write a coordinate."""
    return f"{round(length, 2) or 0:g}"


@lru_cache(maxsize=2048, typed=True)
def rect(kind: str, across: Span, down: Span, **attributes: object) -> Html:
    """Draw a rectangle with the classes `kind`."""
    (x, width), (y, height) = across, down
    return tag(f"rect.{kind}", x=px(x), y=px(y), width=px(width), height=px(height), **attributes)


def translation_style(x: float, y: float) -> str:
    """Write the style that puts an element in its place, so that a change of place is animated."""
    return f"transform:translate({px(round(x, 1))}px,{px(round(y, 1))}px)"


@lru_cache(maxsize=1024)
def label(text: str, x: float, y: float, kind: str = "", key: str | None = None) -> Html:
    """Draw one line of text, whose middle is at the height `y`.

    Its place has a line of markup to itself, so a film sends the words once, wherever they move.
    """
    fixed = attribute_text({"class": " ".join(filter(None, kind.split("."))) or None, "y": 5, "data_key": key})
    return Html(f'<text{fixed}\nstyle="{translation_style(x, y)}"\n>{svg_typeset(text)}</text>')


def row_name(text: str, across: Span, y: float, kind: str = "") -> Html:
    """Draw a row's name, before the row."""
    return label(text, across.start - 8, y, f"before.{kind}", f"name {text}")


def layer(key: str, parts: Iterable[Content], kind: str = "") -> Html:
    """Group elements that keep their identity from frame to frame."""
    return tag(f"g.{kind}", lines(filter(None, parts)), data_key=key)
