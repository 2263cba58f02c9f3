"""A process that runs one long search. It reports its progress, and then its outcome."""

from properdt.web.engine.searches import pickled_outcome
from properdt.web.hosts.streamlit.processes import Server


def main() -> None:
    server = Server()
    (task,) = server.receive()
    server.send("done", pickled_outcome(task, lambda share: server.send("progress", share)))


if __name__ == "__main__":
    main()
