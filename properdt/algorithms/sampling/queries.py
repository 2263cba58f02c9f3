"""Random points, and a membership oracle that is checked, counted and charged for."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from properdt.boolean.arguments import as_signs
from properdt.boolean.cube import Signs
from properdt.errors import InputError
from properdt.limits import Meter

Oracle = Callable[[Signs], ArrayLike]

# Points go to the oracle in batches of about this many bytes.
_BATCH = 1 << 22


class Randomness:
    """Draws from PCG64's raw stream, which NumPy promises to keep, unlike its distributions."""

    def __init__(self, seed: int) -> None:
        self._stream = np.random.PCG64(seed)

    def _raw(self, count: int, kind: str) -> NDArray[Any]:
        words = self._stream.random_raw(count * np.dtype(kind).itemsize // 8 + 1)
        return words.astype("<u8", copy=False).view(kind)[:count]

    def points(self, count: int, n: int) -> Signs:
        """`count` uniform inputs, one to a row."""
        bits = np.unpackbits(self._raw(count * n // 8 + 1, "u1"), count=count * n).view(np.int8)
        return (bits * np.int8(2) - np.int8(1)).reshape(count, n)

    def rerandomised(self, points: Signs, delta: float) -> Signs:
        """Each bit is drawn afresh with probability δ, so flipped with probability δ/2."""
        flips = self._raw(points.size, "<u4").reshape(points.shape) < round(delta * 2**31)
        return np.where(flips, -points, points)

    def order(self, count: int) -> NDArray[np.intp]:
        return np.argsort(self._raw(count, "<u8"), kind="stable")


class Queries:
    """Asks an oracle of n variables. `count` is the number of points that it has been asked about."""

    def __init__(self, oracle: Oracle, n: int, meter: Meter) -> None:
        self._oracle, self.n, self._meter = oracle, n, meter
        self.count = 0

    def labels(self, points: Signs, flipped: int | None = None) -> Signs:
        """The ±1 labels of `points`, or of their neighbours along the variable `flipped`."""
        rows = max(_BATCH // self.n, 1)
        return np.concatenate([self._ask(points[at : at + rows], flipped) for at in range(0, len(points), rows)])

    def _ask(self, points: Signs, flipped: int | None) -> Signs:
        batch = points.copy()  # the oracle may keep or change what it is given
        if flipped is not None:
            batch[:, flipped] *= -1
        answer = as_signs(self._oracle(batch), "The oracle's answer")
        if answer.shape != (len(points),):
            raise InputError(
                f"The oracle was given {len(points)} points, and must return a flat array of {len(points)} labels. "
                f"It returned the shape {answer.shape}."
            )
        self.count += len(points)
        return answer

    def _charge(self, count: int) -> None:
        self._meter.spend(count * (10 + self.n // 16), "Use fewer variables or fewer samples.")

    def gaps(self, points: Signs, random: Randomness, delta: float = 0, draws: int = 1) -> NDArray[np.float32]:
        """For each point and variable, an estimate whose mean over the points is that variable's influence on f_δ.

        It is |f_δ(x) − f_δ(x with the variable flipped)| / 4. A point and its neighbours share their noise draws.
        """
        result = np.empty((len(points), self.n), dtype=np.float32)
        rows = max(_BATCH // (self.n * draws), 1)
        for at in range(0, len(points), rows):
            noisy = np.repeat(points[at : at + rows], draws, axis=0)
            noisy = random.rerandomised(noisy, delta) if delta else noisy
            self._charge(len(noisy) * (self.n + 1))
            labels = self.labels(noisy)
            for variable in range(self.n):
                slopes = (labels - self.labels(noisy, variable)) * noisy[:, variable]
                result[at : at + rows, variable] = np.abs(slopes.reshape(-1, draws).mean(axis=1)) * (1 - delta) / 4
        return result
