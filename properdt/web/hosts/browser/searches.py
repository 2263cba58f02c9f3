"""Decides which long search the browser's second worker should be running. One runs at a time."""

import pickle
from typing import Any

from properdt.web.engine import contract
from properdt.web.engine.recent import Recent
from properdt.web.engine.searches import CUT_SHORT, Task
from properdt.web.searches import Job

_KEPT_BYTES = 48_000_000


class SearchQueue:
    """The background of the engine. A search is wanted for as long as some part of the page waits for it."""

    def __init__(self) -> None:
        self._outcomes: Recent[str, bytes] = Recent(_KEPT_BYTES)
        self._failed: set[str] = set()
        self._asked: dict[str, Task] = {}
        self._wanted: dict[str, dict[str, Task]] = {}
        self._route, self._running, self._progress = "", "", 0.0

    def __call__(self, key: str, task: Task, /) -> tuple[Job[Any], int]:
        if outcome := self._outcomes.get(key):
            return pickle.loads(outcome), len(outcome)
        if key in self._failed:
            return CUT_SHORT, 0
        self._asked[key] = task
        return Job("running", progress=self._progress if key == self._running else 0.0), 0

    def hear(self, key: str, progress: float, outcome: bytes | None) -> None:
        """Take the worker's news. `outcome` is the pickled job, or empty if the worker died."""
        if key == self._running:
            self._progress = progress
        if outcome:
            self._outcomes.put(key, outcome, len(outcome))
        elif outcome is not None:
            self._failed.add(key)

    def after(self, request: contract.Request, reply: contract.Reply) -> tuple[str, bytes] | None:
        """Note what a reply still waits for, and give the key and the pickled task of the search to run now."""
        asked, self._asked = self._asked, {}
        if view := reply.get("view"):
            parts = {*view["reels"], *(["tab"] if view["tab"] else [])} if view["route"] == self._route else set()
            self._wanted = {part: tasks for part, tasks in self._wanted.items() if part in parts}
            self._route = view["route"]
        if "missing" not in reply:
            self._wanted[request.get("reel", request["part"])] = asked if "progress" in reply else {}
        # The page's own picture goes first, but a search that has begun is not interrupted for it.
        wanted = {
            key: task
            for tasks in (self._wanted.get("view", {}), *self._wanted.values())
            for key, task in tasks.items()
            if key not in self._failed and not self._outcomes.get(key)
        }
        if self._running not in wanted:
            self._running, self._progress = next(iter(wanted), ""), 0.0
        return (self._running, pickle.dumps(wanted[self._running])) if wanted else None
