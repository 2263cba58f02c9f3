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
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, Literal, TypeVar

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
    """The jobs of all visitors. At most `workers` long ones run at once, and the rest wait their turn."""

    def __init__(self, workers: int) -> None:
        self._jobs: dict[Task, Job[Any]] = {}
        self._lock = threading.Lock()
        self._pool = ThreadPoolExecutor(workers, thread_name_prefix="job")

    def request(self, visitor: str, function: Callable[..., Value], *arguments: Hashable) -> Job[Value]:
        """The job for `function(*arguments, budget=…)`, which is started if nobody has asked for it before."""
        task = function, arguments
        attempt = self._jobs.get(task) or _inline(task)
        with self._lock:
            known = self._jobs.pop(task, None)
            job = self._jobs[task] = known or attempt
            if job.state != "done":
                job.visitors[visitor] = time.monotonic()
                if known is None:
                    job.state = "queued"
                    self._pool.submit(self._run, job)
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
        with self._lock:
            if not job.is_wanted():
                del self._jobs[job.task]
                return True
        return False

    def _run(self, job: Job[Any]) -> None:
        if self._is_abandoned(job):
            return
        job.state = "running"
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
        worker.stdin.close()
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


JOBS = Jobs(workers=min(max((os.cpu_count() or 1) - 1, 2), 4))
