"""A browser tab without the browser: it speaks Streamlit's protocol, and queues actions as board.js does."""

import asyncio
import json
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlencode, urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from properdt import random_tree

_MOST_SECONDS = 120
_CACHED_MESSAGES = 12


class PageError(Exception):
    """The app showed a fault or a refusal, or did not do what it was asked to."""


class Wait(NamedTuple):
    """Seconds until the page's main board arrived, and until its script ended."""

    board: float
    end: float


class Student:
    """`board` is the main board's data, and `progress` the text of the progress bar, if there is one."""

    def __init__(self, socket: ClientConnection) -> None:
        self.board: dict[str, Any] = {}
        self.progress: str | None = None
        self._socket = socket
        self._cache: dict[str, ForwardMsg] = {}
        self._pages: dict[str, str] = {}
        self._page = self._board_id = ""
        self._queue: dict[str, Any] | None = None
        self._sent = 0
        self._poll: tuple[float, str] | None = None

    @property
    def address(self) -> dict[str, str]:
        """The parameters that the address bar would have."""
        return dict(parse_qsl(self.board.get("query", "")))

    async def open(self, route: str, **parameters: object) -> Wait:
        """Follow a link. The Target page's route is empty."""
        return await self._rerun(page_name=route, query_string=urlencode(parameters))

    async def switch_to(self, route: str) -> Wait:
        """Click in the navigation bar."""
        self._page, self._queue = self._pages[route], None
        return await self._rerun()

    async def act(self, action: str, **fields: str) -> Wait:
        """Use a control of the main board."""
        self._sent += 1
        place = {"step": self.board.get("step", 1), "cue": self.board.get("cue"), "isAtEnd": False}
        self._queue = {"board": "tab", "actions": [{"number": self._sent, "action": action, "fields": fields, **place}]}
        wait = await self._rerun()
        if self.board["seen"] != ["tab", self._sent]:
            raise PageError(f"The action {action} was not answered.")
        return wait

    async def poll(self) -> bool:
        """Ask once how the page's searches are doing, as its timer would. The result is whether any remain."""
        if self._poll:
            interval, fragment = self._poll
            await asyncio.sleep(interval)
            await self._rerun(fragment_id=fragment, is_auto_rerun=True)
        return self._poll is not None

    async def _rerun(self, **state: Any) -> Wait:
        self._cache = dict(list(self._cache.items())[-_CACHED_MESSAGES:])
        request = BackMsg(rerun_script={"page_script_hash": self._page, **state})
        request.rerun_script.cached_message_hashes.extend(self._cache)
        if self._queue:
            widgets = request.rerun_script.widget_states.widgets
            widgets.add(id=self._board_id, json_value=json.dumps({"queue": self._queue}))
        start, shown = time.perf_counter(), None
        async with asyncio.timeout(_MOST_SECONDS):
            await self._socket.send(request.SerializeToString())
            while not _is_last(message := await self._receive()):
                if self._read(message):
                    shown = time.perf_counter() - start
        end = time.perf_counter() - start
        if shown is None and "fragment_id" not in state:
            raise PageError("The page has no main board.")
        return Wait(shown or end, end)

    async def _receive(self) -> ForwardMsg:
        """The server sends a large message once, and from then on only its hash."""
        message = ForwardMsg.FromString(await self._socket.recv(decode=False))
        if message.ref_hash:
            return self._cache[message.ref_hash]
        if message.metadata.cacheable:
            self._cache[message.hash] = message
        return message

    def _read(self, message: ForwardMsg) -> bool:
        """Take note of a message. The result is whether it was the main board."""
        element = message.delta.new_element
        if message.HasField("navigation"):
            self._poll = self.progress = None
            self._page = message.navigation.page_script_hash
            self._pages = {page.url_pathname: page.page_script_hash for page in message.navigation.app_pages}
        elif message.HasField("auto_rerun"):
            self._poll = message.auto_rerun.interval, message.auto_rerun.fragment_id
        elif element.HasField("progress"):
            self.progress = element.progress.text
        elif element.HasField("exception"):
            raise PageError("The page raised an exception.")
        elif element.HasField("bidi_component"):
            data = json.loads(element.bidi_component.json or element.bidi_component.mixed.json)
            if "data-fault" in data["html"] or 'role="alert"' in data["html"]:
                raise PageError("The page showed a fault or a refusal.")
            if data.get("isMain"):
                self.board, self._board_id = data, element.bidi_component.id
                return True
        return False


def huge_search(seed: int) -> dict[str, object]:
    """The parameters of a BuildDT link whose searches spend their whole budgets."""
    return {"tree": random_tree(16, 200, seed), "size": 64, "depth": 10, "tau": 0}


def _is_last(message: ForwardMsg) -> bool:
    return message.HasField("script_finished") and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN


@asynccontextmanager
async def student(url: str) -> AsyncIterator[Student]:
    """A new tab on the app at a loopback address."""
    stream = f"ws://127.0.0.1:{urlsplit(url).port}/_stcore/stream"
    settings = {"max_size": None, "ping_interval": None, "open_timeout": _MOST_SECONDS, "proxy": None}
    async with connect(stream, subprotocols=["streamlit"], **settings) as socket:
        yield Student(socket)
