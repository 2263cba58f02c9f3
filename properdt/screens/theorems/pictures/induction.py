"""The pictures of the pruning lemma's induction, and of the two facts that it uses."""

from collections.abc import Iterator

from properdt.algorithms.prune import AtLeaf, Dropped, Kept, PruneCall, PruneRun
from properdt.boolean.measures import distance, function_of
from properdt.boolean.tree import Node, Path, Tree, walk
from properdt.figures import words
from properdt.figures.areas.boxes import Box
from properdt.figures.areas.picture import Height
from properdt.figures.areas.strip import strip_of
from properdt.figures.svg import Span, label, layer, rect
from properdt.screens.theorems.actions import choose_node
from properdt.screens.theorems.pictures.bars import Bar, bars
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.pictures.sheet import ACROSS, BOTTOM, illustration
from properdt.screens.theorems.pictures.trees import ROW, boxes, compared_strips, error_strips, named_boxes, named_tree
from properdt.theorems.results.pruning import Fixing, Induction
from properdt.web.markup.html import Html

_ANSWERS = ("−1", "+1")
_BOXES = "Each node has a box, τ high and as wide as the chance of reaching it."

# A step's words, and what stands under the tree.
Shown = tuple[str, Html]


def fates(call: PruneCall, path: Path = "", is_gone: bool = False) -> Iterator[tuple[Path, str]]:
    """Mark each node as kept or dropped, and the sides that lose as gone."""
    fate = "" if isinstance(call, AtLeaf) else "kept" if isinstance(call, Kept) else "dropped"
    yield path, f"{fate} gone" if is_gone else fate
    if not isinstance(call, AtLeaf):
        for turn, side in (("L", call.low), ("R", call.high)):
            yield from fates(side, path + turn, is_gone or (isinstance(call, Dropped) and side is not call.winner))


def charged_boxes(run: PruneRun) -> Html:
    """Draw T's boxes, with that of each dropped node filled up to its influence."""
    charges = {path: call.influence for path, call in run.calls() if isinstance(call, Dropped)}
    return boxes(run.root.given, Height("τ", run.tau), named_boxes(run.root.given, charges))


def pruning_picture(at: Induction, moment: Moment) -> Illustration:
    """Draw T with the present call's node ringed, over what this line says about that call."""
    steps = _GOES if isinstance(at.call, Dropped) else _STAYS if isinstance(at.call, Kept) else (_leaf, _leaf)
    step = steps[moment.number - 1]
    caption, under = step(at, moment)
    if moment.number == 1 and moment.is_live:
        caption += " Click any node to see its call."
    lit = at.path + "L" if step is _triangle else at.path
    marks = {path: "" if path.startswith(lit) else "aside" for path, _ in walk(at.run.root.given)}
    outcome = dict(fates(at.call, at.path))
    marks |= outcome if moment.number <= 2 else {}
    marks[at.path] = f"{outcome[at.path]} current"
    return illustration(caption, _tree(at, marks, moment.is_live), under)


def _tree(at: Induction, marks: dict[Path, str], is_live: bool) -> Html:
    notes = {at.path + "L": "T_{−1}", at.path + "R": "T_{+1}"} | ({at.path: "T"} if at.path else {})
    return named_tree(at.run.root.given, marks, notes, at.path, choose_node.partly() if is_live else None)


def _root(at: Induction) -> str:
    assert isinstance(at.tree, Node)
    return words.short(at.tree.name)


def _leaf(at: Induction, moment: Moment) -> Shown:
    caption = "The base case. Prune returns the leaf itself, so the error stays as it is. A leaf asks nothing: Δ = 0."
    return caption, error_strips(moment, at.tree, ("T", at.tree), at.f)


def _result(at: Induction, moment: Moment) -> Shown:
    influence, tau = moment.written(at.root_influence, at.run.tau)
    does = (
        f"at most τ = {tau}. So Prune drops it (✕), prunes both sides against the same f, and returns the closer one."
        if isinstance(at.call, Dropped)
        else f"above τ = {tau}. So Prune keeps it (✓), and prunes each side T_b against its own f_b."
    )
    is_restricted = len(at.f.free) < len(at.run.root.f.free)
    whose = " Here f is restricted by the kept nodes above." if is_restricted else ""
    caption = f"Redrawing the root {_root(at)} moves f by {influence}, its influence. That is {does}{whose}"
    return caption, error_strips(moment, at.tree, ("Prune", at.call.tree), at.f)


