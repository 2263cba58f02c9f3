"""How large an input may be, and the meter that bounds a search."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any

from properdt.errors import BudgetError, InputError, LimitError

VARIABLES = 20
APP_VARIABLES = 16
WIDE_VARIABLES = 4096  # Of a function that is a tree, and so needs no table.
APP_WIDE_VARIABLES = 1000
TREE_VARIABLES = 1_000_000  # Of a tree alone.
LEAVES = 4096
TEXT = 100_000
NAME = 100
NESTING = 200
VOTES = 5000
LINK = 8000
UPLOAD = 20 << 20  # Bytes, also after unzipping.
LINES = 1_100_000
OUTPUTS = 256
FILE_VALUES = 1 << 25  # Outputs × 2ⁿ.

# One unit of work is about ten nanoseconds on a laptop. Counting work instead of
# seconds means that a search succeeds or fails alike on every machine.
QUICK_BUDGET = 20_000_000
APP_BUDGET = 1_000_000_000
LIBRARY_BUDGET = 10_000_000_000
# The bytes that a search may hold at once, unless it is given a budget. They too are counted, not measured.
LIBRARY_MEMORY = 2_000_000_000

_ADVICE = "Lower the size or the depth, or raise τ."

Progress = Callable[[float], object]


class Meter:
    """Counts work against a budget. Pass one meter as `budget=` to share it between searches.

    `progress` hears the share of the budget that is spent, from 0 to 1, and may raise to stop the search.
    `memory` is the most bytes that any one search may hold at once.
    """

    def __init__(self, budget: int, progress: Progress | None = None, memory: float = math.inf) -> None:
        self.budget = budget
        self.memory = memory
        self.spent = 0
        self._progress = progress
        self._next_report = 0

    @classmethod
    def of(cls, budget: Budget, progress: Progress | None = None) -> Meter:
        """The meter that a search's `budget=` and `progress=` arguments describe."""
        if progress is not None and not callable(progress):
            raise InputError(f"progress must be a function that takes the share spent, not {quoted(progress)}.")
        if isinstance(budget, Meter):
            return budget
        if budget is None:
            return cls(LIBRARY_BUDGET, progress, LIBRARY_MEMORY)
        return cls(parse_int(budget, "The budget", 0), progress)

    def spend(self, work: int, advice: str = _ADVICE) -> None:
        """Charge for work that is about to be done."""
        self.spent += work
        if self.spent > self.budget:
            raise BudgetError(f"This search is too large. {advice}")
        if self._progress and self.spent >= self._next_report:
            self._next_report = self.spent + self.budget // 200
            self._progress(self.spent / max(self.budget, 1))

    def check_work(self, work: int) -> None:
        """Refuse a search that still has this much work ahead, if that would pass the budget."""
        if self.spent + work > self.budget:
            self.spend(work)

    def check_memory(self, needed: int, advice: str = _ADVICE) -> None:
        """Refuse a search that is about to hold `needed` bytes in all, if that is too many."""
        if needed > self.memory:
            raise BudgetError(
                f"This search is too large: it needs more than {self.memory / 1e9:g} GB of memory. {advice} "
                "Passing budget= lifts the limit on memory."
            )


Budget = int | Meter | None


def parse_int(value: Any, name: str, least: int, most: int | None = None) -> int:
    """`value` as an integer from `least` to `most`. Text is read as decimal digits."""
    try:
        is_round_float = isinstance(value, float) and value.is_integer()
        number = int(value) if isinstance(value, str) or is_round_float else operator.index(value)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a whole number, not {quoted(value)}.") from None
    if number < least:
        raise InputError(f"{name} must be at least {least:,}.")
    if most is not None and number > most:
        raise LimitError(f"{name} can be at most {most:,}. Lower it.")
    return number


def quoted(value: object) -> str:
    """A user's value inside a message, cut short if it is long."""
    text = str(value)
    return f"“{text if len(text) <= 40 else text[:39] + '…'}”"
