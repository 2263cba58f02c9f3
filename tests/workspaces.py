"""Seeded workspaces of every awkward kind, each with its function by brute force, and a way to read a screen."""

import random
import re
from fractions import Fraction
from html import unescape
from urllib.parse import parse_qsl

from properdt import random_tree
from properdt.boolean.names import default_names
from properdt.workspace.links import to_query
from properdt.workspace.model import Workspace
from tests import brute

KINDS = ("exact", "constant", "one leaf", "noise", "flips", "τ = 0", "ties", "unrelated")
CASES = [(kind, seed) for kind in KINDS for seed in range(6)]


def workspace(kind, seed):
    rng = random.Random(f"{kind} {seed}")
    n = rng.randint(2, 4)
    fields = {
        "tree": random_tree(n, 1 if kind == "one leaf" else rng.randint(2, min(9, 2**n)), rng.randrange(1000)),
        "names": default_names(n),
        "tau": Fraction(0 if kind == "τ = 0" else rng.randint(1, 8), 16),
        "size": rng.randint(1, 5),
        "depth": rng.randint(0, 3),
        "seed": seed,
    }
    if kind == "constant":
        fields["formula"] = rng.choice(("x1 & ~x1", "x1 | ~x1"))
    elif kind == "ties":
        fields["formula"] = rng.choice("^&|").join(default_names(n))
    elif kind == "noise":
        fields["eta"] = Fraction(rng.choice((1, 10, 30, 40, 50, 100)), 100)
    elif kind in ("flips", "unrelated") or (kind == "one leaf" and seed % 2):
        fields["flips"] = frozenset(rng.sample(range(2**n), 1 if kind == "flips" else rng.randint(1, 2**n)))
    return Workspace(**fields)


def twins(workspace):
    """f, T and f's influences, as brute force has them."""
    f = brute.function(workspace.f.values)
    return f, brute.plain(workspace.tree), [brute.influence(f, variable) for variable in range(workspace.n)]


def text_of(markup):
    return " ".join(unescape(re.sub("<[^>]*>", " ", markup)).split())


def number_after(words, text):
    """The exact number that follows `words`, a regular expression."""
    return Fraction(re.search(rf"{words} (−?\d+(?:/\d+)?)", text)[1].replace("−", "-"))


def link_parameters(workspace):
    """What a visitor passes to open this workspace."""
    return dict(parse_qsl(to_query(workspace)))
