"""With Predict first, neither stepper shows an answer before it has asked for it."""

import pytest

from properdt import limits
from properdt.app import APP
from properdt.web.engine.respond import Engine
from properdt.web.page import LAST_STEP
from tests.visitor import Visitor, parsed

ROUTES = ("prune", "builddt")


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize(("name", "text"), [("tau", "1/4"), ("size", "3"), ("depth", "2"), ("smooth", "1")])
def test_a_new_setting_at_the_end_starts_the_questions_again(route, name, text):
    visitor = Visitor(route, predict=1, step=LAST_STEP).send("set_setting", name=name, text=text)
    assert visitor.step == 1
    assert visitor.frame()["question"]
    assert visitor.step_to(LAST_STEP).send("undo").step == 1


@pytest.mark.parametrize("route", ROUTES)
def test_without_predicting_a_new_setting_stays_at_the_result(route):
    visitor = Visitor(route, step=LAST_STEP).enter("Exact threshold τ", "1/4")
    assert visitor.step == visitor.total > 1


@pytest.mark.parametrize("route", ROUTES)
def test_the_end_shows_no_other_run_in_a_plot_a_tab_or_under_the_slider(route):
    visitor = Visitor(route, predict=1, step=LAST_STEP)
    assert list(visitor.view["reels"]) == ["steps"]
    assert not visitor.all(".plot") + visitor.all(".tick")
    # The tab of proofs only states results.
    for tab in (each for each in visitor.tabs if each.label != "Proofs, line by line"):
        assert parsed(visitor.use(tab).tab_html).text == "This would give the answers away.Stop predicting"
    assert visitor.press("Stop predicting").all(".plot")


def test_a_run_too_long_to_step_through_keeps_its_result_until_it_is_asked_for(monkeypatch):
    monkeypatch.setattr(limits, "QUICK_BUDGET", 0)
    monkeypatch.setattr(limits, "APP_BUDGET", 5_000_000)
    visitor = Visitor("builddt", Engine(APP).respond, f="majority(7)", size=12, depth=6, tau=0, predict=1)
    assert "no steps to predict" in visitor.text
    assert "BuildDT returns" not in visitor.text
    assert "BuildDT returns" in visitor.press("Stop predicting").text
