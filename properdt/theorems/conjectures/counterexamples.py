"""The search for a counterexample to a conjecture: the whole census, the named families, and a local search."""

from collections.abc import Sequence
from dataclasses import dataclass

from properdt import limits
from properdt.algorithms.fast.exact import smallest_tree
from properdt.boolean import cube
from properdt.boolean.chance import Dice, random_tree
from properdt.boolean.families import threshold
from properdt.boolean.function import BooleanFunction, as_boolean
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from properdt.boolean.tree import follow, walk
from properdt.limits import Budget, Meter
from properdt.theorems.census import VARIABLES, census
from properdt.theorems.conjectures.conjecture import Conjecture, Decided, Undecided, judge
from properdt.theorems.conjectures.textbook import members
from properdt.theorems.quantities import Specimen
from properdt.theorems.survey import measured

SEARCHED_VARIABLES = range(VARIABLES + 1, 9)
LARGEST_LEAST_SIZE = 24
_CLIMBS = 3
_STEPS = 80
# Any smaller tree asks so few variables that the census has it.
_SMALL_ENOUGH = VARIABLES + 2


@dataclass(frozen=True)
class Filters:
    """The functions that a conjecture speaks of."""

    least_size: int = 2
    only_monotone: bool = False
    uses_all: bool = False

    def shortfall(self, specimen: Specimen) -> int:
        """Count the leaves and used variables that are missing."""
        return max(self.least_size - specimen.tree.size, 0) + (specimen.unused if self.uses_all else 0)


@dataclass(frozen=True)
class Case:
    """One function's verdicts, a tree at a time. It stands for `functions` that pass the filters."""

    verdicts: tuple[Decided | Undecided, ...]
    functions: int = 1
    name: str = ""

    @property
    def is_decided(self) -> bool:
        """Whether it fails on some tree, or else has a verdict on every one."""
        decided = [verdict for verdict in self.verdicts if isinstance(verdict, Decided)]
        return len(decided) == len(self.verdicts) or not all(decision.holds for decision in decided)


@dataclass(frozen=True)
class Findings:
    """The verdicts on a conjecture: `counted` in the census, `named` in the families, and `searched` in the climbs."""

    counted: Sequence[Case]
    named: Sequence[Case] = ()
    searched: Sequence[Case] = ()

    @property
    def cases(self) -> list[Case]:
        return [*self.counted, *self.named, *self.searched]

    @property
    def textbook_counterexample(self) -> Case | None:
        """Of the families' members on which it fails, the one with the fewest leaves."""
        failures = (case for case in self.named if _rank_of(case.verdicts[0])[0] == 0)
        return min(failures, key=lambda case: _rank_of(case.verdicts[0]), default=None)

    @property
    def verdicts(self) -> list[Decided | Undecided]:
        return [verdict for case in self.cases for verdict in case.verdicts]

    @property
    def counterexample(self) -> Decided | None:
        """The one with the fewest leaves, and then the fewest variables."""
        failures = (each for each in self.verdicts if isinstance(each, Decided) and not each.holds)
        return min(failures, key=_smallness, default=None)

    @property
    def tightest(self) -> Decided | None:
        """Of the cases that hold, the one with the least slack for the size of its sides."""
        successes = (each for each in self.verdicts if isinstance(each, Decided) and each.holds)
        return min(successes, key=lambda decision: (decision.looseness, _smallness(decision)), default=None)


def _smallness(decision: Decided) -> tuple[int, int]:
    return decision.specimen.tree.size, decision.specimen.f.n


def _rank_of(verdict: Decided | Undecided) -> tuple[float, ...]:
    """Put small counterexamples first, and then the cases with the least slack."""
    if isinstance(verdict, Undecided):
        return (2,)
    return (1, *verdict.looseness) if verdict.holds else (0, verdict.specimen.tree.size)


