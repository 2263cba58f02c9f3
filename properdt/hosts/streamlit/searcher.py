"""A process that runs one long search. It reports its progress, and then its outcome."""

import pickle

from properdt import limits
from properdt.engine.searches import outcome
from properdt.hosts.streamlit.processes import Server


def main() -> None:
    server = Server()
    (task,) = server.receive()
    meter = limits.Meter(limits.APP_BUDGET, lambda share: server.send("progress", share))
    server.send("done", pickle.dumps(outcome(pickle.loads(task), meter)))


if __name__ == "__main__":
    main()
