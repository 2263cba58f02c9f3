"""Changes to the target. Each takes a workspace and returns a new one."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

import numpy as np

from properdt import limits
from properdt.algorithms.default_tree import default_tree
from properdt.algorithms.parameters import paper_parameters
from properdt.algorithms.prune import prune
from properdt.boolean.chance import Shape, random_tree
from properdt.boolean.function import BooleanFunction, Target, check_variables, function_with
from properdt.boolean.measures import median_leaf
from properdt.boolean.names import Names, default_name, default_names
from properdt.boolean.numbers import Number, sign
from properdt.boolean.tree import Leaf, Node, Path, Tree, bound_to, follow, grafted, variables
from properdt.boolean.tree_function import TreeFunction
from properdt.errors import InputError, LimitError
from properdt.formats.typed.reading import AmbiguousError, Reading
from properdt.workspace.model import Workspace, read_target

_RANDOM_TRIES = 20
_BLANK_VARIABLES = 3


def with_target(workspace: Workspace, tree: Tree, names: Names, formula: str | None = None) -> Workspace:
    """A new target, under the same settings. The app always has a variable, even for a constant.

    A wide target switches off the settings that need a table.
    """
    names = names or default_names(1)
    check_variables(len(names), limits.APP_WIDE_VARIABLES)
    if len(names) > limits.APP_VARIABLES:
        workspace = replace(workspace, eta=Fraction(0), smooth=False)
    return replace(workspace, tree=bound_to(tree, names), names=names, formula=formula, flips=frozenset())


@lru_cache(maxsize=16)
def readings_of(text: str) -> tuple[Reading, ...]:
    """List all the ways to read typed text."""
    try:
        reading = read_target(text)
    except AmbiguousError as error:
        return error.readings
    return (reading, *reading.others)


def with_typed(workspace: Workspace, text: str, n: int | None = None, names: Names | None = None) -> Workspace:
    """The target that `text` describes. Unless the text is a tree, it gets its default tree."""
    return with_reading(workspace, text, read_target(text, n, names))


def with_reading(workspace: Workspace, text: str, reading: Reading) -> Workspace:
    """As `with_typed`, for one reading of the text.

    A link holds only a text and the names. So where the text would give another reading, the echo is kept instead.
    """
    f = reading.function
    if reading.tree is not None:
        return with_target(workspace, reading.tree, f.names)
    if isinstance(f, TreeFunction):
        return with_target(workspace, f.tree, f.names, reading.echo)
    formula = next((each for each in (text.strip(), reading.echo) if _describes(each, f)), None)
    return with_target(workspace, default_tree(f).tree, f.names, formula or _table_text(f))


def _table_text(f: Target) -> str:
    """Write a function that has no formula: as its bits, or as a tree if its values are real."""
    if isinstance(f, BooleanFunction):
        return f.bits()
    if default_tree(f).origin == "close":
        raise InputError("This real target is too large to write out as a tree. Edit its formula instead.")
    return str(default_tree(f).tree)


def _describes(text: str, f: Target) -> bool:
    try:
        return read_target(text, f.n, f.names).function == f
    except InputError:
        return False


def with_function(workspace: Workspace, f: BooleanFunction) -> Workspace:
    """A target that is given by its table."""
    return with_target(workspace, default_tree(f).tree, f.names, f.bits())


def following_tree(workspace: Workspace) -> Workspace:
    """f becomes exactly what T computes."""
    return replace(workspace, formula=None, flips=frozenset(), eta=Fraction(0))


def rounded(workspace: Workspace) -> Workspace:
    """Every value of the target and every leaf of T replaced by its sign, where that of zero is +1."""
    formula = workspace.formula
    if formula is not None and workspace.has_real_f:
        f = workspace.described
        formula = str(_signs(f.tree)) if isinstance(f, TreeFunction) else BooleanFunction(f.values >= 0).bits()
    return replace(workspace, tree=_signs(workspace.tree), formula=formula)


def _signs(tree: Tree) -> Tree:
    if isinstance(tree, Leaf):
        return Leaf(-1 if tree.value < 0 else 1)
    return tree.over(_signs(tree.low), _signs(tree.high))


def randomised(workspace: Workspace, n: int, leaves: int, shape: Shape, seed: int) -> Workspace:
    """A random target. Of the seed's first few trees, it takes one that the default τ prunes in part."""
    check_variables(n, limits.APP_WIDE_VARIABLES)
    names, tries = default_names(n), _RANDOM_TRIES if leaves <= 64 else 1
    trees = [random_tree(n, leaves, seed * _RANDOM_TRIES + attempt, shape) for attempt in range(tries)]
    partly = (tree for tree in trees if 1 < prune(Workspace(tree, names).f, tree, Workspace.tau).tree.size < leaves)
    return with_target(workspace, next(partly, trees[0]), names)


def blank(workspace: Workspace) -> Workspace:
    """A single leaf, from which to grow a tree."""
    return with_target(workspace, Leaf(1), default_names(_BLANK_VARIABLES))


def unused_variables(workspace: Workspace) -> list[int]:
    """Those that T never asks, and that f ignores before label noise. The first is spared if that would be all."""
    asked = variables(workspace.tree)
    unused = [each for each in range(workspace.n) if each not in asked and not workspace.clean.influence(each)]
    return unused[1:] if len(unused) == workspace.n else unused


