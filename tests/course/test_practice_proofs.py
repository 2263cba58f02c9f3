"""The question on a proof has one right answer to each part, and leaves the released sets as they were."""

import hashlib
import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, permutations, product

import pytest

from properdt.boolean.chance import Dice, random_tree
from properdt.boolean.names import default_names
from properdt.course.practice.kinds.proofs import EASY, HARDER, broken_step
from properdt.course.practice.sets import LEVELS, Place, question
from properdt.course.practice.sheet import answer_key, problem_sheet
from properdt.errors import InputError
from properdt.theorems.proof import is_sound
from properdt.theorems.statements import RESULTS, prove
from properdt.web.markup.typesetting import typeset
from properdt.workspace.model import Workspace
from tests import brute
from tests.course.test_practice import cases, check_choice, check_number
from tests.visitor import Visitor, parsed

EXERCISES = {exercise.key: exercise for exercise in (*EASY, *HARDER)}


@pytest.mark.parametrize("key", EXERCISES)
def test_only_one_order_always_holds(key):
    statement, dice = RESULTS[key], Dice("orders", 0)
    proofs = [statement.prove(statement.draw(dice)) for _ in range(150)]
    chains = [each.lines for each in proofs if not each.unmet and each.condition == statement.proof.chains[0].condition]
    own = tuple(range(1, len(chains[0])))
    sound = [order for order in permutations(own) if all(is_sound([c[at] for at in (0, *order)]) for c in chains)]
    assert sound == [own]


@pytest.mark.parametrize("key", EXERCISES)
def test_only_one_step_fails_without_the_hypothesis(key):
    exercise, steps, failed = EXERCISES[key], RESULTS[key].proof.chains[0].steps, set()
    for seed in range(60):
        target = Workspace(random_tree(3, 2 + seed % 5, seed), default_names(3), eta=Fraction(seed % 5, 8), seed=seed)
        at = prove(key, replace(target, tau=Fraction(seed % 4, 8)).case).objects
        if key == "pruning":
            # The root is dropped, whatever its influence.
            pruned = [prove(key, replace(target.case, tree=side.tree, tau=at.run.tau)).objects for side in at.sides]
            sides = tuple(replace(side, pruned=each.run.tree) for side, each in zip(at.sides, pruned, strict=True))
            lines = [None, *(step.line(replace(at, sides=sides)) for step in steps[1:])]
        else:
            lines = [step.line(at) for step in steps]
        failed |= {at for at, (one, two) in enumerate(pairwise(lines), 1) if one and not two.follows_from(one)}
    assert failed == {exercise.failing}
    before, after = broken_step(exercise)
    assert not after.follows_from(before)


def line_value(key, f, tree, n, tau):
    influences = [brute.influence(f, i) for i in range(n)]
    chances = [brute.query_probability(tree, n, i) for i in range(n)]
    return {
        "total-influence": sum(chances) / 2,
        "osss": sum(chance * influence for chance, influence in zip(chances, influences, strict=True)),
        "pruning": sum(brute.distance(f, side) + tau * brute.average_depth(side, n) for side in tree[1:]) / 2,
        "monotone-roots": sum(influence**2 for influence in influences if influence >= tau),
    }[key]


def test_the_answers_are_those_of_the_lines_as_they_are_shown():
    asked_about = set()
    for asked, target, tree, f in cases("proof", with_own=True):
        order, value, failure = asked.parts
        key = order.bookmark.options["statement"]
        asked_about.add(key)
        rows = [[cell.text for cell in row.all("span")] for row in parsed(order.before.markup).all("li")]
        labels = {formula: label for label, _, formula in rows}
        right = [labels[parsed(typeset(step.formula)).text] for step in RESULTS[key].proof.chains[0].steps]
        assert order.answer.grade(" ".join(right)).is_right
        assert not order.answer.grade(" ".join(labels.values())).is_right
        check_number(value, line_value(key, f, tree, target.n, target.tau))
        check_choice(failure, right[EXERCISES[key].failing])
    assert asked_about == set(EXERCISES)


def test_an_order_that_is_not_whole_is_no_try():
    for text in ("", "1 2", "1 1 2 3 4", "1 2 3 4 5 6", "abcde"):
        with pytest.raises(InputError, match="1 to 5 once"):
            question(0, "harder", "proof").parts[0].answer.grade(text)


def test_a_link_keeps_its_proof():
    parts = [part for each in product(range(5), LEVELS) for part in question(*each, "proof").parts]
    text = "\n".join(f"{part.bookmark.workspace.tree} {part.answer.text}" for part in parts)
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "db6677d897cb3173"


def test_a_set_has_the_eight_released_questions_until_the_proof_is_added():
    assert Place(5).chosen == ("depth", "influence", "prune", "memo", "osss", "smoothing", "build", "area")
    visitor = Visitor("practice", set=5, question="end")
    assert len(visitor.all(".marks")) == 8
    order, value, failure = question(5, "easy", "proof").parts
    visitor.press("+ A proof").enter("Your answer", order.answer.text).press("Next")
    visitor.enter("Your answer", value.answer.text).press("Next").press(failure.answer.text).press("Worked solution")
    assert "Here this line is false" in visitor.press("Open it on the Proofs page").text
    assert "3 of 3 correct" in visitor.press("Back to practice").press("Next").reload().text
    assert len(visitor.all(".marks")) == 9
    visitor.press("9. A proof •").press("Share or print").enter("A proof", "0")
    assert "kinds" not in visitor.address


def test_the_sheet_has_the_shuffled_lines_and_only_the_key_their_order():
    sheet, key = (parsed(page(1, "harder", ("proof",))) for page in (problem_sheet, answer_key))
    order = question(1, "harder", "proof").parts[0].answer.text
    for page in (sheet, key):
        assert re.findall(r"\((\d)\)[≤=]", page.all(".to-order")[0].text) == list("12345")
        assert page.all("svg")
    assert (order in sheet.text, order in key.text) == (False, True)
