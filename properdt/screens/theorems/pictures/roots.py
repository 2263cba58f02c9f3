"""The pictures of why few variables reach τ on a small tree, and why the search is then small."""

import math
from collections import Counter
from collections.abc import Iterator

from properdt.algorithms.build_dt import Answers
from properdt.boolean.numbers import above, log2
from properdt.boolean.tree import Leaf, walk
from properdt.figures import words
from properdt.figures.areas.picture import BoxedTree, Height, Size, area_picture
from properdt.figures.bars import HALF
from properdt.figures.svg import Span, label
from properdt.screens.theorems.pictures.bars import Bar, bars, laid_in
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.pictures.sheet import DIAGRAM_HEIGHT, WHOLE, Axes, Point, disc, illustration, stroke
from properdt.screens.theorems.pictures.trees import named_boxes
from properdt.theorems.results.roots import Counting, Influences, most_roots
from properdt.web.markup.html import Content, Html, tag

_MOST_DOTS = 48


def few_roots(at: Influences, moment: Moment) -> Illustration:
    """Lay the members of S end to end, and then go on as for the total influence."""
    if moment.number > 3:
        return (_asked, _boxes, _jensen)[moment.number - 4](at)
    roots, rows = at.roots, _influences(at)
    rows = [Bar(row.name, {"kept": row.value}) if variable in roots else row for variable, row in enumerate(rows)]
    members = [rows[variable] for variable in roots]
    laid, caption = (
        (
            [Bar(row.name, {"tau": at.tau}) for row in members],
            f"S is green: {words.counted(len(roots), 'variable')} at or past τ. Each puts one τ into the frame.",
        ),
        (members, "Each piece grows from τ to that variable's whole influence."),
        (members + [row for row in rows if "kept" not in row.terms], "The variables below τ join them."),
    )[moment.number - 1]
    return illustration(
        caption, bars(rows, top=HALF, tau=at.tau), _in_half_log(at, laid), heading="Each variable's influence"
    )


def total_influence(at: Influences, moment: Moment) -> Illustration:
    """Lay the influences end to end, and then bound them by T's questions."""
    return (_total, _asked, _boxes, _jensen)[moment.number - 1](at)


def _influences(at: Influences) -> list[Bar]:
    return [Bar(words.short(name), {"influence": at.f.influence(i)}) for i, name in enumerate(at.f.names)]


def _in_half_log(at: Influences, rows: list[Bar]) -> Html:
    room = log2(at.size) / 2
    return laid_in(rows, room, words.stated("(log s)/2", room), sum(at.f.influences()))


def _total(at: Influences) -> Illustration:
    rows, caption = _influences(at), "The claim is that these pieces fit into the frame, however many there are."
    return illustration(caption, bars(rows, top=HALF), _in_half_log(at, rows), heading="Each variable's influence")


def _asked(at: Influences) -> Illustration:
    rooms = [chance / 2 for chance in at.query_probabilities]
    rows = [row._replace(room=room) for row, room in zip(_influences(at), rooms, strict=True)]
    laid = [Bar(row.name, {"bound": room}) for row, room in zip(rows, rooms, strict=True)]
    caption = "A variable's box is half the chance that T asks it. If T computes f, no bar can leave its box."
    return illustration(
        caption, bars(rows, top=HALF), _in_half_log(at, laid), heading="Each influence, and its box q_i / 2"
    )


def _boxes(at: Influences) -> Illustration:
    size = Size(Span(196, DIAGRAM_HEIGHT - 198), Span(44, 130), Span(36, WHOLE.end - 36), tallest_row=36)
    caption = (
        "A node's box is as wide as the chance of reaching it. By variable, the widths add up to the q_i. "
        f"By input, they pile up to its depth, and {words.stated('Δ(T)', at.tree.average_depth)}."
    )
    picture = area_picture([BoxedTree(at.tree, named_boxes(at.tree), levels=4)], Height("½", HALF), size)
    return illustration(caption, tag("g.influences", picture), heading="The same boxes, node by node")


