"""The quiet panels around the search space: the bars, a tree and the candidates, and how they are arranged."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import TypeVar

from properdt.algorithms.build_dt import Fit
from properdt.algorithms.replay import Call, Candidate, Replay, Step
from properdt.boolean.function import Function, Restriction
from properdt.figures import words
from properdt.figures.bars import REACHES, influence_bars
from properdt.figures.comparing import alike, exact_text
from properdt.figures.listings import listing
from properdt.figures.trees.drawing import Drawing, canvas
from properdt.web.markup.html import Content, Html, classes, lines, percent, tag
from properdt.web.markup.panels import panel, paragraph, table

_LINES = {"hit": ["2"], "leaf": ["3"], "open": ["4a"], "score": ["4b"], "store": ["4c", "4d"]}
_GRID_ROWS, _GRID_COLUMNS = 3, 5
_SHORT_BARS = 8
_Item = TypeVar("_Item")


def arranged(
    f: Function,
    space: Html,
    under: Content,
    bars: Html,
    tree: Drawing | None,
    plot: Html | None,
    *,
    is_end: bool = False,
    is_counted: bool = False,
) -> Html:
    """Put the search space in the main place, with `under` below it and the rest beside it. At the end it is larger."""
    parts = [
        space,
        tag("div.under", lines([under])),
        bars,
        panel(tree.title, canvas(tree), kind="grown") if tree else None,
        tag("div.errors", plot) if plot else None,
    ]
    selector = classes("div.stage.build", long=f.n > _SHORT_BARS, plotless=not plot, ended=is_end, scaled=is_counted)
    return tag(selector, lines(parts))


def bars_panel(f: Function, replay: Replay, step: Step, with_roots: bool = True) -> Html:
    """Draw the influences at the step's restriction. Where a call needs them, they are marked as tried or skipped."""
    roots = replay.roots(step.call) if with_roots and step.kind != "leaf" else None
    return influence_panel(f, step.call.pi, replay.run.tau, roots)


@lru_cache(maxsize=256)
def influence_panel(f: Function, pi: Restriction, tau: Fraction, roots: tuple[int, ...] | None) -> Html:
    """Draw the influences on f_π against τ, in the colours of the search space if `roots` is known."""
    kinds = {} if roots is None else dict.fromkeys(range(f.n), "skipped") | dict.fromkeys(roots, REACHES)
    bars = influence_bars(f.restrict(pi), f if pi else None, tau, kinds, is_tall=True)
    heading = f"[[influence|Influence]] {'at this restriction' if pi else f'on {words.symbol(f)}'}"
    return panel(heading, bars, kind="weighed")


def _choosing(replay: Replay, step: Step, with_verdict: bool) -> tuple[Call, Sequence[Candidate], Candidate | None]:
    """Find the innermost call that has candidates: those that it has scored, and the one that it is on.

    Without the verdict, the candidate that the step scores counts as not yet scored.
    """
    if step.kind in ("leaf", "hit") and step.stack:
        call, candidate = step.stack[-1]
        candidates = replay.candidates(call)
        return call, [each for each in candidates if each.scored_at < step.number], candidate
    if step.kind == "score":
        return step.call, step.scored if with_verdict else step.scored[:-1], step.scored[-1]
    return step.call, step.scored, None


def candidates_panel(f: Function, replay: Replay, step: Step, with_verdict: bool = True) -> Html:
    """Draw the errors of a call's candidates, by root and split. A large grid shows the part around the current one.

    Without the verdict, a call that starts shows no roots, and a candidate that is being scored no error.
    """
    call, scored, current = _choosing(replay, step, with_verdict)
    best = replay.best(call, scored)
    fits = {(candidate.variable, candidate.low.size): candidate.fit for candidate in scored}
    focus = current or next((candidate for candidate in scored if candidate.fit is best), None)
    has_roots = call.kind == "open" and (with_verdict or step.kind != "open")
    all_roots, all_splits = (replay.roots(call), range(1, call.size)) if has_roots else ((), ())
    roots = _around(all_roots, focus.variable if focus else None, _GRID_ROWS)
    splits = _around(all_splits, focus.low.size if focus else None, _GRID_COLUMNS)

    in_view = [replay.leaf(call), *(fits[cell] for cell in product(roots, splits) if cell in fits)]
    errors = list({f.number(fit.distance) for fit in in_view})
    texts = dict(zip(errors, alike(*errors), strict=True))

    def score(fit: Fit | None, is_current: bool = False) -> Html:
        selector = classes("span.score", current=is_current, best=fit is best)
        if fit is None:
            return tag(selector, "…" if is_current else "·")
        error = f.number(fit.distance)
        return tag(selector, texts[error], style=f"--error:{percent(2 * float(fit.distance))}", title=exact_text(error))

    current_cell = current and (current.variable, current.low.size)
    rows = [
        [words.short(f.names[root]), *(score(fits.get((root, k)), (root, k) == current_cell) for k in splits)]
        for root in roots
    ]
    grid = table(["leaves", *(f"{k} + {call.size - k}" for k in splits)], rows) if rows else None
    if has_roots and not rows:
        grid = paragraph("No variable reaches τ here, so there is no other.", kind="faint")
    shown, total = len(roots) * len(splits), len(all_roots) * len(all_splits)
    heading = f"Candidates' {words.error_on(f).replace('error', 'errors')}"
    heading += f" ({shown} of {total:,})" if shown < total else ""
    return panel(heading, grid, kind="candidates", aside=tag("span.row", "a single leaf", score(replay.leaf(call))))


def _around(items: Sequence[_Item], focus: _Item | None, count: int) -> Sequence[_Item]:
    """Give the page of `count` items that holds `focus`."""
    start = items.index(focus) // count * count if focus in items else 0
    start = max(min(start, len(items) - count), 0)
    return items[start : start + count]


def algorithm_lines(kind: str) -> Html:
    """List BuildDT's lines, and light those that a kind of step runs. A small window shows only the lit ones."""
    return listing("BuildDT", *_LINES[kind])
