"""WebKitGTK as it is installed, driven by Selenium. It has no headless mode, so it gets a display of its own."""

import os
import subprocess
from contextlib import contextmanager

from selenium.webdriver import WebKitGTK, WebKitGTKOptions, WebKitGTKService
from selenium.webdriver.remote.command import Command

from tests.browser.conftest import find_browser
from tests.browser.driven_tab import DrivenTab

# This driver reports no errors, and can run a script only once the page has loaded.
_COLLECT_ERRORS = """
window.uncaught = [];
addEventListener("error", (event) => uncaught.push(event.message));
addEventListener("unhandledrejection", (event) => uncaught.push(String(event.reason)));
"""
_SETTINGS = {
    # There is no graphics card to draw with.
    "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
    # Optimising Pyodide's WebAssembly takes longer than it saves in a short test.
    "JSC_useOMGJIT": "0",
}


class Tab(DrivenTab):
    def __init__(self, driver):
        self.driver = driver

    def open(self, url):
        self.driver.get(url)
        self.driver.execute_script(_COLLECT_ERRORS)

    def text_of(self, script):
        return self.driver.execute_script(f"return {script}")

    def perform(self, source):
        self.driver.execute(Command.W3C_ACTIONS, {"actions": [source]})

    def errors(self):
        return self.evaluate("uncaught")


@contextmanager
def _display():
    """Run an X server that draws into memory, and give its name."""
    command = [find_browser("XVFB", "Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x900x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


@contextmanager
def webkit(profile):
    """A tab of WebKit, with its caches and data in an empty folder."""
    program = find_browser("WEBKIT_DRIVER", "WebKitWebDriver")
    folders = dict.fromkeys(("XDG_CACHE_HOME", "XDG_DATA_HOME"), str(profile))
    with _display() as display:
        service = WebKitGTKService(program, env=os.environ | _SETTINGS | folders | {"DISPLAY": display})
        with WebKitGTK(options=WebKitGTKOptions(), service=service) as driver:
            driver.set_window_size(1280, 800)
            yield Tab(driver)
