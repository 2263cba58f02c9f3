"""Undo and redo."""

from properdt.web.engine.history import History
from tests.visitor import Visitor


def test_a_change_after_an_undo_forgets_what_was_undone():
    history = History(("first",)).then("second").then("second")
    assert history.states == ("first", "second")
    assert history.after_moving(+1) == history
    assert history.after_moving(-1).after_moving(-1).present == "first"
    assert history.after_moving(-1).then("first").after_moving(+1) == history
    assert history.after_moving(-1).then("third").states == ("first", "third")


def test_a_long_history_forgets_its_oldest_states():
    history = History(("0",))
    for number in range(300):
        history = history.then(str(number))
    assert history.states == tuple(map(str, range(200, 300)))
    assert history.present == "299"


def test_undo_takes_back_a_click_on_the_percolation_board_and_leaves_the_target():
    visitor = Visitor("target").enter("Type a target", "a & b").go("osss").press("Percolation")
    before = visitor.address
    clicked = visitor.send("flip_hexagon", cell=3).address
    assert clicked == before | {"clicked": "3"}
    assert visitor.send("step_walk", by=-1).press("Undo").address["f"] == "a & b"
    assert "clicked" not in visitor.address
    assert visitor.press("Redo").address["clicked"] == "3"

    # From elsewhere, Undo leads to the place where something changes.
    visitor.press("The whole chain").go("prune").press("Undo")
    assert (visitor.route, visitor.address["tab"], "clicked" in visitor.address) == ("osss", before["tab"], False)


def test_undo_brings_back_the_options_that_a_new_target_replaced():
    visitor = Visitor("osss", f="majority(3)", witness="smallest")
    before = visitor.address
    assert "witness" not in visitor.send("load_specimen", n=2, tree="x1(-1, x2(-1, 1))").address
    assert visitor.press("Undo").address == before


def test_undo_takes_back_a_cut_by_hand():
    visitor = Visitor("prune", tab="by-hand").enter("Exact threshold τ", "1/4").send("select", path="L")
    before = visitor.tab_html
    assert visitor.send("replace_parent", path="LL").tab_html != before
    assert (visitor.press("Undo").tab_html, visitor.address["tau"]) == (before, "1/4")


def test_looking_around_is_no_step_of_undo():
    visitor = Visitor("target").send("choose_variable", variable=2).go("prune").press("Prune by hand")
    visitor.go("practice").press("New set").go("prune")
    assert "disabled" in visitor.control("Undo").attributes
