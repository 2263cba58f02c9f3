"""What a visitor does in a browser that Playwright cannot drive, in the terms of WebDriver."""

import json
import time
from abc import ABC, abstractmethod

RIGHT_ARROW, ENTER = "\ue014", "\ue007"


def until(find, what):
    """Wait for `find` to give something true."""
    deadline = time.monotonic() + 90
    while not (found := find()):
        assert time.monotonic() < deadline, f"The browser never had {what}"
        time.sleep(0.1)
    return found


class DrivenTab(ABC):
    @abstractmethod
    def open(self, url):
        """Load a page."""

    @abstractmethod
    def text_of(self, script):
        """Give the value of a JavaScript expression that is a string."""

    @abstractmethod
    def perform(self, source):
        """Carry out the actions of one input device."""

    @abstractmethod
    def errors(self):
        """List the uncaught errors of the page's scripts."""

    def evaluate(self, expression):
        """The value of a JavaScript expression, by way of JSON."""
        return json.loads(self.text_of(f"JSON.stringify(({expression}) ?? null)"))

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
        self.perform({"type": "pointer", "id": "mouse", "actions": [{"type": "pointerMove", "x": x, "y": y}, *press]})

    def type(self, keys):
        strokes = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.perform({"type": "key", "id": "keyboard", "actions": strokes})
