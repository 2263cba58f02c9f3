"""Learners side by side: their trees, what sets them apart, and the paper's table of them."""

from collections.abc import Mapping, Sequence
from math import inf

from properdt.algorithms.baselines.gap import Gap
from properdt.algorithms.learners import ALL_LEARNERS, LEARNERS, Evaluation, first_difference, keeps_to_top_k
from properdt.algorithms.saving import SAVING_TAU, Saving
from properdt.boolean.function import as_boolean
from properdt.boolean.measures import weak_nodes
from properdt.boolean.tree import Leaf, Path, Tree, follow
from properdt.figures import words
from properdt.figures.comparing import compared
from properdt.figures.export.tree_image import tree_picture
from properdt.figures.plots.charts import chart
from properdt.figures.trees.drawing import Drawing, canvas
from properdt.figures.trees.glyphs import glyphs, selection
from properdt.screens.compare.plots import COLOURS, error_curves, title_of
from properdt.web.film import Frame
from properdt.web.markup.html import Content, Html, join, lines, percent, tag
from properdt.web.markup.panels import panel, paragraph, table
from properdt.web.searches import Job, notice
from properdt.workspace.model import Workspace

Pair = tuple[str, str]
_RESTRICTIONS = "[[restriction|restrictions]]"


def comparison_frame(
    workspace: Workspace,
    runs: Mapping[str, Job[Evaluation]],
    unlimited: Mapping[str, Evaluation],
    pair: Pair,
    headings: Sequence[Content],
    offer: Content,
    most_work: int,
) -> Frame:
    """Draw the errors of all the `runs`, beside the trees of a `pair` of them and the first place where those part.

    If the two trees are the same, an `offer` takes the second one's place. The work is drawn on a scale that reaches
    at least `most_work`.
    """
    results = {name: job.value for name, job in runs.items() if job.value}
    paired = {name: results[name] for name in pair if name in results}
    has_both = all(name in results for name in pair)
    place = first_difference(*(results[name].tree for name in pair)) if has_both else None
    notes = [f"{LEARNERS[name]}: {job.refusal}" for name, job in runs.items() if job.refusal and name not in pair]
    notes.append(_plot_note(workspace, results, unlimited))
    plot = chart(error_curves(workspace, results, unlimited))
    parts = [tag("div.stack", plot, (paragraph(note, kind="faint") for note in notes if note))]
    pictures: list[Drawing] = []
    most_work = max([most_work, *(each.visited for each in paired.values())])
    errors = _errors(paired)
    for name, title in zip(pair, headings, strict=True):
        heading = join(tag("i.swatch", style=f"background:{COLOURS[name]}"), " ", title)
        if not (result := results.get(name)):
            parts.append(panel(heading, notice(runs[name])))
            continue
        if offer and pictures and place is None:
            body = tag("div.same", tag("p", "The same tree. To see two learners part, try"), offer)
        else:
            pictures.append(Drawing(glyphs(result.tree, focus=place or ""), title_of(name, result), selection(place)))
            body = canvas(pictures[-1])
        rule = paragraph(_rule(result.top_k) if result.top_k else "", kind="faint.rule")
        score = _score(workspace, result, errors[name], most_work)
        parts.append(panel(heading, rule, body, score, aside=words.leaves(result.tree.size)))
    sentence = _sentence(workspace, pair, results, place) if has_both else _no_comparison(runs, pair)
    return Frame(sentence, tag("div.stage.compare", lines(parts)), pictures=[*map(tree_picture, pictures)])


def _rule(k: int) -> str:
    """Say what top-k may ask. With k = 1 it is not greedy, which never looks ahead."""
    if k == 1:
        return "It asks only what Greedy would, but plans where to spend its leaves."
    return f"At each node it tries at most the {k} most influential variables."


def _no_comparison(runs: Mapping[str, Job[Evaluation]], pair: Pair) -> str:
    """Say which of the pair will give no tree, or else that one is still to come."""
    refused = [LEARNERS[name] for name in dict.fromkeys(pair) if runs[name].refusal]
    return f"There is no tree from {' or '.join(refused)} to compare." if refused else "No result yet."


def _sentence(workspace: Workspace, pair: Pair, results: Mapping[str, Evaluation], place: Path | None) -> str:
    left, right = (title_of(name, results[name]) for name in pair)
    first, second = (results[name] for name in pair)
    wrong = words.of_the_inputs(first.error, workspace.n)
    if place is None:
        return f"{left} and {right} return the same tree, which gets {wrong} wrong."
    (left_node, pi), (right_node, _) = (follow(each.tree, place) for each in (first, second))
    where = f"after {words.answers(workspace.names, pi)}" if pi else "at the root"
    sentence = (
        f"{left} gets {wrong} wrong, and {right} {words.number(second.error * (1 << workspace.n))}. "
        f"The trees part {where}: {left} {_does(left_node)}, and {right} {_does(right_node)}."
    )
    winner = min(pair, key=lambda name: results[name].error)
    if "builddt" in pair and results[winner].error < results["builddt"].error:
        ours = results["builddt"]
        liberties = _liberties(workspace, results[winner].tree, ours.top_k)
        sentence += f" {LEARNERS[winner]} wins with {liberties}, which {title_of('builddt', ours)} may not use."
    return sentence


def _does(tree: Tree) -> str:
    return f"answers {words.signed(tree.value)}" if isinstance(tree, Leaf) else f"asks {words.short(tree.name)}"


