"""Bringing a file or a pasted table in. The workspace changes only once the reading has been seen and accepted."""

from dataclasses import replace
from typing import Literal

from properdt import limits
from properdt.errors import InputError
from properdt.figures import words
from properdt.figures.bars import influence_bars
from properdt.figures.table_map import table_map
from properdt.formats.files.offers import Offer
from properdt.formats.files.reading import tree_in
from properdt.screens.target.state import Incoming, Note, TargetContext, with_box, with_new_target
from properdt.web.actions import action
from properdt.web.markup.controls import Dialog, button, checkbox, labelled_rows, menu, switch
from properdt.web.markup.html import Content, tag
from properdt.web.markup.panels import panel
from properdt.web.page import Upload
from properdt.workspace import edits
from properdt.workspace.bookmarks import WORKSPACE_FORMAT, Bookmark, file_content, is_json

_IMPORT = "import"
_FILLS = {"-1": "−1 (false)", "1": "+1 (true)"}


def offering(context: TargetContext, incoming: Incoming, offer: Offer) -> TargetContext:
    """Open the dialog that shows how a table was read, or why it was not."""
    return replace(context, dialog=_IMPORT, message=str(offer.refusal or "")).with_state(incoming=incoming)


def import_dialog(context: TargetContext) -> Dialog | None:
    """Draw the dialog, if it is open."""
    if context.dialog != _IMPORT or context.state.incoming is None:
        return None
    _, offer = _open(context)
    preview, f = None, offer.function()
    if f is not None and f.n:
        preview = tag("div.beside.preview", panel("Truth table", table_map(f)), panel("Influence", influence_bars(f)))
    use = button("Use as the target", accept(), "primary", disabled=f is None)
    return Dialog(f"How {offer.filename[:60]} was read", [labelled_rows(_choices(offer)), preview, tag("div", use)])


@action
def open_file(context: TargetContext, file: Upload) -> TargetContext:
    """Take a tree as it is, offer a table, or go to a saved workspace."""
    data = context.content(file)
    if tree := tree_in(data):
        workspace = edits.with_typed(context.workspace, str(tree))
        origin = Note(workspace, f"T is the tree in {file.name[:60]}.")
        return with_new_target(context, workspace).with_state(note=origin)
    if not is_json(data):
        return offering(context, Incoming(file), Offer.of(data, file.name, limits.APP_VARIABLES))
    content = file_content(data)
    if content["format"] != WORKSPACE_FORMAT:
        raise InputError("This is not a saved workspace. A list of scenes opens under Contents on the Lecture page.")
    saved = Bookmark.from_json(content)
    if saved.page not in context.pages:
        raise InputError(f"This file names the page {limits.quoted(saved.page)}, which does not exist.")
    return context.with_state(selection=None).opening(saved)


@action
def choose_input(context: TargetContext, column: int, is_input: bool) -> TargetContext:
    incoming, offer = _open(context)
    return _chosen(context, incoming, offer.with_input(_column(offer, column), is_input))


@action
def choose_output(context: TargetContext, column: int) -> TargetContext:
    incoming, offer = _open(context)
    return _chosen(context, incoming, offer.with_output(_column(offer, column)))


@action
def choose_fill(context: TargetContext, fill: Literal["-1", "1"]) -> TargetContext:
    """Give the unspecified rows a value."""
    incoming, offer = _open(context)
    return offering(context, replace(incoming, fill=int(fill)), offer)


@action
def accept(context: TargetContext) -> TargetContext:
    """Make the chosen output the target."""
    if context.state.incoming is None:
        return context
    _, offer = _open(context)
    if (f := offer.function()) is None:
        raise InputError(str(offer.refusal or "Choose a value for the unspecified rows first."))
    workspace = edits.with_function(context.workspace, f)
    origin = Note(workspace, f"f is the output {limits.quoted(offer.output_name)} of {offer.filename[:60]}.")
    context = with_box(context) if context.state.incoming.pasted else context
    return with_new_target(context, workspace).with_state(incoming=None, origin=origin)


@action
def close(context: TargetContext) -> TargetContext:
    """Close the dialog as on any page, and let the browser forget the table."""
    return context.with_state(incoming=None)


ACTIONS = (open_file, choose_input, choose_output, choose_fill, accept, close)


def _open(context: TargetContext) -> tuple[Incoming, Offer]:
    """Read the incoming table with the choices made so far."""
    incoming, offer = context.state.incoming, None
    if incoming and incoming.upload:
        offer = Offer.of(context.content(incoming.upload), incoming.upload.name, limits.APP_VARIABLES)
    elif incoming:
        offer = Offer.of_pasted(incoming.pasted, limits.APP_VARIABLES)
    if incoming is None or offer is None:
        raise InputError("No table is open. Upload or paste it again.")
    if incoming.output is not None:
        offer = offer.with_columns(incoming.inputs, _column(offer, incoming.output))
    return incoming, replace(offer, fill=incoming.fill)


def _chosen(context: TargetContext, incoming: Incoming, offer: Offer) -> TargetContext:
    return offering(context, replace(incoming, inputs=offer.inputs, output=offer.output), offer)


def _column(offer: Offer, column: int) -> int:
    return limits.parse_int(column, "The column", 0, len(offer.columns) - 1)


def _choices(offer: Offer) -> list[tuple[str, Content]]:
    rows: list[tuple[str, Content]] = []
    columns = {str(index): name for index, name in enumerate(offer.columns)}
    if table := offer.table:
        rows.append(("Read as", tag("span", f"{table.form}. ", " ".join(table.notes))))
        rows += [("Check", tag("span", warning)) for warning in table.warnings]
    if offer.inputs is not None:
        others = (index for index in range(len(columns)) if index != offer.output)
        boxes = [checkbox(offer.columns[at], at in offer.inputs, choose_input.partly(column=at)) for at in others]
        rows.append(("Inputs", boxes))
    elif table:
        rows.append(("Inputs", tag("span", ", ".join(table.names) or "none")))
    rows.append(("Output", menu("Output", columns, str(offer.output), choose_output.partly())))
    if offer.unspecified:
        count = tag("span", f"{words.counted(offer.unspecified, 'row has', 'rows have')} no value. Use")
        rows.append(("Unspecified", [count, switch("Unspecified rows", _FILLS, str(offer.fill), choose_fill.partly())]))
    return rows
