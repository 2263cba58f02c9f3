"""The fast BuildDT against STreeD and DL8.5, and alone on its largest inputs. It prints Markdown tables.

It fails if the learners disagree on an error, or if a target is missed.
"""

import platform
import sys
from collections.abc import Callable, Iterator
from importlib.metadata import version
from math import inf
from statistics import geometric_mean
from typing import NamedTuple

import numpy as np

from benchmarks.learners import CAP, SETTINGS, Learner, Task, dl85, properdt, streed, timed_fit
from benchmarks.measure import CAN_TIME_FITS, Timing, duration, isolated, print_header, print_row, timed
from properdt import BooleanFunction, add_noise, build_dt, random_tree
from properdt.boolean import cube, families
from properdt.boolean.tree import Tree

# Each peer, and the least geometric mean of its time over ours.
PEERS: dict[str, tuple[Learner, int]] = {"STreeD": (streed, 30), "DL8.5": (dl85, 3)}
MOST_MEGABYTES = 1500


class Case(NamedTuple):
    """A target over n variables. `size` is the limit on the leaves, and a random tree's own size too."""

    target: str
    n: int
    size: int
    depth: int

    def function(self) -> BooleanFunction:
        if self.target == "majority":
            return families.majority(self.n)
        f = BooleanFunction(random_tree(self.n, self.size, seed=0)(cube.inputs(self.n)))
        return add_noise(f, "0.05", seed=0) if self.target == "noisy tree" else f

    def task(self) -> Task:
        return Task((self.function().values > 0).astype(np.int32), self.size, self.depth)

    def __str__(self) -> str:
        return f"{self.target} {self.n}/{self.size}/{self.depth}"


CASES = [
    *(Case("tree", *limits) for limits in [(8, 16, 5), (12, 32, 6), (12, 32, 9), (16, 32, 6)]),
    *(Case("noisy tree", *limits) for limits in [(10, 16, 5), (12, 32, 6), (12, 32, 8), (14, 16, 5), (16, 16, 4)]),
    Case("majority", 11, 32, 7),
]


class Run(NamedTuple):
    """One learner on one case. A capped run has no tree, and its times are lower bounds."""

    first: float
    median: float
    tree: Tree | None = None
    megabytes: float = 0


def run(learner: Learner, task: Task) -> Run:
    """The learner at the faster of its settings, each in a process of its own."""
    results = [isolated(timed_fit, learner, task, settings) for settings in SETTINGS[learner]]
    runs = [Run(*result.value, result.megabytes) for result in results if result]
    return min(runs, key=lambda each: each.median, default=Run(CAP, CAP))


def agrees(task: Task, tree: Tree) -> bool:
    """Whether BuildDT has the same error as a peer's tree, given as many leaves as that took."""
    best = build_dt(BooleanFunction(task.labels), max(task.size, tree.size), task.depth).tree
    return tree.depth <= task.depth and task.errors(best) == task.errors(tree)


def compare() -> Iterator[str]:
    """Print the comparison, and yield whatever falls short."""
    print_header("n/leaves/depth", "BuildDT", "first call", *(cell for name in PEERS for cell in (name, "ratio")))
    rows = []
    for case in CASES:
        ours, *peers = runs = [run(learner, case.task()) for learner in SETTINGS]
        rows.append(runs)
        print_row(case, duration(ours.median), duration(ours.first), *(c for p in peers for c in _speed(p, ours)))
    print_header("n/leaves/depth", *(f"{name}: errors, leaves, MB" for name in ("BuildDT", *PEERS)))
    for case, runs in zip(CASES, rows, strict=True):
        print_row(case, *(_outcome(case.task(), each) for each in runs))
    print_header("peer", "geometric mean", "least ratio", "geometric mean of first calls", "errors agree")
    for column, name in enumerate(PEERS, start=1):
        yield from _judge(name, [(runs[0], runs[column]) for runs in rows])


def _speed(peer: Run, ours: Run) -> tuple[str, str]:
    bound = "" if peer.tree else "> "
    return bound + duration(peer.median), f"{bound}{peer.median / ours.median:,.1f}×"


def _outcome(task: Task, run: Run) -> str:
    return f"{task.errors(run.tree)}, {run.tree.size}, {run.megabytes:.0f}" if run.tree else "capped"


def _judge(name: str, pairs: list[tuple[Run, Run]]) -> Iterator[str]:
    ratios = [peer.median / ours.median for ours, peer in pairs]
    firsts = geometric_mean(peer.first / ours.first for ours, peer in pairs)
    checks = {case: agrees(case.task(), peer.tree) for case, (_, peer) in zip(CASES, pairs, strict=True) if peer.tree}
    bound, mean, target = "" if len(checks) == len(CASES) else "> ", geometric_mean(ratios), PEERS[name][1]
    agreement = f"{sum(checks.values())} of {len(checks)}"
    print_row(name, f"{bound}{mean:.1f}×", f"{min(ratios):.1f}×", f"{bound}{firsts:.1f}×", agreement)
    yield from (f"{name} has another error on {case}." for case, agreed in checks.items() if not agreed)
    yield from (f"{name} is faster on {case}." for case, ratio in zip(CASES, ratios, strict=True) if ratio < 1)
    if mean < target:
        yield f"The mean ratio to {name} is below {target}."


def _exact(case: Case) -> Timing:
    return timed(properdt(case.task()))


def _smoothed(case: Case) -> Timing:
    f = case.function()
    return timed(lambda: build_dt(f.smooth("0.2"), case.size, case.depth, "0.02").tree)


def _influences(case: Case) -> Timing:
    values = case.function().values
    return timed(lambda: BooleanFunction(values).influences())


# What is measured, on which case, and the seconds that it may take.
ALONE: list[tuple[str, Callable[[Case], Timing], Case, float]] = [
    ("BuildDT", _exact, Case("noisy tree", 16, 32, 16), 7),
    ("BuildDT", _exact, Case("tree", 20, 32, 6), inf),
    ("BuildDT", _exact, Case("noisy tree", 20, 32, 6), inf),
    ("BuildDT", _exact, Case("tree", 20, 32, 12), inf),
    ("BuildDT", _exact, Case("tree", 20, 32, 20), inf),
    ("smoothing and BuildDT, δ = 0.2, τ = 0.02", _smoothed, Case("noisy tree", 12, 16, 5), 1),
    ("all influences", _influences, Case("noisy tree", 16, 32, 6), 0.005),
]


def alone() -> Iterator[str]:
    """Print the figures that have no peer, and yield whatever falls short."""
    print_header("work", "n/leaves/depth", "time", "first call", "peak MB")
    for name, measure, case, seconds in ALONE:
        result = isolated(measure, case)
        assert result, "These runs have no cap."
        timing, megabytes = result
        print_row(name, case, duration(timing.median), duration(timing.first), round(megabytes))
        if timing.median > seconds:
            yield f"Over {duration(seconds)}: {name} on {case}."
        if megabytes > MOST_MEGABYTES:
            yield f"Over {MOST_MEGABYTES:,} MB: {name} on {case}."


def main() -> None:
    if not CAN_TIME_FITS:
        sys.exit("This benchmark needs Linux or macOS, whose timers can stop a peer that takes too long.")
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "pystreed", "pydl8.5"))
    print(f"Python {platform.python_version()}, {packages}. Processor time, capped at {CAP} s a fit.")
    sys.exit("\n".join([*compare(), *alone()]) or None)


if __name__ == "__main__":
    main()
