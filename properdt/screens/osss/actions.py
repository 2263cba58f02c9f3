"""The OSSS page's options, and what its controls do."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import chain
from typing import Self

from properdt import limits
from properdt.boolean.biased import FAIR
from properdt.boolean.numbers import proportion, round_up_threshold
from properdt.errors import InputError
from properdt.formats.typed.conjectures import OSSS
from properdt.screens.workspace_actions import load_example
from properdt.theorems.conjectures.counterexamples import Filters
from properdt.theorems.quantities import Specimen
from properdt.theorems.survey import family_specimens, random_specimens
from properdt.web.actions import action
from properdt.web.markup.events import Event
from properdt.web.page import Context
from properdt.workspace import edits
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.options import Nothing, on_or_off, one_of, option, whole_from, wholes_below, with_option

WITNESSES = {"mine": "Your tree", "smallest": "Smallest tree", "shallowest": "Least average depth"}
VIEWS = {"areas": "The inequality", "proof": "Its proof"}
SURVEYS = {"random": "Random trees", "census": "Census", "families": "Families"}
STARTS = {"corner": "Walk from the corner", "random": "From a random row"}
_LARGEST_BOARD = 32
LAST_DRAW = 10**9
_CONJECTURE_BOXES = ("conjecture", "monotone", "all", "least", "search")


@dataclass(frozen=True)
class Options:
    """`witness` chooses T, and `shuffle` puts it in a random order. `p` is the bias, and `walks` the proof's seed.

    A conjecture's boxes are kept as typed, so that a mistake can be mended.
    """

    witness: str = option("mine", one_of(WITNESSES))
    conjecture: str | None = option(None, str)
    monotone: str = option("0", str)
    all: str = option("0", str)
    least: str = option(str(Filters.least_size), str)
    search: str = option("0", str)
    p: Fraction = option(FAIR, partial(proportion, name="p"))  # noqa: RUF009
    shuffle: bool = option(False, on_or_off)
    view: str = option("areas", one_of(VIEWS))
    walks: int = option(0, whole_from(0, LAST_DRAW))
    survey: str = option("random", one_of(SURVEYS))
    # Percolation: its own p, the board's side and seed, the flipped cells, and the walk's start and questions so far.
    chance: Fraction | None = option(None, partial(proportion, name="p"))  # noqa: RUF009
    board: int = option(12, whole_from(2, _LARGEST_BOARD))
    cells: int = option(0, whole_from(0, LAST_DRAW))
    clicked: tuple[int, ...] = option((), wholes_below(_LARGEST_BOARD**2))
    start: str = option("corner", one_of(STARTS))
    asked: int | None = option(None, whole_from(0, _LARGEST_BOARD**2), is_undone=False)

    @property
    def cell_chance(self) -> Fraction:
        """The chance that a cell of the board is +1, which is the page's bias until the tab sets its own."""
        return self.p if self.chance is None else self.chance

    @property
    def claim(self) -> str:
        """The conjecture's text, which is OSSS itself until another is typed."""
        return OSSS if self.conjecture is None else self.conjecture

    @property
    def has_conjecture(self) -> bool:
        return self != self.without_conjecture()

    def without_conjecture(self) -> Self:
        return replace(self, **{name: getattr(Options, name) for name in _CONJECTURE_BOXES})


OsssContext = Context[Options, Nothing]


@action
def show(context: OsssContext, view: str) -> OsssContext:
    """Show the inequality, or its proof from the start."""
    return replace(context, options=with_option(context.options, "view", view)).at_step(1)


@action
def draw_again(context: OsssContext) -> OsssContext:
    """Give the proof other random inputs."""
    return context.with_options(walks=(context.options.walks + 1) % LAST_DRAW).at_step(1)


@action
def shuffle_majority(context: OsssContext) -> OsssContext:
    """Load the majority of three, with its tree in a random order."""
    return load_example.run(context, "majority-3").with_options(shuffle=True, witness=Options.witness)


@action
def prune_everything(context: OsssContext) -> OsssContext:
    """Open Prune at τ = max Inf, where it proves the Jain–Zhang bound."""
    tau = round_up_threshold(max(context.workspace.f.influences(), default=Fraction(0)))
    return context.opening(Bookmark(replace(context.workspace, tau=tau, smooth=False), "prune"), "Back to OSSS")


@action
def load_specimen(context: OsssContext, n: int, tree: str) -> OsssContext:
    """Make a tree the target, with nothing flipped and fair coins. It may leave some of the n variables out."""
    workspace = edits.following_tree(edits.with_typed(context.workspace, tree, limits.parse_int(n, "n", 1)))
    return replace(context, workspace=workspace).with_options(witness=Options.witness, p=FAIR)


def loading(specimen: Specimen) -> Event:
    """Give the event that makes a specimen the target."""
    return load_specimen(specimen.f.n, str(specimen.tree))


@action
def load_random_tree(context: OsssContext, index: int) -> OsssContext:
    """Load one of the surveyed random trees."""
    return _with_one_of(context, context.search(random_specimens).value or (), index)


@action
def load_family_member(context: OsssContext, index: int) -> OsssContext:
    """Load a member of a family, counting through all the families."""
    families = context.search(family_specimens).value or {}
    return _with_one_of(context, list(chain(*families.values())), index)


def _with_one_of(context: OsssContext, specimens: Sequence[Specimen], index: int) -> OsssContext:
    if not specimens:
        raise InputError("These trees are being worked out again. Try once more in a moment.")
    specimen = specimens[limits.parse_int(index, "The tree's number", 0, len(specimens) - 1)]
    return load_specimen.run(context, specimen.f.n, str(specimen.tree))


@action
def check_conjecture(
    context: OsssContext, conjecture: str, least: str, search: str, monotone: str = "0", all: str = "0"
) -> OsssContext:
    """Take the form's boxes. It leaves out one that is not ticked."""
    typed = None if conjecture == OSSS else conjecture
    return context.with_options(conjecture=typed, monotone=monotone, all=all, least=least, search=search)


@action
def forget_conjecture(context: OsssContext) -> OsssContext:
    return replace(context, options=context.options.without_conjecture())


ACTIONS = (
    show,
    draw_again,
    shuffle_majority,
    prune_everything,
    load_specimen,
    load_random_tree,
    load_family_member,
    check_conjecture,
    forget_conjecture,
)
