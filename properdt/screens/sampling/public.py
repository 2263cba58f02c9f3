"""What the course may take from the Sampling page."""

from collections.abc import Sequence
from fractions import Fraction

from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.simulation import Estimate
from properdt.screens.sampling.picture import estimates_panel, skyline
from properdt.web.markup.html import Html


def queried_influences(title: str, hidden: Hidden, estimates: Sequence[Estimate], tau: Fraction) -> Html:
    """Draw each variable's influence, as estimated from queries, against τ."""
    return estimates_panel(hidden, skyline(hidden, True, estimates, tau, title))
