"""Where label noise puts Fourier weight, and how smoothing takes it away."""

from collections.abc import Sequence
from functools import lru_cache

from properdt.boolean.function import BooleanFunction
from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.figures.bars import Bar, bar_chart, key
from properdt.screens.noise.picture import versions
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.workspace.model import Workspace

_weights = lru_cache(maxsize=8)(BooleanFunction.weights)


def weight_panels(workspace: Workspace) -> Html:
    """Draw the weight at each degree for the clean, the noisy and the smoothed target, on one axis."""
    clean, noisy = _weights(workspace.clean), _weights(workspace.f)
    smoothed = [float(weight * (1 - workspace.delta) ** (2 * degree)) for degree, weight in enumerate(noisy)]
    series: tuple[Sequence[Number], ...] = clean, noisy, smoothed
    panels = (
        _panel(version.title, weights, before, max(*clean, *noisy))
        for version, weights, before in zip(versions(workspace), series, (None, clean, noisy), strict=True)
    )
    note = paragraph(
        "Label noise tends to spread [[Fourier weight]] over the degrees. "
        "Smoothing multiplies the weight at degree k by (1 − δ)^{2k}, so the high degrees fade first."
    )
    return join(note, tag("div.beside.weights", panels))


def _panel(title: str, weights: Sequence[Number], before: Sequence[Number] | None, top: Number) -> Html:
    bars = [
        Bar(f"degree {degree}", weight, words.decimal(weight), outline=before[degree] if before else None)
        for degree, weight in enumerate(weights)
    ]
    chart = bar_chart(bars, top, "Fourier weight at each degree", kind="tall")
    return panel(title, chart, aside=key(("outline", "one step before")) if before else None)
