"""The one drawing of a tree, for pages, notebooks and exports."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from math import hypot

from properdt.boolean.function import Function
from properdt.boolean.measures import distance
from properdt.boolean.tree import Path, Tree
from properdt.figures import words
from properdt.figures.linking import node_link
from properdt.figures.trees.glyphs import UNFOLDED_LEAVES, Glyph, Marks, glyphs, unfolded
from properdt.figures.trees.layout import Layout, Metrics, lay_out, note_side
from properdt.web.markup.events import Event
from properdt.web.markup.html import Content, Html, join, lines, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.web.markup.typesetting import spoken, subscript, svg_typeset, verbatim

_BADGES = {"kept": "M-4 0l3 3l5-6", "dropped": "M-3.5-3.5l7 7m0-7l-7 7", "weak": "M0-4.5v5m0 3v1"}
_DESCRIBED_GLYPHS = 63
_DESCRIBED_LEVELS = 3
_SPOKEN_MARKS = {"current": "current", "kept": "kept", "dropped": "dropped", "weak": "below τ", "gone": "gone"}
_LARGE_WIDTH, _LARGE_HEIGHT = 760, 480
# As many leaves as stay readable in a third of the screen.
SIDE_LEAVES = 24


@dataclass(frozen=True)
class Drawing:
    """A tree's picture in one state.

    A click on a glyph sends `action`, with its path in the blank. With `levels`, the root stays in one place
    while a tree of up to that depth grows below it. `link` is the `tree` of `node_link`. A glyph moves to wherever
    its key is in the next frame, and its key is its path unless `keys` gives another. `overlay` draws over the glyphs.
    """

    root: Glyph
    title: str
    marks: Marks = field(default_factory=dict)
    action: Event | None = None
    levels: int | None = None
    link: str = ""
    keys: Mapping[Path, str] = field(default_factory=dict)
    overlay: Callable[[Layout], Content] | None = None


def drawing(tree: Tree, title: str, most: int = UNFOLDED_LEAVES) -> Drawing:
    """A tree with no marks, folded if it has more than `most` leaves. Its nodes light those of no other tree."""
    return Drawing(glyphs(tree, most=most), title, link=re.sub(r"\W", "", title.lower()))


def fully_unfolded(picture: Drawing) -> Drawing:
    """The picture with nothing folded. A hidden glyph with no marks of its own waits, or is gone, with its box."""
    inherited: dict[Path, str] = {}
    for box in picture.root:
        shared = [mark for mark in picture.marks.get(box.path, "").split() if mark in ("waiting", "gone")]
        if box.unfold and shared:
            inherited |= {glyph.path: " ".join(shared) for glyph in box.unfold()}
    return replace(picture, root=unfolded(picture.root), marks={**inherited, **picture.marks})


def canvas(picture: Drawing) -> Html:
    """The picture, fitted to the room that it is given. A large one can be zoomed, and then panned."""
    layout, parts = _fitted(picture.root, picture.levels, picture.action, picture.link)
    svg = tag(
        "svg.tree.dense" if layout.metrics.is_dense else "svg.tree",
        lines(_group(part, picture) for part in parts),
        picture.overlay(layout) if picture.overlay else None,
        viewBox=f"{layout.left:.0f} {layout.top:.0f} {layout.width:.0f} {layout.height:.0f}",
        role="group" if picture.action else "img",
        aria_label=description(picture),
        style=f"--w:{layout.width:.0f};--h:{layout.height:.0f}",
    )
    is_large = layout.metrics.is_dense or layout.width > _LARGE_WIDTH or layout.height > _LARGE_HEIGHT
    zoom = tag("details.zoom", tag("summary", "Zoom")) if is_large else None
    return tag("div.canvas", zoom, tag("div.view", svg, data_pans=True, data_key="view"))


def tree_markup(picture: Drawing, layout: Layout) -> Html:
    """The glyphs alone, for an SVG element of the class "tree"."""
    parts = _parts(picture.root, layout, picture.action, picture.link)
    return lines(_group(part, picture) for part in parts)


def tree_panel(title: str, tree: Tree, *footer: Content) -> Html:
    """A plain tree under its title and its size, for part of the screen."""
    picture = canvas(drawing(tree, title, SIDE_LEAVES))
    return panel(title, picture, *footer, kind="grows", aside=words.leaves(tree.size))


def scored_tree(title: str, tree: Tree, *functions: Function) -> Html:
    """Draw a tree, with its error on each of the functions."""
    errors = (
        paragraph(f"Error on {words.symbol(f)}: ", tag("b", words.fraction_and_decimal(distance(f, tree))))
        for f in functions
    )
    return tree_panel(title, tree, errors)


def description(picture: Drawing) -> str:
    """The picture's text alternative."""
    count = sum(1 for _ in picture.root)
    levels = count if count <= _DESCRIBED_GLYPHS else _DESCRIBED_LEVELS
    return f"{spoken(picture.title)}: {_description(picture.root, picture.marks, levels)}"


def _description(glyph: Glyph, marks: Marks, levels: int) -> str:
    """The tree as text, down to `levels` below `glyph`, with what its notes and colours say in brackets."""
    states = (_SPOKEN_MARKS.get(mark) for mark in marks.get(glyph.path, "").split())
    remarks = ", ".join(filter(None, (spoken(glyph.note), *states)))
    own = f"{glyph.label} [{remarks}]" if remarks else glyph.label
    if not glyph.children:
        return own
    below = ", ".join(_description(child, marks, levels - 1) for child in glyph.children) if levels else "…"
    return f"{own}({below})"


