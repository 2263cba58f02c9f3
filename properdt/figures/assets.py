"""The stylesheets and the script in web/, joined for the app and for exports alike."""

import re
from functools import cache
from importlib.resources import files

from properdt.figures import palette

_COLOURS = "".join(f"--{name}: {colour};" for name, colour in palette.MEANINGS.items())


def _read(*names: str) -> str:
    folder = files("properdt.figures") / "web"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


@cache
def stylesheet() -> str:
    return f".board {{{_COLOURS}}}\n" + _read(
        "board.css",
        "controls.css",
        "figures.css",
        "tree.css",
        "pages.css",
        "practice.css",
        "slides.css",
        "surveys.css",
        "theorems.css",
    )


@cache
def tree_stylesheet() -> str:
    """The tree's rules with their colours written out, since slide programs do not resolve CSS variables."""
    colours = palette.MEANINGS | palette.ON_WHITE
    return re.sub(r"var\(--(\w+)\)", lambda match: colours[match[1]], _read("tree.css"))


@cache
def notebook_stylesheet() -> str:
    """One rule, with all the others nested in it, so that none can reach the notebook around it."""
    return f".properdt {{{_COLOURS}\n{_read('figures.css', 'tree.css', 'notebook.css')}}}"


@cache
def script() -> str:
    """Defines `mountBoard`. An inline script cannot import, so the files are joined in order."""
    return _read(
        "morph.js",
        "focus.js",
        "canvas.js",
        "files.js",
        "address.js",
        "storage.js",
        "stepper.js",
        "inputs.js",
        "board.js",
    )
