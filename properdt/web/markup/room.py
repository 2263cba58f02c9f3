"""The places that the client fills for a room, whose phones vote on the page's `[data-question]` list."""

from properdt.web.markup.controls import Dialog, button
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, join, tag

_TITLE = "Ask the room"


def room_controls(opening: Event) -> Html:
    """Draw the place of the live count, and the button that opens `room_dialog`."""
    return join(tag("span.turnout", data_turnout=True), button(_TITLE, opening, data_room_opener=True))


def room_dialog() -> Dialog:
    """Draw every state of the dialog. The client keeps the parts whose `data-when` holds."""
    joining = tag(
        "div.stack",
        tag("p", "Scan, or open"),
        tag("p.address", data_room_address=True),
        tag("p", "and type"),
        tag("p.code", data_room_code=True),
    )
    needs = (
        "Phones vote through a server, and the static site has none. Install ProperDT on your laptop, and start it "
        "with: properdt --lan. Here, the lettered choices serve a show of hands."
    )
    buttons = (
        _button("Save the tallies as CSV", "save", "kept"),
        _button("Use another network's address", "address", "several"),
        _button("End the room", "end", "leading"),
        _button("Forget them, and open a new room", "new", "over"),
    )
    parts = (
        tag("p", needs, data_when="serverless"),
        tag("p", "Looking for this computer's address…", data_when="waiting"),
        tag("div.invitation", tag("div", data_room_picture=True), joining, data_when="open"),
        tag("p", "The room has ended. This tab still has its tallies.", data_when="over"),
        tag("div.row.wraps", buttons, data_when="kept"),
    )
    return Dialog(_TITLE, tag("div.stack", parts, data_room=True))


def _button(label: str, name: str, when: str) -> Html:
    return tag("button", label, type="button", data_room_button=name, data_when=when, data_key=name)
