"""HTML in which plain strings are always escaped, so that users' text stays text."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from html import escape

VOID = ("input", "img", "br", "meta", "link")
# Unicode's own invisible marks around a piece of foreign text. They guide typesetting, and never reach the markup.
OPEN, CLOSE = "\u2068", "\u2069"
_SPECIAL = re.compile(f"[&<>\"'{OPEN}{CLOSE}]")


class Html(str):
    """Markup. Combine it with `join`: any string operation gives plain text, which would be escaped as a whole."""

    __slots__ = ()


Content = str | Iterable["Content"] | None


def join(*parts: Content) -> Html:
    """The parts one after another. None is nothing."""
    return Html(_text(parts))


def lines(parts: Iterable[Content]) -> Html:
    """The parts, each on a line of its own. A film sends a line once, however many frames have it."""
    return Html("\n".join(["", *map(_text, parts), ""]))


def unmarked(text: str) -> str:
    """Take out the marks around users' text."""
    return text.replace(OPEN, "").replace(CLOSE, "")


def _text(part: Content) -> str:
    if type(part) is Html:
        return part
    if part is None:
        return ""
    if isinstance(part, str):
        return escape(unmarked(part)) if _SPECIAL.search(part) else part
    return "".join(map(_text, part))


def tag(selector: str, /, *children: Content, **attributes: object) -> Html:
    """An element from a selector such as "div.panel.wide". `data_x` becomes data-x, and None or False is left out.

    >>> print(tag("b.name", "<x>", data_on=True))
    <b class="name" data-on="">&lt;x&gt;</b>
    """
    name, opening = _opening(selector)
    if attributes:
        opening += attribute_text(attributes)
    if name in VOID:
        return Html(f"<{opening}>")
    return Html("".join([f"<{opening}>", *map(_text, children), f"</{name}>"]))


def attribute_text(attributes: Mapping[str, object]) -> str:
    """Write attributes as `tag` does, each after a space."""
    written = ""
    for key, value in attributes.items():
        if value is not None and value is not False:
            text = "" if value is True else str(value)
            written += f' {_attribute_name(key)}="{escape(unmarked(text)) if _SPECIAL.search(text) else text}"'
    return written


@cache
def _attribute_name(keyword: str) -> str:
    return keyword.rstrip("_").replace("_", "-")


@lru_cache(maxsize=512)
def _opening(selector: str) -> tuple[str, str]:
    name, *classes = selector.split(".")
    return name, f'{name} class="{" ".join(filter(None, classes))}"' if any(classes) else name


def classes(selector: str, **is_wanted: object) -> str:
    """Add to a selector for `tag` each class whose condition holds.

    >>> classes("span.score", best=True, current=False)
    'span.score.best'
    """
    return ".".join([selector, *(name for name, holds in is_wanted.items() if holds)])


def percent(share: float) -> str:
    """A CSS length for a share of the whole."""
    return f"{100 * min(max(share, 0), 1):.2f}%"
