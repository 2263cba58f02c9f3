"""The parts that a screen is made of. Their plain strings are our own, and are typeset."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import zip_longest

from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.typesetting import spoken, typeset


def panel(heading: Content, *body: Content, kind: str = "", aside: Content = None) -> Html:
    """Draw a picture under its heading. `aside` sits at the heading's right end."""
    header = tag("div.heading", tag("h2", typeset(heading)), tag("span.aside", typeset(aside)) if aside else None)
    return tag(f"section.panel.{kind}", lines([header, *body]))


def paragraph(*parts: Content, kind: str = "") -> Html:
    """Draw a paragraph. `kind` may be "caption" or "faint"."""
    return tag(f"p.{kind}", typeset(*parts))


@lru_cache(maxsize=64, typed=True)
def explained(shown: str, meaning: str) -> Html:
    """Draw a few words as a term, with their `meaning` on hover, focus or tap. That is a sentence, or else markup."""
    description = None if isinstance(meaning, Html) else spoken(meaning)
    return tag("span.term", typeset(shown), tabindex=0, data_tip=typeset(meaning), aria_description=description)


def table(header: Sequence[Content], rows: Iterable[Sequence[Content]], kind: str = "") -> Html:
    """Draw a table whose first column names its rows. The kind "stacks" turns each row into a list on a phone."""
    labels = [spoken(cell) if kind == "stacks" and isinstance(cell, str) else None for cell in header]

    def cells(row: Sequence[Content]) -> Iterable[Html]:
        return (
            tag("td", typeset(cell), data_label=label) for cell, label in zip_longest(row, labels[1 : len(row) + 1])
        )

    head = tag("thead", tag("tr", (tag("th", typeset(cell), scope="col") for cell in header)))
    body = (tag("tr", tag("th", typeset(first), scope="row"), cells(rest)) for first, *rest in rows)
    return tag("div.scrolls", tag(f"table.{kind}", head, tag("tbody", lines(body))), tabindex=0)


def fold(summary: Content, *body: Content, kind: str = "") -> Html:
    """Keep detail out of sight until it is asked for. The kind "popup" is a menu."""
    return tag(f"details.{kind}", tag("summary", typeset(summary)), tag("div.folded", *body))
