"""One job in a process of its own. It reads the task, and writes its progress and then its outcome."""

import os
import pickle
import signal
import sys
import threading

from properdt import limits
from properdt.errors import InputError


def main() -> None:
    # Ctrl+C reaches the workers too, and only the server should answer it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(10)
    function, arguments = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_server, daemon=True).start()
    meter = limits.Meter(limits.APP_BUDGET, lambda share: _report("progress", share))
    try:
        _report("value", pickle.dumps(function(*arguments, budget=meter)))
    except InputError as error:
        _report("refusal", str(error))


def _end_with_server() -> None:
    """The server sends nothing after the task, so this read returns only when the server is gone."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def _report(kind: str, content: object) -> None:
    pickle.dump((kind, content), sys.stdout.buffer)
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
