"""The BuildDT stepper's frames."""

from collections.abc import Callable

from properdt.algorithms.replay import Replay, Step
from properdt.boolean.function import Function
from properdt.boolean.numbers import equal
from properdt.boolean.tree import Leaf
from properdt.figures import words
from properdt.figures.export.tree_image import tree_picture
from properdt.screens.builddt.panels import arranged, bars_panel, candidates_panel, current_line
from properdt.screens.builddt.picture import space_picture
from properdt.screens.builddt.text import error_text, sentence, tried_tree
from properdt.web.film import Film, Frame, Question
from properdt.web.markup.html import Html, lines

BUILD_JUMPS = (("over", "Step over"), ("out", "Step out"), ("root", "Next root"), ("hit", "Next memo hit"))


def build_film(
    f: Function, replay: Replay, result: Callable[[], Frame], asks: bool = False, plot: Html | None = None
) -> Film:
    """Draw every step of the run, with `plot` beside it, and then `result`.

    With `asks`, each decision is a question first.
    """

    def frame(number: int) -> Frame:
        return result() if number > replay.total else _frame(f, replay, number, asks, plot)

    return Film(replay.total + 1, frame)


def _frame(f: Function, replay: Replay, number: int, asks: bool, plot: Html | None) -> Frame:
    step, after = replay.step(number), number + 1
    jumps = {
        "over": max(replay.over(step), after),
        "out": max(replay.out(step), after),
        "root": max(replay.next_root(step), after),
        "hit": replay.hit(step.tally.hits + 1),
    }
    return Frame(
        sentence(f, replay, step),
        _stage(f, replay, step, plot),
        jumps,
        question=_question(f, replay, step) if asks else None,
        pictures=[space_picture(f, replay).picture(step), tree_picture(tried_tree(f, replay, step))],
    )


def _stage(f: Function, replay: Replay, step: Step, plot: Html | None = None, with_verdict: bool = True) -> Html:
    """Draw one step. Without the verdict, nothing shows what the step decides."""
    with_roots = with_verdict or step.kind != "open"
    return arranged(
        f,
        space_picture(f, replay).panel(step, with_roots),
        lines([candidates_panel(f, replay, step, with_verdict), current_line(step.kind)]),
        bars_panel(f, replay, step, with_roots),
        tried_tree(f, replay, step, with_roots),
        plot,
    )


def _question(f: Function, replay: Replay, step: Step) -> Question | None:
    """Ask for the size of a set S that is new, for a leaf's sign, and whether a candidate wins."""
    call = step.call
    if step.kind == "open" and replay.opening(frozenset(call.pi)) == call:
        count = len(replay.roots(call))
        first = max(min(count // 4 * 4, f.n - 3), 0)
        choices = [str(each) for each in range(first, min(first + 3, f.n) + 1)]
        stage = _stage(f, replay, step, with_verdict=False)
        return Question("How many variables will BuildDT try here?", stage, choices, str(count))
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
    best = replay.best(call, step.scored[:-1])
    text = (
        f"The two sides of {words.short(f.names[last.variable])} err by {sides}, "
        f"with {words.leaves(last.fit.tree.size)} in all. "
        f"Does that replace the best so far, which errs by {error_text(f, best)} with {words.leaves(best.tree.size)}?"
    )
    stage = _stage(f, replay, step, with_verdict=False)
    return Question(text, stage, ("Yes", "No"), "Yes" if last.best is last.fit else "No")
