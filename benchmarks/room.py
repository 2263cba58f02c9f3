"""A room of simulated phones and a real lecturer's browser, over loopback: `make bench-room`."""

import asyncio
import json
import random
import statistics
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import Page, expect

from benchmarks import lecturer
from benchmarks.measure import duration, print_header, print_row
from tests.browser.conftest import chromium, serving
from tests.browser.helpers import fetched, visit
from tests.browser.rooms import NAMING_LOOPBACK, named, open_room, turnout
from tests.browser.tabs import VIEWPORT

PHONES = 300
# This follows rooms/phone.js.
_PAUSE = 1.5
_PRESSES, _PRESS_PAUSE_MS = 40, 500
_MOST_SECONDS = 120
_WATCH_COUNT = """() => {
  window.counts = [];
  new MutationObserver(() => {
    const count = parseInt(document.querySelector("[data-turnout]").textContent);
    requestAnimationFrame(() => setTimeout(() => counts.push([Date.now() / 1000, count])));
  }).observe(document.querySelector("[data-turnout]"), { childList: true, characterData: true, subtree: true });
}"""


class Phones:
    """Each votes as soon as it sees an open round, and one in three changes its mind at once."""

    def __init__(self, port: int, code: str) -> None:
        self.first_taps: list[float] = []
        self.choices: dict[int, int] = {}
        self.is_over = False
        self._port, self._code = port, code

    async def play(self) -> None:
        async with asyncio.timeout(_MOST_SECONDS):
            await asyncio.gather(*map(self._phone, range(PHONES)))

    async def _phone(self, number: int) -> None:
        dice = random.Random(number)
        ballot: dict[str, Any] = {"voter": str(number), "round": "", "choice": None}
        await asyncio.sleep(dice.random() * _PAUSE)
        while not self.is_over:
            present = (await self._ask(ballot))["round"]
            if present and present["isOpen"] and present["name"] != ballot["round"]:
                if not ballot["round"]:
                    self.first_taps.append(time.time())
                for _ in range(1 + (number % 3 == 0)):
                    self.choices[number] = dice.randrange(present["choices"])
                    ballot |= {"round": present["name"], "choice": self.choices[number]}
                    await self._ask(ballot)
            await asyncio.sleep(_PAUSE)

    async def _ask(self, ballot: dict[str, Any]) -> Any:
        """Speak HTTP by hand. A library's client would take much of the processor time that is being measured."""
        reader, writer = await asyncio.open_connection("127.0.0.1", self._port)
        body = json.dumps(ballot)
        writer.write(
            f"POST /api/room/vote?visitor={self._code} HTTP/1.1\r\nHost: 127.0.0.1:{self._port}\r\n"
            f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\n\r\n{body}".encode()
        )
        reply = await reader.read()
        writer.close()
        return json.loads(reply.partition(b"\r\n\r\n")[2])


@contextmanager
def voting(url: str, code: str) -> Iterator[Phones]:
    """Run the phones in a thread of their own, since Playwright holds this one's event loop."""
    phones = Phones(urlsplit(url).port or 80, code)
    with ThreadPoolExecutor(1) as thread:
        playing = thread.submit(asyncio.run, phones.play())
        try:
            yield phones
        finally:
            phones.is_over = True
            playing.result()


def time_count(page: Page, phones: Phones) -> list[float]:
    """Give the seconds from the k-th tap until a count of at least k is drawn. The bars must then match the taps."""
    expect(turnout(page)).to_contain_text(f"{PHONES} votes")
    page.wait_for_timeout(1000)
    counts = page.evaluate("counts")
    page.keyboard.press("PageDown")
    shown = {choice: int(text) for choice, text in enumerate(page.locator(".votes b").all_inner_texts())}
    assert Counter(shown) == Counter(phones.choices.values()), shown
    return [next(at for at, count in counts if count >= k) - tap for k, tap in enumerate(phones.first_taps, 1)]


def time_steps(page: Page) -> list[float]:
    """Press the clicker through the first scenes, and give the seconds until each press is drawn."""
    page.evaluate("waits.length = 0")
    for _ in range(_PRESSES):
        page.keyboard.press("PageDown")
        page.wait_for_timeout(_PRESS_PAUSE_MS)
    return lecturer.waits(page)


def main() -> None:
    print(f"The load average is {psutil.getloadavg()[0]:.1f} at the start.")
    with serving() as url, chromium(NAMING_LOOPBACK) as browser:
        page = browser.new_context(viewport=VIEWPORT, base_url=f"{named(url)}/").new_page()
        visit(page, "lecture")
        fetched(page)
        page.evaluate(lecturer.WATCH)
        rows = {"a press of the clicker, with no room": time_steps(page)}
        page.keyboard.press("Home")
        code = open_room(page).partition("=")[2]
        page.evaluate(_WATCH_COUNT)
        with voting(url, code) as phones:
            rows["a vote, until the count shows it"] = time_count(page, phones)
            rows[f"a press of the clicker, with {PHONES} phones voting"] = time_steps(page)
    print(f"The bars held the last choice of all {PHONES} phones.")
    print_header("wait for", "times", "median", "longest")
    for name, seconds in rows.items():
        print_row(name, len(seconds), duration(statistics.median(seconds)), duration(max(seconds)))


if __name__ == "__main__":
    main()
