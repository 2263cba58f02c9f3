"""A whole class on one server, over loopback: `make bench-class`. Each table starts a server of its own."""

import argparse
import asyncio
import math
from collections import Counter
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import AsyncExitStack, contextmanager
from dataclasses import dataclass
from functools import partial

import psutil
from websockets.exceptions import WebSocketException

from benchmarks.measure import duration, print_header, print_row
from benchmarks.student import PageError, Student, Wait, huge_search, student
from properdt import limits, random_tree
from tests.browser.conftest import serving

LINK = {"tree": str(random_tree(5, 8, seed=10**6)), "tau": "1/10"}
PARTS = ("class", "searches", "memory")


@dataclass(frozen=True)
class Lesson:
    """In each phase the students start evenly over `spread` seconds. Their trees have `n` variables."""

    students: int
    spread: float
    n: int
    leaves: int

    def tree(self, seed: int) -> str:
        return str(random_tree(self.n, self.leaves, seed))

    def phases(self) -> dict[str, Callable[[Student, int], Awaitable[Wait]]]:
        """What student number k does. A target is typed on its own page, so changing it takes three phases."""
        return {
            "open the link": lambda tab, k: tab.open("prune", **LINK),
            "change τ": lambda tab, k: tab.act("set", tau=f"{k + 1}/{2 * self.students + 1}"),
            "go to Target": lambda tab, k: tab.switch_to(""),
            "type a tree": lambda tab, k: tab.act("type", text=self.tree(k)),
            "back to Prune": lambda tab, k: tab.switch_to("prune"),
        }


@contextmanager
def warm_server() -> Iterator[tuple[str, psutil.Process]]:
    """A server on which the lecturer has opened both pages, though not the students' link."""

    async def look_around(url: str) -> None:
        async with student(url) as lecturer:
            await lecturer.open("")
            await lecturer.switch_to("prune")

    with serving() as url:
        asyncio.run(look_around(url))
        (server,) = psutil.Process().children()
        yield url, server


async def attempt(delay: float, action: Callable[[], Awaitable[Wait]]) -> Wait | str:
    """How long an action took, or else what went wrong."""
    await asyncio.sleep(delay)
    try:
        return await action()
    except (PageError, OSError, WebSocketException, KeyError) as error:
        return repr(error)


async def teach(url: str, lesson: Lesson) -> None:
    print_header("phase", "errors", "board p50", "board p95", "end p50", "end p95")
    errors: Counter[str] = Counter()
    async with AsyncExitStack() as stack:
        tabs = [await stack.enter_async_context(student(url)) for _ in range(lesson.students)]
        for name, phase in lesson.phases().items():
            turns = (attempt(lesson.spread * k / len(tabs), partial(phase, tab, k)) for k, tab in enumerate(tabs))
            outcomes = await asyncio.gather(*turns)
            waits = [outcome for outcome in outcomes if isinstance(outcome, Wait)]
            errors.update(outcome for outcome in outcomes if isinstance(outcome, str))
            boards, ends = [wait.board for wait in waits], [wait.end for wait in waits]
            print_row(name, len(tabs) - len(waits), *percentiles(boards), *percentiles(ends))
    for error, count in errors.items():
        print(f"{count} × {error}")


def percentiles(seconds: Sequence[float]) -> list[str]:
    """The median and the 95th percentile, by nearest rank."""
    ranked = sorted(seconds)
    return [duration(ranked[math.ceil(share * len(ranked)) - 1]) if ranked else "–" for share in (0.5, 0.95)]


async def search_on(url: str, seed: int, started: asyncio.Event) -> None:
    """A student who asks for a huge search, and for another whenever it ends."""
    for turn in range(100):
        async with student(url) as tab:
            await tab.open("builddt", **huge_search(100 * seed + turn))
            while await tab.poll():
                started.set()


async def teach_beside_searches(url: str, lesson: Lesson, searchers: int, server: psutil.Process) -> None:
    events = [asyncio.Event() for _ in range(searchers)]
    async with asyncio.TaskGroup() as group:
        searches = [group.create_task(search_on(url, seed, event)) for seed, event in enumerate(events)]
        await asyncio.wait_for(asyncio.gather(*(event.wait() for event in events)), 120)
        before = len(server.children())
        await teach(url, lesson)
        print(f"\nWorkers running: {before} at the start, and {len(server.children())} at the end.")
        for search in searches:
            search.cancel()


async def change_targets(url: str, lesson: Lesson, changes: int, server: psutil.Process) -> None:
    """One student types a new tree, and looks at it on the Prune page, again and again."""
    print_header("changes", "server memory")
    async with student(url) as tab:
        await tab.open("prune", **LINK)
        for change in range(changes + 1):
            if change % max(changes // 10, 1) == 0:
                print_row(f"{change:,}", f"{server.memory_info().rss / 1e6:.0f} MB")
            await tab.switch_to("")
            await tab.act("type", text=lesson.tree(change))
            await tab.switch_to("prune")


def parse_options() -> argparse.Namespace:
    def at_most(most: int, least: int = 1) -> Callable[[str], int]:
        return partial(limits.whole, name="It", least=least, most=most)

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    add = parser.add_argument
    add("--part", nargs="+", choices=PARTS, default=PARTS, help="the parts to run")
    add("--students", nargs="+", type=at_most(300), default=[30, 100], help="class sizes; searches use the first")
    add("--spread", nargs="+", type=at_most(60, 0), default=[0, 5], help="seconds over which the students start")
    add("--searchers", type=at_most(30), default=5, help="students who run huge searches")
    add("--changes", type=at_most(10_000), default=1000, help="changes of target")
    add("--n", type=at_most(limits.APP_VARIABLES), default=5, help="variables of each random tree")
    add("--leaves", type=at_most(limits.LEAVES), default=8, help="leaves of each random tree")
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    lessons = [
        Lesson(size, spread, options.n, options.leaves) for size in options.students for spread in options.spread
    ]
    for lesson in lessons:
        title = f"{lesson.students} students, {f'over {lesson.spread} s' if lesson.spread else 'all at once'}"
        if "class" in options.part:
            print(f"\n## {title}")
            with warm_server() as (url, server):
                asyncio.run(teach(url, lesson))
        if "searches" in options.part and lesson.students == options.students[0]:
            print(f"\n## {title}, while {options.searchers} others run huge searches")
            with warm_server() as (url, server):
                asyncio.run(teach_beside_searches(url, lesson, options.searchers, server))
    if "memory" in options.part:
        print(f"\n## Changes of target, to trees of {options.leaves} leaves on {options.n} variables")
        with warm_server() as (url, server):
            asyncio.run(change_targets(url, lessons[0], options.changes, server))


if __name__ == "__main__":
    main()
