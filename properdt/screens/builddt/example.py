"""The example in which the saving is plain: a tree with as many variables as it can have."""

from dataclasses import replace
from fractions import Fraction

from properdt.web.actions import action
from properdt.web.common_actions import AnyContext
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html
from properdt.web.page import LAST_STEP
from properdt.workspace.edits import with_typed

_DEPTH = 6


@action
def load_wide_example(context: AnyContext) -> AnyContext:
    """Take the complete tree that has a variable of its own at each node, with the s and d that fit it."""
    workspace = with_typed(context.workspace, f"read_once({_DEPTH})")
    workspace = replace(workspace, size=2**_DEPTH, depth=_DEPTH, tau=Fraction(1, 10))
    return replace(context, workspace=workspace).at_step(LAST_STEP)


def wide_example_button() -> Html:
    return button("Search among billions", load_wide_example())
