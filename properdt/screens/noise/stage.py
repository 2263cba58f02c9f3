"""What smoothing does to f: its influences, its table, and its Fourier weight."""

from fractions import Fraction
from functools import lru_cache

from properdt.boolean.function import BooleanFunction, Function
from properdt.boolean.measures import distance
from properdt.figures import words
from properdt.figures.bars import REACHES, Bar, bar_chart, influence_bars, key
from properdt.figures.interaction.film import Frame
from properdt.figures.table_map import CELL_VARIABLES, table_map
from properdt.figures.text.html import Html, lines, tag
from properdt.figures.text.panels import panel
from properdt.workspace.model import Workspace

# Beyond this, a map for every stop of the slider would weigh megabytes, so the map follows on release.
_LIVE_MAP_VARIABLES = 6
_LATER = panel("f_δ", tag("p.faint", "Its map is drawn when you let go."))


def noise_frame(workspace: Workspace, is_dragged: bool = False) -> Frame:
    """Draw the stage, or with `is_dragged` what follows the slider of δ."""
    f, smoothed, tau, delta = workspace.f, workspace.smoothed, workspace.tau, workspace.delta
    noisy = workspace.noisy_rows if f.n <= CELL_VARIABLES else frozenset()
    shown = _LATER if is_dragged and f.n > _LIVE_MAP_VARIABLES else _map_panel(f, delta, noisy)
    panels = [smoothed_bars(f, smoothed, tau), shown, _spectrum_panel(f, delta)]
    return Frame(_sentence(f, smoothed, tau, delta), tag("div.stage.even.noise", lines(panels)))


@lru_cache(maxsize=256)
def _spectrum_panel(f: BooleanFunction, delta: Fraction) -> Html:
    weights = _weights(f)
    damped = [float(weight * (1 - delta) ** (2 * degree)) for degree, weight in enumerate(weights)]
    bars = [Bar(str(degree), each, words.number(each), outline=weights[degree]) for degree, each in enumerate(damped)]
    return panel(
        "Fourier weight by degree",
        bar_chart(bars, max(weights), "Fourier weight at each degree", kind="tall decimals"),
        tag("p.caption", "Smoothing multiplies the weight at degree k by (1 − δ)²ᵏ."),
        aside=key(("plain", "f_δ"), ("outline", "f")),
    )


_weights = lru_cache(maxsize=2)(BooleanFunction.weights)


def smoothed_bars(f: BooleanFunction, smoothed: Function, tau: Fraction) -> Html:
    bars = influence_bars(smoothed, f, tau, dict.fromkeys(smoothed.influential(tau), REACHES), is_tall=True)
    legend = key(("kept", "✓ reaches τ"), ("outline", "on f"))
    return panel("Influence on f_δ", bars, kind="grows", aside=legend)


@lru_cache(maxsize=256)
def _map_panel(f: BooleanFunction, delta: Fraction, noisy: frozenset[int]) -> Html:
    legend = key(("minus", "−1"), ("plus", "+1"), *([("ring", "label noise")] if noisy else []))
    return panel(f"f_δ at {words.stated('δ', delta)}", table_map(f.smooth(delta), noisy), aside=legend)


def _sentence(f: BooleanFunction, smoothed: Function, tau: Fraction, delta: Fraction) -> str:
    before, after = (len(each.influential(tau)) for each in (f, smoothed))
    return (
        f"f_δ is the mean of f when each bit is redrawn with chance {words.stated('δ', delta)}. "
        f"It is {words.number(distance(f, smoothed))} from f. "
        f"Variables that reach {words.stated('τ', tau)}: {before} on f, and {after} on f_δ."
    )
