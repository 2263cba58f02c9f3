"""Words with formulas: TeX becomes MathML, and what cannot be typeset is refused by name."""

import re
from collections.abc import Iterator
from functools import lru_cache
from html import unescape
from itertools import zip_longest
from math import ceil
from typing import NamedTuple
from xml.etree.ElementTree import Element

from properdt.errors import InputError
from properdt.figures.tex import BRACED, PARTS, mend, respelled
from properdt.limits import quoted
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.parsing import text_of

# No space stands just inside a dollar, and no digit follows the second, so "$5 and $6" is text.
_FORMULA = re.compile(r"(?<![\\$])\$(?!\s)([^$]+)(?<![\s\\])\$(?![\d$])")
_TEX = re.compile(
    r"(?P<escaped>\\[$%&#_{}])|(?P<backslash>\\textbackslash\b ?)|(?P<newline>(?:\\\\ *)?\r?\n|\\\\ *)"
    r"|\$\$(?P<display>.+?)\$\$|\\\[(?P<bracketed>.+?)\\\]|\\\((?P<inline>.+?)\\\)"
    r"|(?P<environment>\\begin\s*\{(?P<name>[^{}]*)\}.*?\\end\s*\{(?P=name)\})"
    r"|\$(?P<dollars>(?>\\text[a-z]*\{[^{}]*\}|\\.|[^$\\])+)\$(?!\d)"
    rf"|\\(?P<font>textbf|textit|emph)\s*\{{(?P<words>{BRACED})\}}"
    r"|(?P<unclosed>\$\$|\\[\[\]()]|\\(?:begin|end)\s*\{[^{}]*\})|(?P<command>\\[A-Za-z]+)",
    re.DOTALL,
)
# The result is written anew from these alone, so that it can hold no link, style or markup.
_ELEMENTS = frozenset(
    ("math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mstyle", "mpadded", "mphantom", "mfrac", "msqrt", "mroot")
) | {"msub", "msup", "msubsup", "munder", "mover", "munderover", "mtable", "mtr", "mtd"}
_ATTRIBUTES = frozenset(("mathvariant", "stretchy", "accent", "movablelimits", "linethickness", "form", "displaystyle"))
_SPACE = re.compile(r"[0-2](\.\d+)?em")
_MENDED_ATTRIBUTES = _ATTRIBUTES | {"class", "lspace", "rspace", "symmetric", "scriptlevel", "width"}
_LETTERS_IN_A_LINE = 64
_DEEPEST = 100


class Paragraph(NamedTuple):
    """A line of words or a displayed formula, and about how many lines of a slide it fills."""

    markup: Html
    lines: int


def words_paragraph(markup: Html) -> Paragraph:
    return Paragraph(tag("p", markup), ceil(len(text_of(markup)) / _LETTERS_IN_A_LINE))


@lru_cache(maxsize=256)
def with_dollars(text: str) -> Html:
    """Typeset only what stands between single dollars, and mend nothing. Older decks were written for this.

    >>> print(with_dollars("<b> $x<1$ costs $5"))
    &lt;b&gt; <math><mrow><mi>x</mi><mo>&lt;</mo><mn>1</mn></mrow></math> costs $5
    """
    parts = enumerate(_FORMULA.split(text))
    return join(_written(_formula(part, is_mended=False), _ATTRIBUTES) if index % 2 else part for index, part in parts)


@lru_cache(maxsize=256)
def with_tex(text: str) -> Html:
    r"""Typeset a heading or a caption. Every formula stays in the line.

    >>> print(with_tex(r"\emph{Let} \(x\) cost \$5"))
    <i>Let</i> <math class="tex"><mrow><mi>x</mi></mrow></math> cost $5
    """
    return join(_math(piece) if isinstance(piece, Element) else piece for piece in _pieces(text))


@lru_cache(maxsize=256)
def tex_paragraphs(text: str) -> tuple[Paragraph, ...]:
    """Typeset a text, with a paragraph for each of its lines and for each displayed formula."""
    paragraphs: list[Paragraph] = []
    line: list[str] = []
    follows_display = False
    for piece in (*_pieces(text), "\n"):
        if isinstance(piece, str) and piece != "\n":
            line.append(piece)
            continue
        is_display = isinstance(piece, Element)
        if "".join(line).strip() or not (is_display or follows_display):
            paragraphs.append(_tex_line(Html(join(line).lstrip(" ") if follows_display else join(line))))
        if isinstance(piece, Element):
            paragraphs.append(_displayed(piece))
        line, follows_display = [], is_display
    return tuple(paragraphs)


