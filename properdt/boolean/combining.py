"""The truth tables of functions that are made from other functions, or from a Python callable."""

from collections.abc import Callable, Sequence
from itertools import product
from math import inf

import numpy as np

from properdt import limits
from properdt.boolean.arguments import Encoding, as_signs
from properdt.boolean.binding import misleads
from properdt.boolean.cube import Signs
from properdt.boolean.names import Names, default_names, numbered
from properdt.errors import InputError


def joint_names(ours: Names, theirs: Names) -> Names:
    """List the variables of two functions together. Unless `ours` has them all, x1, x2, … come first.

    >>> joint_names(("b", "a"), ("x1", "a", "c"))
    ('x1', 'b', 'a', 'c')
    """
    names = tuple(dict.fromkeys(ours + theirs))
    if names == ours:
        return ours
    return tuple(sorted(names, key=lambda name: inf if (number := numbered(name)) is None else number))


def widened(values: Signs, own: Names, names: Names) -> Signs:
    """Rewrite a table over the variables `own` as one over `names`, which has them all."""
    axes = [own.index(name) for name in names if name in own]
    shape = [2 if name in own else 1 for name in names]
    return np.broadcast_to(values.reshape((2,) * len(own)).transpose(axes).reshape(shape), (2,) * len(names)).ravel()


def disjoint_names(blocks: Sequence[Names]) -> Names:
    """Name the variables of blocks that stand side by side: as they are called, or x1, x2, … if those names clash."""
    names = tuple(name for block in blocks for name in block)
    return default_names(len(names)) if len(set(names)) < len(names) or misleads(names) else names


def composed(outer: Signs, inner: Sequence[Signs]) -> Signs:
    """Tabulate outer(g1, g2, …), where each of the `inner` tables has variables of its own."""
    rows = np.zeros(1, dtype=np.intp)
    for table in inner:
        rows = np.add.outer(2 * rows, table > 0).ravel()
    return outer[rows]


def tabulated(rule: Callable[[tuple[int, ...]], object], n: int, encoding: Encoding) -> Signs:
    """Call `rule` on each of the 2ⁿ inputs, in the order of a table."""
    if not callable(rule):
        raise InputError(f"Expected a callable, such as lambda x: x[0] > x[1], not {limits.quoted(rule)}.")
    answers = np.fromiter(map(rule, product(encoding, repeat=n)), dtype=object, count=1 << n)
    return as_signs(answers, "The list of the callable's answers")
