"""Where the picture of the search space puts each level and each restriction."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, pairwise, product
from typing import Literal

from properdt import limits
from properdt.algorithms.build_dt import Answers
from properdt.algorithms.search_space import SearchSpace
from properdt.figures import words

HEIGHT = 336
_TOP, _BOTTOM, _FIRST_GAP, _LARGEST_GAP = 20, 26, 68, 120
_LEAST_SLOT, _MOST_ON_A_BAND, _MOST_DOTS, _MOST_EDGES = 6, 24, 140, 24
_LEAST_NAMED_RADIUS = 5
_PITCH = 24


@dataclass(frozen=True)
class Row:
    """One level. With "slots", every restriction has a dot of its own.

    With "dots", the visited ones stand on a band that stands for the rest. With "fill", they are the band's lit share.
    `x` places the visited restrictions that have a dot.
    """

    kind: Literal["slots", "dots", "fill"]
    y: float
    radius: float
    x: dict[Answers, float]


class SpaceLayout:
    """The rows of one run. `arrivals` holds the edges into each dot, as its parent and the call that takes it.

    `crowded` holds the levels into which too many edges lead to draw them all.
    """

    def __init__(self, space: SearchSpace, is_narrow: bool = False) -> None:
        self.is_narrow = is_narrow
        self.right = 354 if is_narrow else 720
        self.letter = 6.0 if is_narrow else 7.2
        self.space, count = space, len(space.sizes)
        self.gap = min((HEIGHT - _TOP - _BOTTOM) / max(count - 1, 1), _LARGEST_GAP)
        first_gap = max(self.gap, _FIRST_GAP)
        if self.gap < first_gap:
            self.gap = (HEIGHT - _TOP - _BOTTOM - first_gap) / (count - 2)
        self.is_tight = self.gap < 40
        self.is_wide = len(space.replay.names) > limits.APP_VARIABLES
        digits = max(len(words.large(size)) for size in space.sizes)
        name_letters = 8 if self.is_tight else 0
        self.left = self.letter * max(9 if is_narrow else 13, 1.15 * (digits + min(digits, 7) + 4) + name_letters)
        self.width = self.right - self.left - 4
        self.name_width = self.letter * (max(map(len, space.replay.names), default=0) + 0.4)
        self.middle = self.left + self.width / 2
        self.rows: list[Row] = []
        for level in range(count):
            self.rows.append(self._row(level, _TOP + (first_gap + (level - 1) * self.gap if level else 0)))
        self.dots = {pi: x for row in self.rows for pi, x in row.x.items()}
        self.arrivals: dict[Answers, list[tuple[Answers, int]]] = {}
        for above, below in pairwise(self.rows):
            for parent in above.x if below.x else ():
                for child, call in space.departures(parent).items():
                    self.arrivals.setdefault(child, []).append((parent, call))
        self.crowded = {
            level
            for level, (above, below) in enumerate(pairwise(self.rows), 1)
            if "fill" in (above.kind, below.kind) or sum(len(self.arrivals[pi]) for pi in below.x) > _MOST_EDGES
        }

    def _row(self, level: int, y: float) -> Row:
        size, visited = self.space.sizes[level], self.space.levels[level]
        largest = min(11, 0.3 * self.gap)
        if level == 0 or (not self.is_wide and (level == 1 or size * _LEAST_SLOT <= self.width)):
            slots, pitch = _slots(len(self.space.replay.names), level), self.width / size
            x = {pi: self.left + (slots[pi] + 0.5) * pitch for pi in visited}
            if level == 1 and (beside_name := (pitch - self.name_width) / 2) >= _LEAST_NAMED_RADIUS:
                largest = min(largest, beside_name)
            return Row("slots", y, min(largest, max(0.48 * pitch, min(5.5, self.width / (4 * len(visited) + 1)))), x)
        if len(visited) <= _MOST_ON_A_BAND and (level == 1 or len(self.space.run.seen) <= _MOST_DOTS):
            pitch = min(_PITCH, self.width / 2 / max(len(visited), 1))
            x = {pi: self.middle + (index - (len(visited) - 1) / 2) * pitch for index, pi in enumerate(visited)}
            return Row("dots", y, min(largest, 5), x)
        return Row("fill", y, min(largest, 5), {})

    def lit_span(self, level: int, calls: int) -> tuple[float, float] | None:
        """Give the two ends of what is lit on a level, if anything is."""
        row, count = self.rows[level], self.space.visited(level, calls)
        if not count:
            return None
        if row.kind == "fill":
            half = max(self.width * count / self.space.sizes[level], 2) / 2
            return self.middle - half, self.middle + half
        xs = [row.x[pi] for pi in self.space.levels[level][:count]]
        return min(xs), max(xs)

    def places(self, marked: Collection[Answers], calls: int) -> dict[Answers, float]:
        """Place some visited restrictions. On a filled band they stand in the given order, around its middle."""
        x = {pi: self.rows[len(pi)].x[pi] for pi in marked if self.rows[len(pi)].x}
        for level in {len(pi) for pi in marked if pi not in x}:
            own = [pi for pi in marked if len(pi) == level]
            start, end = self.lit_span(level, calls) or (self.middle, self.middle)
            pitch = min(max((end - start) / len(own), _PITCH), self.width / len(own))
            x |= {pi: self.middle + (index - (len(own) - 1) / 2) * pitch for index, pi in enumerate(own)}
        return x


@lru_cache(maxsize=32)
def _slots(n: int, level: int) -> dict[Answers, int]:
    """Number a level's restrictions: the first level in pairs, and the others by value, so that forks open wide."""
    everything = list(product(combinations(range(n), level), product((-1, 1), repeat=level)))
    if level > 1:
        everything.sort(key=lambda each: each[1])
    return {frozenset(zip(*each, strict=True)): slot for slot, each in enumerate(everything)}
