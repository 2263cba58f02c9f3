"""With no budget given, a search refuses before it holds more than the library's limit on memory."""

import tracemalloc

import numpy as np
import pytest

from properdt import BooleanFunction, LimitError, build_dt, ehrenfeucht_haussler, limits, plain_build_dt, smallest_tree

MEMORY = 4_000_000
# The function itself, and the temporary arrays of one chunk, are not counted.
UNCOUNTED = 2_000_000


def noise(n):
    return BooleanFunction(np.random.default_rng(0).integers(0, 2, 1 << n))


@pytest.fixture(autouse=True)
def little_memory(monkeypatch):
    monkeypatch.setattr(limits, "LIBRARY_MEMORY", MEMORY)


SEARCHES = {
    "fast": lambda f: build_dt(f, 64),
    "fast, with few leaves": lambda f: build_dt(f, 12),
    "smoothed": lambda f: build_dt(f.smooth(0.1), 64),
    "counting restrictions": lambda f: build_dt(f, 5, tau=0.01).restrictions,
    "exact": smallest_tree,
    "plain": lambda f: plain_build_dt(f, 64),
    "rank": ehrenfeucht_haussler,
}


@pytest.mark.parametrize("name", SEARCHES)
def test_a_search_refuses_before_it_holds_too_much(name):
    f = noise(14)
    tracemalloc.start()
    try:
        with pytest.raises(LimitError, match=r"more than 0\.004 GB of memory\. \w.* budget= lifts"):
            SEARCHES[name](f)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < MEMORY + UNCOUNTED


def test_a_budget_lifts_the_limit():
    f = noise(13)
    with pytest.raises(LimitError, match="memory"):
        build_dt(f, 32)
    assert build_dt(f, 32, budget=limits.LIBRARY_BUDGET).tree.size <= 32
