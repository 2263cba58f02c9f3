"""The area picture of one moment of Prune: the tree, over its boxes, over its inputs, over an inequality."""

import textwrap
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from math import ceil

from properdt.algorithms.prune import Dropped, Kept
from properdt.boolean.function import Function
from properdt.boolean.tree import Leaf, Node, Path, nodes
from properdt.boolean.tree_function import TreeFunction
from properdt.figures import words
from properdt.figures.areas.boxes import Box
from properdt.figures.areas.gauge import Reading, chain, chain_in_words
from properdt.figures.areas.picture import DEEPEST_WITH_ALL_ROWS, BoxedTree, Height, Size, area_picture
from properdt.figures.areas.sheet import Sheet
from properdt.figures.areas.strip import Strip, strip_of
from properdt.figures.svg import Span, label, layer
from properdt.screens.prune import text
from properdt.screens.prune.moment import Moment, same_at_any_tau, winning_turn
from properdt.screens.prune.remarks import remarks
from properdt.screens.prune.views import VIEWS
from properdt.web.markup.html import Html

_WIDE = Size(tree=Span(18, 184), boxes=Span(222, 160), across=Span(84, 768))
_NARROW = Size(tree=Span(18, 168), boxes=Span(204, 136), across=Span(52, 296))
# A tree that is deeper than this has more rows of boxes, and gives them some of its own height.
_SHALLOW, _GIVEN_TO_BOXES = 5, 36
# The heights of a row of the strip, of the funnel, of a line of words, and of all the words on a wide or narrow sheet.
_ROW, _FUNNEL, _LINE, _WORDS, _NARROW_WORDS = 19, 12, 18, 68, 184
_NARROW_LETTERS, _LONGEST_ROW_NAME = 56, 2
# Rows grow ever more slowly past this τ, so that a small one stays legible. They fill their room at τ = 1/2.
_KNEE = 0.03
_ROW_HEIGHTS = 32


def prune_sheet(moment: Moment) -> Sheet:
    """Draw a moment of Prune."""
    run, size = moment.steps.run, _size(moment)
    across, top = size.across, size.boxes.end + 4
    strip = strip_of(
        run.root.given, moment.f.names, across, moment.inputs_window, not isinstance(moment.f, TreeFunction)
    )
    has_funnel, under = strip.window != moment.window, top + 2 * _ROW + 2
    boxes = Span(size.boxes.start, size.boxes.length - _FUNNEL) if has_funnel else size.boxes
    boxed, readings = _boxed_tree(moment, moment.surprise), VIEWS[moment.view].chain(moment)
    y = under + 22
    said = _why_a_drop_is_cheap(moment, across, y) if moment.is_drop else _inequality(moment, readings, across, y)
    layers = [
        area_picture([boxed], Height("τ", run.tau), replace(size, boxes=boxes, share=_row_share(float(run.tau)))),
        strip.funnel(moment.window, boxes.end + 1, _FUNNEL + 2) if has_funnel else None,
        _strip(moment, strip, top),
        _corner(moment, across.end),
        layer("words", said),
    ]
    guide = [*_guide(moment, strip), chain_in_words(readings)]
    height = under + (_NARROW_WORDS if moment.is_narrow else _WORDS)
    return Sheet(text.picture_title(moment), layers, height, remarks=guide, across=across, is_narrow=moment.is_narrow)


def _row_share(tau: float) -> float:
    """Give the share of their room that the rows take. It grows in small steps, so neighbouring τ share their boxes."""
    return ceil(_ROW_HEIGHTS * min(tau / (tau + _KNEE) * (1 + 2 * _KNEE), 1)) / _ROW_HEIGHTS


def _size(moment: Moment) -> Size:
    size = _NARROW if moment.is_narrow else _WIDE
    if moment.steps.run.root.given.depth <= _SHALLOW or size.tree is None:
        return size
    tree = Span(size.tree.start, size.tree.length - _GIVEN_TO_BOXES)
    return replace(size, tree=tree, boxes=Span(size.boxes.start - _GIVEN_TO_BOXES, size.boxes.length + _GIVEN_TO_BOXES))


@same_at_any_tau
def _guide(moment: Moment, strip: Strip) -> list[str]:
    return list(text.guide(moment, strip))


@same_at_any_tau
def _boxed_tree(moment: Moment, surprise: Path | None) -> BoxedTree:
    tree, window = moment.steps.run.root.given, moment.window
    lifted = moment.winners if VIEWS[moment.view].lifts_winners else set()
    return BoxedTree(
        tree,
        {path: _box(moment, path, node) for path, node in nodes(tree) if path[: len(window)] == window[: len(path)]},
        {path: _mark(moment, path, lifted) for path in moment.steps.calls if path.startswith(window)},
        window=window,
        levels=moment.levels,
        lifted=lifted,
        shaded=moment.current,
        overlay=partial(remarks, moment, surprise),
    )


