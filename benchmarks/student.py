"""A browser tab without the browser. It reruns Streamlit's script, and asks the engine as the client does."""

import asyncio
import base64
import gzip
import json
import secrets
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlencode, urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from properdt import random_tree

_MOST_SECONDS = 150
# These follow client/fetcher.js, client/connection.js and client/reel.js.
_POLL_PAUSE = 0.4
_SHORT_TEXT = 2000
_BEHIND, _AHEAD, _MARGIN = 40, 80, 30


class PageError(Exception):
    """The app showed a fault or a refusal, or did not answer."""


class Bytes(NamedTuple):
    """The size of replies, without their HTTP headers."""

    plain: int = 0
    gzipped: int = 0


class Student:
    """Each action returns once its picture has come. `received` counts the engine's replies since it began."""

    def __init__(self, port: int, base: str, socket: ClientConnection) -> None:
        self.view: dict[str, Any] = {}
        self.progress: str | None = None
        self.share_spent = 0.0
        self.received = Bytes()
        self._port, self._base, self._socket, self._visitor = port, base, socket, secrets.token_hex(6)
        self._connection: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None
        self.build, self._used = "", 0.0
        self._pages: dict[str, str] = {}
        self._visit: str | None = None
        self._texts: dict[str, str] = {}
        self._needs: list[str] = []
        self._tab: tuple[str | None, str] = None, ""
        self._frames: dict[str, set[int]] = {}

    @property
    def address(self) -> dict[str, str]:
        """The parameters that the address bar would have."""
        return dict(parse_qsl(self.view["query"]))

    async def open(self, route: str, **parameters: object) -> None:
        """Follow a link."""
        await self._rerun(page_name=route, query_string=urlencode(parameters))
        await self.act("open_link", route=route, parameters={name: str(text) for name, text in parameters.items()})

    async def switch_to(self, route: str) -> None:
        """Click in the navigation bar."""
        await self._rerun(page_script_hash=self._pages.get(route) or self._pages[""])
        await self.act("go", route=route)

    async def upload(self, action: str, argument: str, name: str, content: bytes) -> None:
        """Pick a file for an action's argument."""
        key = f"upload-{secrets.token_hex()}"
        self._texts[key] = base64.b64encode(content).decode()
        await self._send(action, {argument: {"name": name, "size": len(content), "key": key}}, [key])

    async def act(self, action: str, /, **fields: object) -> None:
        """Use a control."""
        await self._send(action, fields, [])

    async def poll(self) -> bool:
        """Look once how the page's searches are doing, after the client's pause, and say whether any remain."""
        await asyncio.sleep(_POLL_PAUSE)
        await self.act("look")
        return self.progress is not None

    async def fetch_ahead(self) -> None:
        """Fetch the open tab, then the frames near the stepper's place, then those of the sliders."""
        while self.view["tab"] and self.view["tab"] != self._tab[0]:
            reply = await self._ask("tab", shown=[self._tab[1]])
            self._tab = None if "progress" in reply else self.view["tab"], reply["tab"]["key"]
            await asyncio.sleep(_POLL_PAUSE * ("progress" in reply))
        for name, reel in self.view["reels"].items():
            while steps := _wanted(reel, self._frames[reel["key"]]):
                reply = await self._ask("frames", reel=name, steps=steps)
                if reply["frames"]["key"] != reel["key"]:
                    raise PageError("The frames are not those of the view.")
                if "progress" not in reply:
                    self._keep(reply["frames"])
                await asyncio.sleep(_POLL_PAUSE * ("progress" in reply))

    def hang_up(self) -> None:
        if self._connection:
            self._connection[1].close()
        self._connection = None

    async def _send(self, action: str, fields: dict[str, object], uploads: list[str]) -> None:
        before, self.received = self.view, Bytes()
        event = {"action": action, "fields": fields, "source": "client", "place": None, "isAtEnd": False}
        shown = (
            [part["key"] for part in (before["page"], before["overlay"], before["reels"]["steps"])] if before else []
        )
        reply = await self._ask("view", uploads, events=[event | {"cue": before.get("cue", 0)}], shown=shown)
        self.view, self.progress = reply["view"], reply.get("progress", {}).get("text")
        self.share_spent = reply.get("progress", {}).get("share", 0.0)
        self._visit, self._needs = reply.get("visit", self._visit), reply["needs"]
        self._texts |= reply["texts"]
        self._frames = {reel["key"]: self._frames.get(reel["key"], set()) for reel in self.view["reels"].values()}
        if self.view["first"]:
            self._keep(self.view["first"])
        if 'role="alert"' in (overlay := self.view["overlay"].get("html", "")):
            raise PageError(f"The action {action} was refused: {overlay[-400:]}")

    def _keep(self, batch: dict[str, Any]) -> None:
        self._frames[batch["key"]].update(frame["step"] for frame in batch["frames"])

    async def _ask(self, part: str, uploads: list[str] | None = None, **more: Any) -> Any:
        keys = [*(uploads or []), *(key for key in self._needs if len(self._texts.get(key, "")) <= _SHORT_TEXT)]
        while True:
            request = {"part": part, "visit": self._visit, "texts": {key: self._texts.get(key) for key in keys}, **more}
            text = await self._post(more.get("reel", part), json.dumps(request).encode())
            reply = json.loads(text)
            if "fault" in reply or b"data-fault" in text:
                raise PageError(reply.get("fault", "The page showed a fault."))
            if "missing" not in reply:
                return reply
            keys += reply["missing"]

    async def _post(self, part: str, body: bytes) -> bytes:
        """Speak HTTP by hand. A library's client would take much of the processor time that is being measured."""
        if time.monotonic() - self._used > 3:  # The server is about to close a connection that lies idle.
            self.hang_up()
        reader, writer = self._connection = self._connection or await asyncio.open_connection("127.0.0.1", self._port)
        writer.write(
            f"POST {self._base}/api/engine?build={self.build}&visitor={self._visitor}&part={part} HTTP/1.1\r\n"
            f"Host: 127.0.0.1:{self._port}\r\nAccept-Encoding: gzip\r\nContent-Type: application/json\r\n"
            f"Content-Length: {len(body)}\r\n\r\n".encode()
            + body
        )
        async with asyncio.timeout(_MOST_SECONDS):
            status, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().lower().strip().splitlines()
            packed = await reader.readexactly(int(dict(line.split(": ", 1) for line in lines)["content-length"]))
        if status.split()[1] != "200":
            raise PageError(f"The server answered {status}.")
        text, self._used = gzip.decompress(packed), time.monotonic()
        self.received = Bytes(self.received.plain + len(text), self.received.gzipped + len(packed))
        return text

    async def _rerun(self, **state: Any) -> None:
        """Have Streamlit run its script, and wait for the end of it."""
        async with asyncio.timeout(_MOST_SECONDS):
            await self._socket.send(BackMsg(rerun_script=state).SerializeToString())
            while not (message := ForwardMsg.FromString(await self._socket.recv(decode=False))).HasField(
                "script_finished"
            ):
                element = message.delta.new_element
                if message.HasField("navigation"):
                    self._pages = {page.url_pathname: page.page_script_hash for page in message.navigation.app_pages}
                elif element.HasField("exception"):
                    raise PageError("Streamlit's script raised an exception.")
                elif element.HasField("bidi_component"):
                    self.build = json.loads(element.bidi_component.json or element.bidi_component.mixed.json)["build"]


