"""Jobs run inline or in a worker, once, and stop when nobody waits."""

import os
import time

import pytest
from properdt.ui.jobs import Jobs

from properdt import build_dt, limits, parse
from tests.ui import tasks

LONG = limits.QUICK_BUDGET + 1


@pytest.fixture
def jobs():
    return Jobs(workers=1)


def wait_until(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def finished(job):
    wait_until(lambda: job.state == "done")
    return job


def test_quick_work_is_done_inline_and_only_once(jobs):
    assert jobs.request("ann", tasks.process_id, 1).value == os.getpid()
    job = jobs.request("ann", build_dt, parse("x1 & x2"), 3)
    assert job.value.distance == 0
    assert jobs.request("bob", build_dt, parse("x1 & x2"), 3) is job


def test_long_work_goes_to_one_worker_for_all_who_ask(jobs):
    job = jobs.request("ann", tasks.process_id, LONG)
    assert jobs.request("bob", tasks.process_id, LONG) is job
    assert finished(job).value not in (None, os.getpid())
    assert jobs.request("ann", tasks.process_id, LONG) is job


@pytest.mark.parametrize("work", [1, LONG])
def test_a_refusal_keeps_its_message(jobs, work):
    job = finished(jobs.request("ann", tasks.refusing, work))
    assert (job.value, job.refusal) == (None, "Not this one.")


def test_work_that_is_plainly_too_large_is_refused_at_once(jobs):
    job = jobs.request("ann", tasks.process_id, limits.APP_BUDGET + 1)
    assert job.state == "done"
    assert "too large. Lower" in job.refusal


def test_a_worker_that_dies_leaves_a_message(jobs):
    assert "stopped early" in finished(jobs.request("ann", tasks.crashing, LONG)).refusal


def test_a_job_stops_when_its_last_visitor_leaves_and_frees_its_worker(jobs):
    slow = jobs.request("ann", tasks.slow, LONG)
    jobs.request("bob", tasks.slow, LONG)
    queued = jobs.request("cat", tasks.process_id, LONG)
    wait_until(lambda: slow.progress > 0)
    del slow.visitors["ann"]
    reached = slow.progress
    wait_until(lambda: slow.progress > reached + 0.008)
    assert queued.state == "queued"

    del slow.visitors["bob"]
    assert finished(queued).value
    assert slow.state != "done"
    again = jobs.request("ann", tasks.slow, LONG)
    again.visitors.clear()
    assert again is not slow


def test_old_results_are_forgotten_first(jobs):
    old, kept = (jobs.request("ann", tasks.process_id, work) for work in (0, 1))
    for work in range(2, 400):
        jobs.request("ann", tasks.process_id, work)
        assert jobs.request("ann", tasks.process_id, 1) is kept
    assert jobs.request("ann", tasks.process_id, 0) is not old
