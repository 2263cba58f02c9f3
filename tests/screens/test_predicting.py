"""With Predict first, neither stepper shows an answer before it has asked for it."""

import pytest

from properdt.screens.page import LAST_STEP
from tests.visitor import Visitor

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
