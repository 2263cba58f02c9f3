"""The picture of each proof, which shows the present line on the example."""

from properdt.screens.theorems.pictures import (
    cutting,
    estimates,
    four_trees,
    induction,
    influential,
    monotone,
    roots,
    smoothed_roots,
    smoothing,
    swaps,
)
from properdt.screens.theorems.pictures.moment import Draw

PICTURES: dict[str, Draw] = {
    # Pruning, cutting and learning.
    "pruning": induction.pruning_picture,
    "fixing": induction.fixing_picture,
    "subtrees": induction.subtrees_picture,
    "jain-zhang": influential.jain_zhang_picture,
    "osss": influential.osss_picture,
    "chain": influential.chain_picture,
    "cut": cutting.cut_picture,
    "optimal": swaps.optimal_picture,
    "realizable": four_trees.unsmoothed_picture,
    "agnostic": four_trees.agnostic_picture,
    "monotone": four_trees.unsmoothed_picture,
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
