import json
import re
from fractions import Fraction

import pytest

from properdt import limits
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.simulation import Experiment, by_samples
from properdt.app import APP
from properdt.screens.sampling.picture import samples_chart
from properdt.web.engine.respond import Engine
from properdt.workspace.model import Workspace
from tests.visitor import Visitor, parsed


def learned(visitor):
    return next(panel.text for panel in visitor.all(".panel") if "The learned tree" in panel.text)


def test_bars_settle_and_examples_learn_majority_but_not_parity():
    visitor = Visitor("sampling", v=1, among="30")
    assert "After 8 points (248 queries)" in visitor.sentence
    assert "2 of the 30 variables in S and 28 out, and leave 0 undecided" in visitor.step_to(visitor.total).sentence
    assert "Error on fresh points 0 " in learned(visitor.press("Try parity"))
    assert "The labels are not monotone" in learned(visitor.press("Examples"))
    assert "Error on fresh points 0 " in learned(visitor.press("Try majority"))
    assert "at most 1,000" in visitor.enter("Variables n", "5000").messages[0]
    assert (visitor.address["among"], visitor.address["access"]) == ("30", "examples")
    assert len(visitor.all("[data-plot]")) == 2


def test_the_page_opens_on_a_hidden_tree_that_is_found():
    visitor = Visitor("sampling")
    assert "Error on fresh points 0 " in learned(visitor)
    assert "3 of the 100 variables in S and 97 out" in visitor.step_to(visitor.total).sentence


def test_a_case_opens_at_the_largest_sample():
    visitor = Visitor("sampling", among="30").press("Try parity")
    assert visitor.step == visitor.total > 1


@pytest.mark.parametrize(("among", "n"), [("1,000", 1000), ("5000", 100), ("many", 100)])
def test_the_page_and_its_snippet_read_a_link_alike(among, n):
    visitor = Visitor("sampling", among=among, access="examples", eps="1/2")
    assert f"of the {n:,} variables" in visitor.sentence
    assert f"n={n}, access='examples'" in visitor.press("Share").control("Copy as Python")["data-text"]


def test_a_tree_past_the_limit_is_neither_drawn_nor_plotted():
    visitor = Visitor("sampling", f="parity(7)")
    assert "at most 64 leaves" in visitor.frame()["stage"]
    assert not visitor.all("[data-plot]")


def test_a_scene_says_how_large_its_sample_is():
    visitor = Visitor("sampling", among="30", step=3).press("Share").press("Add to my scenes", question="Which?")
    visitor.open("lecture", deck="mine")
    assert "After 32 points" in visitor.step_to(visitor.total).text


def test_runs_that_are_out_of_budget_are_plotted_and_named():
    start = Workspace()
    experiment = Experiment(Hidden(start.tree, start.names, 1000, Fraction(1, 5)), True, start.eps, start.delta)
    plot = parsed(samples_chart(experiment, by_samples(experiment, budget=limits.APP_BUDGET)))
    errors = json.loads(plot.all("[data-plot]")[0]["data-plot"])["data"][0]
    assert errors["y"][-1] == pytest.approx(0.2, abs=0.015)
    assert plot.all(".caption")[0].text.startswith("Out of budget at 8, 32 and 62 points")
    assert errors["x"] == [2, 8, 32, 62]


def test_the_counts_of_variables_that_the_budget_did_not_reach_are_named(monkeypatch):
    monkeypatch.setattr(limits, "APP_BUDGET", 3 * limits.QUICK_BUDGET)
    tab = parsed(Visitor("sampling", Engine(APP).respond, among="20").tab_html)
    plotted = json.loads(tab.all("[data-plot]")[0]["data-plot"])["data"][0]["x"]
    named = re.findall(r"\d+", tab.all(".caption")[0].text.replace("1,000", "1000"))
    assert [*plotted, *map(int, named)] == [20, 100, 250, 500, 1000]
