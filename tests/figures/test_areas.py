"""The area picture, measured as it is drawn."""

import re
from fractions import Fraction
from itertools import pairwise, product
from math import prod
from xml.etree import ElementTree

import pytest

from properdt import parse, prune, random_tree
from properdt.algorithms.prune import Dropped
from properdt.boolean.tree import follow, nodes, route
from properdt.figures.areas.boxes import Box
from properdt.figures.areas.picture import BoxedTree, Height, Size, area_picture
from properdt.figures.comparing import alike
from properdt.figures.svg import Span
from properdt.screens.prune.moment import Moment
from properdt.screens.prune.picture import prune_sheet
from properdt.screens.prune.replay import PruneSteps
from properdt.screens.prune.steps import prune_steps, result_frame
from properdt.web.markup.html import Html
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from tests import brute
from tests.core.cases import KINDS, case
from tests.visitor import parsed

LEFT, WIDTH = 84, 768
START = Workspace()
STARTER = prune_steps(START.f, START.tree, START.tau)
TAUS = [Fraction(1, 16), Fraction(1, 8), Fraction(3, 20), Fraction(1, 4), Fraction(1, 2)]


def drawn(steps, number=None, view="pruned", is_narrow=False):
    return parsed(prune_sheet(Moment(steps, number or len(steps.steps), view, is_narrow=is_narrow)).svg())


def area(rects):
    return sum(float(rect["width"]) * float(rect["height"]) for rect in rects)


def crosses(picture, row):
    (layer,) = (each for each in picture.all("g") if each["data-key"] == row)
    return layer.all(".cross")[0]["d"].count("M")


def places(picture):
    """Where each node that can be seen stands."""
    nodes = (node for node in picture.all(".glyph") if "removed" not in node.classes)
    return {tuple(map(float, re.findall(r"[\d.]+", node["style"]))): node.text for node in nodes}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(15))
def test_the_fills_are_to_the_boxes_as_the_charges_to_tau_delta(kind, seed):
    (f, twin, tree), tau = case(kind, seed), TAUS[seed % len(TAUS)]
    picture, given = drawn(prune_steps(f, tree, tau)), brute.plain(tree)
    boxes, fills = picture.all("[data-box]"), picture.all("[data-fill]")
    depth, charges = brute.average_depth(given, f.n), brute.prune(twin, given, tau)[1]
    assert sum(float(box["width"]) for box in boxes) / WIDTH == pytest.approx(depth, abs=1e-3)
    assert area(fills) == pytest.approx(area(boxes) * float(charges / (tau * depth or 1)), rel=3e-3, abs=1)
    assert all(float(fill["height"]) <= float(box["height"]) for box, fill in zip(boxes, fills, strict=True))


@pytest.mark.parametrize("seed", range(5))
def test_merged_boxes_keep_the_ratio(seed):
    tree = random_tree(12, 200, seed)
    run = prune(parse(str(tree), n=12), tree, Fraction(1, 5))
    picture = drawn(PruneSteps(run))
    boxes = picture.all("[data-box]")
    assert len(boxes) < tree.size - 1
    assert area(picture.all("[data-fill]")) / area(boxes) == pytest.approx(run.charges / run.allowance, rel=3e-3)


def test_the_boxes_grow_with_tau():
    pictures = (drawn(prune_steps(START.f, START.tree, tau)) for tau in [Fraction(0), *TAUS])
    heights = [float(picture.all("[data-box]")[0]["height"]) for picture in pictures]
    assert heights[0] == 0 < heights[1] - 10
    assert all(higher > lower + 0.5 for lower, higher in pairwise(heights))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(10))
def test_a_drop_adds_at_most_its_fill_and_a_choice_adds_nothing(kind, seed):
    f, _, tree = case(kind, seed)
    steps = prune_steps(f, tree, TAUS[seed % len(TAUS)])
    moments = [Moment(steps, 1, is_asked=True), *(Moment(steps, number + 1) for number in range(len(steps.steps)))]
    assert (moments[0].error, moments[-1].error) == pytest.approx((steps.run.given_distance, steps.run.distance))
    for before, after in pairwise(moments):
        assert after.error - before.error <= after.charges - before.charges + 1e-12
        assert after.error - 1e-12 <= after.coin_error <= steps.run.given_distance + after.charges + 1e-12


