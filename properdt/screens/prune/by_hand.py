"""Pruning by hand, beside Prune's own result."""

from properdt.algorithms.prune import PruneRun
from properdt.boolean.measures import distance, local_influences, weak_nodes
from properdt.boolean.numbers import Number, above, equal
from properdt.boolean.tree import Node, Path, Tree, follow
from properdt.figures import words
from properdt.figures.bars import key
from properdt.figures.trees.drawing import Drawing, canvas, scored_tree
from properdt.figures.trees.glyphs import glyphs
from properdt.screens.prune.actions import replace_parent, select, start_again, take_back
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import panel
from properdt.web.markup.typesetting import typeset


def by_hand(run: PruneRun, tree: Tree, selected: Path | None, has_moved: bool) -> Html:
    """Draw what the student has left of the run's given tree. Prune's own tree waits for their first move."""
    f = run.root.f
    weak = weak_nodes(f, tree, run.tau)
    notes = {path: words.number(influence) for path, influence in local_influences(f, tree).items()}
    marks = dict.fromkeys(weak, "weak")
    if selected is not None:
        marks[selected] = f"{marks.get(selected, '')} current selected"
    picture = Drawing(glyphs(tree, notes, selected or ""), "Your tree", marks, action=select.partly(), link="yours")
    tools = tag(
        "div.row.wraps",
        tag("span.row.grows", _choices(tree, selected), data_edits=True),
        button("Take back", take_back(), disabled=not has_moved),
        button("Start again", start_again(), disabled=not has_moved),
    )
    mine = panel("Your tree", canvas(picture), tools, aside=key(("dropped", "! influence below τ")))
    status = tag("p.status", tag("span", typeset(_verdict(run, tree, len(weak), has_moved))), aria_live="polite")
    hidden = panel("Prune's tree", tag("p.notice.faint", "It appears after your first move."))
    return join(
        status, tag("div.stage.by-hand", mine, scored_tree("Prune's tree", run.tree, f) if has_moved else hidden)
    )


def _choices(tree: Tree, selected: Path | None) -> Html:
    node = None if selected is None else follow(tree, selected)[0]
    if not isinstance(node, Node):
        return tag("span.faint", "Click a node to replace it by one of its sides.")
    sides = (button(f"its {side} side", replace_parent(f"{selected}{side[0].upper()}")) for side in ("left", "right"))
    return join(tag("span", typeset(f"Replace {words.short(node.name)} by")), sides)


def _verdict(run: PruneRun, tree: Tree, weak: int, has_moved: bool) -> str:
    f, tau = run.root.f, words.stated("τ", run.tau)
    error = distance(f, tree)
    said = [f"Your tree has {words.leaves(tree.size)} and {words.error_on(f)} {words.fraction_and_decimal(error)}."]
    said.append(f"Still below {tau}: {words.counted(weak, 'node')}." if weak else f"No node is below {tau}.")
    if tied := sum(equal(influence, run.tau) for influence in local_influences(f, tree).values()):
        said.append(f"Prune also drops a node at exactly τ, and yours has {tied:,} of those.")
    if has_moved and not weak:
        said.append(_against_prune(run, tree, error))
    return " ".join(said)


def _against_prune(run: PruneRun, tree: Tree, error: Number) -> str:
    if tree == run.tree:
        return "It is Prune's own tree."
    if equal(error, run.distance):
        return "It errs as much as Prune's."
    return f"It errs {'more' if above(error, run.distance) else 'less'} than Prune's {words.number(run.distance)}."
