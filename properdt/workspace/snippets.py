"""A few lines of Python that reproduce the numbers on a page."""

from collections.abc import Callable, Mapping

from properdt.algorithms.learners import LEARNERS
from properdt.algorithms.sampling.simulation import USUAL_VARIABLES
from properdt.boolean.names import default_names
from properdt.limits import APP_BUDGET
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace
from properdt.workspace.schema import tree_text

_Lines = Callable[[Workspace, Mapping[str, str]], list[str]]


def python_snippet(bookmark: Bookmark) -> str:
    """Write a program that prints a screen's numbers, with top-level names only.

    Users' text goes in only through `repr`.
    """
    workspace = bookmark.workspace
    names = f"n={workspace.n}" if workspace.names == default_names(workspace.n) else f"names={list(workspace.names)!r}"
    source = "str(tree)" if workspace.formula is None else repr(workspace.formula)
    lines = [
        "import properdt as pdt",
        "",
        f"tree = pdt.parse_tree({tree_text(workspace)!r})",
        f"f = pdt.parse({source}, {names})",
    ]
    if workspace.flips:
        lines.append(f"f = f.flipped({sorted(workspace.flips)})")
    if workspace.eta:
        lines.append(f"f = pdt.add_noise(f, '{workspace.eta}', seed={workspace.seed})")
    return "\n".join([*lines, *_PAGES.get(bookmark.page, _target)(workspace, bookmark.options), ""])


def _studied(workspace: Workspace) -> str:
    return f"f.smooth('{workspace.delta}')" if workspace.smooth else "f"


def _search(workspace: Workspace) -> str:
    return f"size={workspace.size}, depth={workspace.depth}, tau='{workspace.tau}'"


def _smoothing_and_accuracy(workspace: Workspace) -> str:
    return f"delta='{workspace.delta}', eps='{workspace.eps}'"


def _target(workspace: Workspace, options: Mapping[str, str]) -> list[str]:
    return ["print(*f.influences())", "print(tree.size, tree.depth, tree.average_depth, pdt.distance(f, tree))"]


def _prune(workspace: Workspace, options: Mapping[str, str]) -> list[str]:
    return [
        f"run = pdt.prune({_studied(workspace)}, tree, '{workspace.tau}')",
        "print(run.tree, run.distance, run.charges, run.bound)",
    ]


def _builddt(workspace: Workspace, options: Mapping[str, str]) -> list[str]:
    return [
        f"result = pdt.build_dt({_studied(workspace)}, {_search(workspace)})",
        "print(result.tree, result.distance, pdt.distance(f, result.tree))",
    ]


def _noise(workspace: Workspace, options: Mapping[str, str]) -> list[str]:
    return [
        f"smoothed = f.smooth('{workspace.delta}')",
        "print(pdt.distance(f, smoothed), smoothed.influences(), smoothed.weights())",
        f"result = pdt.build_dt(smoothed, {_search(workspace)})",
        "print(result.tree, pdt.distance(f, result.tree))",
    ]


def _osss(workspace: Workspace, options: Mapping[str, str]) -> list[str]:
    witness = {"smallest": "pdt.smallest_tree(f)", "shallowest": "pdt.shallowest_tree(f)"}
    return [
        f"report = pdt.osss(f, {witness.get(options.get('witness', ''), 'tree')})",
        "print(report.max_influence, report.osss_bound, report.jz_bound, *report.chain)",
    ]


def _theorems(workspace: Workspace, options: Mapping[str, str]) -> list[str]:
    return [
        f"outcomes = pdt.check_statements(f, tree, {_search(workspace)}, {_smoothing_and_accuracy(workspace)})",
        "for key, outcome in outcomes.items():",
        "    print(key, outcome.verdict, outcome.reason)",
        "    for each in outcome.comparisons:",
        "        print('   ', each.left_name, each.left, each.relation, each.right_name, each.right)",
    ]


def _compare(workspace: Workspace, options: Mapping[str, str]) -> list[str]:
    return [
        f"for learner in {list(LEARNERS)}:",
        f"    result = pdt.run_learner(learner, f, {_search(workspace)})",
        "    print(learner, result.tree, result.distance, result.restrictions)",
    ]


def _sampling(workspace: Workspace, options: Mapping[str, str]) -> list[str]:
    among, access = int(options.get("among", USUAL_VARIABLES)), options.get("access", "queries")
    return [
        "learned = pdt.learn_hidden_tree(",
        f"    tree, f.names, n={among}, access={access!r}, eta='{workspace.eta}',",
        f"    {_smoothing_and_accuracy(workspace)}, seed={workspace.seed}, budget={APP_BUDGET:_},",
        ")",
        "print(learned.tree, learned.error, learned.interval, learned.queries)",
    ]


_PAGES: dict[str, _Lines] = {
    "prune": _prune,
    "builddt": _builddt,
    "noise": _noise,
    "osss": _osss,
    "theorems": _theorems,
    "compare": _compare,
    "sampling": _sampling,
}
