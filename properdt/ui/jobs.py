"""Searches, kept out of the pages' way: quick ones inline, and long ones in a few worker processes.

A job is known by its function and its arguments, so a rerun or a classmate finds it instead of restarting it.
"""

import logging
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, Literal, TypeVar
from weakref import WeakValueDictionary

from properdt import limits
from properdt.errors import BudgetError, InputError

Value = TypeVar("Value")
Task = tuple[Callable[..., Any], tuple[Hashable, ...]]

_PACKAGE_PARENT = Path(__file__).resolve().parents[2]
_KEPT_JOBS = 256
_KEPT_BYTES = 24_000_000
# A visitor who has not asked about a job for this long has closed the page.
_PATIENCE_SECONDS = 15


@dataclass(eq=False)
class Job(Generic[Value]):
    """When it is done, it has a `value`, or a `refusal` that is ready to show."""

    task: Task
    state: Literal["queued", "running", "done"] = "queued"
    value: Value | None = None
    refusal: str | None = None
    progress: float = 0.0
    weight: int = 0
    visitors: dict[str, float] = field(default_factory=dict)

    def is_wanted(self) -> bool:
        return any(time.monotonic() - asked < _PATIENCE_SECONDS for asked in list(self.visitors.values()))


class Jobs:
    """The jobs of all visitors. At most `workers` long ones run at once, and visitors take turns at the rest."""

    def __init__(self, workers: int) -> None:
        self._jobs: dict[Task, Job[Any]] = {}
        self._queue: list[Job[Any]] = []
        self._free_workers = workers
        self._lock = threading.RLock()
        self._task_locks: WeakValueDictionary[Task, threading.Lock] = WeakValueDictionary()

    def request(self, visitor: str, function: Callable[..., Value], *arguments: Hashable) -> Job[Value]:
        """The job for `function(*arguments, budget=…)`, which is started if nobody has asked for it before."""
        task = function, arguments
        with self._lock:
            task_lock = self._task_locks.setdefault(task, threading.Lock())
        # When a whole class opens one link, one student makes the first try and the others wait for it.
        with task_lock:
            return self._register(visitor, self._jobs.get(task) or _inline(task))

    def _register(self, visitor: str, job: Job[Value]) -> Job[Value]:
        with self._lock:
            is_new = self._jobs.pop(job.task, None) is None
            self._jobs[job.task] = job
            if job.state != "done":
                job.visitors[visitor] = time.monotonic()
                if is_new:
                    job.state = "queued"
                    self._queue.append(job)
                    self._start_next()
            self._trim()
        return job

    def _trim(self) -> None:
        """Forget the finished jobs that were asked for longest ago, except those that are still awaited."""
        count, weight = len(self._jobs), sum(job.weight for job in self._jobs.values())
        for job in list(self._jobs.values())[:-1]:
            if count <= _KEPT_JOBS and weight <= _KEPT_BYTES:
                break
            if job.state == "done" and not job.is_wanted():
                del self._jobs[job.task]
                count, weight = count - 1, weight - job.weight

    def _is_abandoned(self, job: Job[Any]) -> bool:
        """Whether nobody waits for a job, in which case it is forgotten."""
        with self._lock:
            if not job.is_wanted():
                del self._jobs[job.task]
                return True
        return False

    def _start_next(self) -> None:
        self._queue = [job for job in self._queue if not self._is_abandoned(job)]
        if self._queue and self._free_workers:
            job = self._queue.pop(0)
            job.state = "running"
            self._free_workers -= 1
            self._send_back(set(job.visitors))
            # A daemon, so that the server can stop in the middle of a job.
            threading.Thread(target=self._take_turn, args=(job,), name="job", daemon=True).start()

    def _send_back(self, visitors: set[str]) -> None:
        """Those who are having a turn, or have just had one, go behind everyone else who waits."""
        self._queue.sort(key=lambda job: visitors.issuperset(job.visitors))

    def _take_turn(self, job: Job[Any]) -> None:
        visitors = set(job.visitors)
        try:
            self._run(job)
        finally:
            with self._lock:
                self._free_workers += 1
                self._send_back(visitors)
                self._start_next()

    def _run(self, job: Job[Any]) -> None:
        command = [sys.executable, "-m", "properdt.ui.worker"]
        try:
            with subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=_PACKAGE_PARENT
            ) as worker:
                try:
                    self._follow(job, worker)
                finally:
                    worker.kill()
        except (EOFError, OSError, pickle.PickleError):
            logging.getLogger(__name__).exception("A worker failed")
            job.refusal = "This search stopped early, perhaps for lack of memory. Lower the size or the depth."
            job.state = "done"

    def _follow(self, job: Job[Any], worker: "subprocess.Popen[bytes]") -> None:
        assert worker.stdin and worker.stdout
        pickle.dump(job.task, worker.stdin)
        worker.stdin.flush()
        while (message := pickle.load(worker.stdout))[0] == "progress":
            job.progress = message[1]
            if self._is_abandoned(job):
                return
        kind, content = message
        if kind == "value":
            job.value, job.weight = pickle.loads(content), len(content)
        else:
            job.refusal = content
        job.state = "done"


def _inline(task: Task) -> Job[Any]:
    """A first try on a small budget. The job is left queued if that is not enough."""
    function, arguments = task
    meter = limits.Meter(limits.QUICK_BUDGET)
    try:
        value = function(*arguments, budget=meter)
        # A sampling learner does not raise when its budget is spent: it returns what it has.
        return Job(task) if meter.spent > meter.budget else Job(task, "done", value, weight=meter.spent // 100)
    except BudgetError as error:
        return Job(task, "done", refusal=str(error)) if meter.spent > limits.APP_BUDGET else Job(task)
    except InputError as error:
        return Job(task, "done", refusal=str(error))


WORKERS = min(max((os.cpu_count() or 1) - 1, 2), 4)
JOBS = Jobs(WORKERS)
