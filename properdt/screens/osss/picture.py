"""OSSS as areas: the inequality over one gauge, over T's boxes at the height max Inf."""

from collections.abc import Iterator, Mapping

from properdt.boolean.tree import Path, Tree, nodes
from properdt.figures import words
from properdt.figures.areas.boxes import Box
from properdt.figures.areas.gauge import Reading, gauge
from properdt.figures.areas.picture import BoxedTree, Height, Size, area_picture, pooled_picture
from properdt.figures.areas.sheet import Note, Sheet
from properdt.figures.svg import Span
from properdt.screens.osss.text import jain_zhang_form, paper_form
from properdt.theorems.osss import OsssReport
from properdt.web.markup.html import Html

_GAUGE, _SIZE = Span(26, 68), Size(boxes=Span(138, 348), tallest_row=92)
_MOST_TREES = 12


def osss_sheet(
    report: OsssReport, *, by_pruning: bool = False, aside: Note | None = None, pooled: Mapping[int, str] | None = None
) -> Sheet:
    """Draw a report. `by_pruning` starts from bias − error, as Prune's proof of the Jain–Zhang bound does.

    With `pooled`, which names the variables, each variable gets one box in place of its nodes. So it does anyway
    if the trees are too many to tell apart.
    """
    if not pooled and len(report.trees) > _MOST_TREES:
        pooled = {variable: name for tree in report.trees for name, variable in tree.questions}
    terms = _terms(report, by_pruning)
    bound = jain_zhang_form(report) if by_pruning or report.distance else paper_form(report)
    boxed, met = ("variable", "asking") if pooled else ("node of T", "reaching")
    widths = "A variable's box is q_i wide." if pooled else "A variable's boxes are q_i wide in all."
    top = _SIZE.boxes.start
    notes = [
        Note(_GAUGE.start - 4, bound.name, f"{bound.formula}\n{bound.verdict}"),
        Note(top + 8, f"A box for each {boxed}", f"As wide as the chance of {met} it, and max Inf high.", "of-boxes"),
        Note(top + 78, "Filled to its variable's influence", f"{widths} The empty space is slack.", "of-fills"),
    ]
    if aside:
        notes.append(aside._replace(y=top + 148))
    layers = [gauge(terms, _SIZE.across, _GAUGE, shows_slack=True), _areas(report, pooled)]
    stated = [f"{words.stated(term.name, term.value)}: {term.hint}." for term in terms]
    title = " ≤ ".join(term.name for term in terms) + f", as areas, with a box for each {boxed}."
    return Sheet(title, layers, _SIZE.boxes.end, notes, stated)


def _terms(report: OsssReport, by_pruning: bool) -> list[Reading]:
    gain, covariance, filled, boxes, _ = report.chain
    if by_pruning:
        first = Reading("bias − error", gain, "error", "T's gain on a constant")
    elif report.distance:
        first = Reading("Cov(f, T) / 2", covariance, "error", "how well T follows f")
    else:
        first = Reading("Var(f) / 2", covariance, "error", "how much f varies")
    return [
        first,
        Reading("Σ q_i · Inf_i", filled, "fills", "the filled area"),
        Reading("Δ · max Inf", boxes, "boxes", "all the boxes"),
    ]


def _areas(report: OsssReport, pooled: Mapping[int, str] | None) -> Html:
    height, chances = Height("max Inf", report.max_influence), list(map(float, report.p))
    if pooled:
        return pooled_picture(dict(_pooled_boxes(report, pooled)), height, _SIZE)
    trees = [BoxedTree(tree, dict(_boxes(report, tree)), chances=chances) for tree in report.trees]
    return area_picture(trees, height, _SIZE)


def _boxes(report: OsssReport, tree: Tree) -> Iterator[tuple[Path, Box]]:
    fills = [(float(each), words.number(words.brief(each))) for each in report.influences]
    for path, node in nodes(tree):
        name, (fill, shown) = words.short(node.name), fills[node.variable]
        labels = [f"{name}: {shown}", name]
        yield path, Box(fill, labels if path else [f"{name}: influence {shown}", *labels])


def _pooled_boxes(report: OsssReport, names: Mapping[int, str]) -> Iterator[tuple[int, tuple[float, Box]]]:
    for variable, (q, influence) in enumerate(zip(report.query_probabilities, report.influences, strict=True)):
        if q:
            name = words.short(names[variable])
            width, fill = words.number(words.brief(q)), words.number(words.brief(influence))
            labels = [f"{name}: width {width}, influence {fill}", f"{name}: width {width}", name]
            yield variable, (float(q), Box(float(influence), labels))
