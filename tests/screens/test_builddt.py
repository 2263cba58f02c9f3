from math import comb

from properdt import build_dt, limits, parse
from properdt.app import APP
from properdt.web.engine.respond import Engine
from tests.visitor import Visitor, parsed


def test_the_run_ends_at_its_result():
    visitor = Visitor("builddt")
    assert visitor.step == 1
    assert "BuildDT returns 4 leaves with error 1/16" in visitor.step_to(visitor.total).sentence


def test_predict_first_asks_before_a_decision():
    visitor = Visitor("builddt")
    assert visitor.frame()["question"] is None
    visitor.enter("Predict first", "1")
    assert visitor.address["predict"] == "1"
    assert visitor.frame()["question"]["sentence"] == "How many variables will BuildDT try here?"


def test_the_papers_values_follow_from_a_usable_accuracy():
    visitor = Visitor("builddt").press("Set the paper's values", eps="five")
    assert "five" in visitor.messages[0]
    assert not {"tau", "eps"} & visitor.address.keys()
    visitor.press("Set the paper's values", eps="5%")
    assert (visitor.address["tau"], visitor.address["eps"], visitor.messages) == ("1/40", "1/20", [])


def test_the_tabs_show_the_plots_the_memo_and_the_graph():
    visitor = Visitor("builddt", f="majority(3)")
    assert len(visitor.all("[data-plot]")) == 3
    assert "The guarantee is" in visitor.text
    stored = len(visitor.press("Memo").all(".scrolls")[-1].all("tbody")[0].all("tr"))
    assert f"stores {stored} entries" in visitor.text
    (graph,) = visitor.all("[data-graph]")
    assert graph["data-graph"].startswith("digraph")
    assert f"The run visits {graph['data-graph'].count('[label=')} restrictions." in graph.text
    assert "Reached in more than one order are" in graph["data-description"]


def test_a_run_with_too_many_steps_shows_its_result(monkeypatch):
    monkeypatch.setattr(limits, "APP_BUDGET", 2 * limits.QUICK_BUDGET)
    visitor = Visitor("builddt", Engine(APP).respond, f="parity(12)", size=16, depth=4, tau=0)
    assert not visitor.view["isStepped"]
    assert "too long to step through" in visitor.text
    every = [comb(12, fixed) * 2**fixed for fixed in range(5)]
    assert levels_shown(visitor) == [(count, count) for count in every]
    assert f"visits {sum(every):,} of the {sum(every):,} restrictions. BuildDT returns" in visitor.sentence


def levels_shown(visitor):
    texts = ([text.text for text in level.all("text")] for level in visitor.all("g.level"))
    return [tuple(int(text.removeprefix("of").replace(",", "")) for text in row[1:]) for row in texts]


def test_one_click_shows_thousands_among_billions():
    visitor = Visitor("builddt").press("Search among billions")
    assert "At τ = 1/10 the search visits 25,515 of the 4,583,292,715 restrictions" in visitor.sentence
    assert "about 1 in 180,000. BuildDT returns 64 leaves with error 0" in visitor.sentence
    assert "the paper takes τ = 1/60" in visitor.text
    visited, sizes = zip(*levels_shown(visitor), strict=True)
    assert (sum(visited), list(sizes)) == (25_515, [comb(63, fixed) * 2**fixed for fixed in range(7)])
    assert "At τ = 1/2 the search visits 1 of" in visitor.frame(81, "tau")["sentence"]
    assert "too long to step through" in parsed(visitor.press("Memo").tab_html).text


def test_a_refused_search_says_why():
    visitor = Visitor("builddt", f="read_once(6)", size=64, depth=6, tau="1/32")
    assert "lets in 15 of the 63 variables at the top" in visitor.sentence
    assert "raise τ" in visitor.text


def test_a_short_run_on_a_wide_tree_is_stepped():
    visitor = Visitor("builddt", f="read_once(9)", size=3, tau="1/10")
    stages = [visitor.frame(step)["stage"] for step in range(1, visitor.total + 1)]
    assert max(map(len, stages)) < 30_000
    assert f"visits {build_dt(parse('read_once(9)'), 3, tau='1/10').restrictions} of" in visitor.step_to(10**6).sentence


def test_predict_first_gives_nothing_away():
    visitor = Visitor("builddt", predict=1)
    stage = parsed(visitor.frame()["question"]["stage"])
    assert not any(stage.all(kind) for kind in (".reaches", ".chosen", ".skipped", ".coming", ".next", "table"))
    assert "below τ" not in stage.text
    assert not visitor.all("[data-plot]")
    assert "tau" not in visitor.view["reels"]
    assert not parsed(visitor.press("Memo").tab_html).all("table")


def test_the_search_shrinks_as_tau_is_dragged():
    visitor = Visitor("builddt")
    lit = [len(parsed(visitor.frame(stop, "tau")["stage"]).all("g.visited")) for stop in range(1, 82, 8)]
    assert lit == sorted(lit, reverse=True)
    assert (lit[0], lit[3], lit[-1]) == (131, 20, 1)
    assert visitor.frame(25, "tau")["stage"] == visitor.frame(visitor.total)["stage"]


def test_a_slow_preview_says_so():
    visitor = Visitor("builddt", f="majority(9)", size=8, depth=5, tau="1/2")
    assert "too large to follow the slider" in visitor.frame(1, "tau")["stage"]
    assert "The search visits 1 of" in visitor.frame(81, "tau")["sentence"]


def test_each_step_lights_its_line_among_all_the_lines():
    visitor = Visitor("builddt")
    lit = {"reach": ["4a"], "Memo hit": ["2"], "so the leaf is": ["3"], "the mean of": ["4b"], "Store it": ["4c", "4d"]}
    for step in range(1, visitor.total):
        frame = visitor.frame(step)
        (listing,) = parsed(frame["stage"]).all("ol.listing")
        (expected,) = (lines for said, lines in lit.items() if said in frame["sentence"])
        assert [line.all("b")[0].text for line in listing.all("li.lit")] == expected
        assert len(listing.all("li")) == 7


def test_a_phone_gets_a_picture_of_its_own_width():
    visitor = Visitor("builddt", is_narrow=True)
    for frame in visitor.frame(1), visitor.frame(visitor.total), visitor.frame(25, "tau"):
        assert 'viewBox="0 0 354 ' in frame["stage"]
