"""A process that runs the engine: it answers one request after another, and asks the server for long searches."""

import gzip
import json
import pickle
import sys
from contextlib import suppress
from pkgutil import resolve_name
from typing import Any

from properdt.web.engine.respond import Engine, link_request
from properdt.web.engine.searches import CUT_SHORT, Task
from properdt.web.hosts.garbage import collect_rarely
from properdt.web.hosts.streamlit.jobs import State
from properdt.web.hosts.streamlit.processes import BROKEN, MALFORMED, Server
from properdt.web.searches import Job


def main() -> None:
    """Draw the app whose import name is this process's one argument."""
    server = Server()

    def background(key: str, task: Task) -> tuple[Job[Any], int]:
        server.send("search", key, pickle.dumps(task))
        return job_of(*server.receive())

    app = resolve_name(sys.argv[1])
    engine = Engine(app, background)
    # A first page, so that no visitor waits for the grammars and the examples to be built.
    engine.respond(link_request(app.home, {}))
    collect_rarely()
    with suppress(*BROKEN):
        server.send("ready")
        while True:
            (request,) = server.receive()
            server.send(*_answer(engine, request))


def job_of(state: State, progress: float, outcome: bytes) -> tuple[Job[Any], int]:
    """Turn the server's word on a search into a job, with its size in bytes."""
    if outcome:
        return pickle.loads(outcome), len(outcome)
    return CUT_SHORT if state == "failed" else Job(state, progress=progress), 0


def _answer(engine: Engine, request: bytes) -> tuple[str, bytes]:
    """Give the kind of the reply, and its gzipped JSON."""
    try:
        reply = engine.respond(json.loads(request))
    except (ValueError, RecursionError):
        return "malformed", MALFORMED
    # Half of a surrogate pair, which a browser can send, is written as its escape in JSON.
    text = json.dumps(reply, separators=(",", ":"), ensure_ascii=False).encode(errors="backslashreplace")
    return "missing" if "missing" in reply else "drawn", gzip.compress(text, compresslevel=2)


if __name__ == "__main__":
    main()
