"""The tour: its numbers against brute force, and its promise to leave the workspace alone."""

import json
import re
from fractions import Fraction
from itertools import combinations, product
from math import comb

import pytest

from properdt.course.tour.page import PARTS
from tests.visitor import Visitor, parsed

OWN = {"f": "a & b", "tau": "1/3"}


def upshot(visitor, part):
    return parsed(visitor.pieces[part]["html"]).all(".upshot")[0].text


def slide(visitor, name, text):
    return visitor.use(next(each for each in visitor.all("input") if each["name"] == name), text, "box")


def test_the_home_page_invites_a_first_visit_and_the_tour_names_the_paper():
    visitor = Visitor().press("Take the ten-minute tour")
    assert visitor.route == "tour"
    assert "Properly learning decision trees in almost polynomial time" in visitor.text
    assert "ten-minute" not in Visitor(**OWN).text


@pytest.mark.parametrize("x", list(product((-1, 1), repeat=3)))
def test_the_hidden_function_answers_as_the_tree_that_is_called_correct(x):
    label = "Ask " + ", ".join(f"x{at} = {bit:+}" for at, bit in enumerate(x, 1)).replace("-", "−")
    visitor = Visitor("tour").press(label)
    assert f"f says {max(x[1], x[2]):+}".replace("-", "−") in upshot(visitor, "problem")
    assert ["Correct" in upshot(visitor.press(f"Tree {each}"), "problem") for each in "ABC"] == [False, True, False]


@pytest.mark.parametrize("n", [3, 7])
def test_the_plain_search_visits_every_restriction(n):
    count = sum(2**k for k in range(4) for _ in combinations(range(n), k))
    visitor = slide(Visitor("tour"), "n", str(n))
    assert f"visits {count} restrictions" in upshot(visitor, "search")
    assert f"has {len(str(sum(comb(1000, k) * 2**k for k in range(11))))} digits" in visitor.text


def test_the_trials_settle_on_the_influence():
    visitor = Visitor("tour").press("Redraw x2")
    assert "changed in 1 of 1 trial" in upshot(visitor, "influence")
    said = upshot(visitor.press("Run all 10,000"), "influence")
    assert "5/16" in said
    assert abs(int(re.search(r"in ([\d,]+) of", said)[1].replace(",", "")) - 3125) < 150


def test_the_readers_tree_is_split_flipped_and_cut_back():
    visitor = Visitor("tour").press("Leaf −1 at left").press("Leaf +1 at right")
    assert re.search("4 leaves.* 64 of the 128 .* is 1/4 .* below 0.25", upshot(visitor, "osss").replace("≈", ""))
    for path in ("LL", "LR", "RL", "RR", "LLL"):
        visitor.send("edit_tree", path=path)
    assert "at most 8 leaves" in visitor.messages[0]
    assert "2 leaves" in upshot(visitor.press("Start over"), "osss")
    assert "always gives the same" in upshot(visitor.press("Flip").press("Leaf −1 at left"), "osss")
    assert visitor.press("Node x1 at the root").send("open_full_page", number=4).route == "osss"


def test_the_most_influential_root_needs_more_leaves():
    visitor = Visitor("tour")
    assert "12 leaves. No variable has more influence" in upshot(visitor.press("x4 ?"), "greedy")
    assert "8 leaves. No root does better, though x4" in upshot(visitor.press("x1 ?"), "greedy")


def test_the_filter_pruning_and_smoothing_show_their_effects():
    visitor = Visitor("tour")
    assert re.search("131 of the 131 .* 2 of the 32", upshot(visitor, "filter"))
    assert re.search("2 of the 5 .* 20 of the 131 .* 2 of the 32", upshot(slide(visitor, "filter", "5/32"), "filter"))
    assert re.search("4 of the 8 leaves.* 4 of the 32", upshot(slide(visitor, "pruning", "5/32"), "pruning"))
    assert visitor.all("[data-term]")[-1].all("title")[0].text == str(Fraction(5, 32) * Fraction(11, 4))
    assert "8 with the noise, and 8 after" in upshot(slide(visitor, "eta", "3/20"), "noise")
    assert "8 with the noise, and 3 after" in upshot(slide(visitor, "delta", "1/5"), "noise")
    assert "too much" in upshot(slide(visitor, "delta", "1/2"), "noise")


def test_an_action_sends_only_its_figure_and_keeps_the_other_sliders_frames():
    visitor = Visitor("tour", **OWN)
    address, keys = visitor.address, {name: visitor.key(name) for name in visitor.view["reels"] if name != "steps"}
    preview = visitor.frame(4, "eta")["stage"]
    slide(visitor, "eta", "3/20")
    assert [name for name, each in visitor.view["pieces"].items() if "html" in each] == ["noise"]
    assert visitor.pieces["noise"]["html"] == preview
    assert [name for name, key in keys.items() if visitor.key(name) != key] == ["delta"]
    assert len(json.dumps(slide(visitor, "pruning", "1/8").reply)) < 50_000
    assert visitor.address == address


@pytest.mark.parametrize("number", range(1, len(PARTS) + 1))
def test_a_full_page_has_a_way_back_and_can_be_undone(number):
    visitor, part = Visitor("tour", **OWN), PARTS[number - 1]
    address = visitor.address
    visitor.press(f"{part.invitation} ›")
    assert f"{visitor.route} page" in part.invitation.lower()
    assert not visitor.messages
    assert visitor.address.get("f") != OWN["f"]
    assert visitor.press("Back to the tour").route == "tour"
    assert visitor.send("undo").address == address


@pytest.mark.parametrize(
    ("action", "fields"),
    [("slide", {"name": "n", "text": "99"}), ("ask", {"row": 8}), ("edit_tree", {"path": "LLL"})],
)
def test_a_click_on_what_is_not_there_changes_nothing(action, fields):
    visitor = Visitor("tour")
    before = visitor.pieces
    assert visitor.send(action, **fields).messages
    assert visitor.pieces == before
