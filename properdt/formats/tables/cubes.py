"""Rows with wildcards, and the inputs that they cover, in a time that the wildcards cannot blow up."""

import numpy as np
from numpy.typing import NDArray

from properdt.boolean import cube
from properdt.formats.tables.table import Flags

# An input's cell is 0, 1 or BOTH.
BOTH = 2
Codes = NDArray[np.uint8]
_IN_WORD = 6


class Cubes:
    """A matrix of 0, 1 and BOTH, with a cube in each row.

    A cube's last six variables become a 64-bit word, and the others its place in an array with an
    axis for each. Folding every axis's BOTH into its 0 and its 1 then takes at most 3¹⁴ words.
    """

    def __init__(self, cells: Codes) -> None:
        self._cells, self._n = cells, cells.shape[1]
        outer = max(self._n - _IN_WORD, 0)
        self._sizes: list[int] = []
        self._places = np.zeros(len(cells), np.int32)
        self._words = np.full(len(cells), ~np.uint64(0))
        for variable, column in enumerate(np.ascontiguousarray(cells.T)):
            if variable < outer:
                self._sizes.append(3 if BOTH in column else 2)
                self._places *= self._sizes[-1]
                self._places += column
            else:
                high = np.packbits(cube.coordinate(_IN_WORD, _IN_WORD - self._n + variable) > 0).view(np.uint64)[0]
                self._words &= np.array([~high, high, high | ~high])[column]

    def covered(self, chosen: Flags | slice = slice(None)) -> Flags:
        """For each of the 2ⁿ inputs, whether one of the chosen cubes holds it."""
        places = self._places[chosen]
        if not places.size:
            return np.zeros(1 << self._n, bool)
        words = np.zeros(np.prod(self._sizes, dtype=int), np.uint64)
        np.bitwise_or.at(words, places, self._words[chosen])
        for axis, size in enumerate(self._sizes):
            if size == 3:
                thirds = words.reshape(1 << axis, 3, -1)
                words = (thirds[:, :BOTH] | thirds[:, BOTH:]).ravel()
        return np.unpackbits(words.view(np.uint8), count=1 << self._n).view(bool)

    def clash(self, first: Flags, second: Flags) -> list[int]:
        """Two cubes that overlap, one from each of two choices that are known to, in order."""
        row = int(np.argmax(self.covered(first) & self.covered(second)))
        holds = np.all((self._cells == BOTH) | (self._cells == (np.array(cube.point(self._n, row)) > 0)), axis=1)
        return sorted(int(np.argmax(holds & chosen)) for chosen in (first, second))
