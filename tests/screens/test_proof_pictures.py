"""Every line of every proof has its picture, on the proof's own example and on awkward workspaces."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from properdt.screens.theorems.examples import example_for
from properdt.screens.theorems.pictures import PICTURES
from properdt.screens.theorems.steps import ProofSteps
from properdt.theorems.statements import RESULTS, prove
from properdt.web.markup.html import join
from properdt.workspace.edits import randomised, with_typed
from properdt.workspace.model import Workspace

AWKWARD = {
    "constant": with_typed(Workspace(), "1"),
    "one variable": with_typed(Workspace(size=1, depth=0, delta=Fraction(0)), "x1"),
    "nothing reaches τ": Workspace(tau=Fraction(1, 2), delta=Fraction(1)),
    "everything reaches τ": Workspace(tau=Fraction(0), delta=Fraction(1, 10**6), smooth=True),
    "real": with_typed(Workspace(), "x1(0.25, x2(-0.5, 1))"),
    "markup in names": with_typed(Workspace(), '"<u>a_b</u>" ^ ("a rather long name for a variable" & größe)'),
    "deep": with_typed(Workspace(depth=2), " & ".join(f"x{index}" for index in range(1, 13))),
    **{
        f"noisy {seed}": randomised(Workspace(eta=Fraction(1, 8), depth=2), n, leaves, "lopsided", seed)
        for seed, (n, leaves) in enumerate([(4, 7), (10, 70)])
    },
}


def drawings(key, workspace, is_live=False):
    worked = prove(key, workspace.case)
    numbers = range(1, len(worked.lines) + 1) if worked.objects is not None else ()
    return worked, [ProofSteps(RESULTS[key], worked, is_live).picture(number) for number in numbers]


@pytest.mark.parametrize("key", PICTURES)
def test_an_example_meets_its_hypotheses_and_its_picture_follows_the_lines(key):
    worked, pictures = drawings(key, example_for(key))
    assert not worked.unmet
    assert pictures
    assert all(join(before.markup) != join(after.markup) for before, after in pairwise(pictures))
    for picture in pictures:
        assert picture.exports
        assert all(ElementTree.fromstring(export.svg()).tag.endswith("svg") for export in picture.exports)
        assert "data-action" not in join(picture.markup)


@pytest.mark.parametrize("key", PICTURES)
def test_every_line_draws_on_awkward_workspaces(key):
    for name, workspace in AWKWARD.items():
        for picture in drawings(key, workspace, is_live=True)[1]:
            markup = join(picture.markup)
            assert "<svg" in markup, name
            assert not re.search(r'\b(nan|inf)\b|<u>| (width|height|r)="-', markup), name
            assert len(markup) < 200_000, name


@pytest.mark.parametrize("key", ["few-roots", "monotone-roots", "noise-sensitivity", "commuting", "estimates"])
def test_an_example_gives_something_away_at_each_inequality(key):
    lines = prove(key, example_for(key).case).lines
    assert all(before.value < after.value for before, after in pairwise(lines) if after.relation == "≤")


@pytest.mark.parametrize("key", ["noise-sensitivity", "self-adjoint", "commuting", "estimates"])
def test_an_example_bounds_a_chance_by_less_than_a_half(key):
    lines = prove(key, example_for(key).case).lines
    assert lines[0].value > 0
    assert lines[-1].value < 1 / 2


def area(picture, kind):
    shapes = ElementTree.fromstring(picture.exports[0].svg()).findall(".//{*}rect")
    return sum(float(each.get("width")) * float(each.get("height")) for each in shapes if kind in each.get("class", ""))


@pytest.mark.parametrize("name", ["markup in names", "deep", "noisy 0", "noisy 1"])
def test_the_areas_of_smoothing_are_the_values_of_its_lines(name):
    workspace = replace(AWKWARD[name], delta=Fraction(1, 3))
    worked, pictures = drawings("noise-sensitivity", workspace)
    areas = [area(pictures[-1], kind) for kind in ("in-error", "in-smoothing", "allowed")]
    expected = [float(line.value / worked.lines[-1].value) for line in worked.lines]
    assert [each / areas[-1] for each in areas] == pytest.approx(expected, abs=1e-3)

    worked, pictures = drawings("self-adjoint", workspace)
    for line, picture in list(zip(worked.lines, pictures, strict=True))[1:]:
        solid, pale = area(picture, "in-error"), area(picture, "pale")
        assert solid / (solid + pale) == pytest.approx(line.value, abs=1e-3)
