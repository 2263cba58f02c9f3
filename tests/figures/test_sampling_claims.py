"""What the Sampling page says and draws, against brute force."""

import csv
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from plotly.graph_objects import Figure

from properdt import random_tree
from properdt.algorithms.sampling import simulation
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.simulation import Experiment
from properdt.boolean.names import default_names
from properdt.figures.plots.charts import plotly_figure
from properdt.screens.sampling import picture
from properdt.screens.sampling.skyline import skyline_file, skyline_svg
from properdt.workspace.examples import example
from tests import brute
from tests.visitor import parsed
from tests.workspaces import CASES, text_of, workspace


def experiment_of(each, by_queries=False, n=20):
    return Experiment(Hidden(each.tree, each.names, n, each.eta, each.seed), by_queries, each.eps, each.delta)


def last_frame(experiment, tau):
    rows = simulation.estimates(experiment.hidden, experiment.by_queries)
    return picture.sampling_film(experiment, rows, tau, simulation.learn(experiment), is_slide=False).frame(len(rows))


def test_no_tree_from_examples_seems_to_learn_a_parity():
    experiment = experiment_of(example("parity-3"), n=100)
    plot = picture.error_against_samples(experiment, simulation.by_samples(experiment))
    errors = plot.series[0]
    assert errors.y == pytest.approx([0.5] * len(errors.y), abs=0.015)
    whiskers = Figure(plotly_figure(plot)["data"]).data[0].error_y
    assert [*whiskers.array, *whiskers.arrayminus] == pytest.approx([0.0069] * 2 * len(errors.y), abs=2e-4)
    first = next(csv.DictReader(plot.csv().splitlines()))
    assert float(first["95% from"]) < float(first["error"]) < float(first["95% to"])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("eta", [Fraction(0), Fraction(1, 5)])
def test_each_plotted_error_is_that_of_its_tree(eta, seed):
    experiment = experiment_of(workspace("exact", seed).with_value("eta", eta))
    for _, learned in simulation.by_samples(experiment):
        gap = experiment.hidden.distance(learned.tree)
        assert learned.error == pytest.approx(float(eta + gap * (1 - 2 * eta)), abs=0.015)


def test_the_distance_to_the_hidden_tree_is_exact():
    for seed in range(30):
        hidden = Hidden(random_tree(3, 1 + seed % 8, seed), default_names(3), 5, seed=seed)
        other = random_tree(5, 1 + seed % 11, seed + 100)
        f = {x: Fraction(brute.run(brute.plain(hidden.tree), x)[0]) for x in brute.points(5)}
        assert hidden.distance(other) == brute.distance(f, brute.plain(other))


@pytest.mark.parametrize("case", CASES, ids=str)
def test_an_outline_is_what_its_bar_estimates(case):
    each = workspace(*case)
    hidden = experiment_of(each).hidden
    for by_queries, outlines in ((True, hidden.influences()), (False, hidden.half_correlations())):
        row = simulation.estimates(hidden, by_queries)[-1]
        assert [estimate.value for estimate in row] == pytest.approx(list(map(float, outlines)), abs=0.04)
        if "influence" in picture.estimated(hidden, by_queries):
            assert outlines == hidden.influences()
        assert {estimate.verdict(Fraction(0)) for estimate in row} == {"in"}


@pytest.mark.parametrize("case", CASES[::2], ids=str)
def test_the_panels_agree_on_what_is_monotone_and_the_header_on_what_is_learned(case):
    each = workspace(*case)
    experiment, tree = experiment_of(each), brute.plain(each.tree)
    g = {x: Fraction(brute.run(tree, x)[0]) for x in brute.points(each.n)}
    is_monotone = all(g[x] <= g[brute.with_bit(x, variable, 1)] for x in g for variable in range(each.n))
    said = parsed(last_frame(experiment, each.tau).stage).text
    assert ("T is monotone" in said, "T is not monotone" in said) == (is_monotone, not is_monotone)
    assert not (is_monotone and "The labels are not monotone" in said)
    header = text_of(picture.hidden_line(experiment.hidden, each.clean))
    assert ("not f" in header, "noise" in header) == (g != brute.function(each.clean.values), each.eta > 0)


def test_the_error_on_a_noisy_majority_is_said_to_be_the_noise():
    each = example("majority-3").with_value("eta", Fraction(3, 10))
    said = text_of(last_frame(experiment_of(each, n=100), each.tau).stage)
    assert "times 1 − 2η = 2/5" in said
    assert "All of it is the label noise" in said


@pytest.mark.parametrize("by_queries", [True, False])
def test_every_variable_is_drawn_at_its_estimate_and_with_its_verdict(by_queries):
    each = example("starter").with_value("eta", Fraction(1, 10))
    hidden = experiment_of(each, n=40).hidden
    row = simulation.estimates(hidden, by_queries)[1]
    sky = picture.skyline(hidden, by_queries, row, each.tau, "Estimates")
    drawn = []
    for post in parsed(skyline_svg(sky)).all(".post"):
        for x, zero, top in re.findall(r"M([\d.]+) (\d+)V(\d+)", post["d"]):
            if zero != top:
                drawn.append((float(x), (int(zero) - int(top)) / int(zero) / 2, post.parent.classes[-1]))
    order = [*hidden.places, *(variable for variable in range(40) if variable not in hidden.places)]
    expected = [row[variable] for variable in order if row[variable].value]
    assert [value for _, value, _ in sorted(drawn)] == pytest.approx([each.value for each in expected], abs=1e-3)
    assert [verdict for *_, verdict in sorted(drawn)] == [estimate.verdict(each.tau) for estimate in expected]
    assert "35 others, not in T" in "".join(ElementTree.fromstring(skyline_file(sky)).itertext())
