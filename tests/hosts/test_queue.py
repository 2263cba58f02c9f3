"""Long searches are bounded in number, shared fairly between visitors, and never outlive their server."""

import subprocess
import sys

import pytest

from tests.conftest import ROOT
from tests.hosts.helpers import is_alive, wait_until
from tests.hosts.tasks import TRIES, counted, held, processes_at
from tests.hosts.test_jobs import Classroom


def test_only_so_many_run_at_once_and_a_busy_visitor_does_not_starve_the_others(tmp_path, monkeypatch):
    monkeypatch.setattr("properdt.web.hosts.streamlit.jobs.PATIENCE_SECONDS", 600)
    room = Classroom(workers=2)
    names = ["ann1", "ann2", "ann3", "ann4", "bob1", "bob2", "cat1"]

    def that_are(state):
        return [name for name in names if room.ask(name[:3], held, str(tmp_path / name)).state == state]

    order = that_are("running")
    for turn in range(len(names)):
        assert set(that_are("running")) == set(order[turn : turn + 2])
        (tmp_path / order[turn]).touch()
        assert room.finished(order[turn][:3], held, str(tmp_path / order[turn])).value == order[turn]
        wait_until(lambda: len(that_are("running")) == 2 or not that_are("queued"))
        order += [name for name in that_are("running") if name not in order]
    assert order == ["ann1", "ann2", "bob1", "cat1", "ann3", "bob2", "ann4"]


def test_a_class_that_asks_at_once_makes_one_first_try_in_each_renderer():
    room = Classroom(workers=1)
    jobs = [room.ask(visitor, counted) for visitor in "abcdefghij"]
    assert len(TRIES) == len(set(map(id, jobs))) == 1


@pytest.mark.parametrize(
    "start",
    [
        "Classroom(1).ask('ann', held, sys.argv[1])",
        "(renderer := Worker('tests.hosts.tasks', 'properdt.app:APP')).send(json.dumps({'gate': sys.argv[1]}))",
    ],
    ids=["searcher", "renderer"],
)
def test_a_worker_that_reports_nothing_still_ends_with_its_server(tmp_path, start):
    imports = (
        "import json, sys; from properdt.web.hosts.streamlit.processes import Worker;"
        "from tests.hosts.tasks import held; from tests.hosts.test_jobs import Classroom"
    )
    command = [sys.executable, "-c", f"{imports}; {start}; sys.stdin.read()", tmp_path / "gate"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, cwd=ROOT) as server:
        (worker,) = wait_until(lambda: processes_at(tmp_path / "gate"))
        server.kill()
        wait_until(lambda: not is_alive(worker))
