"""Every line of every proof, against the reference values and on seeded cases."""

import json
import math
from dataclasses import replace
from fractions import Fraction
from graphlib import TopologicalSorter

import pytest
from latex2mathml.converter import convert

from properdt import check_statements, parse, parse_tree
from properdt.algorithms.build_dt import run_build_dt
from properdt.boolean.chance import Dice
from properdt.boolean.tree import walk
from properdt.theorems.proof import is_sound
from properdt.theorems.results.estimates import chance_of_missing
from properdt.theorems.results.smoothed_roots import Crowd, Orders
from properdt.theorems.statement import Case, Verdict
from properdt.theorems.statements import RESULTS, prove
from properdt.workspace.model import Workspace

every_result = pytest.mark.parametrize("key", RESULTS)


def values(lines):
    return [float(line.value) for line in lines]


def applicable(key, count):
    dice = Dice("proofs", 0)
    cases = (RESULTS[key].draw(dice) for _ in range(count))
    return [case for case in cases if RESULTS[key].check(case).proof]


@pytest.mark.parametrize("number", range(4))
def test_the_reference_chains_are_reproduced(reference, number):
    saved = json.loads((reference / "proofs.json").read_text(encoding="utf-8"))[number]
    f, tree, chains = parse(saved["table"]), parse_tree(saved["tree"]), dict(saved["chains"])
    tau, delta = Fraction(saved["tau"]), Fraction(saved["delta"])
    outcomes = check_statements(f, tree, saved["size"], saved["depth"], tau, delta)
    found = {key: values(outcome.proof) for key, outcome in outcomes.items()}
    found["few-roots"] = values(check_statements(f, tree, tree.size, saved["depth"], tau)["few-roots"].proof)
    orders = Orders(f, f.smooth(delta), delta, ((0, 1),))
    found["commuting"] = values(step.line(orders) for step in RESULTS["commuting"].proof.chains[0].steps)
    crowd = Crowd(orders, run_build_dt(f, 2, saved["depth"], tau), (1,), 1)
    found["smoothed-roots"] = values(step.line(crowd) for step in RESULTS["smoothed-roots"].proof.chains[0].steps[1:4])
    for name, expected in chains.items():
        assert found[name.partition(",")[0]] == pytest.approx(expected, abs=1e-9), name


@every_result
def test_every_link_holds_on_seeded_cases(key):
    cases = applicable(key, 30)
    assert len(cases) > 10
    for case in cases:
        outcome = RESULTS[key].check(case)
        assert is_sound(outcome.proof), case
        assert outcome.proof == prove(key, case).lines[: len(outcome.proof)]


@pytest.mark.parametrize("key", ["pruning", "commuting"])
def test_every_link_holds_at_every_node(key):
    conditions = set()
    for case in applicable(key, 25):
        for path, _ in walk(case.tree):
            worked = prove(key, case, path)
            conditions.add(worked.condition)
            assert is_sound(worked.lines), (case, path)
    assert conditions == {chain.condition for chain in RESULTS[key].proof.chains}


@every_result
def test_a_planted_wrong_line_fails_the_check(key):
    statement = RESULTS[key]
    case = applicable(key, 4)[0]
    for place in range(len(statement.check(case).proof)):
        chain = statement.proof.chain_for(prove(key, case).objects)
        step, shift = chain.steps[place], -(10**15) if place else 10**15
        wrong = replace(step, terms=lambda at, step=step, shift=shift: {**step.terms(at), "planted": shift})
        planted = replace(chain, steps=(*chain.steps[:place], wrong, *chain.steps[place + 1 :]))
        faulty = replace(statement, proof=replace(statement.proof, chains=(planted,)))
        assert not is_sound(faulty.prove(case).lines)
        assert faulty.check(case).verdict is Verdict.FAILS


@pytest.mark.parametrize(
    ("key", "broken"),
    [
        ("few-roots", "Σ_i q_i / 2"),
        ("monotone-roots", "¼ Σ_i f̂(i)²"),
        ("correlation", "½ E[f·x_i]"),
        ("realizable", "τ log s + γ"),
        ("agnostic", "opt_s + 2ε"),
    ],
)
def test_without_a_hypothesis_only_the_line_that_needs_it_fails(key, broken):
    quarter = Fraction(1, 4)
    case = Case(parse("parity(4)"), parse_tree("x1(-1, 1)"), quarter, 2, 1, quarter, Fraction(1, 50))
    worked = prove(key, case)
    failing = [
        later for earlier, later in zip(worked.lines, worked.lines[1:], strict=False) if not later.follows_from(earlier)
    ]
    assert [line.formula for line in failing] == [broken]
    assert failing[0].needs in worked.unmet


def test_the_main_theorems_last_line_is_there_only_at_the_papers_settings():
    coarse = Workspace().case
    fine = replace(coarse, depth=6, tau=Fraction(1, 20), delta=Fraction(1, 480))
    assert [RESULTS["agnostic"].check(case).proof[-1].formula for case in (coarse, fine)] == [
        "opt_s + (δ + τ) log s + γ",
        "opt_s + 2ε",
    ]


@every_result
def test_every_line_has_a_reason_and_tex_that_compiles(key):
    for chain in RESULTS[key].proof.chains:
        lines = [step.line(None) for step in chain.steps]
        assert [bool(line.relation) and bool(line.idea) for line in lines] == [False] + [True] * (len(lines) - 1)
        for line in lines:
            assert line.reason.endswith(".")
            assert line.expression.isascii()
            assert "\\" not in convert(line.expression)


def test_no_result_rests_on_itself():
    order = list(TopologicalSorter({key: each.uses for key, each in RESULTS.items()}).static_order())
    assert sorted(order) == sorted(RESULTS)


def test_the_chance_of_a_miss_is_the_binomial_tail():
    chance, tau, pairs = Fraction(3, 16), Fraction(1, 4), 48
    missed = (k for k in range(pairs + 1) if abs(Fraction(k, pairs) - chance) >= tau / 2)
    exact = sum(math.comb(pairs, k) * chance**k * (1 - chance) ** (pairs - k) for k in missed)
    assert chance_of_missing(chance, tau, pairs) == pytest.approx(float(exact))
