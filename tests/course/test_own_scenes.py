import json
from unittest.mock import patch

import pytest

from properdt import random_tree
from properdt.app import PAGES
from properdt.course.lecture.handout import check_work
from properdt.course.lecture.own import OwnScene, read_scenes
from properdt.course.lecture.script import course
from properdt.errors import InputError
from properdt.figures.mathematics import with_dollars, with_tex
from properdt.workspace import bookmarks
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace
from tests.conftest import ROOT
from tests.visitor import Visitor, parsed

SHOWN = [route for route in PAGES if route not in ("lecture", "practice", "tour")]


def opening(*scenes, visitor=None):
    scenes = [{"question": "Why?", "caption": "Because.", "workspace": {}} | each for each in scenes]
    file = json.dumps({"format": "properdt scenes", "v": 1, "scenes": scenes}).encode()
    return (visitor or Visitor("lecture")).press("Contents").upload("Open a file of scenes", "scenes.json", file)


def questions(visitor):
    return [each.question for each in read_scenes(visitor.press("Save as a file").download["text"].encode())]


@pytest.mark.parametrize("route", SHOWN)
@pytest.mark.parametrize("step", [1, 5, 10_000])
def test_any_screen_becomes_a_scene_with_no_controls(route, step):
    visitor = opening({"page": route, "step": step})
    asked, shown = (parsed(visitor.frame(number)["stage"]) for number in (1, 2))
    assert [each.text for each in (*asked.all("h1"), *asked.all(".answer"), *shown.all(".answer"))] == [
        "Why?",
        "",
        "Because.",
    ]
    (figure,) = shown.all(".figure")
    assert figure.all("svg") or figure.all("ol")
    assert not figure.all("[data-action]")
    assert all("disabled" in each.attributes for each in figure.all("button") + figure.all("input"))


def test_a_shared_screen_survives_a_reload_and_comes_back_from_its_file():
    visitor = Visitor("prune", step=6).press("Share").press("Add to my scenes", question="Why?", caption="Because.")
    file = visitor.go("lecture").reload().press("Contents").press("Save as a file").download["text"]
    (own,) = read_scenes(file.encode())
    assert (own.place, own.question, own.caption) == (Bookmark(Workspace(), "prune", 6), "Why?", "Because.")
    visitor.press("Why?")
    assert visitor.press("What if…").press("Open in the full page").step == 5
    assert visitor.press("Back to the lecture").step_to(2).press("What if…").press("Open in the full page").step == 6


def test_scenes_move_and_go():
    visitor = opening(*({"question": each} for each in "ABC")).press("Contents")
    assert questions(visitor.send("move_up", number=3)) == ["A", "C", "B"]
    assert questions(visitor.press("Remove")) == ["C", "B"]
    assert questions(visitor.send("move_up", number=3)) == ["B", "C"]
    assert "no scenes of yours" in visitor.press("Remove").press("Remove").text


def test_a_stored_list_of_scenes_opens():
    (own,) = read_scenes((ROOT / "tests/workspace/stored/v1-scenes.json").read_bytes())
    assert (own.question, own.place) == ("Does this x2 stay?", Bookmark(Workspace(), "prune", 6))


@pytest.mark.parametrize(
    ("scene", "cause"),
    [
        ({"question": " "}, "needs a question"),
        ({"question": "?" * 91}, "at most 90"),
        ({"parts": "tab"}, "must be a list"),
        ({"course": 99}, str(len(course()))),
        ({"page": "nowhere"}, "“nowhere” does not exist"),
        ({"page": "lecture"}, "cannot be a scene"),
        ({"workspace": {"tau": "much"}}, "“tau”"),
    ],
)
def test_a_scene_that_cannot_be_shown_is_refused_and_nothing_is_lost(scene, cause):
    visitor = opening({}, scene, visitor=opening({"question": "Mine"}))
    (message,) = visitor.messages
    assert message.startswith("Scene 2: ")
    assert cause in message
    assert questions(visitor) == ["Mine"]


def test_a_formula_that_cannot_be_read_says_so_on_its_own_slide():
    visitor = opening({"workspace": {"f": "x1 &"}}, {})
    assert "This scene cannot be shown" in visitor.text
    assert visitor.press("What if…").messages
    assert visitor.step_to(4).all("svg")


def test_a_formula_is_read_once_and_only_when_its_scene_is_shown():
    with patch.object(bookmarks, "from_fields", wraps=bookmarks.from_fields) as reading:
        visitor = opening(*({"workspace": {"f": "x1 ^ x2", "seed": 7000 + seed}} for seed in range(60)))
        assert (visitor.total, reading.call_count) == (120, 1)
        visitor.step_to(2).press("Contents").press("Close").reload()
        assert reading.call_count == 1


def added(visitor):
    return visitor.press("Share").press("Add to my scenes", question="Why?")


def presented(visitor):
    return visitor.go("lecture").press("Contents").press("Why?")


def test_opening_a_file_keeps_the_scenes_that_it_lacks():
    visitor = opening({"question": "A"}, visitor=added(Visitor("prune")).go("lecture"))
    assert questions(opening({"question": "A"}, visitor=visitor).press("Contents")) == ["A", "Why?"]


def test_a_double_click_removes_one_scene_which_can_be_put_back():
    visitor = opening(*({"question": each} for each in "ABC")).press("Contents")
    first = visitor.control("Remove")
    assert questions(visitor.use(first).use(first).reload().press("Contents")) == ["B", "C"]
    assert questions(visitor.press("Put back")) == ["A", "B", "C"]


