"""OSSS as areas: the inequality over one gauge, over T's boxes at the height max Inf."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from properdt.boolean.numbers import Number, equal
from properdt.boolean.tree import Leaf, Node, Path, Tree
from properdt.figures import words
from properdt.figures.areas.boxes import Box, drawn_box, in_view
from properdt.figures.areas.sheet import LEFT, WIDTH, Note, Sheet, Span, across, brief, label, layer, px
from properdt.screens.osss.text import Bound, jain_zhang_form, paper_form
from properdt.theorems.osss import OsssReport
from properdt.web.markup.html import Html, tag

# The heights of the inequality's terms, the gauge, the first box, and the sheet's end.
_TERMS, _GAUGE, _BOXES, _BOTTOM = 22, 118, 178, 486
_THICKNESS, _LEAF, _TALLEST_ROW, _SLACK_LABEL = 22, 20, 92, 50
_DEEPEST_LEAF, _MOST_TREES = 5, 12


class _Term(NamedTuple):
    formula: str
    value: Number
    meaning: str
    kind: str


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
    notes = [
        _bound_note(bound),
        Note(
            _BOXES + 8, f"A box for each {boxed}", f"As wide as the chance of {met} it, and max Inf high.", "of-boxes"
        ),
        Note(_BOXES + 78, "Filled to its variable's influence", f"{widths} The empty space is slack.", "of-fills"),
    ]
    if aside:
        notes.append(aside._replace(y=_BOXES + 148))
    layers = [layer("inequality", _inequality(terms)), layer("gauge", _gauge(terms)), *_trees(report, pooled)]
    stated = [f"{words.stated(term.formula, term.value)}: {term.meaning}." for term in terms]
    title = " ≤ ".join(term.formula for term in terms) + f", as areas, with a box for each {boxed}."
    return Sheet(title, layers, notes, 0, _BOTTOM, stated)


def _terms(report: OsssReport, by_pruning: bool) -> list[_Term]:
    gain, covariance, filled, boxes, _ = report.chain
    if by_pruning:
        first = _Term("bias − error", gain, "T's gain on a constant", "error")
    elif report.distance:
        first = _Term("Cov(f, T) / 2", covariance, "how well T follows f", "error")
    else:
        first = _Term("Var(f) / 2", covariance, "how much f varies", "error")
    return [
        first,
        _Term("Σ q_i · Inf_i", filled, "the filled area", "fills"),
        _Term("Δ · max Inf", boxes, "all the boxes", "boxes"),
    ]


def _bound_note(bound: Bound) -> Note:
    return Note(_TERMS, bound.name, f"{bound.formula}\n{bound.verdict}")


def _column(index: int) -> float:
    return LEFT + WIDTH / 2 + (index - 1) * 222


def _inequality(terms: Sequence[_Term]) -> Iterator[Html]:
    for index, term in enumerate(terms):
        x, colour = _column(index), f"of-{term.kind}"
        yield label(term.formula, x, _TERMS + 4, f"middle.strong.large.{colour}", f"term {index}")
        yield label(term.meaning, x, _TERMS + 33, "middle.soft", f"meaning {index}")
        yield label(words.number(brief(term.value)), x, _TERMS + 55, f"middle.strong.{colour}", f"value {index}")
        if index:
            is_tight = equal(terms[index - 1].value, term.value)
            yield label("≤", x - 111, _TERMS + 4, "middle.large", f"relation {index}")
            yield label("equal" if is_tight else "", x - 111, _TERMS + 55, "middle.soft", f"tight {index}")


def _gauge(terms: Sequence[_Term]) -> Iterator[Html]:
    """Lay the three values over each other as lengths, each tied to its term."""
    unit = WIDTH / (float(terms[-1].value) or 1)
    for index, term in reversed(list(enumerate(terms))):
        length, inset = max(float(term.value), 0) * unit, 0 if index else 7
        band = {"y": _GAUGE + inset, "height": _THICKNESS - 2 * inset}
        yield tag(
            f"rect.length.{term.kind}", x=LEFT, width=px(length), **band, data_key=term.kind, data_reading=term.kind
        )
        x, end, top = _column(index), px(LEFT + length), _TERMS + 68
        curve = f"M{x:g} {top}C{x:g} {top + 18} {end} {_GAUGE - 18} {end} {_GAUGE}v{_THICKNESS - inset}"
        yield tag(f"path.tie.{term.kind}", d=curve, data_key=f"tie {term.kind}")
    filled = float(terms[1].value) * unit
    has_room = bool(terms[-1].value) and WIDTH - filled > _SLACK_LABEL
    yield label(
        "slack" if has_room else "", LEFT + (filled + WIDTH) / 2, _GAUGE + _THICKNESS / 2, "middle.of-boxes", "slack"
    )


def _trees(report: OsssReport, pooled: Mapping[int, str] | None) -> Iterator[Html]:
    """Hang the trees side by side, each as wide as its chance, or else give one box to each `pooled` variable."""
    count, chances, height = len(report.trees), list(map(float, report.p)), float(report.max_influence)
    trees = () if pooled else report.trees
    placed = [list(_spans(tree, "", Span(at / count, 1 / count), chances)) for at, tree in enumerate(trees)]
    groups = [list(in_view(list(_boxes(report, each)))) for each in placed] or [list(_pooled(report, pooled or {}))]
    rows = max((len(box.path) + 1 for boxes in groups for box in boxes), default=0)
    row = min((_BOTTOM - _BOXES - _LEAF - 2) / max(rows, 1), _TALLEST_ROW)
    unit = row / height if height else 0.0
    for index, boxes in enumerate(groups):
        yield layer(f"boxes {index}", (drawn_box(box, _BOXES + len(box.path) * row, row, unit) for box in boxes))
    for index, (each, boxes) in enumerate(zip(placed, groups, strict=False)):
        parents = {box.path for box in boxes if box.variable is not None and len(box.path) < _DEEPEST_LEAF}
        leaves = (
            _leaf(path, part, leaf, _BOXES + len(path) * row)
            for path, part, leaf in each
            if isinstance(leaf, Leaf) and (not path or path[:-1] in parents or report.tree.depth == _DEEPEST_LEAF + 1)
        )
        yield layer(f"leaves {index}", leaves)
    partings = "".join(f"M{px(LEFT + WIDTH * at / count)} {_BOXES - 1}V{_BOTTOM}" for at in range(1, len(placed)))
    yield tag("path.parting", d=partings, data_key="partings")
    if rows:
        bracket = tag("path.bracket", d=f"M{LEFT - 3} {_BOXES}h-4v{px(row)}h4")
        yield layer("height", [bracket, label("max Inf", LEFT - 12, _BOXES + row / 2, "before.strong.of-boxes")])


def _spans(tree: Tree, path: Path, part: Span, chances: Sequence[float]) -> Iterator[tuple[Path, Span, Tree]]:
    """Give each subtree the stretch of inputs that reach it."""
    yield path, part, tree
    if isinstance(tree, Node):
        low = part.width * (1 - chances[tree.variable])
        yield from _spans(tree.low, path + "L", Span(part.start, low), chances)
        yield from _spans(tree.high, path + "R", Span(part.start + low, part.width - low), chances)


def _boxes(report: OsssReport, placed: Sequence[tuple[Path, Span, Tree]]) -> Iterator[Box]:
    fills = [(float(each), words.number(brief(each))) for each in report.influences]
    for path, part, node in placed:
        if isinstance(node, Node) and part.width:
            name, (fill, shown) = words.short(node.name), fills[node.variable]
            labels = [f"{name}: influence {shown}"] * (not path) + [f"{name}: {shown}", name]
            yield Box(path, part, fill, labels, variable=node.variable)


def _pooled(report: OsssReport, names: Mapping[int, str]) -> Iterator[Box]:
    asked = [(variable, q) for variable, q in enumerate(report.query_probabilities) if q]
    for row, (variable, q) in enumerate(asked):
        name, influence = words.short(names[variable]), report.influences[variable]
        width, fill = words.number(brief(q)), words.number(brief(influence))
        labels = [f"{name}: width {width}, influence {fill}", f"{name}: width {width}", name]
        yield Box("·" * row, Span(0, float(q)), float(influence), labels, variable=variable)


def _leaf(path: Path, part: Span, leaf: Leaf, y: float) -> Html:
    (left, width), sign = across(part), words.signed(leaf.value)
    text = sign if width >= 26 else sign[0] * (width >= 11)
    return tag(
        f"g.output.{'plus' if leaf.value > 0 else 'minus'}",
        tag("rect", x=px(left), width=px(width), y=px(y + 1), height=_LEAF),
        label(text, left + width / 2, y + 1 + _LEAF / 2, "middle"),
        data_key=path or "root",
    )
