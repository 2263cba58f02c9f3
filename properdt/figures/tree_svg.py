"""The one drawing of a tree, for pages, notebooks and exports."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from properdt.boolean.function import Function
from properdt.boolean.measures import distance
from properdt.boolean.tree import Path, Tree
from properdt.client.assets import tree_stylesheet
from properdt.figures import words
from properdt.figures.interaction.events import Event
from properdt.figures.text.html import Content, Html, join, lines, tag
from properdt.figures.text.mathematics import svg_typeset, verbatim
from properdt.figures.text.panels import panel, paragraph
from properdt.figures.trees.glyphs import Glyph, Marks, glyphs, unfolded
from properdt.figures.trees.layout import Layout, lay_out, note_side

_BADGES = {"kept": "M-4 0l3 3l5-6", "dropped": "M-3.5-3.5l7 7m0-7l-7 7", "weak": "M0-4.5v5m0 3v1"}
_DESCRIBED_GLYPHS = 63
_DESCRIBED_LEVELS = 3
_SPOKEN_MARKS = {"current": "current", "kept": "kept", "dropped": "dropped", "weak": "below τ", "gone": "gone"}
_DEEP = 5


@dataclass(frozen=True)
class Drawing:
    """A tree's picture in one state.

    A click on a glyph sends `action`, with its path in the blank. With `levels`, the root stays in one place
    while a tree of up to that depth grows below it.
    """

    root: Glyph
    title: str
    marks: Marks = field(default_factory=dict)
    action: Event | None = None
    levels: int | None = None


def drawing(tree: Tree, title: str) -> Drawing:
    """A tree with no marks."""
    return Drawing(glyphs(tree), title)


def whole(picture: Drawing) -> Drawing:
    """The picture with nothing folded. A hidden glyph with no marks of its own waits, or is gone, with its box."""
    inherited: dict[Path, str] = {}
    for box in picture.root:
        shared = [mark for mark in picture.marks.get(box.path, "").split() if mark in ("waiting", "gone")]
        if box.unfold and shared:
            inherited |= {glyph.path: " ".join(shared) for glyph in box.unfold()}
    return replace(picture, root=unfolded(picture.root), marks={**inherited, **picture.marks})


def canvas(picture: Drawing) -> Html:
    """The picture in a frame that it fills. A tree that would get too small to read pans and zooms instead."""
    layout = _parts(picture.root, picture.action)[0]
    is_large = layout.metrics.is_dense or layout.bottom > (_DEEP + 1) * layout.metrics.level
    zoom = (
        tag("button", sign, type="button", data_zoom=factor, aria_label=name)
        for sign, factor, name in (("+", 1.25, "Zoom in"), ("−", 0.8, "Zoom out"))
    )
    view = tag("div.view", _svg(picture), data_pans=True)
    return tag("div.canvas.large" if is_large else "div.canvas", tag("div.zoom", zoom) if is_large else None, view)


def tree_panel(title: str, tree: Tree, *footer: Content) -> Html:
    """A plain tree under its title and its size."""
    return panel(title, canvas(drawing(tree, title)), *footer, kind="grows", aside=words.leaves(tree.size))


def scored_tree(title: str, tree: Tree, *functions: Function) -> Html:
    """Draw a tree, with its error on each of the functions."""
    errors = (paragraph(f"Error on {words.symbol(f)}: ", tag("b", words.both(distance(f, tree)))) for f in functions)
    return tree_panel(title, tree, errors)


def svg_file(picture: Drawing) -> str:
    """The whole tree as a file of its own, on white."""
    return str(_svg(whole(picture), is_file=True))


def _svg(picture: Drawing, is_file: bool = False) -> Html:
    layout, parts = _parts(picture.root, None if is_file else picture.action)
    left, right, bottom = layout.left, layout.right, layout.bottom
    if picture.levels is not None and not is_file:
        right = max(right, -left)
        left, bottom = -right, max(bottom, picture.levels * layout.metrics.level - layout.top)
    width, height = round(right - left), round(bottom - layout.top)
    groups = (_group(part, picture.marks.get(part.path, "")) for part in parts)
    paper = tag("rect.paper", x=f"{left:.0f}", y=f"{layout.top:.0f}", width=width, height=height)
    levels = len(parts) if len(parts) <= _DESCRIBED_GLYPHS else _DESCRIBED_LEVELS
    size = (
        {"xmlns": "http://www.w3.org/2000/svg", "width": width, "height": height}
        if is_file
        else {"style": f"--w:{width};--h:{height}"}
    )
    return tag(
        "svg.tree.dense" if layout.metrics.is_dense else "svg.tree",
        join(tag("style", Html(tree_stylesheet())), paper) if is_file else None,
        lines(groups),
        viewBox=f"{left:.0f} {layout.top:.0f} {width} {height}",
        role="group" if picture.action and not is_file else "img",
        aria_label=f"{picture.title}: {_description(picture.root, picture.marks, levels)}",
        **size,
    )


def _description(glyph: Glyph, marks: Marks, levels: int) -> str:
    """The tree as text, down to `levels` below `glyph`, with what its notes and colours say in brackets."""
    states = (_SPOKEN_MARKS.get(mark) for mark in marks.get(glyph.path, "").split())
    remarks = ", ".join(filter(None, (glyph.note, *states)))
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


def _group(part: _Part, mark: str) -> Html:
    shape = next((shape for name, shape in _BADGES.items() if name in mark.split()), None)
    badge = f'<g class="badge" transform="{part.badge_at}"><circle r="8"/><path d="{shape}"/></g>' if shape else ""
    return Html(f'<g class="glyph {part.kind} {mark}" {part.markup}{badge}</g>')


@lru_cache(maxsize=128)
def _parts(root: Glyph, action: Event | None) -> tuple[Layout, list[_Part]]:
    layout = lay_out(root)
    return layout, [_part(glyph, root, layout, action) for glyph in root]


def _part(glyph: Glyph, root: Glyph, layout: Layout, action: Event | None) -> _Part:
    metrics, x = layout.metrics, layout.x[glyph.path]
    width, height, side = metrics.width(glyph), metrics.height, note_side(glyph)
    label = metrics.label(glyph)
    corner = height / 2 if glyph.kind == "node" else 4
    box = {"x": f"{-width / 2:g}", "y": f"{-height / 2:g}", "width": f"{width:g}", "height": height, "rx": corner}
    if action:
        box |= {**action.attributes(), "data_value": glyph.path, "role": "button", "tabindex": -1}
        box["aria_label"] = _spoken(glyph)
    shown = join(
        tag("title", glyph.label) if "…" in label else None,
        _edge(layout.x[glyph.path[:-1]] - x, layout) if glyph is not root else None,
        tag("rect", **box),
        tag("text.label", svg_typeset(verbatim(label)), y="0.34em"),
        tag(
            f"text.note.{'before' if side < 0 else 'after'}",
            glyph.note,
            x=f"{side * (width / 2 + 9):g}",
            y="0.34em",
        )
        if metrics.note_width(glyph)
        else None,
    )
    y = (len(glyph.path) - len(root.path)) * metrics.level
    attributes = f'data-path="{glyph.path}" transform="translate({x:.1f} {y:g})"'
    badge_at = f"translate({side * (width / 2 - 3):g} {2 - height / 2:g})"
    if metrics.is_dense:
        badge_at = f"translate(0 {-height / 2 - 4:g}) scale(.7)"
    return _Part(glyph.path, glyph.kind, f"{attributes}>{shown}", badge_at)


def _edge(to_parent: float, layout: Layout) -> Html:
    """The line up to the parent, with the answer that takes it."""
    metrics = layout.metrics
    start, end = -metrics.height / 2, metrics.height / 2 - metrics.level
    edge = tag("path.edge", d=f"M0 {start:g}L{to_parent:.1f} {end:g}")
    if metrics.is_dense:
        return edge
    sign, side = ("−", -1) if to_parent > 0 else ("+", 1)
    return join(edge, tag("text.turn", sign, x=f"{to_parent / 2 + 9 * side:.1f}", y=f"{(start + end) / 2 - 2:g}"))


def _spoken(glyph: Glyph) -> str:
    way = ", ".join("left" if turn == "L" else "right" for turn in glyph.path) or "the root"
    kind = {"node": "Node", "box": "Subtree of"}.get(glyph.kind, "Leaf")
    return f"{kind} {glyph.label} at {way}" + (f": {glyph.note}" if glyph.note else "")
