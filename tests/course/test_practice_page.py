from properdt.course.practice.sets import KINDS, question
from properdt.figures.text.mathematics import spoken
from tests.visitor import Visitor


def shown(visitor, selector):
    return visitor.all(selector)[0].text


def test_a_whole_set_is_answered_and_its_score_survives_other_links():
    visitor, count = Visitor("practice", set=2), 0
    for part in (part for kind in KINDS for part in question(2, "easy", kind).parts):
        assert shown(visitor, ".ask") == spoken(part.ask)
        if part.answer.choices:
            visitor.press(part.answer.text)
        else:
            visitor.enter("Your answer", part.answer.text)
        visitor.press("Next")
        count += 1
    assert visitor.address["set"] == "3"
    assert shown(visitor.open("prune", tau="1/4").go("practice").reload(), ".tally").endswith(f" {count} of {count}")
    assert shown(visitor.press("Clear score"), ".tally").endswith(" 0 of 0")


def test_an_empty_answer_does_not_count_and_a_changed_one_is_checked_again():
    visitor = Visitor("practice", set=1).press("Check")
    assert shown(visitor, ".said") == "Not counted. Type an answer first."
    visitor.enter("Your answer", question(1, "easy", "depth").parts[0].answer.text).press("Next", answer="99")
    assert "Not quite" in shown(visitor, ".said")
    assert shown(visitor, ".tally").endswith(" 1 of 1")


def test_another_set_starts_at_its_first_part_and_a_bad_one_is_refused():
    visitor = Visitor("practice", set=1, question="prune", part=2).enter("Set", "many")
    assert "The set" in visitor.messages[0]
    assert visitor.address["part"] == "2"
    assert shown(visitor.enter("Set", "4").press("Harder"), ".ask") == question(4, "harder", "prune").parts[0].ask
