"""A whole HTML file that needs no server and no network."""

from properdt.client import assets
from properdt.figures.text.html import Content, Html, join, tag

_PAPER = "body { margin: 12px 20px; background: #fff; } .board { --header: 16px; }"


def document(title: str, *body: Content, style: str = "") -> str:
    """Write the file. The app's styles apply inside any element of the class "board"."""
    head = join(
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", title),
        tag("style", Html(assets.stylesheet() + _PAPER + style)),
    )
    return f"<!doctype html>\n{tag('html', tag('head', head), tag('body', *body), lang='en')}\n"
