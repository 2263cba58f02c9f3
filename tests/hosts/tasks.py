"""Work for the tests of processes. A searcher imports these by name, and this module also runs as a renderer."""

import os
import time
from pathlib import Path

import psutil

from properdt import InputError, limits
from properdt.web.engine.respond import Engine
from properdt.web.hosts.streamlit import renderer

LONG = limits.QUICK_BUDGET + 1
TRIES = []


def process_id(work, *, budget):
    budget.spend(work)
    return os.getpid()


def counted(*, budget):
    TRIES.append(budget)


def refusing(work, *, budget):
    budget.spend(work)
    raise InputError("Not this one.")


def crashing(work, *, budget):
    budget.spend(work)
    os._exit(1)


def slow(work, *, budget):
    """Reports progress for about a minute."""
    budget.spend(work)
    for _ in range(150):
        budget.spend(budget.budget // 200)
        time.sleep(0.4)


def held(gate, *, budget):
    budget.spend(LONG)
    return wait_at(Path(gate))


def wait_at(gate):
    """Leaves its process id beside `gate`, and runs in silence until that file exists, or for a minute and a half."""
    gate.with_suffix(f".{os.getpid()}").touch()
    deadline = time.monotonic() + 90
    while not gate.exists() and time.monotonic() < deadline:
        time.sleep(0.02)
    return gate.name


def processes_at(gate):
    """Those that have come to a gate, and still exist."""
    ids = (int(path.suffix[1:]) for path in gate.parent.glob(f"{gate.name}.*"))
    return [psutil.Process(each) for each in ids if psutil.pid_exists(each)]


class GatedEngine(Engine):
    """Waits at a request's "gate", asks for its "search", and gives its "reply"."""

    def respond(self, request):
        if "gate" in request:
            wait_at(Path(request["gate"]))
        if "search" in request:
            self._background(request["search"], (slow, (LONG,)))
        return request.get("reply", {"process": os.getpid()})


if __name__ == "__main__":
    from tests.hosts import tasks

    renderer.Engine = tasks.GatedEngine
    renderer.main()
