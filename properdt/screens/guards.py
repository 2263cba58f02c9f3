"""What a page says in place of its screen when the target does not suit it: real values, or too many variables."""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any

from properdt.figures import words
from properdt.screens.workspace_actions import load_page_example, narrow_target, round_target
from properdt.web.common_actions import AnyContext, go
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import paragraph
from properdt.web.page import Page, Screen, Tab
from properdt.workspace.edits import narrowed
from properdt.workspace.model import Workspace

AnyPage = Page[Any, Any]


def boolean_only(page: AnyPage, why: str) -> AnyPage:
    """Have a page say `why` it does not apply, in place of its screen, tabs and snippet, while values are real."""

    def refusal(context: AnyContext) -> Screen:
        ways = button("Round the values to ±1", round_target(), "primary"), button("Prune it as it is", go("prune"))
        notice = _notice(context, f"Here {context.workspace.real_part}. {why}", *ways)
        return Screen(f"{page.title} needs a Boolean target", notice, has_tabs=False)

    return _guarded(page, lambda workspace: workspace.is_real, refusal, lambda context: Html())


def table_only(page: AnyPage, what: str, spared_tabs: Collection[str] = ()) -> AnyPage:
    """Have a page say that `what` needs a table, while the target is wide. Its `spared_tabs` need none."""

    def refusal(context: AnyContext) -> Screen:
        return replace(table_screen(context, what), has_tabs=bool(spared_tabs))

    def tab(context: AnyContext) -> Html:
        return table_notice(context, what) if spared_tabs else Html()

    return _guarded(page, lambda workspace: workspace.is_wide, refusal, tab, spared_tabs)


def table_screen(context: AnyContext, what: str) -> Screen:
    """Draw the notice as a whole screen, with the ways to another target and to a page that takes this one."""
    ways = button("Show this page's example", load_page_example()), button("Prune it as it is", go("prune"))
    return Screen("This target is too wide for a table", table_notice(context, what, *ways), has_tabs=False)


def table_notice(context: AnyContext, what: str, *other_ways: Html) -> Html:
    """Say that `what` needs a table, and offer the part of the target that has one."""
    workspace = context.workspace
    part = narrowed(workspace)
    variables = words.counted(part.n, "variable")
    label = f"Keep only T's {variables}" if part.tree.size == workspace.tree.size else f"Keep a subtree on {variables}"
    way = button(label, narrow_target(), "primary" if other_ways else "")
    return _notice(context, workspace.lacks_table(what), way, *other_ways)


def _notice(context: AnyContext, cause: str, *ways: Html) -> Html:
    offers = tag("p", ((way, " ") for way in ways)) if context.size == "page" else None
    return tag("div.notice.stack", paragraph(cause), offers)


def _guarded(
    page: AnyPage,
    is_unsuited: Callable[[Workspace], bool],
    refusal: Callable[[AnyContext], Screen],
    tab_refusal: Callable[[AnyContext], Html],
    spared_tabs: Collection[str] = (),
) -> AnyPage:
    def screen(context: AnyContext) -> Screen:
        return (refusal if is_unsuited(context.workspace) else page.render)(context)

    def guarded(tab: Tab[Any, Any]) -> Tab[Any, Any]:
        return replace(tab, render=lambda at: tab_refusal(at) if is_unsuited(at.workspace) else tab.render(at))

    def snippet(workspace: Workspace, options: object) -> list[str]:
        return page.snippet(workspace, options) if page.snippet and not is_unsuited(workspace) else []

    tabs = tuple(tab if tab.key in spared_tabs else guarded(tab) for tab in page.tabs)
    return replace(page, render=screen, tabs=tabs, snippet=snippet)
