"""The area picture of one moment of Prune: the tree, over its boxes, over its inputs, over the gauge."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from properdt.algorithms.prune import AtLeaf, Dropped
from properdt.boolean.function import BooleanFunction
from properdt.boolean.tree import Path
from properdt.figures import words
from properdt.figures.areas.boxes import Box, box_rows
from properdt.figures.areas.gauge import gauge
from properdt.figures.areas.sheet import LEFT, MARGIN, WIDTH, Sheet, across, label, layer, px, span
from properdt.figures.areas.strip import Strip, strip_of
from properdt.figures.areas.tree import Placed, TreeLayout
from properdt.screens.prune import text
from properdt.screens.prune.moment import Moment, winning_turn
from properdt.screens.prune.views import VIEWS, View
from properdt.web.markup.html import Html, tag

# The heights at which the layers begin, and those of the strip's rows.
_ROOT, _LEAVES, _BOXES, _WRONG, _VALUES, _BELOW, _GAUGE, _BOTTOM = 16, 142, 160, 278, 296, 316, 376, 426
_ROW = _FUNNEL = 16
_LONGEST_REMARK = 11


def prune_sheet(moment: Moment) -> Sheet:
    """Draw a moment of Prune."""
    run, window, view = moment.steps.run, moment.window, VIEWS[moment.view]
    canopy = TreeLayout(run.root.given, _ROOT, _LEAVES, window)
    strip = strip_of(run.root.given, moment.f.names, moment.inputs_window)
    readings = view.chain(moment)
    is_wider = strip.window != window
    floor = _WRONG - _FUNNEL if is_wider else _WRONG
    layers = [
        _beam(moment, canopy, floor - 3),
        canopy.drawn(list(_nodes(moment, canopy, rises=view.lifts_winners))),
        box_rows(list(_boxes(moment)), run.tau, "τ", _BOXES, floor - _BOXES - 6, window),
        strip.funnel(window, floor - 3, _FUNNEL + 2) if is_wider else None,
        layer("strip", _inputs(moment, strip)),
        layer("captions", _captions(moment, window, view)),
        gauge(readings, _GAUGE),
    ]
    chain = " ≤ ".join(f"{reading.name} ({words.number(reading.total)})" for reading in readings)
    return Sheet(_title(moment), layers, (), 0, _BOTTOM, [*text.guide(moment, strip), chain])


def _captions(moment: Moment, window: Path, view: View) -> Iterator[Html]:
    """Say in the corner what is unusual about the tree, and under the inputs what the step shows."""
    if window:
        yield label(f"tree enlarged {1 << len(window):,} times", MARGIN - 4, 8, "before.soft", "corner")
    elif moment.is_last and view.lifts_winners and moment.steps.drops:
        yield label("dotted: T before", MARGIN - 4, 8, "before.hint", "corner")
    if not moment.is_last:
        yield label(text.caption(moment), LEFT + WIDTH / 2, _BELOW + 36, "middle.hint", "caption")
    elif moment.steps.run.root.given.size > 1:
        yield label(view.legend, LEFT + WIDTH / 2, _BELOW + 16, "middle.hint", "legend")


def _title(moment: Moment) -> str:
    run, dropped = moment.steps.run, len(moment.steps.drops_by(moment.done))
    result = f" The pruned tree is {words.code(run.tree)}." if moment.is_last and run.tree.size <= 16 else ""
    nodes = words.counted(run.root.given.size - 1, "node")
    return f"The tree T over a box for each of its {nodes}, of which Prune has dropped {dropped:,}.{result}"


def _beam(moment: Moment, canopy: TreeLayout, bottom: float) -> Html | None:
    """Shade the way from the step's node down through its box, towards the inputs that reach it."""
    if not moment.step.path:
        return None
    (left, width), top = across(span(moment.step.path), canopy.window), canopy.at(moment.step.path)[1]
    return tag("rect.beam", x=px(left), width=px(width), y=px(top), height=px(bottom - top), data_key="beam")


