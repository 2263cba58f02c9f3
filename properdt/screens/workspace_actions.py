"""The actions that replace the target, which every page has."""

from dataclasses import replace

from properdt import limits
from properdt.errors import InputError
from properdt.web.actions import action
from properdt.web.common_actions import AnyContext
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import typeset
from properdt.workspace.edits import narrowed, rounded
from properdt.workspace.examples import EXAMPLES, example
from properdt.workspace.model import Workspace


def switched_to(context: AnyContext, workspace: Workspace) -> AnyContext:
    """Take a new target. If it is wide, say which settings that has switched off."""
    lost = context.workspace.table_settings if workspace.is_wide else []
    reasons = [f"{workspace.lacks_table(setting.capitalize())} So it is off now." for setting in lost[:1]]
    more = [f"So is {setting}." for setting in lost[1:]]
    message = " ".join([*reasons, *more, "Undo goes back."]) if lost else context.message
    return replace(context, workspace=workspace, message=message)


@action
def load_example(context: AnyContext, name: str) -> AnyContext:
    """Take an example's target with its τ, s and d, and keep the settings for smoothing."""
    if name not in EXAMPLES:
        raise InputError(f"There is no example {limits.quoted(name)}.")
    now, chosen = context.workspace, example(name)
    return switched_to(context, replace(chosen, delta=now.delta, eps=now.eps, smooth=now.smooth and not chosen.is_wide))


@action
def reset(context: AnyContext) -> AnyContext:
    """Go back to the example that each page opens on."""
    return replace(context, workspace=context.page.example(context.options), forgets_workspace=True)


@action
def load_page_example(context: AnyContext) -> AnyContext:
    """Take the example that this page opens on, with all its settings."""
    return replace(context, workspace=context.page.example(context.options))


def example_offer(why: str) -> Html:
    """Say `why` the workspace hides what a page is there to show, and offer the page's own example."""
    return tag("span.offer", typeset(why), " ", button("Show this page's example", load_page_example(), "link"))


@action
def round_target(context: AnyContext) -> AnyContext:
    """Make a real target Boolean."""
    return replace(context, workspace=rounded(context.workspace))


@action
def narrow_target(context: AnyContext) -> AnyContext:
    """Keep as much of a wide tree as has a table."""
    return replace(context, workspace=narrowed(context.workspace)) if context.workspace.is_wide else context


WORKSPACE_ACTIONS = (narrow_target, load_example, load_page_example, reset, round_target)
