"""The client's modules and styles, for hosts and exports alike."""

from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from pathlib import Path

_CLIENT = Path(__file__).resolve().parent
PACKAGE = _CLIENT.parent.parent


def board_stylesheet(own: Iterable[str]) -> str:
    """Join an app's own styles and the client's into one rule, so that none reaches outside the board."""
    board, controls, phone = (
        (_CLIENT / "styles" / f"{name}.css").read_text(encoding="utf-8") for name in ("board", "controls", "phone")
    )
    return ".board {\n" + "\n".join([board, controls, *own, phone]) + "}\n"


@cache
def modules() -> dict[str, str]:
    """Read the client's modules, by file name."""
    return {path.name: path.read_text(encoding="utf-8") for path in sorted(_CLIENT.glob("*.js"))}


def plotly() -> str:
    """Read Plotly's script, which its Python package carries."""
    return (files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8")
