"""The pictures of the learning theorems: U, P, C and B in a row, over the step from one to the next."""

from collections.abc import Callable, Sequence
from functools import partial

from properdt.boolean.measures import distance, function_of, local_influences
from properdt.boolean.tree import Tree, walk
from properdt.figures import words
from properdt.figures.areas.strip import strip_of
from properdt.screens.theorems.pictures.bars import Bar, bars
from properdt.screens.theorems.pictures.induction import Shown, charged_boxes, fates
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.pictures.sheet import ACROSS, BOTTOM, illustration
from properdt.screens.theorems.pictures.trees import Named, Small, compared_strips, error_strips, row_of_trees
from properdt.theorems.results.cutting import Cutting
from properdt.theorems.results.learning import FourTrees

_TITLES = {"U": "U: the best", "P": "P: U pruned", "C": "C: P cut", "B": "B: BuildDT's"}

# The letters of the trees that a line is about, and what draws its step.
_Step = tuple[str, Callable[[FourTrees, Moment], Shown]]


def _trees(at: FourTrees) -> dict[str, Tree]:
    return {"U": at.best, "P": at.pruned, "C": at.cut, "B": at.built}


def _picture(steps: Sequence[_Step], at: FourTrees, moment: Moment) -> Illustration:
    lit, step = steps[moment.number - 1]
    caption, under = step(at, moment)
    marks = {
        "UP": {"U": {path: fate.replace("kept", "") for path, fate in fates(at.pruning.root)}},
        "PC": {"P": {path: "deep" for path, tree in walk(at.pruned) if len(path) >= at.settings.depth and tree.depth}},
    }.get(lit, {})
    row = [
        Small(_TITLES[name], tree, words.leaves(tree.size), name in lit, marks.get(name, {}))
        for name, tree in _trees(at).items()
    ]
    return illustration(caption, row_of_trees(row), under)


def _built(at: FourTrees, moment: Moment) -> Shown:
    caption = (
        f"B is the closest tree to {words.symbol(at.studied)}, among those of at most s leaves and depth d in which "
        "each node has influence τ or more, given the answers above it. The proof walks from B back to U. "
        f"Here s = {at.size} and {words.stated('ε', at.eps)}."
    )
    return caption, error_strips(moment, at.built, ("B", at.built), at.f)


def _by_way_of_smoothing(name: str, at: FourTrees, moment: Moment) -> Shown:
    tree = _trees(at)[name]
    smoothed = function_of(tree, at.f.names).smooth(at.settings.delta)
    moved, most, far, own = moment.written(
        distance(smoothed, tree), at.smoothing_cost, distance(smoothed, at.f), distance(at.f, tree)
    )
    strip, near = strip_of(tree, at.f.names, ACROSS), f"dist({name}_δ, {name}) = {moved} ≤ α = {most}"
    if name == "B":
        rows: list[Named] = [("B", tree), ("B_δ", smoothed), ("f", at.f)]
        strips = compared_strips(strip, rows, [(near, "smoothing"), (f"dist(B_δ, f) = dist(B, f_δ) = {far}", "error")])
        return (
            "f_δ averages f over copies of the input in which each bit is redrawn with chance δ. Between such values, "
            "dist is the mean of |a − b|/2. A small tree seldom asks a redrawn bit, so B_δ is close to B."
        ), strips
    rows = [("U_δ", smoothed), ("U", tree), ("f", at.f)]
    strips = compared_strips(strip, rows, [(near, "smoothing"), (f"dist(U, f) = opt_s = {own}", "error")])
    return (
        "Move the smoothing from f to U, and go from U_δ to f by way of U. That costs a second α, and 2α = δ log s. "
        "opt_s is the least error of any tree of s leaves."
    ), strips


def _in_the_search(at: FourTrees, moment: Moment) -> Shown:
    f, influences = words.symbol(at.studied), local_influences(at.studied, at.cut).values()
    weakest = "no node"
    if influences:
        weakest = "its weakest node has influence {}, where τ = {}".format(
            *moment.written(min(influences), at.settings.tau)
        )
    caption = (
        "The nodes above the cut are as influential as in P, so BuildDT could have returned C. "
        f"C has {words.leaves(at.cut.size)}, where s = {at.size}, and depth {at.cut.depth}, where "
        f"d = {at.settings.depth}, and {weakest}."
    )
    sums = [
        Bar(f"dist(B, {f})", {"error": distance(at.studied, at.built)}),
        Bar(f"≤ dist(C, {f})", {"error": distance(at.studied, at.cut)}),
    ]
    return caption, bars(sums, moment.written, BOTTOM)


def _cut(at: FourTrees, moment: Moment) -> Shown:
    f, depth, error = words.symbol(at.studied), at.settings.depth, distance(at.studied, at.pruned)
    deeper = Cutting(at.studied, at.pruned, depth, at.cut).chance_of_going_deeper
    sums = [
        Bar(f"dist(C, {f})", {"error": distance(at.studied, at.cut)}),
        Bar(f"≤ dist(P, {f}) + Pr[P goes deeper than d]", {"error": error, "bound": deeper}),
        Bar(f"≤ dist(P, {f}) + γ", {"error": error, "bound": at.cut_cost}),
    ]
    what = "C has the better leaf in place of each grey node." if deeper else "Here P has none, so C is P."
    caption = (
        f"A question at depth d = {depth} gets only 2^−d of the inputs. It has two leaves or more under it, so P has "
        f"at most s/2 such questions. {what}"
    )
    return caption, bars(sums, moment.written, BOTTOM)


def _pruned(at: FourTrees, moment: Moment) -> Shown:
    paid, allowed, most = moment.written(at.pruning.charges, at.pruning.allowance, at.pruning_cost)
    caption = (
        "Each node of U has a box, τ high and as wide as the chance of reaching it. A dropped node costs at most its "
        f"pink fill. The fills make {paid}, the boxes make τΔ(U) = {allowed}, and τ log s = {most}."
    )
    return caption, charged_boxes(at.pruning)


def _budget(at: FourTrees, moment: Moment) -> Shown:
    spent = Bar("τ log s + γ", {"tau": at.pruning_cost, "bound": at.cut_cost})
    costs = "purple for pruning, and grey for the cut"
    if at.settings.delta:
        spent = Bar("τ log s + γ + δ log s", {**spent.terms, "smoothing": 2 * at.smoothing_cost})
        costs = "purple for pruning, grey for the cut, and brown for smoothing"
    caption = f"This is all that was paid on the way from U to B: {costs}. The paper's settings make it fit into 2ε."
    budget = Bar(f"2ε, where {words.stated('ε', at.eps)}", {"bound": 2 * at.eps})
    return caption, bars([spent, budget], moment.written, BOTTOM)


_FROM_B_TO_U: tuple[_Step, ...] = (("CB", _in_the_search), ("PC", _cut), ("UP", _pruned))
unsmoothed_picture = partial(_picture, (("B", _built), *_FROM_B_TO_U, ("UB", _budget)))
agnostic_picture = partial(
    _picture,
    (
        ("B", _built),
        ("B", partial(_by_way_of_smoothing, "B")),
        *_FROM_B_TO_U,
        ("U", partial(_by_way_of_smoothing, "U")),
        ("UB", _budget),
    ),
)
