"""The BuildDT stepper's frames."""

from collections.abc import Callable

from properdt.algorithms.replay import Step
from properdt.boolean.numbers import equal
from properdt.boolean.tree import Leaf
from properdt.figures import words
from properdt.figures.export.tree_image import tree_picture
from properdt.screens.builddt.panels import algorithm_lines, arranged, bars_panel, candidates_panel
from properdt.screens.builddt.picture import SpacePicture
from properdt.screens.builddt.text import errors_alike, sentence, tried_tree
from properdt.web.film import Film, Frame, Question
from properdt.web.markup.html import Html, lines

BUILD_JUMPS = (("over", "Step over"), ("out", "Step out"), ("root", "Next root"), ("hit", "Next memo hit"))


def build_film(
    picture: SpacePicture, result: Callable[[], Frame], asks: bool = False, plot: Html | None = None
) -> Film:
    """Draw every step of the run, with `plot` beside it, and then `result`.

    With `asks`, each decision is a question first.
    """

    replay = picture.replay

    def frame(number: int) -> Frame:
        return result() if number > replay.total else _frame(picture, number, asks, plot)

    return Film(replay.total + 1, frame)


def _frame(picture: SpacePicture, number: int, asks: bool, plot: Html | None) -> Frame:
    f, replay = picture.f, picture.replay
    step, after = replay.step(number), number + 1
    jumps = {
        "over": max(replay.over(step), after),
        "out": max(replay.out(step), after),
        "root": max(replay.next_root(step), after),
        "hit": replay.hit(step.tally.hits + 1),
    }
    return Frame(
        sentence(f, replay, step),
        _stage(picture, step, plot),
        jumps,
        question=_question(picture, step) if asks else None,
        pictures=[picture.picture(step), tree_picture(tried_tree(f, replay, step))],
    )


def _stage(picture: SpacePicture, step: Step, plot: Html | None = None, with_verdict: bool = True) -> Html:
    """Draw one step. Without the verdict, nothing shows what the step decides."""
    f, replay = picture.f, picture.replay
    with_roots = with_verdict or step.kind != "open"
    return arranged(
        f,
        picture.panel(step, with_roots),
        lines([candidates_panel(f, replay, step, with_verdict), algorithm_lines(step.kind)]),
        bars_panel(f, replay, step, with_roots),
        tried_tree(f, replay, step, with_roots),
        plot,
    )


def _question(picture: SpacePicture, step: Step) -> Question | None:
    """Ask for the size of a set S that is new, for a leaf's sign, and whether a candidate wins."""
    f, replay, call = picture.f, picture.replay, step.call
    if step.kind == "open" and replay.opening(frozenset(call.pi)) == call:
        count = len(replay.roots(call))
        first = max(min(count // 4 * 4, f.n - 3), 0)
        choices = [str(each) for each in range(first, min(first + 3, f.n) + 1)]
        stage = _stage(picture, step, with_verdict=False)
        return Question("How many variables will BuildDT try here?", stage, choices, str(count))
    if step.number == 1 or step.kind not in ("leaf", "score"):
        return None
    if isinstance(leaf := call.result.tree, Leaf) and step.kind == "leaf":
        mean = f.restrict(call.pi).mean()
        if equal(mean, 0):
            return None
        text = f"Next comes a leaf for {words.given(f, call.pi)}, whose mean is {words.number(mean)}. Which?"
        return Question(text, _stage(picture, replay.step(step.number - 1)), ("−1", "+1"), words.signed(leaf.value))
    last = step.scored[-1]
    best = replay.best(call, step.scored[:-1])
    low, high, to_beat = errors_alike(f, last.low.result, last.high.result, best)
    text = (
        f"The two sides of {words.short(f.names[last.variable])} err by {low} and {high}, "
        f"with {words.leaves(last.fit.tree.size)} in all. "
        f"Does that replace the best so far, which errs by {to_beat} with {words.leaves(best.tree.size)}?"
    )
    stage = _stage(picture, step, with_verdict=False)
    return Question(text, stage, ("Yes", "No"), "Yes" if last.best is last.fit else "No")
