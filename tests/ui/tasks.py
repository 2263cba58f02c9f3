"""Searches for the tests of jobs. A worker imports them by name."""

import os
import time

from properdt import InputError, limits


def process_id(work, *, budget):
    budget.spend(work)
    return os.getpid()


def refusing(work, *, budget):
    budget.spend(work)
    raise InputError("Not this one.")


def crashing(work, *, budget):
    budget.spend(work)
    os._exit(1)


def slow(work, *, budget):
    """Reports progress for about half a minute."""
    budget.spend(work)
    for _ in range(150):
        budget.spend(budget.budget // 200)
        time.sleep(0.2)


def held(gate, *, budget):
    """Leaves its process id beside `gate`, and runs in silence until that file exists, or for a minute and a half."""
    budget.spend(limits.QUICK_BUDGET + 1)
    gate.with_suffix(f".{os.getpid()}").touch()
    deadline = time.monotonic() + 90
    while not gate.exists() and time.monotonic() < deadline:
        time.sleep(0.02)
    return gate.name
