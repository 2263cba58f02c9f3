"""The panels that many scenes share."""

from properdt.boolean.function import Function
from properdt.boolean.measures import local_influences
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Path, Tree
from properdt.figures import words
from properdt.figures.bars import REACHES, influence_bars, key
from properdt.figures.trees.drawing import Drawing, canvas, tree_panel
from properdt.figures.trees.glyphs import Marks, glyphs
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.workspace.model import Workspace


def bars(f: Function, tau: Number | None = None, is_judged: bool = True) -> Html:
    """The influences on f. With τ, those that reach it are marked, unless that is for the room to judge."""
    kinds = {} if tau is None or not is_judged else dict.fromkeys(f.influential(tau), REACHES)
    legend = key(("kept", "✓ reaches τ")) if kinds else None
    return panel(f"Influence on {words.symbol(f)}", influence_bars(f, None, tau, kinds, is_tall=True), aside=legend)


def given_tree(workspace: Workspace) -> Html:
    return tree_panel("The tree T", workspace.tree)


def noted_tree(title: str, tree: Tree, notes: dict[Path, str], marks: Marks | None = None) -> Html:
    picture = Drawing(glyphs(tree, notes), title, marks or {})
    return panel(title, canvas(picture), aside=words.leaves(tree.size))


def influence_tree(f: Function, tree: Tree, marks: Marks | None = None) -> Html:
    """The tree, with each node's influence where it is asked."""
    notes = {path: words.number(value) for path, value in local_influences(f, tree).items()}
    return noted_tree("Each node's influence, where it is asked", tree, notes, marks)


def named_parts(*parts: tuple[str, str]) -> Html:
    """A problem, a definition or a theorem in a few sentences, each under its name."""
    return tag("div.task", (tag("div", tag("h2", name), paragraph(text)) for name, text in parts))
