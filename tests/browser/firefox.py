"""Firefox as it is installed, driven by WebDriver BiDi. Playwright drives only a build of its own."""

import json
import subprocess
from contextlib import contextmanager
from itertools import count

from websockets.sync.client import connect

from tests.browser.conftest import find_browser
from tests.browser.driven_tab import DrivenTab, until

PREFERENCES = {
    # No name is looked up and no proxy is used, so nothing leaves the loopback address.
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.connectivity-service.enabled": False,
    # Optimising Pyodide's WebAssembly takes longer than it saves in a short test.
    "javascript.options.wasm_optimizingjit": False,
}


class Tab(DrivenTab):
    def __init__(self, socket):
        self.socket, self.numbers, self.reported = socket, count(), []
        self.command("session.new", capabilities={})
        self.command("session.subscribe", events=["log.entryAdded"])
        self.context = self.command("browsingContext.create", type="tab")["context"]
        self.command("browsingContext.setViewport", context=self.context, viewport={"width": 1280, "height": 720})

    def command(self, method, **params):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (message := json.loads(self.socket.recv(120))).get("id") != number:
            if message["params"].get("type") == "javascript" and message["params"]["level"] == "error":
                self.reported.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def open(self, url):
        self.reported.clear()
        self.command("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def text_of(self, script):
        reply = self.command("script.evaluate", expression=script, target={"context": self.context}, awaitPromise=False)
        assert reply["type"] == "success", reply
        return reply["result"]["value"]

    def errors(self):
        # Reports are read only while a command waits for its answer.
        self.evaluate("true")
        return self.reported

    def perform(self, source):
        self.command("input.performActions", context=self.context, actions=[source])


@contextmanager
def firefox(profile):
    """A tab of a headless Firefox, with its profile in an empty folder."""
    program = find_browser("FIREFOX", "firefox-esr", "firefox")
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in PREFERENCES.items())
    (profile / "user.js").write_text("".join(lines), "utf-8")
    arguments = [program, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    with subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            told = profile / "WebDriverBiDiServer.json"
            port = json.loads(until(lambda: told.exists() and told.read_text("utf-8"), "a port"))["ws_port"]
            with connect(f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None, ping_interval=None) as socket:
                yield Tab(socket)
        finally:
            process.terminate()
