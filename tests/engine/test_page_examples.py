"""Each page opens on its own example, until the user has a workspace."""

from dataclasses import replace

import pytest

from properdt.app import PAGES
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace
from properdt.workspace.schema import to_fields
from tests.visitor import Visitor

STARTER, OWN = str(Workspace.tree), str(example("and-3").tree)


@pytest.fixture(autouse=True)
def a_page_with_its_own_example(monkeypatch):
    monkeypatch.setitem(PAGES, "osss", replace(PAGES["osss"], example=lambda options: example("and-3")))


def tree_on(visitor, route):
    return visitor.go(route).address["tree"]


def test_looking_around_and_reloading_leave_each_page_its_example():
    visitor = Visitor("prune").press("Tree before").reload()
    assert [tree_on(visitor, route) for route in ("osss", "target", "osss")] == [OWN, STARTER, OWN]
    assert tree_on(visitor.reload(), "prune") == STARTER


def test_a_change_is_followed_by_every_page_until_it_is_undone_or_reset():
    visitor = Visitor("osss").send("set_setting", name="size", text="7")
    assert (tree_on(visitor, "prune"), visitor.address["size"]) == (OWN, "7")
    assert visitor.press("Undo").address["tree"] == STARTER
    assert tree_on(visitor.press("Redo").press("Reset"), "osss") == OWN
    assert tree_on(visitor, "prune") == STARTER


def test_picking_the_example_on_the_screen_makes_it_the_workspace():
    assert tree_on(Visitor("prune").send("load_example", name="starter"), "osss") == STARTER


@pytest.mark.parametrize("link", [{"tau": "1/4"}, {"v": 1}, to_fields(Workspace())])
def test_a_link_that_names_any_part_of_a_workspace_keeps_its_meaning(link):
    assert Visitor("osss", **link).address["tree"] == STARTER
    assert Visitor("prune").open("osss", **link).address["tree"] == STARTER


def test_a_bare_link_keeps_the_users_workspace_and_the_pages_example_is_one_click_away():
    visitor = Visitor("prune", tree="x1(-1, 1)").open("osss")
    assert visitor.address["tree"] == "x1(-1, 1)"
    assert visitor.send("load_page_example").address["tree"] == OWN
