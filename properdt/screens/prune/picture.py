"""The area picture of one moment of Prune: the tree, over its boxes, over its inputs, over the gauge."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial

from properdt.algorithms.prune import AtLeaf, Dropped
from properdt.boolean.function import BooleanFunction, Function
from properdt.boolean.tree import Node, Path, nodes
from properdt.figures import words
from properdt.figures.areas.boxes import Box
from properdt.figures.areas.gauge import chain_in_words, gauge
from properdt.figures.areas.picture import BoxedTree, Height, Size, area_picture
from properdt.figures.areas.sheet import Sheet
from properdt.figures.areas.strip import Strip, strip_of
from properdt.figures.svg import LETTER, Span, label, layer
from properdt.figures.trees.layout import Layout
from properdt.screens.prune import text
from properdt.screens.prune.moment import Moment, same_at_any_tau, winning_turn
from properdt.screens.prune.views import VIEWS
from properdt.web.markup.html import Html, join

SIZE = Size(tree=Span(16, 126), boxes=Span(160, 112))
# The heights of a row of the strip, of the funnel, of the strip with its captions, and of the gauge.
_ROW, _FUNNEL, _INPUTS, _GAUGE = 16, 16, 98, 48
# Rows grow ever more slowly past this τ, so that a small one stays legible. They fill their room at τ = 1/2.
_KNEE = 0.1


def prune_sheet(moment: Moment, size: Size = SIZE) -> Sheet:
    """Draw a moment of Prune."""
    run, across, top = moment.steps.run, size.across, size.boxes.end + 6
    strip = strip_of(run.root.given, moment.f.names, across, moment.inputs_window)
    readings, has_funnel = VIEWS[moment.view].chain(moment), strip.window != moment.window
    boxes = Span(size.boxes.start, size.boxes.length - _FUNNEL) if has_funnel else size.boxes
    share = min(float(run.tau) / (float(run.tau) + _KNEE) * (1 + 2 * _KNEE), 1)
    layers = [
        area_picture([_boxed_tree(moment)], Height("τ", run.tau), replace(size, boxes=boxes, share=share)),
        strip.funnel(moment.window, boxes.end + 3, _FUNNEL + 2) if has_funnel else None,
        _strip_with_captions(moment, strip, top),
        gauge(readings, across, Span(top + _INPUTS, _GAUGE)),
    ]
    remarks = [*_guide(moment, strip), chain_in_words(readings)]
    return Sheet(text.picture_title(moment), layers, top + _INPUTS + _GAUGE + 2, remarks=remarks, across=across)


@same_at_any_tau
def _strip_with_captions(moment: Moment, strip: Strip, top: float) -> Html:
    return join(
        layer("strip", _inputs(moment, strip, top)), layer("captions", _captions(moment, strip.across, top + 54))
    )


@same_at_any_tau
def _guide(moment: Moment, strip: Strip) -> list[str]:
    return list(text.guide(moment, strip))


@same_at_any_tau
def _boxed_tree(moment: Moment) -> BoxedTree:
    tree, window = moment.steps.run.root.given, moment.window
    lifted = moment.winners if VIEWS[moment.view].lifts_winners else set()
    return BoxedTree(
        tree,
        {path: _box(moment, path, node) for path, node in nodes(tree) if path[: len(window)] == window[: len(path)]},
        {path: _mark(moment, path, lifted) for path in moment.steps.calls if path.startswith(window)},
        window=window,
        lifted=lifted,
        shaded=moment.step.path or None,
        overlay=partial(_replacements if moment.is_last else _side_errors, moment),
    )


def _box(moment: Moment, path: Path, node: Node) -> Box:
    call = moment.steps.calls[path][1]
    fill = float(call.influence) if isinstance(call, Dropped) and moment.is_judged(path) else 0.0
    is_current = path == moment.step.path and not moment.is_last
    return Box(fill, text.box_labels(moment, path, words.short(node.name)), "current" if is_current else "")


def _mark(moment: Moment, path: Path, lifted: set[Path]) -> str:
    """Give a node's state. The line up from one that has risen is that of the node whose place it took."""
    states = moment.steps.mark(path, moment.done, moment.step).split()
    place = path
    while place in lifted:
        place = place[:-1]
    is_unasked = place and place[:-1] in moment.steps.picks and moment.is_judged(place[:-1])
    own = [state for state in states if state not in ("waiting", "unasked")]
    return " ".join([*own, "unasked"] if is_unasked else own)