def drawn(element):
    """The plots, and all the shapes of the pictures."""
    shapes = [(each.name, each["d"], each["x"], each["class"]) for svg in element.all("svg") for each in svg]
    return [each["data-plot"] for each in element.all("[data-plot]")], shapes


@pytest.mark.parametrize(("route", "tab"), [("noise", "weight"), ("prune", "stairs"), ("osss", "chain")])
def test_a_scene_and_its_preview_show_what_the_page_showed(route, tab):
    visitor = Visitor(route, tab=tab, eta="1/16", step=3)
    seen = [drawn(parsed(html)) for html in (visitor.frame()["stage"], visitor.tab_html)]
    assert [drawn(each) for each in visitor.press("Share").all(".scene-preview")] == seen
    presented(visitor.press("Add to my scenes", question="Why?", tab="1"))
    asked, *shown = (drawn(parsed(visitor.frame(step)["stage"])) for step in (1, 2, 3))
    assert (asked, shown) == (([], []), seen)


def test_a_scene_keeps_the_node_that_was_selected():
    visitor = Visitor("target").send("select", path="R")
    seen = drawn(parsed(visitor.frame()["stage"]))
    assert drawn(parsed(presented(added(visitor)).frame(2)["stage"])) == seen


def test_a_deck_mixes_scenes_adds_up_their_minutes_and_prints():
    visitor = added(Visitor("prune")).go("lecture").press("Contents").press("Add The memo")
    visitor.press("Add these words", heading="Theorem", text="Some $x_i$ matters.").send("move_up", number=2)
    assert "Your deck23 minutes" in visitor.enter("Minutes of scene 2", "12").text
    file = visitor.press("Save as a file").download["text"].encode()
    other = Visitor("lecture").press("Contents").upload("Open a file of scenes", "scenes.json", file)
    assert "Which roots does BuildDT try" in other.text
    assert other.step_to(other.total).all("msub")
    assert "Your deck23 minutes" in other.press("Contents").text
    pages = parsed(other.press("Handout").download["text"].partition("<script>")[0]).all("section.slide")
    assert [page.all("h1")[0].text[:7] for page in pages] == ["Which r", "Why?", "Theorem"]
    assert len(parsed(other.press("Handout of the course").download["text"]).all("section.slide")) == len(course())


def test_dollars_are_mathematics_only_in_scenes_that_say_so():
    caption = "$5 and $6, or $x^2$"
    old, new = (opening({"caption": caption} | more).step_to(2) for more in ({}, {"formulas": True}))
    assert old.all(".answer")[0].text == caption
    assert (new.all(".answer")[0].text, len(new.all("msup"))) == ("$5 and $6, or x2", 1)


@pytest.mark.parametrize("text", ["$5 and $6", "$5-$6", "a $ b $ c", "$$x$$", "<a href=x>f_1</a> [[influence]] *b*"])
def test_text_outside_formulas_stays_as_typed(text):
    assert parsed(with_dollars(text)).children == [text]


@pytest.mark.parametrize("tex", [r"\href{elsewhere}{y}", r"\text{<img src=x>}", r"\style{color:red}{x}", "a<b>c"])
def test_a_formula_holds_no_link_style_or_markup(tex):
    for each in list(parsed(with_dollars(f"${tex}$")))[1:]:
        assert each.name in ("math", "mrow", "mi", "mo", "mtext")
        assert not each.attributes


@pytest.mark.parametrize("tex", [r"\nosuch", "x^", r"\frac{1", r"\frac{1}", "x}y", "5% x"])
@pytest.mark.parametrize("written", [with_dollars, with_tex])
def test_a_broken_formula_is_refused(tex, written):
    with pytest.raises(InputError, match="cannot be read"):
        written(f"${tex}$")


def printed(visitor):
    return parsed(visitor.press("Contents").press("Handout").download["text"].partition("<script>")[0])


def test_a_handout_names_the_learners_that_it_compares():
    (stage,) = printed(opening({"page": "compare", "options": {"right": "cart"}})).all(".compare")
    assert not stage.all("select")
    assert [each.text.strip() for each in stage.all("h2")[1:]] == ["BuildDT", "CART"]


def test_a_handout_that_is_too_much_work_names_the_scene_at_which_to_split_it():
    large = {"page": "prune", "workspace": {"f": "parity(12)"}}
    visitor = opening(*(large | {"question": f"Why {number}?"} for number in range(60))).press("Contents")
    with patch("properdt.course.lecture.editing.handout", return_value="") as drawn:
        assert "would end before scene 5." in visitor.press("Handout").messages[0]
        assert not drawn.called
    assert len(questions(visitor)) == 60


def test_sixty_scenes_of_a_usual_size_fit_a_handout():
    fields = [{"tree": str(random_tree(10, 256, seed))} for seed in range(60)]
    scenes = [OwnScene(bookmarks.SavedScreen(each, "prune", 9, {}), "Why?", "", backdrop="before") for each in fields]
    check_work(scenes)
    with pytest.raises(InputError, match="too much work"):
        check_work(scenes * 2)


def test_words_of_too_many_lines_are_refused():
    visitor = Visitor("lecture").press("Contents").press("Add these words", heading="List", text="a\n" * 17)
    assert "17 lines" in visitor.messages[0]
    assert questions(visitor.press("Add these words", heading="List", text="a\n" * 16)) == ["List"]


@pytest.mark.parametrize("route", ["target", "prune", "noise"])
def test_a_handout_carries_plotly_just_if_it_has_a_plot(route):
    handout = opening({"page": route}).press("Contents").press("Handout").download["text"]
    pages, _, scripts = handout.partition("<script>")
    assert bool(parsed(pages).all(".plot")) == ("plotly.js" in scripts) == (route != "target")
