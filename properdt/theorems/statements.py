"""The one list of statements, checked on a given case or tried on many random ones."""

from dataclasses import dataclass
from typing import Any

from properdt import limits
from properdt.algorithms.fast.share import Share
from properdt.boolean.chance import Dice
from properdt.boolean.tree import Path
from properdt.errors import BudgetError, InputError
from properdt.limits import Budget, Meter, Progress, parse_int, quoted
from properdt.theorems.results import (
    cutting,
    estimates,
    learning,
    monotone,
    optimal,
    osss_bounds,
    pruning,
    roots,
    smoothed_roots,
    smoothing,
)
from properdt.theorems.statement import Case, Outcome, Statement, Verdict, Worked

# Every result with a proof, in the order of the argument's five lines.
_ALL = (
    *(pruning.PRUNING, pruning.FIXING, pruning.SUBTREES, osss_bounds.JAIN_ZHANG, osss_bounds.OSSS, osss_bounds.CHAIN),
    cutting.CUT,
    *(optimal.OPTIMAL, learning.REALIZABLE, smoothing.NOISE_SENSITIVITY, smoothing.SELF_ADJOINT, learning.AGNOSTIC),
    *(roots.TOTAL_INFLUENCE, roots.FEW_ROOTS, roots.RUNNING_TIME, monotone.PARSEVAL, monotone.MONOTONE_ROOTS),
    *(smoothed_roots.SMOOTHED_INFLUENCE, smoothed_roots.COMMUTING, smoothed_roots.SMOOTHED_ROOTS),
    *(estimates.ESTIMATES, monotone.CORRELATION, learning.MONOTONE_THEOREM),
)
RESULTS = {statement.key: statement for statement in _ALL}
# Those that `check_statements` gives. Programs rely on its keys, so the two that only count work are left out.
STATEMENTS = {key: each for key, each in RESULTS.items() if each not in (roots.RUNNING_TIME, estimates.ESTIMATES)}

CASES = 300
_WORK_PER_CASE = 100_000


def _named(key: str) -> Statement:
    if not isinstance(key, str) or key not in RESULTS:
        raise InputError(f"There is no statement {quoted(key)}. Choose one of {', '.join(RESULTS)}.")
    return RESULTS[key]


def check(key: str, case: Case, *, budget: Budget = None, progress: Progress | None = None) -> Outcome:
    """Check one statement on one case.

    >>> from fractions import Fraction
    >>> from properdt import parse, parse_tree
    >>> quarter = Fraction(1, 4)
    >>> case = Case(parse("x1"), parse_tree("x1(-1, 1)"), tau=quarter, size=2, depth=1, delta=quarter, eps=quarter)
    >>> print(check("osss", case).verdict)
    tight
    """
    return _named(key).check(case, budget=budget, progress=progress)


def prove(key: str, case: Case, path: Path = "", *, budget: Budget = None) -> Worked[Any]:
    """Work one result's proof out on a case. `path` picks a node of T, where the proof is about one."""
    return _named(key).prove(case, path, budget=budget)


def serving(line: int) -> list[Statement]:
    """List the statements that serve one line of the argument."""
    return [statement for statement in STATEMENTS.values() if statement.line == line]


def check_line(line: int, case: Case, *, budget: Budget = None) -> dict[str, Outcome | None]:
    """Check the statements that serve one line, in one search. One that is too large to check gets None.

    Each may take half of what is left of the app's budget, so that a large one does not stop those after it.
    """
    meter = Meter.of(budget)
    outcomes: dict[str, Outcome | None] = {}
    for statement in serving(line):
        try:
            outcomes[statement.key] = statement.check(case, budget=Share(meter, (limits.APP_BUDGET - meter.spent) // 2))
        except BudgetError:
            if meter.spent > meter.budget:
                raise
            outcomes[statement.key] = None
    return outcomes


@dataclass(frozen=True)
class RandomCheck:
    """How many cases the seed gave, were tight and failed; and the tightest, with its outcome."""

    seed: int
    count: int
    tight: int
    failed: int
    case: Case
    outcome: Outcome


def check_at_random(key: str, count: int = CASES, seed: int = 0, *, budget: Budget = None) -> RandomCheck:
    """Check a statement on `count` seeded random cases that meet its hypotheses.

    The tightest uses the largest share of its main bound. A failure comes before it, and a tie goes to the larger T.

    >>> result = check_at_random("osss", 50)
    >>> result.failed, str(result.outcome.verdict)
    (0, 'tight')
    """
    statement, dice, meter = _named(key), Dice(f"trial of {key}", seed), Meter.of(budget)
    count = parse_int(count, "The number of cases", 1)
    tried: list[tuple[Case, Outcome]] = []
    while len(tried) < count:
        meter.spend(_WORK_PER_CASE, "Try fewer cases.")
        case = statement.draw(dice)
        outcome = statement.check(case, budget=meter)
        if outcome.comparisons:
            tried.append((case, outcome))
    verdicts = [outcome.verdict for _, outcome in tried]
    return RandomCheck(
        seed, count, verdicts.count(Verdict.TIGHT), verdicts.count(Verdict.FAILS), *max(tried, key=_interest)
    )


def _interest(tried: tuple[Case, Outcome]) -> tuple[object, ...]:
    case, outcome = tried
    return outcome.verdict is Verdict.FAILS, outcome.comparisons[0].strain, case.tree.size