def search_counterexamples(
    conjecture: Conjecture, filters: Filters, seed: int = 0, *, budget: Budget = None
) -> Findings:
    """Try a conjecture on functions with their smallest trees.

    >>> search_counterexamples(Conjecture("depth", "≤", "avg_depth"), Filters()).counterexample.specimen.tree
    parse_tree('x1(-1, x2(-1, 1))')
    """
    meter = Meter.of(budget)
    findings = Findings(_counted(conjecture, filters, meter))
    if (found := findings.counterexample) and found.specimen.tree.size <= _SMALL_ENOUGH:
        return findings
    search = _Search(conjecture, filters, Dice("conjecture", seed), meter)
    named = search.try_families()
    for n in SEARCHED_VARIABLES:
        verdicts = [verdict for case in named for verdict in case.verdicts if verdict.specimen.f.n == n]
        if verdicts:
            search.climb(min(verdicts, key=_rank_of).specimen.f, _STEPS // 2)
    for n in [*SEARCHED_VARIABLES] * _CLIMBS:
        search.climb(search.random_start(n), _STEPS)
    return Findings(findings.counted, named, search.cases)


def _counted(conjecture: Conjecture, filters: Filters, meter: Meter) -> list[Case]:
    return [
        Case(tuple(judge(conjecture, specimen, meter) for specimen in each.specimens), functions)
        for n in range(1, VARIABLES + 1)
        for each in census(n, budget=meter)
        if (functions := each.monotone_members if filters.only_monotone else each.members)
        and not filters.shortfall(each.first)
    ]


class _Search:
    """Climbs towards the filters, then towards less slack, and among counterexamples towards fewer leaves."""

    def __init__(self, conjecture: Conjecture, filters: Filters, dice: Dice, meter: Meter) -> None:
        self._conjecture, self._filters, self._dice, self._meter = conjecture, filters, dice, meter
        self._seen: dict[BooleanFunction, tuple[tuple[float, ...], Specimen]] = {}
        self.cases: list[Case] = []

    def try_families(self) -> list[Case]:
        """Judge the families' members beyond the census, up to the first number of variables at which one fails."""
        cases = []
        for n in range(VARIABLES + 1, limits.APP_VARIABLES + 1):
            for name, specimen in members(n, self._meter, self._filters.only_monotone):
                if not self._filters.shortfall(specimen):
                    verdict = judge(self._conjecture, specimen, self._meter)
                    self._seen[specimen.f] = _rank_of(verdict), specimen
                    cases.append(Case((verdict,), name=name))
            if Findings(cases).counterexample:
                break
        return cases

    def climb(self, start: BooleanFunction, steps: int) -> None:
        rank, specimen = self._visit(start)
        for _ in range(steps):
            next_rank, neighbour = self._visit(self._neighbour(specimen))
            if next_rank <= rank:
                rank, specimen = next_rank, neighbour

    def random_start(self, n: int) -> BooleanFunction:
        if self._filters.only_monotone:
            return threshold(n, 1 + self._dice.below(n))
        leaves = min(max(self._filters.least_size, n) + self._dice.below(2 * n), 1 << n)
        return as_boolean(function_of(random_tree(n, leaves, self._dice.below(1 << 32)), default_names(n)))

    def _neighbour(self, specimen: Specimen) -> BooleanFunction:
        """Make f constant on a subtree, or on a half or a quarter of one, so that leaves flip, merge and split."""
        dice, f = self._dice, specimen.f
        path, _ = dice.choice(list(walk(specimen.tree)))
        splits = {dice.below(f.n): dice.choice((-1, 1)) for _ in range(dice.below(3))}
        answers = splits | dict(follow(specimen.tree, path)[1])
        value = -int(f.restrict(answers).values[dice.below(1 << f.n)])
        # Raising f above a point, or lowering it below one, keeps it monotone.
        kept = [i for i, answer in answers.items() if answer == value or not self._filters.only_monotone]
        values = f.values.copy()
        values[(cube.inputs(f.n)[:, kept] == [answers[i] for i in kept]).all(axis=1)] = value
        return BooleanFunction(values)

    def _visit(self, f: BooleanFunction) -> tuple[tuple[float, ...], Specimen]:
        if f not in self._seen:
            specimen = measured(f, smallest_tree(f, budget=self._meter), self._meter)
            self._seen[f] = self._rank(specimen), specimen
        return self._seen[f]

    def _rank(self, specimen: Specimen) -> tuple[float, ...]:
        if shortfall := self._filters.shortfall(specimen):
            return 3, shortfall
        verdict = judge(self._conjecture, specimen, self._meter)
        self.cases.append(Case((verdict,)))
        return _rank_of(verdict)
