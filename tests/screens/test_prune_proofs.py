"""The Prune page: its proof, its tabs, and that it gives no answer away."""

import pytest

from properdt.screens.prune.steps import result_frame
from properdt.screens.prune.views import VIEWS, View
from properdt.web.markup.html import tag
from properdt.workspace.model import Workspace
from tests.visitor import Visitor, parsed


def test_a_stage_opens_on_its_result():
    visitor = Visitor("prune").press("From τ = 3/16")
    assert (visitor.address["tau"], visitor.step) == ("3/16", visitor.total)
    assert "keeps 2 of 8 leaves" in visitor.sentence


def test_the_proof_opens_on_the_result_with_a_sentence_for_each_inequality():
    visitor = Visitor("prune").press("Proof")
    assert (visitor.address["view"], visitor.step) == ("proof", 19)
    assert len(visitor.all(".inequalities")[0].all("li")) == len(visitor.all("[data-term]")) - 1 == 3
    assert "view" not in visitor.press("Proof").address


def test_the_tree_before_keeps_the_step():
    visitor = Visitor("prune", step=12).press("Tree before")
    assert (visitor.step, visitor.all(".removed")) == (12, [])


def test_a_view_is_one_entry_and_an_unknown_one_is_an_error(monkeypatch):
    assert "must be one of pruned, before, proof" in Visitor("prune", view="coins").messages[0]
    with pytest.raises(KeyError, match="coins"):
        result_frame(Workspace(), view="coins")
    monkeypatch.setitem(VIEWS, "coins", View("Coins", beside=lambda moment: tag("p", f"{moment.coins} undecided")))
    visitor = Visitor("prune", step=6).press("Coins")
    assert visitor.address["view"] == "coins"
    assert "2 undecided" in visitor.text


def test_predicting_gives_nothing_away():
    visitor = Visitor("prune", predict=1)
    assert list(visitor.view["reels"]) == ["steps"]
    assert not visitor.all(".tick")
    assert "Next drop" not in visitor.text
    for tab in ("Prune by hand", "Result against τ"):
        assert parsed(visitor.press(tab).tab_html).text == "This would give the answers away.Stop predicting"
    before = None
    for step in range(1, visitor.total):
        frame = visitor.frame(step)
        shown = parsed(frame["stage"])
        assert not shown.all("[data-plot]")
        if frame["question"]:
            asked = parsed(frame["question"]["stage"])
            assert not asked.all("[data-plot]") + asked.all(".remark") + asked.all(".beaten") + asked.all(".gone")
            assert before is None or _ledger(asked) == _ledger(before)
        before = shown
    assert visitor.press("Proof").step == 1


def _ledger(stage):
    lengths = [(rect["width"], rect["height"]) for rect in stage.all("[data-fill]")]
    return lengths, [box["data-key"] for box in stage.all(".stays")]


def test_pruning_by_hand_shows_prunes_tree_only_after_a_move():
    for tau in ("0", "3/20"):
        tab = parsed(Visitor("prune", tab="by-hand", tau=tau).tab_html)
        assert len(tab.all("svg")) == 1
        assert "Prune's own" not in tab.text


def test_pruning_by_hand_reaches_prunes_tree():
    visitor = Visitor("prune", tab="by-hand")
    for node in ("Node x3 at right: 1/8", "Node x2 at right: 1/8"):
        assert "Still below τ" in visitor.text
        control = visitor.control(node)
        visitor.use(control, control["data-value"]).press("its left side")
    assert "It is Prune's own tree" in visitor.text
    assert "Your tree has 8 leaves and error 0" in visitor.press("Start again").text


@pytest.mark.parametrize(("tau", "tied"), [("1/8", True), ("1/16", False)])
def test_pruning_by_hand_says_that_prune_drops_a_node_at_exactly_tau(tau, tied):
    visitor = Visitor("prune", tab="by-hand", tau=tau, step=99)
    tab = parsed(visitor.tab_html)
    count = [note.text for note in tab.all(".note")].count(tau)
    assert f"No node is below τ = {tau}." in tab.text
    assert (f"Prune also drops a node at exactly τ, and yours has {count} of those." in tab.text) == tied
    assert ("keeps 8 of 8 leaves" not in visitor.sentence) == tied


def test_on_the_smoothed_target_every_error_names_its_function():
    visitor = Visitor("prune", smooth=1, step=99)
    assert "The error on fδ is 26.6%" in visitor.sentence
    assert visitor.all("[data-term]")[0].text.replace("\u200b", "").startswith("error on fδ")
    assert "marked wrong" not in visitor.text
    assert all("error on fδ" in card.text for card in visitor.all(".strip")[0].all(".caption"))
    assert "error on <i>f</i><sub>δ</sub>" in visitor.all(".plot")[0]["data-plot"]
    assert "leaves and error on fδ" in visitor.press("Prune by hand").text
    for stepper in (visitor, Visitor("builddt", smooth=1, size=3)):
        sentences = [stepper.step_to(step).sentence for step in range(1, stepper.total + 1)]
        assert [each for each in sentences if " err" in each and "fδ" not in each] == []
    assert "Error on fδ" in stepper.press("Memo").text
