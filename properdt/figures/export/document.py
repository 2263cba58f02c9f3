"""Whole HTML files."""

import json

from properdt.client import assets
from properdt.figures.text.html import Content, Html, join, tag

_PAPER = "body { margin: 12px 20px; background: #fff; } .board { --header: 16px; }"


def document(title: str, *body: Content, style: str = "") -> str:
    """Write a file that needs no server and no network. The app's styles apply in any element of the class "board"."""
    return html_file(title, tag("style", Html(assets.stylesheet() + _PAPER + style)), body)


def html_file(title: str, head: Content, body: Content) -> str:
    """Put what every file needs around its own head and body."""
    common = join(
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", title),
    )
    return f"<!doctype html>\n{tag('html', tag('head', common, head), tag('body', body), lang='en')}\n"


def json_script(value: object, **attributes: str) -> Html:
    """Put JSON into a script element, which a "<" could close."""
    return tag("script", Html(json.dumps(value).replace("<", "\\u003c")), **attributes)
