"""Trees of many variables: influences beside the BDD package dd, Prune, and BuildDT with its count.

It prints Markdown tables, and fails if dd disagrees or is faster.
"""

import math
import sys
from collections.abc import Callable, Iterator
from importlib.metadata import version

from benchmarks.measure import CAN_TIME_FITS, Timing, duration, isolated, print_header, print_row, timed
from properdt import Leaf, LimitError, TreeFunction, build_dt, nodes, paper_parameters, parse, prune, random_tree
from properdt.boolean.tree import Tree

CAP = 20
# Leaves and variables. The last is the most that the library takes.
SIZES = ((32, 30), (102, 100), (1024, 1000), (4096, 4096))
DEPTHS = (6, 8, 10, 11)


def _influences(leaves: int, n: int) -> Timing:
    tree = random_tree(n, leaves, seed=1)
    return timed(lambda: TreeFunction(tree, n).influences())


def _influences_by_bdd(leaves: int, n: int) -> Timing:
    """Use CUDD, which starts from the order in which the tree first asks its variables, and may then reorder."""
    from dd.cudd import BDD

    tree = random_tree(n, leaves, seed=1)

    def influences() -> list[float]:
        bdd, asked = BDD(), {node.name: node.variable for _, node in nodes(tree)}
        bdd.declare(*asked)

        def diagram(subtree: Tree) -> object:
            if isinstance(subtree, Leaf):
                return bdd.true if subtree.value > 0 else bdd.false
            return bdd.ite(bdd.var(subtree.name), diagram(subtree.high), diagram(subtree.low))

        f, found = diagram(tree), [0.0] * n
        for name, variable in asked.items():
            differs = bdd.apply("xor", bdd.let({name: False}, f), bdd.let({name: True}, f))
            found[variable] = math.ldexp(bdd.count(differs), -len(bdd.support(differs)) - 1)
        return found

    return timed(influences, CAP)


def _pruned(leaves: int, n: int) -> Timing:
    tree = random_tree(n, leaves, seed=1)
    return timed(lambda: prune(tree, tree, "1/5").distance)


def _read_once(depth: int) -> Timing:
    def count() -> str:
        try:
            return f"{build_dt(parse(f'read_once({depth})'), 1 << depth, depth, '1/10').restrictions:,}"
        except LimitError:
            return "refused"

    return timed(count)


def _on_a_table(counts: bool) -> Timing:
    f, paper = parse(str(random_tree(16, 32, 1, shape="balanced")), n=16), paper_parameters(32, "1/10")

    def search() -> str:
        result = build_dt(f, 32, paper.depth, paper.tau)
        return f"{result.restrictions:,}" if counts else ""

    return timed(search)


def _measured(function: Callable[..., Timing], *arguments: object) -> tuple[object, float, str]:
    """Give a result, its seconds, and those with its peak memory in words."""
    if not (result := isolated(function, *arguments)):
        return None, CAP, f"over {CAP} s"
    timing, megabytes = result
    return timing.value, timing.median, f"{duration(timing.median)}, {megabytes:.0f} MB"


def random_trees() -> Iterator[str]:
    """Print the influences and Prune, and yield whatever falls short."""
    print_header("leaves", "variables", "all influences", "the same with dd", "Prune at τ = 1/5")
    for size in SIZES:
        (ours, seconds, cost), (theirs, peers_seconds, peers_cost) = (
            _measured(each, *size) for each in (_influences, _influences_by_bdd)
        )
        print_row(*(f"{count:,}" for count in size), cost, peers_cost, _measured(_pruned, *size)[2])
        if peers_seconds < seconds:
            yield f"dd is faster at {size}."
        if isinstance(ours, list) and isinstance(theirs, list) and not all(map(math.isclose, ours, theirs)):
            yield f"dd disagrees at {size}."


def searches() -> None:
    print_header("search", "restrictions", "time and memory")
    cases = [(f"`read_once({depth})`, with its count", _read_once, depth) for depth in DEPTHS]
    for name, function, argument in (*cases, ("a table", _on_a_table, False), ("with its count", _on_a_table, True)):
        count, _, cost = _measured(function, argument)
        print_row(name, count, cost)


def main() -> None:
    if not CAN_TIME_FITS:
        sys.exit("This benchmark needs Linux or macOS, whose timers can stop a peer that takes too long.")
    print(f"dd {version('dd')}. Processor time, and the process's peak memory.")
    shortfalls = [*random_trees()]
    searches()
    sys.exit("\n".join(shortfalls) or None)


if __name__ == "__main__":
    main()
