"""The pictures of the proofs that some variable is influential: Jain–Zhang, OSSS and the chain behind both."""

from functools import partial

from properdt.boolean.function import Function
from properdt.boolean.numbers import Number, log2, sign
from properdt.boolean.tree import Leaf, nodes
from properdt.figures import words
from properdt.figures.areas.picture import Height
from properdt.figures.comparing import alike
from properdt.figures.svg import Span, label, layer, rect
from properdt.screens.theorems.pictures.bars import Bar, bars
from properdt.screens.theorems.pictures.induction import Shown, charged_boxes, fates
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.pictures.sheet import BOTTOM, illustration
from properdt.screens.theorems.pictures.trees import boxes, error_strips, named_boxes, named_tree
from properdt.theorems.osss import OsssReport
from properdt.theorems.results.osss_bounds import Collapse
from properdt.web.markup.html import Html

_SQUARE_ACROSS, _SQUARE_DOWN, _EDGE = Span(120, 128), Span(BOTTOM.start + 20, 128), 12


def jain_zhang_picture(at: Collapse, moment: Moment) -> Illustration:
    """Draw T as every node goes, over a constant's mistakes and then over the boxes."""
    (largest,) = moment.written(at.max_influence)
    if moment.number == 1:
        caption = "A constant asks nothing. The better one answers with the sign of f's mean."
        under = error_strips(moment, at.tree, ("best", Leaf(sign(at.f.mean()))), at.f)
    elif moment.number == 2:
        caption = (
            f"The root's influence is at most τ = {largest}, so it goes. Then f is not restricted, so the next "
            "node goes too, and so on down. One leaf wins, and no leaf beats the better constant."
        )
        under = error_strips(moment, at.tree, ("Prune", at.run.tree), at.f)
    else:
        caption = (
            "Each node has a box, as wide as the chance of reaching it. Dropping it costs at most its pink fill, "
            "which is as high as its influence. All the boxes make Δ(T)·max Inf."
        )
        under = charged_boxes(at.run)
    return illustration(caption, named_tree(at.tree, dict(fates(at.run.root)) if moment.number > 1 else {}), under)


def _square(moment: Moment, f: Function, other: str, mean: Number | int) -> Html:
    """Draw all pairs of inputs (x, y), and mark where f(x) differs from `other`, which has this mean over y."""
    mean_of_f = f.mean()
    (area,) = moment.written((1 - mean_of_f * mean) / 2)
    (left, right), (upper, lower) = _parted(_SQUARE_ACROSS, mean), _parted(_SQUARE_DOWN, mean_of_f)
    top, side = Span(_SQUARE_DOWN.start - _EDGE - 2, _EDGE), Span(_SQUARE_ACROSS.start - _EDGE - 2, _EDGE)
    parts = (
        rect("ground", _SQUARE_ACROSS, _SQUARE_DOWN),
        *(rect("minus", left, top), rect("plus", right, top), rect("minus", side, upper), rect("plus", side, lower)),
        *(rect("in-error", right, upper), rect("in-error", left, lower)),
        label("f(x)", side.start - 8, _SQUARE_DOWN.middle, "before"),
        label(other, _SQUARE_ACROSS.end + 10, top.middle),
        label(f"marked area: {area}", _SQUARE_ACROSS.end + 10, _SQUARE_DOWN.middle),
    )
    return layer("square", parts)


def _parted(side: Span, mean: Number | int) -> tuple[Span, Span]:
    """Part a side of the square into the shares of −1 and +1 that have this mean."""
    minus = side.length * (1 - float(mean)) / 2
    return Span(side.start, minus), Span(side.start + minus, side.length - minus)


def _variance(moment: Moment, f: Function) -> Shown:
    caption = "The square holds all pairs of inputs x and y, sorted by f's value. f differs on the two marked parts."
    return caption, _square(moment, f, "f(y)", f.mean())


def _gain(moment: Moment, report: OsssReport, f: Function) -> Shown:
    (error,) = moment.written(report.distance)
    caption = f"The marked part is the error of the better constant, bias(f). Take away T's own error, {error}."
    return caption, _square(moment, f, "the better constant", sign(f.mean()))


def _covariance(moment: Moment, report: OsssReport, f: Function) -> Shown:
    (error,) = moment.written(report.distance)
    caption = (
        "Run T on an independent input y. That answers with a constant drawn at random, which is no better than the "
        f"best one. Cov(f, T)/2 is the marked area, less T's own error of {error}."
    )
    return caption, _square(moment, f, "T(y)", moment.case.computed.mean())


def _boxes(report: OsssReport, kind: str) -> Html:
    fills = {path: report.influences[node.variable] for path, node in nodes(report.tree)}
    return boxes(report.tree, Height("max", report.max_influence), named_boxes(report.tree, fills, kind), "influences")


def _redrawing(report: OsssReport) -> Shown:
    caption = (
        "Redraw the answers on T's path, one by one. Then f is independent of the leaf. A node's fill is "
        "as wide as the chance of reaching it and as high as its influence, so the fills of x_i make q_i Inf_i."
    )
    return caption, _boxes(report, "unboxed")


def _highest(report: OsssReport) -> Shown:
    caption = (
        "Give every fill a box that is max Inf high. An input passes one box for each question, so the widths add up "
        f"to the average depth, {words.stated('Δ(T)', report.average_depth)}."
    )
    return caption, _boxes(report, "")


def _balanced(report: OsssReport) -> Shown:
    depth, most = report.average_depth, log2(report.tree.size)
    caption = (
        "Chance favours the shallow leaves, so an uneven tree asks fewer questions. The average is largest when all "
        "leaves are equally likely, and then it is log size(T)."
    )
    sums = [Bar("Δ(T)", {"bound": depth}), Bar(f"≤ log size(T) = log {report.tree.size}", {"bound": most})]
    return caption, bars(sums, partial(alike, are_shares=False), BOTTOM)


def _picture(is_osss: bool, report: OsssReport, moment: Moment) -> Illustration:
    """Draw T over a line of the chain. OSSS is about f itself, and starts from its variance."""
    f = moment.case.f if is_osss else moment.case.studied
    steps = (
        lambda: _variance(moment, f) if is_osss else _gain(moment, report, f),
        lambda: _covariance(moment, report, f),
        lambda: _redrawing(report),
        lambda: _highest(report),
        lambda: _balanced(report),
    )
    caption, under = steps[moment.number - 1]()
    return illustration(caption, named_tree(report.tree, {}), under)


osss_picture = partial(_picture, True)
chain_picture = partial(_picture, False)
