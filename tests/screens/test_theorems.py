"""The Theorems page: its verdicts, its random cases, and its searches."""

import pickle
import re
from fractions import Fraction
from runpy import run_path
from xml.etree import ElementTree

import pytest

from properdt import build_dt, limits, prune, random_tree
from properdt.algorithms.build_dt import run_build_dt
from properdt.app import APP
from properdt.figures import words
from properdt.screens.snippets import python_snippet
from properdt.screens.theorems.actions import Options
from properdt.screens.theorems.five_lines import five_lines
from properdt.screens.theorems.page import THEOREMS
from properdt.theorems.argument import argument
from properdt.theorems.departures import DEPARTURES
from properdt.theorems.statements import STATEMENTS, serving
from properdt.web.engine.respond import Engine
from properdt.web.engine.searches import outcome
from properdt.web.searches import Job
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from tests import brute, workspaces
from tests.visitor import Visitor


def statements(visitor):
    """The buttons of the line that is unfolded."""
    line = STATEMENTS[visitor.address["statement"]].line
    return dict(zip((each.key for each in serving(line)), visitor.all(".statements")[0].all("button"), strict=True))


def results(visitor):
    return [each.all(".outcome")[0].text.lstrip("✓=–") for each in statements(visitor).values()]


def gauges(visitor):
    """For each line that has a gauge, the value beside each bar, and the bar's share of its track."""
    found = []
    for gauge in visitor.all("svg.small")[1::2]:
        texts, track = [each.text for each in gauge.all("text")], float(gauge.all(".groove")[0]["width"])
        shares = (float(each["width"]) / track for each in gauge.all(".length"))
        found.append(dict(zip(texts[::2], zip(texts[1::2], shares, strict=True), strict=True)))
    return found


@pytest.mark.parametrize(("kind", "seed"), workspaces.CASES)
def test_the_pictures_show_the_workspace(kind, seed):
    workspace = workspaces.workspace(kind, seed)
    visitor, f = Visitor("theorems", **workspaces.link_parameters(workspace)), workspaces.twins(workspace)[0]
    best, built = build_dt(workspace.f, workspace.size).tree, build_dt(workspace.f, *workspace.search).tree
    pruned = prune(workspace.f, best, workspace.tau).tree
    first, _, third, *_ = gauges(visitor)
    for (text, share), tree in ((first["best tree"], best), (first["pruned"], pruned), (third["BuildDT"], built)):
        error = brute.distance(f, brute.plain(tree))
        assert (Fraction(text), share) == (error, pytest.approx(min(2 * error, 1), abs=1e-3))
    sketch, _, cut, _, _, _, search, *_ = visitor.all("svg.small")
    assert sum("gone" not in leaf.classes for leaf in sketch.all(".minus") + sketch.all(".plus")) == pruned.size
    assert bool(cut.all(".gone")) == (pruned.depth > workspace.depth)
    seen = [len(run_build_dt(workspace.f, workspace.size, workspace.depth, tau).seen) for tau in (workspace.tau, 0)]
    lit, unlit = (dots["d"].count("M") for dots in search.all(".dots"))
    assert [lit, lit + unlit] == seen
    assert f"visits {seen[0]} of {seen[1]}" in visitor.text


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ({"f": "parity(4)"}, ["f is no tree of 4 leaves", "f is not monotone"]),
        ({"f": "parity(4)", "size": 16}, ["f is not monotone"]),
        ({"f": "majority(3)"}, ["f is no tree of 4 leaves"]),
        ({"f": "and(3)"}, []),
        ({"f": "and(3)", "tau": 0}, ["at τ = 0"]),
        ({"f": "and(3)", "smooth": 1}, ["τ is not above δd = 3/4"]),
        ({"f": "and(3)", "smooth": 1, "delta": 0}, ["at δ = 0"]),
        ({"f": "majority(3)", "smooth": 1, "delta": "1/100"}, []),
        ({"tree": "x1(0.25, x2(0.5, 1))", "size": 3}, []),
        ({"tree": "x1(0.25, x2(0.5, 1))", "size": 2}, ["no tree of 2 leaves is known"]),
    ],
)
def test_a_line_names_the_hypothesis_that_is_not_met(link, said):
    unmet = [each.text for each in Visitor("theorems", **link).all(".unmet")]
    assert len(unmet) == len(said)
    assert all(reason in text for reason, text in zip(said, unmet, strict=True))


def test_the_gap_between_smoothing_first_and_last_is_given_whole_and_halved():
    """On x1, fixing first gives 1 and smoothing first gives 1 − δ."""
    (panel,) = Visitor("theorems", f="x1", statement="commuting", delta="1/4").all(".panel.statement")
    assert "differ by at most δ|π| at every input" in panel.text
    assert "half the largest gap in value, at |π| = 1: ≈0.125" in panel.text
    assert "2δ|π| for the influences" in panel.text


