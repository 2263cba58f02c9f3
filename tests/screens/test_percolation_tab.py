"""The Percolation tab: clicking cells, stepping the walk, and taking the crossing as the target."""

import pytest

from properdt.screens.osss.actions import Options
from properdt.screens.osss.percolation.actions import walked
from properdt.screens.osss.percolation.board import _centre, _corner
from properdt.screens.osss.percolation.tab import _sentence
from tests.visitor import Visitor


def visit(**link):
    return Visitor("osss", tab="percolation", **link)


def test_clicked_cells_make_a_crossing_that_a_link_keeps():
    visitor = visit(board="3", p="0")
    assert "Not crossed. The walk asked 3 of the 9 cells" in visitor.text
    for cell in (3, 4, 5):
        visitor.use(visitor.all(".hexagon")[cell], str(cell))
    assert visitor.address["clicked"] == "3,4,5"
    assert "Crossed. The walk asked 6 of the 9 cells" in Visitor("osss", **visitor.address).text


def test_each_step_asks_one_cell():
    visitor = visit(board="4").press("⇤ Restart")
    assert len(visitor.all(".unasked")) == 16
    assert len(visitor.press("Ask a cell →").press("Ask a cell →").all(".unasked")) == 14
    assert len(visitor.press("← Undo a cell").all(".unasked")) == 15
    assert "asked" not in visitor.press("Finish ⇥").address


def test_the_sentence_names_the_turn_that_the_picture_shows():
    for seed in range(10):
        it = walked(Options(cells=seed, start="random"))
        for asked, move in enumerate(it.questions[:-1], 1):
            (x, y), (ahead_x, ahead_y) = _corner(move), _centre(move.ahead)
            next_x, next_y = _corner(it.walk[it.walk.index(move) + 1])
            turn = "left" if (ahead_x - x) * (next_y - y) < (ahead_y - y) * (next_x - x) else "right"
            assert _sentence(it, asked).endswith((f"its {turn}.", "above it."))


def test_a_small_board_becomes_the_target_and_saves_its_maps():
    visitor = visit(board="3").press("Make crossing(3) the target")
    assert "Σ Inf: 249/256" in visitor.text
    assert visitor.reload().control("crossing(3) is the target")
    assert not visitor.press("Maps as CSV").messages


@pytest.mark.parametrize("link", [{"board": "33"}, {"clicked": "1,x"}, {"start": "top"}, {"asked": "-1"}])
def test_a_bad_link_says_what_was_left_out(link):
    assert "was left out" in visit(**link).messages[0]


def test_the_chance_of_a_cell_is_not_the_bias_of_other_targets():
    visitor = visit(board="3").enter("Exact chance p", "1")
    assert "Crossed." in visitor.reload().text
    assert visitor.control("Exact input bias p")["value"] == "1/2"
    assert visitor.press("Make crossing(3) the target").address["p"] == "1"


def test_a_surveyed_function_is_shown_with_the_fair_coins_of_its_survey():
    visitor = visit(board="3", p="1").press("Many functions").press("Families").press("Load")
    assert visitor.control("Exact input bias p")["value"] == "1/2"
