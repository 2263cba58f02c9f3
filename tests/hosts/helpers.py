"""Waiting for processes and coroutines, without asserting how long they take."""

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from urllib.parse import urlsplit

import psutil

PATIENCE_SECONDS = 60


def wait_until(holds):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := holds()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


async def until(holds):
    """Wait while the event loop carries on."""
    async with asyncio.timeout(PATIENCE_SECONDS):
        while not (value := holds()):
            await asyncio.sleep(0.02)
    return value


def play(lesson):
    """Run a coroutine in a thread of its own, because Playwright may hold this one's event loop."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, lesson).result()


def process_at(url):
    """The server that this process started on that port."""
    port = str(urlsplit(url).port)
    started = next(child for child in psutil.Process().children() if is_alive(child) and port in child.cmdline())
    return _interpreter(started, port)


def workers(server, kind):
    """A server's living processes of one kind: "renderer" or "searcher"."""
    return [_interpreter(child, f".{kind}") for child in server.children() if f".{kind}" in _command(child)]


def _interpreter(process, argument):
    """On Windows, a command and a virtual environment's Python only pass their arguments on to another process."""
    with suppress(psutil.NoSuchProcess):
        for child in process.children() if psutil.WINDOWS else ():
            if argument in _command(child):
                return _interpreter(child, argument)
    return process


def _command(process):
    try:
        return " ".join(process.cmdline())
    except psutil.NoSuchProcess:
        return ""


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
