"""The sampling learners' success, time, memory and queries: `make bench-sampling`."""

import statistics
import time

from benchmarks.measure import duration, isolated, print_header, print_row
from tests.algorithms.sampling_cases import EPS, SETTINGS, Scenario, hidden_tree

SEEDS = range(10)


def run(setting: str, seed: int) -> tuple[float, float, int, bool]:
    scenario = SETTINGS[setting](seed)
    start = time.process_time()
    learned = scenario.learn()
    seconds = time.process_time() - start
    error = scenario.fresh_error(learned.tree)
    return seconds, error, learned.queries, error <= scenario.allowed and learned.tree.size <= scenario.size


def main() -> None:
    print_header("setting", "successes", "worst error", "median time", "worst time", "peak memory", "queries")
    for setting in SETTINGS:
        results = [result for seed in SEEDS if (result := isolated(run, setting, seed))]
        seconds, errors, queries, successes = zip(*(result.value for result in results), strict=True)
        memory = max(result.megabytes for result in results)
        times = duration(statistics.median(seconds)), duration(max(seconds))
        counts = f"{sum(successes)} of {len(SEEDS)}"
        print_row(setting, counts, f"{max(errors):.3f}", *times, f"{memory:.0f} MB", f"{max(queries):,}")
    print_header("n", "queries")
    for n in (100, 200, 500, 1000):
        print_row(f"{n:,}", f"{Scenario(hidden_tree(16, n, 0), 16, EPS).learn().queries:,}")


if __name__ == "__main__":
    main()
