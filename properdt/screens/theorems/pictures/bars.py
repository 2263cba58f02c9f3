"""The bars of the proofs' pictures: in rows on one axis, or laid end to end in a frame."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from properdt.boolean.numbers import Number, above
from properdt.figures.comparing import alike
from properdt.figures.svg import LETTER, Span, label, layer, rect
from properdt.screens.theorems.pictures.sheet import WHOLE, end_to_end, fitted, inset, stroke, text_width
from properdt.web.markup.html import Content, Html, join, lines

MOST_BARS = 8
_BARS, _PIECES = Span(26, 192), Span(274, 30)
_WIDEST_NAME, _NUMBERS_WIDTH = 14 * LETTER, 88
# A saved picture may be shown in a font that is this much wider than ours.
_WIDEST_FONT = 1.25


class Bar(NamedTuple):
    """A named amount, split into terms as the proof's lines are. Each term is under the name of its colour.

    `room` is a bound on it.
    """

    name: str
    terms: Mapping[str, Number | int]
    room: Number | None = None
    is_followed: bool = False

    @property
    def value(self) -> Number | int:
        return sum(self.terms.values())


def bars(
    rows: Sequence[Bar],
    written: Callable[..., list[str]] = alike,
    down: Span = _BARS,
    top: Number | int = 0,
    tau: Number | None = None,
) -> Html:
    """Draw the bars, or the longest if there are many, on an axis that reaches at least `top`.

    Names stand before their bars. If one is longer than a variable's can be, they all stand over them.
    """
    ranked = sorted(range(len(rows)), key=lambda at: (not rows[at].is_followed, -rows[at].value))
    shown = [rows[at] for at in sorted(ranked[: MOST_BARS - 1])] if len(rows) > MOST_BARS else rows
    amounts = [*(row.value for row in shown), *(row.room for row in shown if row.room is not None)]
    texts = _beside_bars(shown, written(*amounts))
    widest = max((text_width(row.name) for row in shown), default=0)
    are_names_over = widest > _WIDEST_NAME
    left, tallest_lane = (WHOLE.start, 50) if are_names_over else (12 + _WIDEST_FONT * widest, 38)
    right = WHOLE.end - _WIDEST_FONT * max([_NUMBERS_WIDTH, *map(text_width, texts)])
    unit = (right - left) / (float(max(top, tau or 0, *amounts)) or 1)
    pitch = min(down.length / max(min(len(rows), MOST_BARS), 1), tallest_lane)
    shapes: list[Content] = []
    for at, (row, text) in enumerate(zip(shown, texts, strict=True)):
        lane, weight = Span(down.start + at * pitch, pitch), "strong" if row.is_followed else ""
        if are_names_over:
            bar, name = Span(lane.start + 20, 14), label(row.name, left + 6, lane.start + 8, weight)
        else:
            bar, name = inset(lane, 0.15 * pitch), label(row.name, left - 8, lane.middle, f"before.{weight}")
        terms = enumerate(zip(row.terms, end_to_end(row.terms.values(), left, unit), strict=True))
        shapes += [
            rect("groove", WHOLE, lane) if row.is_followed else None,
            name,
            *(rect(f"in-{kind}", part, bar, data_key=f"bar {at} {index}") for index, (kind, part) in terms),
            None if row.room is None else rect("allowed", Span(left, float(row.room) * unit), bar),
            label(text, WHOLE.end, bar.middle, f"before.{weight}"),
        ]
    bottom = down.start + len(shown) * pitch
    shapes.append(stroke("", (left, down.start), (left, bottom)))
    if len(rows) > len(shown):
        shapes.append(label(f"and {len(rows) - len(shown)} more", WHOLE.end, bottom + 12, "before.soft"))
    if tau is not None:
        x = left + float(tau) * unit
        shapes += [stroke("by-tau", (x, down.start), (x, bottom)), label("τ", x, bottom + 8, "middle.of-boxes")]
    return layer("bars", shapes)


def _beside_bars(rows: Sequence[Bar], numbers: Sequence[str]) -> list[str]:
    """Set each value against its room, if it has one. `numbers` has the values, and after them the rooms."""
    rooms = iter(numbers[len(rows) :])
    return [
        text if row.room is None else f"{text} {'>' if above(row.value, row.room) else '≤'} {next(rooms)}"
        for row, text in zip(rows, numbers, strict=False)
    ]


def laid_in(rows: Sequence[Bar], room: Number, name: str, longest: Number | int = 0) -> Html:
    """Lay the bars end to end in a frame as long as `room`, on an axis that reaches at least `longest`."""
    unit = WHOLE.length / (float(max(room, longest, sum(row.value for row in rows))) or 1)
    return join(label(f"End to end, against {name}", WHOLE.start, _PIECES.start - 14, "soft"), framed(rows, room, unit))


def framed(rows: Sequence[Bar], room: Number, unit: float, down: Span = _PIECES) -> Html:
    """Draw bars of one term each as named pieces in a row, with a frame as long as `room`."""
    parts, pieces = end_to_end((row.value for row in rows), WHOLE.start, unit), []
    for at, (row, part) in enumerate(zip(rows, parts, strict=True)):
        if part.length:
            (kind,) = row.terms
            name = fitted(row.name, part, down.middle, "" if "pale" in kind else "on-dark")
            pieces.append((rect(f"piece.in-{kind}", part, down, data_key=f"piece {at}"), name))
    frame = Span(WHOLE.start, float(room) * unit)
    end = stroke("by-ink", (frame.end, down.start - 4), (frame.end, down.end + 4))
    return lines([*pieces, rect("allowed", frame, down), end])
