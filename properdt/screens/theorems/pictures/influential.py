"""The pictures of the proofs that some variable is influential: Jain–Zhang, OSSS and the chain behind both."""

from functools import partial

from properdt.boolean.function import Function
from properdt.boolean.numbers import Number, log2, sign
from properdt.boolean.tree import Leaf, nodes
from properdt.figures import words
from properdt.figures.areas.boxes import Box
from properdt.figures.areas.picture import Height
from properdt.figures.comparing import alike
from properdt.figures.svg import Span, label, layer, rect
from properdt.screens.theorems.pictures.induction import Shown, charges, fates
from properdt.screens.theorems.pictures.layers import (
    BOTTOM,
    Sum,
    bars,
    boxes,
    error_strips,
    filled,
    illustration,
    like_the_lines,
    named_tree,
)
from properdt.screens.theorems.pictures.look import Illustration, Look
from properdt.theorems.osss import OsssReport
from properdt.theorems.results.osss_bounds import Collapse
from properdt.theorems.statement import Worked
from properdt.web.markup.html import Html

_SQUARE_ACROSS, _SQUARE_DOWN, _EDGE = Span(120, 128), Span(BOTTOM.start + 20, 128), 12


def jain_zhang_picture(worked: Worked[Collapse], number: int, _: Look) -> Illustration:
    """Draw T as every node goes, over a constant's mistakes and then over the boxes."""
    at = worked.objects
    assert at is not None
    (largest,) = like_the_lines(worked, at.max_influence)
    if number == 1:
        caption = "A constant asks nothing. The better one answers with the sign of f's mean."
        under = error_strips(worked, at.tree, ("best", Leaf(sign(at.f.mean()))), at.f)
    elif number == 2:
        caption = (
            f"The root's influence is at most τ = {largest}, so it goes. Then f is not restricted, so the next "
            "node goes too, and so on down. One leaf wins, and no leaf beats the better constant."
        )
        under = error_strips(worked, at.tree, ("Prune", at.run.tree), at.f)
    else:
        caption = (
            "Each node has a box, as wide as the chance of reaching it. Dropping it costs at most its pink fill, "
            "which is as high as its influence. All the boxes make Δ(T)·max Inf."
        )
        under = boxes(at.tree, Height("τ", at.run.tau), filled(at.tree, charges(at.run)))
    return illustration(caption, named_tree(at.tree, dict(fates(at.run.root)) if number > 1 else {}), under)


def _square(worked: Worked[OsssReport], f: Function, other: str, mean: Number | int) -> Html:
    """Draw all pairs of inputs (x, y), and mark where f(x) differs from `other`, which has this mean over y."""
    mean_of_f = f.mean()
    (area,) = like_the_lines(worked, (1 - mean_of_f * mean) / 2)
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


def _variance(worked: Worked[OsssReport], f: Function) -> Shown:
    caption = "The square holds all pairs of inputs x and y, sorted by f's value. f differs on the two marked parts."
    return caption, _square(worked, f, "f(y)", f.mean())


def _gain(worked: Worked[OsssReport], report: OsssReport, f: Function) -> Shown:
    (error,) = like_the_lines(worked, report.distance)
    caption = f"The marked part is the error of the better constant, bias(f). Take away T's own error, {error}."
    return caption, _square(worked, f, "the better constant", sign(f.mean()))


def _covariance(worked: Worked[OsssReport], report: OsssReport, f: Function) -> Shown:
    (error,) = like_the_lines(worked, report.distance)
    caption = (
        "Run T on an independent input y. That answers with a constant drawn at random, which is no better than the "
        f"best one. Cov(f, T)/2 is the marked area, less T's own error of {error}."
    )
    return caption, _square(worked, f, "T(y)", worked.case.computed.mean())


def _boxes(report: OsssReport, kind: str) -> Html:
    fills = {
        path: Box(float(report.influences[node.variable]), (words.short(node.name),), kind)
        for path, node in nodes(report.tree)
    }
    return boxes(report.tree, Height("max", report.max_influence), fills, "influences")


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


def _balanced(worked: Worked[OsssReport], report: OsssReport) -> Shown:
    depth, most = report.average_depth, log2(report.tree.size)
    caption = (
        "Chance favours the shallow leaves, so an uneven tree asks fewer questions. The average is largest when all "
        "leaves are equally likely, and then it is log size(T)."
    )
    sums = [Sum("Δ(T)", {"bound": depth}), Sum(f"≤ log size(T) = log {report.tree.size}", {"bound": most})]
    return caption, bars(worked, sums, values=alike(depth, most, are_shares=False))


def _picture(is_osss: bool, worked: Worked[OsssReport], number: int, _: Look) -> Illustration:
    """Draw T over a line of the chain. OSSS is about f itself, and starts from its variance."""
    report, f = worked.objects, worked.case.f if is_osss else worked.case.studied
    assert report is not None
    steps = (
        lambda: _variance(worked, f) if is_osss else _gain(worked, report, f),
        lambda: _covariance(worked, report, f),
        lambda: _redrawing(report),
        lambda: _highest(report),
        lambda: _balanced(worked, report),
    )
    caption, under = steps[number - 1]()
    return illustration(caption, named_tree(report.tree, {}), under)


osss_picture = partial(_picture, True)
chain_picture = partial(_picture, False)
