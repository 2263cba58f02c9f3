"""The course. To add a scene, write its script, give it a last line in `course`, and place it in `LECTURES`."""

from fractions import Fraction
from functools import cache

from properdt.course.lecture.scene import Scene
from properdt.course.lecture.scripts import beyond, influence, noise, opening, pruning, search
from properdt.workspace import edits
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace

# random_tree(9, 11, seed=149), kept as text so that the scene never changes.
_RANDOM = "x4(x9(1, -1), x9(x3(-1, x1(x8(1, -1), x5(-1, 1))), x6(-1, x2(1, x8(-1, 1)))))"


# The order in which the scenes are shown.
LECTURES = {
    "Lecture 1: the pruning lemma": (17, 18, 19, *range(1, 8)),
    "Lecture 2: the learner": tuple(range(8, 17)),
    "Beyond the paper": (20, 21),
}
ORDER = tuple(number for lecture in LECTURES.values() for number in lecture)


@cache
def course() -> dict[int, Scene]:
    """List the scenes by their numbers, which links and files hold."""
    dictator = edits.with_typed(example("dictator"), "x1(-1, 1)", n=3)
    random = edits.with_typed(Workspace(tau=Fraction(1, 4)), _RANDOM)
    noisy = edits.with_paper_parameters(Workspace(eta=Fraction(1, 16), size=8, smooth=True))
    root_goes, trap, patch = map(example, ("root-goes-first", "greedy-trap", "parity-patch"))
    majority, tight, local = map(example, ("majority-3", "exactly-tight", "locally-influential"))
    sequel = Scene("Influence", Bookmark(majority), influence.more_cut_edges)
    hidden = Bookmark(Workspace(), "sampling", options={"among": "20"})
    proof = Bookmark(Workspace(), "osss", options={"view": "proof"})
    board = Bookmark(Workspace(), "osss", options={"tab": "percolation", "board": str(beyond.BOARD_SIDE)})
    scenes = (
        Scene("Average depth", Bookmark(majority), influence.average_depth, 4),
        Scene("Influence", Bookmark(dictator), influence.cut_edges, 7, sequel),
        Scene("Few variables are influential", Bookmark(random), influence.few_influential, 5),
        Scene("But one always is", Bookmark(tight, "osss"), influence.osss_bound, 5),
        Scene("Influence is local", Bookmark(local, "prune"), pruning.local_influence, 5),
        Scene("Prune works from the top", Bookmark(root_goes, "prune"), pruning.top_down, 6),
        Scene("The ledger is the proof", Bookmark(root_goes, "prune"), pruning.ledger, 9),
        Scene("The greedy trap", Bookmark(trap, "compare"), search.best_root, 5),
        Scene("What the filter loses", Bookmark(trap, "builddt"), search.losing_the_tree, 5),
        Scene("The memo", Bookmark(Workspace(tau=Fraction(1, 10)), "builddt"), search.memo_cell, 8),
        Scene("Prune lies inside the search", Bookmark(Workspace(), "builddt"), search.prune_is_inside, 5),
        Scene("The running time", Bookmark(Workspace(), "compare"), search.log_log, 7),
        Scene("Estimating influence", hidden, noise.halving_tau, 5),
        Scene("Noise breaks the filter", Bookmark(patch), noise.patch, 4),
        Scene("Smoothing mends it", Bookmark(patch, "noise"), noise.smoothing, 5),
        Scene("The main theorem", Bookmark(noisy, "noise"), noise.main_theorem, 6),
        Scene("The problem", Bookmark(tight), opening.problem, 3),
        Scene("Three decades", Bookmark(Workspace(), "compare"), opening.history, 3, is_fixed=True),
        Scene("A proof and a learner", Bookmark(Workspace(), "prune"), opening.plan, 3),
        Scene("The usual proof of OSSS", proof, beyond.hybrid_walk, 10),
        Scene("Percolation", board, beyond.crossing, 8, is_fixed=True),
    )
    return dict(enumerate(scenes, 1))
