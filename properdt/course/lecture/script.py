"""The course. To add a scene, write its script, give it the last line in `scenes`, and place it in `LECTURES`."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

from properdt.course.lecture.scene import Scene
from properdt.course.lecture.scripts import beyond, influence, noise, opening, pruning, search
from properdt.course.lecture.scripts.proof_questions import ASKED
from properdt.course.lecture.scripts.proving import Proving
from properdt.screens.theorems.public import example_for
from properdt.theorems.statements import RESULTS
from properdt.workspace import edits
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace

# random_tree(9, 11, seed=149), kept as text so that the scene never changes.
_RANDOM = "x4(x9(1, -1), x9(x3(-1, x1(x8(1, -1), x5(-1, 1))), x6(-1, x2(1, x8(-1, 1)))))"

# The scenes' names, in the order in which they are shown.
LECTURES = {
    "Lecture 1: the pruning lemma": (
        *("problem", "three-decades", "theorem-1", "plan"),
        *("depth", "influence", "few-roots", "osss", "local-influence", "everywhere-influential"),
        *("prune", "lemma", "areas", "fixing", "subtrees", "root-goes", "root-stays", "jain-zhang"),
    ),
    "Lecture 2: the learner": (
        *("greedy-trap", "filter", "memo", "optimal", "cut", "realizable", "small-search", "running-time"),
        *("sampling", "estimates", "theorem-2", "correlation", "monotone-roots"),
        *("noise", "smoothing", "large-n", "noise-sensitivity", "self-adjoint", "smoothed-influence", "commuting"),
        *("smoothed-roots", "main-theorem", "open-problem"),
    ),
    "Beyond the paper": ("usual-proof", "percolation"),
}
ORDER = tuple(name for lecture in LECTURES.values() for name in lecture)


def course() -> dict[int, Scene]:
    """List the scenes under the numbers that stored decks and older links hold."""
    return dict(enumerate(scenes().values(), 1))


def number_of(name: str) -> int:
    return list(scenes()).index(name) + 1


def name_of(number: int) -> str:
    return list(scenes())[number - 1]


def _proof(
    key: str,
    asked: tuple[str, ...],
    minutes: int = 3,
    *,
    title: str = "",
    on: Workspace | None = None,
    is_optional: bool = False,
) -> Scene:
    """Make the scene of a result's proof, on that proof's own example unless it is `on` another."""
    place = Bookmark(on or example_for(key), "theorems", options={"statement": key})
    return Scene(title or RESULTS[key].name, place, Proving(key, asked), minutes, is_optional=is_optional)


@cache
def scenes() -> dict[str, Scene]:
    """List the scenes under their names. A scene's place in this list is its number, so new ones go last."""
    dictator = edits.with_typed(example("dictator"), "x1(-1, 1)", n=3)
    random = edits.with_typed(Workspace(tau=Fraction(1, 4)), _RANDOM)
    noisy = edits.with_paper_parameters(Workspace(eta=Fraction(1, 16), size=8, smooth=True))
    root_goes, trap, patch = map(example, ("root-goes-first", "greedy-trap", "parity-patch"))
    majority, tight, local = map(example, ("majority-3", "exactly-tight", "locally-influential"))
    starter, low_tau = Workspace(), Workspace(tau=Fraction(1, 10))
    hidden = Bookmark(starter, "sampling", options={"among": "20"})
    walk = Bookmark(starter, "osss", options={"view": "proof"})
    board = Bookmark(starter, "osss", options={"tab": "percolation", "board": str(beyond.BOARD_SIDE)})
    lemma = Bookmark(root_goes, "theorems", options={"statement": "pruning"})

    more_edges = Scene("Influence", Bookmark(majority), influence.more_cut_edges)
    few_roots = _proof("few-roots", ASKED["few-roots"], on=replace(random, size=random.tree.size))
    realizable = _proof("realizable", ASKED["realizable"])
    agnostic = _proof("agnostic", ASKED["main-theorem"])
    return {
        "depth": Scene("Average depth", Bookmark(majority), influence.average_depth, 4),
        "influence": Scene("Influence", Bookmark(dictator), influence.cut_edges, 6, more_edges),
        "few-roots": Scene("Few variables are influential", Bookmark(random), influence.few_influential, 8, few_roots),
        "osss": Scene("But one always is", Bookmark(tight, "osss"), influence.osss_bound, 4),
        "local-influence": Scene("Influence is local", Bookmark(local, "prune"), pruning.local_influence, 4),
        "prune": Scene("Prune works from the top", Bookmark(root_goes, "prune"), pruning.top_down, 6),
        "areas": Scene("The ledger is the proof", Bookmark(root_goes, "prune"), pruning.ledger, 5),
        "greedy-trap": Scene("The greedy trap", Bookmark(trap, "compare"), search.best_root, 4),
        "filter": Scene(
            "What the filter loses", Bookmark(trap, "builddt"), search.losing_the_tree, 2, is_optional=True
        ),
        "memo": Scene("The memo", Bookmark(low_tau, "builddt"), search.memo_cell, 6),
        "realizable": Scene(
            "Prune lies inside the search", Bookmark(starter, "builddt"), search.prune_is_inside, 5, realizable
        ),
        "running-time": Scene(
            "The running time", Bookmark(starter, "compare"), search.log_log, 3, is_fixed=True, outline=(3,)
        ),
        "sampling": Scene("Estimating influence", hidden, noise.halving_tau, 2),
        "noise": Scene("Noise breaks the filter", Bookmark(patch), noise.patch, 2),
        "smoothing": Scene("Smoothing mends it", Bookmark(patch, "noise"), noise.smoothing, 3),
        "main-theorem": Scene(
            "The main theorem", Bookmark(noisy, "noise"), noise.main_theorem, 7, agnostic, outline=(2, 9)
        ),
        "problem": Scene("The problem", Bookmark(tight), opening.problem, 3),
        "three-decades": Scene("Three decades", Bookmark(starter, "compare"), opening.history, 3, is_fixed=True),
        "plan": Scene("A proof and a learner", Bookmark(starter, "prune"), opening.plan, 3, is_optional=True),
        "usual-proof": Scene("The usual proof of OSSS", walk, beyond.hybrid_walk, 10),
        "percolation": Scene("Percolation", board, beyond.crossing, 8, is_fixed=True, outline=(3, 2)),
        "theorem-1": Scene("Theorem 1", Bookmark(Workspace(eta=Fraction(1, 16), size=8)), opening.first_theorem, 4),
        "everywhere-influential": Scene("Everywhere τ-influential", Bookmark(starter), pruning.everywhere, 3),
        "lemma": Scene("The pruning lemma", lemma, pruning.lemma, 3),
        "fixing": _proof("fixing", ASKED["fixing"], 2, is_optional=True),
        "subtrees": _proof("subtrees", ASKED["subtrees"], 2, is_optional=True),
        "root-stays": _proof("pruning", ASKED["root-stays"], 4, title="Induction: the root stays", on=starter),
        "root-goes": _proof("pruning", ASKED["root-goes"], 7, title="Induction: the root goes"),
        "jain-zhang": _proof("jain-zhang", ASKED["jain-zhang"], 4, is_optional=True),
        "optimal": _proof("optimal", ASKED["optimal"], 4),
        "cut": _proof("cut", ASKED["cut"]),
        "small-search": _proof("running-time", ASKED["small-search"]),
        "estimates": _proof("estimates", ASKED["estimates"], title="All estimates at once", is_optional=True),
        "theorem-2": _proof("monotone", ASKED["theorem-2"]),
        "correlation": _proof("correlation", ASKED["correlation"], is_optional=True),
        "monotone-roots": _proof("monotone-roots", ASKED["monotone-roots"], is_optional=True),
        "large-n": Scene(
            "At the paper's own δ",
            Bookmark(patch, "noise", options={"tab": "growth"}),
            noise.large_n,
            3,
            is_fixed=True,
            outline=(2,),
        ),
        "noise-sensitivity": _proof("noise-sensitivity", ASKED["noise-sensitivity"]),
        "self-adjoint": _proof("self-adjoint", ASKED["self-adjoint"], 2),
        "smoothed-influence": _proof("smoothed-influence", ASKED["smoothed-influence"], is_optional=True),
        "commuting": _proof("commuting", ASKED["commuting"], is_optional=True),
        "smoothed-roots": _proof("smoothed-roots", ASKED["smoothed-roots"]),
        "open-problem": Scene("The open problem", Bookmark(starter, "compare"), opening.open_problem, 2, is_fixed=True),
    }
