"""BuildDT's learned tree, beside the target's tree and Prune's."""

from properdt.boolean.measures import distance
from properdt.boolean.tree import Tree
from properdt.figures import words
from properdt.figures.interaction.film import Frame
from properdt.figures.table_map import differing_panel
from properdt.figures.text.html import lines, tag
from properdt.figures.tree_svg import drawing, scored_tree
from properdt.screens.prune.film import prune_steps
from properdt.workspace.model import Workspace


def result_frame(workspace: Workspace, learned: Tree) -> Frame:
    f, studied = workspace.f, workspace.studied
    pruned = prune_steps(studied, workspace.tree, workspace.tau).run.tree
    judges = (studied, f) if workspace.smooth else (f,)
    trees = {"BuildDT's tree": learned, "The target's tree T": workspace.tree, "Prune's tree": pruned}
    mine, target, prunes = (scored_tree(title, tree, *judges) for title, tree in trees.items())
    where = differing_panel("Where BuildDT's tree and f differ", f, learned)
    stage = tag("div.stage.even.built", lines([mine, target, tag("div.stack", prunes, where)]))
    sentence = (
        f"BuildDT returns {words.leaves(learned.size)} with error {words.both(distance(studied, learned))} on "
        f"{words.symbol(studied)}. No everywhere τ-influential tree within s = {workspace.size:,} and "
        f"d = {workspace.depth} is closer."
    )
    return Frame(sentence, stage, drawings=[drawing(tree, title) for title, tree in trees.items()])
