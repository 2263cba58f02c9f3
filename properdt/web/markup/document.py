"""The frame of a whole HTML file."""

import json

from properdt.web.markup.html import Content, Html, join, tag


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
