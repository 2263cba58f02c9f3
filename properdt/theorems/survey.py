"""OSSS on random trees, and along the named families."""

from collections.abc import Callable, Sequence
from functools import partial

from properdt.algorithms.fast.exact import smallest_tree
from properdt.boolean import families
from properdt.boolean.chance import Dice, random_tree
from properdt.boolean.function import BooleanFunction, as_boolean
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from properdt.boolean.tree import Tree
from properdt.limits import Budget, Meter, parse_int
from properdt.theorems.quantities import Specimen

_FAMILIES: dict[str, tuple[Callable[[int], BooleanFunction], Sequence[int]]] = {
    "majority": (families.majority, range(1, 12, 2)),
    "tribes of width 2": (partial(families.tribes, 2), range(1, 7)),
    "address": (families.address, range(1, 4)),
    "parity": (families.parity, range(1, 11)),
    "AND": (families.conjunction, range(1, 13)),
    "decision list": (families.decision_list, range(1, 13)),
}


def measured(f: BooleanFunction, tree: Tree, meter: Meter) -> Specimen:
    """The specimen, with its work charged to `meter`."""
    meter.spend(20_000 + 3_000 * tree.size + f.cost, "Raise the budget.")
    return Specimen.of(f, tree)


def random_specimens(count: int = 300, *, budget: Budget = None) -> list[Specimen]:
    """Seeded random trees of 2 to 8 variables and up to 24 leaves, each with the function that it computes.

    >>> all(specimen.tightness <= 1 for specimen in random_specimens(20))
    True
    """
    meter, dice, specimens = Meter.of(budget), Dice("survey", 0), []
    for seed in range(parse_int(count, "The number of trees", 0)):
        n = 2 + dice.below(7)
        tree = random_tree(n, 2 + dice.below(min(1 << n, 24) - 1), seed)
        specimens.append(measured(as_boolean(function_of(tree, default_names(n))), tree, meter))
    return specimens


def family_specimens(*, budget: Budget = None) -> dict[str, list[Specimen]]:
    """The first members of each family, with their smallest trees.

    >>> [specimen.tree.size for specimen in family_specimens()["address"]]
    [4, 8, 16]
    """
    meter = Meter.of(budget)
    return {
        name: [measured(f, smallest_tree(f, budget=meter), meter) for f in map(member, parameters)]
        for name, (member, parameters) in _FAMILIES.items()
    }