def _box(moment: Moment, path: Path, node: Node) -> Box:
    call, is_judged = moment.steps.calls[path][1], moment.is_judged(path)
    fill = float(call.influence) if isinstance(call, Dropped) and is_judged else 0.0
    kinds = ["current"] if path == moment.current else []
    if isinstance(call, Kept) and is_judged and not moment.steps.is_gone(path, moment.done):
        kinds.append("stays")
    return Box(fill, text.box_labels(moment, path, words.short(node.name)), " ".join(kinds))


def _mark(moment: Moment, path: Path, lifted: set[Path]) -> str:
    """Give a node's state. The line up from one that has risen is that of the node whose place it took."""
    states = moment.steps.mark(path, moment.done, moment.step).split()
    place = path
    while place in lifted:
        place = place[:-1]
    is_unasked = place and place[:-1] in moment.steps.picks and moment.is_judged(place[:-1])
    own = [state for state in states if state not in ("waiting", "unasked")]
    return " ".join([*own, "unasked"] if is_unasked else own)


def _corner(moment: Moment, right: float) -> Html | None:
    """Say what is unusual about the tree."""
    if len(moment.window) > DEEPEST_WITH_ALL_ROWS:
        return label(f"from depth {len(moment.window)} down", right, 8, "before.soft", "corner")
    if moment.window:
        return label(f"tree enlarged {1 << len(moment.window):,} times", right, 8, "before.soft", "corner")
    if moment.is_last and VIEWS[moment.view].lifts_winners and moment.steps.drops:
        return label("dotted: T before", right, 8, "before.hint", "corner")
    return None


def _inequality(moment: Moment, readings: list[Reading], across: Span, y: float) -> Iterator[Html]:
    """Write the lemma's chain as it stands, and what a box is."""
    middle = (across.end + (0 if moment.is_narrow else across.start)) / 2
    line = _LINE + 4 if moment.is_narrow else 0
    yield chain(readings, middle, y - 2, line)
    if moment.steps.run.root.given.size > 1:
        legend = textwrap.wrap(" ".join(text.BOX_LEGEND), _NARROW_LETTERS) if moment.is_narrow else text.BOX_LEGEND
        top = y + line * (len(readings) - 1) + 19
        yield from (label(said, middle, top + row * _LINE, "middle.hint") for row, said in enumerate(legend))


def _why_a_drop_is_cheap(moment: Moment, across: Span, y: float) -> Iterator[Html]:
    """Write the three links from a drop's cost to its fill, each over its reason: side by side, or down a phone."""
    links = text.drop_links(moment)
    pitch = (across.end + 20) / len(links)
    for index, (claim, kind, reason) in enumerate(links):
        x, top = (across.end / 2, y + index * (3 * _LINE + 5)) if moment.is_narrow else ((index + 0.5) * pitch, y)
        if index and not moment.is_narrow:
            yield label("≤", x - pitch / 2, top - 2, "middle.link")
        yield label(f"≤ {claim}" if index and moment.is_narrow else claim, x, top - 2, f"middle.strong.link.{kind}")
        yield from (label(said, x, top + row * _LINE, "middle.hint.reason") for row, said in enumerate(reason, 1))


@same_at_any_tau
def _strip(moment: Moment, strip: Strip, top: float) -> Html:
    return layer("strip", [*_rows(moment, strip, top), _links(strip, top)])


def _rows(moment: Moment, strip: Strip, top: float) -> Iterator[Html]:
    """Draw f over the wrong inputs. A drop shows where its variable matters, and a choice each side's mistakes."""
    second, inputs = top + _ROW + 2, moment.inputs
    if moment.step.kind == "pick":
        call = moment.dropped
        for y, title, turn, side in ((top, "left", "L", call.low), (second, "right", "R", call.high)):
            kind = "beaten" if not moment.is_asked and turn != winning_turn(call) else ""
            yield strip.marks(title, inputs.tried(side.tree), y, _ROW, kind, inputs.among)
        return
    if moment.is_drop:
        gaps = inputs.gaps(moment.dropped.given.variable)
        name = words.short(moment.dropped.given.name)
        title = "matters" if moment.is_narrow or len(name) > _LONGEST_ROW_NAME else f"{name} matters"
        yield strip.marks(title, gaps, top, _ROW, "paired", inputs.among)
    else:
        yield _values(moment, strip, top)
        yield strip.veil(inputs.among, top, _ROW)
    yield strip.marks("error" if moment.is_real else "wrong", moment.wrong, second, _ROW)


def _values(moment: Moment, strip: Strip, top: float) -> Html:
    if isinstance(moment.f, TreeFunction):
        # The constant −1 is wrong on the share of a column where f is +1.
        return strip.values("f", 2 * moment.inputs.wrong(Leaf(-1)) - 1, top, _ROW)
    return _table_values(moment.f, strip, top)


@lru_cache(maxsize=8)
def _table_values(f: Function, strip: Strip, top: float) -> Html:
    return strip.values(words.symbol(f), f.values, top, _ROW)


@lru_cache(maxsize=8)
def _links(strip: Strip, top: float) -> Html:
    return strip.links(top, 2 * _ROW + 2)
