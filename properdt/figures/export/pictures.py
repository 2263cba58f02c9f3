"""A page's picture as an SVG file that needs neither the page nor a browser."""

import re
from collections.abc import Iterator
from pathlib import Path

from properdt.figures import palette
from properdt.figures.styles import TREE_STYLES
from properdt.web.markup.html import Html, tag

_BASE = (
    'svg { font-family: "Source Sans", "Source Sans Pro", Helvetica, Arial, sans-serif; } '
    '.var { font-family: "Source Serif", "STIX Two Text", Cambria, Georgia, serif; font-style: italic; }'
)
_FOR_THE_PAGE = re.compile(r' (?:data-[\w-]+|tabindex)="[^"]*"')
_MOVED = re.compile(r'style="(?:([^"]*);)?\s*transform:\s*([^;"]*);?([^"]*)"')
_VARIABLE = re.compile(r"var\(--([\w-]+)(?:,[^()]*)?\)")
_MIX = re.compile(r"color-mix\(in srgb,\s*(#\w+) ([\d.]+)%,\s*(#\w+|transparent)\)")


def standalone(svg: str, *stylesheets: Path) -> str:
    """Turn a page's inline SVG, which has a viewBox, into a file on white.

    The file takes the tree's rules and those of `stylesheets`, if all the classes that they name occur in the SVG.
    Colours and positions are written out, since slide programs know little CSS.
    """
    opening, _, body = re.sub(r"<[^>]*>", lambda element: _for_a_file(element[0]), svg.strip()).partition(">")
    left, top, width, height = re.findall(r'viewBox="([^"]*)"', opening)[0].split()
    opening = re.sub(r' (?:width|height|xmlns)="[^"]*"', "", opening)
    sheets = [path.read_text(encoding="utf-8") for path in (TREE_STYLES, *stylesheets)]
    classes = set(" ".join(re.findall(r'class="([^"]*)"', svg)).split())
    rules = _written_out("\n".join([_BASE, *(rule for sheet in sheets for rule in _rules(sheet, classes))]))
    paper = tag("rect", x=left, y=top, width=width, height=height, style="fill:#fff;stroke:none")
    size = f'xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
    return f"{opening} {size}>{tag('style', Html(rules.replace('&', '&amp;')))}{paper}{body}\n"


def _rules(sheet: str, classes: set[str]) -> Iterator[str]:
    """Give the rules that can apply to a still picture with these classes."""
    depth, start = 0, 0
    sheet = re.sub(r"/\*.*?\*/|transition[\w-]*:[^;}]*;?", "", sheet, flags=re.DOTALL)
    for brace in re.finditer("[{}]", sheet):
        depth += 1 if brace[0] == "{" else -1
        if depth == 0:
            rule, start = sheet[start : brace.end()].strip(), brace.end()
            selectors = re.sub(r"\([^()]*\)", "", rule.partition("{")[0]).split(",")
            if rule[0] != "@" and any(set(re.findall(r"\.([\w-]+)", each)) <= classes for each in selectors):
                yield rule


def _for_a_file(element: str) -> str:
    element = _MOVED.sub(_as_attribute, _FOR_THE_PAGE.sub("", element))
    return re.sub(r' (?:style|fill|stroke)="[^"]*"', lambda paint: _written_out(paint[0]), element)


def _as_attribute(style: re.Match[str]) -> str:
    rest = ";".join(filter(None, (style[1], style[3])))
    return f'transform="{re.sub("px|deg", "", style[2])}"' + (f' style="{rest}"' if rest else "")


def _written_out(css: str) -> str:
    colours = palette.MEANINGS | palette.ON_WHITE
    return _MIX.sub(_mixed, _VARIABLE.sub(lambda variable: colours.get(variable[1], variable[0]), css))


def _mixed(mix: re.Match[str]) -> str:
    share, first, second = float(mix[2]) / 100, _channels(mix[1]), _channels(mix[3].replace("transparent", "#fff"))
    return "#" + "".join(f"{round(share * a + (1 - share) * b):02X}" for a, b in zip(first, second, strict=False))


def _channels(colour: str) -> bytes:
    return bytes.fromhex(colour[1:7] if len(colour) > 5 else "".join(2 * digit for digit in colour[1:4]))
