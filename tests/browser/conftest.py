"""The real app in real Chromium. Scripts can import the helpers, and tests use the fixtures."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.file_host import hosting
from tests.conftest import ROOT

LAUNCHER = (sys.executable, "-m", "properdt.launcher")
VIEWPORT = {"width": 1280, "height": 720}

# An observer, so that an exception or the app's own apology counts even if it is cleared again.
WATCH_FOR_EXCEPTIONS = """
new MutationObserver(() => {
  const shown = document.querySelector("[data-testid=stException], [data-fault]");
  if (shown) window.reportException(shown.textContent);
}).observe(document, { childList: true, subtree: true });
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def fetch(url):
    """The text at a loopback address, whatever proxy is set."""
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=10) as response:
        return response.read().decode()


@contextmanager
def serving(command=LAUNCHER, cwd=ROOT, env=None, port=None):
    """Run the launcher on a free loopback port, and give its base URL."""
    port = port or free_port()
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "server.log").open("wb") as log:
        arguments = [*command, "--port", str(port), "--no-browser"]
        process = subprocess.Popen(arguments, cwd=cwd, env=env, stdout=log, stderr=subprocess.STDOUT)
        try:
            url = f"http://127.0.0.1:{port}"
            if not comes_up(process, url):
                raise RuntimeError(f"The app did not start:\n{Path(log.name).read_text(encoding='locale')}")
            yield url
        finally:
            process.terminate()
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()


def comes_up(process, url):
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        try:
            return fetch(f"{url}/_stcore/health") == "ok"
        except OSError:
            time.sleep(0.1)
    return False


def find_browser(variable, *names):
    """The browser that an environment variable names, or else one on PATH. Without one a test skips, except in CI."""
    path = next(filter(None, map(shutil.which, (os.environ.get(variable, names[0]), *names))), None)
    if not path:
        reason = f"None of {', '.join(names)} is on PATH. Install one, or set {variable} to its program."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    return path


@contextmanager
def chromium():
    """A headless Chromium. Its build without a window is quicker to open a tab in."""
    path = find_browser("CHROMIUM", "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])


@contextmanager
def watched_page(browser, base_url, **options):
    """A page that fails on a JS error, an exception or fault notice, or a request to another address.

    `options` go to the browser's context, as in `color_scheme="dark"`.
    """
    problems = {}

    def note(problem):
        problems[problem] = None

    def leaves(url):
        parts = urlsplit(url)
        return parts.scheme in ("http", "https", "ws", "wss") and parts.netloc != urlsplit(base_url).netloc

    def block(route):
        note(f"A request left the app: {route.request.url}")
        route.abort()

    usual = {"viewport": VIEWPORT, "base_url": base_url, "service_workers": "block"}
    with browser.new_context(**usual | options) as context:
        # With a pattern, Playwright lets the app's own requests pass without asking this process about each.
        context.route(re.compile(rf"^https?://(?!{re.escape(urlsplit(base_url).netloc)}/)"), block)
        context.expose_function("reportException", lambda text: note(f"Exception on the page: {text}"))
        context.add_init_script(WATCH_FOR_EXCEPTIONS)
        context.on("weberror", lambda event: note(f"Uncaught JS error: {event.error.stack or event.error}"))
        page = context.new_page()
        page.on("websocket", lambda link: leaves(link.url) and note(f"A socket left the app: {link.url}"))
        yield page
        if not page.is_closed():
            page.wait_for_timeout(50)
    assert not problems, "\n".join(problems)


@pytest.fixture(scope="session")
def server():
    with serving() as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def file_host(site):
    with hosting(site) as host:
        yield host


@pytest.fixture
def app(request):
    """The app's address: under Streamlit, or also on the site in a test that is marked `both_hosts`."""
    is_site = getattr(request, "param", "") == "site"
    return request.getfixturevalue("file_host").url if is_site else request.getfixturevalue("server")


def pytest_generate_tests(metafunc):
    if "app" in metafunc.fixturenames and metafunc.config.getoption("only_site"):
        metafunc.parametrize("app", ["site"], indirect=True)
    elif metafunc.definition.get_closest_marker("both_hosts"):
        metafunc.parametrize("app", ["streamlit", "site"], indirect=True)


@pytest.fixture
def page(browser, app):
    with watched_page(browser, app) as watched:
        yield watched
