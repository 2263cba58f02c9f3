"""The picture of the cut: a line across T's boxes, which can be dragged."""

from properdt.boolean.measures import distance
from properdt.boolean.tree import nodes, walk
from properdt.figures import words
from properdt.figures.areas.boxes import Box
from properdt.figures.areas.picture import BoxedTree, Height, Size, area_picture, row_height
from properdt.figures.areas.strip import strip_of
from properdt.figures.svg import Span, label, layer, px, rect, translation_style
from properdt.figures.trees.standing import levels_of
from properdt.screens.settings import quantity
from properdt.screens.theorems.pictures.bars import Bar, bars
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.pictures.sheet import ACROSS, BOTTOM, illustration, inset
from properdt.screens.theorems.pictures.trees import compared_strips, error_strips
from properdt.theorems.results.cutting import Cutting, cut_allowance
from properdt.web.markup.controls import Scale, rail
from properdt.web.markup.html import Html, tag

_SIZE = Size(Span(14, 204), across=ACROSS, tallest_row=44)
# The height of the strip around the line that takes a drag. proof.css gives the slider's handle the same.
_GRIP = 24


def cut_picture(at: Cutting, moment: Moment) -> Illustration:
    """Draw T's boxes with the line at depth d, over what this line of the proof compares."""
    deep = [node for path, node in nodes(at.tree) if len(path) == at.depth]
    if moment.number == 1:
        caption = "Each node has a box, as wide as the chance of reaching it. C keeps what is above the line."
        caption += " Drag the line." if moment.is_live else ""
        under = error_strips(moment, at.tree, ("C", at.cut), at.f)
    elif moment.number == 2:
        moved, chance = moment.written(distance(moment.case.computed, at.cut), at.chance_of_going_deeper)
        caption = f"C can differ from T only under the grey boxes, which are {chance} wide in all."
        rows, said = [("C", at.cut), ("T", at.tree)], f"where they differ: dist = {moved}"
        under = compared_strips(strip_of(at.tree, at.f.names, ACROSS), rows, [(said, "error")], inset(BOTTOM, 24))
    else:
        caption = (
            f"Each grey box is 2^−d wide. Its number counts the leaves under it: two or more of T's {at.tree.size:,}."
            if deep
            else "No node is as deep as the line, so nothing is cut."
        )
        sums = [
            Bar(f"{words.counted(len(deep), 'grey box', 'grey boxes')} × 2^−d", {"bound": at.chance_of_going_deeper}),
            Bar("≤ size(T)/2 × 2^−d", {"bound": cut_allowance(at.tree.size, at.depth)}),
        ]
        under = bars(sums, moment.written, inset(BOTTOM, 24))
    boxed = _boxed(at, counts_leaves=moment.number == 3)
    row, rows_drawn = row_height(boxed, _SIZE), min(at.tree.depth, levels_of(at.tree.size))
    boxes = layer("boxes", [area_picture([boxed], Height("", 1), _SIZE)], "influences.unmeasured")
    return illustration(
        caption,
        boxes,
        _line(at, row, rows_drawn),
        under,
        handle=_handle(at, row, rows_drawn) if moment.is_live else None,
    )


def _boxed(at: Cutting, counts_leaves: bool) -> BoxedTree:
    boxes = {}
    for path, node in nodes(at.tree):
        name, is_on_the_line = words.short(node.name), len(path) == at.depth
        labels = (words.leaves(node.size), str(node.size)) if counts_leaves and is_on_the_line else (name,)
        boxes[path] = Box(0, labels, "deep" if is_on_the_line else "below" if len(path) > at.depth else "")
    return BoxedTree(at.tree, boxes, {path: "below" for path, _ in walk(at.tree) if len(path) > at.depth})


def _line(at: Cutting, row: float, rows_drawn: int) -> Html:
    """Draw the line over the nodes at depth d. Where those are too small to draw, only say that it is lower."""
    is_lower = at.depth > rows_drawn
    y = _SIZE.boxes.end + 4 if is_lower else _SIZE.boxes.start + at.depth * row
    parts = (
        None if is_lower else rect("cut-line", Span(ACROSS.start - 8, ACROSS.length + 12), Span(-1.5, 3)),
        rect("knob", Span(1, 62), Span(-_GRIP / 2, _GRIP), rx=_GRIP / 2),
        label(f"d = {at.depth}{'↓' if is_lower else ''}", 32, 0, "middle.strong"),
    )
    return tag("g", parts, style=translation_style(0, y), data_key="line")


def _handle(at: Cutting, row: float, rows_drawn: int) -> Html:
    """Lay an unseen, upright copy of the depth's slider over the line."""
    slider = rail(quantity("depth"), at.depth, Scale(tuple(range(rows_drawn + 1))))
    top, height = _SIZE.boxes.start - _GRIP / 2, rows_drawn * row + _GRIP
    return tag("foreignObject.handle", slider, x=0, y=px(top), width=ACROSS.end, height=px(height), data_key="handle")
