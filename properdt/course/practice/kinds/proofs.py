"""A proof: put its lines in order, work one out on a tree, and find the one that needs the hypothesis."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from properdt.boolean.chance import Dice
from properdt.boolean.measures import distance, query_probabilities
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Leaf, Node
from properdt.course.practice import answers
from properdt.course.practice.model import COMPUTES, Listing, Part, Question, drawn_target, picture_of
from properdt.course.practice.slips import Slip
from properdt.course.practice.targets import on_paper
from properdt.figures import words
from properdt.theorems.proof import Line
from properdt.theorems.statement import Worked
from properdt.theorems.statements import RESULTS, prove
from properdt.web.markup.html import Html, classes, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import typeset
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

# This meets none of the hypotheses below: T does not compute f, f is not monotone, and T's root is above τ.
COUNTEREXAMPLE = Workspace(Node(0, Leaf(-1), Leaf(1)), ("x1", "x2"), formula="x1 xor x2", tau=Fraction(1, 4))
_COUNTEREXAMPLE_TEXT = "Let f be the XOR of x1 and x2, and let T ask x1 and give its value"


class Working(NamedTuple):
    """How a line's value is found: the `facts` that it takes, the `sum` that they make, and what slips would give."""

    facts: str
    sum: str
    traps: Mapping[Slip, Number] = {}


class Exercise(NamedTuple):
    """What is asked about the first chain of one result's proof. Its lines count from 0.

    The line `valued` is to be worked out, and `failing` is the only one that needs the hypothesis.
    `assumed` states that hypothesis, and `dropped` takes it back.
    """

    key: str
    assumed: str
    dropped: str
    valued: int
    failing: int
    hint: str
    working: Callable[[Workspace], Working]
    uses_tau: bool = False


def _each(name: str, target: Workspace, values: Sequence[Number]) -> str:
    listed = (
        f"{words.number(value)} for {words.short(each)}" for each, value in zip(target.names, values, strict=True)
    )
    return f"{name} is {', '.join(listed)}."


def _chances(target: Workspace) -> list[Fraction]:
    return query_probabilities(target.tree, names=target.names)


def _half_the_questions(target: Workspace) -> Working:
    chances = _chances(target)
    return Working(_each("q_i", target, chances), f"({' + '.join(map(words.number, chances))}) / 2")


def _weighted_influences(target: Workspace) -> Working:
    chances, influences = _chances(target), target.f.influences()
    pairs = list(zip(chances, influences, strict=True))
    return Working(
        f"{_each('q_i', target, chances)} {_each('Inf_i', target, influences)}",
        " + ".join(f"{words.number(chance)} × {words.number(influence)}" for chance, influence in pairs),
        {Slip.FLIPS: 2 * sum(chance * influence for chance, influence in pairs)},
    )


def _bounds_of_the_sides(target: Workspace) -> Working:
    assert isinstance(target.tree, Node)
    sides = target.tree.low, target.tree.high
    low, high = ((words.number(distance(target.f, side)), words.number(side.average_depth)) for side in sides)
    tau = words.number(target.tau)
    return Working(
        f"The left subtree has error {low[0]} on f, and Δ = {low[1]}. The right one has {high[0]}, and Δ = {high[1]}.",
        f"({low[0]} + {tau} × {low[1]} + {high[0]} + {tau} × {high[1]}) / 2",
    )


def _squares_in_s(target: Workspace) -> Working:
    influences = target.f.influences()
    return Working(
        f"{_each('Inf_i', target, influences)} S holds those that reach τ.",
        " + ".join(f"({words.number(each)})²" for each in influences if each >= target.tau) or "the empty sum",
        {Slip.STRICT_S: sum((each**2 for each in influences if each > target.tau), Fraction(0))},
    )


_CHANCES = "A node at depth k is reached with probability 2^−k. Add that up over the nodes that ask x_i, to get q_i."
_COMPUTING = "Assume that T computes f.", "Now suppose that T need not compute f."
EASY = (
    Exercise("total-influence", *_COMPUTING, 1, 1, _CHANCES, _half_the_questions),
    Exercise("osss", *_COMPUTING, 2, 1, f"{_CHANCES} Then weigh each influence by it.", _weighted_influences),
)
HARDER = (
    Exercise(
        "pruning",
        "Assume that Inf_i(f) ≤ τ, so that Prune drops the root.",
        "Now suppose that this one root is dropped although Inf_i(f) > τ.",
        2,
        5,
        "Run each subtree on all inputs, also on those that T sends the other way, and compare it with f.",
        _bounds_of_the_sides,
        uses_tau=True,
    ),
    Exercise(
        "monotone-roots",
        "S holds the variables with Inf_i ≥ τ. Assume that f is monotone.",
        "Now suppose that f need not be monotone.",
        1,
        3,
        "Find each influence: half the chance that flipping the variable changes f. Then square those in S.",
        _squares_in_s,
        uses_tau=True,
    ),
)


def proof_question(dice: Dice, is_hard: bool) -> Question:
    """The proof is drawn before its tree, so that one whose hypothesis is rarely met comes up as often as any."""
    exercise = dice.choice(HARDER if is_hard else EASY)
    while True:
        target = drawn_target(dice, 4 if is_hard else 3, 5)
        target = replace(target, tau=Fraction(dice.choice(target.f.influences())))
        if _suits(exercise, target):
            return _question(exercise, target, dice)


