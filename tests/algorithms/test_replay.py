"""The replay against a BuildDT that writes down every step as it runs."""

from fractions import Fraction
from typing import NamedTuple

import pytest

from properdt import parse
from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.replay import Replay
from properdt.workspace.model import Workspace
from tests import brute
from tests.core.cases import KINDS, case


class Event(NamedTuple):
    kind: str
    pi: tuple
    size: int
    tally: tuple
    tree: object
    error: Fraction | None


def traced(f, size, depth, tau):
    """Every step of BuildDT on a brute-force function. A fit is (error, leaves, root, leaves on the left, tree)."""
    events, memo, counts = [], {}, {"calls": 0, "hits": 0}

    def note(kind, pi, s, fit=None):
        events.append(Event(kind, pi, s, (*counts.values(), len(memo)), fit and fit[-1], fit and fit[0]))
        return fit

    def call(g, pi, s):
        counts["calls"] += 1
        key = frozenset(pi), s
        if key in memo:
            counts["hits"] += 1
            return note("hit", pi, s, memo[key])
        leaf = 1 if sum(g.values()) >= 0 else -1
        fits = [(brute.distance(g, leaf), 1, 0, 0, leaf)]
        if s == 1 or len(pi) == depth:
            return note("leaf", pi, s, fits[0])
        note("open", pi, s)
        for i in range(len(next(iter(g)))):
            if i not in dict(pi) and brute.influence(g, i) >= tau:
                sides = brute.restrict(g, i, -1), brute.restrict(g, i, 1)
                for k in range(1, s):
                    low, high = call(sides[0], (*pi, (i, -1)), k), call(sides[1], (*pi, (i, 1)), s - k)
                    fit = (low[0] + high[0]) / 2, low[1] + high[1], i, low[1], (i, low[-1], high[-1])
                    fits.append(note("score", pi, s, fit))
        memo[key] = min(fits, key=lambda fit: fit[:4])
        return note("store", pi, s, memo[key])

    call(f, (), size)
    return events


SETTINGS = [(1, 3, "0"), (3, 0, "0"), (4, 3, "0"), (5, 2, "1/16"), (5, 4, "1/8"), (4, 3, "1/2")]


@pytest.fixture(scope="module", params=[(kind, seed) for kind in KINDS for seed in range(len(SETTINGS))], ids=str)
def run(request):
    f, twin, _ = case(*request.param)
    size, depth, tau = SETTINGS[request.param[1]]
    settings = size, depth, Fraction(tau)
    return Replay(run_build_dt(f, *settings), f.names), traced(twin, *settings)


def assert_same_steps(replay, events):
    assert replay.total == len(events)
    waiting = []
    for number, event in enumerate(events, 1):
        step = replay.step(number)
        assert (step.kind, step.call.pi, step.call.size, step.tally) == event[:4]
        if event.kind == "open":
            waiting.append((event.pi, event.size))
        else:
            fit = step.scored[-1].fit if event.kind == "score" else step.call.result
            assert (brute.plain(fit.tree), fit.distance) == (event.tree, pytest.approx(event.error))
        assert [(call.pi, call.size) for call, _ in step.stack] == waiting[: len(event.pi)]
        if event.kind == "store":
            waiting.pop()


def test_every_step_is_the_traced_one(run):
    assert_same_steps(*run)


def test_a_run_with_many_hits():
    f = parse("x1 ^ x2 ^ (x3 & x4)")
    replay = Replay(run_build_dt(f, 6, 4, Fraction(0)), f.names)
    events = traced(brute.function(f.values), 6, 4, 0)
    assert replay.run.tally.hits > 100
    assert_same_steps(replay, events)
    assert_same_jumps(replay, events)


def assert_same_jumps(replay, events):
    hits = [number for number, event in enumerate(events, 1) if event.kind == "hit"]
    assert [replay.hit(count) for count in range(1, len(hits) + 2)] == [*hits, None]

    def first(after, kinds, pi):
        later = range(after + 1, len(events) + 1)
        return next((k for k in later if events[k - 1].kind in kinds and events[k - 1].pi == pi), len(events))

    root_starts = {}
    for number, event in enumerate(events, 1):
        if event.pi:
            root_starts.setdefault(event.pi[0][0], number)
    for number, event in enumerate(events, 1):
        step = replay.step(number)
        if event.kind in ("open", "score"):
            out = first(number, ["store"], event.pi)
            over = out if event.kind == "open" else first(number, ["score", "store"], event.pi)
        else:
            out, over = first(number, ["score"], event.pi[:-1]), min(number + 1, len(events))
        root = min((start for start in root_starts.values() if start > number), default=len(events))
        assert (replay.over(step), replay.out(step), replay.next_root(step)) == (over, out, root)


def test_every_jump_lands_where_the_trace_says(run):
    assert_same_jumps(*run)


def test_the_starter_takes_47_calls():
    start = Workspace()
    replay = Replay(run_build_dt(start.f, start.size, start.depth, start.tau), start.names)
    last = replay.step(replay.total)
    assert (last.tally.calls, last.call.result.distance) == (47, 1 / 16)
