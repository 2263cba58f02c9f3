"""A process that runs the engine: it answers one request after another, and asks the server for long searches."""

import gc
import gzip
import json
import logging
import pickle
from contextlib import suppress
from typing import Any

from properdt.engine.events import FAULT
from properdt.engine.respond import Engine
from properdt.engine.searches import Task
from properdt.hosts.streamlit.processes import BROKEN, pipe_to_server
from properdt.screens.searches import Job

_FAILED = "This search stopped early, perhaps for lack of memory. Reload to try again, or lower the size or the depth."


def main() -> None:
    server = pipe_to_server()

    def background(key: str, task: Task) -> tuple[Job[Any], int]:
        server.send("search", key, pickle.dumps(task))
        state, progress, outcome = server.receive()
        if outcome:
            return pickle.loads(outcome), len(outcome)
        return Job(state, refusal=_FAILED if state == "failed" else None, progress=progress), 0

    engine = Engine(background)
    gc.freeze()
    with suppress(*BROKEN):
        server.send("ready")
        while True:
            (request,) = server.receive()
            server.send("reply", gzip.compress(_answer(engine, request), compresslevel=2))


def _answer(engine: Engine, request: bytes) -> bytes:
    try:
        reply = engine.respond(json.loads(request))
    except Exception:
        logging.getLogger(__name__).exception("A request could not be answered")
        reply = {"fault": FAULT}
    return json.dumps(reply, separators=(",", ":"), ensure_ascii=False).encode(errors="replace")


if __name__ == "__main__":
    main()
