"""Properly learning decision trees (Blanc, Lange, Qiao and Tan), exactly."""

from collections.abc import Iterable
from os import PathLike
from typing import Any

from properdt.algorithms.baselines.greedy import cart, greedy
from properdt.algorithms.baselines.rank import ehrenfeucht_haussler
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.fast.exact import shallowest_tree, smallest_tree
from properdt.algorithms.parameters import paper_parameters
from properdt.algorithms.plain import plain_build_dt
from properdt.algorithms.prune import prune
from properdt.algorithms.prunings import best_pruning, cut
from properdt.algorithms.sampling.learners import learn_from_examples, learn_from_queries
from properdt.algorithms.sweep import prune_sweep
from properdt.boolean.chance import add_noise, random_tree
from properdt.boolean.display import display_with
from properdt.boolean.function import BooleanFunction, RealFunction
from properdt.boolean.measures import distance, least_influence, query_probabilities
from properdt.boolean.tree import Leaf, Node, nodes
from properdt.boolean.tree_function import TreeFunction
from properdt.errors import InputError, LimitError
from properdt.formats.files import open_table, read
from properdt.formats.scikit import from_sklearn
from properdt.formats.typed.forms import parse
from properdt.formats.typed.trees import parse_tree
from properdt.formats.writers import function_csv, function_pla
from properdt.released import forward_released_paths
from properdt.theorems.census import census
from properdt.theorems.osss import osss
from properdt.theorems.percolation.measures import percolation
from properdt.workspace.experiments import check_statements, learn_hidden_tree, prove, run_learner

__all__ = [
    "BooleanFunction",
    "InputError",
    "Leaf",
    "LimitError",
    "Node",
    "RealFunction",
    "TreeFunction",
    "add_noise",
    "best_pruning",
    "build_dt",
    "cart",
    "census",
    "check_statements",
    "cut",
    "distance",
    "ehrenfeucht_haussler",
    "from_sklearn",
    "function_csv",
    "function_pla",
    "greedy",
    "learn_from_examples",
    "learn_from_queries",
    "learn_hidden_tree",
    "least_influence",
    "nodes",
    "open_table",
    "osss",
    "paper_parameters",
    "parse",
    "parse_tree",
    "percolation",
    "plain_build_dt",
    "prove",
    "prune",
    "prune_sweep",
    "query_probabilities",
    "random_tree",
    "read",
    "run_learner",
    "shallowest_tree",
    "smallest_tree",
    "to_graphviz",
    "to_plotly",
    "to_svg",
    "write_quiz",
]


def write_quiz(
    path: str | PathLike[str], sets: Iterable[int], level: str = "easy", kinds: Iterable[str] | None = None
) -> list[str]:
    """Write the practice sets with these numbers as one file, and give a sentence for each part that it leaves out.

    A name that ends in .xml is for Moodle, .zip for Canvas, .tex for the sheets with their keys, and .csv for the key.
    """
    from properdt.course.practice.quiz.files import write

    return write(path, sets, level, kinds)


def to_svg(value: object, step: int | None = None) -> str:
    """Draw a tree, a run or a proof as the text of an SVG file. Steps count from 1, as they do in the app."""
    from properdt.screens.exports import svg_of

    return svg_of(value, step)


def to_graphviz(tree: Leaf | Node) -> Any:
    """Draw a tree as a `graphviz.Digraph`."""
    from properdt.screens.exports import graph_of

    return graph_of(tree)


def to_plotly(value: object) -> Any:
    """Plot the errors of `prune_sweep` against τ, or those of `build_dt` against the size, as a Plotly `Figure`."""
    from plotly.graph_objects import Figure

    from properdt.screens.exports import figure_of

    return Figure(figure_of(value))


def _html_of(value: object) -> str:
    """Draw a value for a notebook. The drawing code is loaded only once a notebook asks."""
    from properdt.screens.notebook import html_of

    return html_of(value)


display_with(_html_of)
forward_released_paths()
