"""Searches run in the renderer or in a worker, once, and stop when nobody waits."""

import os
import pickle
from functools import partial

import psutil
import pytest

from properdt import build_dt, limits, parse
from properdt.web.engine.recent import Recent
from properdt.web.engine.searches import Searches
from properdt.web.hosts.streamlit.jobs import Asker, Jobs
from properdt.web.hosts.streamlit.renderer import job_of
from tests.hosts import tasks
from tests.hosts.helpers import wait_until
from tests.hosts.tasks import LONG


class Classroom:
    """A renderer's searches, joined to the server's queue without the pipe between them."""

    def __init__(self, workers):
        self.jobs, self.cache = Jobs(workers), Recent(1_000_000)

    def ask(self, visitor, function, *arguments):
        def background(key, task):
            return job_of(*self.jobs.request(Asker(visitor, "view"), key, pickle.dumps(task)))

        return Searches(background, self.cache)(function, *arguments)

    def finished(self, *request):
        wait_until(lambda: not self.ask(*request).is_pending)
        return self.ask(*request)

    def leave(self, visitor):
        self.jobs.release(Asker(visitor, "view"), keeping=())


@pytest.fixture
def room():
    room = Classroom(workers=1)
    yield room
    for visitor in ("ann", "bob", "cat"):
        room.leave(visitor)


def test_quick_work_is_done_inline_and_only_once(room):
    assert room.ask("ann", tasks.process_id, 1).value == os.getpid()
    job = room.ask("ann", build_dt, parse("x1 & x2"), 3)
    assert job.value.distance == 0
    assert room.ask("bob", build_dt, parse("x1 & x2"), 3) is job


def test_long_work_goes_to_one_worker_for_all_who_ask(room):
    assert room.ask("ann", tasks.process_id, LONG).is_pending
    room.cache = Recent(1_000_000)  # Another renderer.
    worker = room.finished("bob", tasks.process_id, LONG).value
    assert worker not in (None, os.getpid())
    room.cache = Recent(1_000_000)
    assert room.ask("ann", tasks.process_id, LONG).value == worker


@pytest.mark.parametrize("work", [1, LONG])
def test_a_refusal_keeps_its_message(room, work):
    job = room.finished("ann", tasks.refusing, work)
    assert (job.value, job.refusal) == (None, "Not this one.")


def test_work_that_is_plainly_too_large_is_refused_at_once(room):
    job = room.ask("ann", tasks.process_id, limits.APP_BUDGET + 1)
    assert job.state == "done"
    assert "too large. Lower" in job.refusal


def test_a_worker_that_dies_leaves_a_message(room):
    assert "stopped early" in room.finished("ann", tasks.crashing, LONG).refusal


def test_a_search_whose_worker_was_ended_is_tried_again_for_a_new_visitor(room, tmp_path):
    gate = tmp_path / "gate"
    room.ask("ann", tasks.held, str(gate))
    (worker,) = wait_until(lambda: tasks.processes_at(gate))
    worker.kill()
    assert room.finished("ann", tasks.held, str(gate)).state == "failed"
    gate.touch()
    assert room.finished("ann, after a reload", tasks.held, str(gate)).value == "gate"


def test_a_worker_has_the_lowest_priority(room, tmp_path):
    gate = tmp_path / "gate"
    room.ask("ann", tasks.held, str(gate))
    (worker,) = wait_until(lambda: tasks.processes_at(gate))
    priority = worker.nice()
    gate.touch()
    assert priority == (psutil.IDLE_PRIORITY_CLASS if psutil.WINDOWS else 19)


def test_a_job_stops_when_its_last_visitor_leaves_and_frees_its_worker(room):
    anns, bobs = (partial(room.ask, visitor, tasks.slow, LONG) for visitor in ("ann", "bob"))
    wait_until(lambda: anns().progress > 0)
    reached = bobs().progress
    room.leave("ann")
    wait_until(lambda: bobs().progress > reached + 0.008)
    assert room.ask("cat", tasks.process_id, LONG).state == "queued"

    room.leave("bob")
    assert room.finished("cat", tasks.process_id, LONG).value
    again = anns()
    assert again.is_pending
    assert again.progress < reached + 0.008


def test_a_job_stops_when_its_page_no_longer_asks(room, monkeypatch):
    wait_until(lambda: room.ask("ann", tasks.slow, LONG).progress > 0)
    monkeypatch.setattr("properdt.web.hosts.streamlit.jobs.PATIENCE_SECONDS", 0)
    wait_until(lambda: not room.jobs._pending)


def test_old_results_are_forgotten_first(room):
    old, kept = (room.ask("ann", tasks.process_id, work) for work in (0, 1))
    for work in range(2, 400):
        room.ask("ann", tasks.process_id, work)
        assert room.ask("ann", tasks.process_id, 1) is kept
    assert room.ask("ann", tasks.process_id, 0) is not old
