"""The buttons that pass a link on: to the clipboard, or to the room as a QR code."""

from dataclasses import replace

from properdt.web.actions import action
from properdt.web.common_actions import AnyContext
from properdt.web.markup import qr
from properdt.web.markup.controls import Dialog, button
from properdt.web.markup.html import Html, join, tag

# The name of the QR code's dialog is this, and then the link.
_QR = "qr "


@action
def show_qr(context: AnyContext, link: str) -> AnyContext:
    """Show a link as a QR code. The browser supplies it, since only the browser knows where the app is."""
    return replace(context, dialog=_QR + link[: qr.LONGEST + 1])


def link_buttons(query: str, kind: str = "") -> Html:
    """Draw Copy link, and QR code if the link can fit one. `query` is for the page that is open."""
    copy = tag(f"button.{kind}", "Copy link", type="button", data_text="", data_link=query)
    return join(copy, button("QR code", show_qr.partly(), data_link=query) if len(query) < qr.LONGEST else None)


def qr_dialog(context: AnyContext) -> Dialog | None:
    """Draw the QR code, if it is open."""
    return qr.dialog(context.dialog.removeprefix(_QR)) if context.dialog.startswith(_QR) else None
