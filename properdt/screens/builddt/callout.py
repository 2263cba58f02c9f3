"""The label that says what one dot of the search space is, in a place where it hides little."""

from collections.abc import Sequence
from typing import NamedTuple

from properdt.boolean.function import Function, Restriction
from properdt.figures import words
from properdt.figures.comparing import alike
from properdt.figures.svg import Span, label, layer, px, rect
from properdt.screens.builddt.space_layout import SpaceLayout
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import spoken

_LINE, _PADDING, _STRIDE, _CLEARANCE = 17, 4, 16, 10
# The gap between rows that has room for three lines.
_ROOMY_GAP = 80


class Crossing(NamedTuple):
    """An edge from `level` to the next, between two x. Hiding it is as bad as standing `cost` pixels further off."""

    level: int
    start: float
    end: float
    cost: float


def callout(
    f: Function, pi: Restriction, risen: int | None, x: float, layout: SpaceLayout, edges: Sequence[Crossing]
) -> Html:
    """Name the dot of π, which stands at x. The variable `risen` reaches τ there, though not at the top."""
    letter, row = 0.9 * layout.letter, layout.rows[len(pi)]
    texts, why = [words.given(f, pi)], list[str]()
    if letter * len(spoken(texts[0])) > layout.width:
        texts = [f"{words.symbol(f)} given {words.counted(len(pi), 'answer')}"]
    if risen is not None:
        top, here = alike(f.influence(risen), f.restrict(pi).influence(risen))
        why = [f"{words.short(f.names[risen])} reaches τ here: its influence", f"has risen from {top} to {here}"]
        texts = [*texts, *why] if layout.gap >= _ROOMY_GAP else why
    width = min(letter * max(len(spoken(text)) for text in texts) + 4 * _PADDING, layout.right)
    height = _LINE * len(texts) + 2 * _PADDING
    level, across = _place(len(pi), x, width, layout, edges)
    away = row.radius + 9
    down = Span(row.y + away if level == len(pi) else row.y - away - height, height)
    side = 1 if level == len(pi) else -1
    nearest = min(max(x, across.start + 8), across.end - 8)
    leader = f"M{px(x)} {px(row.y + side * row.radius)}L{px(nearest)} {px(row.y + side * away)}"
    said = (
        label(text, across.middle, down.start + _PADDING + (index + 0.45) * _LINE, "risen" if text in why else "")
        for index, text in enumerate(texts)
    )
    return layer("callout", [tag("path", d=leader), rect("", across, down, rx=5), *said], "callout")


def _place(level: int, x: float, width: float, layout: SpaceLayout, edges: Sequence[Crossing]) -> tuple[int, Span]:
    """Choose the gap under or over the dot's row, by the level that it starts at, and the stretch across it."""
    last = layout.right - width
    starts = [*range(int(min(layout.left, last)), int(last), _STRIDE), last]
    gaps = [gap for gap in (level, level - 1) if 0 < gap < len(layout.rows) - 1] or [level]

    def cost(place: tuple[int, Span]) -> float:
        gap, across = place
        start, end = across.start - _CLEARANCE, across.end + _CLEARANCE
        hidden = (
            edge.cost
            for edge in edges
            if edge.level == gap and min(edge.start, edge.end) < end and max(edge.start, edge.end) > start
        )
        return sum(hidden) + max(across.start - x, x - across.end, 0) + abs(across.middle - x) / 20

    return min(((gap, Span(start, width)) for gap in gaps for start in starts), key=cost)
