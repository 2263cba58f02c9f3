"""OSSS as areas: the inequality over one gauge, over T's boxes at the height max Inf."""

from collections.abc import Iterator, Mapping

from properdt.boolean.tree import Path, Tree, nodes
from properdt.figures import words
from properdt.figures.areas.boxes import Box
from properdt.figures.areas.gauge import Reading, gauge
from properdt.figures.areas.picture import BoxedTree, Height, Size, area_picture, pooled_picture
from properdt.figures.areas.sheet import Sheet
from properdt.figures.svg import Span, label, layer
from properdt.screens.osss.text import jain_zhang_form, paper_form
from properdt.theorems.osss import OsssReport
from properdt.web.markup.html import Html

_GAUGE, _NARROW_GAUGE = Span(22, 70), Span(14, 56)
_WIDE = Size(boxes=Span(148, 332), across=Span(84, 826), tallest_row=110)
_NARROW = Size(boxes=Span(122, 270), across=Span(60, 290), tallest_row=70)
_LINE = 17
_MOST_TREES = 12


def osss_sheet(
    report: OsssReport, *, pooled: Mapping[int, str] | None = None, states_bound: bool = True, is_narrow: bool = False
) -> Sheet:
    """Draw a report. `states_bound` writes the bound on max Inf under the boxes, on a line that needs a wide sheet.

    With `pooled`, which names the variables, each variable gets one box in place of its nodes. So it does anyway
    if the trees are too many to tell apart.
    """
    if not pooled and len(report.trees) > _MOST_TREES:
        pooled = {variable: name for tree in report.trees for name, variable in tree.questions}
    size, terms = _NARROW if is_narrow else _WIDE, _terms(report)
    boxed, met = ("variable", "asking") if pooled else ("node of T", "reaching")
    shown = [term._replace(hint="") for term in terms] if is_narrow else terms
    layers = [
        gauge(shown, size.across, _NARROW_GAUGE if is_narrow else _GAUGE, shows_slack=True),
        _areas(report, pooled, size),
    ]
    width = f"A box for each {boxed}, as wide as the chance of {met} it,"
    fill = "and filled to its variable's influence"
    y = size.boxes.start - 16
    if is_narrow:
        x = size.across.end / 2
        layers += [label(width, x, y - _LINE, "middle.soft"), label(fill, x, y, "middle.soft")]
    else:
        layers.append(label(f"{width} {fill}", size.across.middle, y, "middle.soft"))
    remarks = [f"{words.stated(term.name, term.value)}: {term.hint}." for term in terms]
    height = size.boxes.end
    if states_bound:
        bound = jain_zhang_form(report) if report.distance else paper_form(report)
        remarks.append(bound.sentence)
        height += 2 * _LINE
        layers.append(label(bound.sentence, size.across.middle, height - 14, "middle.strong"))
    title = " ≤ ".join(term.name for term in terms) + f", as areas, with a box for each {boxed}."
    drawn = layer("osss", layers, "influences")
    return Sheet(title, [drawn], height, remarks=remarks, across=size.across, is_narrow=is_narrow)


def _terms(report: OsssReport) -> list[Reading]:
    _, covariance, filled, boxes, _ = report.chain
    if report.distance:
        first = Reading("Cov(f, T) / 2", covariance, "error", "how well T follows f")
    else:
        first = Reading("Var(f) / 2", covariance, "error", "how much f varies")
    return [
        first,
        Reading("filled area", filled, "fills", "the influences along T's paths"),
        Reading("Δ · max Inf", boxes, "boxes", "all boxes: average depth Δ × height"),
    ]


def _areas(report: OsssReport, pooled: Mapping[int, str] | None, size: Size) -> Html:
    height, chances = Height("max Inf", report.max_influence), list(map(float, report.p))
    if pooled:
        return pooled_picture(dict(_pooled_boxes(report, pooled)), height, size)
    trees = [BoxedTree(tree, dict(_boxes(report, tree)), chances=chances) for tree in report.trees]
    return area_picture(trees, height, size)


def _boxes(report: OsssReport, tree: Tree) -> Iterator[tuple[Path, Box]]:
    fills = [(float(each), words.number(words.brief(each))) for each in report.influences]
    for path, node in nodes(tree):
        name, (fill, shown) = words.short(node.name), fills[node.variable]
        labels = f"{name}: {shown}", name
        yield path, Box(fill, labels if path else (f"{name}: influence {shown}", *labels))


def _pooled_boxes(report: OsssReport, names: Mapping[int, str]) -> Iterator[tuple[int, tuple[float, Box]]]:
    for variable, (q, influence) in enumerate(zip(report.query_probabilities, report.influences, strict=True)):
        if q:
            name = words.short(names[variable])
            width, fill = words.number(words.brief(q)), words.number(words.brief(influence))
            labels = f"{name}: width {width}, influence {fill}", f"{name}: width {width}", name
            yield variable, (float(q), Box(float(influence), labels))
