"""The picture of BuildDT's search space: all restrictions by level, with the visited ones lit."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain, pairwise
from pathlib import Path

from properdt.algorithms.build_dt import Answers
from properdt.algorithms.replay import Replay, Step
from properdt.algorithms.search_space import SearchSpace
from properdt.boolean.function import Function, Restriction
from properdt.boolean.tree import Leaf, Node, follow, walk
from properdt.figures import words
from properdt.figures.bars import key
from properdt.figures.export.pictures import standalone
from properdt.figures.linking import bar_link
from properdt.figures.svg import Span, label, rect
from properdt.screens.builddt.callout import Crossing, callout
from properdt.screens.builddt.counted import exact_title
from properdt.screens.builddt.space_layout import HEIGHT, SpaceLayout
from properdt.screens.builddt.text import other_order, plain_name
from properdt.web.film import Picture
from properdt.web.markup.html import Content, Html, join, lines, tag
from properdt.web.markup.panels import explained, panel
from properdt.web.markup.typesetting import spoken, svg_typeset, verbatim

_STYLES = Path(__file__).with_name("space.css")
# What it costs the label of a dot to hide a bold edge, and a thin one.
_BOLD_COST, _THIN_COST = 200, 25
_MOST_POINTABLE = 32
_Edge = tuple[Answers, Answers]


class SpacePicture:
    """Draws the search space of one run on f, at any of its steps. The step None is the end, with the best tree."""

    def __init__(self, f: Function, replay: Replay, is_narrow: bool = False) -> None:
        self.f, self.replay, self.space = f, replay, SearchSpace(replay)
        self.layout = SpaceLayout(self.space, is_narrow)
        self._dot = lru_cache(maxsize=1024)(self._draw_dot)
        self._names = lru_cache(maxsize=2)(self._draw_names)

    def panel(self, step: Step | None = None, with_roots: bool = True) -> Html:
        """Draw the picture under its heading and its key."""
        entries: list[tuple[str, Content]] = [
            ("visited", "visited"),
            ("unvisited", "not visited" if step else "skipped"),
        ]
        if step is None:
            if self.space.shared:
                entries.append(("meeting", self._sharing()))
            entries += [("way", "best tree")]
        elif other_order(self.replay, step):
            entries += [("way", "this path"), ("earlier", "earlier path")]
        else:
            entries += [("meeting", "paths meet"), ("way", "this path")]
        if self.layout.crowded:
            entries.append(("beam", "many paths"))
        heading = "[[restriction|Restrictions]]"
        return panel(heading, self.svg(step, with_roots), kind="searched", aside=key(*entries))

    def _sharing(self) -> Html:
        """Draw the key's words for the rings, which say on request what the whole run shared."""
        tally, meetings = self.space.run.tally, words.counted(len(self.space.shared), "restriction")
        meaning = f"The order of the answers does not matter, so paths meet, at {meetings}."
        if tally.hits:
            meaning += f" The memo answers {tally.hits:,} of the {tally.calls:,} calls: same restriction, same size."
        return explained("paths meet", meaning)

    def picture(self, step: Step | None = None) -> Picture:
        """Offer the picture as a file."""
        return Picture("The search space", lambda: standalone(self.svg(step), _STYLES))

    def svg(self, step: Step | None = None, with_roots: bool = True) -> Html:
        """Draw the picture. Without `with_roots`, it does not show which variables the step's call will try."""
        calls = (step or self.space.run).tally.calls
        counts = [self.space.visited(level, calls) for level in range(len(self.space.sizes))]
        ways, marks = self._ways(step, with_roots) if step else self._best_tree()
        x = self.layout.dots | self.layout.places(marks, calls)
        tried = self._tried(calls, marks)
        parts = [
            *self._beams(calls),
            *(part for level, count in enumerate(counts) for part in self._level(level, count, calls)),
            *(self._path("tried", f"edges{level}", edges, x) for level, edges in tried.items()),
            *(self._path(kind, kind, edges, x) for kind, edges in ways.items() if edges),
            *self._names(with_roots or bool(step and step.number > 1)),
            *self._dots(counts, calls, marks, x),
            *(self._pointer(step, x) if step else ()),
            self._meaning(),
            self._callout(step, with_roots, ways, tried, x),
        ]
        shares = ", ".join(
            f"{count:,} of {words.large(size)}" for count, size in zip(counts, self.space.sizes, strict=True)
        )
        where = f"The search is at {words.given(self.f, step.call.pi)}." if step else "The best tree is traced."
        spelled = spoken(f"Restrictions visited, by the number of fixed variables from 0 up: {shares}. {where}")
        kind = (
            "svg.space.narrow" if self.layout.is_narrow else "svg.space" if self.layout.is_tight else "svg.space.roomy"
        )
        return tag(kind, lines(parts), viewBox=f"0 0 {self.layout.right} {HEIGHT}", role="img", aria_label=spelled)

    def _meaning(self) -> Html:
        """Say beside the top dot what it is, and where there is room, what the others are."""
        top, f = self.layout.rows[0], words.symbol(self.f)
        others = "" if self.layout.is_narrow or len(self.layout.rows) < 2 else " The others fix some variables."
        return label(f"This dot is {f}.{others}", self.layout.middle + top.radius + 10, top.y - 6, "meaning", "meaning")

    def _callout(
        self,
        step: Step | None,
        with_roots: bool,
        ways: Mapping[str, Sequence[_Edge]],
        tried: Mapping[int, Sequence[_Edge]],
        x: Mapping[Answers, float],
    ) -> Html | None:
        """Name the step's dot, or from the top the next one. At the end, name one that the best tree passes."""
        if step is None:
            tree = self.space.run.best.tree
            asked = [(follow(tree, path)[1], each.variable) for path, each in walk(tree) if isinstance(each, Node)]
            pi = asked[-1][0] if asked else ()
        else:
            pi = step.call.pi or next((tuple(end) for _, end in ways["coming"]), ())
            is_opening = step.kind == "open" and with_roots
            asked = [(step.call.pi, root) for root in self.replay.roots(step.call)] if is_opening else []
        pi, risen = next((each for each in asked if each[1] not in self.space.roots(frozenset())), (pi, None))
        if not pi or self.layout.is_tight:
            return None
        edges = [
            Crossing(len(start), x[start], x[end], cost)
            for cost, groups in ((_BOLD_COST, ways.values()), (_THIN_COST, tried.values()))
            for start, end in chain(*groups)
        ]
        return callout(self.f, pi, risen, x[frozenset(pi)], self.layout, edges)

    def _ways(self, step: Step, with_roots: bool) -> tuple[dict[str, list[_Edge]], dict[Answers, str]]:
        """Give the path to the step's call, an earlier path that it meets, and the ways that it is about to try."""
        way, earlier = _stops(step.call.pi), _stops(other_order(self.replay, step) or ())
        current, rows = way[-1], self.layout.rows
        roots = self.space.roots(current) if step.kind == "open" and with_roots else ()
        coming = [current | {(root, value)} for root in roots for value in (-1, 1) if rows[len(current) + 1].x]
        ways = {
            "coming": [(current, pi) for pi in coming],
            "earlier": list(pairwise(earlier)),
            "way": list(pairwise(way)),
        }
        return ways, dict.fromkeys(coming, "next") | dict.fromkeys(earlier, "") | dict.fromkeys(way, "on")

    def _best_tree(self) -> tuple[dict[str, list[_Edge]], dict[Answers, str]]:
        tree, edges, marks = self.space.run.best.tree, list[_Edge](), {}
        for path, subtree in walk(tree):
            way = _stops(follow(tree, path)[1])
            edges += pairwise(way[-2:])
            marks[way[-1]] = ("on plus" if subtree.value > 0 else "on minus") if isinstance(subtree, Leaf) else "on"
        return {"way": edges}, marks

    def _level(self, level: int, count: int, calls: int) -> Iterator[Html]:
        """Draw a level's count, and all its restrictions in grey. A row of grey dots is one dashed line."""
        layout, size = self.layout, self.space.sizes[level]
        row, name = (
            layout.rows[level],
            f"{level} fixed" if level or layout.is_tight or layout.is_narrow else "none fixed",
        )
        name_y, count_x, count_y = (
            (row.y + 5, round(8 * layout.letter), row.y + 5) if layout.is_tight else (row.y - 5, 0, row.y + 13)
        )
        yield tag("text.fixed", name, y=f"{name_y:.0f}", data_key=f"name{level}")
        counted = tag("tspan.many", f"{count:,}"), f" of {words.large(size)}", exact_title(size)
        yield tag("text.tally", counted, x=count_x, y=f"{count_y:.0f}", data_key=f"count{level}")
        if row.kind == "slots":
            pitch = layout.width / size
            line = f"M{layout.left + pitch / 2:.1f} {row.y:.0f}h{layout.width - pitch / 2:.1f}"
            dots = {"stroke_dasharray": f"0 {pitch:.4f}", "stroke_width": f"{min(1.4 * row.radius, 0.65 * pitch):.1f}"}
            yield tag("path.slots", d=line, **dots, data_key=f"all{level}")
            return
        band = {"y": f"{row.y - row.radius - 1:.0f}", "height": f"{2 * row.radius + 2:.0f}", "rx": 2}
        yield tag("rect.every", x=f"{layout.left:.0f}", width=f"{layout.width:.0f}", **band, data_key=f"all{level}")
        if row.kind == "fill" and (span := layout.lit_span(level, calls)):
            yield tag(
                "rect.share", x=f"{span[0]:.1f}", width=f"{span[1] - span[0]:.1f}", **band, data_key=f"lit{level}"
            )

    def _beams(self, calls: int) -> Iterator[Html]:
        """Shade the way into a crowded level, in place of its many edges."""
        for level, (above, below) in enumerate(pairwise(self.layout.rows)):
            if level + 1 in self.layout.crowded:
                top, bottom = self.layout.lit_span(level, calls), self.layout.lit_span(level + 1, calls)
                if top and bottom:
                    upper = f"M{top[0]:.0f} {above.y:.0f}H{top[1]:.0f}"
                    lower = f"L{bottom[1]:.0f} {below.y:.0f}H{bottom[0]:.0f}Z"
                    yield tag("path.beam", d=upper + lower, data_key=f"beam{level}")

    def _tried(self, calls: int, marks: Mapping[Answers, str]) -> dict[int, list[_Edge]]:
        """List the edges taken so far, by the level that they reach. In a crowded one, only those into marked dots."""
        edges = defaultdict[int, list[_Edge]](list)
        for pi, arrivals in self.layout.arrivals.items():
            if len(pi) not in self.layout.crowded or marks.get(pi) == "on":
                edges[len(pi)] += [(parent, pi) for parent, call in arrivals if call <= calls]
        return {level: each for level, each in edges.items() if each}

    def _path(self, kind: str, name: str, edges: Sequence[_Edge], x: Mapping[Answers, float]) -> Html:
        rows = self.layout.rows
        curves = (_curve(x[start], rows[len(start)].y, x[end], rows[len(end)].y) for start, end in edges)
        return tag(f"path.{kind}", d="".join(curves), data_key=name)

    def _draw_names(self, is_judged: bool) -> list[Html]:
        """Name the variable of each pair on the first level. Where there is room, say why a pair is skipped."""
        layout, f = self.layout, self.f
        if len(layout.rows) < 2 or layout.is_wide:
            return []
        row, pitch, roots, labels = layout.rows[1], layout.width / f.n, self.space.roots(frozenset()), []
        room, above = max(int(pitch / layout.letter), 3), f"{row.y - row.radius - 8:.0f}"
        fits_between = round(layout.name_width) <= round(pitch / 2 - 2 * row.radius)
        if not fits_between:
            labels.append(rect("clearing", Span(layout.left, layout.width), Span(row.y - row.radius - 21, 18)))
        for variable, name in enumerate(f.names):
            at = {"x": f"{layout.left + (variable + 0.5) * pitch:.0f}", **bar_link(variable)}
            text = svg_typeset(verbatim(name if len(name) <= room else f"{name[: room - 2]}…{name[-1]}"))
            kind = "text.root.reaches" if is_judged and variable in roots else "text.root"
            y = f"{row.y + 4:.0f}" if fits_between else above
            labels.append(tag(kind, text, y=y, **at, data_key=f"root{variable}"))
            if fits_between and is_judged and variable not in roots:
                labels.append(tag("text.why", "below τ", y=above, **at, data_key=f"why{variable}"))
        return labels

    def _dots(
        self, counts: Sequence[int], calls: int, marks: Mapping[Answers, str], x: Mapping[Answers, float]
    ) -> Iterator[Html]:
        is_over = calls == self.space.run.tally.calls
        for level, row in enumerate(self.layout.rows):
            visited = set(self.space.levels[level][: counts[level]]) if row.x else {pi for pi in x if len(pi) == level}
            for pi in sorted(visited | {pi for pi in marks if len(pi) == level}, key=sorted):
                arrived = sum(call <= calls for _, call in self.layout.arrivals.get(pi, ()))
                is_shared = arrived > 1 or (is_over and pi in self.space.shared)
                is_shared &= level not in self.layout.crowded or pi in marks
                kind = f"{'visited' if pi in visited else ''} {'meeting' if is_shared else ''} {marks.get(pi, '')}"
                yield self._dot(pi, row.x[pi] if row.x else x[pi], ".".join(kind.split()))

    def _draw_dot(self, pi: Answers, x: float, kind: str) -> Html:
        """Draw a restriction. Unless its row is crowded, pointing at it names it and lights its variables' bars."""
        row, answers = self.layout.rows[len(pi)], tuple(sorted(pi))
        ring = tag("circle.halo", r=round(row.radius + 3)) if "meeting" in kind else None
        sign = tag("text", words.signed(answers[0][1])[0], y=5) if len(pi) == 1 and row.radius > 7 else None
        links = {
            "data_is": " ".join(f"asks:{variable}" for variable, _ in answers),
            "data_lights": " ".join(f"bar:{variable}" for variable, _ in answers),
            "data_tip": join(plain_name(self.f, pi)),
        }
        return tag(
            f"g.spot.{kind}",
            ring,
            tag("circle", r=f"{row.radius:.1f}"),
            sign,
            style=f"transform:translate({x:.1f}px,{row.y:.0f}px)",
            data_key="at" + "".join(f"{variable}{'r' if value > 0 else 'l'}" for variable, value in answers),
            **(links if len(row.x) <= _MOST_POINTABLE else {}),
        )

    def _pointer(self, step: Step, x: Mapping[Answers, float]) -> Iterator[Html]:
        row, at = self.layout.rows[len(step.call.pi)], x[frozenset(step.call.pi)]
        place = f"transform:translate({at:.1f}px,{row.y:.0f}px)"
        yield tag(
            "circle.pointer",
            r=f"{row.radius + (3 if self.layout.is_narrow else 6):.1f}",
            style=place,
            data_key="pointer",
        )


def _curve(x1: float, y1: float, x2: float, y2: float) -> str:
    across, down = round(x2) - round(x1), round(y2) - round(y1)
    return f"M{x1:.0f} {y1:.0f}c0 {0.4 * down:.0f} {across} {0.4 * down:.0f} {across} {down}"


def _stops(pi: Restriction) -> list[Answers]:
    """List the restrictions on the way to π, from the empty one on."""
    return [frozenset(pi[:end]) for end in range(len(pi) + 1)]


@lru_cache(maxsize=16)
def space_picture(f: Function, replay: Replay, is_narrow: bool = False) -> SpacePicture:
    """Give the picture of a run, which is laid out only once."""
    return SpacePicture(f, replay, is_narrow)
