"""The Theorems page: its verdicts, its random cases, and its searches."""

import pickle

from properdt import limits, random_tree
from properdt.engine.respond import Engine
from properdt.engine.searches import outcome
from properdt.screens.searches import Job
from properdt.theorems.departures import DEPARTURES
from properdt.theorems.statements import STATEMENTS
from tests.visitor import Visitor


def statements(visitor):
    return dict(
        zip(STATEMENTS, (each for row in visitor.all(".statements") for each in row.all("button")), strict=True)
    )


def results(visitor):
    return [each.all(".outcome")[0].text.lstrip("✓=–") for each in statements(visitor).values()]


def test_the_five_lines_every_verdict_and_the_departures():
    visitor = Visitor("theorems")
    lines = visitor.all(".argument")[0].all("li")
    assert len(lines) == 5
    assert "BuildDT errs by 1/16" in lines[2].text
    assert all(each.all("[data-verdict]") for each in statements(visitor).values())
    (departures,) = visitor.press("Where we depart from the paper").all(".departures")
    assert len(departures.all(".panel")) == len(DEPARTURES)
    assert "23/128" in departures.text


def test_a_statement_says_why_it_does_not_apply_until_it_does():
    visitor = Visitor("theorems", statement="few-roots")
    assert "try s = 8" in visitor.all(".panel.statement")[0].text
    assert "holds" in statements(visitor.enter("Exact size s", "8"))["few-roots"].text
    assert not visitor.use(statements(visitor)["few-roots"]).all(".panel.statement")
    assert "statement" not in visitor.address


def test_the_tightest_random_case_loads_and_can_be_undone():
    visitor = Visitor("theorems")
    assert "holds" in statements(visitor.use(statements(visitor)["osss"]))["osss"].text
    assert "Seed 0" in visitor.press("Try 300 random cases").reload().text
    assert "tight" in statements(visitor.press("Load the tightest"))["osss"].text
    assert "holds" in statements(visitor.press("Undo"))["osss"].text
    assert "Seed 1" in visitor.press("Try 300 random cases").text


def test_a_huge_tree_ends_in_verdicts_for_a_first_and_a_second_visitor(monkeypatch):
    """Each visitor meets a drawing process of their own. The budgets are cut, to keep this quick."""
    monkeypatch.setattr(limits, "QUICK_BUDGET", 0)
    outcomes, started = {}, []

    def background(key, task):
        if key in outcomes:
            return pickle.loads(outcomes[key]), len(outcomes[key])
        started.append(key)
        outcomes[key] = pickle.dumps(outcome(pickle.loads(pickle.dumps(task)), limits.Meter(12_000_000)))
        return Job("running"), 0

    link = {"tree": random_tree(16, 4096, 1, "balanced"), "n": 16}
    first = Visitor("theorems", Engine(background).respond, **link)
    assert "checking…" in results(first)
    assert "progress" not in first.send_all([]).reply
    assert {"holds", "too large to check"} <= set(results(first))
    assert set(results(first)) <= {"holds", "tight", "does not apply", "too large to check"}

    searches = len(started)
    second = Visitor("theorems", Engine(background).respond, **link)
    assert (results(second), len(started)) == (results(first), searches)


def test_a_search_that_stopped_early_is_not_called_too_large(monkeypatch):
    monkeypatch.setattr(limits, "QUICK_BUDGET", 0)
    visitor = Visitor("theorems", Engine(lambda key, task: (Job("failed", refusal="Reload to retry."), 0)).respond)
    assert set(results(visitor)) == {"stopped early"}
    assert "Reload to retry." in visitor.text
    assert "too large" not in visitor.text
