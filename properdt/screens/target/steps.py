"""The page's steps: first the pairs that an influence counts, and then random trials that close in on it."""

from dataclasses import replace

from properdt.boolean.function import as_boolean
from properdt.boolean.tree_function import TreeFunction
from properdt.figures.influence.drops import SINGLE_TRIALS, drops
from properdt.figures.influence.trials import Trials
from properdt.screens.target.picture import pairs_frame, trials_frame, wide_frame
from properdt.screens.target.state import TargetContext, chosen_variable
from properdt.web.film import Film, Frame

JUMPS = (("one", "One trial at a time"), ("many", "Many trials"))
_JUMP_STEPS = {"one": 2, "many": 2 + 2 * SINGLE_TRIALS}


def target_film(context: TargetContext) -> Film:
    workspace = context.workspace
    f = workspace.f if isinstance(workspace.f, TreeFunction) else as_boolean(workspace.f)
    first_frame = wide_frame if workspace.is_wide else pairs_frame
    steps = drops(Trials(f, chosen_variable(context), workspace.seed), workspace.tree)

    def frame(step: int) -> Frame:
        return replace(first_frame(context) if step == 1 else trials_frame(context, steps[step - 2]), jumps=_JUMP_STEPS)

    return Film(1 + len(steps), frame)
