"""The Proofs page: its map, the ways to a proof, its verdicts, its random cases, and its searches."""

import pickle
import re
from contextlib import redirect_stdout
from io import StringIO
from itertools import pairwise

import pytest

from properdt import limits, random_tree
from properdt.app import APP
from properdt.boolean.numbers import exact
from properdt.figures import words
from properdt.screens.snippets import python_snippet
from properdt.screens.theorems.actions import Options
from properdt.screens.theorems.examples import example_for
from properdt.screens.theorems.page import THEOREMS
from properdt.screens.theorems.paper_map import BANDS, GOALS, PLACES
from properdt.screens.theorems.public import proof_steps
from properdt.theorems.departures import DEPARTURES
from properdt.theorems.statements import RESULTS, STATEMENTS
from properdt.web.engine.respond import Engine
from properdt.web.engine.searches import outcome
from properdt.web.markup.html import join
from properdt.web.searches import Job
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from tests import workspaces
from tests.visitor import Visitor, parsed


def statements(visitor):
    """The button of each statement's verdict."""
    return dict(
        zip(STATEMENTS, (each for row in visitor.all(".statements") for each in row.all("button")), strict=True)
    )


def results(visitor):
    return [each.all(".outcome")[0].text.lstrip("✓=–") for each in statements(visitor).values()]


def copied(workspace, options):
    """Run the page's Python, and give its variables and what it prints."""
    names = {}
    with redirect_stdout(StringIO()) as printed:
        exec(python_snippet(THEOREMS, workspace, options), names)
    return names, printed.getvalue()


def test_each_result_stands_once_in_the_band_of_its_line():
    placed = [(key, line) for line, band in enumerate(BANDS, 1) for row in band for key in row if key]
    assert sorted(placed) == sorted((key, each.line) for key, each in RESULTS.items() if key not in GOALS)


@pytest.mark.parametrize("key", RESULTS)
def test_no_wire_runs_backwards_or_behind_a_result(key):
    """An arrow runs along the row that it ends in, and a goal's wire along the row that it starts in."""
    for used in RESULTS[key].uses:
        row, end = (PLACES[used][0], 3) if key in GOALS else PLACES[key]
        start = PLACES[used][1]
        assert start < end
        assert not {(row, column) for column in range(start + 1, end)} & set(PLACES.values())


def test_the_map_draws_each_use_and_lights_all_that_a_result_rests_on():
    (drawn,) = Visitor("theorems").all(".paper-map")
    for key, statement in RESULTS.items():
        wires = [each for each in drawn.all(".arrow") + drawn.all(".dots") if each["data-is"] == f"result:{key}"]
        assert sum(each["d"].count("M") for each in wires) == len(statement.uses)
    lights = {each["data-is"]: each["data-lights"].split() for each in drawn.all("button")}
    assert lights["result:jain-zhang"] == [f"result:{key}" for key in ("jain-zhang", "pruning", "fixing", "subtrees")]
    assert len(lights) == len(RESULTS)


@pytest.mark.parametrize(
    ("route", "name", "key"),
    [
        ("prune", "The pruning lemma", "pruning"),
        ("builddt", "BuildDT is optimal", "optimal"),
        ("noise", "Smoothed influence", "smoothed-influence"),
        ("osss", "OSSS", "osss"),
    ],
)
def test_a_page_leads_to_its_proof_on_the_same_workspace_and_back(route, name, key):
    visitor = Visitor(route, f="a & (b | c)", tau="1/7").press("Proofs, line by line")
    before = visitor.address
    visitor.press(f"Step through its proof: {name}")
    assert (visitor.route, visitor.address["statement"]) == ("theorems", key)
    assert (visitor.address["f"], visitor.address["tau"]) == ("a & (b | c)", "1/7")
    visitor.press(f"Back to {APP.pages[route].title}")
    assert (visitor.route, visitor.address) == (route, before)


@pytest.mark.parametrize(("key", "node"), [*((key, "") for key in RESULTS), ("pruning", "R")])
def test_the_copied_python_prints_the_proof_on_the_screen(key, node):
    names, printed = copied(example_for(key), Options(key, node))
    lines = proof_steps(key, example_for(key), node).worked.lines
    assert names["result"].proof == lines
    assert all(f"{line.formula} | {line.value} | " in printed for line in lines)


def test_the_copied_python_prints_no_value_that_is_undefined():
    names, printed = copied(edits.with_typed(Workspace(), "x1(0.25, 1)"), Options("parseval"))
    assert (names["result"].proof, printed[:9]) == ((), "Not met: ")


def test_the_gap_between_smoothing_first_and_last_is_given_whole_and_halved():
    """On x1, fixing first gives 1 and smoothing first gives 1 − δ."""
    (panel,) = Visitor("theorems", f="x1", check="commuting", delta="1/4").all(".checked")
    assert "the values differ by at most δ|π|" in panel.text
    assert "half the largest gap in value, at |π| = 1: ≈0.125" in panel.text
    assert "2δ|π| for the influences" in panel.text


@pytest.mark.parametrize("smooth", [0, 1])
def test_a_statement_that_measures_real_values_says_that_the_paper_does_not_halve(smooth):
    always = {"noise-sensitivity", "self-adjoint", "agnostic", "commuting", "smoothed-roots"}
    for key, statement in STATEMENTS.items():
        (panel,) = Visitor("theorems", f="x1", check=key, smooth=smooth).all(".checked")
        assert ("the paper counts all of it" in panel.text) == bool(
            key in always or (smooth and statement.for_any_values)
        )


