"""A whole class on one server, over loopback: `make bench-class`. It prints the tables of docs/performance.md."""

import argparse
import asyncio
import math
import statistics
import time
from collections.abc import Awaitable, Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack, contextmanager
from dataclasses import dataclass
from functools import cache, partial
from itertools import count

import numpy as np
import psutil

from benchmarks import lecturer
from benchmarks.measure import duration, print_header, print_row
from benchmarks.student import Student, huge_search, student
from properdt import BooleanFunction, limits, random_tree
from properdt.course.lecture.own import MOST_SCENES, SCENES_FORMAT
from properdt.formats.writers import function_csv
from properdt.workspace.bookmarks import file_text
from tests.browser.conftest import serving

PARTS = ("class", "browser", "beside", "bytes", "memory")
# The variables and the leaves of the students' trees. The small ones only warm a server up and fill its memory.
SMALL, LARGE = (5, 8), (8, 16)
_WARMING_TABS = 4

# One turn of someone who loads the server. It calls its last argument once its load has begun.
Turn = Callable[[Student, int, Callable[[], None]], Awaitable[None]]


async def search(tab: Student, seed: int, begun: Callable[[], None]) -> None:
    await tab.open("builddt", **huge_search(seed))
    while await tab.poll():
        begun()


async def upload_table(tab: Student, seed: int, begun: Callable[[], None]) -> None:
    await tab.open("target")
    table = _large_table().replace(b"x1,", b"v%d," % seed, 1)
    begun()
    await tab.upload("open_file", "file", "table.csv", table)
    await tab.act("accept")


async def upload_scenes(tab: Student, seed: int, begun: Callable[[], None]) -> None:
    await tab.open("lecture")
    targets = ({"f": "majority(15)", "eta": "1/10", "seed": MOST_SCENES * seed + k} for k in range(MOST_SCENES))
    scenes = [{"question": "Why?", "page": "prune", "workspace": target} for target in targets]
    begun()
    await tab.upload("open_scenes", "file", "scenes.json", file_text(SCENES_FORMAT, {"scenes": scenes}).encode())
    await tab.fetch_ahead()


@cache
def _large_table() -> bytes:
    return function_csv(BooleanFunction(np.random.default_rng(0).choice([-1, 1], 1 << limits.APP_VARIABLES))).encode()


NEIGHBOURS: dict[str, Sequence[Turn]] = {
    "5 huge searches": [search] * 5,
    "uploads of a table of 16 variables": [upload_table],
    f"uploads of {MOST_SCENES} scenes": [upload_scenes],
}


@dataclass(frozen=True)
class Lesson:
    """In each phase the students start evenly over `spread` seconds. They share one tree, or each has their own."""

    students: int
    shares_tree: bool
    spread: float
    beside: str = ""

    @property
    def heading(self) -> tuple[int, str]:
        return self.students, "one for all" if self.shares_tree else "one each"

    async def teach(self, url: str, phases: int = 3) -> list[str]:
        """Give the table's cells for the first few phases."""
        trees = [str(random_tree(*LARGE, 0 if self.shares_tree else k)) for k in range(self.students)]
        tabs: dict[int, Student] = {}
        async with AsyncExitStack() as stack:

            async def open_link(k: int) -> None:
                tabs[k] = await stack.enter_async_context(student(url))
                await tabs[k].open("prune", tree=trees[k], tau="1/10")

            async def waits(action: Callable[[int], Awaitable[None]], k: int, start: float) -> tuple[float, float]:
                await asyncio.sleep(delay := self.spread * k / self.students)
                await action(k)
                picture = time.perf_counter() - start - delay
                await tabs[k].fetch_ahead()
                return picture, time.perf_counter() - start - delay

            cells = []
            for action in (
                open_link,
                lambda k: tabs[k].act("set_setting", name="tau", text=f"{k + 1}/{2 * self.students + 1}"),
                lambda k: tabs[k].switch_to("target"),
            )[:phases]:
                start = time.perf_counter()
                timed = await asyncio.gather(*(waits(action, k, start) for k in range(self.students)))
                cells.append("{} ({})".format(*map(_percentile_95, zip(*timed, strict=True))))
        return cells

    def open_beside_browser(self, url: str) -> list[object]:
        """Give the class's wait for Prune, and the moves that a real browser makes meanwhile, with their waits."""
        with lecturer.on_target(url, str(random_tree(*LARGE, self.students))) as page, ThreadPoolExecutor() as threads:
            burst = threads.submit(asyncio.run, self.teach(url, phases=1))
            for _ in lecturer.moves(page):
                if burst.done():
                    break
            waits = lecturer.waits(page)
        return [*burst.result(), len(waits), f"{duration(statistics.median(waits))} ({duration(max(waits))})"]

    async def teach_beside_neighbours(self, url: str) -> list[str]:
        async def keep_at_it(turn: Turn, number: int, begun: asyncio.Event) -> None:
            for seed in count(1000 * number):
                async with student(url) as tab:
                    await turn(tab, seed, begun.set)

        turns = [(turn, asyncio.Event()) for turn in NEIGHBOURS.get(self.beside, ())]
        async with asyncio.timeout(600), asyncio.TaskGroup() as group:
            neighbours = [group.create_task(keep_at_it(turn, k, begun)) for k, (turn, begun) in enumerate(turns)]
            await asyncio.gather(*(begun.wait() for _, begun in turns))
            cells = await self.teach(url)
            for neighbour in neighbours:
                neighbour.cancel()
        return cells


