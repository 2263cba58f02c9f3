"""Processor time and peak memory, for any benchmark."""

import multiprocessing
import signal
import statistics
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from properdt.boolean.display import printable

_MOST_RUNS = 200
# Windows has no timer that ends a process in native code, and counts processor time only in ticks of about 16 ms.
CAN_TIME_FITS = hasattr(signal, "setitimer")


class Timing(NamedTuple):
    """Processor seconds of the first run and of the median run, and what the last one returned."""

    first: float
    median: float
    value: Any


class Isolated(NamedTuple):
    """What a process returned, and the most memory that it held, with the interpreter and its imports."""

    value: Any
    megabytes: float


def timed(call: Callable[[], object], cap: float = 0, total: float = 1) -> Timing:
    """Repeat `call` for about `total` seconds. The first run counts in the median only if it is the only one.

    A run that reaches `cap` seconds ends the whole process, even from native code, so cap only under `isolated`.
    It needs `CAN_TIME_FITS`.
    """
    seconds: list[float] = []
    while not seconds or (sum(seconds) < total and len(seconds) < _MOST_RUNS):
        signal.setitimer(signal.ITIMER_PROF, cap)
        start = time.thread_time()  # Linux rounds process_time to whole ticks while the cap's timer runs.
        value = call()
        seconds.append(time.thread_time() - start)
        signal.setitimer(signal.ITIMER_PROF, 0)
    return Timing(seconds[0], statistics.median(seconds[1:] or seconds), value)


def isolated(function: Callable[..., object], *arguments: object) -> Isolated | None:
    """Call a module-level function in a fresh process. The result is None if it reached the cap of `timed`."""
    # Except on Windows, a spawned process would inherit this one's peak.
    context = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_report, args=(sender, function, arguments))
    process.start()
    sender.close()
    try:
        result: Isolated | None = receiver.recv()
    except EOFError:
        result = None
    process.join()
    if result is None and not (CAN_TIME_FITS and process.exitcode == -signal.SIGPROF):
        raise RuntimeError(f"{function.__name__} failed with exit code {process.exitcode}.")
    return result


def _report(sender: Connection, function: Callable[..., object], arguments: tuple[object, ...]) -> None:
    sender.send(Isolated(function(*arguments), peak_megabytes()))


def peak_megabytes() -> float:
    """The most resident memory that this process has held."""
    if sys.platform == "win32":
        import psutil

        return psutil.Process().memory_info().peak_wset / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def duration(seconds: float) -> str:
    """A time to three figures."""
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def print_row(*cells: object) -> None:
    """One row of a Markdown table."""
    print(printable(f"| {' | '.join(map(str, cells))} |"), flush=True)


def print_header(*names: str) -> None:
    """The start of a Markdown table."""
    print()
    print_row(*names)
    print_row(*["---"] * len(names))
