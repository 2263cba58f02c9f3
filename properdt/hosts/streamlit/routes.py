"""The app's own addresses beside Streamlit's: the engine, and the client's files."""

import asyncio
import gzip
import hashlib
import os
import signal
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache
from importlib.metadata import version
from pathlib import Path
from types import FrameType
from typing import Any

import streamlit as st
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from properdt import limits
from properdt.client import assets
from properdt.hosts.streamlit.drawers import Drawers
from properdt.hosts.streamlit.jobs import Asker, Jobs
from properdt.hosts.streamlit.processes import MALFORMED

_CORES = os.cpu_count() or 1
SEARCHERS = min(max(_CORES - 1, 2), 4)
_DRAWERS = Drawers(min(max(_CORES, 2), 4), Jobs(SEARCHERS))
# Room for the largest upload in base64, and for the visit.
LARGEST_REQUEST = 2 * limits.UPLOAD
_TYPES = {".js": "text/javascript", ".css": "text/css"}


@cache
def _client_files() -> dict[str, bytes]:
    """Gzip the files that a browser loads, by name."""
    own = {"host.js": (Path(__file__).parent / "host.js").read_text(encoding="utf-8"), "style.css": assets.stylesheet()}
    contents = {name: text.replace("../../client/", "./").encode() for name, text in (assets.modules() | own).items()}
    contents["plotly.js"] = assets.plotly().encode()
    return {name: gzip.compress(content, compresslevel=4) for name, content in contents.items()}


@cache
def build() -> str:
    """Name this version of the app. Browsers keep its files for good, and a tab of another version reloads."""
    sources = sorted(path for path in assets.PACKAGE.rglob("*") if path.suffix in (".py", *_TYPES))
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources)) + version("plotly").encode()).hexdigest()[:12]


def _gzipped(request: Request, body: bytes, kind: str, headers: dict[str, str]) -> Response:
    if "gzip" not in request.headers.get("accept-encoding", ""):
        return Response(gzip.decompress(body), media_type=kind, headers=headers)
    return Response(body, media_type=kind, headers={"Content-Encoding": "gzip", "Vary": "Accept-Encoding", **headers})


async def _client_file(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _client_files():
        return Response(status_code=404)
    life = "max-age=31536000, immutable" if request.path_params["build"] == build() else "no-store"
    return _gzipped(request, _client_files()[name], _TYPES[Path(name).suffix], {"Cache-Control": life})


async def _engine(request: Request) -> Response:
    """Pass a request to the engine, unread. Another site cannot send this content type without asking first."""
    if request.headers.get("content-type") != "application/json":
        return Response(status_code=415)
    if request.query_params.get("build") != build():
        return Response("ProperDT was updated. Reload the page.", status_code=409)
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > LARGEST_REQUEST:
                return Response(status_code=413)
    except ClientDisconnect:
        return Response(status_code=400)
    asker = Asker(request.query_params.get("visitor", "")[:40], request.query_params.get("part", "")[:40])
    # Once the body is read, all that can still be received is that the browser has left.
    answer, leaving = _DRAWERS.answer(asker, bytes(body)), asyncio.ensure_future(request.receive())
    either: list[asyncio.Future[Any]] = [answer, leaving]
    await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
    leaving.cancel()
    if answer.cancel() or not (reply := answer.result()):
        return Response(status_code=503)
    if reply == MALFORMED:
        return Response(status_code=400)
    return _gzipped(request, reply, "application/json", {"Cache-Control": "no-store"})


def routes() -> list[Route]:
    """List the routes, under Streamlit's base path if it has one."""
    base = "/" + "".join(f"{part}/" for part in st.get_option("server.baseUrlPath").split("/") if part)
    return [
        Route(base + "api/engine", _engine, methods=["POST"]),
        Route(base + "api/client/{build}/{name}", _client_file),
    ]


@asynccontextmanager
async def drawing(app: object) -> AsyncIterator[None]:
    """Keep the drawing processes for as long as the server runs."""
    _DRAWERS.start()
    # Both are read before any visitor comes, so that they match the code that the processes have just loaded.
    build()
    _client_files()
    for stop in (signal.SIGINT, signal.SIGTERM):
        _stop_drawing_on(stop)
    yield
    _DRAWERS.stop()


def _stop_drawing_on(stop: signal.Signals) -> None:
    """Have a signal stop the drawers at once. The web server would first wait for every request, however slow."""
    loop, servers_own = asyncio.get_running_loop(), signal.getsignal(stop)

    def handle(number: int, frame: FrameType | None) -> None:
        loop.call_soon_threadsafe(_DRAWERS.stop)
        if callable(servers_own):
            servers_own(number, frame)

    signal.signal(stop, handle)
