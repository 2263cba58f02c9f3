"""The app's own addresses beside Streamlit's: the engine, the client's files, and the rooms."""

import asyncio
import gc
import gzip
import hashlib
import os
import signal
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path
from types import FrameType
from typing import Any

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from properdt import limits
from properdt.web.app import App
from properdt.web.client import assets
from properdt.web.hosts.streamlit.bodies import json_body
from properdt.web.hosts.streamlit.jobs import Asker, Jobs
from properdt.web.hosts.streamlit.processes import MALFORMED
from properdt.web.hosts.streamlit.render_pool import RenderPool
from properdt.web.hosts.streamlit.rooms.routes import room_routes

_CORES = os.cpu_count() or 1
SEARCHERS = min(max(_CORES - 1, 2), 4)
_RENDERERS = min(max(_CORES, 2), 4)
# Room for the largest upload in base64, and for the visit.
LARGEST_REQUEST = 2 * limits.UPLOAD
_TYPES = {".js": "text/javascript", ".css": "text/css"}


def _client_files(app: App) -> dict[str, bytes]:
    """Gzip the files that a browser loads, by name."""
    own = {"host.js": (Path(__file__).parent / "host.js").read_text(encoding="utf-8"), "style.css": app.stylesheet()}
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


async def _client_file(files: Mapping[str, bytes], request: Request) -> Response:
    name = request.path_params["name"]
    if name not in files:
        return Response(status_code=404)
    life = "max-age=31536000, immutable" if request.path_params["build"] == build() else "no-store"
    return _gzipped(request, files[name], _TYPES[Path(name).suffix], {"Cache-Control": life})


async def _engine(pool: RenderPool, request: Request) -> Response:
    """Pass a request to the engine, unread."""
    body = await json_body(request, LARGEST_REQUEST)
    if request.query_params.get("build") != build():
        return Response("ProperDT was updated. Reload the page.", status_code=409)
    asker = Asker(request.query_params.get("visitor", "")[:40], request.query_params.get("part", "")[:40])
    # Once the body is read, all that can still be received is that the browser has left.
    leaving = asyncio.ensure_future(request.receive())
    answer = pool.answer(asker, body, is_urgent="urgent" in request.query_params)
    either: list[asyncio.Future[Any]] = [answer, leaving]
    await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
    leaving.cancel()
    if answer.cancel() or not (reply := answer.result()):
        return Response(status_code=503)
    if reply == MALFORMED:
        return Response(status_code=400)
    return _gzipped(request, reply, "application/json", {"Cache-Control": "no-store"})


class Backend:
    """What the server adds to Streamlit for an app: its routes, and the processes that answer them."""

    def __init__(self, app: App) -> None:
        self._name = app.name
        self._pool = RenderPool(app.import_name, _RENDERERS, Jobs(SEARCHERS))
        # Both are read before any visitor comes, so that they match the code that the processes load.
        self._files = _client_files(app)
        build()

    def routes(self) -> list[Route]:
        """List the routes, under Streamlit's base path if it has one."""
        base = "/" + "".join(f"{part}/" for part in st.get_option("server.baseUrlPath").split("/") if part)
        return [
            Route(base + "api/engine", partial(_engine, self._pool), methods=["POST"]),
            Route(base + "api/client/{build}/{name}", partial(_client_file, self._files)),
            *room_routes(base, self._name, st.get_option("server.address"), st.get_option("server.port")),
        ]

    @asynccontextmanager
    async def lifespan(self, server: object) -> AsyncIterator[None]:
        """Keep the drawing processes for as long as the server runs."""
        self._pool.start()
        # Otherwise a class's new sessions make the collector walk all that Streamlit imported, while everyone waits.
        gc.freeze()
        for stop in (signal.SIGINT, signal.SIGTERM):
            _stop_drawing_on(stop, self._pool)
        yield
        self._pool.stop()


def _stop_drawing_on(stop: signal.Signals, pool: RenderPool) -> None:
    """Have a signal stop the renderers at once. The web server would first wait for every request, however slow."""
    loop, servers_own = asyncio.get_running_loop(), signal.getsignal(stop)

    def handle(number: int, frame: FrameType | None) -> None:
        loop.call_soon_threadsafe(pool.stop)
        if callable(servers_own):
            servers_own(number, frame)

    signal.signal(stop, handle)
