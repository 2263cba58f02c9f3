"""The sheet on which a proof's step is drawn, with its lines, labels and axes."""

import pathlib
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.figures.export.pictures import standalone
from properdt.figures.styles import AREA_STYLES
from properdt.figures.svg import LETTER, Span, label, px, rect
from properdt.screens.theorems.pictures.moment import Illustration
from properdt.web.film import Picture
from properdt.web.markup.html import Content, Html, join, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import spoken

# At this width, the type can be read both beside a proof and on a phone.
WIDTH = 450
WHOLE, ACROSS = Span(4, WIDTH - 8), Span(66, 380)
# A tree stands on top of its step. A diagram, which has a heading instead, takes a lower sheet.
TOP, BOTTOM = Span(0, 202), Span(210, 150)
DIAGRAM_HEIGHT = 310

_STYLES = pathlib.Path(__file__).with_name("style.css")

Point = tuple[float, float]


def illustration(caption: str, *layers: Content, heading: str = "", handle: Content = None) -> Illustration:
    """Draw the layers over the words that explain them. A `handle` is a control, which a saved picture leaves out.

    With a `heading` it is a diagram: one image, for which the heading and the caption are the text alternative.
    """
    height, role, name = BOTTOM.end, "group", "This step"
    if heading:
        height, role, name = DIAGRAM_HEIGHT, "img", spoken(f"{heading}. {caption}")
        layers = (label(heading, WHOLE.start, 10, "strong"), *layers)
    drawn = lines(layers)

    def svg(*more: Content) -> Html:
        return tag("svg.areas.step", drawn, *more, viewBox=f"0 0 {WIDTH} {height}", role=role, aria_label=name)

    saved = Picture("This step's picture", lambda: standalone(svg(), AREA_STYLES, _STYLES))
    return Illustration(lines([svg(handle), paragraph(caption, kind="why")]), [saved])


def stroke(kind: str, *points: Point) -> Html:
    """Draw a line through the points."""
    return tag(f"path.drawn.{kind}", d="M" + "L".join(f"{px(x)} {px(y)}" for x, y in points))


def disc(kind: str, centre: Point, radius: float) -> Html:
    return tag(f"circle.{kind}", cx=px(centre[0]), cy=px(centre[1]), r=px(radius))


def text_width(text: str) -> float:
    return LETTER * len(spoken(text))


def fitted(text: str, across: Span, y: float, kind: str = "") -> Html | None:
    """Write a label in the middle of a stretch, if it fits."""
    return label(text, across.middle, y, f"middle.{kind}") if text and text_width(text) <= across.length else None


def sign_cell(value: Number | int, across: Span, down: Span) -> Html:
    """Draw −1 or +1 in its colour."""
    kind, ink = ("plus", "on-dark") if value > 0 else ("minus", "on-light")
    return join(rect(f"piece.{kind}", across, down), fitted("+" if value > 0 else "−", across, down.middle, ink))


def end_to_end(lengths: Iterable[Number | int], start: float, unit: float) -> Iterator[Span]:
    """Give each length its stretch, one after another. A length of 1 takes `unit` pixels."""
    for length in lengths:
        yield Span(start, float(length) * unit)
        start += float(length) * unit


def inset(down: Span, margin: float) -> Span:
    return Span(down.start + margin, down.length - 2 * margin)


class Axes(NamedTuple):
    """A plot's place on the sheet. Its axes run from 0 to `right` and to `top`."""

    right: float
    top: float
    across: Span = Span(44, 376)
    down: Span = Span(44, 216)

    def at(self, x: Number | int, y: Number | int) -> Point:
        share_across, share_up = float(x) / (self.right or 1), float(y) / (self.top or 1)
        return self.across.start + share_across * self.across.length, self.down.end - share_up * self.down.length

    def frame(self, name: str, ticks: Iterable[int]) -> Html:
        """Draw both axes, with the name and the ticks of the lower one."""
        return join(
            stroke("", (self.across.start, self.down.start), self.at(0, 0), (self.across.end, self.down.end)),
            (label(words.number(tick), self.at(tick, 0)[0], self.down.end + 16, "middle.soft") for tick in ticks),
            label(name, self.across.middle, self.down.end + 38, "middle.soft"),
        )

    def curve(self, kind: str, height: Callable[[float], float], start: float = 0) -> Html:
        places = (start + (self.right - start) * step / 80 for step in range(81))
        return stroke(kind, *(self.at(x, height(x)) for x in places))

    def level(self, kind: str, y: Number | int, name: str) -> Html:
        """Draw a level line, with its name at the right end."""
        end = self.at(self.right, y)
        return join(stroke(f"dashed.{kind}", self.at(0, y), end), label(name, end[0], end[1] - 12, "before.haloed"))
