"""Scripts about Prune and what it costs."""

from collections.abc import Iterator

from properdt.algorithms.prune import AtLeaf, Dropped, Kept, prune
from properdt.boolean.measures import weak_nodes
from properdt.boolean.tree import Path, nodes
from properdt.course.lecture.choices import Choices, in_order, shuffled
from properdt.course.lecture.scene import MOST_STOPS, Stop, figure, whole_figure
from properdt.course.lecture.scripts.proving import stated
from properdt.course.lecture.views import bars, given_tree, influence_tree, named_parts, noted_tree
from properdt.figures import words
from properdt.figures.comparing import alike
from properdt.figures.trees.drawing import tree_panel
from properdt.limits import Meter
from properdt.screens.prune.public import PruneSteps, sentence, step_figure, steps_of
from properdt.theorems.statements import RESULTS
from properdt.web.markup.html import Html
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
        question = "What does Prune do with a single leaf?"
        choices = shuffled("It always leaves it as it is", "It always gives it f's more common value")
        yield Stop(question, "", figure(given_tree(workspace), _unjudged(workspace)), choices=choices)
        yield _stop(question, steps, 1)
        return
    path = next((path for path, call in asking.items() if call.given.variable == _WATCHED), "")
    node = asking[path].given
    question = (
        f"{words.short(node.name)} has influence {words.number(f.influence(node.variable))}. "
        f"Does the marked node survive {words.stated('τ', workspace.tau)}?"
    )
    tree = noted_tree("The tree T", workspace.tree, {}, {path: "current selected"})
    survives = isinstance(asking[path], Kept) and not steps.is_discarded(path)
    no, yes = "No: Prune removes it", "Yes: it stays in the tree"
    choices = in_order((no, yes), yes if survives else no)
    yield Stop(question, "", figure(tree, _unjudged(workspace)), choices=choices)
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


def everywhere(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, tree, tau = workspace.f, workspace.tree, workspace.tau
    question = f"At {words.stated('τ', tau)}, is this tree everywhere τ-influential?"
    definition = named_parts(
        ("Definition", "If every node has Inf_i(f_π) ≥ τ, then T is everywhere τ-influential for f."),
        ("Where", "The node asks x_i, and f_π is f with the answers on the way to that node fixed."),
    )
    weak = weak_nodes(f, tree, tau)
    yes, root, lower = texts = ("Yes", "No: the root is below τ", "No, although the root reaches τ")
    choices = in_order(texts, root if "" in weak else lower if weak else yes)
    yield Stop(question, "", figure(definition, influence_tree(f, tree)), choices=choices)
    answer = "Yes: no node is below τ."
    if weak:
        answer = f"No: it has {words.counted(len(weak), 'node')} below τ, and one is too many."
    answer += " The learner will search only trees that have no such node."
    yield Stop(question, answer, figure(definition, influence_tree(f, tree, dict.fromkeys(weak, "weak"))))


def top_down(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    steps, question = steps_of(workspace), f"At {words.stated('τ', workspace.tau)}, which node does Prune drop first?"
    first = next((step for step in steps.steps if isinstance(step.call, Dropped)), None)
    choices = _nodes_to_drop(workspace, first.path if first else None)
    yield Stop(question, "", figure(given_tree(workspace), _unjudged(workspace)), choices=choices)
    decisions = [number for number, step in enumerate(steps.steps[:-1], 1) if not isinstance(step.call, AtLeaf)]
    for number in (*decisions[: MOST_STOPS - 3], len(steps.steps)):
        yield _stop(question, steps, number)
    moral = "Here the root was the first to go." if first else "Here it drops nothing."
    if first and first.path and isinstance(first.call, Dropped):
        moral = f"Here the first to go was {words.short(first.call.given.name)}, at depth {len(first.path)}."
    answer = f"Prune works from the top down, unlike the pruning of CART. {moral}"
    yield _stop(question, steps, len(steps.steps), answer)


def _nodes_to_drop(workspace: Workspace, first: Path | None) -> Choices:
    """Offer the node that goes `first`, the root, the weakest variable, the lowest node, and none."""
    asking = dict(nodes(workspace.tree))
    if not asking:
        return in_order(("The leaf", "None"), "None")
    labels = {path: f"{words.short(node.name)} at depth {len(path)}" for path, node in asking.items()}
    labels[""] = f"The root, {words.short(asking[''].name)}"
    weakest = min(asking, key=lambda path: workspace.f.influence(asking[path].variable))
    offered = sorted({first or "", "", weakest, max(asking, key=len)}, key=lambda path: (len(path), path))
    return in_order([*(labels[path] for path in offered), "None"], "None" if first is None else labels[first])


def lemma(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    run = prune(workspace.f, workspace.tree, workspace.tau)
    question = "Whatever f and T are, what limits the error that Prune adds?"
    choices = shuffled("τ times T's average depth", "Nothing: every drop adds another τ", "τ alone")
    yield Stop(question, "", figure(given_tree(workspace), tree_panel("Pruned", run.tree)), choices=choices)
    error, bound = alike(run.distance, run.bound)
    answer = f"Each question that T asks of an average input costs at most τ. Here it reads {error} ≤ {bound}."
    yield Stop(question, answer, stated(RESULTS["pruning"]))


def ledger(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    question = "In general, how much error does it add to drop a node that is reached with chance p?"
    steps = steps_of(workspace)
    run, end = steps.run, len(steps.steps)
    choices = shuffled("At most p × its influence", "Always p × its influence", "Always τ", "None")
    yield Stop(question, "", figure(given_tree(workspace), tree_panel("Pruned", run.tree)), end, choices=choices)
    for number, _ in steps.drops[: MOST_STOPS - 2]:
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
        "That is the proof, as a picture."
    )
    yield _stop(question, steps, end, answer, "before")
