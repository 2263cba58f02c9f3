"""The drawing processes: whose turn it is, and that a slow or dead one holds nobody else."""

import asyncio
import gzip
import json

import psutil
import pytest

from properdt.web.hosts.streamlit import render_pool
from properdt.web.hosts.streamlit.jobs import Asker, Jobs
from properdt.web.hosts.streamlit.render_pool import SLOW_AT_ONCE, RenderPool
from tests.hosts.helpers import PATIENCE_SECONDS, is_alive, play, until
from tests.hosts.tasks import processes_at


class Room:
    """RenderPool for one core. A request with a `gate` is held until that is opened."""

    def __init__(self, folder):
        self.folder, self.jobs = folder, Jobs(workers=0)
        self.pool = RenderPool("properdt.app:APP", 1, self.jobs)

    def ask(self, visitor, part="view", gate=None, is_urgent=False, **request):
        request |= {"gate": str(self.folder / gate)} if gate else {}
        return self.pool.answer(Asker(visitor, part), json.dumps(request).encode(), is_urgent)

    async def held_at(self, gate):
        return (await until(lambda: processes_at(self.folder / gate)))[0]

    def open(self, gate):
        (self.folder / gate).touch()


async def read(answer):
    return json.loads(gzip.decompress(await asyncio.wait_for(answer, PATIENCE_SECONDS)))


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.setattr(render_pool, "_MODULE", "tests.hosts.tasks")

    async def in_a_room(lesson):
        room = Room(tmp_path)
        try:
            await lesson(room)
        finally:
            room.pool.stop()

    return lambda lesson: play(in_a_room(lesson))


@pytest.fixture
def nothing_is_slow(monkeypatch):
    monkeypatch.setattr(render_pool, "_SLOW_SECONDS", 600)


def test_urgent_frames_go_first_then_views_and_otherwise_the_first_comes_first(run, nothing_is_slow):
    async def lesson(room):
        first = room.ask("ann", gate="ann")
        await room.held_at("ann")
        order = []
        parts = {"bob": "steps", "cat": "view", "dan": "tab", "eve": "view"}
        answers = {visitor: room.ask(visitor, part) for visitor, part in parts.items()}
        answers["fay"] = room.ask("fay", "steps", is_urgent=True)
        for visitor, answer in answers.items():
            answer.add_done_callback(lambda _, visitor=visitor: order.append(visitor))
        room.open("ann")
        await asyncio.gather(*map(read, (first, *answers.values())))
        assert order == ["fay", "cat", "eve", "bob", "dan"]

    run(lesson)


def test_one_visitor_takes_at_most_two_renderers_and_holds_up_nobody(run):
    async def lesson(room):
        parts = ["view", "tab", "view", "steps", "tau", "view", "tab"]
        anns = [room.ask("ann", part, gate="ann") for part in parts]
        await until(lambda: len(processes_at(room.folder / "ann")) == 2)
        assert "process" in await read(room.ask("bob"))
        assert "process" in await read(room.ask("bob", "steps"))
        assert len(processes_at(room.folder / "ann")) == 2
        assert not any(answer.done() for answer in anns)
        room.open("ann")
        assert all("process" in reply for reply in await asyncio.gather(*map(read, anns)))

    run(lesson)


def test_slow_visitors_take_turns_beside_the_quick_ones(run):
    async def lesson(room):
        names = [f"slow{number}" for number in range(SLOW_AT_ONCE + 2)]
        for name in names:
            # The next request gets a renderer only once this one counts as slow.
            answer = room.ask(name, gate=name)
            await read(room.ask(f"beside {name}"))
            room.open(name)
            await read(answer)
        again = [room.ask(name, gate="again") for name in names]
        await until(lambda: len(processes_at(room.folder / "again")) == SLOW_AT_ONCE)
        assert "process" in await read(room.ask("bob"))
        assert len(processes_at(room.folder / "again")) == SLOW_AT_ONCE
        room.open("again")
        await asyncio.gather(*map(read, again))

    run(lesson)


def test_slow_work_stops_when_its_browser_leaves_or_its_time_is_up(run, monkeypatch):
    async def lesson(room):
        answer = room.ask("ann", gate="ann")
        renderer = await room.held_at("ann")
        answer.cancel()
        await until(lambda: not is_alive(renderer))
        monkeypatch.setattr(render_pool, "_MOST_SECONDS", 0)
        assert "lack of time" in (await read(room.ask("bob", gate="bob")))["fault"]

    run(lesson)


def test_a_killed_renderer_costs_one_more_try_and_only_its_own_request(run, nothing_is_slow):
    async def lesson(room):
        anns, bobs = room.ask("ann", gate="ann"), room.ask("bob")
        for _ in range(2):
            assert not anns.done()
            renderer = await room.held_at("ann")
            renderer.kill()
            await until(lambda renderer=renderer: not renderer.is_running())
        assert "Your work is kept" in (await read(anns))["fault"]
        assert "process" in await read(bobs)

        idle = psutil.Process((await read(room.ask("ann")))["process"])
        idle.kill()
        await until(lambda: not is_alive(idle))
        assert (await read(room.ask("ann")))["process"] != idle.pid

    run(lesson)


def test_a_search_is_let_go_when_its_page_is_drawn_without_it(run):
    async def lesson(room):
        await read(room.ask("ann", search="key"))
        await read(room.ask("ann", reply={"missing": ["a text"]}))
        await read(room.ask("ann", "tab"))
        assert room.jobs._pending["key"].visitors == {"ann"}
        await read(room.ask("ann"))
        assert room.jobs._pending["key"].visitors == set()

    run(lesson)
