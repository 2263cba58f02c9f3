"""What the Target page remembers besides the workspace."""

from dataclasses import dataclass, replace

from properdt import limits
from properdt.boolean.chance import Shape
from properdt.boolean.tree import Node, Path
from properdt.screens.workspace_actions import switched_to
from properdt.web.page import Context, Upload
from properdt.workspace.model import Workspace
from properdt.workspace.options import option, whole_from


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
class Selection:
    """A node of the tree in the workspace `on`. Once its menu is shut, a large tree stays unfolded there."""

    on: Workspace
    path: Path
    is_open: bool = True


@dataclass(frozen=True)
class Box:
    """What the page last wrote into the box for a target. Each writing has its number, and replaces any typing."""

    text: str = ""
    number: int = 0


@dataclass(frozen=True)
class State:
    """`origin` names the file and the output that the last imported function came from."""

    selection: Selection | None = None
    note: Note | None = None
    box: Box = Box()
    dice: Dice = Dice()
    incoming: Incoming | None = None
    origin: Note | None = None


@dataclass(frozen=True)
class Options:
    """`bar` numbers the variable whose influence is counted, from 1. With 0, it is the root's."""

    bar: int = option(0, whole_from(0, limits.APP_WIDE_VARIABLES), is_undone=False)


TargetContext = Context[Options, State]


def selection_of(context: TargetContext) -> Selection | None:
    """Give the selection, unless it was made in another workspace."""
    selection = context.state.selection
    return selection if selection and selection.on == context.workspace else None


def selected_path(context: TargetContext) -> Path | None:
    """Give the path of the node whose menu is open."""
    selection = selection_of(context)
    return selection.path if selection and selection.is_open else None


def chosen_variable(context: TargetContext) -> int:
    """Give the variable whose influence is counted."""
    tree, bar = context.workspace.tree, context.options.bar
    if 1 <= bar <= context.workspace.n:
        return bar - 1
    return tree.variable if isinstance(tree, Node) else 0


def with_new_target(context: TargetContext, workspace: Workspace) -> TargetContext:
    """Change the target, and forget what was picked in the old one."""
    return replace(switched_to(context, workspace), options=Options()).with_state(selection=None)


def with_box(context: TargetContext, text: str = "") -> TargetContext:
    """Write into the box for a target, or empty it."""
    return context.with_state(box=Box(text, context.state.box.number + 1))


def note_of(context: TargetContext) -> Note:
    """Give the note on the present workspace, which is blank if the last entry was made for another."""
    note = context.state.note
    return note if note and note.on == context.workspace else Note(context.workspace)
