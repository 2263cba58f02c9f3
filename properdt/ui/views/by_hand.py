"""The tab in which a student prunes the tree. It never changes the workspace."""

from dataclasses import dataclass

from properdt.boolean.tree import Path, Tree, follow, grafted
from properdt.figures.by_hand import by_hand
from properdt.figures.prune_film import prune_steps
from properdt.figures.tree_svg import drawing
from properdt.ui.board import Fields, board
from properdt.ui.session import session
from properdt.ui.sharing import offer_trees


@dataclass
class _Attempt:
    """The tree after each cut, starting with the workspace's own."""

    trees: list[Tree]
    selected: Path | None = None

    def select(self, fields: Fields) -> None:
        follow(self.trees[-1], fields["value"])
        self.selected = fields["value"]

    def replace(self, fields: Fields) -> None:
        """The subtree at the given path takes its parent's place."""
        tree, path = self.trees[-1], fields["value"]
        if self.selected == path[:-1]:
            self.trees.append(grafted(tree, path[:-1], follow(tree, path)[0]))
        self.selected = None

    def keep(self, count: int) -> None:
        self.trees, self.selected = self.trees[: max(count, 1)], None


def by_hand_tab() -> None:
    current = session()
    workspace = current.workspace
    attempt: _Attempt | None = current.notes.get("by hand")
    if attempt is None or attempt.trees[0] != workspace.tree:
        attempt = current.notes["by hand"] = _Attempt([workspace.tree])
    run = prune_steps(workspace.studied, workspace.tree, workspace.tau).run
    offer_trees(drawing(attempt.trees[-1], "Your tree"))
    actions = {
        "select": attempt.select,
        "replace": attempt.replace,
        "back": lambda fields: attempt.keep(len(attempt.trees) - 1),
        "restart": lambda fields: attempt.keep(1),
    }
    board("by hand", by_hand(run, attempt.trees[-1], attempt.selected, len(attempt.trees) > 1), actions=actions)
