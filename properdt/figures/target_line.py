"""The line under a page's title that names what the page studies."""

from properdt.figures import words
from properdt.figures.html import Content, Html, join, tag
from properdt.workspace.model import Workspace

_SHOWN_TEXT = 120


def target_line(workspace: Workspace) -> Html:
    """The target in one line. What changes its numbers comes first, so that it is never cut off."""
    changes = []
    if workspace.eta:
        cells = words.counted(len(workspace.noisy_rows), "cell")
        changes.append(f"label noise {words.stated('η', workspace.eta)} ({cells})")
    if workspace.flips:
        changes.append(words.counted(len(workspace.flips), "flipped cell"))
    lead = join("f is, with ", tag("b", " and ".join(changes)), ": ") if changes else "f = "
    return subject_line(workspace.n, lead, workspace.formula or str(workspace.tree))


def subject_line(n: int, lead: Content, text: str) -> Html:
    """The line under a page's title that says what the page studies. `text` is a formula or a tree."""
    text = text if len(text) <= _SHOWN_TEXT else text[:_SHOWN_TEXT] + "…"
    return tag("p.target-line.clipped.grows", f"n = {n:,} · ", lead, tag("code", text), title=text)
