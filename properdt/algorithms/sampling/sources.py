"""What BuildDT sees when all it has is a sample: one pool, filtered by each restriction."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from properdt.boolean.cube import Floats, Signs
from properdt.boolean.names import Names
from properdt.boolean.tree import Tree
from properdt.lazy import cached_property

Rows = NDArray[np.intp]

# Standard errors. Chance gets this far about once in ten billion tries.
BEYOND_DOUBT = 6.5
_FEWEST_PROBES = 4


@dataclass(frozen=True)
class Examples:
    """Points, one to a row, with their ±1 labels."""

    points: Signs
    labels: Signs

    def __len__(self) -> int:
        return len(self.labels)

    def part(self, rows: Rows | slice) -> Examples:
        return Examples(self.points[rows], self.labels[rows])

    def mistakes(self, tree: Tree) -> int:
        return int(np.count_nonzero(tree(self.points) != self.labels))

    @cached_property
    def columns(self) -> Signs:
        """The points, one variable to a row, which is how a restriction reads them."""
        return np.ascontiguousarray(self.points.T)

    def correlations(self) -> tuple[Floats, float]:
        """Each variable's covariance with the label, and the standard error of each."""
        centred = (self.labels - self.labels.mean()).astype(np.float32)
        return (centred @ self.points).astype(np.float64) / len(self), float(centred.std()) / math.sqrt(len(self))


@dataclass(frozen=True)
class Pool:
    """The rows of a sample that agree with a restriction."""

    sample: Examples
    rows: Rows

    @classmethod
    def of(cls, sample: Examples) -> Pool:
        return cls(sample, np.arange(len(sample)))

    def fix(self, variable: int, value: int) -> Pool:
        return Pool(self.sample, self.rows[self.sample.columns[variable, self.rows] == value])

    def mean(self) -> float:
        """With no rows left it is 0, which makes every leaf there as bad as a guess."""
        return int(self.sample.labels[self.rows].sum()) / max(len(self.rows), 1)


@dataclass(frozen=True)
class QuerySource:
    """Means come from the labelled pool, and influences from `gaps`, which has a row for each of the probes.

    With `top_k`, only that many of the variables that are not yet `fixed` count as influential.
    """

    names: Names
    labelled: Pool
    probes: Pool
    gaps: NDArray[np.float32]
    top_k: int | None = None
    fixed: tuple[int, ...] = ()

    @property
    def cost(self) -> int:
        return 2000 + 8 * len(self.labelled.rows) + len(self.probes.rows) * len(self.names) // 8

    def mean(self) -> float:
        return self.labelled.mean()

    def influential(self, tau: Fraction) -> list[int]:
        rows = self.probes.rows
        if len(rows) < _FEWEST_PROBES:
            return []
        estimates = self.gaps[rows].mean(axis=0)
        passing = [int(each) for each in np.flatnonzero(estimates >= float(tau)) if each not in self.fixed]
        return sorted(sorted(passing, key=lambda variable: -estimates[variable])[: self.top_k])

    def fix(self, variable: int, value: int) -> QuerySource:
        labelled, probes = self.labelled.fix(variable, value), self.probes.fix(variable, value)
        return replace(self, labelled=labelled, probes=probes, fixed=(*self.fixed, variable))


@dataclass(frozen=True)
class MonotoneSource:
    """For a monotone f, a free variable's influence is half of its covariance with f.

    `falling` collects the variables that were seen to lower f beyond all doubt, which no monotone f allows.
    """

    names: Names
    labelled: Pool
    falling: set[int] = field(default_factory=set)

    @property
    def cost(self) -> int:
        return 4000 + len(self.labelled.rows) * (8 + len(self.names) // 4)

    def mean(self) -> float:
        return self.labelled.mean()

    def influential(self, tau: Fraction) -> list[int]:
        """An estimate must also stand clear of its own sampling error, or chance alone would fill S."""
        if len(self.labelled.rows) < 2:
            return []
        covariances, error = self.labelled.sample.part(self.labelled.rows).correlations()
        self.falling.update(np.flatnonzero(covariances < -BEYOND_DOUBT * error - 1e-6).tolist())
        chance = math.sqrt(2 * math.log(4 * len(self.names))) * error
        return [int(variable) for variable in np.flatnonzero(covariances / 2 >= max(float(tau), chance / 2))]

    def fix(self, variable: int, value: int) -> MonotoneSource:
        return replace(self, labelled=self.labelled.fix(variable, value))
