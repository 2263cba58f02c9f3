"""The actions that replace the target, which every page has."""

from dataclasses import replace

from properdt import limits
from properdt.errors import InputError
from properdt.web.actions import action
from properdt.web.common_actions import AnyContext
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import typeset
from properdt.workspace.edits import rounded
from properdt.workspace.examples import EXAMPLES, example


@action
def load_example(context: AnyContext, name: str) -> AnyContext:
    """Take an example's target with its τ, s and d, and keep the settings for smoothing."""
    if name not in EXAMPLES:
        raise InputError(f"There is no example {limits.quoted(name)}.")
    now = context.workspace
    return replace(context, workspace=replace(example(name), delta=now.delta, eps=now.eps, smooth=now.smooth))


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


WORKSPACE_ACTIONS = (load_example, load_page_example, reset, round_target)
