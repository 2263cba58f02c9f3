"""Words with formulas: TeX between dollars becomes MathML, and all else stays as it was typed."""

import re
from functools import lru_cache
from html import unescape
from xml.etree.ElementTree import Element

from properdt.errors import InputError
from properdt.limits import quoted
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.parsing import text_of

# No space stands just inside a dollar, and no digit follows the second, so "$5 and $6" is text.
_FORMULA = re.compile(r"(?<![\\$])\$(?!\s)([^$]+)(?<![\s\\])\$(?![\d$])")
# The result is written anew from these alone, so that it can hold no link, style or markup.
_ELEMENTS = frozenset(
    ("math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mstyle", "mpadded", "mphantom", "mfrac", "msqrt", "mroot")
) | {"msub", "msup", "msubsup", "munder", "mover", "munderover", "mtable", "mtr", "mtd"}
_ATTRIBUTES = frozenset(("mathvariant", "stretchy", "accent", "movablelimits", "linethickness", "form", "displaystyle"))
_FEWEST_PARTS = {"mfrac": 2, "mroot": 2, "mover": 2, "munder": 2, "msub": 2, "msup": 2, "msubsup": 3}
_SPACE = re.compile(r"[0-2](\.\d+)?em")


@lru_cache(maxsize=256)
def with_formulas(text: str) -> Html:
    """Typeset what stands between dollars.

    >>> print(with_formulas("<b> $x<1$ costs $5"))
    &lt;b&gt; <math><mrow><mi>x</mi><mo>&lt;</mo><mn>1</mn></mrow></math> costs $5
    """
    return join(_formula(part) if index % 2 else part for index, part in enumerate(_FORMULA.split(text)))


def shown_length(text: str) -> int:
    """Count the characters that a reader sees."""
    return len(text_of(with_formulas(text)))


def _formula(tex: str) -> Html:
    from latex2mathml.converter import convert_to_element

    try:
        if (plain := re.sub(r"\\.", "", tex)).count("{") != plain.count("}"):
            raise InputError("Its braces do not match.")
        if "%" in plain:
            raise InputError("Write \\% for a per cent sign.")
        return _written(convert_to_element(tex))
    except Exception as error:  # The converter's errors share no other base class.
        why = str(error) if isinstance(error, InputError) else "Some part of it is missing or out of place."
        raise InputError(f"The formula {quoted(tex)} cannot be read. {why}") from None


def _written(element: Element) -> Html:
    text = unescape(element.text or "")
    if re.match(r"\\.", text):
        raise InputError(f"The command {quoted(text)} is not known.")
    if element.tag not in _ELEMENTS:
        raise InputError("Boxes and strokes around a formula cannot be drawn.")
    if len(element) < _FEWEST_PARTS.get(element.tag, 0):
        raise InputError("Some part of it is missing.")
    kept = {
        name: value
        for name, value in element.attrib.items()
        if name in _ATTRIBUTES or (name in ("width", "minsize", "maxsize") and _SPACE.fullmatch(value))
    }
    is_name = element.tag in ("mi", "mo") and len(text) > 1 and text.isalpha()
    if is_name:
        return tag("mo", text, lspace="0.17em", rspace="0.17em", **kept)
    return tag(element.tag, text, map(_written, element), **kept)
