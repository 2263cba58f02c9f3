"""A browser tab without the browser: it keeps a visit, and uses a page's controls as the client does."""

import base64
import json
import secrets
from html.parser import HTMLParser
from urllib.parse import parse_qsl

from properdt.app import APP
from properdt.web.engine.respond import OPEN_LINK, Engine

# Shared, so that a search which one test has finished is not run again by the next.
ENGINE = Engine(APP)
_VOID = ("input", "img", "br", "meta")


class Element:
    def __init__(self, name, attributes, parent=None):
        self.name, self.attributes, self.parent, self.children = name, dict(attributes), parent, []

    def __iter__(self):
        yield self
        for child in self.children:
            if isinstance(child, Element):
                yield from child

    def __getitem__(self, name):
        return self.attributes.get(name)

    @property
    def text(self):
        return "".join(child if isinstance(child, str) else child.text for child in self.children)

    @property
    def classes(self):
        return (self["class"] or "").split()

    @property
    def label(self):
        """What a screen reader calls a control."""
        is_labelled = self.name in ("input", "select") and self.parent.name == "label"
        return " ".join((self["aria-label"] or (self.parent if is_labelled else self).text).split())

    def all(self, selector):
        """The elements that match "name", ".class", "name.class" or "[attribute]"."""
        if selector.startswith("["):
            return [each for each in self if selector[1:-1] in each.attributes]
        name, *classes = selector.split(".")
        return [each for each in self if name in ("", each.name) and set(classes) <= set(each.classes)]


def parsed(html):
    class Parser(HTMLParser):
        current = root = Element("", {})

        def handle_startendtag(self, name, attributes):
            self.current.children.append(Element(name, attributes, self.current))

        def handle_starttag(self, name, attributes):
            self.handle_startendtag(name, attributes)
            self.current = self.current if name in _VOID else self.current.children[-1]

        def handle_endtag(self, name):
            self.current = self.current.parent

        def handle_data(self, text):
            self.current.children.append(text)

    parser = Parser()
    parser.feed(html)
    return parser.root


class Browser:
    """What a browser stores for all its tabs. `entries` is None if it refuses to."""

    def __init__(self):
        self.entries, self.texts = {}, {}