@dataclass(frozen=True)
class _Part:
    """A glyph's markup, apart from its marks."""

    path: Path
    kind: str
    markup: str
    badge_at: str


def _group(part: _Part, picture: Drawing) -> Html:
    mark, key = picture.marks.get(part.path, ""), picture.keys.get(part.path, part.path)
    shape = next((shape for name, shape in _BADGES.items() if name in mark.split()), None)
    badge = f'<g class="badge" transform="{part.badge_at}"><circle r="8"/><path d="{shape}"/></g>' if shape else ""
    return Html(f'<g class="glyph {part.kind} {mark}" data-key="{join(key)}" {part.markup}{badge}</g>')


@lru_cache(maxsize=128)
def _fitted(root: Glyph, levels: int | None, action: Event | None, link: str) -> tuple[Layout, list[_Part]]:
    layout = lay_out(root, levels)
    return layout, _parts(root, layout, action, link)


def _parts(root: Glyph, layout: Layout, action: Event | None, link: str) -> list[_Part]:
    edges = {child.path: _edge(glyph, child, root, layout) for glyph in root for child in glyph.children}
    parts = []
    for glyph in root:
        x, y = layout.x[glyph.path], (len(glyph.path) - len(root.path)) * layout.metrics.level
        group = tag(
            "g",
            edges.get(glyph.path),
            _shape(glyph, layout.metrics, action),
            _texts(glyph, layout.metrics),
            data_path=glyph.path,
            style=f"transform:translate({x:.1f}px,{y:g}px)",
            **node_link(glyph.path, glyph.variable, link),
            data_tip=join(glyph.label) if "…" in layout.metrics.label(glyph) else None,
        )
        markup = group.removeprefix("<g ").removesuffix("</g>")
        parts.append(_Part(glyph.path, glyph.kind, markup, _badge_at(glyph, layout.metrics)))
    return parts


def _shape(glyph: Glyph, metrics: Metrics, action: Event | None) -> Html:
    width, height = metrics.width(glyph), metrics.height_of(glyph)
    corner = height / (2 if glyph.kind == "node" else 5)
    box = {"x": f"{-width / 2:g}", "y": f"{-height / 2:g}", "width": f"{width:g}", "height": height, "rx": corner}
    if action:
        box |= {**action.attributes(), "data_value": glyph.path, "role": "button", "tabindex": -1}
        box["aria_label"] = _spoken(glyph)
    return tag("rect", **box)


def _texts(glyph: Glyph, metrics: Metrics) -> Html:
    name, side = metrics.label(glyph), note_side(glyph)
    label = tag("text.label", svg_typeset(verbatim(name)), y="0.2em" if subscript(name) else "0.34em")
    if metrics.is_stacked(glyph):
        count, _, unit = name.rpartition(" ")
        label = join(tag("text.label", count, y=-1), " ", tag("text.unit", unit, y=14))
    if not metrics.note_width(glyph):
        return label
    x = f"{side * (metrics.width(glyph) / 2 + 8):g}"
    return join(label, tag(f"text.note.{'before' if side < 0 else 'after'}", svg_typeset(glyph.note), x=x, y="0.5em"))


def _badge_at(glyph: Glyph, metrics: Metrics) -> str:
    x, y = note_side(glyph) * (metrics.width(glyph) / 2 - 3), 3 - metrics.height_of(glyph) / 2
    return f"translate({x:g} {y:g}) scale({0.6 if metrics.is_dense else 0.85})"


def _edge(parent: Glyph, child: Glyph, root: Glyph, layout: Layout) -> Html:
    """Draw the line up to the parent, thicker where more inputs take it. The root's two lines show their answers."""
    metrics = layout.metrics
    across, up = layout.x[parent.path] - layout.x[child.path], -metrics.level
    (x0, y0), (x1, y1) = _rim(child, across, up, metrics), _rim(parent, -across, -up, metrics)
    thickness = max(0.13 * metrics.height * 0.68 ** (len(parent.path) - len(root.path)), 1.3)
    edge = tag("path.edge", d=f"M{x0:.1f} {y0:.1f}L{across + x1:.1f} {up + y1:.1f}", stroke_width=f"{thickness:.1f}")
    if parent is not root or parent.note or metrics.is_dense:
        return edge
    side, slope = -1 if across > 0 else 1, hypot(across, up)
    x, y = across / 2 - side * 20 * up / slope, up / 2 - 15 * abs(across) / slope
    return join(edge, tag("text.turn", words.signed(side), x=f"{x:.0f}", y=f"{y + 5:.0f}"))


def _rim(glyph: Glyph, across: float, down: float, metrics: Metrics) -> tuple[float, float]:
    """Find where a line in this direction leaves a glyph."""
    radius = metrics.height_of(glyph) / 2
    straight = max(metrics.width(glyph) / 2 - radius, 0)
    start = min(max(across / abs(down) * radius, -straight), straight)
    if abs(start) < straight or metrics.width(glyph) < 2 * radius:
        return start, radius if down > 0 else -radius
    length = hypot(across, down)
    return start + radius * across / length, radius * down / length


def _spoken(glyph: Glyph) -> str:
    way = ", ".join("left" if turn == "L" else "right" for turn in glyph.path) or "the root"
    kind = {"node": "Node", "box": "Subtree of"}.get(glyph.kind, "Leaf")
    return f"{kind} {glyph.label} at {way}" + (f": {spoken(glyph.note)}" if glyph.note else "")
