"""What the reader has done in the tour. It lives apart from the workspace, which the tour leaves alone."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from properdt.boolean.names import default_names
from properdt.web.page import Context
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace
from properdt.workspace.options import option, whole_from

MOST_LEAVES = 8
PART_COUNT = 8
SEEDLING = Workspace(tree=example("dictator").tree, names=default_names(MOST_LEAVES - 1))


@dataclass(frozen=True)
class Progress:
    """The reader's choices in the tour's figures. `stops` places each slider's handle.

    `asked` and `roots` list the inputs and the roots that were tried, with the latest last.
    """

    asked: tuple[int, ...] = ()
    guess: int | None = None
    drop: int = 0
    grown: Workspace = SEEDLING
    is_flipping: bool = False
    roots: tuple[int, ...] = ()
    stops: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Options:
    """`part` numbers the part at which a link opens, or whose figure it shows. 0 is the top of the page."""

    part: int = option(0, whole_from(0, PART_COUNT))


TourContext = Context[Options, Progress]


def ending_with(tried: tuple[int, ...], latest: int) -> tuple[int, ...]:
    """Add a try to the end of a list, or move it there."""
    return (*(each for each in tried if each != latest), latest)
