"""A check that could not fail would show nothing. Each one meets a dropped hypothesis or a planted fault."""

from dataclasses import replace
from fractions import Fraction

import pytest

from properdt import Leaf, build_dt, parse, parse_tree, prune
from properdt.algorithms.build_dt import run_build_dt
from properdt.boolean.function import BooleanFunction, Function
from properdt.theorems.results import cutting, learning, optimal, pruning
from properdt.theorems.statement import Case, Verdict
from properdt.theorems.statements import STATEMENTS, check_at_random

SMALL = Fraction(1, 100)
TREE = parse_tree("x1(x2(-1, 1), x3(-1, 1))")
CASE = Case(parse(str(TREE)), TREE, tau=SMALL, size=4, depth=6, delta=SMALL, eps=SMALL)
MONOTONE = replace(CASE, f=parse("x1 & x2"), tree=parse_tree("x1(-1, x2(-1, 1))"))
PARITY = replace(CASE, f=parse("parity(6)"), tau=Fraction(1, 2), size=2)
SMOOTH = Function.smooth

WITHOUT_HYPOTHESES = {
    "total-influence": PARITY,
    "few-roots": PARITY,
    "monotone-roots": PARITY,
    "realizable": PARITY,
    "correlation": PARITY,
}

NO_INFLUENCE = BooleanFunction, "_influence_at", lambda f, position: Fraction(0)
NO_SMOOTHING = Function, "smooth", lambda f, delta: SMOOTH(f, 0)
LAZY_LEARNER = (
    learning,
    "build_dt",
    lambda f, size, *limits, budget: build_dt(f, 1 if limits else size, budget=budget),
)
WITH_A_FAULT = {
    "pruning": (
        CASE,
        (pruning, "prune", lambda f, tree, tau: replace(prune(f, tree, 1), tau=tau)),
    ),
    "fixing": (CASE, NO_INFLUENCE),
    "subtrees": (CASE, (Function, "split", lambda f, variable: (f, f))),
    "jain-zhang": (CASE, NO_INFLUENCE),
    "osss": (CASE, NO_INFLUENCE),
    "chain": (CASE, NO_INFLUENCE),
    "cut": (CASE, (cutting, "cut", lambda f, tree, depth: Leaf(1))),
    "optimal": (CASE, (optimal, "run_build_dt", lambda f, s, d, *rest: run_build_dt(f, s, 1, *rest))),
    "noise-sensitivity": (CASE, (Function, "smooth", lambda f, delta: SMOOTH(f, 2 * delta))),
    "self-adjoint": (replace(CASE, f=parse("x2", n=3)), (Function, "smooth", lambda f, _: SMOOTH(f, f.influence(0)))),
    "agnostic": (CASE, LAZY_LEARNER),
    "monotone": (MONOTONE, LAZY_LEARNER),
    "parseval": (CASE, (Function, "weights", lambda f: [f.mean() ** 2])),
    "smoothed-influence": (replace(PARITY, delta=Fraction(1, 2)), NO_SMOOTHING),
    "commuting": (CASE, (Function, "smooth", lambda f, delta: SMOOTH(f, Fraction(len(f.free), 3)))),
    "smoothed-roots": (replace(PARITY, f=parse("parity(8)"), depth=1, delta=Fraction(1, 6)), NO_SMOOTHING),
}


def test_no_statement_is_left_out():
    assert sorted([*WITHOUT_HYPOTHESES, *WITH_A_FAULT]) == sorted(STATEMENTS)


@pytest.mark.parametrize("key", WITHOUT_HYPOTHESES)
def test_it_fails_without_its_hypotheses(key):
    statement, case = STATEMENTS[key], WITHOUT_HYPOTHESES[key]
    assert statement.check(case).verdict is Verdict.DOES_NOT_APPLY
    assert replace(statement, hypotheses=()).check(case).verdict is Verdict.FAILS


@pytest.mark.parametrize("key", WITH_A_FAULT)
def test_it_fails_on_a_planted_fault(key, monkeypatch):
    case, fault = WITH_A_FAULT[key]
    assert STATEMENTS[key].check(case).verdict in (Verdict.HOLDS, Verdict.TIGHT)
    monkeypatch.setattr(*fault)
    uncached = replace(case, f=case.f.flipped([]))
    assert STATEMENTS[key].check(uncached).verdict is Verdict.FAILS


def test_a_trial_offers_a_failure_first(monkeypatch):
    monkeypatch.setattr(*NO_INFLUENCE)
    result = check_at_random("jain-zhang", 20)
    assert result.failed > 0
    assert result.outcome.verdict is Verdict.FAILS