def _wanted(reel: dict[str, Any], held: set[int]) -> list[int]:
    """List the frames to fetch, nearest first. A short film is fetched whole."""
    step, total = reel["position"], reel["total"]
    is_short = total <= _BEHIND + _AHEAD
    window = range(1, total + 1) if is_short else range(max(step - _BEHIND, 1), min(step + _AHEAD, total) + 1)
    absent = sorted((each for each in window if each not in held), key=lambda each: abs(each - step))
    return absent if is_short or any(abs(each - step) <= _MARGIN for each in absent) else []


def huge_search(seed: int) -> dict[str, object]:
    """Give the parameters of a BuildDT link whose searches spend their whole budgets."""
    return {"tree": random_tree(16, 200, seed), "size": 64, "depth": 10, "tau": 0}


@asynccontextmanager
async def student(url: str) -> AsyncIterator[Student]:
    """Open a new tab on the app at a loopback address."""
    port, base = urlsplit(url).port or 80, urlsplit(url).path
    settings = {"max_size": None, "ping_interval": None, "open_timeout": _MOST_SECONDS, "proxy": None}
    async with connect(f"ws://127.0.0.1:{port}{base}/_stcore/stream", subprotocols=["streamlit"], **settings) as socket:
        tab = Student(port, base, socket)
        try:
            yield tab
        finally:
            tab.hang_up()
