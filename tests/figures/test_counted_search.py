"""The picture of a search that is only counted must be to scale."""

from fractions import Fraction
from xml.etree import ElementTree

import pytest

from properdt import limits, parse
from properdt.algorithms.build_dt import least_work, run_build_dt
from properdt.algorithms.curves import Search
from properdt.algorithms.visits import level_sizes, visits_by_level
from properdt.app import APP
from properdt.errors import BudgetError
from properdt.limits import Meter
from properdt.screens.builddt import runs
from properdt.screens.builddt.counted import CountedPicture
from properdt.web.engine.respond import Engine, link_request
from properdt.web.searches import Job
from tests.visitor import parsed

TAU = Fraction(1, 10)
LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


@pytest.mark.parametrize(
    ("visited", "n", "depth"),
    [([1], 3, 0), ([1, 6, 12], 3, 2), ([1, 4, 8], 40, 2), ([1, 6, 28, 120, 752], 63, 4), ([1, 2, 4], 200, 200)],
)
def test_the_areas_and_the_bands_are_to_scale(visited, n, depth):
    sizes = level_sizes(n, 4096, depth)
    picture = CountedPicture(visited, sizes, TAU)
    svg = parsed(picture.svg())
    squares = [each for each in svg.all("g") if each.all("path.grid")]
    side = float(squares[0].all("rect.every")[0]["width"])
    zooms = [1]
    for square in squares[1:]:
        share = square.all("text.caption")[0].text.removeprefix("1/").removesuffix(" of all").replace(",", "")
        zooms.append(int(share) if share.isdecimal() else 10 ** int(share[2:].translate(LOWERED)))
    for square, zoom in zip(squares, zooms, strict=True):
        lit = float(square.all("rect.share")[0]["width"])
        assert lit == pytest.approx(side * (sum(visited) * zoom / sum(sizes)) ** 0.5, abs=0.01)
    assert side / 10 <= lit <= side
    for level, count, size in zip(svg.all("g.level"), visited, sizes, strict=False):
        band, lit = (float(each["width"]) for each in level.all("rect"))
        assert lit == pytest.approx(band * count / size, abs=0.02)
    assert len(svg.all("g.level")) <= 9
    assert "visited at τ = 1/10" in "".join(ElementTree.fromstring(picture.picture().svg()).itertext())


@pytest.mark.parametrize(("text", "size", "depth"), [("read_once(5)", 6, 3), ("majority(5)", 7, 4), ("x1", 1, 1)])
def test_a_run_takes_at_least_the_work_that_its_counts_foretell(text, size, depth):
    f, meter = parse(text), Meter(10**9)
    run_build_dt(f, size, depth, TAU, meter)
    assert 0 < least_work(visits_by_level(f, size, depth, TAU), size) <= meter.spent


@pytest.mark.parametrize(("size", "is_tried"), [(3, True), (16, False)])
def test_a_run_that_its_counts_foretell_to_be_long_gets_no_first_try(size, is_tried, monkeypatch):
    tried = []
    monkeypatch.setattr(runs, "run_build_dt", lambda *arguments: tried.append(True) or run_build_dt(*arguments))
    engine = Engine(APP, lambda key, task: (Job("running"), 0))
    reply = engine.respond(link_request("builddt", {"f": "majority(7)", "size": str(size), "depth": "5", "tau": "0"}))
    assert bool(tried) == is_tried
    assert ("The steps are on their way" in str(reply["view"]["first"])) != is_tried


def test_a_quick_try_is_skipped_on_a_guess_but_the_whole_budget_never_is():
    f, search = parse("majority(3)"), Search(4, 3, TAU)
    with pytest.raises(BudgetError):
        runs.run_if_affordable(f, search, limits.QUICK_BUDGET, budget=limits.QUICK_BUDGET)
    run = runs.run_if_affordable(f, search, limits.APP_BUDGET, budget=limits.APP_BUDGET)
    assert run.best == run_build_dt(f, *search).best
