"""A page's picture as an SVG file that needs neither the page nor a browser."""

from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from properdt.figures.export.css import declarations, plain_value, rules_for, without_units
from properdt.figures.styles import TREE_STYLES
from properdt.figures.svg import px

_FONTS = (
    'svg { font-family: "Source Sans", "Source Sans 3", "Source Sans Pro", Calibri, Carlito, Helvetica, Arial, '
    '"DejaVu Sans Condensed", sans-serif; } '
    '.var { font-family: "Source Serif", "STIX Two Text", Cambria, Georgia, serif; font-style: italic; }'
)
# The margins above and beside a picture. Words near a side need room to run on, in a wider font than the app's.
_ABOVE, _BESIDE = 6, 24


def standalone(svg: str, *stylesheets: Path) -> str:
    """Turn a page's inline SVG, which has a viewBox, into a file on white.

    The file takes the tree's rules and those of `stylesheets`, if all the classes that they name occur in the SVG.
    Colours and positions are written out, since slide programs know little CSS.
    """
    root = ElementTree.fromstring(svg)
    classes = {name for element in root.iter() for name in element.get("class", "").split()}
    for element in root.iter():
        _detach_from_page(element)
    rules = [rule for sheet in (TREE_STYLES, *stylesheets) for rule in rules_for(classes, sheet)]
    style = Element("style")
    style.text = "\n".join([_FONTS, *rules])
    x, y, across, down = map(float, root.attrib["viewBox"].split())
    left, top, width, height = map(px, (x - _BESIDE, y - _ABOVE, across + 2 * _BESIDE, down + 2 * _ABOVE))
    root.set("viewBox", f"{left} {top} {width} {height}")
    for text in root.iter("text"):
        # Otherwise librsvg drops the space after a subscript.
        text.set("xml:space", "preserve")
    root[:0] = [style, Element("rect", x=left, y=top, width=width, height=height, style="fill:#fff;stroke:none")]
    root.attrib.update(xmlns="http://www.w3.org/2000/svg", width=width, height=height)
    return ElementTree.tostring(root, encoding="unicode") + "\n"


def _detach_from_page(element: Element) -> None:
    """Remove the attributes that only the client reads, and write out the element's colours and its position."""
    if element.get("role") == "button":
        del element.attrib["role"]
        element.attrib.pop("aria-label", None)
    for name, value in list(element.attrib.items()):
        if name.startswith("data-") or name == "tabindex":
            del element.attrib[name]
        elif name in ("fill", "stroke"):
            element.set(name, plain_value(value))
    style = declarations(element.attrib.pop("style", ""))
    if "transform" in style:
        element.set("transform", without_units(style.pop("transform")))
    if style:
        element.set("style", ";".join(f"{name}:{value}" for name, value in style.items()))
