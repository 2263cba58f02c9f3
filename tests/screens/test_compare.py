import json
import re
from fractions import Fraction
from math import comb

import pytest

from properdt import build_dt, limits, run_learner
from properdt.app import APP
from properdt.web.engine.respond import Engine
from properdt.workspace.examples import example
from tests import brute, workspaces
from tests.visitor import Visitor


def traces(visitor):
    plot = visitor.all(".stage")[0].all("[data-plot]")[0]
    return {re.sub("<[^>]*>", "", trace["name"]): trace for trace in json.loads(plot["data-plot"])["data"]}


def curves(visitor):
    return [re.split(" at |,", name)[0] for name, trace in traces(visitor).items() if trace["line"]["dash"] == "solid"]


def learners(visitor):
    return [visitor.control(f"Learner on the {side}").all("[selected]")[0]["value"] for side in ("left", "right")]


def test_the_starters_plot_is_fair_and_shows_the_depth_limit():
    shown = traces(Visitor("compare", v=1))
    assert list(shown) == ["BuildDT at τ = 3/20, any depth", "Greedy", "BuildDT held to depth d = 3"]
    free, greedy, held = shown.values()
    assert all(ours <= theirs for ours, theirs in zip(free["y"], greedy["y"], strict=True))
    assert (held["x"][0], set(held["y"])) == (5, {1 / 16})
    assert free["line"]["width"] > greedy["line"]["width"]


@pytest.mark.parametrize(
    ("rival", "title"), [("greedy", "A trap for greedy"), ("cart", "A trap for CART"), ("mr", "A trap for greedy")]
)
def test_learners_that_agree_offer_an_example_on_which_they_part(rival, title):
    visitor = Visitor("compare", tree="x1(-1, 1)", right=rival)
    assert "the same tree" in visitor.sentence
    assert len(visitor.all(".canvas")) == 1
    assert "The trees part" in visitor.press(title).sentence
    assert (len(visitor.all(".canvas")), visitor.all(".same")) == (2, [])


@pytest.mark.parametrize(("kind", "seed"), workspaces.CASES)
def test_the_sentences_are_true(kind, seed):
    workspace, rival = workspaces.workspace(kind, seed), ("greedy", "cart", "mr", "eh")[seed % 4]
    visitor = Visitor("compare", **workspaces.link_parameters(workspace), right=rival)
    f, sentence = workspaces.twins(workspace)[0], visitor.sentence
    ours, theirs = (run_learner(name, workspace.f, *workspace.search).tree for name in ("builddt", rival))
    wrong = [brute.distance(f, brute.plain(tree)) * 2**workspace.n for tree in (ours, theirs)]
    assert f"gets {wrong[0]} of the {2**workspace.n} inputs wrong" in sentence
    assert ("the same tree" in sentence) == (ours == theirs)
    assert ours == theirs or f" {wrong[1]}. The trees part" in sentence
    assert [int(score.text.split()[0]) for score in visitor.all(".score")] == wrong
    wins = wrong[1] < wrong[0]
    liberties = {
        "more leaves": theirs.size > workspace.size,
        "more depth": theirs.depth > workspace.depth,
        "below τ": not brute.is_everywhere_influential(f, brute.plain(theirs), workspace.tau),
    }
    assert ("wins" in sentence) == wins == any(each in sentence for each in liberties)
    assert all((each in sentence) == (wins and is_taken) for each, is_taken in liberties.items())
    if lead := re.search(r"leads at (\d+)", visitor.text):
        leader = run_learner(rival, workspace.f, int(lead[1]), workspace.depth).tree
        assert not brute.is_everywhere_influential(f, brute.plain(leader), workspace.tau) or rival == "mr"
    solid = next(iter(traces(visitor).values()))
    assert (
        Fraction(solid["y"][workspace.size - 1])
        == run_learner("builddt", workspace.f, workspace.size, tau=workspace.tau).distance
    )


def test_a_lead_that_the_threshold_gives_is_explained():
    assert (
        "Greedy leads at 2 leaves only since it has a node of influence below τ." in Visitor("compare", tau="1/2").text
    )


def test_the_traps_and_the_table():
    visitor = Visitor("compare")
    assert visitor.sentence.startswith("BuildDT gets 0 of the 64 inputs wrong, and Greedy 8.")
    assert "The trees part at the root: BuildDT asks x1, and Greedy asks x4." in visitor.sentence
    assert [trace["y"].index(0) + 1 for trace in list(traces(visitor).values())[:2]] == [8, 12]
    assert (
        "30 of the 64 inputs wrong: error 15/32"
        in visitor.send("load_example", name="cart-trap").press("A trap for CART").text
    )
    assert "CART,4,0.46875,,15/32" in visitor.control("Data as CSV")["data-text"]
    (row,) = (row for row in visitor.press("All five learners").all("tr") if "CART" in row.text)
    assert "15/32" in row.text
    assert learners(visitor.reload()) == ["builddt", "cart"]


