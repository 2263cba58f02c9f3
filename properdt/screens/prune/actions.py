"""The Prune page's options, its state, and what its controls do."""

from dataclasses import dataclass, replace

from properdt.boolean.tree import Path, Tree, follow, grafted
from properdt.screens.prune.views import VIEWS
from properdt.web.actions import action
from properdt.web.page import LAST_STEP, Context
from properdt.workspace.options import on_or_off, one_of, option, with_option


@dataclass(frozen=True)
class Options:
    predict: bool = option(False, on_or_off)
    view: str = option("pruned", one_of(VIEWS))


@dataclass(frozen=True)
class ByHand:
    """A student's own pruning of the tree with the text `of`.

    Each cut is the path of a side that took its parent's place.
    """

    of: str = ""
    cuts: tuple[Path, ...] = ()
    selected: Path | None = None

    def applied(self, tree: Tree) -> Tree:
        """Give what the cuts leave of the tree."""
        for path in self.cuts:
            tree = grafted(tree, path[:-1], follow(tree, path)[0])
        return tree


PruneContext = Context[Options, ByHand]


def by_hand_of(context: PruneContext) -> ByHand:
    """Give the student's pruning of the present tree, which starts afresh when the tree changes."""
    text = str(context.workspace.tree)
    return context.state if context.state.of == text else ByHand(text)


@action
def load_tau(context: PruneContext, tau: str) -> PruneContext:
    """Set τ, and show Prune's result there."""
    return replace(context, workspace=with_option(context.workspace, "tau", tau)).at_step(LAST_STEP)


@action
def show(context: PruneContext, view: str) -> PruneContext:
    """Choose the picture's view. None opens on a result that is still to be predicted."""
    context = replace(context, options=with_option(context.options, "view", view))
    return context.at_step(LAST_STEP) if VIEWS[view].opens_on_result and not context.options.predict else context


@action
def select(context: PruneContext, path: Path) -> PruneContext:
    """Pick a node of the student's tree."""
    mine = by_hand_of(context)
    follow(mine.applied(context.workspace.tree), path)
    return replace(context, state=replace(mine, selected=path))


@action
def replace_parent(context: PruneContext, path: Path) -> PruneContext:
    """Let a side of the selected node take its place."""
    mine = by_hand_of(context)
    follow(mine.applied(context.workspace.tree), path)
    cuts = (*mine.cuts, path) if path and mine.selected == path[:-1] else mine.cuts
    return replace(context, state=ByHand(mine.of, cuts))


@action
def take_back(context: PruneContext) -> PruneContext:
    mine = by_hand_of(context)
    return replace(context, state=ByHand(mine.of, mine.cuts[:-1]))


@action
def start_again(context: PruneContext) -> PruneContext:
    return replace(context, state=ByHand())


ACTIONS = (load_tau, show, select, replace_parent, take_back, start_again)
