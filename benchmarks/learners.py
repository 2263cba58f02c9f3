"""BuildDT and its two peers behind one interface. A peer is imported only in the process that runs it."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from benchmarks.measure import Timing, timed
from properdt import BooleanFunction, Leaf, Node, build_dt, distance
from properdt.boolean import cube
from properdt.boolean.tree import Tree

CAP = 15


class Task(NamedTuple):
    """A whole truth table of 0s and 1s, and the limits on the tree."""

    labels: NDArray[np.int32]
    size: int
    depth: int

    @property
    def points(self) -> NDArray[np.int32]:
        return (cube.inputs(self.labels.size.bit_length() - 1) > 0).astype(np.int32)

    def errors(self, tree: Tree) -> int:
        """The rows that the tree gets wrong, whatever its learner claims."""
        return int(distance(BooleanFunction(self.labels), tree) * self.labels.size)


# Given a task and settings, a learner prepares its input and returns the fit, which is all that is timed.
Fit = Callable[[], Tree]
Learner = Callable[..., Fit]


def properdt(task: Task) -> Fit:
    """The function is built afresh each time, so that no run finds its influences cached."""
    return lambda: build_dt(BooleanFunction(task.labels), task.size, task.depth).tree


def streed(task: Task, **settings: bool) -> Fit:
    from pystreed import STreeDClassifier

    class Classifier(STreeDClassifier):
        def _binarize_data(self, points: Any, *_: object, **__: object) -> Any:
            """The inputs are binary already."""
            return points

    def read(node: Any) -> Tree:
        if node.is_leaf_node():
            return Leaf(2 * node.label - 1)
        return Node(node.feature, read(node.left_child), read(node.right_child))

    points, limits = task.points, {"max_depth": task.depth, "max_num_nodes": task.size - 1}
    return lambda: read(Classifier(**limits, **settings).fit(points, task.labels).tree_)


def dl85(task: Task, **settings: bool) -> Fit:
    """DL8.5 has no limit on the leaves."""
    from pydl85 import DL85Classifier

    class Classifier(DL85Classifier):
        def add_transactions_and_proba(self, *_: object) -> None:
            """Listing each node's rows in Python is no part of the search."""

    def read(node: dict[str, Any]) -> Tree:
        if "feat" not in node:
            return Leaf(2 * node["value"] - 1)
        return Node(node["feat"], read(node["right"]), read(node["left"]))

    points = task.points
    return lambda: read(Classifier(max_depth=task.depth, **settings).fit(points, task.labels).tree_)


# Each peer runs with its defaults and with settings that suit a whole truth table. The faster run counts.
SETTINGS: dict[Learner, list[dict[str, bool]]] = {
    properdt: [{}],
    streed: [{}, {"use_branch_caching": True, "use_dataset_caching": False, "use_similarity_lower_bound": False}],
    dl85: [{}, {"desc": True, "similar_lb": False, "dynamic_branch": False, "similar_for_branching": False}],
}


def timed_fit(learner: Learner, task: Task, settings: dict[str, bool]) -> Timing:
    """Time the fit, after one on the majority of three that loads the learner's code."""
    learner(Task(np.array([0, 0, 0, 1, 0, 1, 1, 1], np.int32), 6, 3), **settings)()
    return timed(learner(task, **settings), CAP)
