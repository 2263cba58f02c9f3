"""Everything that can be taken away from a screen."""

import re
from collections.abc import Sequence

from properdt.figures import standalone
from properdt.figures.controls import download
from properdt.figures.html import Content, Html, join, tag
from properdt.figures.tree_files import dot_file, tikz_file, tree_text
from properdt.figures.tree_svg import Drawing, svg_file
from properdt.formats.writers import function_csv, function_pla
from properdt.limits import LINK
from properdt.workspace.bookmarks import WORKSPACE_FORMAT, Bookmark, file_text
from properdt.workspace.links import to_query
from properdt.workspace.snippets import python_snippet


def exports(bookmark: Bookmark, drawings: Sequence[Drawing]) -> list[tuple[str, Content]]:
    """Rows of buttons, each under the name of what they export."""
    f = bookmark.workspace.f
    rows: list[tuple[str, Content]] = [("This screen", _screen(bookmark))]
    rows += [(picture.title, _tree(picture)) for picture in drawings]
    rows.append(
        ("The function f", [download("CSV", "f.csv", function_csv(f)), download("PLA", "f.pla", function_pla(f))])
    )
    if bookmark.page == "prune":
        rows.append(("The whole run", _run(bookmark)))
    return rows


def _screen(bookmark: Bookmark) -> Html:
    query = to_query(bookmark.workspace, {**bookmark.options, "step": str(bookmark.step)})
    link = (
        tag("button.primary", "Copy link", type="button", data_text=query, data_query=True)
        if query
        else tag("span.faint", f"A link would pass {LINK:,} characters. Save the file instead:")
    )
    return join(
        link,
        download("Save workspace", "workspace.json", file_text(WORKSPACE_FORMAT, bookmark.to_json())),
        tag("button", "Copy as Python", type="button", data_text=python_snippet(bookmark)),
    )


def _tree(picture: Drawing) -> list[Html]:
    stem, svg = re.sub(r"\W+", "-", picture.title.lower().replace("'", "")), svg_file(picture)
    return [
        download("SVG", f"{stem}.svg", svg),
        download("PNG", f"{stem}.png", svg),
        download("DOT", f"{stem}.dot", dot_file(picture)),
        download("TikZ", f"{stem}.tex", tikz_file(picture)),
        download("Text", f"{stem}.txt", tree_text(picture) + "\n"),
    ]


def _run(bookmark: Bookmark) -> Html:
    if bookmark.workspace.tree.size > standalone.MOST_LEAVES:
        return tag("span.faint", f"A page that steps offline needs a tree of at most {standalone.MOST_LEAVES} leaves.")
    return download("HTML page that steps offline", "prune.html", standalone.prune_page(bookmark.workspace))