def _better_side(at: Induction, moment: Moment) -> Shown:
    errors = [distance(at.f, side.pruned) for side in at.sides]
    sums = [Bar(f"dist(Prune(f, T_{{{b}}}), f)", {"error": error}) for b, error in zip(_ANSWERS, errors, strict=True)]
    caption = (
        f"With {_root(at)} gone, one side must answer for all the inputs. Prune takes the closer one, or the left "
        "one in a tie. The smaller of two numbers is at most their mean."
    )
    return caption, bars([*sums, Bar("their mean", {"error": sum(errors) / 2})], moment.written, BOTTOM)


def _smaller_trees(at: Induction, moment: Moment) -> Shown:
    is_dropped, sums = isinstance(at.call, Dropped), []
    for b, side in zip(_ANSWERS, at.sides, strict=True):
        f, name, tree = at.f if is_dropped else side.f, "f" if is_dropped else f"f_{{{b}}}", f"T_{{{b}}}"
        allowed = at.run.tau * side.tree.average_depth
        sums += [
            Bar(f"dist(Prune({name}, {tree}), {name})", {"error": distance(f, side.pruned)}),
            Bar(f"≤ dist({tree}, {name}) + τΔ({tree})", {"error": distance(f, side.tree), "tau": allowed}),
        ]
    caption = (
        "Each side is smaller than T, so the lemma already holds for it, whatever the function. Δ is the number of "
        "questions that a tree asks, on average over all inputs."
    )
    return caption, bars(sums, moment.written, BOTTOM)


def _triangle(at: Induction, moment: Moment) -> Shown:
    side = at.sides[0]
    first, second = moment.written(distance(side.f, side.tree), distance(side.f, at.f))
    strips = compared_strips(
        strip_of(at.tree, at.f.names, ACROSS),
        [("T_b", side.tree), ("f_b", side.f), ("f", at.f)],
        [(f"dist(T_b, f_b) = {first}", "error"), (f"dist(f_b, f) = {second}: the root's influence", "dropped")],
    )
    caption = (
        "Here b = −1, and b = +1 goes the same way. Wherever the top row differs from the bottom one, the middle row "
        "must differ from one of them."
    )
    return caption, strips


def _boxes(at: Induction, has_root_box: bool) -> Html:
    """Draw T's boxes, of which those under the root are already counted."""
    fill = float(at.root_influence) if isinstance(at.call, Dropped) else 0
    said = f"the influence of {_root(at)}" if fill else "the root's box" if has_root_box else ""
    root = Box(fill, (said,), "current" if has_root_box else "unboxed")
    return boxes(at.tree, Height("τ", at.run.tau), named_boxes(at.tree, kind="counted") | {"": root})


def _sides_boxes(at: Induction, _: Moment) -> Shown:
    caption = f"{_BOXES} All of them make τΔ(T). The sides have all but the root's: τ(Δ(T) − 1)."
    if isinstance(at.call, Dropped):
        caption += " Above them lies a pink fill, as high as dist(f_b, f) = Inf_i(f)."
    return caption, _boxes(at, has_root_box=False)


def _roots_box(at: Induction, moment: Moment) -> Shown:
    influence, tau = moment.written(at.root_influence, at.run.tau)
    fits = f"The fill is {influence} high and the root's box is τ = {tau} high, so the fill fits."
    spare = "A root that stays costs nothing, so its box is not even needed."
    caption = f"{fits if isinstance(at.call, Dropped) else spare} With that box, the boxes make τΔ(T)."
    return caption, _boxes(at, has_root_box=True)


