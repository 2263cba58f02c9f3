"""Prune by hand: the decisions of one run, in the order in which it makes them."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from properdt.algorithms.prune import AtLeaf, Dropped, Kept, prune
from properdt.boolean.chance import Dice
from properdt.boolean.measures import local_influences
from properdt.boolean.numbers import Number
from properdt.boolean.tree import follow, nodes
from properdt.course.practice import answers
from properdt.course.practice.kinds.measuring import INFLUENCE_HINT, influence_working
from properdt.course.practice.model import COMPUTES, Part, Question, drawn_target, picture_of
from properdt.course.practice.slips import Slip
from properdt.course.practice.targets import on_paper
from properdt.figures import words
from properdt.figures.trees.drawing import Drawing
from properdt.screens.prune.public import PruneSteps, marked_tree, sentence, steps_of
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

_ON_PAPER = (
    "Give the nodes in the order in which Prune judges them, each with its influence there and “keep” or “drop”. "
    "Then give the pruned tree and its error. Of two equally close sides, take the left."
)


def prune_question(dice: Dice, is_hard: bool) -> Question | None:
    """τ is the weakest node's influence. In a harder one, restricting f after a drop gives a wrong number."""
    target = drawn_target(dice, 4, 6) if is_hard else drawn_target(dice, 3 + dice.below(2), 5)
    target = replace(target, tau=Fraction(min(local_influences(target.f, target.tree).values())))
    run = prune(target.f, target.tree, target.tau)
    drops = sum(isinstance(call, Dropped) for _, call in run.calls())
    if run.tree.size < 3 or drops > 2:
        return None
    question = _PruneByHand(target, PruneSteps(run)).question()
    if is_hard and not question.reveals(Slip.RESTRICTS_AFTER_DROP):
        return None
    return question if question.reveals(Slip.KEEPS_AT_TAU, Slip.WHOLE_F) else None


def prune_about(target: Workspace, dice: Dice, is_hard: bool) -> Question:
    target = on_paper(target)
    return _PruneByHand(target, steps_of(target)).question()


