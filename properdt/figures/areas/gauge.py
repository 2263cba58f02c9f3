"""Numbers as lengths on one scale, so that an error can be compared with an area: over each other, or in rows."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from properdt.boolean.numbers import Number, equal
from properdt.figures import words
from properdt.figures.comparing import alike, exact_text
from properdt.figures.svg import Span, label, layer, px, rect, row_name, translation_style
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.typesetting import svg_typeset

_THICKNESS = 16
_INSETS = {"coins": 3, "error": 5}
_SLACK_WIDTH = 50


class Reading(NamedTuple):
    """One length: `value`, drawn as `kind`, on top of `base`. `hint` is a few words to go under its name.

    In a row, an `interval` is shaded behind it, and a line marks what was `expected`.
    """

    name: str
    value: Number | int
    kind: str = "plain"
    hint: str = ""
    base: Number | int = 0
    interval: tuple[Number, Number] | None = None
    expected: Number | None = None

    @property
    def total(self) -> Number | int:
        return self.base + self.value


class _Scale(NamedTuple):
    """The values from 0 to `top`, laid on `across`."""

    across: Span
    top: float

    def x(self, value: Number | int) -> float:
        return self.across.start + self.across.length * min(max(float(value) / (self.top or 1), 0), 1)

    def between(self, low: Number | int, high: Number | int) -> Span:
        start = self.x(low)
        return Span(start, self.x(high) - start)

    def length(self, reading: Reading, y: float, thickness: float) -> Html:
        part, down = self.between(reading.base, reading.total), Span(y - thickness / 2, thickness)
        return rect(f"length.{reading.kind}", part, down, data_key=f"length {reading.kind}", data_reading=reading.kind)


def gauge(readings: Sequence[Reading], across: Span, down: Span, shows_slack: bool = False) -> Html:
    """Write a chain in which each reading is at most the next, and under it lay their lengths over each other."""
    scale, y = _Scale(across, max(float(reading.total) for reading in readings)), down.end - _THICKNESS / 2
    base = scale.length(Reading("", readings[-1].base, "base"), y, _THICKNESS) if readings[-1].base else None
    lengths = (scale.length(each, y, _THICKNESS - 2 * _INSETS.get(each.kind, 0)) for each in reversed(readings))
    slack = scale.between(readings[-2].total, readings[-1].total) if shows_slack else Span(0, 0)
    named = label("slack", slack.middle, y, "middle.hint.of-boxes", "slack") if slack.length > _SLACK_WIDTH else None
    terms = _terms(readings, Span(0, across.end + 30), down.start, down.start + 0.4 * down.length, shows_slack)
    return layer("gauge", [*terms, base, *lengths, named])


def _terms(readings: Sequence[Reading], across: Span, y: float, under: float, shows_ties: bool) -> Iterator[Html]:
    """Give each reading a column. With no hint, its value has the second line, so that more of them fit."""
    pitch = across.length / len(readings)
    values = alike(*(reading.total for reading in readings))
    for index, (reading, value) in enumerate(zip(readings, values, strict=True)):
        exact = tag("title", exact_text(reading.total))
        x, style = across.start + (index + 0.5) * pitch, f"middle.strong.of-{reading.kind}"
        if index:
            yield label("≤", x - pitch / 2, y, "middle.link", f"below {reading.kind}")
        if index and shows_ties and equal(readings[index - 1].total, reading.total):
            yield label("equal", x - pitch / 2, under, "middle.hint", f"equal to {reading.kind}")
        if reading.hint:
            stated = f"{reading.name} {'≈' if '.' in value else '='} {value}"
            yield tag("g", exact, label(stated, x, y, f"{style}.link.chain"), data_key=reading.kind)
            yield label(reading.hint, x, under, "middle.hint", f"under {reading.kind}")
        else:
            yield label(reading.name, x, y, style, reading.kind)
            yield tag("g", exact, label(value, x, under, f"{style}.chain"), data_key=f"under {reading.kind}")


def chain(readings: Sequence[Reading], x: float, y: float, line: float = 0) -> Html:
    """Write readings that are each at most the next, in one form, around `x`. Given a `line`'s height, each has one."""
    totals = [reading.total for reading in readings]
    terms = [
        _chain_term(f"{reading.name} {value}", exact_text(total), reading.kind, is_first=not index)
        for index, (reading, total, value) in enumerate(zip(readings, totals, alike(*totals), strict=True))
    ]
    rows = terms if line else [lines(terms)]
    texts = (
        tag("text.chain.middle.link", row, y=5, style=translation_style(x, y + index * line))
        for index, row in enumerate(rows)
    )
    return layer("chain", texts)


@lru_cache(maxsize=64)
def _chain_term(said: str, exact: str, kind: str, is_first: bool) -> Html:
    term = tag(f"tspan.strong.of-{kind}", svg_typeset(said), tag("title", exact), data_term=kind)
    return tag("tspan", None if is_first else "\u2002≤\u2002", term)


def gauge_rows(readings: Sequence[Reading], across: Span, down: Span, top: Number | int) -> Html:
    """Give each reading a row, on an axis from 0 to `top`. A length that goes beyond it ends in a point."""
    scale, pitch = _Scale(across, float(top)), down.length / len(readings)
    rows = (
        layer(f"row {index}", _row(reading, scale, down.start + (index + 0.5) * pitch))
        for index, reading in enumerate(readings)
    )
    return layer("gauge", rows)


def _row(reading: Reading, scale: _Scale, y: float) -> Iterator[Html]:
    half, colour = _THICKNESS / 2, f"of-{reading.kind}"
    yield row_name(reading.name, scale.across, y, colour)
    yield rect("groove", scale.across, Span(y - half, _THICKNESS))
    if reading.interval:
        yield rect("interval", scale.between(*reading.interval), Span(y - 12, 24))
    yield scale.length(reading, y, _THICKNESS)
    if float(reading.total) > scale.top:
        yield tag(f"path.beyond.{reading.kind}", d=f"M{px(scale.across.end)} {px(y - half)}l8 {half:g}l-8 {half:g}z")
    if reading.expected is not None:
        yield tag("path.expected", d=f"M{px(scale.x(reading.expected))} {px(y - 14)}v28")
    yield label(words.number(reading.total), scale.across.end + 12, y, colour, "value")


def chain_in_words(readings: Sequence[Reading]) -> str:
    """Write a chain as one line of text."""
    return " ≤ ".join(f"{reading.name} ({words.number(reading.total)})" for reading in readings)
