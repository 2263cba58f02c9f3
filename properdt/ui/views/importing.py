"""Bringing a file or a pasted table in. The workspace changes only once the reading has been seen and accepted."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from properdt import limits
from properdt.boolean.function import BooleanFunction
from properdt.errors import InputError
from properdt.figures import words
from properdt.figures.bars import influence_bars
from properdt.figures.controls import Dialog, button, labelled_rows, menu, switch
from properdt.figures.html import Content, panel, tag
from properdt.figures.table_map import table_map
from properdt.formats.files import Table, open_table
from properdt.ui.board import Actions, Fields, uploaded
from properdt.ui.session import session
from properdt.workspace import edits
from properdt.workspace.bookmarks import WORKSPACE_FORMAT, Bookmark, file_content, is_json

_FILLS = {"-1": "−1 (false)", "1": "+1 (true)"}


@dataclass(frozen=True)
class _Offer:
    """A table that waits to be accepted, with the choices made so far."""

    filename: str
    data: bytes
    table: Table
    output: int = 0
    fill: int | None = None

    def function(self) -> BooleanFunction | None:
        """None while there are unspecified rows, and no choice for them."""
        if self.table.unspecified(self.output) and self.fill is None:
            return None
        return self.table.function(self.output, self.fill)


def offer(filename: str, data: bytes) -> None:
    """Read a table, and open the dialog that shows how."""
    current = session()
    current.notes["offer"] = _Offer(filename, data, open_table(data, filename, most=limits.APP_VARIABLES))
    current.dialog = "import"


def import_dialog() -> Dialog | None:
    current = session()
    if current.dialog != "import":
        current.notes.pop("offer", None)
        return None
    offered: _Offer = current.notes["offer"]
    table, f = offered.table, offered.function()
    rows: list[tuple[str, Content]] = [
        ("Read as", tag("span", f"{table.form}. ", " ".join(table.notes))),
        ("Variables", tag("span", ", ".join(table.names) or "none")),
    ]
    if len(table.columns) > 2:
        counts = range(1, min(len(table.columns), limits.APP_VARIABLES + 1))
        choices = {str(count): f"up to {words.short(table.columns[count - 1])}" for count in counts}
        rows.append(("Input columns", menu("Input columns", "inputs", choices, str(len(table.names)), "import-inputs")))
    outputs = {str(index): name for index, name in enumerate(table.outputs)}
    rows.append(("Output", menu("Output", "output", outputs, str(offered.output), "import-output")))
    if missing := table.unspecified(offered.output):
        fills = switch("Unspecified rows", "fill", _FILLS, str(offered.fill), "import-fill")
        rows.append(
            ("Unspecified", [tag("span", f"{words.counted(missing, 'row has', 'rows have')} no value. Use"), fills])
        )
    preview = None
    if f is not None and f.n:
        preview = tag("div.beside.preview", panel("Truth table", table_map(f)), panel("Influence", influence_bars(f)))
    accept = button("Use as the target", "import", kind="primary", disabled=f is None)
    return Dialog(f"How {offered.filename[:60]} was read", [labelled_rows(rows), preview, tag("div", accept)])


def _upload(fields: Fields) -> None:
    data = uploaded(fields)
    if not is_json(data):
        offer(fields["filename"], data)
        return
    content = file_content(data)
    if content["format"] != WORKSPACE_FORMAT:
        raise InputError("This is not a saved workspace. A list of scenes opens under Contents on the Lecture page.")
    session().open(Bookmark.from_json(content))


def _choosing(change: Callable[[_Offer, Fields], _Offer]) -> Callable[[Fields], None]:
    def act(fields: Fields) -> None:
        current = session()
        if "offer" in current.notes:
            current.dialog = "import"
            current.notes["offer"] = change(current.notes["offer"], fields)

    return act


def _with_inputs(offered: _Offer, fields: Fields) -> _Offer:
    table = open_table(offered.data, offered.filename, int(fields["inputs"]), limits.APP_VARIABLES)
    return replace(offered, table=table, output=0)


def _accept(fields: Fields) -> None:
    current = session()
    offered: _Offer | None = current.notes.get("offer")
    if offered and (f := offered.function()):
        current.change(edits.with_function(current.workspace, f))


IMPORT_ACTIONS: Actions = {
    "upload": _upload,
    "import-inputs": _choosing(_with_inputs),
    "import-output": _choosing(lambda offered, fields: replace(offered, output=int(fields["output"]))),
    "import-fill": _choosing(lambda offered, fields: replace(offered, fill=int(fields["fill"]))),
    "import": _accept,
}
