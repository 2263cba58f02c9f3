"""The BuildDT stepper's frames."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from properdt.algorithms.build_dt import Fit
from properdt.algorithms.replay import Call, Candidate, Replay, Step
from properdt.boolean.function import Function, Restriction
from properdt.boolean.numbers import equal
from properdt.boolean.tree import Leaf
from properdt.figures import words
from properdt.figures.bars import REACHES, influence_bars, key
from properdt.figures.interaction.film import Film, Frame, Question
from properdt.figures.text.html import Content, Html, join, lines, tag
from properdt.figures.text.listings import BUILD_DT, listing
from properdt.figures.text.panels import fold, panel, table
from properdt.figures.tree_svg import Drawing, canvas, drawing
from properdt.screens.builddt.steps import cell_name, error_text, sentence, tried_tree

BUILD_JUMPS = (("over", "Step over"), ("out", "Step out"), ("root", "Next root"), ("hit", "Next memo hit"))
_LINES = {"hit": ("2",), "leaf": ("3",), "open": ("4a",), "score": ("4b",), "store": ("4c", "4d")}
_GRID_ROWS, _GRID_COLUMNS = 4, 5
_RECENT_ENTRIES = 6
_CRUMBS = 7
_Item = TypeVar("_Item")


def build_film(f: Function, replay: Replay, result: Frame, asks: bool = False, has_footer: bool = True) -> Film:
    """Draw every step of the run, and then `result`. With `asks`, each decision is a question first.

    The footer holds the listing and the memo's latest entries, which fold open.
    """

    def frame(number: int) -> Frame:
        return result if number > replay.total else _frame(f, replay, number, asks, has_footer)

    return Film(replay.total + 1, frame)


def _frame(f: Function, replay: Replay, number: int, asks: bool, has_footer: bool) -> Frame:
    step, after = replay.step(number), number + 1
    jumps = {
        "over": max(replay.over(step), after),
        "out": max(replay.out(step), after),
        "root": max(replay.next_root(step), after),
        "hit": replay.hit(step.tally.hits + 1),
    }
    question, drawings = _question(f, replay, step) if asks else None, _drawings(f, replay, step, True)
    stage = _stage(f, replay, step, has_footer=has_footer)
    return Frame(sentence(f, replay, step), stage, jumps, drawings, question=question)


def _best(replay: Replay, step: Step, with_verdict: bool) -> tuple[Call, Fit]:
    call, scored, _ = _choosing(replay, step, with_verdict)
    return call, replay.best(call, scored)


@lru_cache(maxsize=2)
def _drawings(f: Function, replay: Replay, step: Step, with_verdict: bool) -> list[Drawing]:
    return [tried_tree(f, replay, step), drawing(_best(replay, step, with_verdict)[1].tree, "The best so far")]


def _stage(
    f: Function,
    replay: Replay,
    step: Step,
    side: Sequence[Html] = (),
    with_verdict: bool = True,
    has_footer: bool = True,
) -> Html:
    (tried, so_far), (call, best) = _drawings(f, replay, step, with_verdict), _best(replay, step, with_verdict)
    caption = tag("p.caption", f"Error {error_text(f, best)} on {words.given(f, call.pi)}")
    trees = [panel(tried.title, canvas(tried)), panel("Best so far", canvas(so_far), caption, kind="best")]
    side = side or [bars_panel(f, replay, step), candidates_panel(f, replay, step, with_verdict)]
    stage = tag("div.stage.build", lines([tag("div.trying", lines(trees)), tag("div.stack", lines(side))]))
    return lines([_call_stack(f, step), stage, _footer(f, replay, step) if has_footer else None])


def _question(f: Function, replay: Replay, step: Step) -> Question | None:
    """Asks for the size of S, for a leaf's sign, and whether a candidate wins."""
    call = step.call
    if step.kind == "open":
        count = len(replay.roots(call))
        side = [bars_panel(f, replay, step, with_roots=False), panel("Candidates' errors", kind="candidates")]
        first = max(min(count // 4 * 4, f.n - 3), 0)
        choices = [str(each) for each in range(first, min(first + 3, f.n) + 1)]
        return Question("How many variables join S here?", _stage(f, replay, step, side), choices, str(count))
    if step.number == 1 or step.kind not in ("leaf", "score"):
        return None
    if isinstance(leaf := call.result.tree, Leaf) and step.kind == "leaf":
        mean = f.restrict(call.pi).mean()
        if equal(mean, 0):
            return None
        text = f"Next comes a leaf for {words.given(f, call.pi)}, whose mean is {words.number(mean)}. Which?"
        return Question(text, _stage(f, replay, replay.step(step.number - 1)), ("−1", "+1"), words.signed(leaf.value))
    last = step.scored[-1]
    sides = f"{error_text(f, last.low.result)} and {error_text(f, last.high.result)}"
    _, best = _best(replay, step, with_verdict=False)
    text = (
        f"The two sides of {words.short(f.names[last.variable])} err by {sides}, "
        f"with {words.leaves(last.fit.tree.size)} in all. "
        f"Does that replace the best so far, which errs by {error_text(f, best)} with {words.leaves(best.tree.size)}?"
    )
    stage = _stage(f, replay, step, with_verdict=False)
    return Question(text, stage, ("Yes", "No"), "Yes" if last.best is last.fit else "No")


def _choosing(replay: Replay, step: Step, with_verdict: bool) -> tuple[Call, Sequence[Candidate], Candidate | None]:
    """The innermost call that has candidates: those that it has scored, and the one that it is on.

    Without the verdict, the candidate that the step scores counts as not yet scored.
    """
    if step.kind in ("leaf", "hit") and step.stack:
        call, candidate = step.stack[-1]
        candidates = replay.candidates(call)
        return call, [each for each in candidates if each.scored_at < step.number], candidate
    if step.kind == "score":
        return step.call, step.scored if with_verdict else step.scored[:-1], step.scored[-1]
    return step.call, step.scored, None


def _call_stack(f: Function, step: Step) -> Html:
    calls = [*(call for call, _ in step.stack), step.call]
    crumbs = [
        f"{words.answers(f.names, call.pi[-1:]) or 'all of ' + words.symbol(f)} · {words.leaves(call.size)}"
        for call in calls
    ]
    if len(crumbs) > _CRUMBS:
        crumbs[1 : 2 - _CRUMBS] = [f"{len(crumbs) - _CRUMBS + 1} more"]
    trail = (join("›" if index else "Calls", tag("span.crumb", crumb)) for index, crumb in enumerate(crumbs))
    return tag("div.row.crumbs", trail, role="group", aria_label="Call stack")


def bars_panel(f: Function, replay: Replay, step: Step, with_roots: bool = True) -> Html:
    roots = replay.roots(step.call) if with_roots and step.kind != "leaf" else ()
    return _bars_panel(f, step.call.pi, replay.run.tau, roots)


@lru_cache(maxsize=256)
def _bars_panel(f: Function, pi: Restriction, tau: Fraction, roots: tuple[int, ...]) -> Html:
    bars = influence_bars(f.restrict(pi), f if pi else None, tau, dict.fromkeys(roots, REACHES))
    return panel(words.influence_heading(f, pi), bars, kind="grows", aside=key(("kept", "✓ in S")) if roots else None)


def candidates_panel(f: Function, replay: Replay, step: Step, with_verdict: bool = True) -> Html:
    """The errors of a call's candidates, by root and split. A large grid shows the part around the current one."""
    call, scored, current = _choosing(replay, step, with_verdict)
    leaf = replay.leaf(call)
    best = replay.best(call, scored)
    fits = {(candidate.variable, candidate.low.size): candidate.fit for candidate in scored}
    focus = current or next((candidate for candidate in scored if candidate.fit is best), None)
    all_roots, all_splits = (replay.roots(call), range(1, call.size)) if call.kind == "open" else ((), ())
    roots = _around(all_roots, focus.variable if focus else None, _GRID_ROWS)
    splits = _around(all_splits, focus.low.size if focus else None, _GRID_COLUMNS)

    def score(fit: Fit | None, is_current: bool = False) -> Html:
        text = error_text(f, fit) if fit else "…" if is_current else "·"
        return tag(f"span.score.{'current' * is_current}.{'best' * (fit is best)}", text)

    here = current and (current.variable, current.low.size)
    rows = [
        [words.short(f.names[root]), *(score(fits.get((root, k)), (root, k) == here) for k in splits)] for root in roots
    ]
    grid = table(["root · leaves", *(f"{k} + {call.size - k}" for k in splits)], rows) if rows else None
    shown, total = len(roots) * len(splits), len(all_roots) * len(all_splits)
    heading = f"Candidates' errors ({shown} of {total:,})" if shown < total else "Candidates' errors"
    return panel(heading, grid, kind="candidates", aside=tag("span.row", "a single leaf", score(leaf)))


def _around(items: Sequence[_Item], focus: _Item | None, count: int) -> Sequence[_Item]:
    """The page of `count` items that holds `focus`."""
    start = items.index(focus) // count * count if focus in items else 0
    start = max(min(start, len(items) - count), 0)
    return items[start : start + count]


def _footer(f: Function, replay: Replay, step: Step) -> Html:
    lit, tally = _LINES[step.kind], step.tally
    line = fold(join(tag("b", f"Line {lit[0]}. "), BUILD_DT[lit[0]]), listing("BuildDT", *lit), kind="grows")
    counts = f"Memo: {tally.stored:,} stored, {words.counted(tally.hits, 'hit')} · {words.counted(tally.calls, 'call')}"
    memo = fold(counts, _latest_entries(f, replay, tally.stored, step.call if step.kind == "hit" else None))
    return tag("div.row.footer", lines([line, memo]))


@lru_cache(maxsize=2)
def _latest_entries(f: Function, replay: Replay, stored: int, hit: Call | None) -> Content:
    rows = [_memo_row(f, replay, index) for index in range(stored)[: -_RECENT_ENTRIES - 1 : -1]]
    if hit:
        rows.insert(0, (f"Hit: {cell_name(f, hit.pi, hit.size)}", error_text(f, hit.result)))
    return table(("Latest entries", "Error"), rows) if rows else "The memo is empty."


def _memo_row(f: Function, replay: Replay, index: int) -> tuple[str, str]:
    pi, size = replay.stored[index]
    return cell_name(f, tuple(sorted(pi)), size), error_text(f, replay.run.memo[pi, size].best)
