"""The interface to searches: quick ones run at once, and long ones wherever the host runs them."""

import json
import pickle
import sys
from collections.abc import Callable, Hashable
from dataclasses import fields, is_dataclass
from fractions import Fraction
from numbers import Rational
from typing import Any, Protocol

from properdt import limits
from properdt.boolean.function import Function
from properdt.boolean.tree import Leaf, Node
from properdt.errors import BudgetError, InputError
from properdt.web.engine.contract import Progress
from properdt.web.engine.recent import Recent
from properdt.web.engine.texts import key_of
from properdt.web.searches import Job, Value

Task = tuple[Callable[..., Any], tuple[Hashable, ...]]
# A finished job, or the key of a search that proved too long for a first try.
Cache = Recent[Task, Job[Any] | str]

# What one request may spend on first tries. The searches after that wait for the next request.
_REQUEST_BUDGET = 3 * limits.QUICK_BUDGET
_LEAST_WEIGHT = 20_000

# What a search comes to if its process or its worker dies.
CUT_SHORT: Job[Any] = Job(
    "failed",
    refusal="This search stopped early, perhaps for lack of memory. "
    "Reload to try again, or lower the size or the depth.",
)


class Background(Protocol):
    def __call__(self, key: str, task: Task, /) -> tuple[Job[Any], int]:
        """Start a long search, or look how it is doing. Give its job, and about how many bytes the value takes.

        `key` is the same for equal tasks in every process. A search that nobody asks about may be stopped.
        """


def outcome(task: Task, meter: limits.Meter) -> Job[Any]:
    """Run a search to its end, or to the end of its budget."""
    function, arguments = task
    try:
        return Job("done", function(*arguments, budget=meter))
    except InputError as error:
        return Job("done", refusal=str(error))


def pickled_outcome(task: bytes, report: limits.Progress) -> bytes:
    """Run a long search in a process or a worker of its own, which gets the task and gives the job as a pickle."""
    return pickle.dumps(outcome(pickle.loads(task), limits.Meter(limits.APP_BUDGET, report)))


def at_once(key: str, task: Task, /) -> tuple[Job[Any], int]:
    """Run a long search here and now: the background of a host that has nowhere else to run it."""
    meter = limits.Meter(limits.APP_BUDGET)
    return outcome(task, meter), meter.spent // 100


class Searches:
    """The searches of one request. `asked` lists their jobs in order."""

    def __init__(self, background: Background, cache: Cache) -> None:
        self._background, self._cache = background, cache
        self._spent = 0
        self.asked: list[Job[Any]] = []

    def __call__(self, function: Callable[..., Value], /, *arguments: Hashable) -> Job[Value]:
        task = function, arguments
        known = self._cache.get(task) or self._first_try(task)
        if isinstance(known, str):
            known, weight = self._background(known, task)
            if known.state == "done":
                self._cache.put(task, known, weight + _LEAST_WEIGHT)
        self.asked.append(known)
        return known

    def _first_try(self, task: Task) -> Job[Any] | str:
        if self._spent > _REQUEST_BUDGET and self._background is not at_once:
            return Job("running")
        # Spelled even for a quick search, so that an argument with no spelling shows on small inputs too.
        key, (function, arguments) = key_of(_spelled(task)), task
        meter = limits.Meter(limits.QUICK_BUDGET)
        try:
            job: Job[Any] = Job("done", function(*arguments, budget=meter))
        except BudgetError as error:
            job = Job("done", refusal=str(error))
        except InputError as error:
            return self._cache.put(task, Job("done", refusal=str(error)), _LEAST_WEIGHT)
        self._spent += min(meter.spent, meter.budget)
        # A sampling learner does not raise when its budget is spent: it returns what it has.
        if meter.budget < meter.spent <= limits.APP_BUDGET or (meter.spent > meter.budget and job.refusal is None):
            return self._cache.put(task, key, _LEAST_WEIGHT)
        return self._cache.put(task, job, min(meter.spent, meter.budget) // 100 + _LEAST_WEIGHT)

    @property
    def are_done(self) -> bool:
        """Whether every search so far has the outcome that it will always have."""
        return all(job.state == "done" for job in self.asked)

    def progress(self) -> Progress | None:
        """Say how the pending searches are doing, if there are any."""
        running = [job.progress for job in self.asked if job.state == "running"]
        if running:
            return {"text": "Still searching…", "share": max(running)}
        if any(job.is_pending for job in self.asked):
            return {"text": "Waiting for a turn: other searches are running", "share": 0.0}
        return None


def _spelled(value: object) -> str:
    """Write a task out, so that equal tasks read the same in every process, and different ones never do.

    Anything that cannot be written so, such as a lambda or an object of an ordinary class, is a `TypeError`.
    """
    if isinstance(value, Node):
        return f"Node({value.variable}, {value.name!r}, {_spelled(value.low)}, {_spelled(value.high)})"
    if isinstance(value, Leaf):
        return f"Leaf({value})"
    if isinstance(value, Function):
        return f"Function({value.digest})"
    if value is None:
        return "None"
    if isinstance(value, str):
        return json.dumps(value)
    # True, 1, 1.0 and Fraction(1) are equal.
    if isinstance(value, Rational | float):
        return str(Fraction(value))
    if isinstance(value, tuple):
        return f"({', '.join(map(_spelled, value))})"
    if isinstance(value, frozenset):
        return f"{{{', '.join(sorted(map(_spelled, value)))}}}"
    if is_dataclass(value) and not isinstance(value, type):
        return _spelled(type(value)) + _spelled(tuple(getattr(value, each.name) for each in fields(value)))
    module, name = getattr(value, "__module__", ""), getattr(value, "__qualname__", "")
    if name and getattr(sys.modules.get(module), name, None) is value:
        return f"{module}.{name}"
    raise TypeError(f"A search takes plain values and top-level functions, not a {type(value).__name__} like this.")
