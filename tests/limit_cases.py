"""Each limit from both sides. The tests check the answers under caps, and the benchmark times them."""

import gzip
from dataclasses import replace
from fractions import Fraction

import numpy as np

from properdt import BooleanFunction, build_dt, limits, parse, parse_tree, random_tree
from properdt.algorithms.build_dt import run_build_dt
from properdt.errors import LimitError
from properdt.formats.files import open_table
from properdt.workspace import edits
from properdt.workspace.links import to_query
from properdt.workspace.model import Workspace


def _noise(n):
    return BooleanFunction(np.random.default_rng(0).integers(0, 2, 1 << n))


def _tree(leaves):
    text = str(random_tree(16, min(leaves, limits.LEAVES), 0))
    return parse_tree(text if leaves <= limits.LEAVES else f"x17({text}, 1)")


def _upload(size):
    rows = b"a,b,f\n0,0,0\n0,1,0\n1,0,0\n1,1,1\n"
    line = b"#" + b"-" * 998 + b"\n"
    return (rows + line * (size // len(line) + 1))[:size]


def _link(flips):
    rows = frozenset(np.random.default_rng(0).choice(1 << 16, flips, replace=False).tolist())
    if to_query(replace(edits.with_typed(Workspace(), "x16"), flips=rows)) is None:
        raise LimitError("Too long for a link: save the file.")


# For each limit: what to do with a size, the largest size that must work, and a size that must be refused.
LIMITS = {
    "variables in the app": (lambda n: edits.with_typed(Workspace(), f"majority({n})"), 16, 17),
    "a tree's variables in the app": (lambda n: edits.with_typed(Workspace(), f"dictator({n})").f, 1000, 1001),
    "a tree's variables in the library": (lambda n: parse(f"dictator({n})").influences(), 4096, 4097),
    "variables in the library": (lambda n: parse(f"majority({n})").influences(), 20, 21),
    "variables, far past": (lambda n: parse(f"x{n}"), 20, 10**8),
    "leaves": (_tree, limits.LEAVES, limits.LEAVES + 1),
    "typed text": (
        lambda size: parse("x1" + ("&x2" * size)[: (size - 2) // 3 * 3] + " " * ((size - 2) % 3)),
        limits.TEXT,
        limits.TEXT + 1,
    ),
    "nesting": (lambda depth: parse("(" * depth + "x1" + ")" * depth), limits.NESTING, limits.NESTING + 1),
    "upload": (lambda size: open_table(_upload(size), "f.csv"), limits.UPLOAD, limits.UPLOAD + 1),
    "upload, unzipped": (
        lambda size: open_table(gzip.compress(_upload(size), 1), "f.csv.gz"),
        limits.UPLOAD,
        limits.UPLOAD + 1,
    ),
    "link": (_link, 2000, 4000),
}

# A search may run until its budget is spent.
SEARCHES = {
    "the fast search": (lambda depth: build_dt(_noise(16), 256, depth, budget=limits.APP_BUDGET), 4, 16),
    "the stepped search": (lambda size: run_build_dt(_noise(8), size, 8, Fraction(0), limits.APP_BUDGET), 4, 256),
}


def answer(name, side):
    """The refusal's message, or None. `side` is 1 for the largest size that works, and 2 for one past it."""
    case = (LIMITS | SEARCHES)[name]
    try:
        case[0](case[side])
    except LimitError as error:
        return str(error)
    return None
