"""Long jobs are bounded in number, shared fairly between visitors, and never outlive their server."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
from properdt.ui.jobs import Jobs

from tests.conftest import ROOT
from tests.ui.tasks import held
from tests.ui.test_jobs import finished, wait_until
from tests.ui.test_launcher import is_alive


def running(jobs):
    return [name for name, job in jobs.items() if job.state == "running"]


def test_only_so_many_run_at_once_and_a_busy_visitor_does_not_starve_the_others(tmp_path, monkeypatch):
    monkeypatch.setattr("properdt.ui.jobs._PATIENCE_SECONDS", 600)
    pool = Jobs(workers=2)
    names = ["ann1", "ann2", "ann3", "ann4", "bob1", "bob2", "cat1"]
    jobs = {name: pool.request(name[:3], held, tmp_path / name) for name in names}
    order = running(jobs)
    for turn in range(len(names)):
        assert set(running(jobs)) == set(order[turn : turn + 2])
        (tmp_path / order[turn]).touch()
        assert finished(jobs[order[turn]]).value == order[turn]
        wait_until(lambda: len(running(jobs)) == 2 or all(job.state != "queued" for job in jobs.values()))
        order += [name for name in running(jobs) if name not in order]
    assert order == ["ann1", "ann2", "bob1", "cat1", "ann3", "bob2", "ann4"]


def test_a_class_that_asks_at_once_makes_one_first_try():
    tries = []

    def quick(*, budget):
        tries.append(budget)
        time.sleep(0.1)

    pool = Jobs(workers=1)
    with ThreadPoolExecutor(10) as students:
        jobs = set(students.map(lambda visitor: pool.request(visitor, quick), "abcdefghij"))
    assert len(tries) == len(jobs) == 1


def test_a_worker_that_reports_nothing_still_ends_with_its_server(tmp_path):
    script = (
        "import pathlib, sys; from properdt.ui.jobs import JOBS; from tests.ui.tasks import held;"
        "JOBS.request('ann', held, pathlib.Path(sys.argv[1])); sys.stdin.read()"
    )
    with subprocess.Popen([sys.executable, "-c", script, tmp_path / "gate"], stdin=subprocess.PIPE, cwd=ROOT) as server:
        wait_until(lambda: any(tmp_path.iterdir()))
        (worker,) = psutil.Process(server.pid).children()
        server.stdin.close()
        wait_until(lambda: not is_alive(worker))
