"""The two lectures. To add a scene, write its script and give it a line here."""

from fractions import Fraction
from functools import cache

from properdt.course.lecture.scene import Scene
from properdt.course.lecture.scripts import influence, noise, pruning, search
from properdt.workspace import edits
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace

# random_tree(9, 11, seed=149), kept as text so that the scene never changes.
_RANDOM = "x4(x9(1, -1), x9(x3(-1, x1(x8(1, -1), x5(-1, 1))), x6(-1, x2(1, x8(-1, 1)))))"


@cache
def lectures() -> dict[str, tuple[Scene, ...]]:
    dictator = edits.with_typed(example("dictator"), "x1(-1, 1)", n=3)
    random = edits.with_typed(Workspace(tau=Fraction(1, 4)), _RANDOM)
    noisy = edits.with_paper_parameters(Workspace(eta=Fraction(1, 16), size=8, smooth=True))
    root_goes, trap, patch = map(example, ("root-goes-first", "greedy-trap", "parity-patch"))
    return {
        "Lecture 1: the pruning lemma": (
            Scene("Average depth", Bookmark(example("majority-3")), influence.average_depth),
            Scene("Influence", Bookmark(dictator), influence.cut_edges),
            Scene("Few variables are influential", Bookmark(random), influence.few_influential),
            Scene("But one always is", Bookmark(example("exactly-tight"), "osss"), influence.osss_bound),
            Scene("Influence is local", Bookmark(example("locally-influential"), "prune"), pruning.local_influence),
            Scene("Prune works from the top", Bookmark(root_goes, "prune"), pruning.top_down),
            Scene("The ledger is the proof", Bookmark(root_goes, "prune"), pruning.ledger),
        ),
        "Lecture 2: the learner": (
            Scene("The greedy trap", Bookmark(trap, "compare"), search.best_root),
            Scene("What the filter loses", Bookmark(trap, "builddt"), search.losing_the_tree),
            Scene("The memo", Bookmark(Workspace(tau=Fraction(1, 10)), "builddt"), search.memo_cell),
            Scene("Prune lies inside the search", Bookmark(Workspace(), "builddt"), search.prune_is_inside),
            Scene("The running time", Bookmark(Workspace(), "compare"), search.log_log),
            Scene(
                "Estimating influence", Bookmark(Workspace(), "sampling", options={"among": "20"}), noise.halving_tau
            ),
            Scene("Noise breaks the filter", Bookmark(patch), noise.patch),
            Scene("Smoothing mends it", Bookmark(patch, "noise"), noise.smoothing),
            Scene("The main theorem", Bookmark(noisy, "noise"), noise.main_theorem),
        ),
    }
