"""A whole tree as an SVG file, with its names in full. A very wide one goes on in numbered parts."""

from collections.abc import Callable
from dataclasses import replace
from math import sqrt

from properdt.figures.export.pictures import standalone
from properdt.figures.export.tree_files import dot_file, tikz_file, tree_text
from properdt.figures.trees.drawing import Drawing, description, fully_unfolded
from properdt.figures.trees.glyphs import Glyph, in_parts
from properdt.figures.trees.layout import ROOMY, Layout, laid_out
from properdt.figures.trees.markup import tree_markup
from properdt.web.film import Picture, SourceFile
from properdt.web.markup.html import Html, lines, tag

# A file may be shown in a wider font than the app's.
_METRICS = replace(ROOMY, letter=11, shortens=False)
_PART_WIDTH = 6000
_CAPTION = 36


def tree_picture(tree: Drawing) -> Picture:
    """Offer a tree to Share, as an image and as DOT, TikZ and text."""
    return deferred_tree_picture(tree.title, lambda: tree)


def deferred_tree_picture(title: str, draw: Callable[[], Drawing]) -> Picture:
    """Offer a tree that is drawn only if somebody wants it."""
    sources = (
        SourceFile("DOT", "dot", lambda: dot_file(draw())),
        SourceFile("TikZ", "tex", lambda: tikz_file(draw())),
        SourceFile("Text", "txt", lambda: tree_text(draw()) + "\n"),
    )
    return Picture(title, lambda: svg_file(draw()), sources)


def svg_file(picture: Drawing) -> str:
    """Write the file, on white."""
    picture = fully_unfolded(picture)
    roots = in_parts(picture.root, _bulk, _PART_WIDTH)
    layouts = [laid_out(root, _METRICS) for root in roots]
    corners, width, height = _shelved(layouts)
    groups = (
        _part(picture, layout, corner, number)
        for number, (layout, corner) in enumerate(zip(layouts, corners, strict=True))
    )
    box = f"0 0 {width:.0f} {height:.0f}"
    return standalone(tag("svg.tree", lines(groups), viewBox=box, role="img", aria_label=description(picture)))


def _bulk(root: Glyph) -> float:
    """Bound the subtree's width."""
    return sum(_METRICS.width(glyph) + _METRICS.note_width(glyph) for glyph in root)


def _shelved(layouts: list[Layout]) -> tuple[list[tuple[float, float]], float, float]:
    """Set the parts in rows, on a sheet that is about square. Give their top left corners, and the sheet's size."""
    room = sqrt(2 * sum(layout.width * layout.height for layout in layouts))
    corners: list[tuple[float, float]] = []
    x = y = width = height = 0.0
    for layout in layouts:
        if x and x + layout.width > room:
            x, y = 0, height + 2 * _CAPTION
        corners.append((x, y))
        width, height = max(width, x + layout.width), max(height, y + layout.height)
        x += layout.width + _CAPTION
    return corners, width, height


def _part(picture: Drawing, layout: Layout, corner: tuple[float, float], number: int) -> Html:
    caption = tag("text.label", f"part {number}", x=-64, y="0.34em") if number else None
    place = f"translate({corner[0] - layout.left:.0f} {corner[1] - layout.top:.0f})"
    return tag("g", caption, tree_markup(layout, picture.marks), transform=place)
