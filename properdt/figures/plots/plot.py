"""A plot as data."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from properdt.boolean.numbers import Number
from properdt.figures import palette, words
from properdt.formats.sheets import csv_text
from properdt.web.markup.events import Event
from properdt.web.markup.typesetting import spoken

# A "curve" is a "line" with no marks at its points.
# "stairs" hold a value from its x onwards, and "stairs-to" hold it up to and at its x.
Style = Literal["line", "curve", "stairs", "stairs-to", "dots", "rings", "bound", "best"]


@dataclass(frozen=True)
class Series:
    """`labels` describe the points. `loads` holds the event that a click on each point sends.

    A click on a line counts for its nearer point, and "stairs" take one anywhere above or below them.
    `intervals` holds each point's 95% interval, where y is an estimate.
    """

    name: str
    x: Sequence[Number | int]
    y: Sequence[Number | int]
    style: Style = "line"
    colour: str = palette.SERIES[0]
    labels: Sequence[str] = ()
    loads: Sequence[Event] = ()
    intervals: Sequence[tuple[float, float]] = ()


class Band(NamedTuple):
    """A shaded stretch of the x axis, with a few words over it."""

    start: Number | int
    end: Number | int
    label: str = ""


@dataclass(frozen=True)
class Plot:
    """`marked_x` is the workspace's own value. It gets a dot at the height `marked_y`, or else a line.

    An axis with `ticks` is labelled at those values alone, with fractions as fractions.
    `widens_hidden` draws a curve wider if others lie on it.
    Two `stacked` plots share the x axis that their `x_ticks` span, and the lower one labels it. They have no legend:
    the title names the first curve, and any other is named under its right end.
    """

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    marked_x: Number | int | None = None
    y_top: float | None = None
    log_x: bool = False
    log_y: bool = False
    marked_y: Number | int | None = None
    x_ticks: Sequence[Number | int] = ()
    y_ticks: Sequence[Number | int] = ()
    widens_hidden: bool = True
    band: Band | None = None
    stacked: Literal["upper", "lower"] | None = None

    def csv(self) -> str:
        """Every point. Where a value is a fraction, an extra column holds it exactly. An interval takes two more."""
        ends = ("95% from", "95% to") if any(each.intervals for each in self.series) else ()
        blank = (None,) * len(ends)
        rows = (
            (spoken(each.name), x, y, _exact(x), _exact(y), *(each.intervals[index] if each.intervals else blank))
            for each in self.series
            for index, (x, y) in enumerate(zip(each.x, each.y, strict=True))
        )
        return csv_text(("series", spoken(self.x_label), spoken(self.y_label), "exact x", "exact y", *ends), rows)

    def description(self) -> str:
        """A text alternative: where each curve starts and ends."""
        spans = (
            f"{each.name}: from {words.number(each.y[0])} to {words.number(each.y[-1])}"
            if each.style not in ("dots", "rings")
            else f"{each.name}: {words.counted(len(each.x), 'point')}"
            for each in self.series
            if each.x
        )
        return spoken(f"{self.title}. {'; '.join(spans)}.")


def _exact(value: Number | int) -> str | None:
    return str(value) if isinstance(value, Fraction) else None


def bound(name: str, x: Sequence[Number | int], y: Sequence[Number | int]) -> Series:
    """What a theorem guarantees, in the one style that bounds have."""
    return Series(name, x, y, "bound", palette.BOUND)
