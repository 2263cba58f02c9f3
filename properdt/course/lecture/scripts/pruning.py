"""Scripts about Prune and what it costs."""

from collections.abc import Iterator
from dataclasses import replace

from properdt.algorithms.prune import AtLeaf, Dropped, Kept
from properdt.boolean.numbers import round_up_threshold
from properdt.boolean.tree import Path
from properdt.course.lecture.scene import MOST_STOPS, Stop, figure, whole_figure
from properdt.course.lecture.views import bars, given_tree, noted_tree
from properdt.figures import words
from properdt.figures.trees.drawing import tree_panel
from properdt.limits import Meter
from properdt.screens.osss.public import osss_figure
from properdt.screens.prune.public import PruneSteps, sentence, step_figure, steps_of
from properdt.theorems.osss import osss
from properdt.web.markup.html import Html
from properdt.web.page import LAST_STEP
from properdt.workspace.model import Workspace

_WATCHED = 2


def _stop(question: str, steps: PruneSteps, number: int, answer: str = "", view: str = "pruned") -> Stop:
    """One step of Prune. With no `answer`, the step's own sentence is the answer."""
    return Stop(question, answer or sentence(steps, number), whole_figure(step_figure(steps, number, view)), number)


def _unjudged(workspace: Workspace) -> Html:
    """The influences against τ, for the room to judge."""
    return bars(workspace.f, workspace.tau, is_judged=False)


def local_influence(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    """Follows the first node that asks x3, or the root if none does."""
    f, steps = workspace.f, steps_of(workspace)
    asking = {path: call for path, (_, call) in steps.calls.items() if not isinstance(call, AtLeaf)}
    if not asking:
        yield _stop("What does Prune do with a single leaf?", steps, 1)
        return
    path = next((path for path, call in asking.items() if call.given.variable == _WATCHED), "")
    node = asking[path].given
    question = (
        f"{words.short(node.name)} has influence {words.number(f.influence(node.variable))}. "
        f"Does it survive {words.stated('τ', workspace.tau)}?"
    )
    tree = noted_tree("The tree T", workspace.tree, {}, {path: "current selected"})
    yield Stop(question, "", figure(tree, _unjudged(workspace)))
    for end in range(len(path) + 1)[2 - MOST_STOPS :]:
        yield _stop(question, steps, steps.calls[path[:end]][0])
    yield _stop(question, steps, steps.calls[path][0], _fate(steps, path))


def _fate(steps: PruneSteps, path: Path) -> str:
    """What becomes of the node at `path`, and on which function it was judged."""
    number, call = steps.calls[path]
    verdict = "It is dropped."
    if isinstance(call, Kept):
        is_lost = steps.is_discarded(path)
        verdict = "It passes τ, but goes with the losing side of a dropped node." if is_lost else "It is kept."
    if steps[number].pi:
        return f"{verdict} What counts is the influence on f restricted by the kept nodes above it, not on all of f."
    return f"{verdict} No node above it is kept, so what counts is its influence on all of f."


def top_down(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    steps, question = steps_of(workspace), f"At {words.stated('τ', workspace.tau)}, which node does Prune drop first?"
    yield Stop(question, "", figure(given_tree(workspace), _unjudged(workspace)))
    decisions = [number for number, step in enumerate(steps.steps[:-1], 1) if not isinstance(step.call, AtLeaf)]
    for number in (*decisions[: MOST_STOPS - 3], len(steps.steps)):
        yield _stop(question, steps, number)
    first = next((step for step in steps.steps if isinstance(step.call, Dropped)), None)
    moral = "Here the root was the first to go." if first else "Here it drops nothing."
    if first and first.path and isinstance(first.call, Dropped):
        moral = f"Here the first to go was {words.short(first.call.given.name)}, at depth {len(first.path)}."
    answer = f"Prune works from the top down, unlike the pruning of CART. {moral}"
    yield _stop(question, steps, len(steps.steps), answer)


def ledger(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    steps, question = steps_of(workspace), "What did that pruning cost?"
    run, end = steps.run, len(steps.steps)
    yield Stop(question, "", figure(given_tree(workspace), tree_panel("Pruned", run.tree)), end)
    for number, _ in steps.drops[: MOST_STOPS - 4]:
        step = steps[number]
        assert isinstance(step.call, Dropped)
        answer = (
            f"Dropping {words.short(step.call.given.name)} costs at most its charge, the filled area: the chance of "
            f"getting there × its influence = {words.number(step.call.charge(len(step.path)))}. "
            "The fill fits in its box, because a node is dropped only if its influence is at most τ."
        )
        yield _stop(question, steps, number, answer, "before")
    answer = (
        f"The error, {words.number(run.distance)}, is covered by T's own error and the charges, "
        f"{words.number(run.given_distance + run.charges)}. Each box is τ high, and their widths add up to "
        f"{words.stated('Δ', workspace.tree.average_depth)}. The charges fit in {words.stated('τΔ', run.allowance)}. "
        "That is the whole proof."
    )
    yield _stop(question, steps, end, answer, "before")
    if workspace.tree.size > 1:
        yield from _at_max_influence(replace(workspace, tau=round_up_threshold(max(workspace.f.influences()))))


def _at_max_influence(workspace: Workspace) -> Iterator[Stop]:
    question = f"What happens if τ is the largest influence, {words.number(workspace.tau)}?"
    yield Stop(question, "", figure(given_tree(workspace), _unjudged(workspace)), workspace=workspace)
    picture = osss_figure(osss(workspace.f, workspace.tree), by_pruning=True)
    answer = (
        "Every node goes, and each adds at most its fill to the error. One leaf is left, and no leaf beats the best "
        "constant. That proves the Jain–Zhang form of OSSS."
    )
    yield Stop(question, answer, whole_figure(picture), LAST_STEP, workspace)