@pytest.mark.parametrize("smooth", [0, 1])
def test_a_statement_that_measures_real_values_says_that_the_paper_does_not_halve(smooth):
    always = {"noise-sensitivity", "self-adjoint", "agnostic", "commuting", "smoothed-roots"}
    for key, statement in STATEMENTS.items():
        (panel,) = Visitor("theorems", f="x1", statement=key, smooth=smooth).all(".panel.statement")
        assert ("the paper counts all of it" in panel.text) == bool(
            key in always or (smooth and statement.for_any_values)
        )


def test_each_line_exports_as_one_picture():
    case = Workspace().case
    pictures = five_lines(case, argument(case.f, case.size, case.depth, case.tau)).pictures
    files = [ElementTree.fromstring(each.svg()) for each in pictures]
    assert [each.get("viewBox") for each in files] == ["0 0 560 96"] * 5
    assert "29/80" in "".join(files[0].itertext())
    assert "var(--" not in pictures[0].svg()


def test_where_nothing_is_lost_a_costly_case_is_one_click_away():
    first, second, *_ = gauges(Visitor("theorems").press("Try a case that is pruned and cut"))
    assert first["best tree"][1] < first["pruned"][1] < second["cut"][1]


def test_it_follows_the_switch_for_smoothing_and_so_does_its_snippet(tmp_path, capsys):
    visitor = Visitor("theorems", smooth=1, statement="pruning")
    (path := tmp_path / "snippet.py").write_text(python_snippet(THEOREMS, Workspace(smooth=True), Options()), "utf-8")
    program = run_path(str(path))
    error = brute.distance(
        brute.smooth(brute.function(program["f"].values), Fraction(1, 4)), brute.plain(program["best"].tree)
    )
    assert float(capsys.readouterr().out.split()[0]) == pytest.approx(error)
    assert gauges(visitor)[0]["best tree"][0] == words.number(float(error))
    (panel,) = visitor.all(".panel.statement")
    assert f"dist(T, fδ) + τΔ: {words.number(program['outcomes']['pruning'].comparisons[0].right)}" in panel.text
    assert "Checked with fδ" in panel.text
    assert "the Boolean f" in visitor.use(statements(visitor)["osss"]).all(".panel.statement")[0].text


@pytest.mark.parametrize("key", STATEMENTS)
def test_every_statement_is_typeset_and_has_a_verdict(key):
    visitor = Visitor("theorems", statement=key, smooth=1, tree="x1(-1, x2(-1, 1))", delta="1/100")
    assert statements(visitor)[key].all("[data-verdict]")
    assert not re.search(r"[_^]|\[\[", visitor.text)


def test_a_variables_name_stays_as_typed():
    workspace = edits.with_typed(Workspace(), "x1", names=("q_Inf",))
    for key in ("fixing", "correlation"):
        assert (
            Visitor("theorems", **workspaces.link_parameters(workspace), statement=key)
            .all("table")[0]
            .text.count("q_Inf")
            == 2
        )


def test_the_statements_are_folded_away_over_the_departures():
    visitor = Visitor("theorems")
    assert (len(visitor.all(".argument")[0].all("li")), visitor.all(".statements")) == (5, [])
    assert results(visitor.press("2 statements for line 5")) == ["does not apply"] * 2
    assert not visitor.press("2 statements for line 5").all(".statements")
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
    visitor = Visitor("theorems", statement="osss")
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

    link = {"tree": random_tree(16, 4096, 1, "balanced"), "n": 16, "statement": "pruning"}
    first = Visitor("theorems", Engine(APP, background).respond, **link)
    assert "checking…" in results(first)
    assert "progress" not in first.send_all([]).reply
    assert {"holds", "too large to check"} <= set(results(first))
    assert set(results(first)) <= {"holds", "tight", "does not apply", "too large to check"}

    searches = len(started)
    assert searches == 2
    second = Visitor("theorems", Engine(APP, background).respond, **link)
    assert (results(second), len(started)) == (results(first), searches)


def test_a_search_that_stopped_early_is_not_called_too_large(monkeypatch):
    monkeypatch.setattr(limits, "QUICK_BUDGET", 0)
    visitor = Visitor(
        "theorems",
        Engine(APP, lambda key, task: (Job("failed", refusal="Reload to retry."), 0)).respond,
        statement="cut",
    )
    assert set(results(visitor)) == {"stopped early"}
    assert "Reload to retry." in visitor.text
    assert "too large" not in visitor.text
