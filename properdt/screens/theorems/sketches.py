"""The small pictures of the argument: for each line, a sketch of what happens, and a gauge of what it costs."""

from collections.abc import Callable, Sequence
from math import ceil, sqrt
from pathlib import Path as File
from typing import NamedTuple

from properdt.boolean.function import Function
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Path, Tree
from properdt.figures import words
from properdt.figures.areas.gauge import Reading, gauge_rows
from properdt.figures.bars import HALF
from properdt.figures.export.pictures import standalone
from properdt.figures.styles import AREA_STYLES
from properdt.figures.svg import Span, label, px, rect
from properdt.figures.trees.glyphs import top_levels
from properdt.figures.trees.layout import miniature
from properdt.figures.trees.markup import tree_group
from properdt.web.film import Picture
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.typesetting import spoken

_SKETCH, _GAUGE, _HEIGHT, _MARGIN = 200, 360, 96, 10
_TRACK, _ROW = Span(84, 184), 27
_LEVELS = 6
_MOST_DOTS = 400


class Part(NamedTuple):
    """A sketch or a gauge, with its text alternative."""

    width: int
    description: str
    shapes: Html


def inline(part: Part) -> Html:
    """Draw a part for a page."""
    box = f"0 0 {part.width} {_HEIGHT}"
    return tag("svg.areas.small", part.shapes, viewBox=box, role="img", aria_label=spoken(part.description))


def exported(title: str, parts: Sequence[Part]) -> Picture:
    """Put a line's sketch and gauge side by side, as one file."""

    def svg() -> str:
        placed = (tag("g", part.shapes, transform=f"translate({_SKETCH * at} 0)") for at, part in enumerate(parts))
        whole = Part(sum(part.width for part in parts), " ".join(part.description for part in parts), join(placed))
        return standalone(inline(whole), AREA_STYLES, File(__file__).with_name("style.css"))

    return Picture(title, svg)


def tree_sketch(
    tree: Tree, description: str, kind_at: Callable[[Path], str] = lambda path: "", cut_at: int | None = None
) -> Part:
    """Draw a tree's top levels with no labels. `kind_at` styles each place, and a line runs just under `cut_at`."""
    levels = min(max(tree.depth, 2), _LEVELS)
    if cut_at is not None and cut_at <= _LEVELS:
        levels = max(levels, min(cut_at, tree.depth + 1))
    level = (_HEIGHT - 2.6 * _MARGIN) / levels
    layout = miniature(top_levels(tree, levels), _SKETCH - 4 * _MARGIN, level, largest=12)
    root_x = (_SKETCH - layout.left - layout.right) / 2
    drawn = tree_group(layout, {path: kind_at(path) for path in layout.spots})
    shapes = [tag("g", drawn, transform=f"translate({px(root_x)} {_MARGIN})")]
    if cut_at is not None and cut_at <= levels:
        y = _MARGIN + level * cut_at + layout.metrics.height / 2 + 3
        shapes += [_rule("cut", 18, y), label("d", 4, y)]
    if tree.depth > levels:
        x, kind = (0, "hint") if root_x > _SKETCH / 2 else (_SKETCH, "hint.before")
        shapes.append(label(f"top {levels} levels", x, _MARGIN - 3, kind))
    return Part(_SKETCH, description, join(shapes))


def _rule(kind: str, left: float, y: float) -> Html:
    return tag(f"path.{kind}", d=f"M{left} {px(y)}H{_SKETCH - _MARGIN}")


def search_sketch(visited: int, total: int) -> Part:
    """Draw a dot for each restriction, and light the visited ones. If there are many, a dot stands for several."""
    each = ceil(total / _MOST_DOTS)
    count, lit = ceil(total / each), ceil(visited / each)
    height = _HEIGHT - 2 * _MARGIN - 14 * (each > 1)
    rows = ceil(sqrt(count * height / (_SKETCH - 2 * _MARGIN)))
    gap = min(height / rows, (_SKETCH - 2 * _MARGIN) / ceil(count / rows), 18)
    left = (_SKETCH - gap * (ceil(count / rows) - 1)) / 2

    def dots(kind: str, numbers: range) -> Html:
        moves = (f"M{left + gap * (at // rows):.1f} {_MARGIN + gap * (at % rows + 0.5):.1f}h0" for at in numbers)
        return tag(f"path.dots.{kind}", d="".join(moves), stroke_width=f"{0.72 * gap:.1f}")

    scale = label(f"a dot for every {each:,}", _SKETCH / 2, _HEIGHT - 10, "middle.hint") if each > 1 else None
    shapes = join(dots("lit", range(lit)), dots("", range(lit, count)), scale)
    return Part(_SKETCH, f"{visited:,} of {words.counted(total, 'restriction')} lit.", shapes)


def band_sketch(f: Function, tau: Number, chosen: int) -> Part:
    """Draw each influence as a column from 0 to 1/2, with the band within τ/2 of it. The `chosen` one stands out."""
    left, right = 24, _SKETCH - _MARGIN
    gap = (right - left) / f.n

    def y_of(value: Number) -> float:
        return _HEIGHT - _MARGIN - (_HEIGHT - 2 * _MARGIN) * float(min(max(value / HALF, 0), 1))

    def column(kind: str, variable: int, share: float, low: Number, high: Number) -> Html:
        x = left + gap * (variable + (1 - share) / 2)
        return rect(kind, Span(x, share * gap), Span(y_of(high), y_of(low) - y_of(high)))

    shapes = [_rule("floor", left, y_of(0))]
    for variable, influence in enumerate(f.influences()):
        shapes.append(column("interval", variable, 0.76, influence - tau / 2, influence + tau / 2))
        shapes.append(column("plain" if variable == chosen else "plain.other", variable, 0.4, 0, influence))
    if tau <= HALF:
        shapes += [_rule("threshold", left, y_of(tau)), label("τ", 8, y_of(tau))]
    return Part(_SKETCH, "Each variable's influence, with a band of τ/2 on both sides.", join(shapes))


def gauge_part(readings: Sequence[Reading], top: Number | int) -> Part:
    """Draw what a line costs, on an axis from 0 to `top`."""
    height = _ROW * len(readings)
    description = "; ".join(f"{each.name}: {words.number(each.value)}" for each in readings)
    return Part(_GAUGE, f"{description}.", gauge_rows(readings, _TRACK, Span((_HEIGHT - height) / 2, height), top))
