"""Searches for the tests of jobs. A worker imports them by name."""

import os
import time

from properdt import InputError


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
