"""The proofs under the Prune page: OSSS from the ledger, and pruning by hand."""

from tests.visitor import Visitor


def test_the_largest_influence_gives_jain_zhang():
    visitor = Visitor("prune").press("From τ = 1/8")
    assert visitor.address["tau"] == "1/8"
    assert "5/16 ≥ 3/22" in visitor.press("OSSS from the ledger").press("Set τ to the largest influence").text


def test_pruning_by_hand_reaches_prunes_tree():
    visitor = Visitor("prune", tab="by-hand")
    for node in ("Node x3 at right: 1/8", "Node x2 at right: 1/8"):
        assert "Still below τ" in visitor.text
        control = visitor.control(node)
        visitor.use(control, control["data-value"]).press("its left side")
    assert "it is Prune's own tree" in visitor.text
    assert "Your tree has 8 leaves and error 0" in visitor.press("Start again").text
