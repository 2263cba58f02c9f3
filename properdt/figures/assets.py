"""The stylesheets and the script in web/, joined for the app and for exports alike."""

import re
from functools import cache
from importlib.resources import files

from properdt.figures import palette


def _read(*names: str) -> str:
    folder = files("properdt.figures") / "web"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


@cache
def stylesheet() -> str:
    colours = "".join(f"--{name}: {colour};" for name, colour in palette.MEANINGS.items())
    return f".board {{{colours}}}\n" + _read(
        "board.css", "controls.css", "figures.css", "tree.css", "pages.css", "surveys.css", "theorems.css"
    )


@cache
def tree_stylesheet() -> str:
    """The tree's rules with their colours written out, since slide programs do not resolve CSS variables."""
    colours = palette.MEANINGS | palette.ON_WHITE
    return re.sub(r"var\(--(\w+)\)", lambda match: colours[match[1]], _read("tree.css"))


@cache
def script() -> str:
    """Defines `mountBoard`. An inline script cannot import, so the files are joined in order."""
    return _read("morph.js", "canvas.js", "files.js", "address.js", "stepper.js", "inputs.js", "board.js")
