"""A process that runs one long search, at a low priority. It reports its progress, and then its outcome."""

import os
import pickle
import sys
import threading

from properdt import limits
from properdt.engine.searches import outcome
from properdt.hosts.streamlit.processes import pipe_to_server


def main() -> None:
    server = pipe_to_server()
    if hasattr(os, "nice"):
        os.nice(10)
    (task,) = server.receive()
    threading.Thread(target=_end_with_server, daemon=True).start()
    meter = limits.Meter(limits.APP_BUDGET, lambda share: server.send("progress", share))
    server.send("done", pickle.dumps(outcome(pickle.loads(task), meter)))


def _end_with_server() -> None:
    """Exit once the server is gone. It sends nothing after the task, so the read returns only then."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    main()
