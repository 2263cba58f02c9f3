"""Smoothing at the paper's own δ, which tells only once n is large."""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from properdt.algorithms.parity_patch import DEPTH, TREE_VARIABLES, Patch, smoothed_patch
from properdt.figures import palette, words
from properdt.figures.comparing import compared
from properdt.figures.plots.charts import chart
from properdt.figures.plots.plot import Plot, Series
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import paragraph

PATCH_TAU = Fraction(1, 10)
PATCH_DELTA = PATCH_TAU / (4 * DEPTH)
_NS = range(6, 101)


@cache
def patch_at(n: int, delta: Fraction) -> Patch:
    """Measure the smoothed parity patch at n variables in all."""
    return smoothed_patch(n - TREE_VARIABLES, delta, PATCH_TAU)


def first_faded() -> int:
    """Find the least n at which the paper's δ takes the patch's variables below τ."""
    return _NS[bisect_left(_NS, True, key=lambda n: patch_at(n, PATCH_DELTA).patch_influence < PATCH_TAU)]


def _plots(plain: Sequence[Patch], smoothed: Sequence[Patch]) -> tuple[Plot, Plot]:
    """Plot the influences, and then BuildDT's work, as the parity patch gains variables."""
    weakest = [float(min(each.tree_influences)) for each in smoothed]
    faded = [float(each.patch_influence) for each in smoothed]
    influences = [
        Series("the weakest of x1, x2, x3 on f_δ", _NS, weakest, "curve", palette.KEPT),
        Series("a patch variable on f", _NS, [each.patch_influence for each in plain], "best", palette.INFLUENCE),
        Series("a patch variable on f_δ", _NS, faded, "curve", palette.INFLUENCE),
        Series("threshold τ", [_NS[0], _NS[-1]], [PATCH_TAU, PATCH_TAU], "curve", palette.TAU),
    ]
    work = [
        Series("on f", _NS, [each.visited for each in plain], "best", palette.WORK),
        Series("on f_δ", _NS, [each.visited for each in smoothed], "curve", palette.WORK),
    ]
    return (
        Plot("Influence as n grows", "variables n", "influence", influences, widens_hidden=False),
        Plot("Work as n grows", "variables n", "restrictions visited", work, log_y=True, widens_hidden=False),
    )


@cache
def growth_figure() -> Html:
    """Draw both plots, under what they show."""
    plain = [patch_at(n, Fraction(0)) for n in _NS]
    smoothed = [patch_at(n, PATCH_DELTA) for n in _NS]
    old, new = compared(plain[-1].error, smoothed[-1].error)
    result = paragraph(
        "Here f is a tree on x1, x2 and x3, with the parity of all other variables patched into one corner, so every "
        f"variable reaches τ. On f_δ, from {words.stated('n', first_faded())} on, only the tree's three do. At "
        f"{words.stated('n', _NS[-1])}, BuildDT visits ",
        tag("b", f"{smoothed[-1].visited:,} restrictions instead of {plain[-1].visited:,}"),
        join(". Its error is ", new, " with smoothing, and ", old, " without."),
    )
    note = paragraph(
        f"The paper takes δ = τ/(4d), which is {words.number(PATCH_DELTA)} at {words.stated('τ', PATCH_TAU)} and "
        f"{words.stated('d', DEPTH)}, and is meant for large n. A larger δ shows the effect on few variables, but lies "
        "outside the theorem's condition. The work falls twice: the patch fades below τ first at the root, and later "
        "nearer to its corner too.",
        kind="faint",
    )
    return join(result, tag("div.beside", map(chart, _plots(plain, smoothed))), note)
