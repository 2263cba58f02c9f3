"""Worker processes that exchange pickled messages with the server, and end with it."""

import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

import psutil

from properdt.web.client.assets import PACKAGE

# What goes wrong when the other end of a pipe has gone.
BROKEN = (EOFError, OSError, ValueError, pickle.PickleError)
# A renderer's answer to what is not a request.
MALFORMED = b"malformed"


class Worker:
    """The server's end of a new process that runs `module`. One that `gives_way` has the lowest priority."""

    def __init__(self, module: str, *arguments: str, gives_way: bool = False) -> None:
        # Workers already run side by side, so NumPy's own threads would only compete with them.
        environment = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", **os.environ}
        self._process: Any = subprocess.Popen(
            [sys.executable, "-m", module, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=PACKAGE.parent,
            env=environment,
            # On Windows a virtual environment's Python starts the real one, which inherits only a priority set by now.
            creationflags=psutil.IDLE_PRIORITY_CLASS if gives_way and psutil.WINDOWS else 0,
        )
        if gives_way and not psutil.WINDOWS:
            with suppress(psutil.Error):
                psutil.Process(self._process.pid).nice(19)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def send(self, *message: object) -> None:
        pickle.dump(message, self._process.stdin)
        self._process.stdin.flush()

    def receive(self) -> Any:
        return pickle.load(self._process.stdout)

    def kill(self) -> None:
        """End the process at once. Whoever waits for its message gets one of `BROKEN`."""
        self._process.kill()

    def close(self) -> None:
        """End the process, and let go of its pipes."""
        self.kill()
        self._process.communicate()


class Server:
    """A worker's end. However the server stops, its pipe closes, and that ends the worker even in mid-work."""

    def __init__(self) -> None:
        # Ctrl+C reaches the workers too, and only the server should answer it.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        self._outgoing, sys.stdout = os.fdopen(os.dup(1), "wb"), sys.stderr
        self._messages: SimpleQueue[Any] = SimpleQueue()
        # On Windows, loading a library can hang while a thread reads the standard input, so the pipe moves.
        incoming = os.dup(0)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        threading.Thread(target=self._listen, args=(incoming,), daemon=True).start()

    def send(self, *message: object) -> None:
        pickle.dump(message, self._outgoing)
        self._outgoing.flush()

    def receive(self) -> Any:
        return self._messages.get()

    def _listen(self, incoming: int) -> None:
        with suppress(*BROKEN, MemoryError), os.fdopen(incoming, "rb") as pipe:
            while True:
                self._messages.put(pickle.load(pipe))
        os._exit(0)
