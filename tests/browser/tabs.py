"""Tabs that serve one test after another. A page loads in half the time in a tab that has shown the app before."""

from collections import defaultdict
from contextlib import contextmanager
from unittest.mock import patch

from tests.browser.file_host import SUB_PATH
from tests.browser.shared_python import share_python
from tests.browser.watching import Watch

VIEWPORT = {"width": 1280, "height": 720}
# A page at the app's own origin that runs no script: Streamlit's "ok", or the file host's "not found".
_EMPTY_PAGE = "./_stcore/health"


def new_context(browser, base_url, **options):
    return browser.new_context(**{"viewport": VIEWPORT, "base_url": base_url, "service_workers": "block"} | options)


class Tab:
    """A watched page in a context of its own."""

    def __init__(self, browser, base_url, options):
        self.context = new_context(browser, base_url, **options)
        self.watch = Watch(self.context, base_url)
        if base_url.endswith(SUB_PATH):
            pythons_page = self.context.new_page()
            pythons_page.goto(_EMPTY_PAGE)
            share_python(pythons_page)
        self.page = self.context.new_page()
        self.own_pages, self.viewport = self.context.pages, self.page.viewport_size
        self.devtools = self.context.new_cdp_session(self.page)

    def clear(self):
        """Forget all that a test has stored or set, so that only the browser's caches remain."""
        page, context = self.page, self.context
        for opened in set(context.pages) - set(self.own_pages):
            opened.close()
        page.unroute_all(behavior="ignoreErrors")
        context.set_offline(False)
        context.clear_permissions()
        page.goto(_EMPTY_PAGE)
        page.emulate_media(color_scheme="light", reduced_motion="no-preference")
        page.set_viewport_size(self.viewport)
        page.mouse.move(0, 0)
        page.evaluate("sessionStorage.clear()")
        stores = {"origin": page.evaluate("origin"), "storageTypes": "cookies,indexeddb,local_storage"}
        self.devtools.send("Storage.clearDataForOrigin", stores)
        self.devtools.send("Page.resetNavigationHistory")
        self.watch.problems.clear()


class Tabs:
    """Lends tabs. `count_failures` tells how many tests have failed so far."""

    def __init__(self, browser, count_failures):
        self.browser, self.count_failures, self.spare = browser, count_failures, defaultdict(list)

    @contextmanager
    def borrow(self, base_url, **options):
        """Give a watched page with no storage and no history. `options` go to its context."""
        spare = self.spare[base_url, repr(options)]
        tab = spare.pop() if spare else Tab(self.browser, base_url, options)
        page, failures = tab.page, self.count_failures()
        try:
            with _spy(page, "add_init_script") as scripts, _spy(page.clock, "install") as clocks:
                yield page
            tab.watch.check()
            # Neither a script nor a clock can be taken out again, and a failed test may leave anything behind.
            if not (scripts.called or clocks.called or page.is_closed() or self.count_failures() > failures):
                tab.clear()
                spare.append(tab)
        finally:
            if tab not in spare:
                tab.context.close()


def _spy(owner, method):
    return patch.object(owner, method, wraps=getattr(owner, method))