def _nodes(moment: Moment, canopy: TreeLayout, rises: bool) -> Iterator[Placed]:
    """Place the nodes in view. One that has left the tree stays where it began, unseen, so that it can fade."""
    steps, step = moment.steps, moment.step
    places = dict(moment.standing()) if rises else {}
    for path, (_, call) in steps.calls.items():
        place = places.get(path, path)
        if not canopy.shows(place):
            continue
        marks = set(steps.mark(path, moment.done, step).split())
        states: list[str] = [state for state in ("kept", "dropped", "trail", "current") if state in marks]
        if rises and path not in places:
            states.append("gone")
        elif "gone" in marks:
            states.append("loses")
        top = next(iter(_risen_from(moment, path)), path) if rises else path
        if top and top[:-1] in steps.picks and moment.is_judged(top[:-1]):
            states.append("unasked")
        is_pruned = rises and "kept" in marks and (moment.is_last or "trail" not in marks)
        yield _remarked(moment, Placed(path, place, call.tree if is_pruned else call.given, " ".join(states)))


def _risen_from(moment: Moment, path: Path) -> list[Path]:
    """List the dropped nodes whose place the one at `path` has taken, from the top down."""
    picks, replaced = moment.steps.picks, list[Path]()
    while path and path[:-1] in picks and picks[path[:-1]][0] < moment.number:
        path = path[:-1]
        replaced.insert(0, path)
    return replaced


def _remarked(moment: Moment, node: Placed) -> Placed:
    """Write each side's error beside a node that chooses, and beside one that has risen, whose place it took."""
    call = moment.step.call
    if moment.step.kind == "pick" and isinstance(call, Dropped):
        if node.path != moment.step.path or moment.is_asked:
            return node
        left, right = (
            f"error {words.number(side.distance)}{' ✓' if side is call.winner else ''}"
            for side in (call.low, call.high)
        )
        return replace(node, sides=(left, right))
    if node.place == node.path or len(node.place) > 1 or not moment.is_last:
        return node
    givens = (moment.steps.calls[path][1] for path in _risen_from(moment, node.path))
    names = [words.short(each.given.name) for each in givens if isinstance(each, Dropped)]
    named = words.listed(names)
    shown = named if len(named) <= _LONGEST_REMARK else words.counted(len(names), "node")
    return replace(node, remark=f"replaces {shown}") if names else node


def _boxes(moment: Moment) -> Iterator[Box]:
    for path, (_, call) in moment.steps.calls.items():
        if isinstance(call, AtLeaf):
            continue
        name, kind = words.short(call.given.name), "current" if path == moment.step.path and not moment.is_last else ""
        fill, labels = 0.0, [name]
        if moment.is_judged(path) and isinstance(call, Dropped):
            fill, shown = float(call.influence), words.number(call.influence)
            width = words.number(Fraction(1, 1 << len(path)))
            area = f"{width} × {shown}"
            labels = [
                f"{name} dropped: width {width} × influence {shown}",
                f"{name} dropped: {area}",
                f"{name}: {area}",
                name,
            ]
        elif moment.is_judged(path):
            is_lost = "gone" in moment.steps.mark(path, moment.done, moment.step)
            labels = [name] if is_lost else [f"{name} kept", name]
        yield Box(path, span(path), fill, labels, kind, call.given.variable)


def _inputs(moment: Moment, strip: Strip) -> Iterator[Html]:
    """Draw the wrong inputs and f, and under them the two sides' mistakes, or the pairs that a variable separates."""
    call = moment.step.call
    yield strip.marks("error" if moment.is_real else "wrong", moment.wrong, _WRONG, _ROW)
    yield strip.values(words.symbol(moment.f), moment.f.values, _VALUES, _ROW + 2)
    yield strip.veil(moment.among, _VALUES, _ROW + 2)
    if moment.step.kind == "pick" and isinstance(call, Dropped):
        for row, (title, turn, side) in enumerate((("left side", "L", call.low), ("right side", "R", call.high))):
            kind = "beaten" if not moment.is_asked and turn != winning_turn(call) else ""
            yield strip.marks(title, moment.tried(side.tree), _BELOW + row * (_ROW + 1), _ROW, kind, moment.among)
    elif not (moment.is_last or isinstance(call, AtLeaf)):
        if strip.has_cells and isinstance(moment.f, BooleanFunction):
            yield strip.arcs(moment.pairs(call.given.variable), _BELOW - 1, 26)
        else:
            yield strip.marks("changes", moment.gaps(call.given.variable), _BELOW, _ROW, "paired", moment.among)
    yield strip.links(_WRONG, _BELOW - 2 - _WRONG)
