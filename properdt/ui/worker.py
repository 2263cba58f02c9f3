"""One job in a process of its own. It reads the task, and writes its progress and then its outcome."""

import os
import pickle
import sys

from properdt import limits
from properdt.errors import InputError


def main() -> None:
    if hasattr(os, "nice"):
        os.nice(10)
    function, arguments = pickle.load(sys.stdin.buffer)
    meter = limits.Meter(limits.APP_BUDGET, lambda share: _report("progress", share))
    try:
        _report("value", pickle.dumps(function(*arguments, budget=meter)))
    except InputError as error:
        _report("refusal", str(error))


def _report(kind: str, content: object) -> None:
    pickle.dump((kind, content), sys.stdout.buffer)
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
