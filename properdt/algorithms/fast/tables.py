"""Many truth tables of the same length in one array, a row each."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from properdt.algorithms.fast.curves import chunks
from properdt.algorithms.fast.problem import Counts, Indices, Problem
from properdt.boolean import cube

# The last four variables of a packed table lie within 16 bits, where a lookup splits them.
_LOOKED_UP = 4
_ODD = 0x9E3779B97F4A7C15


class Tables(NamedTuple):
    """Tables of n variables. Packed ones hold eight Boolean values in a byte."""

    data: Counts
    n: int
    is_packed: bool

    @classmethod
    def of(cls, problem: Problem) -> Tables:
        """The one table of the whole function."""
        is_packed = problem.unit == 1 and problem.n >= _LOOKED_UP
        return cls((np.packbits(problem.table) if is_packed else problem.table)[None], problem.n, is_packed)

    def rows(self, rows: Indices | slice) -> Tables:
        """Some of the tables."""
        data = self.data[rows] if isinstance(rows, slice) else self.data.take(rows, axis=0)
        return self._replace(data=data)

    def splittable(self) -> Tables:
        """The same tables, unpacked if half of one would not fill a byte."""
        if self.is_packed and self.n < _LOOKED_UP:
            return Tables(np.unpackbits(self.data, axis=1), self.n, False)
        return self

    def sums(self) -> Counts:
        """Each table's sum."""
        return _row_sums(np.bitwise_count(_words(self.data)) if self.is_packed else self.data)

    def high_sums(self) -> Counts:
        """Each Boolean table's sum over the rows at which a variable is +1, indexed by [table, position]."""
        words, sums = _words(self.data), np.empty((len(self.data), self.n), np.int32)
        for position in range(self.n):
            is_high = cube.coordinate(self.n, position) > 0
            mask = (np.packbits(is_high) if self.is_packed else is_high).view(words.dtype)
            for part in chunks(len(words), mask.nbytes):
                sums[part, position] = _row_sums(np.bitwise_count(words[part] & mask))
        return sums

    def half(self, position: int, answer: int) -> Counts:
        """The data with the variable at `position` fixed to answer 0 or 1."""
        after = self.n - 1 - position
        if self.is_packed and after < _LOOKED_UP - 1:
            return _lookup(after, answer).take(self.data.view(np.uint16))
        blocks = self.data.view(f"V{self.data[:1].nbytes >> (position + 1) or 1}")
        return np.ascontiguousarray(blocks[:, answer::2]).view(self.data.dtype)

    def changes(self, position: int) -> Counts:
        """Each table's sum of |high − low| across the variable at `position`."""
        if self.is_packed and (gap := 1 << (self.n - 1 - position)) < 64:
            words = _words(self.data)
            lower = ((1 << 8 * words.itemsize) - 1) // ((1 << gap) + 1)
            return _row_sums(np.bitwise_count((words ^ words >> gap) & lower))
        low, high = self.half(position, 0), self.half(position, 1)
        gaps = low ^ high if self.is_packed else np.maximum(low, high) - np.minimum(low, high)
        return self._replace(data=gaps).sums()

    def distinct(self, tags: Counts) -> tuple[Indices, Indices]:
        """One row for each distinct (table, tag), and for every row the place of its match among those.

        A hash brings equal rows together. They are then compared in full, so a collision merges nothing.
        """
        words = _words(self.data)
        order = np.argsort(_hashes(words) + tags)
        is_new = np.ones(len(order), np.bool)
        for part in chunks(len(order) - 1, words[0].nbytes):
            before, after = order[:-1][part], order[1:][part]
            differs = (words.take(before, axis=0) != words.take(after, axis=0)).any(axis=1)
            is_new[1:][part] = differs | (tags[before] != tags[after])
        places = np.empty(len(order), np.int32)
        places[order] = np.cumsum(is_new, dtype=np.int32) - 1
        return order[is_new], places


def _words(data: Counts) -> Counts:
    return data.view(f"u{min(8, data.shape[1] * data.itemsize)}")


def _row_sums(data: Counts) -> Counts:
    sums: Counts = np.einsum("ij->i", data, dtype=np.uint64)
    return sums


def _hashes(words: Counts) -> Counts:
    weights = np.cumprod(np.full(words.shape[1], _ODD, np.uint64))
    hashes = np.empty(len(words), np.uint64)
    for part in chunks(len(words), words[0].nbytes):
        mixed = words[part] * weights
        mixed ^= mixed >> 29
        hashes[part] = np.einsum("ij,j->i", mixed, weights)
    return hashes


@cache
def _lookup(after: int, answer: int) -> NDArray[np.uint8]:
    """For any 16 packed values, the 8 at which the variable with `after` others behind it has this answer."""
    values = np.unpackbits(np.arange(1 << 16, dtype=np.uint16).view(np.uint8)).reshape(-1, 16)
    return np.packbits(values.take([row for row in range(16) if row >> after & 1 == answer], axis=1))
