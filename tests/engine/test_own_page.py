"""A page that someone adds, with only the names that the manual lists."""

from dataclasses import dataclass

from properdt.app import PAGES
from properdt.web import Page, Screen, action, button, option, tag
from properdt.workspace.options import whole_from
from tests.visitor import Visitor


@dataclass(frozen=True)
class Options:
    copies: int = option(1, whole_from(1, 2))


@action
def add_copy(context):
    return context.with_options(copies=context.options.copies + 1)


def render(context):
    return Screen("How many?", tag("p", f"{context.options.copies} copies"), button("Add", add_copy()))


def test_an_action_that_takes_an_option_out_of_its_range_is_refused(monkeypatch):
    monkeypatch.setitem(PAGES, "forest", Page("forest", "Forest", render, Options, actions=[add_copy]))
    visitor = Visitor("forest").press("Add").press("Add")
    assert "2 copies" in visitor.text
    assert visitor.messages == ["“copies” cannot be changed to that. It can be at most 2. Lower it."]