@pytest.mark.parametrize("kind", ["exact", "noisy", "unrelated"])
@pytest.mark.parametrize("seed", range(8))
def test_the_marks_and_the_crosses_can_be_counted(kind, seed):
    f, _, tree = case(kind, seed)
    steps = prune_steps(f, tree, TAUS[seed % len(TAUS)])
    for number, step in enumerate(steps.steps, 1):
        picture, inputs = drawn(steps, number), 2 ** (f.n - len(step.pi))
        if step.kind == "end":
            assert crosses(picture, "wrong") == steps.run.distance * inputs
        elif step.kind == "pick":
            sides = crosses(picture, "left"), crosses(picture, "right")
            assert sides == (step.call.low.distance * inputs, step.call.high.distance * inputs)
        elif isinstance(step.call, Dropped) and len(step.path) < 5:
            assert marked_share(picture, f"{step.call.given.name} matters") == pytest.approx(2 * step.call.influence)


@pytest.mark.parametrize("kind", ["exact", "noisy", "unrelated"])
@pytest.mark.parametrize("seed", range(8))
def test_the_first_coin_costs_what_redrawing_its_variable_at_its_node_does(kind, seed):
    f, _, tree = case(kind, seed)
    steps, inputs = prune_steps(f, tree, TAUS[2 + seed % 3]), list(product((-1, 1), repeat=f.n))
    for number, _ in steps.drops[:1]:
        path, variable = steps[number].path, steps[number].call.given.variable
        values, cost, fill = dict(zip(inputs, f.values, strict=True)), Fraction(0), Fraction(0)
        for x, bit in product((x for x in inputs if route(tree, x).startswith(path)), (-1, 1)):
            redrawn = (*x[:variable], bit, *x[variable + 1 :])
            after, before = (int(follow(tree, route(tree, each))[0].value != values[x]) for each in (redrawn, x))
            cost += Fraction(after - before, 2 * len(inputs))
            fill += Fraction(int(values[redrawn] != values[x]), 2 * len(inputs))
        claims = [claim.text for claim in drawn(steps, number).all("text.link.strong")]
        assert [claim.split(": ")[1] for claim in claims[1:]] == alike(cost, fill)


def test_the_starter_says_at_x4_why_it_stays_but_only_while_its_bar_is_below_tau():
    for picture in (drawn(STARTER, 7), drawn(STARTER), drawn(STARTER, view="before")):
        said = " ".join(each.text for each in picture.all(".of-kept"))
        assert "weak on all of f (1/8), but above τ here (2/8)" in said
    assert all(drawn(STARTER, number, is_narrow=True).all(".of-kept") for number in (7, 19))
    assert not drawn(prune_steps(START.f, START.tree, Fraction(1, 20))).all(".of-kept")


@pytest.mark.parametrize("is_narrow", [False, True])
def test_a_deep_tree_has_a_label_in_every_box_of_a_node(is_narrow):
    workspace = edits.with_typed(START, "tribes(3, 3)")
    steps = prune_steps(workspace.f, workspace.tree, workspace.tau)
    for number in (1, 32, len(steps.steps)):
        boxes = [
            box for box in drawn(steps, number, is_narrow=is_narrow).all(".node-box") if "·" not in box["data-key"]
        ]
        assert all(box.text and float(box.all("[data-box]")[0]["height"]) >= 15 for box in boxes)


def test_the_result_states_the_chain_and_keeps_the_rest_for_a_request():
    stage = parsed(result_frame(START, Html("<p></p>")).stage)
    assert [term.all("title")[0].text for term in stage.all("[data-term]")] == ["1/8", "1/8", "33/80"]
    assert re.search(
        r"error 12.50%.*≤.*filled area 12.50%.*≤.*all boxes .τΔ. 41.25%", stage.all(".chain")[0].text, re.S
    )
    guide, _ = stage.all(".on-request")[0].all(".term")
    assert "weakest" not in stage.all("svg.areas")[0].text
    assert "The weakest node left has 3/16" in parsed(guide["data-tip"]).text


def test_each_node_stands_over_its_box_and_its_inputs():
    picture = drawn(STARTER, 1)
    for box in picture.all("[data-box]"):
        left, width, path = float(box["x"]), float(box["width"]), box["data-box"]
        under = [cell for cell in picture.all(".input") if f"under:{path}" in cell["data-is"].split()]
        assert (float(under[0]["x"]), sum(float(cell["width"]) for cell in under)) == (left, width)
        assert left + width / 2 in {x for x, _ in places(picture)}
    reached = [cell["data-tip"] for cell in picture.all(".input") if "under:RL" in cell["data-is"].split()]
    assert all(re.match(r"Input \(\+1, .1, −1,", tip) for tip in reached)


