"""The picture of BuildDT's optimality: from the leaves up, U's subtrees give way to the memo's entries."""

from properdt.boolean.measures import distance
from properdt.boolean.tree import Leaf, Tree, walk
from properdt.figures.svg import Span, label, layer
from properdt.figures.trees.glyphs import Marks
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.pictures.sheet import WIDTH, illustration
from properdt.screens.theorems.pictures.trees import Small, named_tree, row_of_trees
from properdt.theorems.results.optimal import Rivalry

_ROW, _NAMES, _PAIR = Span(0, 156), 174, Span(188, 172)
_TITLES = {None: "U", 2: "swap level 2", 1: "swap level 1", 0: "M[π, s]"}
# For each line: the depths of the swaps in the trees that it compares, and why.
_STEPS: tuple[tuple[tuple[int | None, ...], str], ...] = (
    (
        (None, 0),
        "U is any tree that BuildDT may return. From the leaves up, swap U's subtrees for the memo's entries, in "
        "cyan. The last swap takes the root, and gives M[π, s]. Under each tree is its error.",
    ),
    ((1, 0), "U's root over two memo entries is one of the candidates at this call, and M[π, s] is the best of them."),
    (
        (None, 1),
        "Each subtree of U is itself everywhere τ-influential, and within the limits of its own call. So the same "
        "argument, one level down, shows that the memo's entry there is no worse.",
    ),
    ((None,), "Half of the inputs go to each side of U's root, so the mean of the sides' errors is U's own error."),
)
_AT_A_LEAF = "BuildDT starts every call with the better leaf, and replaces it only by a tree that is no worse."


def optimal_picture(at: Rivalry, moment: Moment) -> Illustration:
    """Draw the way from U to BuildDT's tree in a row, and under it in full the trees that this line compares."""
    lit, caption = ((None, 0), _AT_A_LEAF) if isinstance(at.rival, Leaf) else _STEPS[moment.number - 1]
    trees = {None: at.rival} | {depth: at.swapped_at(depth) for depth in (2, 1, 0) if depth <= at.rival.depth}
    errors = moment.written(*(distance(at.f, tree) for tree in trees.values()))
    row = [
        Small(_TITLES[depth], tree, error, depth in lit, _from_the_memo(tree, depth))
        for (depth, tree), error in zip(trees.items(), errors, strict=True)
    ]
    pair = []
    for index, depth in enumerate(lit):
        across = Span(index * WIDTH / len(lit), WIDTH / len(lit))
        shown = named_tree(trees[depth], _from_the_memo(trees[depth], depth), room=(across, _PAIR))
        pair += [label(_TITLES[depth], across.middle, _NAMES, "middle.strong", f"name {index}"), shown]
    return illustration(caption, row_of_trees(row, _ROW), layer("pair", pair))


def _from_the_memo(tree: Tree, depth: int | None) -> Marks:
    return {} if depth is None else {path: "swapped" for path, _ in walk(tree) if len(path) >= depth}