def _replacements(moment: Moment, layout: Layout) -> Iterator[Html]:
    """Say beside a node that has risen to the top two levels whose place it took."""
    for path, spot in layout.spots.items():
        if spot.depth <= 1 and spot.depth < len(path) and (remark := text.replaced(moment, path)):
            yield label(remark, spot.x + spot.width / 2 + 8, spot.y - 6, "remark", f"beside {path}")


def _side_errors(moment: Moment, layout: Layout) -> list[Html]:
    """Write each side's error by the lines of a node that chooses, unless one would cover another node."""
    path, call = moment.step.path, moment.step.call
    if moment.step.kind != "pick" or moment.is_asked or not isinstance(call, Dropped):
        return []
    node, spots = layout.spots[path], layout.spots.values()
    low, high = (spot for spot in spots if spot.parent and spot.parent.glyph == node.glyph)
    left, right = (
        f"error {words.number(side.distance)}{' ✓' if side is call.winner else ''}" for side in (call.low, call.high)
    )
    for other in (spot for spot in spots if spot.depth == node.depth and spot != node):
        side, said = (low, left) if other.x < node.x else (high, right)
        if abs(other.x - side.x) - other.width / 2 < LETTER * (len(said) + 1):
            return []
    y = (node.y + low.y) / 2 - 6
    return [
        label(left, low.x - 8, y, "remark.strong.before", f"L of {path}"),
        label(right, high.x + 8, y, "remark.strong", f"R of {path}"),
    ]


def _captions(moment: Moment, across: Span, y: float) -> Iterator[Html]:
    """Say in the corner what is unusual about the tree, and under the inputs what the step shows."""
    view, corner = VIEWS[moment.view], across.end + 26
    if moment.window:
        yield label(f"tree enlarged {1 << len(moment.window):,} times", corner, 8, "before.soft", "corner")
    elif moment.is_last and view.lifts_winners and moment.steps.drops:
        yield label("dotted: T before", corner, 8, "before.hint", "corner")
    if not moment.is_last:
        yield label(text.caption(moment), across.middle, y + 20, "middle.hint", "caption")
    elif moment.steps.run.root.given.size > 1:
        yield label(view.legend, across.middle, y, "middle.hint", "legend")


def _inputs(moment: Moment, strip: Strip, top: float) -> Iterator[Html]:
    """Draw the wrong inputs and f, and under them the two sides' mistakes, or the pairs that a variable separates."""
    call, values = moment.step.call, Span(top + _ROW + 2, _ROW + 2)
    below = values.end + 2
    row_of_f, links = _same_at_every_step(moment.f, strip, top, values)
    yield strip.marks("error" if moment.is_real else "wrong", moment.wrong, top, _ROW)
    yield row_of_f
    yield strip.veil(moment.among, *values)
    if moment.step.kind == "pick" and isinstance(call, Dropped):
        for row, (title, turn, side) in enumerate((("left side", "L", call.low), ("right side", "R", call.high))):
            kind = "beaten" if not moment.is_asked and turn != winning_turn(call) else ""
            yield strip.marks(title, moment.tried(side.tree), below + row * (_ROW + 1), _ROW, kind, moment.among)
    elif not (moment.is_last or isinstance(call, AtLeaf)):
        if strip.has_cells and isinstance(moment.f, BooleanFunction):
            yield strip.arcs(moment.pairs(call.given.variable), below - 1, 26)
        else:
            yield strip.marks("changes", moment.gaps(call.given.variable), below, _ROW, "paired", moment.among)
    yield links


@lru_cache(maxsize=8)
def _same_at_every_step(f: Function, strip: Strip, top: float, values: Span) -> tuple[Html, Html]:
    """Draw the row of f's values, and the places to point at."""
    return strip.values(words.symbol(f), f.values, *values), strip.links(top, values.end - top)
