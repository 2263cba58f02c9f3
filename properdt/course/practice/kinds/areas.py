"""Reading the area picture: the area of all the boxes, the filled area, and what that says about Prune's error."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

from properdt.algorithms.prune import Dropped, PruneRun, prune
from properdt.boolean.chance import Dice
from properdt.boolean.tree import Path, nodes
from properdt.course.practice import answers
from properdt.course.practice.model import COMPUTES, AreaPicture, Part, Question, drawn_target
from properdt.course.practice.slips import Slip
from properdt.course.practice.targets import at_most, on_paper
from properdt.figures import words
from properdt.figures.areas.boxes import Box
from properdt.figures.areas.picture import BoxedTree, Height, Size, area_picture
from properdt.figures.areas.sheet import Sheet
from properdt.figures.svg import Span
from properdt.figures.trees.drawing import Drawing
from properdt.figures.trees.glyphs import glyphs
from properdt.screens.prune.public import PruneSteps
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

# Deeper boxes are too narrow for their labels.
_MOST_ROWS = 4
_ACROSS, _ROOT, _LEVEL, _GAP, _ROW = Span(28, 608), 18, 46, 26, 48
_CLAIMS = ("At most", "Exactly", "At least")


def area_question(dice: Dice, is_hard: bool) -> Question | None:
    """Some boxes stay empty and some are partly filled, and the error is less than the filled area."""
    target = replace(drawn_target(dice, 4, 7 if is_hard else 5), tau=Fraction(dice.choice((3, 4, 5, 6)), 16))
    run = prune(target.f, target.tree, target.tau)
    fills = [call.influence for call in _drops(run).values()]
    fewest_drops = 2 if is_hard else 1
    if not (fewest_drops <= len(fills) < target.tree.size - 1 and 0 < min(fills) < target.tau):
        return None
    question = _question(target, run)
    return question if run.distance < run.charges and question.reveals(Slip.HEIGHTS_ALONE) else None


def area_about(target: Workspace, dice: Dice, is_hard: bool) -> Question:
    target = on_paper(target)
    at_most(target.tree.depth, _MOST_ROWS, "The picture", "rows of boxes")
    return _question(target, prune(target.f, target.tree, target.tau))


def _drops(run: PruneRun) -> dict[Path, Dropped]:
    return {path: call for path, call in run.calls() if isinstance(call, Dropped)}


def _question(target: Workspace, run: PruneRun) -> Question:
    result = Bookmark(target, "prune", len(PruneSteps(run).steps))
    setup = (
        f"{COMPUTES} Prune has run at {words.stated('τ', run.tau)}. Each node has a box of height τ, as wide as the "
        "chance of reaching it. A dropped node's box is filled up to its influence, which is shown."
    )
    return Question(setup, _picture(run), [part(run, result) for part in (_all_boxes, _filled, _error)])


def _all_boxes(run: PruneRun, result: Bookmark) -> Part:
    tree = run.root.given
    rows = sorted(Counter(len(path) for path, _ in nodes(tree)).items())
    widths = " + ".join(words.number(Fraction(count, 1 << depth)) for depth, count in rows)
    return Part(
        "What is the area of all the boxes together?",
        answers.number(run.allowance, {Slip.HEIGHTS_ALONE: run.tau * (tree.size - 1)}),
        "The root's box has width 1, and a box is half as wide as the one above it. Add up the widths first.",
        [
            f"Row by row, the widths are {widths}, so {words.stated('Δ', tree.average_depth)}.",
            f"Every box has height τ, so the area is τΔ = {words.fraction_and_decimal(run.allowance)}.",
        ],
        result,
        name="all the boxes",
    )


def _filled(run: PruneRun, result: Bookmark) -> Part:
    drops = _drops(run)
    terms = [
        f"{words.number(Fraction(1, 1 << len(path)))} × {words.number(call.influence)}" for path, call in drops.items()
    ]
    traps = {
        Slip.HEIGHTS_ALONE: sum((Fraction(call.influence) for call in drops.values()), Fraction(0)),
        Slip.WHOLE_BOXES: sum((run.tau / (1 << len(path)) for path in drops), Fraction(0)),
    }
    working = f"Each fill is width × influence: {' + '.join(terms)} = {words.fraction_and_decimal(run.charges)}."
    return Part(
        "What is the filled area?",
        answers.number(run.charges, traps),
        "A fill is as wide as its box, and as high as the number in it. A kept node's box is empty.",
        [working if drops else "Prune drops no node, so the filled area is 0."],
        result,
        name="the filled area",
    )


def _error(run: PruneRun, result: Bookmark) -> Part:
    rights = _CLAIMS if run.distance == run.charges else _CLAIMS[:1]
    remark = "Here the two are equal. In general, the error is only at most the filled area."
    return Part(
        "Is the pruned tree's error at most the filled area, exactly that, or at least that?",
        answers.choice(_CLAIMS, rights, {Slip.FILL_IS_ERROR: _CLAIMS[1]}, remark),
        "A fill pays for choosing between a dropped node's two sides by a fair coin. How does Prune choose?",
        [
            "A fill pays for a fair coin between the two sides. Prune takes the closer side, which is no worse.",
            f"Here the error is {words.number(run.distance)}, the filled area is {words.number(run.charges)}, "
            f"and all the boxes have {words.number(run.allowance)}.",
        ],
        result,
        name="the error",
    )


def _picture(run: PruneRun) -> AreaPicture:
    """Draw T over its boxes, without the sums that the Prune page writes beside them."""
    tree, drops = run.root.given, _drops(run)
    boxes, marks, described = {}, {}, []
    for path, node in nodes(tree):
        name, fill = words.short(node.name), drops[path].influence if path in drops else 0
        state = words.number(fill) if path in drops else "kept"
        boxes[path], marks[path] = Box(float(fill), (f"{name}: {state}", state)), "dropped" if path in drops else "kept"
        described.append(f"{name} at depth {len(path)}, {'filled to ' if path in drops else ''}{state}")
    levels = Span(_ROOT, tree.depth * _LEVEL)
    size = Size(Span(levels.end + _GAP, tree.depth * _ROW), levels, _ACROSS)
    picture = area_picture([BoxedTree(tree, boxes, marks)], Height("τ", run.tau), size)
    sheet = Sheet(f"The boxes of T: {'; '.join(described)}.", [picture], size.boxes.end + 4, across=_ACROSS)
    notes = {path: words.number(call.influence) for path, call in drops.items()}
    return AreaPicture("The tree T over its boxes", sheet.svg(), Drawing(glyphs(tree, notes), "The tree T", marks))
