"""One value of f_δ as an exact fraction, and then the same with a variable fixed first."""

from dataclasses import replace
from fractions import Fraction
from math import comb

from properdt.boolean import cube
from properdt.boolean.chance import Dice
from properdt.boolean.function import Function, Restriction
from properdt.boolean.tree import without_repeats
from properdt.course.practice import answers
from properdt.course.practice.model import COMPUTES, Part, Question, drawn_target, picture_of
from properdt.course.practice.slips import Slip
from properdt.course.practice.targets import on_paper
from properdt.figures import words
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

_VARIABLES, _MOST_VARIABLES = 3, 4


def smoothing_question(dice: Dice, is_hard: bool) -> Question | None:
    delta = _delta(dice, is_hard)
    question = _question(replace(drawn_target(dice, _VARIABLES, 6 if is_hard else 4), delta=delta), dice)
    first, second = (part.answer for part in question.parts)
    is_dull = first.grade("0").is_right or any(second.grade(value).is_right for value in ("-1", "0", "1"))
    return question if first.reveals and question.reveals(Slip.COMMUTES) and not is_dull else None


def smoothing_about(target: Workspace, dice: Dice, is_hard: bool) -> Question:
    return _question(replace(on_paper(target, _MOST_VARIABLES), delta=_delta(dice, is_hard)), dice)


def _delta(dice: Dice, is_hard: bool) -> Fraction:
    return Fraction(1, dice.choice((3, 4)) if is_hard else 2)


def _question(target: Workspace, dice: Dice) -> Question:
    x, delta = tuple(enumerate(cube.point(target.n, dice.below(1 << target.n)))), target.delta
    pi, f, flip = (dice.choice(x),), target.f, delta / 2
    unrestricted, restricted = _smoothed(f, x, flip), _smoothed(f.restrict(pi), x, flip)
    first = Part(
        f"What is f_δ(x) at {words.answers(f.names, x)}?",
        answers.number(unrestricted, {Slip.FLIPS_WITH_DELTA: _smoothed(f, x, delta)}),
        "A redrawn bit comes back the same half of the time. Group the inputs by how many bits differ from x.",
        _working(f, x, flip),
        Bookmark(target, "noise"),
        name="a value",
    )
    traps = {Slip.COMMUTES: unrestricted, Slip.FLIPS_WITH_DELTA: _smoothed(f.restrict(pi), x, delta)}
    second = Part(
        f"Now fix {words.answers(f.names, pi)} first, and smooth what is left of f. What is the value at the same x?",
        answers.number(restricted, traps),
        "Only the free variables are redrawn.",
        _working(f.restrict(pi), x, flip),
        Bookmark(replace(target, tree=without_repeats(target.tree, pi)), "noise"),
        name="a variable fixed first",
    )
    setup = f"{COMPUTES} f_δ(x) is the mean of f when each bit of x is redrawn with probability δ = {delta}."
    if target.n == 1:
        return Question(setup, picture_of(target), [first])
    alone = (
        f"Fix {words.answers(f.names, pi)} first, and smooth what is left of f. "
        f"What is the value at {words.answers(f.names, x)}?"
    )
    return Question(setup, picture_of(target), [first, second], in_quiz=[first, replace(second, ask=alone)])


def _shells(f: Function, x: Restriction, flip: Fraction) -> list[tuple[int, Fraction]]:
    """For each number of free bits that differ from x: the sum of f over those inputs, and the chance of each."""
    count, centre = len(f.free), [value for variable, value in x if variable in f.free]
    totals = [0] * (count + 1)
    for row, value in enumerate(f.table.tolist()):
        totals[sum(a != b for a, b in zip(cube.point(count, row), centre, strict=True))] += value
    return [(total, flip**away * (1 - flip) ** (count - away)) for away, total in enumerate(totals)]


def _smoothed(f: Function, x: Restriction, flip: Fraction) -> Fraction:
    return sum((total * chance for total, chance in _shells(f, x, flip)), Fraction(0))


def _working(f: Function, x: Restriction, flip: Fraction) -> list[str]:
    shells = (
        f"{words.counted(away, 'flip')}: {words.counted(comb(len(f.free), away), 'input')} "
        f"of chance {words.number(chance)}, where f adds up to {words.number(total)}."
        for away, (total, chance) in enumerate(_shells(f, x, flip))
    )
    return [
        f"Each free bit flips with probability δ/2 = {words.number(flip)}.",
        *shells,
        f"Multiply and add: {words.fraction_and_decimal(_smoothed(f, x, flip))}.",
    ]
