"""The Target page: type, randomise or click a target together."""

from properdt.boolean.chance import SHAPES
from properdt.figures.interaction.controls import button, field, form, menu, submit, upload
from properdt.figures.text.html import Content, Html, join, tag
from properdt.figures.text.panels import fold
from properdt.screens.common import go
from properdt.screens.options import Nothing
from properdt.screens.page import Page, Screen
from properdt.screens.target.editing import EDITING_ACTIONS
from properdt.screens.target.entering import (
    ENTERING_ACTIONS,
    draft,
    randomise,
    reread,
    use_repair,
    use_text,
)
from properdt.screens.target.importing import IMPORTING_ACTIONS, import_dialog, open_file
from properdt.screens.target.stage import target_frame, target_slide
from properdt.screens.target.state import Dice, Note, State, TargetContext, note_of, selected_path
from properdt.workspace import edits
from properdt.workspace.examples import EXAMPLES, example, example_name
from properdt.workspace.model import Workspace

_PLACEHOLDER = "Type a formula, a tree or a table: x1 & (x2 | ~x3), majority(5), x1(-1, x2(-1, 1)), 00010111"


def _screen(context: TargetContext) -> Screen:
    workspace, note = context.workspace, note_of(context)
    welcome = tag(
        "p",
        "ProperDT shows how a small decision tree can be learned by asking which variables have influence. "
        "Pick a target here, then ",
        button("watch Prune drop its weak nodes", go("prune"), "link"),
        ".",
    )
    line = tag("div.row.spaced", _remark(workspace, note, context.state.origin))
    return Screen(
        "Which function shall we learn?",
        target_frame(workspace, selected_path(context)) if context.size == "page" else target_slide(workspace),
        lead=join(welcome, _entry(context.state.dice), line, _other_readings(note)),
        dialog=import_dialog(context),
    )


def _entry(dice: Dice) -> Html:
    text = tag(
        "textarea.grows",
        name="text",
        rows=1,
        placeholder=_PLACEHOLDER,
        aria_label="Type a target",
        data_draft=True,
        spellcheck="false",
        **draft.partly().attributes(),
    )
    settings = tag(
        "div.row.wraps",
        field("Variables", dice.n, "n", "count"),
        field("Leaves", dice.leaves, "leaves", "count"),
        menu("Shape", {each: each for each in SHAPES}, dice.shape, "shape"),
        field("Seed", dice.seed, "seed"),
    )
    return tag(
        "div.row.spaced",
        form(use_text.partly(), text, submit("Use"), kind="grows"),
        upload("Upload", open_file.partly()),
        form(randomise.partly(), submit("Randomise"), fold("Options", settings, kind="popup")),
    )


def _other_readings(note: Note) -> Content:
    readings = enumerate(edits.readings_of(note.ambiguous) if note.ambiguous else ())
    links = [button(f"Read it {each.how}", reread(index), "link") for index, each in readings if index != note.taken]
    return (
        tag("div.row.wraps", links[0], (join(tag("span.faint", "or"), link) for link in links[1:])) if links else None
    )


def _remark(workspace: Workspace, note: Note, origin: Note | None) -> Content:
    """Say how the typed text was read or where f came from, or else give the example's lesson."""
    if note.repair:
        return button("Use it without the repeats", use_repair(), "link")
    if sentence := note.sentence or (origin.sentence if origin and origin.on.described == workspace.f else ""):
        return tag("p.clipped.remark", sentence, title=sentence, aria_live="polite")
    name = example_name(workspace)
    is_as_taught = name and not workspace.eta and workspace.tau == example(name).tau
    return tag("p.clipped.remark", EXAMPLES[name].lesson) if name and is_as_taught else None


def _snippet(workspace: Workspace, options: Nothing) -> list[str]:
    return ["print(*f.influences())", "print(tree.size, tree.depth, tree.average_depth, pdt.distance(f, tree))"]


TARGET = Page(
    "target",
    "Target",
    _screen,
    Nothing,
    State,
    (*ENTERING_ACTIONS, *IMPORTING_ACTIONS, *EDITING_ACTIONS),
    snippet=_snippet,
)
