"""The peak memory of searches that are too large for the library's default limits: `python -m benchmarks.memory`."""

from collections.abc import Callable

import numpy as np

from benchmarks.measure import isolated, print_header, print_row
from properdt import BooleanFunction, LimitError, build_dt, plain_build_dt, smallest_tree

# For each call: the variables of its random function, and the search.
SEARCHES: dict[str, tuple[int, Callable[[BooleanFunction], object]]] = {
    "build_dt(f, 64)": (20, lambda f: build_dt(f, 64)),
    "build_dt(f.smooth(0.1), 64)": (20, lambda f: build_dt(f.smooth(0.1), 64)),
    "build_dt(f, 128)": (17, lambda f: build_dt(f, 128)),
    "build_dt(f, 6, tau=0.01).restrictions": (20, lambda f: build_dt(f, 6, tau=0.01).restrictions),
    "smallest_tree(f)": (20, smallest_tree),
    "plain_build_dt(f, 64)": (20, lambda f: plain_build_dt(f, 64)),
}


def outcome(call: str) -> str:
    n, search = SEARCHES[call]
    try:
        search(BooleanFunction(np.random.default_rng(0).integers(0, 2, 1 << n)))
    except LimitError:
        return "refused"
    return "finished"


def main() -> None:
    print_header("call", "variables", "outcome", "peak memory")
    for call, (n, _) in SEARCHES.items():
        if result := isolated(outcome, call):
            print_row(f"`{call}`", n, result.value, f"{result.megabytes:,.0f} MB")


if __name__ == "__main__":
    main()
