"""Whole HTML files."""

from properdt.figures.styles import stylesheet
from properdt.web.markup.document import html_file
from properdt.web.markup.html import Content, Html, tag

_PAPER = "body { margin: 12px 20px; background: #fff; } .board { --header: 16px; }"


def document(title: str, *body: Content, style: str = "") -> str:
    """Write a file that needs no server and no network. The app's styles apply in any element of the class "board"."""
    return html_file(title, tag("style", Html(stylesheet() + _PAPER + style)), body)
