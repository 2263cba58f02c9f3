"""The picture of each proof, which shows the present line on the example."""

from properdt.screens.theorems.pictures import estimates, monotone, roots, smoothed_roots, smoothing
from properdt.screens.theorems.pictures.look import Draw

PICTURES: dict[str, Draw] = {
    # Counting the roots, smoothing and estimating.
    "total-influence": roots.total_influence,
    "few-roots": roots.few_roots,
    "running-time": roots.running_time,
    "parseval": monotone.parseval,
    "monotone-roots": monotone.monotone_roots,
    "correlation": monotone.pairs,
    "noise-sensitivity": smoothing.noise_sensitivity,
    "self-adjoint": smoothing.self_adjoint,
    "smoothed-influence": smoothed_roots.smoothed_influence,
    "commuting": smoothed_roots.commuting,
    "smoothed-roots": smoothed_roots.smoothed_roots,
    "estimates": estimates.estimates,
}
