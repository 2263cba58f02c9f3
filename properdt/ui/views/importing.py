"""Bringing a file or a pasted table in. The workspace changes only once the reading has been seen and accepted."""

from collections.abc import Callable
from dataclasses import replace

from properdt import limits
from properdt.errors import InputError
from properdt.figures import words
from properdt.figures.bars import influence_bars
from properdt.figures.controls import Dialog, button, checkbox, labelled_rows, menu, switch
from properdt.figures.html import Content, panel, tag
from properdt.figures.table_map import table_map
from properdt.formats.files.offers import Offer
from properdt.ui.board import Actions, Fields, uploaded
from properdt.ui.session import session
from properdt.workspace import edits
from properdt.workspace.bookmarks import WORKSPACE_FORMAT, Bookmark, file_content, is_json
from properdt.workspace.model import Workspace

_FILLS = {"-1": "−1 (false)", "1": "+1 (true)"}


def show_offer(offer: Offer) -> None:
    """Open the dialog that shows how a table was read, or why it was not."""
    current = session()
    current.notes["offer"], current.dialog = offer, "import"
    if offer.refusal:
        current.complain(str(offer.refusal))


def origin(workspace: Workspace) -> str | None:
    """The file and the output that the target came from, for as long as it is that function."""
    f, sentence = session().notes.get("imported", (None, None))
    return sentence if f is not None and f == workspace.f else None


def import_dialog() -> Dialog | None:
    current = session()
    if current.dialog != "import":
        current.notes.pop("offer", None)
        return None
    offer: Offer = current.notes["offer"]
    preview, f = None, offer.function()
    if f is not None and f.n:
        preview = tag("div.beside.preview", panel("Truth table", table_map(f)), panel("Influence", influence_bars(f)))
    accept = button("Use as the target", "import", kind="primary", disabled=f is None)
    return Dialog(f"How {offer.filename[:60]} was read", [labelled_rows(_choices(offer)), preview, tag("div", accept)])


def _choices(offer: Offer) -> list[tuple[str, Content]]:
    rows: list[tuple[str, Content]] = []
    columns = {str(index): name for index, name in enumerate(offer.columns)}
    if table := offer.table:
        rows.append(("Read as", tag("span", f"{table.form}. ", " ".join(table.notes))))
        rows += [("Check", tag("span", warning)) for warning in table.warnings]
    if offer.inputs is not None:
        others = (index for index in range(len(columns)) if index != offer.output)
        boxes = [checkbox(offer.columns[at], str(at), at in offer.inputs, "import-input") for at in others]
        rows.append(("Inputs", boxes))
    elif table:
        rows.append(("Inputs", tag("span", ", ".join(table.names) or "none")))
    rows.append(("Output", menu("Output", "output", columns, str(offer.output), "import-output")))
    if offer.unspecified:
        count = tag("span", f"{words.counted(offer.unspecified, 'row has', 'rows have')} no value. Use")
        rows.append(
            ("Unspecified", [count, switch("Unspecified rows", "fill", _FILLS, str(offer.fill), "import-fill")])
        )
    return rows


def _upload(fields: Fields) -> None:
    data = uploaded(fields)
    if not is_json(data):
        show_offer(Offer.of(data, fields["filename"], limits.APP_VARIABLES))
        return
    content = file_content(data)
    if content["format"] != WORKSPACE_FORMAT:
        raise InputError("This is not a saved workspace. A list of scenes opens under Contents on the Lecture page.")
    session().open(Bookmark.from_json(content))


def _choosing(change: Callable[[Offer, Fields], Offer]) -> Callable[[Fields], None]:
    def act(fields: Fields) -> None:
        if offer := session().notes.get("offer"):
            show_offer(change(offer, fields))

    return act


def _with_input(offer: Offer, fields: Fields) -> Offer:
    """A checkbox is named by its column."""
    column = next(name for name in fields if name.isdecimal())
    return offer.with_input(int(column), fields[column] == "1")


def _accept(fields: Fields) -> None:
    current = session()
    offer: Offer | None = current.notes.get("offer")
    if offer and (f := offer.function()):
        current.change(edits.with_function(current.workspace, f))
        current.notes["imported"] = f, f"f is the output {limits.quoted(offer.output_name)} of {offer.filename[:60]}."


IMPORT_ACTIONS: Actions = {
    "upload": _upload,
    "import-input": _choosing(_with_input),
    "import-output": _choosing(lambda offer, fields: offer.with_output(int(fields["output"]))),
    "import-fill": _choosing(lambda offer, fields: replace(offer, fill=int(fields["fill"]))),
    "import": _accept,
}
