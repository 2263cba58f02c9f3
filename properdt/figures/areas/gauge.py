"""A chain of inequalities over its lengths on one scale, so that an error can be compared with an area."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.figures.areas.sheet import LEFT, MARGIN, WIDTH, brief, label, layer, px
from properdt.web.markup.html import Html, tag

# From the middle of the terms' line down to that of the line under it, and to the top of the lengths.
_SECOND_LINE, _LENGTHS = 19, 32
_THICKNESS = 16
_INSETS = {"coins": 3, "error": 5}


class Reading(NamedTuple):
    """One link of the chain: `value`, drawn as `kind`, on top of `base`. `hint` is a few words to go under it."""

    name: str
    value: Number
    kind: str
    hint: str = ""
    base: Number | int = 0

    @property
    def total(self) -> Number:
        return self.base + self.value


def gauge(readings: Sequence[Reading], y: float) -> Html:
    """Write the readings at the height `y`, each at most the next, and lay their lengths over each other below."""
    return layer("gauge", [*_terms(readings, y), *_lengths(readings, y + _LENGTHS)])


def _terms(readings: Sequence[Reading], y: float) -> Iterator[Html]:
    """Give each reading a column. With no hint, its value has the second line, so that more of them fit."""
    pitch = MARGIN / len(readings)
    for index, reading in enumerate(readings):
        x, value, style = (index + 0.5) * pitch, brief(reading.total), f"middle.strong.of-{reading.kind}"
        if index:
            yield label("≤", x - pitch / 2, y, "middle.link", f"below {reading.kind}")
        if reading.hint:
            yield label(words.stated(reading.name, value), x, y, f"{style}.link", reading.kind)
            yield label(reading.hint, x, y + _SECOND_LINE, "middle.hint", f"under {reading.kind}")
        else:
            yield label(reading.name, x, y, style, reading.kind)
            yield label(words.number(value), x, y + _SECOND_LINE, style, f"under {reading.kind}")


def _lengths(readings: Sequence[Reading], top: float) -> Iterator[Html]:
    unit = WIDTH / (max(float(reading.total) for reading in readings) or 1)
    shared = px(float(readings[-1].base) * unit)
    yield tag("rect.length.base", x=LEFT, width=shared, y=top, height=_THICKNESS, data_key="base")
    for reading in reversed(readings):
        inset = _INSETS.get(reading.kind, 0)
        yield tag(
            f"rect.length.{reading.kind}",
            x=px(LEFT + float(reading.base) * unit),
            width=px(float(reading.value) * unit),
            y=top + inset,
            height=_THICKNESS - 2 * inset,
            data_key=f"length {reading.kind}",
            data_reading=reading.kind,
        )
