"""The choices on a slide. `test_lecture_claims.py` checks the computed ones against brute force."""

from collections import Counter
from fractions import Fraction

from properdt.course.lecture.choices import numbers
from tests.course.test_lecture import SCENES, what_if
from tests.visitor import Visitor


def shown(visitor):
    """The question's key, the choices' texts, and the places of those that are marked."""
    (choices,) = visitor.all(".choices")
    marked = [each["data-choice"] for each in choices.all("[data-right]")]
    return choices["data-question"], [each.text for each in choices.all(".text")], marked


def test_the_answer_marks_a_choice_and_a_what_if_changes_them():
    visitor = Visitor("lecture", scene="depth")
    key, texts, marked = shown(visitor)
    assert (texts, marked) == (["2", "5/2", "8/3", "3"], [])
    assert shown(visitor.step_to(visitor.step + 1)) == (key, texts, ["1"])
    other_key, texts, (marked,) = shown(what_if(visitor, text="x1 & x2 & x3"))
    assert (other_key != key, texts[int(marked)]) == (True, "7/4")


def test_neither_its_place_nor_its_length_gives_the_right_choice_away():
    asked = [stop.choices for scene in SCENES.values() for stop in scene.stops() if not stop.answer]
    assert max(Counter(each.right for each in asked).values()) < len(asked) / 2
    assert sum(each.texts[each.right] == max(each.texts, key=len) for each in asked) < len(asked) / 2


def test_numbers_that_are_written_alike_are_one_choice():
    close = Fraction(12345, 65536)
    assert numbers(close, close + Fraction(1, 10**9), 1).texts == ("≈0.1884", "1")