class Visitor:
    """`respond` answers a request. Everything passes through JSON, and a fault of the app's own fails the test.

    Visitors with the same `browser` are its tabs, and share the work that outlives them.
    """

    def __init__(self, route="target", respond=ENGINE.respond, browser=None, is_narrow=False, **parameters):
        self.is_narrow = is_narrow
        self.respond, self.visit, self.view, self.browser = respond, None, None, browser or Browser()
        self.texts = self.browser.texts
        self.open(route, **parameters)

    def open(self, route, **parameters):
        """Follow a link in this tab."""
        self.view, self.markup, self.pieces, self.frames, self.has_moved = None, {}, {}, {}, False
        return self.send(OPEN_LINK, route=route, parameters={name: str(text) for name, text in parameters.items()})

    def reload(self):
        return self.open(self.route, **self.address)

    def ask(self, part, texts=(), **more):
        """Send one request, and again with the texts that the engine lacks. `reply` is the last answer."""
        request = {"part": part, "visit": self.visit, "texts": {key: self.texts.get(key) for key in texts}, **more}
        request["isNarrow"] = self.is_narrow
        self.reply = json.loads(json.dumps(self.respond(json.loads(json.dumps(request)))))
        if "missing" in self.reply:
            return self.ask(part, [*texts, *self.reply["missing"]], **more)
        assert "fault" not in self.reply, self.reply
        assert "data-fault" not in json.dumps(self.reply), self.reply
        return self.reply

    def event(self, action, fields, source="button"):
        is_stepped = bool(self.view and self.view["isStepped"])
        return {
            "action": action,
            "fields": fields,
            "source": source,
            "place": self.frame()["place"] if self.has_moved else None,
            "cue": self.view["cue"] if self.view else 0,
            "isAtEnd": is_stepped and self.step == self.total,
            "target": self.view["target"] if self.view else "",
        }

    def send(self, action, /, **fields):
        return self.send_all([self.event(action, fields)])

    def send_all(self, events, **more):
        markups = (*self.markup.values(), *self.pieces.values())
        shown = [*(each["key"] for each in markups), *([self.key("steps")] if self.view else [])]
        reply = self.ask("view", events=events, shown=shown, lasting=self.browser.entries, **more)
        if "lasting" in reply:
            self.browser.entries |= reply["lasting"]
        self.visit, self.view, self.download = reply.get("visit", self.visit), reply["view"], reply.get("download")
        self.texts |= reply["texts"]
        self.markup |= {part: self.view[part] for part in ("page", "overlay") if "html" in self.view[part]}
        held = {each["key"]: each for each in self.pieces.values()}
        self.pieces = {name: held.get(each["key"], each) for name, each in self.view["pieces"].items()}
        self.step, self.has_moved = self.view["reels"]["steps"]["position"], False
        if self.view["first"]:
            self._keep(self.view["first"])
        return self

    def _keep(self, batch):
        def unpacked(part):
            return part and part | {"stage": "\n".join(batch["lines"][number] for number in part["stage"])}

        for frame in batch["frames"]:
            self.frames[batch["key"], frame["step"]] = unpacked(frame) | {"question": unpacked(frame["question"])}

    def key(self, reel):
        return self.view["reels"][reel]["key"]

    def frame(self, step=None, reel="steps"):
        """A frame, with its stage as markup. It is fetched if it is not here."""
        place = self.key(reel), step or self.step
        if place not in self.frames:
            self._keep(self.ask("frames", reel=reel, steps=[place[1]])["frames"])
        return self.frames[place]

    def step_to(self, step):
        self.step, self.has_moved = min(step, self.total), True
        return self

    def go(self, route):
        """Click in the navigation."""
        return self.send("go", route=route)

    @property
    def route(self):
        return self.view["route"]

    @property
    def total(self):
        return self.view["reels"]["steps"]["total"]

    @property
    def address(self):
        """The parameters in the address bar."""
        return dict(parse_qsl(self.view["query"])) | (self.frame()["place"] if self.view["isStepped"] else {})

    @property
    def sentence(self):
        return parsed(self.frame()["sentence"]).text

    @property
    def tabs(self):
        """The buttons that open the page's tabs."""
        return [each for each in parsed(self.markup["page"]["html"]) if each["role"] == "tab"]

    @property
    def tab_html(self):
        return self.ask("tab")["tab"]["html"] if self.view["tab"] else ""

    @property
    def screen_html(self):
        """All but the open tab."""
        frame = self.frame()
        page = self.markup["page"]["html"] + "".join(each["html"] for each in self.pieces.values())
        return "".join([page, frame["sentence"], frame["stage"], self.markup["overlay"]["html"]])

    @property
    def html(self):
        return self.screen_html + self.tab_html

    @property
    def text(self):
        return parsed(self.html).text

    @property
    def messages(self):
        return [p.text for alert in parsed(self.markup["overlay"]["html"]).all(".alert") for p in alert.all("p")]

    def all(self, selector):
        return parsed(self.html).all(selector)

    def control(self, label):
        """The control with this name. An open dialog hides the others."""
        for html in (lambda: self.markup["overlay"]["html"], lambda: self.screen_html, lambda: self.tab_html):
            for each in parsed(html()):
                is_control = each.name in ("button", "input", "select", "textarea") or each["role"] == "button"
                if is_control and each.label == label:
                    return each
        raise AssertionError(f"There is no control called {label!r}.")

    def use(self, control, value=None, source="button"):
        """Send a control's event, with `value` in its blank."""
        assert "disabled" not in control.attributes
        blank = {control["data-name"]: value} if control["data-name"] and value is not None else {}
        return self.send_all(
            [self.event(control["data-action"], json.loads(control["data-fields"] or "{}") | blank, source)]
        )

    def press(self, label, **boxes):
        """Click a button. If it submits a form, `boxes` overrides what the form's boxes hold, by name."""
        control = self.control(label)
        return self._submit(control, boxes) if control["type"] == "submit" else self.use(control, control["data-value"])

    def enter(self, label, value):
        """Type into a box and press Enter, pick from a menu, or tick a box with "1"."""
        control = self.control(label)
        if control["data-action"] and "data-draft" not in control.attributes:
            return self.use(control, value, "box")
        return self._submit(control, {control["name"]: value})

    def upload(self, label, name, content):
        key = f"upload-{secrets.token_hex()}"
        self.texts[key] = base64.b64encode(content).decode()
        return self.use(self.control(label), {"name": name, "size": len(content), "key": key}, "box")

    def _submit(self, control, boxes):
        form, fields = control, {}
        while form.name != "form":
            form = form.parent
        for box in form.all("[name]"):
            if box.name == "button" and box is not control:
                continue
            if box["type"] in ("checkbox", "radio") and "checked" not in box.attributes:
                continue
            chosen = box.all("[selected]") or box.all("option") or [box]
            value, name = box.text if box.name == "textarea" else chosen[0]["value"] or "", box["name"]
            fields |= {name[:-2]: [*fields.get(name[:-2], []), value]} if name.endswith("[]") else {name: value}
        return self.send(form["data-action"], **json.loads(form["data-fields"] or "{}") | fields | boxes)
