"""The client's modules and styles, for hosts and exports alike."""

from functools import cache
from importlib.resources import files
from pathlib import Path

from properdt.client import palette

PACKAGE = Path(__file__).resolve().parent.parent
_COLOURS = "".join(f"--{name}: {colour};" for name, colour in palette.MEANINGS.items())
_COMMON_STYLES = ("board.css", "controls.css", "figures.css", "tree.css", "plots.css", "areas.css", "influence.css")
INFLUENCE_STYLES = PACKAGE / "client" / "styles" / "influence.css"
AREA_STYLES = PACKAGE / "client" / "styles" / "areas.css"
ITALIC = '.var { font-family: "Source Serif", "STIX Two Text", Cambria, Georgia, serif; font-style: italic; }'


def style(name: str) -> str:
    """Read one of the common stylesheets."""
    return (PACKAGE / "client" / "styles" / name).read_text(encoding="utf-8")


@cache
def stylesheet() -> str:
    """Join the common styles and each page's own into one rule, so that none reaches outside the board."""
    own = sorted([*PACKAGE.glob("screens/*/*.css"), *PACKAGE.glob("course/*/*.css")])
    sheets = [_COLOURS, *map(style, _COMMON_STYLES), *(path.read_text(encoding="utf-8") for path in own)]
    return ".board {\n" + "\n".join([*sheets, style("phone.css")]) + "}\n"


@cache
def notebook_stylesheet() -> str:
    """Join the figures' styles into one rule, so that none reaches the notebook around them."""
    return (
        ".properdt {"
        + "\n".join([_COLOURS, *map(style, ("figures.css", "tree.css", "areas.css", "influence.css", "notebook.css"))])
        + "}"
    )


@cache
def modules() -> dict[str, str]:
    """Read the client's modules, by file name."""
    return {path.name: path.read_text(encoding="utf-8") for path in sorted((PACKAGE / "client").glob("*.js"))}


def plotly() -> str:
    """Read Plotly's script, which its Python package carries."""
    return (files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8")
