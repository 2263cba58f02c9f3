"""Some steps of a film, one picture each: as pages for the browser to print, or as a zip of SVG files."""

import re
from collections.abc import Mapping
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from properdt.errors import InputError, LimitError
from properdt.limits import parse_int, quoted
from properdt.web.film import Film
from properdt.web.markup.document import html_file
from properdt.web.markup.html import Html, tag

MOST_STEPS = 100
_MOST_LETTERS = 10_000_000
_RANGE = re.compile(r"(\d{1,18})(?:-(\d{1,18}))?")
# A PDF's page has no side above 200 inches, and TeX no length above 227.
_LONGEST_SIDE = 9600
_PAPER = "html, body { all: revert !important; margin: 0 !important; color-scheme: light !important; }"
_FILLS_ITS_PAGE = Html(":host > svg { display: block; width: 100%; height: 100%; text-rendering: geometricPrecision; }")


def chosen_steps(text: str, total: int) -> list[int]:
    """Read steps as a printer's dialog reads pages.

    >>> chosen_steps("7, 1 – 3, 2", 19)
    [1, 2, 3, 7]
    """
    steps: set[int] = set()
    for part in re.split(r"[,;\s]+", re.sub(r"\s*[-–]\s*", "-", text).strip(",; ")):
        if not (ends := _RANGE.fullmatch(part)):
            raise InputError(f"Write the steps like 1-5, 8, and not as {quoted(text)}.")
        first, last = sorted(parse_int(end, "A step", 1, total) for end in (ends[1], ends[2] or ends[1]))
        steps.update(range(first, last + 1)[: MOST_STEPS + 1])
        if len(steps) > MOST_STEPS:
            raise LimitError(f"One file takes at most {MOST_STEPS} steps. Choose fewer.")
    return sorted(steps)


def step_svg(film: Film, step: int) -> str:
    """Write the main picture of one step as an SVG file."""
    if not (pictures := film.frame(step).pictures):
        raise InputError(f"Step {step:,} has no picture.")
    return pictures[0].svg()


def step_svgs(film: Film, steps: list[int]) -> dict[int, str]:
    """Write the main picture of each step, unless they come to too much for one file."""
    svgs: dict[int, str] = {}
    for step in steps:
        if sum(map(len, svgs.values())) > _MOST_LETTERS:
            raise LimitError(f"These pictures are too large for one file. Choose only the steps before {step:,}.")
        svgs[step] = step_svg(film, step)
    return svgs


def zip_file(stem: str, svgs: Mapping[int, str]) -> bytes:
    """Name each file after its step, with zeros in front so that the names sort in order."""
    content, digits = BytesIO(), len(str(max(svgs)))
    with ZipFile(content, "w") as archive:
        for step, svg in svgs.items():
            archive.writestr(ZipInfo(f"{stem}-{step:0{digits}}.svg"), svg, ZIP_DEFLATED)
    return content.getvalue()


def printable_pages(title: str, svgs: Mapping[int, str]) -> str:
    """Write an HTML file that prints each picture on a page of just its size."""
    rules, pages = [_PAPER], []
    for step, svg in svgs.items():
        root = ElementTree.fromstring(svg)
        sides = float(root.attrib["width"]), float(root.attrib["height"])
        width, height = (round(side * min(1, _LONGEST_SIDE / max(sides))) for side in sides)
        rules.append(f"@page step{step} {{ size: {width}px {height}px; margin: 0; }}")
        # In a shadow root, a picture keeps its styles to itself.
        picture = tag("template", tag("style", _FILLS_ITS_PAGE), Html(svg), shadowrootmode="open")
        pages.append(tag("div", picture, style=f"page:step{step};width:{width}px;height:{height}px"))
    return html_file(title, tag("style", Html("\n".join(rules))), pages)
