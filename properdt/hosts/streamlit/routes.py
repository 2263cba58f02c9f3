"""The app's own addresses beside Streamlit's: the engine, and the client's files."""

import gzip
import os
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import cache
from importlib.resources import files
from pathlib import PurePosixPath

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from properdt import limits
from properdt.client import assets
from properdt.engine.texts import key_of
from properdt.hosts.streamlit.drawers import Drawers
from properdt.hosts.streamlit.jobs import Asker, Jobs

_CORES = os.cpu_count() or 1
SEARCHERS = min(max(_CORES - 1, 2), 4)
_DRAWERS = Drawers(min(max(_CORES, 2), 4), Jobs(SEARCHERS))
_TYPES = {".js": "text/javascript", ".css": "text/css"}


@cache
def _client_files() -> dict[str, bytes]:
    own = {
        "host.js": (files("properdt.hosts.streamlit") / "host.js").read_text(encoding="utf-8"),
        "style.css": assets.stylesheet(),
    }
    texts = {name: text.replace("../../client/", "./") for name, text in (assets.modules() | own).items()}
    plotly = (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
    return {name: text.encode() for name, text in texts.items()} | {"plotly.js": plotly}


@cache
def build() -> str:
    """Name this version of the client, so that browsers can keep its files for good."""
    return key_of("".join(content.decode() for content in _client_files().values()))[:12]


@cache
def _compressed(name: str) -> bytes:
    return gzip.compress(_client_files()[name], compresslevel=4)


def _gzipped(request: Request, body: bytes, kind: str, headers: dict[str, str]) -> Response:
    if "gzip" not in request.headers.get("accept-encoding", ""):
        return Response(gzip.decompress(body), media_type=kind, headers=headers)
    return Response(body, media_type=kind, headers={"Content-Encoding": "gzip", "Vary": "Accept-Encoding", **headers})


async def _client_file(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _client_files():
        return Response(status_code=404)
    life = "max-age=31536000, immutable" if request.path_params["build"] == build() else "no-store"
    return _gzipped(request, _compressed(name), _TYPES[PurePosixPath(name).suffix], {"Cache-Control": life})


async def _engine(request: Request) -> Response:
    """Pass a request to the engine, unread. Another site cannot send this content type without asking first."""
    if request.headers.get("content-type") != "application/json":
        return Response(status_code=415)
    if request.query_params.get("build") != build():
        return Response("ProperDT was updated. Reload the page.", status_code=409)
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > 2 * limits.UPLOAD:
            return Response(status_code=413)
    asker = Asker(request.query_params.get("visitor", "")[:40], request.query_params.get("part", "")[:40])
    reply = await _DRAWERS.answer(asker, bytes(body))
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
    yield
    _DRAWERS.stop()