def _percentile_95(seconds: Sequence[float]) -> str:
    return duration(sorted(seconds)[math.ceil(0.95 * len(seconds)) - 1])


@contextmanager
def warm_server() -> Iterator[str]:
    """Start a server on which a few tabs have opened Prune, though on none of the students' trees."""

    async def look_around(url: str, seed: int) -> None:
        async with student(url) as tab:
            await tab.open("prune", tree=random_tree(*SMALL, 10**6 + seed))
            await tab.fetch_ahead()

    async def warm(url: str) -> None:
        await asyncio.gather(*(look_around(url, seed) for seed in range(_WARMING_TABS)))

    with serving() as url:
        asyncio.run(warm(url))
        yield url


async def weigh(url: str) -> None:
    """Print the size of the engine's replies to one student."""
    print_header("action", "until the picture", "gzipped", "with the tab and all frames", "gzipped")
    async with student(url) as tab:
        actions = {
            "open Prune": partial(tab.open, "prune", tree=random_tree(*LARGE, 0), tau="1/10"),
            "the same τ again": partial(tab.act, "set_setting", name="tau", text="1/10"),
            "a new τ": partial(tab.act, "set_setting", name="tau", text="1/20"),
        }
        for name, action in actions.items():
            await action()
            picture = tab.received
            await tab.fetch_ahead()
            print_row(name, *(f"{size / 1000:.1f} kB" for size in (*picture, *tab.received)))


async def change_targets(url: str, changes: int) -> None:
    """Print the memory in use as one student types a new tree and looks at it on the Prune page, again and again."""
    print_header("changes of target", "memory of the server and its processes")
    async with student(url) as tab:
        await tab.open("prune")
        for change in range(changes + 1):
            if change % max(changes // 3, 1) == 0:
                resident = sum(each.memory_info().rss for each in psutil.Process().children(recursive=True))
                print_row(f"{change:,}", f"{resident / 1e6:.0f} MB")
            await tab.switch_to("target")
            await tab.act("use_text", text=str(random_tree(*SMALL, change)))
            await tab.switch_to("prune")


def parse_options() -> argparse.Namespace:
    def at_most(most: int, least: int = 1) -> Callable[[str], int]:
        return partial(limits.parse_int, name="It", least=least, most=most)

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    add = parser.add_argument
    add("--part", nargs="+", choices=PARTS, default=PARTS, help="the parts to run")
    add("--students", nargs="+", type=at_most(300), default=[30, 100], help="class sizes; `beside` uses the first")
    add("--spread", type=at_most(60, 0), default=0, help="seconds over which the students start")
    add("--changes", type=at_most(10_000), default=300, help="changes of target")
    return parser.parse_args()


def main() -> None:
    options, lessons = parse_options(), []
    classes = [Lesson(size, shares, options.spread) for size in options.students for shares in (True, False)]
    if "class" in options.part:
        lessons += classes
    if "beside" in options.part:
        lessons += [Lesson(options.students[0], False, options.spread, name) for name in NEIGHBOURS]
    if lessons:
        print_header("students", "trees", "beside", "open Prune", "change τ", "go to Target")
    for lesson in lessons:
        with warm_server() as url:
            cells = asyncio.run(lesson.teach_beside_neighbours(url))
        print_row(*lesson.heading, lesson.beside or "–", *cells)
    if "browser" in options.part:
        print_header("students", "trees", "open Prune", "moves in the browser", "median wait (longest)")
        for lesson in classes:
            with warm_server() as url:
                print_row(*lesson.heading, *lesson.open_beside_browser(url))
    if "bytes" in options.part:
        with warm_server() as url:
            asyncio.run(weigh(url))
    if "memory" in options.part:
        with warm_server() as url:
            asyncio.run(change_targets(url, options.changes))


if __name__ == "__main__":
    main()
