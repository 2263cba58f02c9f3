"""The Noise page."""

import pytest

from tests.visitor import Visitor, parsed


def test_smoothing_moves_a_dictator_by_half_of_delta():
    visitor = Visitor("noise", f="x1").enter("Exact smoothing δ", "1/2")
    assert "It is ≈0.25 from f." in visitor.sentence


@pytest.mark.parametrize("f", ["majority(3)", "majority(7)"])
def test_the_frames_of_a_drag_do_not_depend_on_where_it_starts(f):
    first, second = (Visitor("noise", f=f, delta=delta) for delta in ("1/4", "1/2"))
    assert first.key("delta") == second.key("delta")
    assert first.frame(21, "delta") == second.frame(21, "delta")
    assert parsed(first.frame(21, "delta")["sentence"]).text == second.sentence


def test_the_learners_are_scored_on_the_noisy_target():
    visitor = Visitor("noise", f="x1", n=3, eta="1/8", size=2)
    flipped = int(visitor.all(".target-line")[0].text.partition("(")[2].split()[0])
    assert flipped == 1
    assert parsed(visitor.tab_html).text.count("Error on f: 1/8") == 2
    assert visitor.enter("Noise seed", "7").address["seed"] == "7"


@pytest.mark.parametrize("title", ["Prune", "BuildDT"])
def test_an_algorithm_can_be_stepped_on_the_smoothed_function(title):
    visitor = Visitor("noise").press(f"Step {title} on f_δ")
    assert (visitor.route, visitor.address["smooth"]) == (title.lower(), "1")


def test_errors_are_plotted_against_both_kinds_of_noise():
    visitor = Visitor("noise", f="x1 & x2").press("Error plots")
    files = [each["data-file"] for each in visitor.all("[data-file]")]
    assert files == ["Error against smoothing δ.csv", "Error against label noise η.csv"]
    assert "The guarantee is" in visitor.text