def without_unused(workspace: Workspace) -> Workspace:
    """The same target and tree, over fewer variables."""
    unused = unused_variables(workspace)
    names = tuple(name for variable, name in enumerate(workspace.names) if variable not in unused)
    if isinstance(f := workspace.described, TreeFunction):
        tree = f.restrict(dict.fromkeys(unused, -1)).tree
        return with_target(workspace, workspace.tree, names, workspace.formula and str(tree))
    described, clean = (
        function_with(f.restrict(dict.fromkeys(unused, -1)).table, names)
        for f in (workspace.described, workspace.clean)
    )
    formula = workspace.formula
    if formula is not None and not _describes(formula, described):
        formula = _table_text(described)
    flips = frozenset(np.flatnonzero(described.values != clean.values).tolist())
    return replace(with_target(workspace, workspace.tree, names, formula), flips=flips)


@lru_cache(maxsize=4)
def narrowed(workspace: Workspace) -> Workspace:
    """The target becomes T's largest subtree that has a table, over only the variables that it asks."""

    def largest(tree: Tree) -> Tree:
        if isinstance(tree, Leaf) or len(tree.questions) <= limits.APP_VARIABLES:
            return tree
        return max(largest(tree.low), largest(tree.high), key=lambda each: each.size)

    subtree = largest(workspace.tree)
    return with_target(workspace, subtree, tuple(workspace.names[each] for each in sorted(variables(subtree))))


def with_cell_flipped(workspace: Workspace, row: int) -> Workspace:
    row = limits.parse_int(row, "The row", 0, (1 << workspace.n) - 1)
    return replace(workspace, flips=workspace.flips ^ {row})


def with_paper_parameters(workspace: Workspace) -> Workspace:
    """The paper's d and τ for the present s and ε, and its δ too if the run is on f_δ."""
    paper = paper_parameters(workspace.size, workspace.eps)
    delta = rounded_down(paper.delta) if workspace.smooth else workspace.delta
    return replace(workspace, depth=paper.depth, tau=rounded_down(paper.tau), delta=delta)


def rounded_down(value: Number) -> Fraction:
    """A fraction as it is, and an irrational value cut to six decimals, which keeps the guarantee."""
    return value if isinstance(value, Fraction) else Fraction(math.floor(value * 10**6), 10**6)


def free_variables(workspace: Workspace, path: Path) -> list[int]:
    """What the node at `path` may ask: nothing that is asked above or below it. n stands for a new variable."""
    subtree, answers = follow(workspace.tree, path)
    taken = variables(subtree) | set(dict(answers))
    most = limits.APP_VARIABLES if workspace.table_settings else limits.APP_WIDE_VARIABLES
    may_grow = workspace.formula is None and workspace.n < most
    count = workspace.n + 1 if may_grow else workspace.n
    return [variable for variable in range(count) if variable not in taken]


def asking(workspace: Workspace, path: Path, variable: int) -> Workspace:
    """Split the leaf at `path` on `variable`, or make the node there ask it instead."""
    if variable not in free_variables(workspace, path):
        raise InputError("That variable is already asked on this path.")
    if variable == workspace.n:
        workspace = _with_new_variable(workspace)
    subtree, _ = follow(workspace.tree, path)
    low, high = (subtree.low, subtree.high) if isinstance(subtree, Node) else (Leaf(-1), Leaf(1))
    return _edited(workspace, path, Node(variable, low, high, workspace.names[variable]))


def new_name(names: Names) -> str:
    """The name of the next variable."""
    return next(name for name in map(default_name, range(len(names), 2 * len(names) + 1)) if name not in names)


def _with_new_variable(workspace: Workspace) -> Workspace:
    flips = frozenset(2 * row + bit for row in workspace.flips for bit in (0, 1))
    return replace(workspace, names=(*workspace.names, new_name(workspace.names)), flips=flips)


def with_leaf_flipped(workspace: Workspace, path: Path) -> Workspace:
    leaf, _ = follow(workspace.tree, path)
    if not isinstance(leaf, Leaf):
        raise InputError("Only a leaf can be flipped.")
    return _edited(workspace, path, Leaf.real(-leaf.value))


def collapsed(workspace: Workspace, path: Path) -> Workspace:
    """Replace the subtree at `path` by the leaf that is closest to f there."""
    _, answers = follow(workspace.tree, path)
    restricted = workspace.f.restrict(answers)
    leaf = median_leaf(restricted) if workspace.has_real_f else Leaf(sign(restricted.mean()))
    return _edited(workspace, path, leaf)


def _edited(workspace: Workspace, path: Path, subtree: Tree) -> Workspace:
    """Graft a subtree. A flipped cell keeps its value, so it stops being flipped once the tree agrees with it."""
    edited = replace(workspace, tree=bound_to(grafted(workspace.tree, path, subtree), workspace.names))
    if edited.tree.depth > limits.NESTING:
        raise LimitError(f"A tree can have at most {limits.NESTING} levels.")
    if not workspace.flips:
        return edited
    before, after = workspace.described.values, edited.described.values
    return replace(edited, flips=frozenset(row for row in workspace.flips if before[row] == after[row]))
