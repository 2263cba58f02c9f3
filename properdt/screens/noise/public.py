"""What the course may take from the Noise page."""

from properdt.figures.bars import key
from properdt.screens.noise.growth import PATCH_DELTA, PATCH_TAU, first_faded, patch_at
from properdt.screens.noise.picture import Extras, influential_counts, noise_stage, step_bars, versions
from properdt.web.markup.html import Content, Html
from properdt.web.markup.panels import panel
from properdt.workspace.model import Workspace

__all__ = [
    "PATCH_DELTA",
    "PATCH_TAU",
    "first_faded",
    "influential_counts",
    "patch_at",
    "smoothed_influences",
    "three_versions",
]


def three_versions(workspace: Workspace, eta_slider: Content, delta_slider: Content) -> Html:
    """Draw the clean, the noisy and the smoothed target, with a slider at each step between them."""
    return noise_stage(workspace, Extras(eta=eta_slider, delta=delta_slider), is_dragged=True)


def smoothed_influences(workspace: Workspace) -> Html:
    """Draw the influences on f_δ over those on f."""
    legend = key(("kept", "✓ reaches τ"), ("outline", "on f"))
    bars = step_bars(versions(workspace)[-1], workspace.tau, workspace.f, "tall")
    return panel("Influence on f_δ, half the paper's", bars, aside=legend)
