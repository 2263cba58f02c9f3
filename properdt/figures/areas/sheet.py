"""The sheet that the area picture's layers share: its horizontal scale, its margin, and its words."""

import textwrap
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from properdt.boolean.numbers import Number
from properdt.boolean.tree import Path
from properdt.figures.export.pictures import standalone
from properdt.figures.styles import AREA_STYLES
from properdt.web.film import Picture
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import spoken, svg_typeset, typeset

# The inputs run from LEFT to RIGHT. Names stand before them, and notes in the margin after them.
LEFT, WIDTH = 84, 608
RIGHT = LEFT + WIDTH
MARGIN, SHEET_WIDTH = RIGHT + 30, 960
LINE = 18
LETTER = 8
_MARGIN_LETTERS = 34
_LONGEST_FRACTION = 6


class Span(NamedTuple):
    """A stretch of the inputs, which run from 0 to 1."""

    start: float
    width: float


def span(path: Path) -> Span:
    """Find the inputs that reach a node, when each answer is as likely as the other."""
    width = 0.5 ** len(path)
    return Span(int("0" + path.replace("L", "0").replace("R", "1"), 2) * width, width)


def across(part: Span, window: Path = "") -> tuple[float, float]:
    """Give a span's left edge and width on a sheet that shows only the inputs of the node at `window`."""
    shown = span(window)
    left, right = (min(max((end - shown.start) / shown.width, 0), 1) for end in (part.start, part.start + part.width))
    return LEFT + left * WIDTH, (right - left) * WIDTH


def levels_of(leaves: int) -> int:
    """Say how many levels under the window are drawn in full, for a tree of this size."""
    return 5 if leaves <= 32 else 4


def px(length: float) -> str:
    """Write a coordinate."""
    return f"{round(length, 2):g}"


def brief(value: Number) -> Number:
    """Give a number as it is if its fraction is short, and otherwise as a float, which is written rounded."""
    return value if len(str(value)) <= _LONGEST_FRACTION else float(value)


def translation_style(x: float, y: float) -> str:
    """Write the style that puts an element in its place, so that a change of place is animated."""
    return f"transform:translate({x:.1f}px,{y:.1f}px)"


def label(text: str, x: float, y: float, kind: str = "", key: str | None = None) -> Html:
    """Draw one line of text, whose middle is at the height `y`."""
    return tag(f"text.{kind}", svg_typeset(text), y=5, style=translation_style(x, y), data_key=key)


def name(text: str, y: float, kind: str = "") -> Html:
    """Draw a row's name, before the row."""
    return label(text, LEFT - 8, y, f"before.{kind}", f"name {text}")


def layer(key: str, parts: Iterable[Content]) -> Html:
    """Group elements that keep their identity from frame to frame."""
    return tag("g", lines(filter(None, parts)), data_key=key)


class Note(NamedTuple):
    """A few words in the margin, from the height `y` down. Users' names may stand only in the heading."""

    y: float
    heading: str
    text: str
    kind: str = ""


def _note(note: Note) -> Html:
    wrapped = (line for part in note.text.split("\n") for line in textwrap.wrap(part, _MARGIN_LETTERS))
    body = (label(line, MARGIN, note.y + LINE * row, "soft") for row, line in enumerate(wrapped, 1))
    return tag("g.margin", label(note.heading, MARGIN, note.y, f"strong.{note.kind}"), body)


class Sheet(NamedTuple):
    """An area picture, which shows the heights from `top` to `bottom`.

    `remarks` says in words what its layers show. With no `notes`, it has no margin.
    """

    title: str
    layers: Sequence[Content]
    notes: Sequence[Note]
    top: float
    bottom: float
    remarks: Sequence[str] = ()

    def svg(self) -> Html:
        """Draw the picture alone."""
        return tag(
            "svg.areas.noted" if self.notes else "svg.areas",
            lines([*self.layers, layer("notes", map(_note, self.notes))]),
            viewBox=f"0 {self.top} {SHEET_WIDTH if self.notes else MARGIN} {self.bottom - self.top}",
            role="img",
            aria_label=spoken(self.title),
        )

    def figure(self, *corner: Content) -> Html:
        """Draw the picture with its words as text, which a screen reader gets, and a phone in place of the margin."""
        notes = (
            tag("li", tag("b", typeset(note.heading)), map(paragraph, note.text.splitlines())) for note in self.notes
        )
        remarks = (tag("li", typeset(remark)) for remark in self.remarks)
        return tag("div.area-picture", lines([*corner, self.svg(), tag("ul.in-words", lines([*notes, *remarks]))]))

    def picture(self) -> Picture:
        """Offer the picture as a file."""
        return Picture("The area picture", lambda: standalone(self.svg(), AREA_STYLES))
