"""What the Target page remembers besides the workspace."""

from dataclasses import dataclass

from properdt.boolean.chance import Shape
from properdt.boolean.tree import Path, follow
from properdt.errors import InputError
from properdt.screens.options import Nothing
from properdt.screens.page import Context, Upload
from properdt.workspace.model import Workspace


@dataclass(frozen=True)
class Note:
    """What the page says of the last entry, for as long as the workspace is `on`.

    If the entry can be read in several ways, `ambiguous` is its text, and `taken` numbers the reading in use.
    `repair` is a refused tree without its repeated questions.
    """

    on: Workspace
    sentence: str = ""
    ambiguous: str = ""
    taken: int | None = None
    repair: str = ""


@dataclass(frozen=True)
class Incoming:
    """An uploaded or a pasted table, with the choices made so far. With no `output`, it has its likeliest reading."""

    upload: Upload | None = None
    pasted: str = ""
    inputs: tuple[int, ...] | None = None
    output: int | None = None
    fill: int | None = None


@dataclass(frozen=True)
class Dice:
    """The options of Randomise."""

    n: int = 5
    leaves: int = 8
    shape: Shape = "lopsided"
    seed: int = 0


@dataclass(frozen=True)
class State:
    """`origin` names the file and the output that the last imported function came from."""

    selected: Path | None = None
    note: Note | None = None
    dice: Dice = Dice()
    incoming: Incoming | None = None
    origin: Note | None = None


TargetContext = Context[Nothing, State]


def selected_path(context: TargetContext) -> Path | None:
    """Give the selected node's path, if the tree still has it."""
    try:
        follow(context.workspace.tree, context.state.selected or "")
    except InputError:
        return None
    return context.state.selected


def note_of(context: TargetContext) -> Note:
    """Give the note on the present workspace, which is blank if the last entry was made for another."""
    note = context.state.note
    return note if note and note.on == context.workspace else Note(context.workspace)
