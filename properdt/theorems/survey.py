"""OSSS on many trees."""

from properdt.boolean.chance import Dice, random_tree
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from properdt.limits import Budget
from properdt.theorems.osss import OsssReport, osss


def random_specimens(count: int = 300, *, budget: Budget = None) -> list[OsssReport]:
    """The OSSS reports of seeded random trees, each for the function that it computes."""
    dice, reports = Dice("survey", 0), []
    for seed in range(count):
        n = 2 + dice.below(7)
        tree = random_tree(n, 2 + dice.below(min(1 << n, 24) - 1), seed)
        reports.append(osss(function_of(tree, default_names(n)), tree))
    return reports
