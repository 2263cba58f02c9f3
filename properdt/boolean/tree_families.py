"""The families that have small trees, so that they need no table."""

from collections.abc import Callable
from functools import cache

from properdt import limits
from properdt.boolean.tree import Leaf, Node, Tree
from properdt.limits import parse_int

_FALSE, _TRUE = Leaf(-1), Leaf(1)
MOST_LEVELS = limits.LEAVES.bit_length() - 1


def _answer(variable: int) -> Node:
    return Node(variable, _FALSE, _TRUE)


def read_once(depth: int) -> Tree:
    """Build the complete tree with a variable of its own at each node. It answers with the last variable asked.

    >>> str(read_once(2))
    'x1(x2(-1, 1), x3(-1, 1))'
    """
    first_of_the_last_level = (1 << parse_int(depth, "The depth", 1, MOST_LEVELS) - 1) - 1

    def subtree(variable: int) -> Node:
        if variable >= first_of_the_last_level:
            return _answer(variable)
        return Node(variable, subtree(2 * variable + 1), subtree(2 * variable + 2))

    return subtree(0)


def _address(bits: int) -> Tree:
    def subtree(read: int, address: int) -> Node:
        if read == bits:
            return _answer(bits + address)
        return Node(read, subtree(read + 1, 2 * address), subtree(read + 1, 2 * address + 1))

    return subtree(0, 0)


def _threshold(n: int, count: int) -> Tree:
    @cache
    def subtree(variable: int, missing: int) -> Tree:
        if not 0 < missing <= n - variable:
            return _FALSE if missing else _TRUE
        return Node(variable, subtree(variable + 1, missing), subtree(variable + 1, missing - 1))

    return subtree(0, count)


def _parity(n: int) -> Tree:
    even: Tree = _FALSE
    odd: Tree = _TRUE
    for variable in reversed(range(n)):
        even, odd = Node(variable, even, odd), Node(variable, odd, even)
    return even


def _tribes(width: int, count: int) -> Tree:
    later: Tree = _FALSE
    for first in reversed(range(0, width * count, width)):
        tribe: Tree = _TRUE
        for variable in reversed(range(first, first + width)):
            tribe = Node(variable, later, tribe)
        later = tribe
    return later


def _decision_list(n: int) -> Tree:
    tree: Tree = _FALSE if n % 2 else _TRUE
    for variable in reversed(range(n)):
        tree = Node(variable, tree, _FALSE if variable % 2 else _TRUE)
    return tree


def _fallback(h: int) -> Tree:
    tree = _answer(3 * h)
    for first in reversed(range(0, 3 * h, 3)):
        tree = Node(first, Node(first + 1, tree, _answer(first + 2)), _answer(first + 2))
    return tree


# For each family: its tree, and that tree's depth or a bound on it.
_TREES: dict[str, tuple[Callable[..., Tree], Callable[..., int]]] = {
    "read_once": (read_once, lambda depth: depth),
    "address": (_address, lambda bits: bits + 1),
    "dictator": (lambda n: _answer(0), lambda n: 1),
    "and": (lambda n: _threshold(n, n), lambda n: n),
    "or": (lambda n: _threshold(n, 1), lambda n: n),
    "majority": (lambda n: _threshold(n, (n + 1) // 2), lambda n: n),
    "threshold": (_threshold, lambda n, count: n),
    "parity": (_parity, lambda n: n),
    "tribes": (_tribes, lambda width, count: width * count),
    "decision_list": (_decision_list, lambda n: n),
    "fallback": (_fallback, lambda h: 2 * h + 1),
}


def family_tree(name: str, *numbers: int) -> Tree | None:
    """Build the tree of a family's member, if it has one within the limits on leaves and depth."""
    if name not in _TREES:
        return None
    build, depth = _TREES[name]
    if not 0 < depth(*numbers) <= limits.NESTING:
        return None
    tree = build(*numbers)
    return tree if tree.size <= limits.LEAVES else None
