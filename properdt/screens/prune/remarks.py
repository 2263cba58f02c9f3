"""A few words beside a node of the tree, placed where they cover no other node and no line."""

from collections.abc import Iterator, Sequence
from math import inf

from properdt.algorithms.prune import Dropped
from properdt.boolean.tree import Path
from properdt.figures import words
from properdt.figures.areas.picture import NARROWEST_TIED
from properdt.figures.comparing import alike
from properdt.figures.svg import Span, label
from properdt.figures.trees.layout import Layout, Spot
from properdt.lazy import cached_property
from properdt.screens.prune import text
from properdt.screens.prune.moment import Moment
from properdt.web.markup.html import Html
from properdt.web.markup.typesetting import spoken

_LINE, _GAP, _EDGE = 17, 7, 2
_LEFT, _RIGHT = -1, 1
# The width that is kept free for a note in the top right corner.
_CORNER = 140


class _Room:
    """The room between a tree's nodes and lines. Each remark takes some of it."""

    def __init__(self, layout: Layout, letter: float, across: Span) -> None:
        self.layout, self.letter, self.across = layout, letter, across

    @cached_property
    def taken(self) -> list[tuple[Span, Span]]:
        """What the glyphs, their ties to the boxes and the corner's note cover. Most steps have no remark to place."""
        layout, taken = self.layout, []
        for spot in layout.spots.values():
            taken.append((Span(spot.x - spot.width / 2, spot.width), Span(spot.y - spot.height / 2, spot.height)))
            if spot.glyph.kind == "node" and spot.depth and layout.width / 2**spot.depth >= NARROWEST_TIED:
                taken.append((Span(spot.x - _EDGE / 2, _EDGE), Span(spot.y, inf)))
        return [*taken, (Span(layout.right - _CORNER, _CORNER), Span(0, _LINE))]

    def beside(
        self, spot: Spot, wordings: Sequence[Sequence[str]], kind: str, sides: Sequence[int] = (_RIGHT, _LEFT)
    ) -> list[Html]:
        """Write the first of the wordings that covers nothing, or else none."""
        for said in wordings:
            width, height = self.letter * max(len(spoken(line)) for line in said), _LINE * len(said)
            for side, rise in ((side, rise) for rise in (0, 8, -8, 16, 24) for side in sides):
                x = spot.x + side * (spot.width / 2 + _GAP)
                across, down = Span(min(x, x + side * width), width), Span(spot.y - rise - height / 2, height)
                if self._is_free(across, down):
                    self.taken.append((across, down))
                    style = f"remark.{kind}.before" if side == _LEFT else f"remark.{kind}"
                    return [label(line, x, down.start + (row + 0.5) * _LINE, style) for row, line in enumerate(said)]
        return []

    def _is_free(self, across: Span, down: Span) -> bool:
        is_inside = self.across.start <= across.start and across.end <= self.across.end and down.start >= 0
        return (
            is_inside
            and not any(_meet(across, wide) and _meet(down, high) for wide, high in self.taken)
            and not any(_edge_crosses(spot, across, down) for spot in self.layout.spots.values())
        )


def _meet(a: Span, b: Span) -> bool:
    return a.start < b.end and b.start < a.end


def _edge_crosses(spot: Spot, across: Span, down: Span) -> bool:
    """Say whether the line from a glyph up to its parent runs through a rectangle."""
    if not (parent := spot.parent):
        return False
    top, bottom = max(parent.y, down.start - _EDGE / 2), min(spot.y, down.end + _EDGE / 2)
    if top >= bottom:
        return False
    slope = (spot.x - parent.x) / (spot.y - parent.y)
    left, right = sorted(parent.x + slope * (y - parent.y) for y in (top, bottom))
    return _meet(across, Span(left - _EDGE / 2, right - left + _EDGE))


def remarks(moment: Moment, surprise: Path | None, layout: Layout) -> Iterator[Html]:
    """Say what the step does at its node. `surprise` is a node that stays though it is weak on all of f."""
    room = _Room(layout, 5.8 if moment.is_narrow else 7, Span(0, layout.right + (0 if moment.is_narrow else 28)))
    step, spots = moment.step, layout.spots
    if surprise is not None and surprise in spots:
        wordings = text.why_it_stays(moment, surprise)
        if moment.is_last and spots[surprise].depth < len(surprise):
            wordings.insert(0, [text.replaced(moment, surprise), *wordings[0]])
        yield from room.beside(spots[surprise], wordings, "of-kept")
    if moment.is_last:
        for path, spot in spots.items():
            if path != surprise and spot.depth < min(len(path), 2) and (remark := text.replaced(moment, path)):
                yield from room.beside(spot, [[remark]], "of-fills")
    elif moment.is_drop:
        name = words.short(moment.dropped.given.name)
        wordings = [
            [f"{name} is not asked:", "a coin picks the side"],
            ["a coin picks the side"],
            ["a coin picks", "the side"],
            ["coin", "toss"],
        ]
        yield from room.beside(spots[step.path], wordings, "of-fills")
    elif step.kind == "pick" and not moment.is_asked:
        yield from _side_errors(moment.dropped, spots[step.path], room)


def _side_errors(call: Dropped, node: Spot, room: _Room) -> list[Html]:
    """Write each side's error on its side of the node that chooses, if there is room for both."""
    written = []
    errors = alike(call.low.distance, call.high.distance)
    for side, candidate, error in zip((_LEFT, _RIGHT), (call.low, call.high), errors, strict=True):
        said = f"{error} ✓" if candidate is call.winner else error
        written += room.beside(node, [[f"error {said}"], [said]], "strong", [side])
    return written if len(written) == len(errors) else []