def _tex_line(markup: Html) -> Paragraph:
    """A table in a line of words, such as `cases`, makes it taller by all its rows but one."""
    words = words_paragraph(markup)
    return words._replace(lines=words.lines + markup.count("<mtr") - markup.count("<mtable"))


def _pieces(text: str) -> Iterator[str | Element]:
    """Split a text into words, line ends, finished markup, and the formulas that are to be displayed."""
    position = 0
    while match := _TEX.search(text, position):
        is_price = match["dollars"] and _is_prose(match["dollars"])
        yield text[position : match.start()]
        yield "$" if is_price else _piece(match)
        position = match.start() + 1 if is_price else match.end()
    yield text[position:]


def _is_prose(between: str) -> bool:
    """Tell “5$ or 6$” from “$ x + y $”: a space stands just inside a dollar, and nothing looks like mathematics."""
    has_words = re.search(r"[^\W\d]{2}", between) or not re.search("[A-Za-z]", between)
    return between != between.strip() and bool(has_words) and not re.search(r"[\\^_=<>]", between)


def _piece(match: re.Match[str]) -> str | Element:
    if tex := match["dollars"] or match["inline"]:
        return _math(_formula(tex))
    if tex := match["display"] or match["bracketed"] or match["environment"]:
        return _formula(tex)
    if match["font"]:
        return tag("b" if match["font"] == "textbf" else "i", with_tex(match["words"]))
    if match["unclosed"]:
        raise InputError(f"{quoted(match[0])} has no partner. A formula needs both its start and its end.")
    if match["command"]:
        raise InputError(
            f"The command {quoted(match[0])} cannot stand outside a formula. Put mathematics between dollars, "
            "and write \\textbackslash for a backslash."
        )
    return "\n" if match["newline"] else "\\" if match["backslash"] else match[0][1]


def _math(formula: Element, **attributes: object) -> Html:
    return tag("math.tex", (_written(part, _MENDED_ATTRIBUTES) for part in formula), **attributes)


def _displayed(formula: Element) -> Paragraph:
    """Give a formula lines of its own. The style sheet shrinks it until it fits."""
    rows = list(formula.iter("mtr"))
    columns = zip_longest(*(map(_length, row) for row in rows), fillvalue=0)
    letters = _length(formula) - sum(map(_length, rows)) + sum(map(max, columns))
    tall = sum(any(each.tag in ("mfrac", "munder", "munderover") for each in row.iter()) for row in rows or [formula])
    markup = tag("p.displayed", _math(formula, display="block"), style=f"--letters:{max(letters, 1)}")
    return Paragraph(markup, max(len(rows), 1) + ceil(0.7 * tall))


def _length(element: Element) -> int:
    """Count about how many letters wide an element is. An operator has space around it."""
    return sum(len(each.text or "") + (each.tag in ("mo", "mspace")) for each in element.iter())


def _formula(tex: str, is_mended: bool = True) -> Element:
    """Read one formula, and check that it can be written."""
    from latex2mathml.converter import convert_to_element

    try:
        if (plain := re.sub(r"\\.", "", tex)).count("{") != plain.count("}"):
            raise InputError("Its braces do not match.")
        if "%" in plain:
            raise InputError("Write \\% for a per cent sign.")
        formula = convert_to_element(respelled(tex) if is_mended else tex)
        if is_mended:
            mend(formula)
        _check(formula)
        return formula
    except Exception as error:  # The converter's errors share no other base class.
        why = str(error) if isinstance(error, InputError) else "Some part of it is missing or out of place."
        raise InputError(f"The formula {quoted(tex.strip())} cannot be read. {why}") from None


def _check(element: Element, depth: int = 0) -> None:
    if depth > _DEEPEST:
        raise InputError("Its parts are nested too deeply.")
    if re.match(r"\\.", text := unescape(element.text or "")):
        raise InputError(f"The command {quoted(text)} is not known.")
    if element.tag not in _ELEMENTS:
        raise InputError("Boxes and strokes around a formula cannot be drawn.")
    if len(element) < PARTS.get(element.tag, 0):
        raise InputError("Some part of it is missing.")
    for part in element:
        _check(part, depth + 1)


def _written(element: Element, attributes: frozenset[str]) -> Html:
    text = unescape(element.text or "")
    kept = {
        name: value
        for name, value in element.attrib.items()
        if name in attributes or (name in ("width", "minsize", "maxsize") and _SPACE.fullmatch(value))
    }
    is_name = element.tag in ("mi", "mo") and len(text) > 1 and text.isalpha()
    if is_name:
        return tag("mo", text, **{"lspace": "0.17em", "rspace": "0.17em", **kept})
    return tag(element.tag, text, (_written(part, attributes) for part in element), **kept)
