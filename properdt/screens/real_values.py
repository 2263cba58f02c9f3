"""The guard for pages that need a Boolean target."""

from dataclasses import replace
from typing import Any

from properdt.screens.workspace_actions import round_target
from properdt.web.common_actions import AnyContext, go
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import paragraph
from properdt.web.page import Page, Screen, Tab
from properdt.workspace.model import Workspace


def boolean_only(page: Page[Any, Any], why: str) -> Page[Any, Any]:
    """Have a page say `why` it does not apply, in place of its screen, tabs and snippet, while values are real."""

    def screen(context: AnyContext) -> Screen:
        if not context.workspace.is_real:
            return page.render(context)
        return Screen(f"{page.title} needs a Boolean target", _notice(context, why), has_tabs=False)

    def guarded(tab: Tab[Any, Any]) -> Tab[Any, Any]:
        return replace(tab, render=lambda context: Html() if context.workspace.is_real else tab.render(context))

    def snippet(workspace: Workspace, options: object) -> list[str]:
        return page.snippet(workspace, options) if page.snippet and not workspace.is_real else []

    return replace(page, render=screen, tabs=tuple(map(guarded, page.tabs)), snippet=snippet)


def _notice(context: AnyContext, why: str) -> Html:
    ways = button("Round the values to ±1", round_target(), "primary"), " ", button("Prune it as it is", go("prune"))
    cause = paragraph(f"Here {context.workspace.real_part}. {why}")
    return tag("div.notice.stack", cause, tag("p", ways) if context.size == "page" else None)
