"""The long searches of all visitors, which take turns at a few processes.

The server only passes their pickled tasks and outcomes along. A search is known by a key, so a classmate who asks for
the same one shares it.
"""

import logging
import threading
import time
from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from properdt.web.engine.recent import Recent
from properdt.web.hosts.streamlit.processes import BROKEN, Worker

_KEPT_BYTES = 24_000_000
_LEAST_BYTES = 50_000
_REMEMBERED_FAILURES = 1000
# A visitor who has not asked about a search for this long has closed the page.
PATIENCE_SECONDS = 15

State = Literal["queued", "running", "done", "failed"]


class Asker(NamedTuple):
    """One part of one visitor's page."""

    visitor: str
    part: str


class Status(NamedTuple):
    """How a search stands. `outcome` is its pickled job, once it is done."""

    state: State
    progress: float = 0.0
    outcome: bytes = b""


@dataclass(eq=False)
class _Pending:
    key: str
    task: bytes
    status: Status = Status("queued")  # noqa: RUF009 (a tuple)
    asked: dict[Asker, float] = field(default_factory=dict)

    @property
    def visitors(self) -> set[str]:
        return {asker.visitor for asker in self.asked}


class Jobs:
    """Runs at most `workers` searches at once. A search stops when nobody waits for it."""

    def __init__(self, workers: int) -> None:
        self._pending: dict[str, _Pending] = {}
        self._queue: list[_Pending] = []
        self._outcomes: Recent[str, bytes] = Recent(_KEPT_BYTES)
        self._failures: Recent[tuple[str, str], bool] = Recent(_REMEMBERED_FAILURES)
        self._free_workers = workers
        self._lock = threading.RLock()

    def request(self, asker: Asker, key: str, task: bytes) -> Status:
        """Say how a search stands, and start it if it is new. One that failed is new to a new visitor."""
        with self._lock:
            if outcome := self._outcomes.get(key):
                return Status("done", 1.0, outcome)
            if self._failures.get((asker.visitor, key)):
                return Status("failed")
            if key not in self._pending:
                self._queue.append(self._pending.setdefault(key, _Pending(key, task)))
            job = self._pending[key]
            job.asked[asker] = time.monotonic()
            self._start_next()
            return job.status

    def release(self, asker: Asker, keeping: Collection[str]) -> None:
        """Note that `asker` waits for no searches but these."""
        with self._lock:
            for job in self._pending.values():
                if job.key not in keeping:
                    job.asked.pop(asker, None)

    def _is_abandoned(self, job: _Pending) -> bool:
        """Say whether nobody waits for a search, and if so forget it."""
        with self._lock:
            if any(time.monotonic() - asked < PATIENCE_SECONDS for asked in job.asked.values()):
                return False
            del self._pending[job.key]
            return True

    def _start_next(self) -> None:
        self._queue = [job for job in self._queue if not self._is_abandoned(job)]
        if self._queue and self._free_workers:
            job = self._queue.pop(0)
            job.status = Status("running")
            self._free_workers -= 1
            self._send_back(job.visitors)
            # A daemon, so that the server can stop in the middle of a search.
            threading.Thread(target=self._take_turn, args=(job, job.visitors), name="search", daemon=True).start()

    def _send_back(self, visitors: set[str]) -> None:
        """Put those who are having a turn, or have just had one, behind everyone else who waits."""
        self._queue.sort(key=lambda job: visitors.issuperset(job.visitors))

    def _take_turn(self, job: _Pending, visitors: set[str]) -> None:
        try:
            self._run(job)
        except BROKEN:
            logging.getLogger(__name__).warning("A search ended early")
            with self._lock:
                del self._pending[job.key]
                for visitor in job.visitors:
                    self._failures.put((visitor, job.key), True)
        finally:
            with self._lock:
                self._free_workers += 1
                self._send_back(visitors)
                self._start_next()

    def _run(self, job: _Pending) -> None:
        with closing(Worker("properdt.web.hosts.streamlit.searcher", gives_way=True)) as worker:
            worker.send(job.task)
            while (message := worker.receive())[0] == "progress":
                job.status = Status("running", message[1])
                if self._is_abandoned(job):
                    return
        with self._lock:
            self._outcomes.put(job.key, message[1], max(len(message[1]), _LEAST_BYTES))
            del self._pending[job.key]
