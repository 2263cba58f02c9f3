"""Worker processes that exchange pickled messages with the server, and end with it."""

import os
import pickle
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any, BinaryIO

_PACKAGE_PARENT = Path(__file__).resolve().parents[3]
# What goes wrong when the other end of a pipe has gone.
BROKEN = (EOFError, OSError, ValueError, pickle.PickleError)


class Pipe:
    """One end of a two-way connection."""

    def __init__(self, incoming: Any, outgoing: Any) -> None:
        self._incoming: BinaryIO = incoming
        self._outgoing: BinaryIO = outgoing

    def send(self, *message: object) -> None:
        pickle.dump(message, self._outgoing)
        self._outgoing.flush()

    def receive(self) -> Any:
        return pickle.load(self._incoming)


class Worker(Pipe):
    """The server's end of a new process that runs `module`."""

    def __init__(self, module: str) -> None:
        # Workers already run side by side, so NumPy's own threads would only compete with them.
        environment = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", **os.environ}
        self._process = subprocess.Popen(
            [sys.executable, "-m", module],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=_PACKAGE_PARENT,
            env=environment,
        )
        super().__init__(self._process.stdout, self._process.stdin)

    def kill(self) -> None:
        """End the process at once. Whoever waits for its message gets one of `BROKEN`."""
        self._process.kill()

    def close(self) -> None:
        """End the process, and let go of its pipes."""
        self.kill()
        self._process.communicate()


def pipe_to_server() -> Pipe:
    """Give a worker its end. Ctrl+C reaches the workers too, and only the server should answer it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    pipe = Pipe(sys.stdin.buffer, sys.stdout.buffer)
    sys.stdout = sys.stderr
    return pipe
