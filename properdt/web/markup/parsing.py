"""Finished markup, read back as a tree of elements: for its text, or for a copy with nothing to click."""

from html.parser import HTMLParser
from xml.etree.ElementTree import Element, TreeBuilder

from properdt.web.markup.html import VOID, Content, Html, join, tag

_CONTROLS = ("button", "input", "textarea")
# What a form sends, and what the client acts on.
_LIVE_ATTRIBUTES = frozenset(
    ("name", "data-action", "data-text", "data-picture", "data-escape", "data-graph", "data-takes-focus")
)


class _Parser(HTMLParser):
    def __init__(self, builder: TreeBuilder) -> None:
        super().__init__()
        self._builder = builder

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._builder.start(tag, {name: value or "" for name, value in attrs})
        if tag in VOID:
            self._builder.end(tag)

    def handle_endtag(self, tag: str) -> None:
        self._builder.end(tag)

    def handle_data(self, data: str) -> None:
        self._builder.data(data)


def _parsed(html: Html) -> Element:
    builder = TreeBuilder()
    _Parser(builder).feed(tag("div", html))
    return builder.close()


def text_of(html: Html) -> str:
    """Give the characters that some markup shows.

    >>> text_of(tag("p", "a < ", tag("b", "b")))
    'a < b'
    """
    return "".join(_parsed(html).itertext())


def without_controls(html: Html) -> Html:
    """Copy some markup with its controls disabled, its forms as plain boxes, and each menu as its choice.

    Unlike `inert`, this leaves it open to screen readers, scrolling and pointing, and lets it stand inside a form.

    >>> print(without_controls(tag("form", tag("input", name="tau"), data_action="set")))
    <div><input disabled=""></div>
    """
    return join(_contents(_parsed(html)))


def _contents(element: Element) -> Content:
    return element.text, [(_disabled(child), child.tail) for child in element]


def _disabled(element: Element) -> Html:
    if element.tag == "select":
        return tag("span", element.findtext(".//option[@selected]"))
    attributes = {name: value for name, value in element.items() if name not in _LIVE_ATTRIBUTES}
    if attributes.get("role") == "button":
        del attributes["role"]
    if element.tag in _CONTROLS:
        attributes["disabled"] = ""
    return tag("div" if element.tag == "form" else element.tag, _contents(element), **attributes)