def _jensen(at: Influences) -> Illustration:
    """Put the leaves on the curve of log. Their centre of mass is at (size, Δ), which lies under it."""
    tree = at.tree
    depths = Counter(len(path) for path, subtree in walk(tree) if isinstance(subtree, Leaf))
    right = max(1.25 * at.size, min(2**tree.depth, 4 * at.size), 2)
    axes, shown = Axes(right, math.log2(right)), sorted(depth for depth in depths if 2**depth <= right)
    centre, bound = axes.at(tree.size, tree.average_depth), axes.at(at.size, log2(at.size))
    beyond = " The deepest lie off to the right." if len(shown) < len(depths) else ""
    ticked = [depth for depth in shown if 2**depth >= right / 8]
    return illustration(
        f"Each disc holds the leaves of one depth, weighed by their chance.{beyond} "
        "The curve bends down, so their centre of mass cannot lie above it.",
        axes.frame("1/Pr[leaf], whose mean is T's number of leaves", [2**depth for depth in ticked]),
        [label(str(depth), axes.across.start - 8, axes.at(0, depth)[1], "before.soft") for depth in ticked],
        axes.curve("", math.log2, start=1),
        [disc("in-bound.pale", axes.at(2**k, k), 3 + 17 * math.sqrt(depths[k] / 2**k)) for k in shown],
        stroke("dashed", axes.at(tree.size, 0), centre),
        disc("allowed", bound, 6),
        label(words.stated("log s", log2(at.size)), max(bound[0] - 8, 150), bound[1] - 16, "before.haloed"),
        disc("in-error", centre, 4),
        label(words.stated("Δ(T)", tree.average_depth), min(centre[0] + 8, 310), centre[1] + 18, "strong.haloed"),
        heading="A leaf's depth is log(1/Pr[leaf])",
    )


def running_time(at: Counting, moment: Moment) -> Illustration:
    """Draw the restrictions level by level, with the call that branches most."""
    run, most = at.run, most_roots(at.run)
    levels = [[pi for pi in run.seen if len(pi) == level] for level in range(at.levels + 1)]
    pitch = min(256 / max(at.levels, 1), 80)
    places = {
        pi: (30 + 250 * (index + 0.5) / min(len(level), _MOST_DOTS), 42 + len(pi) * pitch)
        for level in levels
        for index, pi in enumerate(level[:_MOST_DOTS])
    }
    widest = max(run.seen, key=lambda pi: (len(run.seen[pi].roots or ()), -len(pi)))
    branching = 2 * most if moment.number == 2 else log2(run.size) / run.tau
    base = words.number(branching)
    power = base if base.isdigit() else f"({base})"
    shapes: list[Content] = [
        [stroke("thin", *edge) for pi in places for edge in _edges(at, pi, places)],
        [stroke("by-ink", *edge) for edge in _edges(at, widest, places)] if moment.number > 1 else None,
        [disc("in-work", place, min(6, 2 + 40 / len(levels[len(pi)]))) for pi, place in places.items()],
    ]
    for k, level in enumerate(levels):
        relation = ">" if above(len(level), branching**k) else "≤"
        shapes += [
            label(str(k), 22, 42 + k * pitch, "before.soft"),
            label(words.number(len(level)), 336, 42 + k * pitch, "before"),
            label(f"{relation} {power}^{k}", 342, 42 + k * pitch) if moment.number > 1 else None,
        ]
    caption = (
        "A dot is a restriction, and a line fixes one more variable. Two orders of the same answers meet in one dot.",
        f"The largest S has m = {most}. So no dot has more than {2 * most} lines down, and a level is at most "
        f"{2 * most} times the one above.",
        f"If f is a tree of s leaves, no dot can have more than {words.stated('(log s)/τ', branching)} "
        "lines down, whatever n is.",
    )[moment.number - 1]
    cut = f" Only {_MOST_DOTS} dots of a level are drawn." if len(places) < len(run.seen) else ""
    return illustration(caption + cut, shapes, heading="The restrictions visited, level by level")


def _edges(at: Counting, pi: Answers, places: dict[Answers, Point]) -> Iterator[tuple[Point, Point]]:
    """Give the lines from a restriction down to those that its call leads to, where both ends are drawn."""
    for root in at.run.seen[pi].roots or ():
        for child in (pi | {(root, -1)}, pi | {(root, 1)}):
            if pi in places and child in places:
                yield places[pi], places[child]