def test_the_verdicts_follow_the_switch_for_smoothing_and_so_does_their_snippet():
    visitor = Visitor("theorems", smooth=1, check="pruning")
    bound = copied(Workspace(smooth=True), Options())[0]["outcomes"]["pruning"].comparisons[0].right
    (panel,) = visitor.all(".checked")
    assert f"dist(T, fδ) + τΔ: {words.number(bound)}" in panel.text
    assert "Checked with fδ" in panel.text
    assert "the Boolean f" in visitor.use(statements(visitor)["osss"]).all(".checked")[0].text
    assert visitor.press("Step through its proof").address["statement"] == "osss"


@pytest.mark.parametrize("key", STATEMENTS)
def test_every_statement_is_typeset_and_has_a_verdict(key):
    visitor = Visitor("theorems", check=key, smooth=1, tree="x1(-1, x2(-1, 1))", delta="1/100")
    assert statements(visitor)[key].all("[data-verdict]")
    assert not re.search(r"[_^]|\[\[", visitor.text)


def test_a_variables_name_stays_as_typed():
    workspace = edits.with_typed(Workspace(), "x1", names=("q_Inf",))
    for key in ("fixing", "correlation"):
        assert (
            Visitor("theorems", **workspaces.link_parameters(workspace), check=key).all("table")[0].text.count("q_Inf")
            == 2
        )


def test_the_verdicts_and_the_departures_are_tabs_under_the_map():
    visitor = Visitor("theorems")
    assert (results(visitor)[-2:], visitor.all(".checked")) == (["does not apply"] * 2, [])
    (departures,) = visitor.press("Where we depart from the paper").all(".departures")
    assert len(departures.all(".panel")) == len(DEPARTURES)
    assert "23/128" in departures.text


def test_a_statement_says_why_it_does_not_apply_until_it_does():
    visitor = Visitor("theorems", check="few-roots")
    assert "try s = 8" in visitor.all(".checked")[0].text
    assert "holds" in statements(visitor.enter("Exact size s", "8"))["few-roots"].text
    assert not visitor.use(statements(visitor)["few-roots"]).all(".checked")
    assert "check" not in visitor.address


def test_the_tightest_random_case_loads_and_can_be_undone():
    visitor = Visitor("theorems", check="osss")
    assert "holds" in statements(visitor)["osss"].text
    assert "Seed 0" in visitor.press("Try 300 random cases").reload().text
    assert "tight" in statements(visitor.press("Load the tightest"))["osss"].text
    assert "holds" in statements(visitor.press("Undo"))["osss"].text
    assert "Seed 1" in visitor.press("Try 300 random cases").text


def test_a_huge_tree_ends_in_verdicts_for_a_first_and_a_second_visitor(monkeypatch):
    """Each visitor meets a drawing process of their own. The budgets are cut, to keep this quick."""
    monkeypatch.setattr(limits, "QUICK_BUDGET", 0)
    monkeypatch.setattr(limits, "APP_BUDGET", 24_000_000)
    outcomes, started = {}, []

    def background(key, task):
        if key in outcomes:
            return pickle.loads(outcomes[key]), len(outcomes[key])
        started.append(key)
        outcomes[key] = pickle.dumps(outcome(pickle.loads(pickle.dumps(task)), limits.Meter(limits.APP_BUDGET)))
        return Job("running"), 0

    link = {"tree": random_tree(16, 4096, 1, "balanced"), "n": 16, "check": "pruning"}
    first = Visitor("theorems", Engine(APP, background).respond, **link)
    assert "checking…" in results(first)
    assert "progress" not in first.send_all([]).reply
    assert {"holds", "too large to check"} <= set(results(first))
    assert set(results(first)) <= {"holds", "tight", "does not apply", "too large to check"}

    searches = len(started)
    assert searches == 5
    second = Visitor("theorems", Engine(APP, background).respond, **link)
    assert (results(second), len(started)) == (results(first), searches)


def test_a_search_that_stopped_early_is_not_called_too_large(monkeypatch):
    monkeypatch.setattr(limits, "QUICK_BUDGET", 0)
    visitor = Visitor(
        "theorems",
        Engine(APP, lambda key, task: (Job("failed", refusal="Reload to retry."), 0)).respond,
        check="cut",
    )
    assert set(results(visitor)) == {"stopped early"}
    assert "Reload to retry." in visitor.text
    assert "too large" not in visitor.text


def test_a_steps_slack_is_the_difference_of_its_two_lines_or_says_that_it_is_rounded():
    written, differences = [], []
    for key in RESULTS:
        steps = proof_steps(key, example_for(key))
        for number, (earlier, line) in enumerate(pairwise(steps.worked.lines), 2):
            said = parsed(join(steps.frame(number).sentence)).text
            if slack := re.fullmatch(r"Here this step gives away ([\d./]+%?)\.", said):
                written.append(float(exact(slack[1])))
                differences.append(float(line.value - earlier.value))
    assert written
    assert written == pytest.approx(differences)


@pytest.mark.parametrize(("key", "slack"), [("pruning", "13.75%"), ("smoothed-roots", "about 5.5%")])
def test_only_a_rounded_slack_is_called_approximate(key, slack):
    assert Visitor("theorems", statement=key, step=3).sentence == f"Here this step gives away {slack}."
