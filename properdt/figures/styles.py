"""The app's look: the styles of the figures and the pages, each kept beside its code, and the icon."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from properdt.figures import palette
from properdt.web.client.assets import PACKAGE, board_stylesheet

_FIGURES = PACKAGE / "figures"
TREE_STYLES = _FIGURES / "trees" / "style.css"
AREA_STYLES = _FIGURES / "areas" / "style.css"
INFLUENCE_STYLES = _FIGURES / "influence" / "style.css"
_FIGURE_STYLES = (_FIGURES / "style.css", TREE_STYLES, AREA_STYLES, INFLUENCE_STYLES)
_COLOURS = "".join(f"--{name}: {colour};" for name, colour in palette.MEANINGS.items())
ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">'
    f'<path d="M3 13 8 3l5 10" fill="none" stroke="{palette.BOUND}" stroke-width="2"/>'
    f'<circle cx="8" cy="3" r="3" fill="{palette.BOUND}"/><circle cx="3" cy="13" r="3" fill="{palette.MINUS}"/>'
    f'<circle cx="13" cy="13" r="3" fill="{palette.PLUS}"/></svg>'
)


@cache
def stylesheet() -> str:
    """Join the styles of all figures and pages."""
    pages = sorted([*PACKAGE.glob("screens/**/*.css"), *PACKAGE.glob("course/**/*.css")])
    return board_stylesheet([_COLOURS, *_read([*_FIGURE_STYLES, _FIGURES / "plots" / "style.css", *pages])])


@cache
def notebook_stylesheet() -> str:
    """Join the figures' styles into one rule, so that none reaches the notebook around them."""
    return ".properdt {" + "\n".join([_COLOURS, *_read([*_FIGURE_STYLES, _FIGURES / "notebook.css"])]) + "}"


def _read(paths: Iterable[Path]) -> list[str]:
    return [path.read_text(encoding="utf-8") for path in paths]
