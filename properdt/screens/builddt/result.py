"""The end of a run: what was searched and found, and the learned tree beside the target's and Prune's."""

from properdt.algorithms.prune import prune
from properdt.algorithms.replay import Replay
from properdt.boolean.function import BooleanFunction
from properdt.boolean.measures import distance
from properdt.boolean.tree import Tree
from properdt.figures import words
from properdt.figures.comparing import alike
from properdt.figures.export.tree_image import tree_picture
from properdt.figures.table_map import differing_panel
from properdt.figures.trees.drawing import drawing, scored_tree
from properdt.screens.builddt.panels import arranged, influence_panel
from properdt.screens.builddt.picture import space_picture
from properdt.screens.builddt.text import reasons
from properdt.web.film import Frame
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.workspace.model import Workspace

_LEARNED = "BuildDT's tree"


def result_frame(workspace: Workspace, replay: Replay, plot: Html | None = None, is_narrow: bool = False) -> Frame:
    """Draw the whole search with the best tree traced, and the reasons for its size."""
    f, run = workspace.studied, replay.run
    picture, learned = space_picture(f, replay, is_narrow), drawing(run.best.tree, _LEARNED)
    bars = influence_panel(f, (), run.tau, run.seen[frozenset()].roots)
    stage = arranged(f, picture.panel(), reasons(workspace, picture.space), bars, learned, plot, is_end=True)
    visited = f"The search visits {len(run.seen):,} of the {words.counted(sum(picture.space.sizes), 'restriction')}."
    sentence = f"{visited} {_returned(workspace, run.best.tree)}"
    return Frame(sentence, stage, pictures=[picture.picture(), tree_picture(learned)])


def undrawn_frame(workspace: Workspace, learned: Tree | None, why: str, plot: Html | None) -> Frame:
    """Draw what is known while the search space is not, with `why` in its place."""
    f, tree = workspace.studied, drawing(learned, _LEARNED) if learned else None
    bars = influence_panel(f, (), workspace.tau, tuple(f.influential(workspace.tau)))
    stage = arranged(f, paragraph(why, kind="notice.searched"), None, bars, tree, plot, is_end=True)
    sentence = _returned(workspace, learned) if learned else ""
    return Frame(sentence, stage, pictures=[tree_picture(tree)] if tree else [])


def _returned(workspace: Workspace, learned: Tree) -> str:
    judges = (workspace.studied, workspace.f) if workspace.smooth else (workspace.f,)
    distances = [distance(f, learned) for f in judges]
    texts = alike(*distances) if workspace.smooth else map(words.number, distances)
    errors = " and ".join(f"{text} on {words.symbol(f)}" for text, f in zip(texts, judges, strict=True))
    return f"BuildDT returns {words.leaves(learned.size)} with error {errors}."


def optimality(workspace: Workspace) -> Html:
    """Say among which trees BuildDT's is the best."""
    to = " to f_δ" if workspace.smooth else ""
    leaves = " with leaves ±1" if workspace.is_real else ""
    return paragraph(f"No [[everywhere τ-influential]] tree{leaves} within s and d is closer{to} than BuildDT's.")


def other_trees(workspace: Workspace, learned: Tree) -> Html:
    """Draw the learned tree beside the target's and Prune's, and the inputs on which it errs."""
    f, studied = workspace.f, workspace.studied
    judges = (studied, f) if workspace.smooth else (f,)
    pruned = prune(studied, workspace.tree, workspace.tau).tree
    trees = {_LEARNED: learned, "The target's tree T": workspace.tree, "Prune's tree": pruned}
    panels = [scored_tree(title, tree, *judges) for title, tree in trees.items()]
    if isinstance(f, BooleanFunction):
        panels.append(differing_panel("Where BuildDT's tree and f differ", f, learned))
    return tag("div.stage.even", lines(panels))
