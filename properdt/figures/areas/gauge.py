"""A chain of inequalities as lengths on one scale, so that an error can be compared with an area."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.figures.areas.sheet import LINE, brief, label, layer, px
from properdt.figures.text.html import Html, tag

_START, _LENGTH, _REASONS = 172, 176, 426
_THICKNESS = 14


class Reading(NamedTuple):
    """One link of the chain: `value`, drawn as `kind`, on top of `base`. `reason` says why, in short lines."""

    name: str
    value: Number
    kind: str
    reason: str = ""
    base: Number | int = 0

    @property
    def total(self) -> Number:
        return self.base + self.value

    def in_words(self) -> str:
        return f"{words.stated(self.name, self.total)}. {self.reason}"


def gauge(readings: Sequence[Reading], top: float, bottom: float) -> Html:
    """Draw the readings from the height `top` down to `bottom`, each at most the next."""
    unit = _LENGTH / (max(float(reading.total) for reading in readings) or 1)
    pitch = (bottom - top) / (len(readings) - 1)
    rows = (
        tag("g", _row(reading, "≤ " * (index > 0), top + index * pitch, unit), data_key=reading.kind)
        for index, reading in enumerate(readings)
    )
    return layer("gauge", rows)


def _row(reading: Reading, relation: str, y: float, unit: float) -> Iterator[Html]:
    base, length = float(reading.base) * unit, float(reading.value) * unit
    band = {"y": px(y - _THICKNESS / 2), "height": _THICKNESS}
    yield label(relation + reading.name, _START - 10, y, f"before.strong.of-{reading.kind}")
    yield tag("rect.length.base", x=_START, width=px(base), **band)
    yield tag(f"rect.length.{reading.kind}", x=px(_START + base), width=px(length), **band, data_reading=reading.kind)
    yield label(words.number(brief(reading.total)), _START + base + length + 7, y, "strong")
    reason = reading.reason.splitlines()
    first = y - (len(reason) - 1) * (LINE - 1) / 2
    yield tag("g.margin", (label(line, _REASONS, first + row * (LINE - 1)) for row, line in enumerate(reason)))
