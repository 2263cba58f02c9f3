import json

import pytest

from properdt import limits
from properdt.engine.respond import Engine
from tests.visitor import Visitor


def curves(visitor):
    plot = visitor.all(".stage")[0].all("[data-plot]")[0]
    return [trace["name"].partition(" at ")[0] for trace in json.loads(plot["data-plot"])["data"]]


def learners(visitor):
    return [visitor.control(f"Learner on the {side}").all("[selected]")[0]["value"] for side in ("left", "right")]


def test_one_stage_holds_the_plot_and_both_trees():
    visitor = Visitor("compare")
    (stage,) = visitor.all(".stage")
    assert curves(visitor) == ["BuildDT", "Greedy"]
    assert len(stage.all(".canvas")) == len(visitor.all(".canvas")) == 2


def test_the_traps_and_the_table():
    visitor = Visitor("compare").press("greedy-trap")
    assert "The trees part at the root: BuildDT asks x1, and Greedy asks x4." in visitor.sentence
    assert "Exact with 12 leaves" in visitor.text
    assert "15/32 = 0.46875" in visitor.press("cart-trap").text
    assert "CART,4,0.46875,,15/32" in visitor.control("Data as CSV")["data-text"]
    (row,) = (row for row in visitor.press("All five learners").all("tr") if "CART" in row.text)
    assert "15/32" in row.text
    assert learners(visitor.reload()) == ["builddt", "cart"]


def test_a_curve_is_added_and_taken_off():
    visitor = Visitor("compare").press("Ehrenfeucht–Haussler").press("CART")
    assert curves(visitor) == ["BuildDT", "Greedy", "CART", "Ehrenfeucht–Haussler"]
    assert visitor.address["also"] == "cart,eh"
    assert curves(visitor.press("CART")) == ["BuildDT", "Greedy", "Ehrenfeucht–Haussler"]


def test_the_learners_are_kept_over_a_visit_to_target():
    visitor = Visitor("compare").enter("Learner on the left", "mr").enter("Learner on the right", "cart")
    visitor.press("Greedy").go("target")
    assert not {"left", "right", "also"} & visitor.address.keys()
    visitor.go("compare")
    assert learners(visitor) == ["mr", "cart"]
    assert curves(visitor) == ["Greedy", "Mehta–Raghavan", "CART"]


@pytest.mark.parametrize(
    ("action", "fields"),
    [
        ("set_option", {"name": "left", "text": "nonsense"}),
        ("toggle_curve", {"learner": "nonsense"}),
        ("load_case", {"name": "nonsense"}),
    ],
)
def test_an_unknown_learner_or_case_is_refused(action, fields):
    visitor = Visitor("compare")
    before = visitor.address
    assert "must be one of" in visitor.send(action, **fields).messages[0]
    assert visitor.address == before


def test_a_refused_search_leaves_the_other_tree_and_both_menus(monkeypatch):
    monkeypatch.setattr(limits, "APP_BUDGET", 2 * limits.QUICK_BUDGET)
    visitor = Visitor("compare", Engine().respond, tree="x16(-1, 1)", eta="1/4", size=64, depth=16, tau=0)
    (stage,) = visitor.all(".stage")
    assert visitor.sentence == "No result yet."
    assert stage.text.count("too large") == len(stage.all(".canvas")) == 1
    assert (learners(visitor), curves(visitor)) == (["builddt", "greedy"], ["Greedy"])
