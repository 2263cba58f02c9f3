"""Making a target: by clicks, at random, and by typing."""

import pytest

from properdt import parse_tree
from properdt.engine.respond import Engine
from tests.visitor import Visitor

BOX = "Type a target"
AS_PARITY = "Read it as a product of ±1 values, which is a parity"


def target(visitor):
    return visitor.all(".target-line")[0].all("code")[0].text


def influences(visitor):
    return [each.text for each in visitor.all(".value")]


def links(visitor):
    return [each.text for each in visitor.all("button.link") if each.text.startswith("Read it")]


def test_randomise_follows_its_options_and_gives_a_new_tree_each_time():
    visitor = Visitor()
    trees = [parse_tree(target(visitor.press("Randomise", **boxes))) for boxes in ({"n": "4", "leaves": "6"}, {})]
    assert [tree.size for tree in trees] == [6, 6]
    assert trees[0] != trees[1]
    assert (visitor.address["tree"], visitor.address["n"]) == (str(trees[1]), "4")
    assert "A random lopsided tree, from seed 1." in visitor.text
    assert "number of leaves" in visitor.press("Randomise", leaves="many").messages[0]
    assert target(visitor) == str(trees[1])


def test_the_other_reading_is_one_click_away():
    # A new engine answers each request, so only the browser remembers the readings.
    visitor = Visitor(respond=lambda request: Engine().respond(request)).enter(BOX, "x1*x2")
    assert influences(visitor) == ["1/4 = 0.25"] * 2
    assert links(visitor) == [AS_PARITY]
    visitor.press(AS_PARITY)
    assert influences(visitor) == ["1/2 = 0.5"] * 2
    assert visitor.address["f"] == "sign(x1*x2)"
    assert target(visitor.press("Read it with * as and")) == "x1 & x2"
    assert links(visitor.press("Undo")) == []


def test_text_with_two_equal_readings_offers_both_and_takes_neither():
    visitor = Visitor(f="a | b").enter(BOX, "x1 x2 x3")
    assert visitor.messages
    assert target(visitor) == "a | b"
    assert sorted(links(visitor)) == [AS_PARITY, "Read it with and"]
    assert "or".join(links(visitor)) in visitor.text
    assert target(visitor.press(AS_PARITY)) == "sign(x1*x2*x3)"


def test_a_tree_that_repeats_a_question_can_be_used_without_the_repeat():
    visitor = Visitor(f="a | b").enter(BOX, "x1(x1(-1, 1), 1)")
    assert visitor.messages
    assert target(visitor) == "a | b"
    assert target(visitor.press("Use it without the repeats")) == "x1(-1, 1)"
    assert "without the repeats" not in visitor.text


def test_a_selection_ends_when_its_node_is_gone():
    visitor = Visitor(tree="x1(-1, x2(-1, 1))").press("Leaf +1 at right, right")
    assert "Flip leaf" in visitor.text
    assert "Click a node or a leaf" in visitor.open("target", tree="x1(-1, 1)").text


@pytest.mark.parametrize(("bits", "flips"), [("10", "2"), (" 01 ", "1"), ("2", None), ("101", None)])
def test_a_cell_is_flipped_by_its_input(bits, flips):
    visitor = Visitor(f="a & b").enter("Input", bits)
    assert visitor.address.get("flips") == flips
    assert visitor.messages == ([] if flips else ["An input is 2 digits, each 0 or 1, with a first."])


def test_f_can_be_made_to_follow_the_tree():
    visitor = Visitor(tree="x1(-1, 1)", flips="0").press("Make f follow T")
    assert "flips" not in visitor.address
