"""How a page names the target."""

from properdt.figures import words
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.typesetting import typeset
from properdt.workspace.examples import EXAMPLES, example_name
from properdt.workspace.model import Workspace

_SHOWN_TEXT = 60


def target_name(workspace: Workspace) -> Html:
    """Name the target briefly: by an example's title, by a short formula, or else by its size."""
    if name := example_name(workspace):
        return typeset(EXAMPLES[name].title)
    variables = words.counted(workspace.n, "variable")
    if workspace.formula is None:
        return join(f"a tree of {words.leaves(workspace.tree.size)} on {variables}")
    if len(workspace.formula) > _SHOWN_TEXT or set(workspace.formula) <= set("01"):
        return join(f"a function of {variables}")
    return tag("code", workspace.formula)


def target_changes(workspace: Workspace) -> str:
    """Say what makes f differ from its name, since that changes all its numbers."""
    changes = ["real values"] if workspace.has_real_f else []
    if workspace.eta:
        cells = words.counted(len(workspace.noisy_rows), "cell")
        changes.append(f"label noise {words.stated('η', workspace.eta)} ({cells})")
    if workspace.flips:
        changes.append(words.counted(len(workspace.flips), "flipped cell"))
    return f"with {' and '.join(changes)}" if changes else ""


def studied_subject(workspace: Workspace) -> str:
    """Say what a page works on that follows the switch for f_δ."""
    smoothed = f"smoothed to [[f_δ]] at {words.stated('δ', workspace.delta)}" if workspace.smooth else ""
    return ", ".join(filter(None, (target_changes(workspace), smoothed)))