@pytest.mark.parametrize("across", [Span(30, 320), Span(84, 1200)])
@pytest.mark.parametrize("seed", range(4))
def test_under_a_bias_each_node_stands_over_a_box_as_wide_as_its_chance(seed, across):
    tree, chances = random_tree(5, 9, seed), [0.3, 0.5, 0.8, 0.1, 0.65]
    boxed = BoxedTree(tree, {path: Box() for path, _ in nodes(tree)}, chances=chances)
    picture = parsed(area_picture([boxed], Height("τ", TAUS[0]), Size(Span(220, 200), Span(16, 180), across)))
    weights = {
        x: prod(p if bit > 0 else 1 - p for p, bit in zip(chances, x, strict=True)) for x in product((-1, 1), repeat=5)
    }
    middles = {node["data-key"]: float(re.findall(r"[\d.]+", node["style"])[0]) for node in picture.all(".glyph")}
    assert len(picture.all("[data-box]")) == tree.size - 1
    for box in picture.all("[data-box]"):
        left, width, path = float(box["x"]), float(box["width"]), box["data-box"]
        chance = sum(weight for x, weight in weights.items() if route(tree, x).startswith(path))
        assert (width, middles[path]) == pytest.approx((chance * across.length, left + width / 2), abs=0.06)


def test_the_winner_rises_and_the_tree_before_stays_within_reach():
    after, before = places(drawn(STARTER)), places(drawn(STARTER, view="before"))
    assert sorted(after.values()) == ["+1", "+1", "x1", "x2", "x4", "−1", "−1"]
    assert before == places(drawn(STARTER, 1))
    assert [(before[place], name) for place, name in after.items() if place[0] == LEFT + 0.75 * WIDTH] == [("x3", "x4")]


def test_a_deep_step_is_enlarged_and_nothing_leaves_the_sheet():
    tree = random_tree(12, 64, 1)
    steps = PruneSteps(prune(parse(str(tree), n=12), tree, Fraction(1, 10)))
    for number in range(1, len(steps.steps), 3):
        picture = drawn(steps, number)
        (current,) = picture.all("g.glyph.current")
        assert current.text
        assert all(LEFT <= x <= LEFT + WIDTH for x, _ in places(picture))


def marked_share(picture, row):
    """The share of a row's inputs that is marked, from the areas of its two outlines."""
    (layer,) = (each for each in picture.all("g") if each["data-key"] == row)

    def under(outline):
        bottom = float(outline.split("V")[0].split()[1])
        return sum((bottom - float(top)) * float(width) for top, width in re.findall(r"V([\d.]+)h([\d.]+)", outline))

    return under(layer.all(".marked")[0]["d"]) / under(layer.all(".ground")[0]["d"])


@pytest.mark.parametrize("tau", ["3/20", "1/11"])
def test_an_enlarged_step_shows_all_the_inputs_that_it_is_judged_on(tau):
    workspace = edits.with_typed(START, "tribes(3, 3)")
    steps, enlarged = prune_steps(workspace.f, workspace.tree, Fraction(tau)), 0
    for number, step in enumerate(steps.steps[:-1], 1):
        picture = drawn(steps, number)
        if "enlarged" not in picture.text or step.call.given.size == 1:
            continue
        enlarged += 1
        if step.kind == "pick":
            shares = marked_share(picture, "left"), marked_share(picture, "right")
            assert shares == pytest.approx((step.call.low.distance, step.call.high.distance), abs=0.01)
        elif isinstance(step.call, Dropped):
            share = marked_share(picture, f"{step.call.given.name} matters")
            assert share == pytest.approx(2 * step.call.influence, abs=0.01)
    assert enlarged


def test_a_choice_writes_both_errors_beside_its_node():
    last_pick = max(number for number, step in enumerate(STARTER.steps, 1) if step.kind == "pick")
    assert len(drawn(STARTER, last_pick).all(".remark")) == 2


def test_the_picture_is_a_file_with_its_colours_written_out():
    svg = prune_sheet(Moment(STARTER, 19)).picture().svg()
    assert "as wide as its share of inputs" in "".join(ElementTree.fromstring(svg).itertext())
    assert "var(" not in svg
