"""The actions that replace the target, which every page has."""

from dataclasses import replace

from properdt import limits
from properdt.errors import InputError
from properdt.web.actions import action
from properdt.web.common_actions import AnyContext
from properdt.workspace.edits import rounded
from properdt.workspace.examples import EXAMPLES, example
from properdt.workspace.model import Workspace


@action
def load_example(context: AnyContext, name: str) -> AnyContext:
    """Take an example's target with its τ, s and d, and keep the settings for smoothing."""
    if name not in EXAMPLES:
        raise InputError(f"There is no example {limits.quoted(name)}.")
    now = context.workspace
    return replace(context, workspace=replace(example(name), delta=now.delta, eps=now.eps, smooth=now.smooth))


@action
def reset(context: AnyContext) -> AnyContext:
    """Go back to the workspace that the app opens on."""
    return replace(context, workspace=Workspace())


@action
def round_target(context: AnyContext) -> AnyContext:
    """Make a real target Boolean."""
    return replace(context, workspace=rounded(context.workspace))


WORKSPACE_ACTIONS = (load_example, reset, round_target)
