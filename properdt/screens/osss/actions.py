"""The OSSS page's options, and what its controls do."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain

from properdt import limits
from properdt.errors import InputError
from properdt.figures.interaction.events import Event
from properdt.formats.typed.conjectures import OSSS
from properdt.screens.actions import action
from properdt.screens.options import Nothing, one_of, option
from properdt.screens.page import Context
from properdt.theorems.conjectures.counterexamples import Filters
from properdt.theorems.quantities import Specimen
from properdt.theorems.survey import family_specimens, random_specimens
from properdt.workspace import edits

WITNESSES = {"mine": "Your tree", "smallest": "Smallest tree", "shallowest": "Least average depth"}


@dataclass(frozen=True)
class Options:
    """`witness` chooses T. The rest are a conjecture's boxes, kept as typed, so that a mistake can be mended."""

    witness: str = option("mine", one_of(WITNESSES))
    conjecture: str | None = option(None, str)
    monotone: str = option("0", str)
    all: str = option("0", str)
    least: str = option(str(Filters.least_size), str)
    search: str = option("0", str)

    @property
    def claim(self) -> str:
        """The conjecture's text, which is OSSS itself until another is typed."""
        return OSSS if self.conjecture is None else self.conjecture

    @property
    def has_conjecture(self) -> bool:
        return self != Options(self.witness)


OsssContext = Context[Options, Nothing]


@action
def load_specimen(context: OsssContext, n: int, tree: str) -> OsssContext:
    """Make a tree the target, with nothing flipped. It may leave some of the n variables out."""
    workspace = edits.following_tree(edits.with_typed(context.workspace, tree, limits.whole(n, "n", 1)))
    return replace(context, workspace=workspace).with_options(witness=Options.witness)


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
    specimen = specimens[limits.whole(index, "The tree's number", 0, len(specimens) - 1)]
    return load_specimen.run(context, specimen.f.n, str(specimen.tree))


@action
def check_conjecture(
    context: OsssContext, conjecture: str, least: str, search: str, monotone: str = "0", all: str = "0"
) -> OsssContext:
    """Take the form's boxes. It leaves out one that is not ticked."""
    typed = None if conjecture == OSSS else conjecture
    return replace(context, options=Options(context.options.witness, typed, monotone, all, least, search))


@action
def forget_conjecture(context: OsssContext) -> OsssContext:
    return replace(context, options=Options(context.options.witness))


ACTIONS = (load_specimen, load_random_tree, load_family_member, check_conjecture, forget_conjecture)
