"""The actions that every page has."""

from dataclasses import replace
from typing import Any

from properdt import limits
from properdt.errors import InputError
from properdt.web.actions import action
from properdt.web.page import Context
from properdt.workspace.options import with_option

AnyContext = Context[Any, Any]
# The dialog that offers to clear all that the browser keeps.
CLEAR_DIALOG = "clear"


@action
def set_setting(context: AnyContext, name: str, text: str) -> AnyContext:
    """Change one of the workspace's settings."""
    return replace(context, workspace=with_option(context.workspace, name, text))


@action
def set_option(context: AnyContext, name: str, text: str) -> AnyContext:
    """Change one of the page's own options."""
    return replace(context, options=with_option(context.options, name, text))


@action
def open_dialog(context: AnyContext, name: str) -> AnyContext:
    return replace(context, dialog=name)


@action
def close(context: AnyContext) -> AnyContext:
    """Close the open dialog, as any action does."""
    return context


@action
def open_tab(context: AnyContext, key: str) -> AnyContext:
    if all(tab.key != key for tab in context.page.tabs):
        raise InputError(f"This page has no tab {limits.quoted(key)}.")
    return replace(context, tab=key)


@action
def go(context: AnyContext, route: str) -> AnyContext:
    """Visit another page, which has the options that it was left with."""
    return replace(context, next_page=route)


COMMON_ACTIONS = (set_setting, set_option, open_dialog, close, open_tab, go)
