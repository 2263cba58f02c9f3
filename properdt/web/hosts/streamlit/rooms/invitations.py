"""How phones find a room: its code, the addresses that they can reach, and a QR code for each."""

from secrets import token_hex
from urllib.parse import urlsplit

from properdt.web.hosts.streamlit.network import network_addresses
from properdt.web.hosts.streamlit.rooms.contract import Entrance, Invitation, InvitationRequest
from properdt.web.hosts.streamlit.rooms.state import code_of
from properdt.web.markup import qr

PHONE_ROUTE = "vote"
_NEEDS_LAN = "Phones cannot reach this computer yet. Stop ProperDT, and start it again with: properdt --lan"
_NEEDS_NETWORK = "This computer is on no network. Join the students' network or a hotspot, and ask again."


def invitation(request: InvitationRequest, address: str | None, port: int) -> Invitation:
    """Invite phones to a server that listens at this address and port. No room is made yet, so any replica can."""
    key, base = request["key"] or token_hex(16), request["base"]
    parts, is_on_lan = urlsplit(base), address in (None, "0.0.0.0", "::")
    # A tab that came by another port came through a proxy, and so will the phones.
    if not qr.is_local(base) or (parts.port or 80) != port:
        bases = [base]
    else:
        bases = [f"{parts.scheme}://{own}:{port}{parts.path}" for _, own in network_addresses()] if is_on_lan else []
    obstacle = "" if bases else _NEEDS_NETWORK if is_on_lan else _NEEDS_LAN
    code = code_of(key)
    return {"key": key, "code": code, "entrances": [_entrance(each, code) for each in bases], "obstacle": obstacle}


def _entrance(base: str, code: str) -> Entrance:
    return {"address": base + PHONE_ROUTE, "picture": qr.picture(f"{base}{PHONE_ROUTE}?code={code}")}
