"""The last three parts: the paper's learner, why it is safe, and what it does about noise."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from math import log2

from properdt.boolean.measures import distance
from properdt.boolean.names import default_names
from properdt.course.tour.influence import STARTER
from properdt.course.tour.part import Dial, Part, figure
from properdt.figures import words
from properdt.figures.bars import REACHES, influence_bars, key
from properdt.screens.builddt.public import replay_of, space_picture
from properdt.screens.noise.public import influential_counts, three_versions
from properdt.screens.prune.public import result_sheet, steps_of
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import panel
from properdt.web.page import LAST_STEP
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace


def _even_stops(count: int, denominator: int) -> tuple[Fraction, ...]:
    return tuple(Fraction(step, denominator) for step in range(count + 1))


_FILTER = Dial("filter", "Threshold", "τ", _even_stops(12, 32))
_PRUNING = Dial("pruning", "Threshold", "τ", _even_stops(12, 32)[1:])
_NOISE = Dial("eta", "Noise", "η", _even_stops(6, 20))
_SMOOTHING = Dial("delta", "Smoothing", "δ", _even_stops(10, 20))
_MILLION = 10**6
_LOSS = 0.01
_NOISELESS = Workspace(tree=example("exactly-tight").tree, names=default_names(8), tau=Fraction(1, 10))


def _filtered(tau: Fraction) -> Workspace:
    return replace(STARTER, size=STARTER.tree.size, tau=tau)


@lru_cache(maxsize=2 * len(_FILTER.stops))
def _filter_figure(tau: Fraction, is_narrow: bool) -> Html:
    workspace = _filtered(tau)
    f, picture = workspace.f, space_picture(workspace.f, replay_of(workspace), is_narrow)
    run, passing = picture.space.run, f.influential(tau)
    legend = tag("p.caption", key(("visited", "visited"), ("unvisited", "skipped"), ("way", "the best tree found")))
    bars = panel("Influence at the root", influence_bars(f, tau=tau, kinds=dict.fromkeys(passing, REACHES)))
    outcome = (
        f"At the root it tries {len(passing)} of the {f.n} variables. In all it visits ",
        tag("b", f"{len(run.seen)} of the {sum(picture.space.sizes)} restrictions"),
        f". The best tree that it finds, at most {workspace.depth} questions deep, is wrong on ",
        tag("b", words.of_the_inputs(distance(f, run.best.tree), f.n)),
        ".",
    )
    search = tag("div.searched", picture.svg(), legend)
    return figure(_FILTER.slider(tau), tag("div.pairing.wide", lines([search, bars])), outcome)


FILTER = Part(
    "filter",
    "Try only the influential variables",
    (
        "The paper's learner, *BuildDT*, is the search of part 2 with a filter. It sets a *threshold* τ (tau). At each "
        "restriction it measures the influences afresh, on the inputs that fit that restriction, and tries only the "
        "variables whose influence is at least τ.",
    ),
    "This is the function of part 3. Raise τ, and see how far the search shrinks before its tree gets worse.",
    lambda progress, is_narrow: _filter_figure(_FILTER.value(progress), is_narrow),
    (
        "Why do so few pass? A redraw can change the output only if the hidden tree asks that variable, and it asks "
        "at most log s variables on average. So all the influences together add up to at most log s. "
        "*At most (log s) / τ variables can reach τ*, however large n is.",
        "The next part shows that τ can be as large as, say, 0.01 / log s. Up to a constant factor, that leaves "
        "(log s)^2 choices on each of log s levels. Multiplied together they make ((log s)^2)^{log s} restrictions, "
        "which is s^{2 log log s}. That count has no "
        "n in it: more variables only mean more influences to measure. A fixed power of s would be called "
        "*polynomial*. This is *almost polynomial*, since log log s, the log of the log, hardly grows: for "
        f"{_MILLION:,} leaves it is about {log2(log2(_MILLION)):.1f}.",
    ),
    "Step through the filtered search on the BuildDT page",
    lambda progress: Bookmark(_filtered(_FILTER.value(progress)), "builddt", LAST_STEP),
    (_FILTER,),
)


@lru_cache(maxsize=2 * len(_PRUNING.stops))
def _pruning_figure(tau: Fraction, is_narrow: bool) -> Html:
    steps = steps_of(replace(STARTER, tau=tau))
    run, sheet = steps.run, result_sheet(steps, is_narrow=is_narrow)
    outcome = (
        f"Prune keeps {run.tree.size} of the {words.leaves(STARTER.tree.size)}, and its tree is wrong on ",
        tag("b", words.of_the_inputs(run.distance, STARTER.n)),
        ".",
    )
    return figure(_PRUNING.slider(tau), tag("div.area-picture", sheet.svg()), outcome)


SAFE = Part(
    "pruning",
    "Why that is safe",
    (
        "The hidden tree may well ask variables that the filter rejects. Could the filter lose every good tree? "
        "Imagine that we could see the hidden tree. Going down from its root, drop each node whose variable has "
        "influence at most τ there. Treat both of its branches in the same way, and then replace the node with the "
        "branch that makes fewer mistakes. This is called *Prune*. Every node that is left passes the filter.",
        "The price is *error*: the share of inputs that the tree gets wrong. The dotted lines show the tree before. "
        "Under it, each of its nodes has a box, τ high and as wide as the share of inputs that reach it. A dropped "
        "node fills its box up to its influence. Below, each input has a cell, with a cross if the pruned tree gets "
        "it wrong.",
    ),
    "This is the tree of part 3. Raise τ, watch the nodes drop, and compare the error with the filled area.",
    lambda progress, is_narrow: _pruning_figure(_PRUNING.value(progress), is_narrow),
    (
        "Why is the error at most the filled area? Picking a dropped node's branch by a coin toss is the same as "
        "redrawing its variable. That spoils at most the share of inputs that reach the node, times its influence, "
        "which is the area of its fill. The better branch does no worse than the coin. "
        "Each fill fits in its box, and the boxes' "
        "widths add up to Δ, the average number of questions, which is at most log s. So *pruning adds an error of at "
        "most τ × log s*. This is the paper's *pruning lemma*. "
        f"To lose at most {_LOSS:.0%} of the inputs, take τ = {_LOSS} / log s.",
        "So some tree that passes the filter is nearly right, even with its rare long paths cut short. BuildDT finds "
        "the best tree that passes, so its tree is nearly right too. *The learner never runs Prune*, and could not, "
        "since it cannot see the hidden tree. Prune is only the proof.",
    ),
    "Follow it node by node on the Prune page",
    lambda progress: Bookmark(replace(STARTER, tau=_PRUNING.value(progress)), "prune"),
    (_PRUNING,),
)


def _noisy(eta: Fraction, delta: Fraction) -> Workspace:
    return replace(_NOISELESS, eta=eta, delta=delta)


@lru_cache(maxsize=len(_NOISE.stops) * len(_SMOOTHING.stops))
def _noise_figure(eta: Fraction, delta: Fraction) -> Html:
    workspace = _noisy(eta, delta)
    picture = three_versions(workspace, _NOISE.slider(eta), _SMOOTHING.slider(delta))
    clean, noisy, smoothed = influential_counts(workspace)
    outcome = (
        f"Of the {workspace.n} variables, {clean} pass the filter without noise, ",
        tag("b", f"{noisy} with the noise"),
        ", and ",
        tag("b", f"{smoothed} after smoothing"),
        "." + (" That is too much smoothing: it hides variables that matter." if smoothed < clean else ""),
    )
    return figure(None, picture, outcome)


NOISE = Part(
    "noise",
    "When no small tree is exactly right",
    (
        "Real data has mistakes, or *noise*. Suppose that a share η (eta) of the outputs are flipped at random. Then "
        "redrawing any variable may land on a flipped output, so even those that the tree never asks gain "
        "influence, and the filter can let them all through. The cap of (log s) / τ is lost, since no small tree "
        "computes f any more.",
        "The cure is *smoothing*. Replace each output by the average over similar inputs, made by redrawing each "
        "variable with chance δ (delta). The result is called f_δ. Lone flips fade, and the broad pattern stays. "
        "Influence on f_δ is half of how far a redraw moves that average. The paper does not halve it.",
    ),
    "Each cell is one input, coloured by its output. Add noise until every variable passes. Then smooth it away.",
    lambda progress, is_narrow: _noise_figure(_NOISE.value(progress), _SMOOTHING.value(progress)),
    (
        "The paper proves that after smoothing few variables pass, whatever f is. So BuildDT runs on f_δ, and finds a "
        "tree that is nearly as good as the best one with s leaves. A learner that needs no promise about f is "
        "called *agnostic*.",
    ),
    "See what it learns on the Noise page",
    lambda progress: Bookmark(_noisy(_NOISE.value(progress), _SMOOTHING.value(progress)), "noise"),
    (_NOISE, _SMOOTHING),
)
