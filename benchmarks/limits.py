"""Time and memory at each limit, and at ten times the usual size: `make bench-limits`."""

import time
import tracemalloc
from collections.abc import Callable
from fractions import Fraction

from benchmarks.measure import duration, isolated, print_header, print_row
from properdt import osss, parse, prune, random_tree
from properdt.formats.files import open_table
from properdt.formats.writers import function_csv
from properdt.screens.prune.replay import PruneSteps
from properdt.screens.prune.steps import prune_film
from properdt.web.engine.reels import packed
from tests.limit_cases import LIMITS, SEARCHES, answer


def seconds(call: Callable[..., object], *arguments: object) -> float:
    start = time.process_time()
    call(*arguments)
    return time.process_time() - start


def _prune_page(leaves: int) -> Callable[[], object]:
    tree = random_tree(12, leaves, 0)

    def draw() -> object:
        film = prune_film(PruneSteps(prune(parse(str(tree), n=12), tree, Fraction(1, 10))))
        return packed("", film, range(1, min(film.total, 81) + 1))

    return draw


def _reading(repeats: int) -> Callable[[], object]:
    header, _, rows = function_csv(parse("majority(10)")).partition("\n")
    return lambda: open_table(f"{header}\n{rows * repeats}".encode(), "f.csv")


def _checking(leaves: int) -> Callable[[], object]:
    tree = random_tree(16, leaves, 0)
    return lambda: osss(parse(str(tree), n=16), tree)


# For each job: how to make it at a size, and the usual size.
JOBS: dict[str, tuple[Callable[[int], Callable[[], object]], int]] = {
    "Prune's frames, by leaves": (_prune_page, 16),
    "OSSS at n = 16, by leaves": (_checking, 64),
    "a formula, by terms": (lambda terms: lambda: parse(" | ".join(["x1 & ~x9"] * terms)), 200),
    "a CSV file, by 1,024 rows": (_reading, 10),
}


def cost(job: str, size: int) -> tuple[float, float]:
    """Seconds, and then in a second run the most megabytes that the job allocates."""
    make = JOBS[job][0]
    make(size // 4)()
    spent = seconds(make(size))
    call = make(size)
    tracemalloc.start()
    call()
    return spent, tracemalloc.get_traced_memory()[1] / 1e6


def main() -> None:
    print_header("limit", "accepted", "refused", "peak memory")
    for name in (*LIMITS, *SEARCHES):
        sides = [result for side in (1, 2) if (result := isolated(seconds, answer, name, side))]
        print_row(name, *(duration(side.value) for side in sides), f"{max(side.megabytes for side in sides):.0f} MB")
    print_header("job", "usual size", "time", "memory", "time at 10×", "memory at 10×")
    for job, (_, size) in JOBS.items():
        costs = [result.value for each in (size, 10 * size) if (result := isolated(cost, job, each))]
        print_row(job, size, *(cell for spent, memory in costs for cell in (duration(spent), f"{memory:.1f} MB")))


if __name__ == "__main__":
    main()
