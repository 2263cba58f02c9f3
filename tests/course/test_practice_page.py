import json
import re
from urllib.parse import parse_qsl

import pytest

from properdt.course.practice.sets import KINDS, USUAL_KINDS, question
from properdt.web.markup.typesetting import typeset
from tests.visitor import Visitor, parsed

MAJORITY = "x1(x2(-1, x3(-1, 1)), x2(x3(-1, 1), 1))"


def shown(visitor, selector):
    return visitor.all(selector)[0].text


def test_a_whole_set_is_answered_and_its_score_survives_other_links():
    visitor, count = Visitor("practice", set=2), 0
    for part in (part for kind in USUAL_KINDS for part in question(2, "easy", kind).parts):
        assert shown(visitor, ".ask") == parsed(typeset(part.ask)).text
        if part.answer.choices:
            visitor.press(part.answer.text)
        else:
            visitor.enter("Your answer", part.answer.text)
        visitor.press("Next")
        count += 1
    assert shown(visitor.reload(), "h2") == f"{count} of {count} correct at the first try"
    assert visitor.address["set"] == "2"
    assert visitor.press("Next set").address["set"] == "3"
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


def test_the_end_names_what_to_revisit_and_leads_to_the_missed_part():
    visitor = Visitor("practice", set=1, kinds="osss,area")
    left, right = question(1, "easy", "osss").parts
    visitor.enter("Your answer", left.answer.text).press("Next").enter("Your answer", "7").press("Score")
    assert shown(visitor, "h2") == "1 of 2 correct at the first try"
    assert [marks.label for marks in visitor.all(".marks")] == ["correct, missed", "untried, untried, untried"]
    assert "3 parts not tried yet" in visitor.text
    assert "Some variable has influence" in visitor.text
    assert shown(visitor.press("Revisit: 1. OSSS"), ".ask") == right.ask
    address = visitor.press("Score").press("Next set").address
    assert (address["set"], address["kinds"], address["question"]) == ("2", "osss,area", "osss")


def test_a_second_next_that_was_on_its_way_leaves_the_next_part_alone():
    answer = question(1, "easy", "depth").parts[0].answer.text
    visitor = Visitor("practice", set=1).enter("Your answer", answer)
    form = visitor.control("Next").parent
    visitor.press("Next").send(form["data-action"], **json.loads(form["data-fields"]), answer=answer)
    assert (visitor.address["question"], shown(visitor, ".said")) == ("influence", "")
    assert shown(visitor, ".tally").endswith(" 1 of 1")


def test_a_lecturers_choices_reach_the_link_the_sheet_and_the_key():
    lecturer = Visitor("practice", tree=MAJORITY, tau="1/4", set=3).press("Share or print").press("My target")
    for title in ("Influence", "Prune by hand", "A memo cell", "OSSS", "Smoothing", "Build a tree"):
        lecturer.enter(title, "0")
    sheet, key = (parsed(lecturer.control(name)["data-text"]) for name in ("Problem sheet", "Answer key"))
    for page in (sheet, key):
        assert [heading.text for heading in page.all("h2")] == ["1. Average depth", "2. The area picture"]
    assert [answer.text for answer in key.all("b")][:2] == ["5/2", "5/8"]
    assert not {"5/2", "5/8"} & set(sheet.text.split())
    student = Visitor("practice", **dict(parse_qsl(lecturer.control("Copy link")["data-link"])))
    assert "Correct" in shown(student.enter("Your answer", "Δ = 2 1/2"), ".said")
    assert "Correct" in shown(student.press("Next").enter("Your answer", "5/8"), ".said")
    assert "at least one" in lecturer.enter("Average depth", "0").enter("The area picture", "0").messages[0]


def test_a_worked_solution_leaves_the_target_as_it_was_and_each_target_has_its_own_marks():
    visitor = Visitor("practice", tree=MAJORITY, about="target", question="smoothing", part=2)
    before = shown(visitor, ".ask"), shown(visitor, "svg").strip()
    visitor.press("Hint").press("Worked solution").press("Open it on the Noise page").press("Back to practice")
    assert (shown(visitor.reload(), ".ask"), shown(visitor, "svg").strip()) == before
    assert "Revisit" in visitor.press("Score").text
    assert "Revisit" not in visitor.open("practice", question="end").text


@pytest.mark.parametrize(
    ("target", "kind", "reason"),
    [
        ({"f": "parity(5)"}, "depth", "T has 32 leaves"),
        ({"f": "parity(7)"}, "influence", "f has 7 variables"),
        ({"f": "x1 & x2 & x3 & x4 & x5"}, "smoothing", "f has 5 variables"),
        ({"f": "x1 & x2 & x3 & x4 & x5"}, "area", "5 rows"),
        ({"tree": "1"}, "depth", "a single leaf"),
        ({"tree": "x1(1, 1)"}, "osss", "f is constant"),
        ({"tree": "x1(0.5, -1)"}, "prune", "real"),
        ({"tree": MAJORITY, "flips": "0"}, "area", "T does not compute f"),
        ({"tree": MAJORITY, "tau": "1/2"}, "memo", "No influence reaches"),
    ],
)
def test_a_kind_that_cannot_be_asked_says_why_on_the_page_and_on_paper(target, kind, reason):
    visitor = Visitor("practice", about="target", kinds=kind, **target)
    assert reason in shown(visitor, ".work")
    assert "No question" in shown(visitor.press("Next"), "h2")
    assert reason in parsed(visitor.press("Share or print").control("Problem sheet")["data-text"]).text


@pytest.mark.parametrize("kind", KINDS)
def test_a_lecturers_names_stay_as_typed(kind):
    visitor = Visitor("practice", tree="Age(f_d(-1, 1), 1)", about="target", question=kind)
    visitor.press("Hint").press("Worked solution")
    assert kind in ("depth", "build", "proof") or "f_d" in shown(visitor, ".stage")
    assert not re.search("[\u2068\u2069]", visitor.text)
    if kind == "memo":
        assert "Correct" in shown(visitor.press("Next", answer="S = {Age, f_d}"), ".said")


def test_a_bad_target_or_kind_is_left_out_with_a_message():
    assert len(Visitor("practice", about="mine", kinds="depth,poetry").messages) == 2


def test_a_sheet_about_ones_own_target_is_not_named_as_the_random_set():
    visitor = Visitor("practice", set=2).press("Share or print")
    random = [visitor.control(name) for name in ("Problem sheet", "Answer key")]
    visitor.press("My target")
    for other in random:
        own = visitor.control(other.label)
        assert own["data-file"] != other["data-file"]
        titles = [parsed(each["data-text"]).all("h1")[0].text for each in (own, other)]
        assert titles[0] == f"{titles[1]}, about a chosen target"
