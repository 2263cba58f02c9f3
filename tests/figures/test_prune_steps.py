"""What the Prune stepper says, against the definitions."""

import random
import re
from fractions import Fraction
from types import SimpleNamespace

import pytest

from properdt.figures.comparing import alike
from properdt.screens.prune.moment import Moment
from properdt.screens.prune.steps import prune_film, prune_steps, result_frame
from properdt.screens.prune.text import readings, sentence
from properdt.web.engine.reels import packed
from properdt.workspace.model import Workspace
from tests import brute
from tests.core.cases import KINDS, case
from tests.visitor import parsed

START = Workspace()
TAUS = [Fraction(0), Fraction(1, 16), Fraction(1, 8), Fraction(3, 20), Fraction(1, 4), Fraction(1, 2)]


def told(f, tree, tau, depth=0):
    """For each step before the last: words that its sentence must have, and what it charges."""
    if not isinstance(tree, tuple):
        yield f"errs by {brute.distance(f, tree)} on", 0
        return
    variable, *sides = tree
    influence = brute.influence(f, variable)
    stays = influence > tau
    verdict = f"is above τ = {tau}, so it stays" if stays else f"is not above τ = {tau}, so it goes"
    yield f"x{variable + 1} has influence {influence}[ ,].*{verdict}", 0 if stays else influence / 2**depth
    for value, side in zip((-1, 1), sides, strict=True):
        yield from told(brute.restrict(f, variable, value) if stays else f, side, tau, depth + 1)
    if not stays:
        left, right = (brute.distance(f, brute.prune(f, side, tau)[0]) for side in sides)
        less, more = alike(min(left, right), max(left, right))
        closer = f"{'left' if left < right else 'right'} side errs less, {less} against {more},"
        yield f"Both sides err by {left}," if left == right else closer, 0


@pytest.mark.parametrize("kind", ["exact", "noisy", "unrelated"])
@pytest.mark.parametrize("seed", range(12))
def test_each_sentence_and_the_gauge_have_the_right_numbers(kind, seed):
    (f, twin, tree), tau = case(kind, seed), TAUS[seed % len(TAUS)]
    steps, given, charges = prune_steps(f, tree, tau), brute.plain(tree), 0
    error = brute.distance(twin, brute.prune(twin, given, tau)[0])
    bound = brute.distance(twin, given) + tau * brute.average_depth(given, f.n)
    said, _, allowed = alike(error, brute.distance(twin, given) + brute.prune(twin, given, tau)[1], bound)
    script = [*told(twin, given, tau), (f"The error is {said}, and the pruning lemma allows {allowed}", 0)]
    assert prune_film(steps).total == len(script)
    for number, (pattern, charge) in enumerate(script, 1):
        charges += charge
        assert re.search(pattern, sentence(steps, number))
        so_far, fills, boxes = readings(Moment(steps, number))
        assert (fills.value, boxes.total) == (charges, bound)
    assert so_far.value == error


def test_next_drop_leads_to_the_x2_that_the_starter_loses():
    film = prune_film(prune_steps(START.f, START.tree, START.tau))
    drop = film.frame(1)
    for _ in range(2):
        drop = film.frame(drop.jumps["drop"])
    assert drop.sentence.startswith("x2 has influence 1/8 here (5/16 on all of f), which is not above τ = 3/20")
    assert "Influence on f given x1 = +1" in parsed(drop.stage).text


@pytest.mark.parametrize("kind", KINDS)
def test_the_glyphs_that_survive_are_the_pruned_tree(kind):
    for seed, tau in enumerate(TAUS * 2):
        f, _, tree = case(kind, seed)
        steps = prune_steps(f, tree, tau)
        marks = [set(steps.mark(path, len(steps.steps), steps.steps[-1]).split()) for path in steps.calls]
        assert sum(not mark & {"gone", "dropped"} for mark in marks) == 2 * steps.run.tree.size - 1


@pytest.mark.parametrize("kind", KINDS)
def test_a_preview_says_what_a_fresh_run_says(kind):
    f, _, tree = case(kind, 3)
    taus = [Fraction(index, 64) for index in range(33)]
    for tau in random.Random(0).sample(taus, len(taus)):
        preview = result_frame(SimpleNamespace(studied=f, tree=tree, tau=tau))
        film = prune_film(prune_steps(f, tree, tau))
        fresh = film.frame(film.total)
        assert (preview.sentence, preview.stage) == (fresh.sentence, fresh.stage)


def test_packed_frames_unpack_to_themselves():
    film = prune_film(prune_steps(START.f, START.tree, START.tau))
    steps = range(1, film.total + 1)
    frames, reel = [film.frame(step) for step in steps], packed("key", film, steps)
    unpacked = ["\n".join(reel["lines"][line] for line in frame["stage"]) for frame in reel["frames"]]
    assert unpacked == [frame.stage for frame in frames]
