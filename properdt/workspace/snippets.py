"""A few lines of Python that reproduce the numbers on a page."""

from collections.abc import Callable, Mapping

from properdt.algorithms.sampling.experiments import USUAL_VARIABLES
from properdt.boolean.names import default_names
from properdt.limits import APP_BUDGET
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace
from properdt.workspace.schema import tree_text

_Lines = Callable[[Workspace, Mapping[str, str]], list[str]]


def python_snippet(bookmark: Bookmark) -> str:
    """Users' text goes in only through `repr`."""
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
    w = workspace
    return [
        "",
        "from fractions import Fraction",
        "from properdt.boolean.tree import bound_to",
        "from properdt.theorems.statement import Case",
        "from properdt.theorems.statements import STATEMENTS, check",
        "",
        f"case = Case(f, bound_to(tree, f.names), {w.tau!r}, {w.size}, {w.depth}, {w.delta!r}, {w.eps!r})",
        "for key in STATEMENTS:",
        "    print(key, check(key, case))",
    ]


def _compare(workspace: Workspace, options: Mapping[str, str]) -> list[str]:
    return [
        "",
        "from fractions import Fraction",
        "from properdt.algorithms.contest import LEARNERS, Search, enter",
        "",
        "for learner in LEARNERS:",
        f"    result = enter(learner, f, Search({workspace.size}, {workspace.depth}, {workspace.tau!r}))",
        "    print(learner, result.tree, result.error, result.visited)",
    ]


def _sampling(workspace: Workspace, options: Mapping[str, str]) -> list[str]:
    w, among, by_queries = workspace, int(options.get("among", USUAL_VARIABLES)), options.get("access") != "examples"
    return [
        "",
        "from fractions import Fraction",
        "from properdt.algorithms.sampling.experiments import Hidden, Trial, learn",
        "from properdt.boolean.tree import bound_to",
        "",
        f"hidden = Hidden(bound_to(tree, f.names), f.names, {among}, {w.eta!r}, seed={w.seed})",
        f"learned = learn(Trial(hidden, {by_queries}, {w.eps!r}, {w.delta!r}), budget={APP_BUDGET:_})",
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