def _halves(at: Induction, moment: Moment, whole: Tree) -> Shown:
    """Draw the mistakes of a tree with T's root, and under them those of its two sides."""
    assert isinstance(whole, Node)
    strip, half = strip_of(at.tree, at.f.names, ACROSS), ACROSS.length / 2
    wrong = abs(function_of(whole, at.f.names).values - at.f.values) / 2
    errors = (distance(side.f, tree) for side, tree in zip(at.sides, (whole.low, whole.high), strict=True))
    y = BOTTOM.start + 2 * ROW
    parts = [strip.marks("wrong", wrong, y, ROW), _halves_of(_root(at), y - 18)]
    for index, error in enumerate(moment.written(*errors)):
        parts.append(label(f"{error} of this half", ACROSS.start + (index + 0.5) * half, y + 2 * ROW, "middle"))
    caption = (
        f"The marks show where the tree differs from f. On the half with {_root(at)} = b, the tree is its side b, "
        "and f is f_b. The halves are equally large, so the error is the mean of theirs."
    )
    return caption, layer("halves", parts)


def _halves_of(variable: str, y: float) -> Html:
    """Name the two halves of a strip whose first question is this variable."""
    names = (
        label(f"{variable} = {b}", ACROSS.start + share * ACROSS.length, y, "middle.strong")
        for b, share in zip(_ANSWERS, (0.25, 0.75), strict=True)
    )
    return layer("names of halves", [*names, rect("cut-line", Span(ACROSS.middle - 1, 2), Span(y - 10, 26))])


def _pruned_halves(at: Induction, moment: Moment) -> Shown:
    return _halves(at, moment, at.call.tree)


_GOES = (_result, _better_side, _smaller_trees, _triangle, _sides_boxes, _roots_box)
_STAYS = (_result, _pruned_halves, _smaller_trees, _sides_boxes, _roots_box)


def subtrees_picture(at: Induction, moment: Moment) -> Illustration:
    """Draw T over its mistakes, then over those of each half, and then over its boxes."""
    if moment.number == 1:
        caption = "The bound has two terms. The first is T's error: how far its answers are from f, on average."
        under = error_strips(moment, at.tree, ("T", at.tree), at.f)
    elif moment.number == 2:
        caption, under = _halves(at, moment, at.tree)
    else:
        caption = f"{_BOXES} The root's has area τ. Under it lie the boxes of each side, at half their width."
        root = Box(0, ("every input answers the root",), "counted")
        under = boxes(at.tree, Height("τ", at.run.tau), named_boxes(at.tree) | {"": root})
    return illustration(caption, _tree(at, {}, is_live=False), under)


def fixing_picture(at: Fixing, moment: Moment) -> Illustration:
    """Draw f against f_b, and then against what each input's partner has."""
    f, name = at.f, words.short(at.f.names[at.variable])
    low, high = f.split(at.variable)
    moved, apart = moment.written(distance(f, low), distance(low, high))
    strip = strip_of(Node(at.variable, -1, 1, f.names[at.variable]), f.names, ACROSS)
    above = compared_strips(strip, [("f", f), ("f_{−1}", low)], [(f"dist = {moved}", "error")], Span(44, 150))
    if moment.number == 1:
        caption = f"Here x_i is {name}. Each f_b is one half of f, twice over. So only the other half moves."
        under = compared_strips(strip, [("f", f), ("f_{+1}", high)], [(f"dist = {moved}", "error")])
    elif moment.number == 2:
        caption = "Between f_{−1} and f_{+1}, each difference above shows twice: at an input, and at its partner."
        under = compared_strips(strip, [("f_{−1}", low), ("f_{+1}", high)], [(f"dist = {apart}", "error")])
    else:
        caption = f"Influence is how far f moves when {name} is drawn afresh: the mean of the two lowest rows."
        flips = abs(low.values - high.values) / 2
        draws = [
            strip.marks("same", 0 * flips, BOTTOM.start, ROW),
            label(f"Half of the draws keep {name}, and f stays.", ACROSS.start, BOTTOM.start + 1.7 * ROW),
            strip.marks("flipped", flips, BOTTOM.start + 3 * ROW, ROW, "in-influence"),
            label(f"The others flip it, and f moves by {apart}.", ACROSS.start, BOTTOM.start + 4.7 * ROW),
        ]
        under = layer("draws", draws)
    return illustration(caption, _halves_of(name, 24), layer("above", [above]), under)
