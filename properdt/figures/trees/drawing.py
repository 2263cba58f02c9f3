"""A tree as a picture of its own, for pages, notebooks and exports."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from properdt.boolean.function import Function
from properdt.boolean.measures import distance
from properdt.boolean.tree import Path, Tree
from properdt.figures import words
from properdt.figures.trees.glyphs import UNFOLDED_LEAVES, Glyph, Marks, glyphs, unfolded
from properdt.figures.trees.layout import Layout, lay_out, miniature
from properdt.figures.trees.markup import tree_markup
from properdt.web.markup.events import Event
from properdt.web.markup.html import Content, Html, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.web.markup.typesetting import spoken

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
    while a tree of up to that depth grows below it. `link` is the `tree` of `node_link`.
    `overlay` draws over the glyphs.
    """

    root: Glyph
    title: str
    marks: Marks = field(default_factory=dict)
    action: Event | None = None
    levels: int | None = None
    link: str = ""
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


def canvas(picture: Drawing, is_narrow: bool = False) -> Html:
    """The picture, fitted to the room that it is given. A large one can be zoomed, and then panned."""
    layout = lay_out(picture.root, picture.levels, is_narrow)
    svg = tag(
        f"svg.tree.{layout.metrics.kind}",
        tree_markup(layout, picture.marks, picture.action, picture.link),
        picture.overlay(layout) if picture.overlay else None,
        viewBox=f"{layout.left:.0f} {layout.top:.0f} {layout.width:.0f} {layout.height:.0f}",
        role="group" if picture.action else "img",
        aria_label=description(picture),
        style=f"--w:{layout.width:.0f};--h:{layout.height:.0f}",
    )
    is_large = layout.metrics.is_dense or layout.width > _LARGE_WIDTH or layout.height > _LARGE_HEIGHT
    zoom = tag("details.zoom", tag("summary", "Zoom")) if is_large else None
    view = tag("div.view", svg, data_pans=True, data_key="view")
    return tag("div.canvas", zoom, view, style=f"--h:{layout.height:.0f}")


def thumbnail(tree: Tree) -> Html:
    """Draw a tree's shape and the colours of its leaves, very small."""
    width, height = 84, 60
    layout = miniature(glyphs(tree), width - 2, (height - 12) / max(tree.depth, 1), largest=7)
    box = f"{(layout.left + layout.right - width) / 2:.1f} -6 {width} {height}"
    return tag("svg.tree.tiny.thumbnail", tree_markup(layout, {}), viewBox=box, aria_hidden="true")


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
