"""Whole HTML files."""

from properdt.figures.export.css import without_phone_layout
from properdt.figures.styles import stylesheet
from properdt.web.markup.document import html_file
from properdt.web.markup.html import Content, Html, tag

_PAPER = "body { margin: 12px 20px; background: #fff; } .board { --header: 16px; }"


def document(title: str, *body: Content, style: str = "", is_wide: bool = False) -> str:
    """Write a file that needs no server and no network. The app's styles apply in any element of the class "board".

    A file that `is_wide` keeps its layout on a phone, and on paper, which is as narrow.
    """
    styles = without_phone_layout(stylesheet()) if is_wide else stylesheet()
    return html_file(title, tag("style", Html(styles + _PAPER + style)), body)
