"""Making a target: by clicks, at random, and by typing."""

import pytest

from properdt import parse_tree
from properdt.app import APP
from properdt.web.engine.respond import Engine
from tests.visitor import Visitor

BOX = "Type a target"
AS_PARITY = "Read it as a product of ±1 values, which is a parity"


def target(visitor):
    return visitor.address.get("f") or visitor.address["tree"]


def influences(visitor):
    return [each.text for each in visitor.all(".value")]


def links(visitor):
    return [each.text for each in visitor.all("button.link") if each.text.startswith("Read it")]


def test_randomise_follows_its_options_and_gives_a_new_tree_each_time():
    visitor = Visitor()
    trees = [target(visitor.press("Draw a tree", n="4", leaves="6")), target(visitor.press("Randomise"))]
    trees = list(map(parse_tree, trees))
    assert [tree.size for tree in trees] == [6, 6]
    assert trees[0] != trees[1]
    assert (visitor.address["tree"], visitor.address["n"]) == (str(trees[1]), "4")
    assert "A random lopsided tree, from seed 1." in visitor.text
    assert "number of leaves" in visitor.press("Draw a tree", leaves="many").messages[0]
    assert target(visitor) == str(trees[1])


def test_the_other_reading_is_one_click_away():
    # A new engine answers each request, so only the browser remembers the readings.
    visitor = Visitor(respond=lambda request: Engine(APP).respond(request)).enter(BOX, "x1*x2")
    assert influences(visitor) == ["1/4"] * 2
    assert links(visitor) == [AS_PARITY]
    visitor.press(AS_PARITY)
    assert influences(visitor) == ["1/2"] * 2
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


NEW_TARGETS = {
    "a link": lambda visitor: visitor.open("target", tree="x1(-1, 1)"),
    "an example": lambda visitor: visitor.send("load_example", name="majority-3"),
    "the same example": lambda visitor: visitor.send("load_example", name="starter"),
    "reset": lambda visitor: visitor.press("Reset"),
    "a table": lambda visitor: visitor.upload("Upload", "f.csv", b"a,f\n0,1\n1,0").press("Use as the target"),
    "typing": lambda visitor: visitor.enter(BOX, "a & b"),
    "there and back": lambda visitor: visitor.press("Randomise").press("Undo"),
    "Close": lambda visitor: visitor.press("Close"),
}


@pytest.mark.parametrize("way", NEW_TARGETS)
def test_a_selection_ends_with_its_target(way):
    visitor = Visitor().press("Node x2 at left")
    assert visitor.all(".editor")
    assert influences(visitor)[0].strip() == "fixed"
    NEW_TARGETS[way](visitor)
    assert not visitor.all(".editor") + visitor.all(".selected") + visitor.all(".fixed")


@pytest.mark.parametrize(
    ("node", "edit", "tree"),
    [
        ("Leaf +1 at right", "Split on x2", "x1(-1, x2(-1, 1))"),
        ("Leaf +1 at right", "Split on x3", "x1(-1, x3(-1, 1))"),
        ("Leaf +1 at right", "Flip leaf", "x1(-1, -1)"),
        ("Node x1 at the root", "Ask instead x2", "x2(-1, 1)"),
        ("Node x1 at the root", "Make a leaf", "1"),
    ],
)
def test_a_double_click_edits_once(node, edit, tree):
    visitor = Visitor(tree="x1(-1, 1)", n=2).press(node).press(node)
    control = visitor.control(edit)
    assert (target(visitor.use(control).use(control)), visitor.messages) == (tree, [])


def test_one_click_starts_a_blank_tree_and_one_drops_unused_variables():
    visitor = Visitor(f="a & b", flips="1").press("Blank tree").press("Split on x2")
    assert (target(visitor), influences(visitor)[1]) == ("x2(-1, 1)", "1/2")
    assert "Nothing uses x1 and x3." in visitor.text
    assert influences(visitor.press("Drop unused variables").reload()) == ["1/2"]
    assert "Drop unused" not in visitor.text


