"""No page shows the notation in which its mathematics is written, and every page shows names as they were typed."""

import json
import re

import pytest

from properdt.app import PAGES
from properdt.course.practice.sets import KINDS, LEVELS
from properdt.course.practice.sheet import answer_key, problem_sheet
from properdt.web.markup.html import CLOSE, OPEN
from properdt.workspace.examples import EXAMPLES
from tests.visitor import Visitor, parsed

RAW = re.compile(rf".{{0,30}}(?:[_^{OPEN}{CLOSE}]|\[\[|to the power).{{0,30}}")
# These hold what a user types, or nothing to read.
TYPED = ("code", "pre", "textarea", "style")
NAMES = ["a_b", "f_δ", "2^3", "[[Var]]", "<b>"]


def whole_markup(visitor):
    """The screen, every step with its question, three stops of each slider, and each tab."""
    parts = [visitor.screen_html]
    for name, reel in visitor.view["reels"].items():
        total = reel["total"]
        for step in range(1, total + 1) if name == "steps" else (1, (total + 1) // 2, total):
            frame = visitor.frame(step, name)
            parts += [each[part] for each in (frame, frame["question"]) if each for part in ("sentence", "stage")]
    return "".join([*parts, *(visitor.use(tab).tab_html for tab in visitor.tabs)])


def strings(value):
    if isinstance(value, dict):
        return strings([each for key, each in value.items() if key != "customdata"])
    if isinstance(value, list):
        return [text for each in value for text in strings(each)]
    return [value] if isinstance(value, str) else []


def shown(element):
    """Every piece of text that a reader can meet: on the page, in a tooltip, or in a plot."""
    if element.name in TYPED:
        return
    yield element["title"] or ""
    if element["data-tip"]:
        yield from shown(parsed(element["data-tip"]))
    if element["data-plot"]:
        yield from (parsed(text).text for text in strings(json.loads(element["data-plot"])))
    for child in element.children:
        if isinstance(child, str):
            yield child
        elif "spoken" not in child.classes:
            yield from shown(child)


def raw(html, but=()):
    texts = shown(parsed(html))
    for name in but:
        texts = [text.replace(name, "") for text in texts]
    return sorted({found for text in texts for found in RAW.findall(text)})


@pytest.mark.parametrize("parameters", [{}, {"eta": "1/16", "smooth": "1", "predict": "1"}], ids=["plain", "smoothed"])
@pytest.mark.parametrize("route", PAGES)
def test_a_page_is_typeset(route, parameters):
    assert not raw(whole_markup(Visitor(route, **parameters)))


@pytest.mark.parametrize("dialog", ["share", "examples", "terms"])
def test_a_dialog_is_typeset(dialog):
    visitor = Visitor("noise", eta="1/16").send("open_dialog", name=dialog)
    assert visitor.all("dialog")
    assert not raw(visitor.markup["overlay"]["html"])
    assert dialog != "examples" or len(visitor.all("button.card")) == len(EXAMPLES)


@pytest.mark.parametrize("level", LEVELS)
def test_practice_is_typeset_on_the_screen_and_on_paper(level):
    assert not raw(problem_sheet(1, level) + answer_key(1, level))
    for kind in KINDS:
        visitor = Visitor("practice", level=level, question=kind)
        assert not raw(visitor.press("Hint").html + visitor.press("Worked solution").html)


@pytest.mark.parametrize("route", [route for route in PAGES if route not in ("lecture", "practice", "tour")])
def test_names_stay_as_typed_on_every_page_and_in_its_files(route):
    visitor = Visitor(route, names=",".join(NAMES))
    html = whole_markup(visitor) + visitor.press("Share").html
    assert not re.search(rf"{OPEN}|{CLOSE}|\\u206[89]", html)
    assert not raw(html, but=NAMES)
    assert not re.search(r"a<(?:sub|tspan[^>]*)>b<|2<(?:sup|tspan[^>]*)>3<", html)
    assert html.count("<b>") <= html.count("</b>")
    assert "a_b" in "".join(shown(parsed(html))) or route in ("theorems", "sampling")


def test_a_lecturers_own_words_stay_text():
    question, caption = "Is f_δ [[Var]] x1 or <b>2^3?", "opt_s of d"
    visitor = (
        Visitor("prune").send("add_scene", question=question, caption=caption, main="1").open("lecture", deck="mine")
    )
    visitor.step_to(2)
    assert [visitor.all("h1")[0].children, visitor.all("p.answer")[0].children] == [[question], [caption]]
