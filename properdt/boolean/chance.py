"""Randomness that a link can reproduce in any release: every draw is a hash of (purpose, seed, index)."""

import hashlib
import numbers
import random
from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, TypeVar, cast

import numpy as np

from properdt import limits
from properdt.boolean.function import Function, as_target
from properdt.boolean.numbers import Numeric, proportion
from properdt.boolean.tree import Leaf, Node, Tree
from properdt.errors import InputError

Shape = Literal["balanced", "lopsided"]
SHAPES: tuple[Shape, ...] = ("balanced", "lopsided")
_Item = TypeVar("_Item")
_NumPySeed = np.random.Generator | np.random.BitGenerator | np.random.SeedSequence
Seed = int | _NumPySeed | np.random.RandomState | random.Random | None


def as_seed(seed: Seed) -> int:
    """The seed to hash. A value stands for itself, a generator is drawn from, and None is fresh each time."""
    if isinstance(seed, numbers.Real | str | bytes | tuple | list | np.ndarray):
        return cast(int, seed)  # only its text is used
    if seed is None or isinstance(seed, _NumPySeed):
        return int(np.random.default_rng(seed).integers(1 << 63))
    if isinstance(seed, np.random.RandomState):
        return int.from_bytes(seed.bytes(8), "little")
    if isinstance(seed, random.Random):
        return seed.getrandbits(63)
    raise InputError(f"The seed must be a whole number, a NumPy generator or None, not {limits.quoted(seed)}.")


_Target = TypeVar("_Target", bound=Function)


class Dice:
    """A stream of draws for one purpose and seed."""

    def __init__(self, purpose: str, seed: int) -> None:
        self._prefix = f"{purpose}:{seed}:"
        self._index = 0

    def below(self, count: int) -> int:
        """A whole number from 0 to count − 1."""
        digest = hashlib.sha256(f"{self._prefix}{self._index}".encode()).digest()
        self._index += 1
        return int.from_bytes(digest, "big") % count

    def choice(self, items: Sequence[_Item]) -> _Item:
        return items[self.below(len(items))]


def noisy_rows(n: int, eta: Numeric, seed: int) -> list[int]:
    """The rows that label noise η flips: η·2ⁿ of them, to the nearest row. A larger η only adds rows."""
    count = int(proportion(eta, "η") * (1 << n) + Fraction(1, 2))
    if not count:
        return []
    ranks = np.frombuffer(hashlib.shake_128(f"label noise:{seed}".encode()).digest(8 << n), dtype="<u8")
    return sorted(np.argsort(ranks, kind="stable")[:count].tolist())


def add_noise(f: _Target, eta: Numeric, seed: Seed = 0) -> _Target:
    """f with a fraction η of its table flipped."""
    target = as_target(f)
    return cast(_Target, target.flipped(noisy_rows(target.n, eta, as_seed(seed))))


def random_tree(n: int, leaves: int, seed: Seed = 0, shape: Shape = "lopsided") -> Tree:
    """A tree of exactly `leaves` leaves over n variables, in which sibling leaves differ.

    A balanced tree halves its leaves at every node. A lopsided one divides them at random.
    """
    n = limits.parse_int(n, "The number of variables", 0, limits.TREE_VARIABLES)
    leaves = limits.parse_int(leaves, "The number of leaves", 1, limits.LEAVES)
    if (leaves - 1).bit_length() > n:
        raise InputError(f"{n} variables allow at most {1 << n} leaves. Lower the leaves, or add variables.")
    if not isinstance(shape, str) or shape not in SHAPES:
        raise InputError(f"The shape is balanced or lopsided, not {limits.quoted(shape)}.")
    return _grow(Dice("random tree", as_seed(seed)), list(range(n)), leaves, shape)


def _grow(dice: Dice, free: list[int], leaves: int, shape: Shape) -> Tree:
    if leaves == 1:
        return Leaf(dice.choice((-1, 1)))
    variable = dice.choice(free)
    if leaves == 2:
        value = dice.choice((-1, 1))
        return Node(variable, Leaf(value), Leaf(-value))
    rest = [other for other in free if other != variable]
    most = min(leaves - 1, 1 << len(rest))
    left = (leaves + dice.below(2)) // 2 if shape == "balanced" else dice.choice(range(leaves - most, most + 1))
    return Node(variable, _grow(dice, rest, left, shape), _grow(dice, rest, leaves - left, shape))
