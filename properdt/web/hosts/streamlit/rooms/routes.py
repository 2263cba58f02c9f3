"""The addresses of the rooms. A request names its room as `visitor`, by which a proxy keeps a room on one replica."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from properdt.web.engine.shape import has_type
from properdt.web.hosts.streamlit.bodies import json_body
from properdt.web.hosts.streamlit.rooms.contract import Ballot, InvitationRequest, Lead
from properdt.web.hosts.streamlit.rooms.invitations import PHONE_ROUTE, invitation
from properdt.web.hosts.streamlit.rooms.phone import phone_page
from properdt.web.hosts.streamlit.rooms.state import RoomError, Rooms

# In bytes. A lead has room for a full round's votes and a long question.
LARGEST_LEAD = 40_000
_LARGEST_OTHER = 600
# Phones that kept their connections would use up the 256 files that macOS lets a process open.
_HEADERS = {"Cache-Control": "no-store", "Connection": "close"}


def room_routes(base: str, app_name: str, address: str | None, port: int) -> list[Route]:
    """List the routes of a server that listens at this address and port, under its base path."""
    rooms, (page, policy) = Rooms(), phone_page(app_name)

    async def phone(request: Request) -> Response:
        return HTMLResponse(page, headers={"Content-Security-Policy": policy, **_HEADERS})

    calls: dict[str, tuple[type, int, Callable[[str, Any], object]]] = {
        "invite": (InvitationRequest, _LARGEST_OTHER, lambda code, asked: invitation(asked, address, port)),
        "lead": (Lead, LARGEST_LEAD, rooms.lead),
        "vote": (Ballot, _LARGEST_OTHER, rooms.vote),
    }
    return [
        *(Route(base + PHONE_ROUTE + end, phone) for end in ("", "/")),
        *(Route(f"{base}api/room/{name}", partial(_answer, *call), methods=["POST"]) for name, call in calls.items()),
    ]


async def _answer(kind: type, most: int, call: Callable[[str, Any], object], request: Request) -> Response:
    body = await json_body(request, most)
    try:
        if not has_type(asked := json.loads(body), kind):
            raise ValueError
        status, reply = 200, call(request.query_params.get("visitor", ""), asked)
    except RoomError as error:
        status, reply = error.status, {"refusal": str(error)}
    except (ValueError, RecursionError):
        status, reply = 400, {"refusal": "The server could not read this request. Reload the page."}
    return Response(json.dumps(reply), status, _HEADERS, "application/json")
