"""Both hosts give the same screens, though the site has another Python, another NumPy, and indices of 32 bits."""

import json
import random
import re
import time
import urllib.request

import pytest

from properdt import random_tree
from properdt.app import PAGES
from properdt.web.hosts.streamlit.routes import build
from tests.browser.conftest import watched_page
from tests.browser.file_host import hosting
from tests.browser.helpers import idle, visit
from tests.engine.tour import frames_markup
from tests.visitor import Visitor
from tests.workspaces import text_of

SECOND_ENGINE = """async () => {
  const { Engine } = await import(new URL("engine.js", document.querySelector("script[src$='main.js']").src));
  window.Worker = RealWorker;
  window.engine = new Engine(JSON.parse(document.querySelector("#site").textContent), () => {});
}"""
DECIMAL = re.compile(r"-?\d+\.\d+(?:e-?\d+)?")


def seeded_link(n, leaves, seed):
    rng = random.Random(seed)
    return {
        "tree": random_tree(n, leaves, seed),
        "n": n,
        "tau": f"{rng.randint(3, 9)}/64",
        "eta": f"{rng.randint(1, 8)}/100",
        "size": rng.randint(3, 6),
        "depth": 3,
        "seed": seed,
    }


SMALL, LARGE = seeded_link(6, 10, 1), seeded_link(16, 24, 2)
LINKS = [
    *((route, SMALL) for route in ("target", "prune", "builddt", "noise", "theorems", "compare", "sampling")),
    *((route, LARGE) for route in ("target", "prune", "builddt", "noise", "compare")),
    ("prune", LARGE | {"smooth": 1, "step": 1000}),
    # Under this bias, a chance's denominator is 7¹⁶, which needs 45 bits.
    ("osss", LARGE | {"p": "3/7"}),
    ("practice", {"set": 11}),
]

# These are slow in a browser. The first two do not depend on the link, and the last is compared at n = 6.
SLOW_TABS = ("conjecture", "surveys", "learners")


def screens(visitor, link):
    """The screen, a spread of the frames of each reel, and the tabs."""
    parts = [visitor.screen_html, *(frames_markup(visitor, reel) for reel in visitor.view["reels"])]
    keys = [tab.key for tab in PAGES[visitor.route].tabs if link.get("n") != 16 or tab.key not in SLOW_TABS]
    return "\n".join([*parts, *(visitor.send("open_tab", key=key).tab_html for key in keys)])


def exports(respond):
    """The files that Python writes on request. The handout is cut where each host's own Plotly starts."""
    visitor = Visitor("prune", respond, **SMALL).press("Share")
    files = [visitor.markup["overlay"]["html"]]
    files += [visitor.press(label).download["text"] for label in ("CSV", "PLA", "HTML page that steps offline")]
    visitor.press("Add to my scenes", question=r"Is \(\mathbb E \le 1\)?").go("lecture").press("Contents")
    pages, _, script = visitor.press("Handout").download["text"].partition("<script>")
    assert "\N{MATHEMATICAL DOUBLE-STRUCK CAPITAL E}" in pages
    assert "plotly.js" in script
    return "\n".join([*files, pages])


def settled(respond):
    """Ask again until no search is pending."""

    def patiently(request):
        while "progress" in (reply := respond(request)):
            time.sleep(0.1)
        return reply

    return patiently


def streamlit_at(url):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def respond(request):
        address = f"{url}/api/engine?build={build()}&visitor=numbers&part={request['part']}"
        sent = urllib.request.Request(address, json.dumps(request).encode(), {"Content-Type": "application/json"})
        with opener.open(sent, timeout=120) as response:
            return json.load(response)

    return respond


def assert_same(ours, theirs, what):
    """What can be read is the same to the letter. A plot's full-precision floats may differ in their last bits."""
    assert text_of(ours) == text_of(theirs), what
    ours, theirs = (re.sub(r'src="data:image/png[^"]*"', "", each) for each in (ours, theirs))
    assert DECIMAL.sub("#", ours) == DECIMAL.sub("#", theirs), what
    floats, wanted = (list(map(float, DECIMAL.findall(each))) for each in (ours, theirs))
    assert floats == pytest.approx(wanted, rel=1e-9, abs=1e-12), what


def test_every_page_of_seeded_links_and_their_exports_are_the_same(browser, site, server):
    with hosting(site) as host, watched_page(browser, host.url) as page:
        # The page's own Python is not needed.
        page.add_init_script("window.RealWorker = Worker; window.Worker = class { postMessage() {} };")
        visit(page, "practice")
        page.evaluate(SECOND_ENGINE)

        def in_the_browser(request):
            ask = "async (text) => JSON.stringify(await engine.ask(JSON.parse(text)))"
            return json.loads(page.evaluate(ask, json.dumps(request)))

        hosts = settled(in_the_browser), settled(streamlit_at(server))
        assert_same(*map(exports, hosts), "exports")
        for route, link in LINKS:
            ours, theirs = (screens(Visitor(route, each, **link), link) for each in hosts)
            assert re.search(r"\d", text_of(ours))
            assert_same(ours, theirs, (route, link))


def test_a_link_moves_between_the_hosts_by_its_start(tabs, site_url, server):
    with tabs.borrow(server) as served, tabs.borrow(site_url) as static:
        visit(served, "prune", **LARGE, step=7)
        static.goto(served.url.replace(f"{server}/", site_url))
        idle(static)
        assert static.locator("div.bars").inner_text() == served.locator("div.bars").inner_text()

        static.keyboard.press("End")
        static.wait_for_url(lambda url: "step=7" not in url)
        idle(static)
        served.goto(static.url.replace(site_url, f"{server}/"))
        idle(served)
        assert static.get_by_role("status").inner_text() == served.get_by_role("status").first.inner_text()
        assert "Step 7 of" not in served.get_by_role("status").first.inner_text()
