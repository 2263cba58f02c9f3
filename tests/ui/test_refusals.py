"""A button never runs on a setting whose new text was refused."""

from fractions import Fraction

import pytest
import streamlit as st
from properdt.ui.session import Session
from properdt.workspace.history import History

from properdt.ui import board
from properdt.workspace.model import Workspace


@pytest.mark.parametrize("reports", [[[1, 2, 3]], [[1], [1, 2], [1, 2, 3]]], ids=["at once", "one by one"])
def test_what_was_sent_before_a_refusal_was_seen_waits_for_another_click(reports, monkeypatch):
    current, state, clicks = Session(History((Workspace(),)), {}, {}), {}, []
    monkeypatch.setattr(st, "session_state", state)
    monkeypatch.setattr(board, "session", lambda: current)
    sent = {1: ("set", {"tau": "much"}), 2: ("run", {}), 3: ("set", {"eps": "5%"}), 4: ("run", {})}

    def report(numbers):
        actions = [{"number": each, "action": sent[each][0], "fields": sent[each][1]} for each in numbers]
        state["name"] = {"queue": {"board": "b", "actions": actions}}
        board._act("name", "tab", {**board._COMMON, "run": clicks.append})

    for numbers in reports:
        report(numbers)
    assert (clicks, current.workspace.eps) == ([], Fraction(1, 20))
    assert "“much”" in current.problems["tab"][0]
    report([4])
    assert (len(clicks), current.problems) == (1, {})
