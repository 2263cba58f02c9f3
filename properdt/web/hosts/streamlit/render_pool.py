"""The processes that draw. A request that takes long keeps its own process, and the others carry on without it."""

import asyncio
import gzip
import json
import logging
from collections.abc import Coroutine
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from properdt.web.engine.recent import Recent
from properdt.web.hosts.streamlit.jobs import Asker, Jobs
from properdt.web.hosts.streamlit.processes import BROKEN, Worker

_MODULE = "properdt.web.hosts.streamlit.renderer"
_SLOW_SECONDS = 0.3
# Less than the patience of host.js and of a usual proxy, which would take silence for a lost connection and ask again.
_MOST_SECONDS = 50
SLOW_AT_ONCE = 3
_REMEMBERED_LANES = 1000
_TOO_LONG = "This could not be drawn, for lack of time or memory. Your work is kept: try something smaller."
_TOO_LONG_REPLY = gzip.compress(json.dumps({"fault": _TOO_LONG}).encode())


@dataclass(eq=False)
class _Request:
    """Its `reply` is done early if nobody waits for it any more."""

    asker: Asker
    body: bytes
    reply: asyncio.Future[bytes | None]
    is_urgent: bool
    is_slow: bool = False

    @property
    def lane(self) -> tuple[str, bool]:
        """A visitor has two lanes: one for what they asked to see, and one for what is fetched meanwhile."""
        return self.asker.visitor, self.is_urgent or self.asker.part == "view"

    def settle(self, reply: bytes | None) -> None:
        if not self.reply.done():
            self.reply.set_result(reply)


class RenderPool:
    """Answers `cores` quick requests at once, and a few slow ones beside them.

    Urgent frames go first, and may take the spare process, since a step waits for them. Then come views, and then
    all the rest. Among equals, a request lets others pass while the renderer that has its caches is busy.
    """

    def __init__(self, app_name: str, cores: int, jobs: Jobs) -> None:
        self._app_name, self._cores, self._jobs = app_name, cores, jobs
        self._idle: list[Worker] = []
        self._waiting: list[_Request] = []
        self._running: dict[_Request, Worker] = {}
        self._starting = 0
        self._is_stopped = False
        # Each lane's last renderer, which has its caches, and whether it was slow there.
        self._last: Recent[tuple[str, bool], tuple[Worker, bool]] = Recent(_REMEMBERED_LANES)
        self._most = cores + SLOW_AT_ONCE + 1
        self._threads = ThreadPoolExecutor(self._most, "renderer")
        self._tasks: set[asyncio.Task[None]] = set()

    def start(self) -> None:
        """Start processes until the quick requests have enough of them, with one to spare."""
        ready, usual = len(self._idle) + len(self._running), self._cores + 1
        # A start takes a core for about a second, so those beyond the usual number come one at a time.
        wanted = min(usual + sum(each.is_slow for each in self._running), max(usual, ready + 1), self._most)
        for _ in range(wanted - ready - self._starting):
            self._starting += 1
            self._keep(self._start_one())

    def stop(self) -> None:
        """End the processes, and leave all requests unanswered."""
        self._is_stopped = True
        for renderer in (*self._idle, *self._running.values()):
            renderer.kill()
        for request in (*self._waiting, *self._running):
            request.settle(None)

    def answer(self, asker: Asker, body: bytes, is_urgent: bool = False) -> asyncio.Future[bytes | None]:
        """Promise the gzipped reply to a request, or None if the server stops first. Cancelling it stops the work."""
        loop = asyncio.get_running_loop()
        request = _Request(asker, body, loop.create_future(), is_urgent)
        deadline = loop.call_later(_MOST_SECONDS, request.settle, _TOO_LONG_REPLY)
        request.reply.add_done_callback(lambda reply: deadline.cancel())
        last = self._last.get(request.lane)
        request.is_slow = bool(last and last[1])
        self._waiting.append(request)
        self._dispatch()
        return request.reply

    def _keep(self, work: Coroutine[None, None, None]) -> None:
        self._tasks.add(task := asyncio.create_task(work))
        task.add_done_callback(self._tasks.discard)

    async def _start_one(self) -> None:
        try:
            renderer = Worker(_MODULE, self._app_name)
            await asyncio.get_running_loop().run_in_executor(self._threads, renderer.receive)
            self._idle.append(renderer)
        except BROKEN:
            logging.getLogger(__name__).error("A drawing process could not start")
            await asyncio.sleep(1)
        self._starting -= 1
        self._dispatch()

    def _dispatch(self) -> None:
        if self._is_stopped:
            return self.stop()
        self._waiting = [each for each in self._waiting if not each.reply.done()]
        for renderer in [each for each in self._idle if not each.is_alive]:
            self._idle.remove(renderer)
            renderer.close()
        while self._idle and (request := self._next()):
            home = self._home(request)
            renderer = home if home and home in self._idle else self._idle[0]
            self._waiting.remove(request)
            self._idle.remove(renderer)
            self._running[request] = renderer
            self._keep(self._serve(request, renderer))
        return self.start()

    def _next(self) -> _Request | None:
        """Pick the request whose turn it is, among those that have room."""
        lanes, slow = {each.lane for each in self._running}, sum(each.is_slow for each in self._running)
        soon_free = [renderer for each, renderer in self._running.items() if not each.is_slow]

        def has_room(request: _Request) -> bool:
            if request.is_slow:
                return slow < SLOW_AT_ONCE and len(self._idle) > 1
            return request.is_urgent or len(soon_free) < self._cores

        def rank(request: _Request) -> tuple[bool, bool, bool]:
            return not request.is_urgent, request.asker.part != "view", self._home(request) in soon_free

        return min(
            (each for each in self._waiting if has_room(each) and each.lane not in lanes), key=rank, default=None
        )

    def _home(self, request: _Request) -> Worker | None:
        """Give the renderer that drew the visitor's last picture, and so has their work in its caches."""
        last = self._last.get((request.asker.visitor, True))
        return last[0] if last else None

    async def _serve(self, request: _Request, renderer: Worker) -> None:
        work = asyncio.get_running_loop().run_in_executor(self._threads, self._exchange, request, renderer)
        await asyncio.wait([work], timeout=_SLOW_SECONDS)
        if is_slow := not work.done():
            request.is_slow = True
            self._dispatch()
            await asyncio.wait([work, request.reply], return_when=asyncio.FIRST_COMPLETED)
        if not work.done():
            renderer.kill()
        if reply := await work:
            request.settle(reply)
            self._idle.append(renderer)
            self._last.put(request.lane, (renderer, is_slow))
        elif request.is_slow:
            request.settle(_TOO_LONG_REPLY)
        else:
            # The process ended so soon that this request may not be the cause. It gets one more try.
            request.is_slow = True
            self._waiting.append(request)
        del self._running[request]
        self._dispatch()

    def _exchange(self, request: _Request, renderer: Worker) -> bytes | None:
        """Pass a request on, and look up the long searches that it needs, until the reply comes or the process ends."""
        awaited = set()
        try:
            renderer.send(request.body)
            while (message := renderer.receive())[0] == "search":
                awaited.add(message[1])
                renderer.send(*self._jobs.request(request.asker, *message[1:]))
        except BROKEN:
            renderer.close()
            return None
        # A renderer that first has to ask for a text has not yet said which searches the page needs.
        if message[0] == "drawn":
            self._jobs.release(request.asker, keeping=awaited)
        return bytes(message[1])