@pytest.mark.parametrize(
    "link",
    [
        {},
        {"f": "a | b & c"},
        {"f": "0110", "names": "left,right"},
        {"f": "a & ~b", "names": "b,spare,a"},
        {"f": "majority(3)", "n": "5"},
        {"f": "m(1)", "n": "3"},
        {"f": "0xE8", "names": "c,b,a"},
        {"f": "(x1 + x2)/2", "n": "3"},
        {"f": "NAE_3", "names": "NAE_3"},
        {"f": "a f\n0 1\n1 0"},
        {"f": "a & b", "tree": "b(-1, 1)", "flips": "1", "eta": "1/4"},
        {"tree": "b(-1, a(0.5, 1))", "names": "b,a,spare"},
        {"tree": "x2(-1, 1)", "n": "4", "flips": "3"},
        {"tree": "1", "n": "3"},
    ],
)
def test_the_target_comes_as_text_and_the_box_empties_once_it_is_used(link):
    visitor = Visitor(**link)
    before = visitor.address
    assert not visitor.control(BOX).text
    assert visitor.press("Edit as text").control(BOX).text
    assert (visitor.press("Use").address, visitor.control(BOX).text) == (before, "")


@pytest.mark.parametrize(
    ("link", "text", "names"),
    [
        ({"f": "a & ~b", "names": "b,spare,a"}, "a | b", "b,spare,a"),
        ({"tree": "b(-1, a(-1, 1))", "names": "b,a,spare"}, "b(1, a(-1, 1))", "b,a,spare"),
        ({"f": "0110", "names": "right,left"}, "0111", "right,left"),
        ({"f": "a & ~b", "names": "b,spare,a"}, "q | p", "p,q"),
    ],
)
def test_an_edit_keeps_the_variables_unless_it_names_others(link, text, names):
    visitor = Visitor(**link).press("Edit as text").press("Use", text=text)
    assert (target(visitor), visitor.address["names"]) == (text, names)


def test_a_count_is_offered_and_an_unknown_family_is_told():
    visitor = Visitor().press("Use", text="x1 + x2 + x3 >= 2")
    assert influences(visitor) == ["1/8"] * 3
    assert influences(visitor.press("Read it as a count of the true variables").reload()) == ["1/4"] * 3
    assert "“Sort_4” is read as one variable, since no such family" in visitor.press("Use", text="Sort_4").text


def test_a_pasted_karnaugh_map_is_warned_of():
    assert "If it is a Karnaugh map" in Visitor().press("Use", text="0 1 1 0\n1 1 1 0").text


def test_a_bar_shows_its_pairs_and_a_node_those_that_reach_it():
    visitor = Visitor().press("x2: 5/16").reload()
    assert "f differs on 10 of the 16 pairs" in visitor.sentence
    assert visitor.sentence.endswith("½ × 10/16 = 5/16.")
    assert "f differs on 2 of the 4 pairs" in visitor.press("Node x5 at right, right").sentence
    assert visitor.press("x1: fixed").sentence.startswith("x1 is fixed")


@pytest.mark.parametrize("link", [{"tree": "1"}, {"f": "parity(9)"}, {"eta": "1/4"}, {"tree": "x1(-1, 1)", "bar": 9}])
def test_every_step_is_drawn(link):
    visitor = Visitor(**link)
    sentences = {visitor.step_to(step).sentence for step in range(1, visitor.total + 1)}
    assert len(sentences) == visitor.total
    assert "of 10,000 trials" in visitor.sentence


@pytest.mark.parametrize(("bits", "flips"), [("10", "2"), (" 01 ", "1"), ("2", None), ("101", None)])
def test_a_cell_is_flipped_by_its_input(bits, flips):
    visitor = Visitor(f="a & b").enter("Input", bits)
    assert visitor.address.get("flips") == flips
    assert visitor.messages == ([] if flips else ["An input is 2 digits, each 0 or 1, with a first."])


def test_f_can_be_made_to_follow_the_tree():
    visitor = Visitor(tree="x1(-1, 1)", flips="0").press("Make f follow T")
    assert "flips" not in visitor.address
