"""The end of a run: what was searched and found, and the learned tree beside the target's and Prune's."""

from collections.abc import Sequence

from properdt.algorithms.parameters import paper_parameters
from properdt.algorithms.prune import prune
from properdt.algorithms.replay import Replay
from properdt.algorithms.search_space import SearchSpace
from properdt.algorithms.visits import level_sizes
from properdt.boolean.function import BooleanFunction
from properdt.boolean.measures import distance
from properdt.boolean.tree import Tree
from properdt.figures import words
from properdt.figures.comparing import alike
from properdt.figures.export.tree_image import tree_picture
from properdt.figures.table_map import differing_panel
from properdt.figures.trees.drawing import drawing, scored_tree
from properdt.limits import APP_VARIABLES
from properdt.screens.builddt.counted import CountedPicture
from properdt.screens.builddt.panels import arranged, influence_panel
from properdt.screens.builddt.picture import SpacePicture, space_picture
from properdt.screens.builddt.text import reasons
from properdt.web.film import Frame
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import paragraph
from properdt.workspace.model import Workspace

_LEARNED = "BuildDT's tree"
_RARE = 100


def result_frame(workspace: Workspace, replay: Replay, plot: Html | None = None, is_narrow: bool = False) -> Frame:
    """Draw the whole search with the best tree traced, and the reasons for its size. A wide one is drawn to scale."""
    f, run = workspace.studied, replay.run
    if workspace.is_wide:
        counts = [len(level) for level in SearchSpace(replay).levels]
        return counted_frame(workspace, counts, run.best.tree, "", plot, is_narrow)
    picture, learned = space_picture(f, replay, is_narrow), drawing(run.best.tree, _LEARNED)
    bars = influence_panel(f, (), run.tau, run.seen[frozenset()].roots)
    stage = arranged(f, picture.panel(), reasons(workspace, picture.space), bars, learned, plot, is_end=True)
    visited = f"The search visits {len(run.seen):,} of the {words.counted(sum(picture.space.sizes), 'restriction')}."
    sentence = f"{visited} {_returned(workspace, run.best.tree)}"
    return Frame(sentence, stage, pictures=[picture.picture(), tree_picture(learned)])


def bare_result_frame(picture: SpacePicture) -> Frame:
    """Draw the end of a run that has no workspace around it, with no reasons and no plot."""
    f, run, space = picture.f, picture.replay.run, picture.space
    is_wide, learned = f.n > APP_VARIABLES, drawing(run.best.tree, _LEARNED)
    counted = CountedPicture([len(level) for level in space.levels], space.sizes, run.tau)
    shown = counted if is_wide else picture
    bars = influence_panel(f, (), run.tau, run.seen[frozenset()].roots)
    stage = arranged(f, shown.panel(), None, bars, learned, None, is_end=True, is_counted=is_wide)
    returned = f"{words.leaves(run.best.tree.size)} with error {words.number(f.number(run.best.distance))}"
    return Frame(f"{_share(counted, has_ended=True)} BuildDT returns {returned}.", stage, pictures=[shown.picture()])


def counted_frame(
    workspace: Workspace,
    visited: Sequence[int] | None,
    learned: Tree | None,
    why: str,
    plot: Html | None = None,
    is_narrow: bool = False,
) -> Frame:
    """Draw the end of a run from as much as is known: its count on each level, and its tree.

    `why` accounts for what is missing.
    """
    f, tree = workspace.studied, drawing(learned, _LEARNED) if learned else None
    bars = influence_panel(f, (), workspace.tau, tuple(f.influential(workspace.tau)))
    returned, pictures = _returned(workspace, learned) if learned else "", [tree_picture(tree)] if tree else []
    if visited is None:
        stage = arranged(f, paragraph(why, kind="notice.searched"), None, bars, tree, plot, is_end=True)
        return Frame(returned, stage, pictures=pictures)
    sizes = level_sizes(workspace.n, workspace.size, workspace.depth)
    picture = CountedPicture(visited, sizes, workspace.tau, is_narrow)
    under = paragraph(_beside_the_paper(workspace) if picture.visited < picture.total else "", why, kind="faint")
    stage = arranged(f, picture.panel(), under, bars, tree, plot, is_end=True, is_counted=True)
    sentence = f"{_share(picture, has_ended=bool(learned))} {returned}"
    return Frame(sentence, stage, pictures=[picture.picture(), *pictures])


def _share(picture: CountedPicture, has_ended: bool) -> str:
    visited, total = picture.visited, picture.total
    search = f"At {words.stated('τ', picture.tau)} the search {'visits' if has_ended else 'has to visit'}"
    share = f"{words.large(visited)} of the {words.large(total)} {'restrictions' if total > 1 else 'restriction'}"
    if visited == 1 or total < _RARE * visited:
        return f"{search} {share}."
    ratio = total // visited
    return f"{search} {share}, about 1 in {words.large(round(ratio, 2 - len(str(ratio)))).lstrip('≈')}."


def _beside_the_paper(workspace: Workspace) -> str:
    """Warn that a count at a larger τ than the paper's flatters the algorithm."""
    tau = paper_parameters(workspace.size, workspace.eps).tau
    if workspace.tau <= tau:
        return ""
    paper = f"For {words.stated('ε', workspace.eps)} the paper takes {words.stated('τ', tau)}"
    return f"{paper}, where the search can be far larger. "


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
