"""The OSSS page's first screen: its areas, the bias, a random order, the proof and the chain."""

import re
from collections import Counter
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from properdt import osss, parse, random_tree
from properdt.screens.osss.picture import osss_sheet
from properdt.screens.osss.steps import UsualProof
from properdt.workspace.model import Workspace
from tests.visitor import Visitor, parsed

AND_3 = "x1(-1, x2(-1, x3(-1, 1)))"


def area(rectangles):
    return sum(float(each["width"]) * float(each["height"]) for each in rectangles)


def revealments(visitor):
    return [each.text.strip() for each in visitor.all(".chained")[0].all(".value")]


@pytest.mark.parametrize("p", ["1/2", "3/10", "19/20", [0, 1, *["1/3"] * 6]], ids=str)
@pytest.mark.parametrize(("count", "leaves"), [(1, 7), (1, 60), (3, 9), (20, 9)])
def test_the_areas_and_the_gauge_are_the_chain(count, leaves, p):
    trees = [random_tree(8, leaves, seed) for seed in range(count)]
    report = osss(parse("(x1 & x2 | x3 & x4 | x5 & x6 & x7) ^ x8"), trees, p)
    picture = parsed(osss_sheet(report).svg())
    boxes, fills = picture.all("[data-box]"), picture.all("[data-fill]")
    lengths = [float(each["width"]) for each in picture.all("[data-reading]")]
    assert area(fills) / area(boxes) == pytest.approx(report.chain[2] / report.chain[3], rel=1e-3)
    assert sum(float(box["width"]) for box in boxes) / lengths[0] == pytest.approx(report.average_depth, rel=1e-3)
    shares = [max(value, 0) / report.chain[3] for value in report.chain[3:0:-1]]
    assert [length / lengths[0] for length in lengths] == pytest.approx(shares, abs=1e-4)


def test_a_bias_says_which_bound_stops_applying():
    visitor = Visitor("osss", tree=AND_3)
    assert "does not apply" not in visitor.text
    dragged = visitor.frame(19, "p")
    visitor.enter("Exact input bias p", "0.9")
    assert (visitor.address["p"], dragged["stage"]) == ("9/10", visitor.frame()["stage"])
    assert "and here 2.71 > 2.00" in visitor.text
    assert revealments(visitor) == ["1", "9/10", "81/100"]
    assert "p=&#x27;9/10&#x27;" in visitor.press("Share").html
    assert "between 0 and 1" in visitor.press("Close").enter("Exact input bias p", "2").messages[0]


def test_majority_in_a_random_order_is_one_click():
    visitor = Visitor("osss").press("Majority in a random order")
    assert revealments(visitor) == ["5/6"] * 3
    assert revealments(visitor.reload().enter("Random order", "0")) == ["1", "1", "1/2"]


def test_a_conjecture_leaves_the_other_options_alone():
    visitor = Visitor("osss", p="1/4", conjecture="size >")
    assert visitor.press("Check", conjecture="sise > 1").address["p"] == "1/4"
    assert Visitor("osss", p="1/4").all(".tab")[0]["aria-label"] == "The whole chain"


def test_the_chain_leads_to_jain_zhang_and_to_the_textbooks_form():
    visitor = Visitor("osss")
    assert "31.3% ≥ 13.6%" in visitor.text
    assert "Here 15/16 ≤ 16/16." in visitor.text
    visitor.press("Watch Prune do it")
    assert (visitor.route, visitor.address["tau"]) == ("prune", "5/16")


def test_the_proof_is_seeded_and_a_link_returns_to_its_step():
    visitor = Visitor("osss").press("Its proof")
    said = visitor.step_to(visitor.total - 1).sentence
    assert said.startswith("In 1,000 walks")
    assert Visitor("osss", **visitor.address).sentence == said
    assert visitor.press("Draw again").step == 1
    assert visitor.step_to(visitor.total - 1).sentence != said


@pytest.mark.parametrize(
    "link", [{"tree": "1"}, {"p": 0}, {"p": 1}, {"eta": "1/4"}, {"tree": AND_3, "shuffle": 1}], ids=str
)
def test_every_step_is_drawn_for_an_awkward_target(link):
    visitor = Visitor("osss", **link)
    assert "nan" not in visitor.html
    visitor.press("Its proof")
    assert all(visitor.step_to(step).sentence for step in range(1, visitor.total + 1))
    assert ("at least Cov" in visitor.sentence) == ("eta" in link)


def test_the_pictures_are_files():
    start = Workspace()
    proof = UsualProof(start.f, start.tree, Fraction(1, 4))
    for sheet in (osss_sheet(osss(start.f, start.tree)), proof.sheet(4), proof.sheet(proof.total)):
        svg = sheet.picture().svg()
        assert ElementTree.fromstring(svg).tag.endswith("svg")
        assert "var(" not in svg


@pytest.mark.parametrize(
    ("link", "asked"),
    [
        ({"f": "and(4)"}, [15 / 32] * 4),
        ({"f": "and(3)"}, [7 / 12] * 3),
        ({"f": "and(4)", "p": "1/3"}, [(1 + 1 / 3 + 1 / 9 + 1 / 27) / 4] * 4),
        ({"f": "and(4)", "tree": "x1(-1, 1)"}, [1 / 4] * 4),
    ],
    ids=str,
)
def test_in_a_random_order_each_variables_boxes_are_as_wide_as_its_revealment(link, asked):
    visitor = Visitor("osss", shuffle=1, **link)
    widths, whole = Counter(), float(visitor.all("[data-reading]")[0]["width"])
    for box in visitor.all(".node-box"):
        widths[box["data-is"].split()[-1]] += float(box.all("[data-box]")[0]["width"]) / whole
    assert list(widths.values()) == pytest.approx(asked, abs=1e-3)
    assert [float(Fraction(each)) for each in revealments(visitor)] == pytest.approx(asked)


@pytest.mark.parametrize("f", ["majority(7)", "tribes(3, 3)", "and(8)", "parity(6)"])
def test_no_leaf_covers_a_box(f):
    picture = Visitor("osss", f=f).all("svg.areas")[0]
    boxes = [[float(box[name]) for name in ("x", "y", "width", "height")] for box in picture.all("[data-box]")]
    leaves = [re.findall(r"[\d.]+", leaf["style"])[:2] for leaf in picture.all("g.glyph")]
    assert leaves or f == "parity(6)"
    for x, y in ((float(x), float(y)) for x, y in leaves):
        assert not any(left < x < left + width and top < y < top + height for left, top, width, height in boxes)


def test_the_first_screen_has_one_form_of_the_theorem_and_one_set_of_bars():
    visitor = Visitor("osss")
    stage = parsed(visitor.frame()["stage"])
    assert len(stage.all(".bars")) == 1
    assert all("Var(f) / 2" in text and "log" not in text for text in (stage.text, visitor.sentence))
    assert "Var(f) / (2 log s)" in visitor.text


def test_the_gauges_numbers_share_one_form():
    terms = Visitor("osss").all("text.chain")
    assert [term.text.split()[-1] for term in terms] == ["30/64", "32/64", "55/64"]


@pytest.mark.parametrize("link", [{}, {"view": "proof"}, {"view": "proof", "step": 11}], ids=str)
def test_a_phone_gets_a_picture_of_its_own_width(link):
    assert 'viewBox="0 0 352 ' in Visitor("osss", is_narrow=True, **link).frame()["stage"]
