"""The Noise page."""

import json
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from properdt.screens.noise.picture import noise_file, noise_frame
from properdt.workspace.examples import example
from tests import brute
from tests.visitor import Visitor, parsed
from tests.workspaces import CASES, workspace


def test_smoothing_moves_a_dictator_by_half_of_delta():
    assert "≈0.25 from f" in Visitor("noise", f="x1").enter("Exact smoothing δ", "1/2").text


@pytest.mark.parametrize("f", ["majority(3)", "majority(7)", "majority(9)"])
@pytest.mark.parametrize(("name", "stop"), [("delta", 21), ("eta", 21)])
def test_the_frames_of_a_drag_do_not_depend_on_where_it_starts(f, name, stop):
    first, second = (Visitor("noise", f=f, size=2, **{name: value}) for value in ("1/7", "1/2"))
    assert first.key(name) == second.key(name)
    assert first.frame(stop, name) == second.frame(stop, name)
    assert parsed(first.frame(stop, name)["sentence"]).text == second.sentence
    tiles = [each["fill"] for each in parsed(first.frame(stop, name)["stage"]).all(".tile")]
    assert tiles == [each["fill"] for each in second.all(".tile")]
    assert bool(tiles) == (f != "majority(9)")


@pytest.mark.parametrize("case", CASES[::2], ids=str)
def test_the_three_versions_agree_with_brute_force(case):
    each = workspace(*case)
    clean, noisy = brute.function(each.clean.values), brute.function(each.f.values)
    stage = parsed(noise_frame(each).stage)
    for panel, f in zip(stage.all(".version"), (clean, noisy, brute.smooth(noisy, each.delta)), strict=True):
        influences = [brute.influence(f, variable) for variable in range(each.n)]
        assert panel.all(".reaching")[0].text.endswith(f" {sum(value >= each.tau for value in influences)} of {each.n}")
        shown = [float(value.text.lstrip("≈")) for value in panel.all(".value")]
        assert shown == pytest.approx(list(map(float, influences)), abs=1e-4)
        rings = panel.all(".ring")[0]["d"].count("z")
        assert rings == (0 if f is clean else sum(clean[x] != noisy[x] for x in clean))


def test_without_noise_one_click_shows_what_it_breaks():
    visitor = Visitor("noise", seed=5, delta=1)
    assert "the paper's δ = 1/480" in visitor.text
    visitor.press("Show a noisy example")
    assert "38 of the 256 inputs" in visitor.sentence
    assert "3 before, 8 with the noise, and 3 after smoothing" in visitor.sentence
    assert not visitor.all(".offer")
    assert sum(cell["data-is"] == "row:37" for cell in visitor.all(".cell")) == 3


def test_no_plotted_error_is_below_the_best_and_smoothing_leaves_the_best_alone():
    plots = Visitor("noise", eta="1/8").all("[data-plot]")
    curves = [[trace["y"] for trace in json.loads(plot["data-plot"])["data"]] for plot in plots]
    assert all(error >= best for errors, optima in curves for error, best in zip(errors, optima, strict=True))
    assert len(set(curves[1][1])) == 1 < len(set(curves[0][1]))


def test_fourier_weight_is_one_step_away():
    tab = parsed(Visitor("noise", f="x1", delta="1/2").press("Fourier weight").tab_html)
    assert [term.text for term in tab.all(".term")] == ["Fourier weight"]
    assert [value.text.strip() for value in tab.all(".value")] == ["0", "1", "0", "1", "≈0", "≈0.25"]


@pytest.mark.parametrize("name", ["starter", "parity-patch"])
def test_the_maps_are_saved_as_one_file(name):
    file = noise_file(example(name).with_value("eta", Fraction(1, 8)))
    assert "Noisy f, η = 1/8" in "".join(ElementTree.fromstring(file).itertext())
    assert not re.search(r"var\(", file)


def test_the_learners_are_scored_on_the_noisy_target():
    visitor = Visitor("noise", f="x1", n=3, eta="1/8", size=2)
    flipped = int(visitor.all(".target-line")[0].text.partition("(")[2].split()[0])
    assert flipped == 1
    assert parsed(visitor.tab_html).text.count("Error on f: 1/8") == 2
    assert visitor.enter("Noise seed", "7").address["seed"] == "7"


@pytest.mark.parametrize("title", ["Prune", "BuildDT"])
def test_an_algorithm_can_be_stepped_on_the_smoothed_function(title):
    visitor = Visitor("noise").press(f"Step {title} on fδ")
    assert (visitor.route, visitor.address["smooth"]) == (title.lower(), "1")


def test_errors_are_plotted_against_both_kinds_of_noise():
    visitor = Visitor("noise", f="x1 & x2")
    files = [each["data-file"] for each in visitor.all("[data-file]")]
    assert files == ["Error against label noise η.csv", "Error against smoothing δ.csv"]
    assert "The guarantee is" in visitor.press("The guarantee").text
