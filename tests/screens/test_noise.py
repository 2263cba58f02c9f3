"""The Noise page."""

import json
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from properdt import build_dt
from properdt.screens.noise.picture import Extras, noise_file, noise_stage
from properdt.workspace.examples import example
from tests import brute
from tests.visitor import Visitor, parsed
from tests.workspaces import CASES, link_parameters, workspace


def test_smoothing_moves_a_dictator_by_half_of_delta():
    assert "≈0.25 away from f" in Visitor("noise", f="x1").enter("Exact smoothing δ", "1/2").text


@pytest.mark.parametrize("f", ["majority(3)", "majority(7)", "majority(9)"])
@pytest.mark.parametrize(("name", "stop"), [("delta", 11), ("eta", 11)])
def test_the_frames_of_a_drag_do_not_depend_on_where_it_starts(f, name, stop):
    first, second = (Visitor("noise", f=f, size=2, **{name: value}) for value in ("1/7", "1/4"))
    assert first.key(name) == second.key(name)
    assert first.frame(stop, name) == second.frame(stop, name)
    assert (parsed(first.frame(stop, name)["sentence"]).text == second.sentence) == (f != "majority(9)")
    tiles = [each["fill"] for each in parsed(first.frame(stop, name)["stage"]).all(".tile")]
    assert tiles == [each["fill"] for each in second.all(".tile")]
    assert bool(tiles) == (f != "majority(9)")


@pytest.mark.parametrize("case", CASES[::2], ids=str)
def test_the_three_versions_agree_with_brute_force(case):
    each = workspace(*case)
    clean, noisy = brute.function(each.clean.values), brute.function(each.f.values)
    stage = parsed(noise_stage(each, Extras()))
    for panel, f in zip(stage.all(".version"), (clean, noisy, brute.smooth(noisy, each.delta)), strict=True):
        influences = [brute.influence(f, variable) for variable in range(each.n)]
        assert panel.all(".reaching")[0].text.endswith(f" {sum(value >= each.tau for value in influences)} of {each.n}")
        shown = [float(value.text.lstrip("≈")) for value in panel.all(".value")]
        assert shown == pytest.approx(list(map(float, influences)), abs=1e-4)
        rings = panel.all(".ring")[0]["d"].count("z")
        assert rings == (sum(clean[x] != noisy[x] for x in clean) if f is noisy else 0)


def plots(visitor):
    return [json.loads(plot["data-plot"]) for plot in visitor.all(".stage")[0].all("[data-plot]")]


def visited(visitor):
    return [int(each.text.split()[-1].replace(",", "")) for each in visitor.all(".work")]


def test_the_page_opens_on_a_search_that_noise_enlarges_and_smoothing_shrinks():
    visitor = Visitor("noise")
    assert visited(visitor) == [27, 563, 27]
    assert "every variable look influential, and BuildDT's search grows from 27 to 563" in visitor.sentence
    assert visitor.sentence.endswith("shrinks it to 27, at no cost: the error stays 1/8.")
    for plot in plots(visitor):
        assert [(band["x0"], band["x1"]) for band in plot["layout"]["shapes"]] == [(7 / 40, 13 / 40)]
    assert "but the error rises from 8/64 to 13/64." in visitor.enter("Exact smoothing δ", "2/5").sentence
    assert [plot["data"][-1]["y"] for plot in plots(visitor)] == [[13], [13 / 64]]


@pytest.mark.parametrize(("name", "stop", "value"), [("eta", 9, "1/5"), ("delta", 17, "2/5")])
def test_both_plots_follow_either_slider(name, stop, value):
    dragged = parsed(Visitor("noise").frame(stop, name)["stage"]).all("[data-plot]")
    released = plots(Visitor("noise").send("set_setting", name=name, text=value))
    assert [json.loads(plot["data-plot"]) for plot in dragged] == released != plots(Visitor("noise"))


@pytest.mark.parametrize(
    ("link", "why"),
    [
        ({"f": "tribes(3, 3)"}, "No variable reaches τ."),
        ({"f": "x1"}, "No label is flipped yet."),
        ({"f": "parity(4)", "eta": "1/16"}, "This noise does not enlarge the search."),
    ],
)
def test_a_workspace_that_hides_the_effect_offers_the_example(link, why):
    visitor = Visitor("noise", **link)
    assert why in visitor.sentence
    assert visited(visitor.press("Show this page's example")) == [27, 563, 27]
    assert not visitor.all(".offer")


@pytest.mark.parametrize("case", CASES[::2], ids=str)
def test_the_sentence_and_the_band_are_true(case):
    each = workspace(*case)
    visitor, f = Visitor("noise", **link_parameters(each)), brute.function(each.f.values)
    runs = [build_dt(g, *each.search) for g in (each.clean, each.f, each.smoothed)]
    clean, noisy, smoothed = (run.restrictions for run in runs)
    _, before, after = (brute.distance(f, brute.plain(run.tree)) for run in runs)
    assert visited(visitor) == [clean, noisy, smoothed]
    claims = {
        "grow": noisy > clean,
        "shrinks": smoothed < noisy,
        "rises": after > before,
        "falls": after < before,
        "at no cost:": smoothed < noisy and after == before and bool(plots(visitor)[0]["layout"]["shapes"]),
    }
    assert {claim: claim in visitor.sentence for claim in claims} == claims
    work, error = plots(visitor)
    assert min(error["data"][0]["y"]) >= error["data"][1]["y"][0]
    for band in work["layout"]["shapes"]:
        for delta, count, wrong in zip(*(work["data"][0][axis] for axis in "xy"), error["data"][0]["y"], strict=True):
            assert not band["x0"] <= delta <= band["x1"] or (count <= min(clean, noisy / 2) and wrong <= before)


def test_the_papers_own_delta_hides_the_patch_once_n_is_large():
    tab = parsed(Visitor("noise", tab="growth").tab_html)
    assert "which is 1/80" in tab.text
    assert "from n = 21 on, only the tree's three do" in tab.text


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
    tab = parsed(Visitor("noise", f="x1 & x2", tab="plots").tab_html)
    files = [each["data-file"] for each in tab.all("[data-file]")]
    assert files == ["Error against label noise η.csv", "Error against smoothing δ.csv"]
    assert "The guarantee is" in tab.text
