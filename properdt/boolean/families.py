"""Named families of Boolean functions."""

from collections.abc import Callable

import numpy as np

from properdt.boolean import cube
from properdt.boolean.function import BooleanFunction, as_boolean, check_variables
from properdt.boolean.hexagons import is_crossed
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from properdt.boolean.tree_families import read_once
from properdt.limits import parse_int


def _inputs(n: int) -> cube.Signs:
    n = parse_int(n, "The number of variables", 1)
    check_variables(n)
    return cube.inputs(n)


def threshold(n: int, count: int) -> BooleanFunction:
    """+1 when at least `count` of the n variables are +1."""
    return BooleanFunction((_inputs(n) > 0).sum(axis=1) >= parse_int(count, "The threshold", 0))


def majority(n: int) -> BooleanFunction:
    """The sign of the sum, so a tie gives +1."""
    return threshold(n, (n + 1) // 2)


def conjunction(n: int) -> BooleanFunction:
    """AND."""
    return threshold(n, n)


def disjunction(n: int) -> BooleanFunction:
    """OR."""
    return threshold(n, 1)


def parity(n: int) -> BooleanFunction:
    """XOR: +1 when an odd number of the variables are +1."""
    return BooleanFunction((_inputs(n) > 0).sum(axis=1) % 2)


def dictator(n: int) -> BooleanFunction:
    """x1, among n variables."""
    return BooleanFunction(_inputs(n)[:, 0])


def tribes(width: int, count: int) -> BooleanFunction:
    """An OR of `count` ANDs, each of `width` variables of its own."""
    n = parse_int(width, "The width of a tribe", 1) * parse_int(count, "The number of tribes", 1)
    unanimous = (_inputs(n) > 0).reshape(-1, count, width).all(axis=2)
    return BooleanFunction(np.any(unanimous, axis=1))


def address(bits: int) -> BooleanFunction:
    """The first `bits` variables, with x1 on top, pick which of the others is the answer."""
    bits = parse_int(bits, "The number of address bits", 1, 4)
    points = _inputs(bits + (1 << bits))
    rows = np.arange(len(points))
    return BooleanFunction(points[rows, bits + (rows >> (1 << bits))])


def decision_list(n: int) -> BooleanFunction:
    """The first variable that is +1 decides: x1 says +1, x2 says −1, and so on in turn."""
    is_true = _inputs(n) > 0
    first = np.where(is_true.any(axis=1), is_true.argmax(axis=1), n)
    return BooleanFunction(first % 2 == 0)


def crossing(k: int) -> BooleanFunction:
    """+1 when +1 cells join the left side of a k by k rhombus of hexagons to its right. Cells go row by row."""
    k = parse_int(k, "The side of the board", 1)
    return BooleanFunction(is_crossed((_inputs(k * k) > 0).reshape(-1, k, k)))


def fallback(h: int) -> BooleanFunction:
    """x3 if x1 or x2, and otherwise fallback(h − 1) on the variables from x4 on. fallback(0) is a dictator."""
    points = _inputs(3 * parse_int(h, "The number of fallbacks", 0) + 1)
    values = points[:, -1]
    for first in reversed(range(0, points.shape[1] - 1, 3)):
        values = np.where((points[:, first] > 0) | (points[:, first + 1] > 0), points[:, first + 2], values)
    return BooleanFunction(values)


def read_once_table(depth: int) -> BooleanFunction:
    """The function of the complete tree that has a variable of its own at each node."""
    tree = read_once(depth)
    return as_boolean(function_of(tree, default_names(tree.size - 1)))


def not_all_equal(n: int) -> BooleanFunction:
    """True unless all n variables have the same value."""
    return BooleanFunction(disjunction(n).values != conjunction(n).values)


# Each family under the name that typed text gives it.
FAMILIES: dict[str, Callable[..., BooleanFunction]] = {
    "majority": majority,
    "parity": parity,
    "and": conjunction,
    "or": disjunction,
    "dictator": dictator,
    "tribes": tribes,
    "address": address,
    "threshold": threshold,
    "decision_list": decision_list,
    "fallback": fallback,
    "crossing": crossing,
    "read_once": read_once_table,
}
