"""The mistakes that a wrong answer can give away, each with its explanation."""

from enum import Enum


class Slip(Enum):
    # Misconceptions about the paper.
    FLIPS = "That is what flipping gives. Influence redraws the variable, which flips it only half of the time."
    BOTTOM_UP = "CART prunes from the leaves up. Prune starts at the root, since each decision sets the f below it."
    WHOLE_F = "That is what the whole of f gives. Fix the answers so far, and measure on what is left of f."
    RESTRICTS_AFTER_DROP = (
        "That also fixes the answer of a dropped node. Nobody asks that question any more, so its variable stays free."
    )
    KEEPS_AT_TAU = "The influence is exactly τ. Prune keeps a node only when its influence is strictly above τ."
    GREEDY_ROOT = (
        "That puts the most influential variable at the root, which need not be best. BuildDT tries every root in S."
    )
    LEARNER_PRUNES = (
        "That is what Prune gives. The learner never sees T, and never runs Prune: "
        "Prune only proves that the search contains a good tree."
    )
    ALL_TREES = "That takes a node whose influence is below τ. BuildDT is best only among trees with no such node."
    COMMUTES = (
        "That smooths first and restricts afterwards. The order matters: a variable that is fixed first is not redrawn."
    )

    # Slips in a definition.
    UNWEIGHTED = "That weighs all leaves alike. A random input reaches a shallow leaf more often than a deep one."
    DEEPEST = "That is the depth: the longest path. Δ is the mean length of a random input's path."
    STRICT_S = "That leaves out a variable whose influence is exactly τ. Unlike Prune, BuildDT takes it."
    PLAIN_LOG = "That divides by log s alone. The bound divides by 2 log s."
    FLIPS_WITH_DELTA = "That flips each bit with probability δ. A bit is redrawn with probability δ, so flips with δ/2."
    HEIGHTS_ALONE = "That adds up the heights alone. Each counts times its box's width, which halves with every row."
    WHOLE_BOXES = "That takes the whole box of each dropped node. It is filled only up to the node's influence."
    FILL_IS_ERROR = (
        "The fills pay for a fair coin at each dropped node. Prune takes the closer side, and can do better."
    )
