"""The pictures of why few queries find every influence to within τ/2."""

import math

import numpy as np

from properdt.figures import words
from properdt.figures.svg import Span, label, rect
from properdt.screens.theorems.pictures.bars import MOST_BARS, Bar, bars, laid_in
from properdt.screens.theorems.pictures.moment import Illustration, Moment
from properdt.screens.theorems.pictures.sheet import Axes, disc, illustration, stroke
from properdt.theorems.results.estimates import FAILURE, Estimating, chances_of_counts
from properdt.web.markup.html import Content

_ERRORS, _BELLS = Span(124, 308), Span(28, 236)
_MOST_POINTS = 120


def estimates(at: Estimating, moment: Moment) -> Illustration:
    """Show how each estimate scatters, add up the tails, and bound each of them."""
    if moment.number in (1, 4):
        return _bells(at) if moment.number == 1 else _choice(at)
    rows = [Bar(words.short(name), {"error": miss}) for name, miss in zip(at.f.names, at.misses, strict=True)]
    bound = moment.lines[2].value / at.f.n
    laid = [row._replace(name="") for row in rows]
    if moment.number == 3:
        rows, laid = [row._replace(room=bound) for row in rows], [Bar("", {"bound": bound})] * at.f.n
    caption = (
        "A bar is both tails of that estimate's curve. Adding the bars counts a run twice if two estimates miss in it."
        if moment.number == 2
        else "Each box is 2e^{−mτ²/2}. It holds the tails, whatever the influence is. The frame now has all n boxes."
    )
    return illustration(
        caption,
        bars(rows, _as_percentages, top=bound),
        laid_in(laid, FAILURE, words.number(FAILURE)),
        heading="The chance that each estimate misses",
    )


def _as_percentages(*chances: float) -> list[str]:
    return [f"{chance:.2%}" if chance >= 5e-5 else "≈0" for chance in chances]


def _bells(at: Estimating) -> Illustration:
    """Draw the chance of each error of each estimate, for errors from −τ to τ."""
    shown = sorted(sorted(range(at.f.n), key=lambda variable: -at.f.influence(variable))[:MOST_BARS])
    pitch, tau, quarter = _BELLS.length / len(shown), float(at.tau), _ERRORS.length / 4
    shapes: list[Content] = [rect("interval", Span(_ERRORS.start + quarter, 2 * quarter), _BELLS)]
    for row, variable in enumerate(shown):
        floor, influence = _BELLS.start + (row + 1) * pitch, float(at.f.influence(variable))
        chances, errors = chances_of_counts(influence, at.pairs), np.arange(at.pairs + 1) / at.pairs - influence
        near = np.flatnonzero(abs(errors) <= tau)
        near = near[:: math.ceil(near.size / _MOST_POINTS)]
        xs, ys = _ERRORS.middle + 2 * quarter * errors / tau, floor - 0.85 * pitch * chances / chances.max()
        points = zip(xs[near], ys[near], strict=True) if influence else [(xs[0], floor), (xs[0], ys[0])]
        shapes += [
            label(words.short(at.f.names[variable]), _ERRORS.start - 8, floor - pitch / 3, "before"),
            stroke("thin", (_ERRORS.start, floor), (_ERRORS.end, floor)),
            stroke("by-influence", *points),
        ]
    marks = enumerate(("−τ/2", "0", "+τ/2"), 1)
    shapes += [label(text, _ERRORS.start + place * quarter, _BELLS.end + 14, "middle") for place, text in marks]
    cut = f" These are the {len(shown)} strongest of {at.f.n}." if len(shown) < at.f.n else ""
    return illustration(
        f"A curve shows how likely each error is. An estimate misses if it does not land inside the band.{cut}",
        shapes,
        label("estimate − influence", _ERRORS.middle, _BELLS.end + 36, "middle.soft"),
        heading=f"How each estimate scatters, at m = {at.pairs:,}",
    )


def _choice(at: Estimating) -> Illustration:
    """Draw the bound falling as m grows, from where it is a few times the chance allowed."""
    rate, axes = float(at.tau) ** 2 / 2, Axes(1.6 * at.pairs, 6 * float(FAILURE))

    def bound(pairs: float) -> float:
        return 2 * at.f.n * math.exp(-rate * pairs)

    chosen = axes.at(at.pairs, bound(at.pairs))
    return illustration(
        f"It first reaches {FAILURE} at m = {at.pairs:,}. It falls so fast that doubling n would cost only about "
        f"{words.counted(round(math.log(2) / rate), 'more pair')}.",
        axes.frame("pairs of queries m", [0, at.pairs]),
        axes.curve("by-ink", bound, start=math.log(2 * at.f.n / axes.top) / rate),
        axes.level("", FAILURE, words.number(FAILURE)),
        stroke("dashed", axes.at(at.pairs, 0), chosen),
        disc("in-error", chosen, 5),
        heading="The bound 2n·e^{−mτ²/2}",
    )