def test_a_curve_is_added_and_taken_off():
    visitor = Visitor("compare").press("Plot Ehrenfeucht–Haussler").press("Plot CART")
    assert curves(visitor) == ["BuildDT", "Greedy", "CART", "Ehrenfeucht–Haussler"]
    assert visitor.address["also"] == "cart,eh"
    assert curves(visitor.press("Plot CART")) == ["BuildDT", "Greedy", "Ehrenfeucht–Haussler"]


def test_the_learners_are_kept_over_a_visit_to_target():
    visitor = Visitor("compare").enter("Learner on the left", "mr").enter("Learner on the right", "cart")
    visitor.press("Plot Greedy").go("target")
    assert not {"left", "right", "also"} & visitor.address.keys()
    visitor.go("compare")
    assert learners(visitor) == ["mr", "cart"]
    assert curves(visitor) == ["Greedy", "Mehta–Raghavan", "CART"]


@pytest.mark.parametrize(
    ("action", "fields"),
    [
        ("set_option", {"name": "left", "text": "nonsense"}),
        ("toggle_curve", {"learner": "nonsense"}),
        ("load_case", {"name": "nonsense"}),
    ],
)
def test_an_unknown_learner_or_case_is_refused(action, fields):
    visitor = Visitor("compare")
    before = visitor.address
    assert "must be one of" in visitor.send(action, **fields).messages[0]
    assert visitor.address == before


def test_a_refused_search_leaves_the_other_tree_and_both_menus(monkeypatch):
    monkeypatch.setattr(limits, "APP_BUDGET", 2 * limits.QUICK_BUDGET)
    visitor = Visitor("compare", Engine(APP).respond, tree="x16(-1, 1)", eta="1/4", size=64, depth=16, tau=0)
    (stage,) = visitor.all(".stage")
    assert visitor.sentence == "There is no tree from BuildDT to compare."
    assert stage.text.count("too large") == len(stage.all(".canvas")) == 1
    assert (learners(visitor), curves(visitor)) == (["builddt", "greedy"], ["Greedy"])


def work(visitor):
    return [int(re.search(r"looks at (\d+)", score.text)[1]) for score in visitor.all(".score")]


def test_k_slides_from_greedys_roots_to_builddt():
    visitor = Visitor("compare")
    workspace, whole = example("greedy-trap"), work(visitor)
    for k in range(1, workspace.n):
        result = build_dt(workspace.f, *workspace.search, top_k=k)
        visitor.send("set_k", text=str(k))
        assert visitor.address["k"] == str(k)
        assert visitor.sentence.startswith(f"Top-{k} BuildDT")
        assert f"gets {result.distance * 64} of the 64 inputs wrong" in visitor.sentence
        assert work(visitor) == [result.restrictions, whole[1]]
        assert (result.distance > 0) == (k == 1) == ("only what Greedy would" in visitor.text)
    assert "k" not in visitor.send("set_k", text=str(workspace.n)).address
    assert work(visitor) == whole
    assert "k must be at least 1" in visitor.send("set_k", text="0").messages[0]


def test_a_rival_that_wins_outside_the_top_k_is_explained():
    visitor = Visitor("compare").enter("Learner on the right", "mr").send("set_k", text="1")
    assert "wins with a variable outside the top 1, which Top-1 BuildDT may not use." in visitor.sentence
    assert "or asks a variable outside the top 1." in visitor.text


def test_the_fallback_plot_has_the_gap_and_a_point_loads_its_target():
    visitor = Visitor("compare", tab="fallback", k=1, eta="1/4")
    smallest, grown = json.loads(visitor.all("[data-plot]")[-1]["data-plot"])["data"]
    assert (smallest["y"], grown["y"]) == ([2, 6, 10, 14, 18, 22], [2, 8, 20, 44, 92, 188])
    assert "188 leaves where 22 suffice" in visitor.text
    assert visitor.send("load_fallback", h=3).sentence.startswith("BuildDT gets 0 of the 1,024 inputs wrong")
    assert "at the root: BuildDT asks x1, and Greedy asks x3" in visitor.reload().sentence


def test_a_threshold_of_zero_is_never_blamed():
    visitor = Visitor("compare").send("set_setting", name="tau", text="0").send("set_k", text="1")
    text = visitor.enter("Learner on the right", "mr").text
    assert "only since it asks a variable outside the top 1." in text
    assert "below τ" not in text


@pytest.mark.parametrize("tab", ["learners", "saving"])
def test_a_tab_says_that_it_does_not_heed_k(tab):
    assert "not only the top 2" in Visitor("compare", tab=tab, k="2").text
    assert "not only the top" not in Visitor("compare", tab=tab).text


def test_the_saving_is_counted_at_its_own_threshold_here_in_the_tour_and_in_the_lecture():
    visitor = Visitor("compare", tab="saving", tau="1/4")
    unfiltered, filtered, _ = json.loads(visitor.all("[data-plot]")[-1]["data-plot"])["data"]
    everything = sum(comb(63, k) << k for k in range(7))
    assert (filtered["x"][-1], filtered["y"][-1], unfiltered["y"][-1]) == (64, 25515, everything)
    for each in (visitor, Visitor("tour"), Visitor("lecture", scene="running-time", step=2)):
        assert all(part in each.text for part in ("τ = 1/10", "25,515", f"{everything:,}"))