def _liberties(workspace: Workspace, tree: Tree, top_k: int | None) -> str:
    """Say what puts a tree outside BuildDT's search. Any tree that beats BuildDT's is outside it."""
    taken = {
        f"more leaves than {words.stated('s', workspace.size)}": tree.size > workspace.size,
        f"more depth than {words.stated('d', workspace.depth)}": tree.depth > workspace.depth,
        "a node of [[influence]] below τ": weak_nodes(workspace.f, tree, workspace.tau),
        f"a variable outside the top {top_k}": top_k and not keeps_to_top_k(as_boolean(workspace.f), tree, top_k),
    }
    return words.listed([liberty for liberty, is_taken in taken.items() if is_taken])


def _plot_note(workspace: Workspace, results: Mapping[str, Evaluation], unlimited: Mapping[str, Evaluation]) -> str:
    """Explain the first point at which a rival's curve lies below BuildDT's solid one."""
    if "builddt" not in results:
        return ""
    errors = dict(unlimited.get("builddt", results["builddt"]).curve)
    leads = [
        (size, name) for name, each in results.items() for size, error in each.curve if error < errors.get(size, 0)
    ]
    if not leads:
        return ""
    size, name = min(leads)
    reasons = ["has a node of influence below τ"] if workspace.tau else []
    if "builddt" not in unlimited:
        reasons.append(f"goes deeper than {words.stated('d', workspace.depth)}")
    if (top_k := results["builddt"].top_k) and name != "greedy":
        reasons.append(f"asks a variable outside the top {top_k}")
    if not reasons:
        return ""
    return f"{LEARNERS[name]} leads at {words.leaves(size)} only since it {' or '.join(reasons)}."


def _errors(results: Mapping[str, Evaluation]) -> dict[str, Html]:
    """Write the learners' errors in one form."""
    return dict(zip(results, compared(*(each.error for each in results.values())), strict=True))


def _score(workspace: Workspace, evaluation: Evaluation, error: Html, most_work: int) -> Html:
    """Give the error as a length on the axis from 0 to 1/2, and then the work as a length too."""
    wrong = words.of_the_inputs(evaluation.error, workspace.n)
    return tag(
        "div.score",
        paragraph(tag("b", wrong), " wrong: [[error]] ", error),
        tag("div.length", tag("i", style=f"width:{percent(2 * float(evaluation.error))}")),
        paragraph(f"It looks at {words.counted(evaluation.visited, '[[restriction]]', _RESTRICTIONS)}."),
        tag("div.length.work", tag("i", style=f"width:{percent(evaluation.visited / most_work)}")),
    )


def gap_story(last: Gap) -> Html:
    """Say why greedy's tree for fallback(h) is so large, and how large it is at the `last` h."""
    return tag(
        "div.stack",
        paragraph("fallback(h) answers x3 if x1 or x2 is +1. Otherwise it falls back on fallback(h − 1), from x4 on."),
        paragraph(
            "The smallest tree asks x1 and x2 first, so it builds the fallback once. Greedy starts with x3, which has "
            "the most [[influence]], and must then build the fallback on both sides."
        ),
        paragraph(
            f"At {words.stated('h', last.h)} that makes ",
            tag("b", f"{words.leaves(last.greedy)} where {words.number(last.smallest)} suffice."),
        ),
        paragraph(
            "Click a point to make it the target. This is a gap for exact trees. The bound that the paper cites is "
            "for approximate ones.",
            kind="faint",
        ),
    )


def saving_story(largest: Saving) -> Html:
    """Say what the counts on read_once(d) show, and what they do not."""
    return join(
        paragraph(
            tag("code", "read_once(d)"),
            " is the complete tree of depth d = log s, with a new variable at each node. "
            f"At s = {largest.size}, BuildDT finds it after {largest.filtered:,} restrictions at "
            f"{words.stated('τ', SAVING_TAU)}, and after {largest.unfiltered:,} with no filter.",
            kind="prose",
        ),
        paragraph(
            "On these trees, the growth at a fixed τ is polynomial. The bound is for any tree, and is loose here. The "
            "paper's τ falls as 1/log s, which allows (log s)^2/ε choices to a level. The log of that gives the "
            "log log s in its running time. A whole run at that τ is soon out of reach.",
            kind="faint.prose",
        ),
    )


def learners_table(evaluations: Mapping[str, Evaluation | str]) -> Html:
    """The paper's first table, with what each learner does here. A learner with no result has a reason instead."""
    rows = []
    errors = _errors({name: each for name, each in evaluations.items() if not isinstance(each, str)})
    for learner in sorted(ALL_LEARNERS, key=lambda learner: learner.year or inf):
        evaluation = evaluations[learner.key]
        measured = (
            (evaluation, "", "")
            if isinstance(evaluation, str)
            else (words.number(evaluation.tree.size), errors[learner.key], words.number(evaluation.visited))
        )
        rows.append([join(learner.title, " ", tag("small", learner.source)), *learner.proved, *measured])
    header = ("Learner", "Time", "Size of its tree", "Learns from", "Copes with noise", "Leaves", "Error", "Work")
    note = (
        "Leaves, error and work are measured on this target, where only BuildDT and Mehta–Raghavan are held to depth "
        "d. The rest is proved for a target of s leaves, at constant [[ε]] and uniform inputs. Work counts the "
        f"{_RESTRICTIONS} of f that a learner looks at. It is not a time."
    )
    return join(table(header, rows, "stacks"), paragraph(note, kind="faint.prose"))
