"""The Target page: make a target, and see what its influences count."""

from properdt.boolean.chance import SHAPES
from properdt.screens.target import editing, entering, importing
from properdt.screens.target.picture import values_frame
from properdt.screens.target.state import Dice, Note, Options, State, TargetContext, note_of
from properdt.screens.target.steps import JUMPS, target_film
from properdt.web.common_actions import go
from properdt.web.markup.controls import button, field, form, menu, submit, upload
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import fold
from properdt.web.markup.typesetting import typeset
from properdt.web.page import Page, Screen
from properdt.workspace import edits
from properdt.workspace.examples import EXAMPLES, example, example_name
from properdt.workspace.model import Workspace

_PLACEHOLDER = "Type a target: majority(5), x1 & (x2 | ~x3), x1(-1, 1) or 0111"
_WELCOME = "New here? See how to learn a small decision tree for a hidden function [[f]]."


def _screen(context: TargetContext) -> Screen:
    workspace, note = context.workspace, note_of(context)
    remark = _remark(workspace, note, context.state.origin, welcomes=not context.is_figure)
    return Screen(
        "Which variables have influence on f?",
        values_frame(context) if workspace.is_real else target_film(context),
        lead=tag("div.row.spaced.remarks", remark, _other_readings(note)),
        controls=_entry(context),
        jumps=JUMPS,
        more=_more(workspace, context.state.dice),
        dialog=importing.import_dialog(context),
    )


def _entry(context: TargetContext) -> Html:
    """Draw the ways to a new target. The box empties when its text is used, so any text in it is marked as unused."""
    box, dice = context.state.box, context.state.dice
    text = tag(
        "textarea.grows",
        box.text,
        name="text",
        rows=1,
        placeholder=_PLACEHOLDER.partition(",")[0] if context.is_narrow else _PLACEHOLDER,
        aria_label="Type a target",
        data_draft=True,
        data_key=box.number,
        data_takes_focus=bool(box.text),
        spellcheck="false",
        **entering.draft.partly().attributes(),
    )
    if_typed = tag("span.row.if-typed", tag("small", "Not used yet"), submit("Use", "primary"))
    ways = (
        button("Blank tree", editing.start_blank()),
        button("Randomise", entering.randomise(str(dice.n), str(dice.leaves), dice.shape, str(dice.seed))),
        upload("Upload", importing.open_file.partly()),
        button("Edit as text", entering.edit_as_text()),
    )
    typing = form(entering.use_text.partly(), text, if_typed, kind="grows")
    return tag("div.row.entry", typing, fold("Make a target", ways, kind="popup.menu"))


def _more(workspace: Workspace, dice: Dice) -> Html:
    """Draw the options of Randomise, and the keyboard's way to flip a cell."""
    settings = (
        field("Variables", dice.n, "n", "count"),
        field("Leaves", dice.leaves, "leaves", "count"),
        menu("Shape", {each: each for each in SHAPES}, dice.shape, "shape"),
        field("Seed", dice.seed, "seed", "count"),
    )
    flip = form(editing.flip_input.partly(), field("Input", "0" * workspace.n, "bits", "wide"), submit("Flip its cell"))
    drawing = form(entering.randomise.partly(), settings, submit("Draw a tree"), kind="wraps")
    return join(drawing, None if workspace.is_wide else flip)


def _other_readings(note: Note) -> Content:
    readings = enumerate(edits.readings_of(note.ambiguous) if note.ambiguous else ())
    others = [(index, reading.how) for index, reading in readings if index != note.taken]
    if not others:
        return None
    first, *rest = (button(f"Read it {how}", entering.reread(index), "link") for index, how in others)
    return tag("div.row.wraps", first, (join(tag("span.faint", "or"), link) for link in rest))


def _remark(workspace: Workspace, note: Note, origin: Note | None, welcomes: bool) -> Content:
    """Say how the typed text was read or where f came from, or else give the example's lesson."""
    if note.repair:
        return button("Use it without the repeats", entering.use_repair(), "link")
    if sentence := note.sentence or (origin.sentence if origin and origin.on.described == workspace.f else ""):
        return tag("p.clipped.remark", sentence, title=sentence, aria_live="polite")
    if welcomes and workspace == Workspace():
        tour = button("Take the ten-minute tour", go("tour"), "primary")
        return tag("div.row.welcome", tag("p", typeset(_WELCOME)), tour)
    name = example_name(workspace)
    is_as_taught = name and (workspace.eta, workspace.tau) == (example(name).eta, example(name).tau)
    return tag("p.clipped.remark", typeset(EXAMPLES[name].lesson)) if name and is_as_taught else None


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    return ["print(*f.influences())", "print(tree.size, tree.depth, tree.average_depth, pdt.distance(f, tree))"]


TARGET = Page(
    "target",
    "Target",
    _screen,
    Options,
    State,
    (*entering.ACTIONS, *importing.ACTIONS, *editing.ACTIONS),
    snippet=_snippet,
)
