"""The target: its tree with the editor, its influences and its table."""

from properdt.algorithms.default_tree import default_tree
from properdt.boolean.measures import distance
from properdt.boolean.tree import Leaf, Path, follow
from properdt.figures import words
from properdt.figures.bars import influence_bars, key
from properdt.figures.interaction.controls import button, field, form, submit
from properdt.figures.interaction.film import Frame
from properdt.figures.table_map import ring_key, table_map
from properdt.figures.text.html import Content, Html, join, lines, tag
from properdt.figures.text.panels import panel
from properdt.figures.tree_svg import Drawing, canvas, tree_panel
from properdt.figures.trees.glyphs import glyphs, selection
from properdt.screens.target.editing import ask, collapse, flip_cell, flip_input, flip_leaf, follow_tree, select
from properdt.workspace import edits
from properdt.workspace.model import Workspace

_ORIGINS = {
    "smallest": "T is the smallest tree that computes f.",
    "greedy": "T computes f. It was grown greedily, since finding the smallest tree is too much work.",
    "close": "No exact tree was found within the limits, so T is a small stand-in.",
}
_SPOKEN_LEAVES = 16


def target_frame(workspace: Workspace, selected: Path | None = None) -> Frame:
    f, tree = workspace.f, workspace.tree
    marks = selection(selected)
    picture = Drawing(glyphs(tree, focus=selected or ""), "The tree T", marks, action=select.partly())
    editor = panel(
        "The tree T",
        _provenance(workspace),
        canvas(picture),
        _editor(workspace, selected),
        aside=words.shape(tree),
    )
    pi = follow(tree, selected or "")[1]
    bars = panel(
        words.influence_heading(f, pi),
        influence_bars(f.restrict(pi), f if pi else None),
        tag("p.caption", "How often f changes when a variable is drawn afresh: half its flip influence."),
        kind="grows",
        aside=key(("outline", "on all of f")) if pi else None,
    )
    side = tag("div.stack", lines([bars, _map_panel(workspace)]))
    return Frame("", tag("div.stage.target", lines([_announcement(workspace), editor, side])), drawings=[picture])


def target_slide(workspace: Workspace) -> Html:
    """Draw the tree and the influences for a projector, with nothing to click."""
    bars = panel(words.influence_heading(workspace.f, ()), influence_bars(workspace.f, is_tall=True), kind="grows")
    return tag("div.stage", tree_panel("The tree T", workspace.tree), bars)


def _announcement(workspace: Workspace) -> Html:
    """What a screen reader says after an edit. Nobody else sees it."""
    tree, flips = workspace.tree, words.counted(len(workspace.flips), "flipped cell")
    text = str(tree) if tree.size <= _SPOKEN_LEAVES else f"a tree of {words.leaves(tree.size)}"
    return tag("p.spoken", f"T is now {text}.", f" f has {flips}." if workspace.flips else None, aria_live="polite")


def _provenance(workspace: Workspace) -> Content:
    """Where T came from, and how far it is from f."""
    notes = []
    if workspace.formula is not None:
        supplied = default_tree(workspace.described)
        if supplied.tree == workspace.tree:
            is_changed = workspace.f != workspace.described
            notes.append(
                "T was supplied for f before any cell was flipped." if is_changed else _ORIGINS[supplied.origin]
            )
    error = distance(workspace.f, workspace.tree)
    if error:
        notes.append(f"Its error on f is {words.both(error)}." if notes else f"T's error on f is {words.both(error)}.")
    if workspace.formula is not None or error:
        return tag("p.caption", " ".join(notes), " ", button("Make f follow T", follow_tree(), "link"))
    return None


def _editor(workspace: Workspace, path: Path | None) -> Html:
    if path is None:
        by_keyboard = tag(
            "span.keys", "Arrow keys move about the tree. Enter picks a node, and Tab reaches its buttons."
        )
        by_mouse = tag("span.clicks", "Click a node or a leaf to change it, and to see the influences there.")
        return tag("div.row.editor.faint", by_mouse, by_keyboard)
    node, _ = follow(workspace.tree, path)
    names = (*map(words.short, workspace.names), f"+ {edits.new_name(workspace.names)}")
    verb = "Split on" if isinstance(node, Leaf) else "Ask instead"
    choices = [
        button(names[variable], ask(path, variable), aria_label=f"{verb} {names[variable].removeprefix('+ ')}")
        for variable in edits.free_variables(workspace, path)
    ]
    other = button("Flip leaf", flip_leaf(path)) if isinstance(node, Leaf) else button("Collapse", collapse(path))
    return tag("div.row.editor", other, tag("span", verb) if choices else None, choices)


def _map_panel(workspace: Workspace) -> Html:
    f, changed = workspace.f, workspace.flips ^ workspace.noisy_rows
    legend = key(("minus", "−1"), ("plus", "+1"), *([(ring_key(f), "flipped")] if changed else []))
    by_keyboard = form(
        flip_input.partly(), field("Input", "0" * f.n, "bits", "wide"), submit("Flip"), kind="by-keyboard"
    )
    heading = join("Truth table ", tag("small", "click to flip"))
    return panel(heading, table_map(f, changed, flip_cell.partly()), by_keyboard, kind="grows", aside=legend)
