"""Prune and OSSS on a target with no table: the same numbers as from a table, and screens that stay true."""

import json
from fractions import Fraction

import numpy as np
import pytest

from properdt import Leaf, TreeFunction, osss, parse, prune, random_tree
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from properdt.boolean.tree import follow, grafted, walk
from properdt.figures.areas.strip import SHARED_LEVELS, Strip
from properdt.figures.comparing import alike
from properdt.figures.svg import Span
from properdt.figures.trees.standing import stretches
from properdt.screens.prune.moment import Moment
from properdt.screens.prune.replay import PruneSteps
from properdt.theorems.hybrids import random_walks
from tests.visitor import Visitor, parsed

NAMES = default_names(10)


def column_means(table, tree, window):
    """Average a table over the inputs of each leaf, or of each subtree on the strip's last level."""
    in_order, means = table[Strip(tree, NAMES, Span(0, 1), window).rows], []
    for path, part, (start, length) in stretches(follow(tree, window)[0], Span(0, 1), levels=SHARED_LEVELS):
        if part.size == 1 or len(path) == SHARED_LEVELS:
            mean = in_order[round(start * in_order.size) : round((start + length) * in_order.size)].mean()
            means += [mean] * round(length * 2**SHARED_LEVELS)
    return means


def rows_of(moment):
    rows = [moment.wrong, moment.inputs.among]
    if moment.is_drop:
        rows.append(moment.inputs.gaps(moment.dropped.given.variable))
    if moment.step.kind == "pick":
        rows += [moment.inputs.tried(side.tree) for side in (moment.dropped.low, moment.dropped.high)]
    return rows


@pytest.mark.parametrize("seed", range(6))
def test_the_shares_are_the_means_of_the_table(seed):
    tree = random_tree(10, 30, seed)
    target = random_tree(10, 30, seed + 50) if seed % 2 else tree
    if seed > 3:
        target = grafted(target, next(path for path, part in walk(target) if part.size == 1), Leaf.real("1/4"))
    tau = Fraction(1, 16) if seed % 2 else Fraction(1, 5)
    runs = [PruneSteps(prune(f, tree, tau)) for f in (function_of(target, NAMES), TreeFunction(target, names=NAMES))]
    assert runs[0].drops
    for number in range(1, len(runs[0].steps) + 1):
        tabled, shared = (Moment(steps, number) for steps in runs)
        assert (shared.error, shared.coin_error) == (tabled.error, tabled.coin_error)
        for table, shares in zip(rows_of(tabled), rows_of(shared), strict=True):
            assert np.allclose(shares, column_means(table, tree, tabled.inputs_window))


def test_a_walk_is_the_same_on_a_tree_and_on_its_table():
    target, tree = random_tree(10, 30, 1), random_tree(10, 30, 2)
    fs = function_of(target, NAMES), TreeFunction(target, names=NAMES)
    tabled, shared = (list(random_walks(f, tree, Fraction(2, 3), (), 0, 200)) for f in fs)
    assert tabled == shared
    assert any(each.changes for each in shared)


@pytest.mark.parametrize("view", ["pruned", "before", "proof"])
def test_prune_counts_no_inputs_on_a_wide_target(view):
    visitor = Visitor("prune", f="read_once(6)", tau="1/4", view=view)
    assert "Prune keeps 1 of 64 leaves. The error is 1/2" in visitor.step_to(visitor.total).sentence
    assert "The strip shows all inputs as shares" in visitor.text
    assert "tried in the node's place, on all the inputs" in visitor.step_to(visitor.total - 1).text


def test_a_step_deep_in_a_tree_is_readable_and_small():
    visitor = Visitor("prune", f="and(200)", tau=0, step=301)
    assert "so it stays: 8.9×10⁻¹⁶ > 0" in visitor.sentence
    assert len(visitor.all(".node-box")) < 10
    assert len(json.dumps(visitor.frame())) < 100_000


def test_tiny_numbers_are_told_apart():
    tiny = Fraction(1, 2**2000)
    assert alike(tiny, tiny * Fraction(1001, 1000)) == ["8.71×10⁻⁶⁰³", "8.72×10⁻⁶⁰³"]
    text = Visitor("osss", f="and(200)", tab="chain").text
    assert "Here 6.2×10⁻⁶¹ ≥ 1.6×10⁻⁶¹." in text
    assert "no slack" not in text


def test_osss_keeps_its_bias_and_draws_the_strongest_variables():
    visitor = Visitor("osss", f="read_once(6)", p="9/10")
    bars = parsed(visitor.frame()["stage"]).all(".bar")
    influences = sorted(parse("read_once(6)").influences(p="9/10"), reverse=True)
    assert [Fraction(bar.all(".value")[0]["title"]) for bar in bars] == influences[:9]
    assert "55 more" in bars[-1].text


def test_a_bias_with_thousands_of_digits_in_its_powers_can_be_shown():
    assert "×10⁻" in Visitor("osss", f="and(200)", p="0." + "123456789" * 3).sentence


def test_the_proof_follows_a_long_walk_and_counts_every_change():
    visitor = Visitor("osss", f="and(30)", view="proof", p="49/50", step=28)
    assert visitor.sentence.startswith("Give x25 ")
    assert "x25" in [each.text for each in parsed(visitor.frame()["stage"]).all("text.strong")]
    counts = [int(each.text) for each in visitor.step_to(visitor.total - 1).all("text.strong.of-fills")]
    assert len(counts) == 10
    assert f"f changes at {sum(counts):,} steps" in visitor.sentence


@pytest.mark.parametrize("witness", ["smallest", "shallowest"])
def test_the_best_trees_need_a_table(witness):
    visitor = Visitor("osss", f="read_once(6)", witness=witness)
    assert "needs a table" in visitor.text
    assert visitor.press("Use your tree").all(".node-box")


@pytest.mark.parametrize("p", [None, "3/4"])
def test_a_notebook_draws_wide_results(p):
    f = parse("read_once(6)")
    assert ("The strip shows all inputs" in prune(f, f.tree, "1/4", p=p)._repr_html_()) == (p is None)
    assert parsed(osss(f, f.tree, p)._repr_html_()).all(".node-box")


def test_a_stair_that_is_too_fine_for_a_link_loads_just_above_it():
    visitor = Visitor("prune", f="and(120)", tau=0, tab="stairs").press("From τ ≈ 7.5×10⁻³⁷")
    assert not visitor.messages
    assert "Prune keeps 1 of 121 leaves" in visitor.reload().sentence
