"""The sheet that holds an area picture's layers, with notes in its margin and its words for a screen reader."""

import textwrap
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from properdt.figures.export.pictures import standalone
from properdt.figures.styles import AREA_STYLES
from properdt.figures.svg import Span, label, layer
from properdt.web.film import Picture
from properdt.web.markup.html import Content, Html, classes, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import spoken, typeset

# The stretch of a sheet that all the inputs take, unless a picture chooses another. Names stand before it.
ACROSS = Span(84, 608)
_GUTTER, _MARGIN_WIDTH, _MARGIN_LETTERS, _LINE = 30, 238, 34, 18
_NARROW_GUTTER = 2


class Note(NamedTuple):
    """A few words in the margin, from the height `y` down. Users' names may stand only in the heading."""

    y: float
    heading: str
    text: str
    kind: str = ""


def _note(note: Note, x: float) -> Html:
    wrapped = (line for part in note.text.split("\n") for line in textwrap.wrap(part, _MARGIN_LETTERS))
    body = (label(line, x, note.y + _LINE * row, "soft") for row, line in enumerate(wrapped, 1))
    return tag("g.margin", label(note.heading, x, note.y, f"strong.{note.kind}"), body)


@lru_cache(maxsize=256)
def _remark(remark: str) -> Html:
    return tag("li", typeset(remark))


class Sheet(NamedTuple):
    """An area picture, `height` pixels high.

    `remarks` says in words what its layers show. With no `notes`, it has no margin. One that `is_narrow` is
    drawn for a phone, about 350 wide, and has smaller type.
    """

    title: str
    layers: Sequence[Content]
    height: float
    notes: Sequence[Note] = ()
    remarks: Sequence[str] = ()
    across: Span = ACROSS
    is_narrow: bool = False

    def svg(self) -> Html:
        """Draw the picture alone."""
        margin = self.across.end + (_NARROW_GUTTER if self.is_narrow else _GUTTER)
        return tag(
            classes("svg.areas", noted=bool(self.notes), narrow=self.is_narrow),
            lines([*self.layers, layer("notes", (_note(note, margin) for note in self.notes))]),
            viewBox=f"0 0 {margin + _MARGIN_WIDTH if self.notes else margin} {self.height}",
            role="img",
            aria_label=spoken(self.title),
        )

    def figure(self, *corner: Content) -> Html:
        """Draw the picture with its words as text, which a screen reader gets, and a phone in place of the margin."""
        notes = (
            tag("li", tag("b", typeset(note.heading)), map(paragraph, note.text.splitlines())) for note in self.notes
        )
        remarks = map(_remark, self.remarks)
        return tag("div.area-picture", lines([*corner, self.svg(), tag("ul.in-words", lines([*notes, *remarks]))]))

    def picture(self) -> Picture:
        """Offer the picture as a file."""
        return Picture("The area picture", lambda: standalone(self.svg(), AREA_STYLES))


def either_width(wide: Html, narrow: Html) -> Html:
    """Hold a picture in both widths, for a slide, which knows no width. The window shows the one that suits it."""
    return tag("div.either-width", lines([wide, narrow]))
