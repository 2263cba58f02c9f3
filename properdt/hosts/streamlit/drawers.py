"""The processes that draw. A request that takes long keeps its own process, and the others carry on without it."""

import asyncio
import gzip
import json
import logging
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from properdt.engine.recent import Recent
from properdt.hosts.streamlit.jobs import Asker, Jobs
from properdt.hosts.streamlit.processes import BROKEN, Worker

_SLOW_SECONDS = 0.3
_MOST_SECONDS = 120
_SLOW_AT_ONCE = 3
_REMEMBERED_VISITORS = 1000
_TOO_LONG = "This could not be drawn, for lack of time or memory. Your work is kept: try something smaller."


class _Drawer:
    """The server's end of one drawing process."""

    def __init__(self) -> None:
        self.worker = Worker("properdt.hosts.streamlit.drawer")

    def answer(self, request: bytes, asker: Asker, jobs: Jobs) -> bytes:
        """Pass a request on, and look up the long searches that it needs, until the reply comes."""
        awaited = set()
        self.worker.send(request)
        while (message := self.worker.receive())[0] == "search":
            awaited.add(message[1])
            self.worker.send(*jobs.request(asker, *message[1:]))
        jobs.release(asker, keeping=awaited)
        reply: bytes = message[1]
        return reply


@dataclass(eq=False)
class _Request:
    asker: Asker
    body: bytes
    reply: asyncio.Future[bytes]
    is_slow: bool = False

    @property
    def lane(self) -> tuple[str, bool]:
        """A visitor has two lanes: one for what they asked to see, and one for what is fetched meanwhile."""
        return self.asker.visitor, self.asker.part == "view"


class Drawers:
    """Answers `cores` quick requests at once, and a few slow ones beside them. Views go before tabs and frames."""

    def __init__(self, cores: int, jobs: Jobs) -> None:
        self._cores, self._jobs = cores, jobs
        self._idle: list[_Drawer] = []
        self._waiting: list[_Request] = []
        self._running: dict[_Request, _Drawer] = {}
        self._starting = 0
        # Each lane's last drawer, which has its caches, and whether it was slow there.
        self._last: Recent[tuple[str, bool], tuple[_Drawer, bool]] = Recent(_REMEMBERED_VISITORS)
        self._most = cores + _SLOW_AT_ONCE + 1
        self._threads = ThreadPoolExecutor(self._most, "drawer")
        self._tasks: set[asyncio.Task[None]] = set()

    def start(self) -> None:
        """Start processes until the quick requests have enough of them, with one to spare."""
        wanted = min(self._cores + 1 + sum(each.is_slow for each in self._running), self._most)
        for _ in range(wanted - len(self._idle) - len(self._running) - self._starting):
            self._starting += 1
            self._keep(asyncio.create_task(self._start_one()))

    def stop(self) -> None:
        self._most = 0
        for drawer in (*self._idle, *self._running.values()):
            drawer.worker.kill()

    async def answer(self, asker: Asker, body: bytes) -> bytes:
        """Give the gzipped reply to a request."""
        request = _Request(asker, body, asyncio.get_running_loop().create_future())
        last = self._last.get(request.lane)
        request.is_slow = bool(last and last[1])
        self._waiting.append(request)
        self._dispatch()
        return await asyncio.shield(request.reply)

    def _keep(self, task: asyncio.Task[None]) -> None:
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _start_one(self) -> None:
        drawer = _Drawer()
        try:
            await asyncio.get_running_loop().run_in_executor(self._threads, drawer.worker.receive)
            self._idle.append(drawer)
        except BROKEN:
            logging.getLogger(__name__).error("A drawing process could not start")
            await asyncio.sleep(1)
        self._starting -= 1
        self._dispatch()

    def _dispatch(self) -> None:
        while self._idle and (request := self._next()):
            last = self._last.get((request.asker.visitor, True))
            drawer = last[0] if last and last[0] in self._idle else self._idle[0]
            self._waiting.remove(request)
            self._idle.remove(drawer)
            self._running[request] = drawer
            self._keep(asyncio.create_task(self._serve(request, drawer)))
        self.start()

    def _next(self) -> _Request | None:
        """Pick the request whose turn it is, among those that have room."""
        lanes, slow = {each.lane for each in self._running}, sum(each.is_slow for each in self._running)
        has_room = {True: slow < _SLOW_AT_ONCE and len(self._idle) > 1, False: len(self._running) - slow < self._cores}
        allowed = (each for each in self._waiting if each.lane not in lanes and has_room[each.is_slow])
        return min(allowed, key=lambda each: each.asker.part != "view", default=None)

    async def _serve(self, request: _Request, drawer: _Drawer) -> None:
        loop = asyncio.get_running_loop()
        work = loop.run_in_executor(self._threads, drawer.answer, request.body, request.asker, self._jobs)
        await asyncio.wait([work], timeout=_SLOW_SECONDS)
        if is_slow := not work.done():
            request.is_slow = True
            self._dispatch()
        limit = loop.call_later(_MOST_SECONDS, drawer.worker.kill)
        try:
            request.reply.set_result(await work)
            self._idle.append(drawer)
            self._last.put(request.lane, (drawer, is_slow))
        except BROKEN:
            drawer.worker.close()
            self._after_a_death(request, is_slow)
        limit.cancel()
        del self._running[request]
        self._dispatch()

    def _after_a_death(self, request: _Request, was_at_work: bool) -> None:
        """Try a request again if its process was dead before it came, and otherwise give up on it."""
        if was_at_work or request.is_slow:
            request.reply.set_result(gzip.compress(json.dumps({"fault": _TOO_LONG}).encode()))
        else:
            request.is_slow = True
            self._waiting.append(request)
