"""The SVG of a tree, in any layout and at any size."""

from functools import lru_cache
from math import hypot

from properdt.boolean.tree import Path
from properdt.figures import words
from properdt.figures.linking import node_link
from properdt.figures.svg import Span, px, rect, translation_style
from properdt.figures.trees.glyphs import Glyph, Marks
from properdt.figures.trees.layout import Layout, Metrics, Spot, note_side
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, join, lines, tag
from properdt.web.markup.typesetting import spoken, subscript, svg_typeset, verbatim

# The room for the answer on a line from the root.
_TURN_WIDTH, _TURN_HEIGHT = 28, 20
_BADGES = {"kept": "M-4 0l3 3l5-6", "dropped": "M-3.5-3.5l7 7m0-7l-7 7", "weak": "M0-4.5v5m0 3v1"}


def tree_group(layout: Layout, marks: Marks, link: str | None = None, key: str = "tree") -> Html:
    """Draw a tree as a part of a larger picture."""
    return tag(f"g.tree.{layout.metrics.kind}", tree_markup(layout, marks, link=link), data_key=key)


def tree_markup(layout: Layout, marks: Marks, action: Event | None = None, link: str | None = None) -> Html:
    """Draw the glyphs, for an element of the class "tree". Each moves to wherever its path is in the next frame.

    A click on one sends `action`, with its path in the blank. `link` is the `tree` of `node_link`, if it has links.
    """
    spots = layout.spots.items()
    return lines(_glyph(path, spot, marks.get(path, ""), layout.metrics, action, link) for path, spot in spots)


@lru_cache(maxsize=4096)
def _glyph(path: Path, spot: Spot, mark: str, metrics: Metrics, action: Event | None, link: str | None) -> Html:
    glyph, links = spot.glyph, {}
    if link is not None:
        links = node_link(path, glyph.variable, link)
        if "…" in spot.text or (glyph.kind == "box" and spot.text != glyph.label):
            links["data_tip"] = join(glyph.label)
    return tag(
        ".".join(["g.glyph", glyph.kind, *mark.split()]),
        _edge(spot.parent, spot, metrics) if spot.parent else None,
        _shape(path, spot, action),
        _label(spot, metrics) if spot.text else None,
        _note(spot) if metrics.note_width(glyph) else None,
        _badge(spot, mark, metrics.badge) if metrics.badge else None,
        data_key=path,
        style=translation_style(spot.x, spot.y),
        **links,
    )


def _shape(path: Path, spot: Spot, action: Event | None) -> Html:
    across, down = Span(-spot.width / 2, spot.width), Span(-spot.height / 2, spot.height)
    control: dict[str, object] = {}
    if action:
        control = {**action.attributes(), "data_value": path, "role": "button", "tabindex": -1}
        control["aria_label"] = _spoken(spot.glyph, path)
    return rect("", across, down, rx=px(spot.height / (2 if spot.glyph.kind == "node" else 5)), **control)


def _label(spot: Spot, metrics: Metrics) -> Html:
    if metrics.is_stacked(spot.glyph):
        count, _, unit = spot.text.rpartition(" ")
        return join(tag("text.label", count, y=-1), " ", tag("text.unit", unit, y=14))
    return tag("text.label", svg_typeset(verbatim(spot.text)), y="0.2em" if subscript(spot.text) else "0.34em")


def _note(spot: Spot) -> Html:
    side = note_side(spot.glyph)
    x = px(side * (spot.width / 2 + 8))
    return tag("text.note.before" if side < 0 else "text.note.after", svg_typeset(spot.glyph.note), x=x, y="0.5em")


def _badge(spot: Spot, mark: str, scale: float) -> Html | None:
    outline = next((outline for name, outline in _BADGES.items() if name in mark.split()), None)
    if not outline:
        return None
    place = f"translate({note_side(spot.glyph) * (spot.width / 2 - 3):g} {3 - spot.height / 2:g}) scale({scale})"
    return tag("g.badge", tag("circle", r=8), tag("path", d=outline), transform=place)


def _edge(parent: Spot, child: Spot, metrics: Metrics) -> Html:
    """Draw the line up to the parent, thicker where more inputs take it. The root's two lines show their answers."""
    across, up = parent.x - child.x, parent.y - child.y
    (x0, y0), (x1, y1) = _rim(child, across, up), _rim(parent, -across, -up)
    thickness = max(0.13 * metrics.height * 0.68**parent.depth, 1.3)
    line = f"M{round(x0)} {round(y0)}L{round(across + x1)} {round(up + y1)}"
    edge = tag("path.edge", d=line, stroke_width=px(round(thickness, 1)))
    if parent.depth or parent.glyph.note or metrics.is_dense:
        return edge
    return join(edge, _turn(parent, child))


def _turn(parent: Spot, child: Spot) -> Html:
    """Write the answer that leads to `child` on the outer side of its line, clear of both glyphs."""
    side, reach, drop = -1 if child.x < parent.x else 1, abs(child.x - parent.x), child.y - parent.y
    length = hypot(reach, drop)
    out = reach / 2 + 20 * drop / length
    down = min(drop / 2 - 15 * reach / length, drop - (child.height + _TURN_HEIGHT) / 2)
    if down < (parent.height + _TURN_HEIGHT) / 2:
        out = max(out, (parent.width + _TURN_WIDTH) / 2)
    return tag("text.turn", words.signed(side), x=f"{side * (out - reach):.0f}", y=f"{down - drop + 5:.0f}")


def _rim(spot: Spot, across: float, down: float) -> tuple[float, float]:
    """Find where a line in this direction leaves a glyph."""
    radius = spot.height / 2
    straight = max(spot.width / 2 - radius, 0)
    start = min(max(across / abs(down) * radius, -straight), straight)
    if abs(start) < straight or spot.width < spot.height:
        return start, radius if down > 0 else -radius
    length = hypot(across, down)
    return start + radius * across / length, radius * down / length


def _spoken(glyph: Glyph, path: Path) -> str:
    way = ", ".join("left" if turn == "L" else "right" for turn in path) or "the root"
    kind = {"node": "Node", "box": "Subtree of"}.get(glyph.kind, "Leaf")
    return f"{kind} {glyph.label} at {way}" + (f": {spoken(glyph.note)}" if glyph.note else "")
