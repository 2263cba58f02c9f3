"""Typing a target, and drawing one at random."""

from contextlib import suppress
from dataclasses import replace

from properdt import limits
from properdt.boolean.chance import Shape
from properdt.boolean.function import RealFunction
from properdt.boolean.names import Names
from properdt.boolean.tree import RepeatedVariableError
from properdt.boolean.tree_function import TreeFunction
from properdt.errors import InputError
from properdt.figures import words
from properdt.formats.files.offers import Offer
from properdt.formats.typed.reading import AmbiguousError, Reading
from properdt.screens import workspace_actions
from properdt.screens.target.importing import offering
from properdt.screens.target.state import Dice, Incoming, Note, TargetContext, note_of, with_box, with_new_target
from properdt.web.actions import action
from properdt.workspace import edits
from properdt.workspace.model import Workspace, read_target
from properdt.workspace.settings import MOST_SEED


@action
def draft(context: TargetContext, text: str) -> TargetContext:
    """Say how the text would be read, while it is being typed."""
    try:
        return context.with_state(note=Note(context.workspace, _echo(_read(context, text), "This would be read")))
    except InputError:
        return context.with_state(note=None)


@action
def use_text(context: TargetContext, text: str) -> TargetContext:
    """Make the text the target. A table goes to the import dialog first."""
    context, now = context.with_state(note=None), context.workspace
    if _is_editing(context) and text.split() == context.state.box.text.split():
        return with_box(context).with_state(note=Note(now, "The text is unchanged, and so is the target."))
    try:
        if offer := Offer.of_pasted(text, limits.APP_VARIABLES):
            return offering(context, Incoming(pasted=text), offer)
        reading = _read(context, text)
    except RepeatedVariableError as error:
        return replace(context, message=str(error)).with_state(note=Note(now, repair=str(error.repaired or "")))
    except AmbiguousError as error:
        return replace(context, message=str(error)).with_state(note=Note(now, ambiguous=text))
    except InputError as error:
        return replace(context, message=str(error))
    return _using(context, text, reading, text if reading.others else "", 0)


@action
def use_repair(context: TargetContext) -> TargetContext:
    """Take the refused tree without its repeated questions."""
    repair = note_of(context).repair
    return use_text.run(context, repair) if repair else context


@action
def reread(context: TargetContext, index: int) -> TargetContext:
    """Take another reading of the last text."""
    if not (text := note_of(context).ambiguous):
        return context
    readings = edits.readings_of(text)
    reading = readings[limits.parse_int(index, "The reading", 0, len(readings) - 1)]
    return _using(context, reading.echo, reading, text, index)


@action
def randomise(context: TargetContext, n: str, leaves: str, shape: Shape, seed: str) -> TargetContext:
    """Draw a random tree. If the seed's tree is already the target, the next seed is taken."""
    dice = Dice(
        limits.parse_int(n, "The number of variables", 1, limits.APP_WIDE_VARIABLES),
        limits.parse_int(leaves, "The number of leaves", 1, limits.LEAVES),
        shape,
        limits.parse_int(seed, "The seed", 0, MOST_SEED),
    )
    random = edits.randomised(context.workspace, dice.n, dice.leaves, shape, dice.seed)
    if random == context.workspace:
        dice = replace(dice, seed=(dice.seed + 1) % MOST_SEED)
        random = edits.randomised(context.workspace, dice.n, dice.leaves, shape, dice.seed)
    note = Note(random, f"A random {shape} tree, from seed {dice.seed}.")
    return with_new_target(context, random).with_state(dice=dice, note=note)


@action
def edit_as_text(context: TargetContext) -> TargetContext:
    """Put the target's formula or tree into the box."""
    workspace = context.workspace
    warning = "The text leaves out the flipped cells, so changing it drops them." if workspace.flips else ""
    return with_box(context, _text_of(workspace)).with_state(note=Note(workspace, warning))


@action
def load_example(context: TargetContext, name: str) -> TargetContext:
    """Take an example as on any page, with nothing picked."""
    return with_new_target(context, workspace_actions.load_example.run(context, name).workspace)


@action
def reset(context: TargetContext) -> TargetContext:
    """Reset as on any page, with nothing picked or typed."""
    cleared = workspace_actions.reset.run(context)
    return with_box(with_new_target(cleared, cleared.workspace))


ACTIONS = (draft, use_text, use_repair, reread, randomise, edit_as_text, load_example, reset)


def _text_of(workspace: Workspace) -> str:
    return workspace.formula or str(workspace.tree)


def _is_editing(context: TargetContext) -> bool:
    """Whether the box was filled with the present target's text."""
    return context.state.box.text == _text_of(context.workspace)


def _read(context: TargetContext, text: str) -> Reading:
    """Read typed text. An edit that keeps the text's form and variables keeps all the target's, in their order."""
    workspace = context.workspace
    if _is_editing(context):
        with suppress(InputError):
            own = context.state.box.text
            if text.split() == own.split() or _outline(text) == _outline(own):
                return read_target(text, workspace.n, workspace.names)
    return read_target(text)


def _outline(text: str) -> tuple[str, Names]:
    reading = read_target(text)
    return reading.form, reading.function.names


def _using(context: TargetContext, text: str, reading: Reading, ambiguous: str, taken: int) -> TargetContext:
    workspace = edits.with_reading(context.workspace, text, reading)
    note = Note(workspace, _echo(reading), ambiguous, taken)
    return with_box(with_new_target(context, workspace)).with_state(note=note)


def _echo(reading: Reading, verb: str = "Read") -> str:
    """Say how a text was read. A guess that could be wrong is said in place of the usual sentence."""
    if reading.guesses and reading.form == "formula":
        return " ".join(reading.guesses)
    names = words.listed([words.short(name) for name in reading.function.names], 6) or "no variables"
    f = reading.function
    real = "real-valued " if isinstance(f, RealFunction) or (isinstance(f, TreeFunction) and f.tree.is_real) else ""
    return f"{verb} as a {real}{reading.form} of {names}: {reading.echo[:500]}"
