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

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.file_host import hosting
from tests.browser.tabs import Tabs, new_context
from tests.browser.watching import Watch
from tests.conftest import ROOT, unavailable

LAUNCHER = (sys.executable, "-m", "properdt.launcher")
# No host but this computer can be reached, whatever a page asks for.
_LOOPBACK_ONLY = ("--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
# Optimising takes longer than it saves in a short test. Scripts go without, and WebAssembly gets it only for long work.
_OPTIMISE_LATE = "--js-flags=--no-turbofan --no-maglev --wasm-tiering-budget=1000000000"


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
        unavailable(f"None of {', '.join(names)} is on PATH. Install one, or set {variable} to its program.")
    return path


@contextmanager
def chromium(*flags):
    """A headless Chromium. Its build without a window is quicker to open a tab in."""
    path = find_browser("CHROMIUM", "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-gpu", "--disable-quic", *_LOOPBACK_ONLY, *flags]
        )


@contextmanager
def watched_page(browser, base_url, **options):
    """A watched page of a first-time visitor, which caches no file, and on the site starts its own Python.

    `options` go to the browser's context, as in `color_scheme="dark"`.
    """
    with new_context(browser, base_url, **options) as context:
        watch = Watch(context, base_url)
        # With a pattern, Playwright lets the app's own requests pass without asking this process about each.
        context.route(re.compile(rf"^https?://(?!{re.escape(watch.host)}/)"), lambda route: route.abort())
        yield context.new_page()
        watch.check()


@pytest.fixture(scope="session")
def server():
    with serving() as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    with chromium(_OPTIMISE_LATE) as launched:
        yield launched


@pytest.fixture(scope="session")
def tabs(browser, request):
    return Tabs(browser, lambda: request.session.testsfailed)


@pytest.fixture(scope="session")
def site_url(site):
    with hosting(site) as host:
        yield host.url


@pytest.fixture
def file_host(site):
    """A host of the site that the test may hold up or break."""
    with hosting(site) as host:
        yield host


@pytest.fixture
def app(request):
    """The app's address: under Streamlit, or also on the site in a test that is marked `both_hosts`."""
    is_site = getattr(request, "param", "") == "site"
    return request.getfixturevalue("site_url" if is_site else "server")


def pytest_generate_tests(metafunc):
    if "app" in metafunc.fixturenames and metafunc.config.getoption("only_site"):
        metafunc.parametrize("app", ["site"], indirect=True)
    elif metafunc.definition.get_closest_marker("both_hosts"):
        metafunc.parametrize("app", ["streamlit", "site"], indirect=True)


@pytest.fixture
def page(tabs, app, request):
    """A lent tab. Drawing motion is slow with no GPU, so it has none unless the test is marked `in_motion`."""
    with tabs.borrow(app) as borrowed:
        if not request.node.get_closest_marker("in_motion"):
            borrowed.emulate_media(reduced_motion="reduce")
        yield borrowed