def proof_about(target: Workspace, dice: Dice, is_hard: bool) -> Question:
    """Where neither harder proof applies to the target, an easy one is asked."""
    target = on_paper(target)
    harder = [exercise for exercise in HARDER if is_hard and _suits(exercise, target)]
    return _question(dice.choice(harder or EASY), target, dice)


def _suits(exercise: Exercise, target: Workspace) -> bool:
    worked = prove(exercise.key, target.case)
    return not worked.unmet and worked.condition == RESULTS[exercise.key].proof.chains[0].condition


def _question(exercise: Exercise, target: Workspace, dice: Dice) -> Question:
    worked = prove(exercise.key, target.case)
    proof = _Numbered(exercise, target, worked, _shuffled(len(worked.lines) - 1, dice))
    setup = f"{RESULTS[exercise.key].proof.setup} {exercise.assumed}"
    return Question(setup, picture_of(target), [_order(proof), _value(proof), _failure(proof)])


def _shuffled(count: int, dice: Dice) -> list[int]:
    """Put the numbers from 1 to `count` in any order but their own."""
    while True:
        left = list(range(1, count + 1))
        numbers = [left.pop(dice.below(len(left))) for _ in range(count)]
        if numbers != sorted(numbers):
            return numbers


class _Numbered(NamedTuple):
    """A proof on its target. `numbers` holds the number under which each line after the first is shown."""

    exercise: Exercise
    target: Workspace
    worked: Worked[Any]
    numbers: list[int]

    def label(self, line: int) -> str:
        return f"({self.numbers[line - 1]})" if line else ""

    def bookmark(self, line: int, workspace: Workspace | None = None) -> Bookmark:
        return Bookmark(workspace or self.target, "theorems", line + 1, {"statement": self.exercise.key})

    def listing(self, is_ordered: bool = True, explained: int | None = None) -> Listing:
        """Draw the statement over its lines. With a line to be `explained`, that is marked, and all have reasons."""
        statement, lines = RESULTS[self.exercise.key], self.worked.lines

        def row(index: int) -> Html:
            line = lines[index]
            cells = (tag("span", typeset(text)) for text in (self.label(index), line.relation, line.formula))
            reason = None if explained is None else tag("span.why", typeset(line.reason))
            return tag(classes("li", asked=index == explained), cells, reason)

        order = range(len(lines)) if is_ordered else sorted(range(len(lines)), key=self.label)
        claim = paragraph(f"{statement.claim} ", tag("span.claimed", typeset(statement.formula)))
        markup = tag("div.to-order", claim, tag("ul", map(row, order), role="list"))
        rows = (f"{self.label(index)} {lines[index].relation} {lines[index].formula}".strip() for index in order)
        return Listing(statement.name, markup, [f"{statement.claim} {statement.formula}", *rows])


def _order(proof: _Numbered) -> Part:
    lines = proof.worked.lines
    return Part(
        "The proof starts at the line with no number. Put the other lines in order, so that every step always holds.",
        answers.order(proof.numbers),
        "The lines never get smaller, and a line with = only rewrites the one before it.",
        [f"{proof.label(index)} {line.reason}" for index, line in enumerate(lines) if index],
        proof.bookmark(len(lines) - 1),
        before=proof.listing(is_ordered=False),
        after=proof.listing(),
        name="the order of the lines",
    )


def _value(proof: _Numbered) -> Part:
    exercise, target = proof.exercise, proof.target
    line, working = proof.worked.lines[exercise.valued], exercise.working(target)
    unbroken = line.formula.replace(" ", "\N{NO-BREAK SPACE}")
    at_tau = f" at {words.stated('τ', target.tau)}" if exercise.uses_tau else ""
    return Part(
        f"{COMPUTES} What is the value of the line {unbroken}{at_tau}?",
        answers.number(line.value, working.traps),
        exercise.hint,
        [working.facts, f"So the line is {working.sum} = {words.fraction_and_decimal(line.value)}."],
        proof.bookmark(exercise.valued),
        name="the value of a line",
    )


def _failure(proof: _Numbered) -> Part:
    exercise, failing = proof.exercise, proof.exercise.failing
    before, after = broken_step(exercise)
    at_tau = f", with {words.stated('τ', COUNTEREXAMPLE.tau)}" if exercise.uses_tau else ""
    # On the counterexample Prune keeps the root, so the Proofs page would show the lemma's other case.
    shown = COUNTEREXAMPLE if not proof.worked.condition else None
    return Part(
        f"{exercise.dropped} Which line no longer follows from the one before it in the proof?",
        answers.choice(sorted(map(proof.label, range(1, len(proof.worked.lines)))), [proof.label(failing)], {}),
        "Give each step its reason. All but one of the reasons are true without the assumption.",
        [
            f"Only {proof.label(failing)} uses the assumption. {after.reason}",
            f"{_COUNTEREXAMPLE_TEXT}{at_tau}. Then that step says {words.number(before.value)} {after.relation} "
            f"{words.number(after.value)}, which is false.",
        ],
        proof.bookmark(failing, shown),
        before=proof.listing(),
        after=proof.listing(explained=failing),
        name="the hypothesis",
    )


def broken_step(exercise: Exercise) -> tuple[Line, Line]:
    """Work out, on the counterexample, the line that needs the hypothesis and the one before it."""
    objects, steps = prove(exercise.key, COUNTEREXAMPLE.case).objects, RESULTS[exercise.key].proof.chains[0].steps
    return steps[exercise.failing - 1].line(objects), steps[exercise.failing].line(objects)
