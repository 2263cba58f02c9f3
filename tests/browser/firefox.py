"""Firefox as it is installed, driven by WebDriver BiDi. Playwright drives only a build of its own."""

import json
import subprocess
import time
from contextlib import contextmanager
from itertools import count

from websockets.sync.client import connect

from tests.browser.conftest import find_browser

# No name is looked up and no proxy is used, so nothing leaves the loopback address.
PREFERENCES = {"network.dns.disabled": True, "network.proxy.type": 0, "network.connectivity-service.enabled": False}
RIGHT_ARROW, ENTER = "\ue014", "\ue007"


def until(find, what):
    """Wait for `find` to give something true."""
    deadline = time.monotonic() + 90
    while not (found := find()):
        assert time.monotonic() < deadline, f"Firefox never had {what}"
        time.sleep(0.1)
    return found


class Tab:
    """`errors` collects the scripts' uncaught errors."""

    def __init__(self, socket):
        self.socket, self.numbers, self.errors = socket, count(), []
        self.command("session.new", capabilities={})
        self.command("session.subscribe", events=["log.entryAdded"])
        self.context = self.command("browsingContext.create", type="tab")["context"]
        self.command("browsingContext.setViewport", context=self.context, viewport={"width": 1280, "height": 720})

    def command(self, method, **params):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (message := json.loads(self.socket.recv(120))).get("id") != number:
            if message["params"].get("type") == "javascript" and message["params"]["level"] == "error":
                self.errors.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def open(self, url):
        self.command("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def evaluate(self, expression):
        """The value of a JavaScript expression, by way of JSON."""
        script = f"JSON.stringify(({expression}) ?? null)"
        reply = self.command("script.evaluate", expression=script, target={"context": self.context}, awaitPromise=False)
        assert reply["type"] == "success", reply
        return json.loads(reply["result"]["value"])

    def wait(self, expression):
        return until(lambda: self.evaluate(expression), expression)

    def click(self, selector, text=""):
        """Click, with the mouse, the last visible match that holds this text."""
        x, y = self.wait(f"""[...document.querySelectorAll({json.dumps(selector)})]
          .filter((each) => each.checkVisibility({{ visibilityProperty: true }}))
          .filter((each) => each.textContent.includes({json.dumps(text)}))
          .map((each) => (each.scrollIntoView({{ block: "nearest" }}), each.getBoundingClientRect()))
          .map(({{ x, y, width, height }}) => [Math.round(x + width / 2), Math.round(y + height / 2)]).pop()""")
        press = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._perform("pointer", [{"type": "pointerMove", "x": x, "y": y}, *press])

    def type(self, keys):
        self._perform("key", [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")])

    def _perform(self, device, actions):
        source = {"type": device, "id": device, "actions": actions}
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
