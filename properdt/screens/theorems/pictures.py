"""The small pictures of the argument: for each line, a sketch of what happens, and a gauge of what it costs."""

from collections.abc import Callable, Iterator, Sequence
from math import ceil, sqrt
from pathlib import Path as File
from typing import NamedTuple

from properdt.boolean.function import Function
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Leaf, Path, Tree
from properdt.figures import words
from properdt.figures.bars import HALF
from properdt.figures.export.pictures import standalone
from properdt.web.film import Picture
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.typesetting import spoken, svg_typeset

_SKETCH, _GAUGE, _HEIGHT, _MARGIN = 200, 360, 96, 10
_TRACK_START, _TRACK, _ROW = 84, 184, 27
_LEVELS = 6
_MOST_DOTS = 400


class Part(NamedTuple):
    """A sketch or a gauge, with its text alternative."""

    width: int
    description: str
    shapes: Html


class Length(NamedTuple):
    """One bar of a gauge. `span` is an interval that is drawn behind it."""

    name: str
    value: Number | int
    kind: str = "plain"
    span: tuple[Number, Number] | None = None


def inline(part: Part) -> Html:
    """Draw a part for a page."""
    box = f"0 0 {part.width} {_HEIGHT}"
    return tag("svg.small", part.shapes, viewBox=box, role="img", aria_label=spoken(part.description))


def exported(title: str, parts: Sequence[Part]) -> Picture:
    """Put a line's sketch and gauge side by side, as one file."""

    def svg() -> str:
        placed = (tag("g", part.shapes, transform=f"translate({_SKETCH * at} 0)") for at, part in enumerate(parts))
        whole = Part(sum(part.width for part in parts), " ".join(part.description for part in parts), join(placed))
        return standalone(inline(whole), File(__file__).with_name("style.css"))

    return Picture(title, svg)


def _shape(selector: str, *content: Content, **places: float) -> Html:
    return tag(selector, *content, **{name: f"{float(value):.1f}" for name, value in places.items()})


def _label(text: str, x: float, y: float, kind: str = "") -> Html:
    return _shape(f"text.{kind}", svg_typeset(text), x=x, y=y)


def tree_sketch(
    tree: Tree, description: str, kind_at: Callable[[Path], str] = lambda path: "", cut_at: int | None = None
) -> Part:
    """Draw a tree's top levels with no labels. `kind_at` styles each place, and a line runs just under `cut_at`."""
    levels = min(max(tree.depth, 2), _LEVELS)
    if cut_at is not None and cut_at <= _LEVELS:
        levels = max(levels, min(cut_at, tree.depth + 1))
    step = (_HEIGHT - 2.6 * _MARGIN) / levels
    places = dict(_places(tree, "", levels))
    ends = [path for path in places if path + "L" not in places]
    gap = min((_SKETCH - 4 * _MARGIN) / len(ends), 36)
    xs = {path: _SKETCH / 2 + gap * (at - (len(ends) - 1) / 2) for at, path in enumerate(ends)}
    edges, marks, radius = [], [], max(min(6, gap / 2.4, step / 2.8), 1.5)
    for path, subtree in reversed(places.items()):
        children = () if path in ends else (path + "L", path + "R")
        x = xs.setdefault(path, sum(xs[child] for child in children) / 2)
        y, kind = _MARGIN + step * len(path), kind_at(path)
        edges += [_shape(f"line.twig.{kind_at(each)}", x1=x, y1=y, x2=xs[each], y2=y + step) for each in children]
        if isinstance(subtree, Leaf):
            marks.append(_leaf(subtree, x, y, radius, kind))
        else:
            marks.append(_shape(f"circle.fork.{kind}", cx=x, cy=y, r=radius))
    rule = None
    if cut_at is not None and cut_at <= levels:
        y = _MARGIN + step * cut_at + radius + 3
        rule = join(_shape("line.cut", x1=18, y1=y, x2=_SKETCH - _MARGIN, y2=y), _label("d", 4, y + 4))
    part = None
    if tree.depth > levels:
        x, kind = (0, "aside") if xs[""] > _SKETCH / 2 else (_SKETCH, "aside.before")
        part = _label(f"top {levels} levels", x, _MARGIN + 2, kind)
    return Part(_SKETCH, description, join(edges, marks, rule, part))


def _places(tree: Tree, path: Path, levels: int) -> Iterator[tuple[Path, Tree]]:
    yield path, tree
    if not isinstance(tree, Leaf) and len(path) < levels:
        yield from _places(tree.low, path + "L", levels)
        yield from _places(tree.high, path + "R", levels)


def _leaf(leaf: Leaf, x: float, y: float, radius: float, kind: str) -> Html:
    """Draw a leaf in its colour, with its sign if there is room."""
    box = {"x": x - radius, "y": y - radius, "width": 2 * radius, "height": 2 * radius, "rx": 2}
    sign = f"M{x - 3:.1f} {y:.1f}h6" + ("m-3 -3v6" if leaf.value > 0 else "")
    shapes = _shape("rect", **box), tag("path", d=sign) if radius > 4 else None
    return tag(f"g.{'plus' if leaf.value > 0 else 'minus'}.{kind}", shapes)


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

    scale = _label(f"a dot for every {each:,}", _SKETCH / 2, _HEIGHT - 5, "centred") if each > 1 else None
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
        return _shape(f"rect.{kind}", x=x, y=y_of(high), width=share * gap, height=y_of(low) - y_of(high))

    shapes = [_shape("line.floor", x1=left, y1=y_of(0), x2=right, y2=y_of(0))]
    for variable, influence in enumerate(f.influences()):
        shapes.append(column("span", variable, 0.76, influence - tau / 2, influence + tau / 2))
        shapes.append(column("plain" if variable == chosen else "plain.other", variable, 0.4, 0, influence))
    if tau <= HALF:
        shapes += [
            _shape("line.threshold", x1=left, y1=y_of(tau), x2=right, y2=y_of(tau)),
            _label("τ", 8, y_of(tau) + 4),
        ]
    return Part(_SKETCH, "Each variable's influence, with a band of τ/2 on both sides.", join(shapes))


def gauge(lengths: Sequence[Length], top: Number | int) -> Part:
    """Draw bars on one axis from 0 to `top`. One that goes beyond it ends in a point."""

    def x_of(value: Number | int) -> float:
        return _TRACK_START + _TRACK * float(min(max(value / top, 0), 1))

    shapes = []
    for row, (name, value, kind, span) in enumerate(lengths):
        y = _HEIGHT / 2 + _ROW * (row - (len(lengths) - 1) / 2)
        shapes += [
            _label(name, _TRACK_START - 8, y + 5, "before"),
            _shape("rect.room", x=_TRACK_START, y=y - 7, width=_TRACK, height=14),
        ]
        if span:
            shapes.append(
                _shape("rect.span", x=x_of(span[0]), y=y - 12, width=x_of(span[1]) - x_of(span[0]), height=24)
            )
        shapes.append(_shape(f"rect.fill.{kind}", x=_TRACK_START, y=y - 7, width=x_of(value) - _TRACK_START, height=14))
        if value > top:
            shapes.append(tag(f"path.{kind}", d=f"M{x_of(top):.1f} {y - 7:.1f}l8 7l-8 7z"))
        shapes.append(_label(words.number(value), x_of(top) + 12, y + 5))
    description = "; ".join(f"{each.name}: {words.number(each.value)}" for each in lengths)
    return Part(_GAUGE, f"{description}.", join(shapes))
