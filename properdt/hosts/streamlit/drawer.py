"""A process that runs the engine: it answers one request after another, and asks the server for long searches."""

import gc
import gzip
import json
import logging
import pickle
from contextlib import suppress
from typing import Any

from properdt.engine import contract
from properdt.engine.events import FAULT
from properdt.engine.pages import HOME
from properdt.engine.respond import OPEN_LINK, Engine
from properdt.engine.searches import Task
from properdt.hosts.streamlit.jobs import State
from properdt.hosts.streamlit.processes import BROKEN, Server
from properdt.screens.searches import Job

_FAILED = "This search stopped early, perhaps for lack of memory. Reload to try again, or lower the size or the depth."


def main() -> None:
    server = Server()

    def background(key: str, task: Task) -> tuple[Job[Any], int]:
        server.send("search", key, pickle.dumps(task))
        return job_of(*server.receive())

    engine = Engine(background)
    _warm_up(engine)
    gc.freeze()
    with suppress(*BROKEN):
        server.send("ready")
        while True:
            (request,) = server.receive()
            reply = _answer(engine, request)
            text = json.dumps(reply, separators=(",", ":"), ensure_ascii=False).encode(errors="replace")
            server.send("missing" if "missing" in reply else "drawn", gzip.compress(text, compresslevel=2))


def job_of(state: State, progress: float, outcome: bytes) -> tuple[Job[Any], int]:
    """Turn the server's word on a search into a job, with its size in bytes."""
    if outcome:
        return pickle.loads(outcome), len(outcome)
    return Job(state, refusal=_FAILED if state == "failed" else None, progress=progress), 0


def _warm_up(engine: Engine) -> None:
    """Draw a first page, so that no visitor waits for the grammars and the examples to be built."""
    link: dict[str, object] = {"route": HOME, "parameters": {}}
    event = contract.Event(action=OPEN_LINK, fields=link, source="client", place=None, cue=0, isAtEnd=False)
    engine.respond({"part": "view", "visit": None, "texts": {}, "events": [event]})


def _answer(engine: Engine, request: bytes) -> contract.Reply:
    try:
        return engine.respond(json.loads(request))
    except Exception:
        logging.getLogger(__name__).exception("A request could not be answered")
        return {"fault": FAULT}


if __name__ == "__main__":
    main()
