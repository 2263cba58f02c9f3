"""What the diagrams of the proofs share: a sheet with a caption, rows of bars, pieces laid end to end, and axes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from properdt.boolean.numbers import Number, above
from properdt.figures import words
from properdt.figures.comparing import alike
from properdt.figures.svg import LETTER, Span, label, px, rect
from properdt.screens.theorems.pictures.look import Illustration, saved_picture
from properdt.web.markup.html import Content, Html, join, lines, tag
from properdt.web.markup.typesetting import spoken, typeset

# At this size, the type can be read both beside a proof and on a phone.
WIDTH, HEIGHT = 440, 310
WHOLE = Span(4, WIDTH - 8)
MOST_ROWS = 8
_ROWS, _TALLEST_ROW, _STRIP = Span(26, 192), 38, Span(274, 30)
_NUMBERS_WIDTH = 88
# A saved picture may be shown in a font that is this much wider than ours.
_WIDEST_FONT = 1.25

Point = tuple[float, float]


def diagram(heading: str, caption: str, *shapes: Content) -> Illustration:
    """Put shapes on a sheet, under a heading. The caption says what they show, and is their text alternative."""
    svg = tag(
        "svg.areas.diagram",
        lines([label(heading, WHOLE.start, 10, "strong"), *shapes]),
        viewBox=f"0 0 {WIDTH} {HEIGHT}",
        role="img",
        aria_label=spoken(f"{heading}. {caption}"),
    )
    return Illustration(lines([svg, tag("p.diagram-caption", typeset(caption))]), [saved_picture(lambda: svg)])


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


class Row(NamedTuple):
    """A named amount. `tone` is its colour, `room` a bound on it, and `leeway` what smoothing adds to it."""

    name: str
    value: Number
    tone: str
    room: Number | None = None
    leeway: Number = 0.0
    is_followed: bool = False


def bar_rows(
    rows: Sequence[Row],
    top: Number | int = 0,
    tau: Number | None = None,
    written: Callable[..., list[str]] = alike,
) -> Html:
    """Draw a bar for each row, or for the longest if there are many, on an axis that reaches at least `top`."""
    ranked = sorted(range(len(rows)), key=lambda at: (not rows[at].is_followed, -rows[at].value))
    shown = [rows[at] for at in sorted(ranked[: MOST_ROWS - (len(rows) > MOST_ROWS)])]
    numbers = written(*(row.value + row.leeway if row.leeway else row.value for row in shown), *_rooms(shown))
    rooms = iter(numbers[len(shown) :])
    texts = [
        text if row.room is None else f"{text} {'>' if above(row.value, row.room) else '≤'} {next(rooms)}"
        for row, text in zip(shown, numbers, strict=False)
    ]
    left = 20 + max((text_width(row.name) for row in shown), default=0)
    longest = max(top, tau or 0, *(row.value + row.leeway for row in shown), *_rooms(shown))
    right = WHOLE.end - _WIDEST_FONT * max([_NUMBERS_WIDTH, *map(text_width, texts)])
    unit = (right - left) / (float(longest) or 1)
    pitch = min(_ROWS.length / max(min(len(rows), MOST_ROWS), 1), _TALLEST_ROW)
    shapes: list[Content] = []
    for at, (row, text) in enumerate(zip(shown, texts, strict=True)):
        down, kind = Span(_ROWS.start + (at + 0.15) * pitch, 0.7 * pitch), "strong" if row.is_followed else ""
        own, added = end_to_end((row.value, row.leeway), left, unit)
        shapes += [
            rect("groove", WHOLE, Span(down.middle - pitch / 2, pitch)) if row.is_followed else None,
            label(row.name, left - 8, down.middle, f"before.{kind}"),
            rect(row.tone, own, down, data_key=f"bar {at}"),
            rect("in-smoothing", added, down, data_key=f"leeway {at}") if row.leeway else None,
            None if row.room is None else rect("allowed", Span(left, float(row.room) * unit), down),
            label(text, WHOLE.end, down.middle, f"before.{kind}"),
        ]
    bottom = _ROWS.start + len(shown) * pitch
    shapes.append(stroke("", (left, _ROWS.start), (left, bottom)))
    if len(rows) > len(shown):
        shapes.append(label(f"and {len(rows) - len(shown)} more", WHOLE.end, bottom + 12, "before.soft"))
    if tau is not None:
        x = left + float(tau) * unit
        shapes += [stroke("by-tau", (x, _ROWS.start), (x, bottom)), label("τ", x, bottom + 8, "middle.of-boxes")]
    return lines(filter(None, shapes))


def _rooms(rows: Sequence[Row]) -> list[Number]:
    return [row.room for row in rows if row.room is not None]


def laid_in(rows: Sequence[Row], room: Number, name: str, longest: Number | int = 0) -> Html:
    """Lay the rows end to end in a frame as long as `room`, on an axis that reaches at least `longest`."""
    unit = WHOLE.length / (float(max(room, longest, sum(row.value for row in rows))) or 1)
    return join(label(f"End to end, against {name}", WHOLE.start, _STRIP.start - 14, "soft"), strip(rows, room, unit))


def strip(rows: Sequence[Row], room: Number, unit: float, down: Span = _STRIP) -> Html:
    """Draw the rows as named pieces of one strip, with a frame as long as `room`."""
    parts = end_to_end((row.value for row in rows), WHOLE.start, unit)
    pieces = (
        (
            rect(f"piece.{row.tone}", part, down, data_key=f"piece {at}"),
            fitted(row.name, part, down.middle, "" if "pale" in row.tone else "on-dark"),
        )
        for at, (row, part) in enumerate(zip(rows, parts, strict=True))
        if part.length
    )
    frame = Span(WHOLE.start, float(room) * unit)
    end = stroke("by-ink", (frame.end, down.start - 4), (frame.end, down.end + 4))
    return lines([*pieces, rect("allowed", frame, down), end])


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

    def level(self, kind: str, y: Number | int, name: str, is_under: bool = False) -> Html:
        """Draw a level line, with its name at the right end."""
        end = self.at(self.right, y)
        name_y = end[1] + (13 if is_under else -12)
        return join(stroke(f"dashed.{kind}", self.at(0, y), end), label(name, end[0], name_y, "before.haloed"))
