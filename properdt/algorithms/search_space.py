"""The restrictions that a BuildDT run visits, level by level, among all those that it could have."""

from bisect import bisect_right

from properdt.algorithms.build_dt import Answers
from properdt.algorithms.replay import Replay
from properdt.algorithms.visits import level_sizes
from properdt.lazy import cached_property


class SearchSpace:
    """Level k holds the restrictions that fix k variables. Time is counted in calls.

    `sizes` counts all the restrictions of each level, and `levels` lists the visited ones in the order of their visits.
    """

    def __init__(self, replay: Replay) -> None:
        self.replay, self.run = replay, replay.run
        self.sizes = level_sizes(len(replay.names), self.run.size, self.run.depth)
        self.levels: list[list[Answers]] = [[] for _ in self.sizes]
        for pi in self.run.first_calls:
            self.levels[len(pi)].append(pi)

    def visited(self, level: int, calls: int) -> int:
        """Count the restrictions of a level that the first `calls` calls visit."""
        return bisect_right(self.levels[level], calls, key=self.run.first_calls.__getitem__)

    def roots(self, pi: Answers) -> tuple[int, ...]:
        """Give the variables that the run tries at π."""
        return (self.run.seen[pi].roots or ()) if pi in self.run.seen else ()

    def parents(self, pi: Answers) -> list[Answers]:
        """List the restrictions from which the run reaches π by one more answer."""
        return [shorter for answer in sorted(pi) if answer[0] in self.roots(shorter := pi - {answer})]

    def departures(self, pi: Answers) -> dict[Answers, int]:
        """Give each restriction that the run reaches from π, with the call that first goes that way."""
        candidates = self.replay.candidates(self.replay.opening(pi)) if self.roots(pi) else ()
        sides = (side for each in candidates if each.low.size == 1 for side in (each.low, each.high))
        return {frozenset(side.pi): side.before.calls + 1 for side in sides}

    @cached_property
    def shared(self) -> frozenset[Answers]:
        """The restrictions at which paths from different parents meet."""
        return frozenset(pi for pi in self.run.seen if len(self.parents(pi)) > 1)

    @cached_property
    def most_roots(self) -> int:
        """The most variables that any one call tries."""
        return max(len(each.roots or ()) for each in self.run.seen.values())
