"""A page as one live figure, for an iframe on a course page: `figure=1`, or `figure=tab` for its open tab."""

from collections.abc import Mapping

from properdt import limits
from properdt.web.markup.html import Html, tag

PARAMETER = "figure"
MAIN, TAB = "1", "tab"
# Stands for the link in a text that the client completes, since only the browser knows where the app is.
_LINK = "{link}"


def read_figure(parameters: Mapping[str, str]) -> tuple[str, list[str]]:
    """Say which figure a link asks for, if any, with a message if that cannot be used."""
    text = parameters.get(PARAMETER, "0")
    if text in (MAIN, TAB, "0"):
        return "" if text == "0" else text, []
    return "", [f"“{PARAMETER}” was left out. It must be 0, {MAIN} or {TAB}, not {limits.quoted(text)}."]


def iframe(title: str) -> str:
    """Write the HTML that puts a figure on another page."""
    style = "width:100%;height:640px;border:0"
    return tag("iframe", src=_LINK, title=f"{title} · ProperDT", style=style, loading="lazy")


def whole_page_link() -> Html:
    """Draw the way out of the frame. The client keeps its address up to date."""
    return tag("a.whole-page", "Open in ProperDT ↗", target="_blank", rel="noopener", data_whole_page=True)
