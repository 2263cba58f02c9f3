"""A link as a QR code, for the projector."""

from contextlib import suppress
from ipaddress import ip_address
from urllib.parse import urlsplit

from properdt.web.markup.controls import Dialog
from properdt.web.markup.html import Html, tag

# A code holds more, but then its squares are under five pixels wide on a projector of 720 lines.
LONGEST = 900
_TOO_LONG = "This link is too long for a QR code that a room could scan."
_ONLY_HERE = "This address works only on this computer. Open the address that your students use, and share from there."
# Scanners need this many white squares around a code.
_MARGIN = 4


def dialog(link: str) -> Dialog:
    """Draw the code as large as the window allows."""
    if len(link.encode()) > LONGEST:
        return Dialog("QR code", tag("p", _TOO_LONG))
    warning = tag("p", tag("b", _ONLY_HERE)) if is_local(link) else None
    return Dialog("Scan to open this screen", [picture(link), warning, tag("p.faint.clipped", link)])


def picture(link: str) -> Html:
    """Draw dark squares on white in either theme, since not every scanner reads the reverse."""
    import segno

    rows = segno.make_qr(link, error="L", encoding="utf-8").matrix
    side = len(rows) + 2 * _MARGIN
    squares = "".join(
        f"M{x} {y}h1v1h-1z" for y, row in enumerate(rows, _MARGIN) for x, is_dark in enumerate(row, _MARGIN) if is_dark
    )
    return tag(
        "svg.qr",
        tag("rect", width=side, height=side, fill="#fff"),
        tag("path", d=squares, fill="#000"),
        viewBox=f"0 0 {side} {side}",
        shape_rendering="crispEdges",
        role="img",
        aria_label="QR code of the link",
    )


def is_local(link: str) -> bool:
    """Say whether a link works only on the computer that opens it."""
    with suppress(ValueError):
        host = urlsplit(link).hostname or ""
        return host == "localhost" or ip_address(host).is_loopback
    return False