class _PruneByHand:
    def __init__(self, target: Workspace, steps: PruneSteps) -> None:
        self.target, self.steps = target, steps

    def question(self) -> Question:
        setup = f"{COMPUTES} Run Prune on it at {words.stated('τ', self.target.tau)}."
        return Question(setup, picture_of(self.target), list(self.parts()), self.whole_run(), self.in_quiz())

    def parts(self) -> Iterator[Part]:
        """A node's influence is asked for by itself only where it could be measured on the wrong function."""
        if self.target.tree.size > 2:
            yield self.start()
        for number, step in enumerate(self.steps.steps, 1):
            call = step.call
            if step.kind == "end":
                yield self.error(number)
            elif step.kind == "pick" and isinstance(call, Dropped):
                yield self.pick(number, call)
            elif not isinstance(call, AtLeaf):
                influence = self.influence(number, call)
                if number == 1 or influence.answer.reveals - {Slip.FLIPS}:
                    yield influence
                yield self.decision(number, call)

    def start(self) -> Part:
        root, *_, lowest = (node for _, node in sorted(nodes(self.target.tree), key=lambda each: len(each[0])))
        choices = [f"The lowest {words.short(lowest.name)}", f"The root {words.short(root.name)}", "The weakest"]
        influences = local_influences(self.target.f, self.target.tree)
        rights = choices[1:] if influences[""] == min(influences.values()) else choices[1:2]
        remark = "Here no node is weaker than the root. But Prune starts at the root, however strong it is."
        return Part(
            "Which node does Prune judge first?",
            answers.choice(choices, rights, {Slip.BOTTOM_UP: choices[0]}, remark),
            "To judge a node, Prune must know which of the questions above it are still asked.",
            [f"Prune starts at the root, {words.short(root.name)}, and works down, the left side first."],
            self.bookmark(1),
        )

    def influence(self, number: int, call: Kept | Dropped) -> Part:
        step, f, variable = self.steps[number], self.target.f, call.given.variable
        traps: dict[Slip, Number] = {Slip.FLIPS: 2 * call.influence}
        if step.pi:
            traps[Slip.WHOLE_F] = f.influence(variable)
        if step.skipped:
            traps[Slip.RESTRICTS_AFTER_DROP] = f.restrict(follow(self.target.tree, step.path)[1]).influence(variable)
        return Part(
            f"Prune is at the bold {words.short(call.given.name)}. What influence does it measure there?",
            answers.number(call.influence, traps),
            f"Fix the answers of the kept nodes above it, and no others. {INFLUENCE_HINT}",
            influence_working(f, step.pi, variable),
            self.bookmark(number),
            self.undecided(number),
        )

    def decision(self, number: int, call: Kept | Dropped) -> Part:
        traps = {Slip.KEEPS_AT_TAU: "Keep"} if call.influence == self.target.tau else {}
        return Part(
            f"Does Prune keep or drop the bold {words.short(call.given.name)}?",
            answers.choice(["Keep", "Drop"], ["Keep" if isinstance(call, Kept) else "Drop"], traps),
            "Measure its influence on f given the answers of the kept nodes above it. Is that above τ?",
            [sentence(self.steps, number)],
            self.bookmark(number),
            self.undecided(number),
            marked_tree(self.steps, number),
        )

    def pick(self, number: int, call: Dropped) -> Part:
        sides, restricted = {"Left": call.low, "Right": call.high}, words.given(call.f, self.steps[number].pi)
        name = words.short(call.given.name)
        closest = [turn for turn, side in sides.items() if side.distance == call.distance]
        return Part(
            f"Both sides of the dropped {name} are pruned. Which is closer, and takes its place?",
            answers.choice(list(sides), closest, {}),
            f"Compare each side with {restricted}. {name} is not fixed. In a tie, either answer counts.",
            [
                f"The sides are {words.code(call.low.tree)} and {words.code(call.high.tree)}, against {restricted}.",
                sentence(self.steps, number),
            ],
            self.bookmark(number),
            self.undecided(number),
            marked_tree(self.steps, number),
        )

    def error(self, number: int) -> Part:
        run = self.steps.run
        return Part(
            f"Prune returns {words.code(run.tree)}. What is its error: the share of inputs on which it differs from f?",
            answers.number(run.distance, {}),
            "It can differ from T only on inputs that reach a dropped node.",
            [f"The pruned tree is {words.code(run.tree)}.", sentence(self.steps, number)],
            self.bookmark(number),
            marked_tree(self.steps, number),
        )

    def whole_run(self) -> Part:
        steps, run = self.steps.steps, self.steps.run
        last = self.error(len(steps))
        answer = replace(last.answer, text=f"{run.tree}, with error {last.answer.text}")
        decisions = (number for number, step in enumerate(steps, 1) if not isinstance(step.call, AtLeaf))
        solution = [sentence(self.steps, number) for number in decisions]
        return replace(last, ask=_ON_PAPER, answer=answer, solution=solution)

    def in_quiz(self) -> list[Part]:
        """The influence that can give the most slips away, and the error. Neither shows anything of the run."""
        judged = [(number, call) for number, call in self.steps.calls.values() if not isinstance(call, AtLeaf)]
        number, call = max(judged, key=lambda each: len(self.influence(*each).answer.reveals))
        way = words.answers(self.target.names, follow(self.target.tree, self.steps[number].path)[1])
        node = f"the {words.short(call.given.name)} that T asks after {way}" if way else "the root"
        ask = f"What influence does Prune measure when it judges {node}?"
        influence = replace(self.influence(number, call), ask=ask, before=None, name="an influence")
        error = replace(
            self.error(len(self.steps.steps)),
            ask="What is the error on f of the tree that Prune returns?",
            solution=self.whole_run().solution,
            before=None,
            name="the error",
        )
        return [influence, error]

    def undecided(self, number: int) -> Drawing:
        return marked_tree(self.steps, number - 1, at=number)

    def bookmark(self, number: int) -> Bookmark:
        return Bookmark(self.target, "prune", number)
