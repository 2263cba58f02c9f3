"""One formula, from the TeX that lecturers write to MathML that browsers draw as TeX would.

latex2mathml reads the TeX. It knows only some spellings and passes over others in silence, so these are rewritten or
refused first. It also relies on parts of MathML that browsers have dropped, such as fonts, so its result is mended.
"""

import re
import unicodedata
from contextlib import suppress
from html import unescape
from itertools import pairwise
from xml.etree.ElementTree import Element

from properdt.errors import InputError
from properdt.limits import quoted

# What stands between two braces, with up to two more levels of braces in it.
BRACED = r"(?:[^{}\\]|\\.|\{(?:[^{}\\]|\\.|\{[^{}]*\})*\})*"
# How many parts each of these elements has.
PARTS = {"mfrac": 2, "mroot": 2, "mover": 2, "munder": 2, "msub": 2, "msup": 2, "msubsup": 3}

_MATRICES = ("matrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix", "smallmatrix")
# Each environment, with the one that the converter knows for it. One that only encloses a formula has none.
_ENVIRONMENTS = {
    **dict.fromkeys(("equation", "displaymath"), ""),
    **dict.fromkeys(("align", "aligned", "alignat", "alignedat", "flalign", "split"), "align*"),
    **dict.fromkeys(("gather", "gathered", "multline"), "displaylines"),
    **{"cases": "cases", "dcases": "cases", "array": "array", "eqnarray": "array"},
    **{name: name for name in _MATRICES},
}
_ENVIRONMENT = re.compile(r"\\(begin|end)\s*\{([^{}]*)\}(?:\[[tbc]\])?(?:\{\d\}(?=[^{}]*&))?")
_WORDS = re.compile(rf"\\(text(?:bf|it|normal|rm|sf|tt|up)?|emph|[hm]box)\s*\{{({BRACED})\}}", re.DOTALL)
_REFUSED = re.compile(
    r"\\((?:text|f)?color(?:box)?|boxed|fbox|[bx]?cancel|sout|href|style|class|rule|raise|lower|move(?:left|right)"
    r"|h(?:dash)?line|def|newcommand|newenvironment|DeclareMathOperator|unicode|[hH]uge|[lL]arge|LARGE|small|[tT]iny"
    r"|(?:script|footnote)size|(?:math)?[clr]lap"
    r"|math(?!(?:bb|bbm|ds|bf|cal|frak|it|normal|rm|scr|sf|tt|op|bin|rel|ord|ring|strut)(?![a-z]))[a-z]+)(?![A-Za-z])"
)
_RESPELLED = {
    r"\\label\s*\{[^{}]*\}|\\(?:nonumber|notag|qedhere)\b|(?<=\\\\)\[[\d.]+ ?[a-z]{2}\]": " ",
    r"\\math(?:bbm|ds)(?![a-z])": r"\\mathbb",
    # The converter gives these two fonts to letters only, and not to digits.
    r"(?<!\\)\{\\bf(?![a-z])": r"\\mathbf{",
    r"\\mathsf\s*(?=\{[A-Za-z]*\d[A-Za-z\d]*\})": r"\\textsf",
    r"\\mathnormal": r"\\mathit",
    rf"\\operatorname\*\s*\{{({BRACED})\}}": r"\\mathop{\\mathrm{\1}}",
    rf"\\operatorname\s*\{{(?![A-Za-z]+\}})({BRACED})\}}": r"{\\,\\mathrm{\1}\\,}",
    # Without the space, the converter looks a single letter up in a table that has no upright ones.
    r"(\\math[a-z]+)\{": r"\1 {",
    r"(\\[a-zA-Z]+)\s*\\nolimits": r"{\1}",
    r"\\tag\s*\{([^{}]*)\}": r"\\qquad\\text{(\1)}",
    r":=": r"\\coloneq ",
}

# Unicode keeps a few letters of these fonts, such as ℝ, apart from the rest and under other names.
_OLDER_NAMES = {"script": "SCRIPT", "fraktur": "BLACK-LETTER", "double-struck": "DOUBLE-STRUCK"}
_TEXT_FONTS = ("bold", "italic", "bold-italic", "sans-serif", "monospace")
_WITH_LIMITS = (*"∑∏⋃⋂⋁⋀⨁⨂", "lim", "sup", "inf", "max", "min")
_UNDER_AND_OVER = {"msub": "munder", "msup": "mover", "msubsup": "munderover"}
_ORDINARY, _BARS = "∞∂∇∅∀∃⊤⊥′″‴…⋯#%", "|‖/!."
_ACCENTS = {"^": "ˆ", "~": "˜", "¯": "¯", "˙": "˙", "¨": "¨", "ˇ": "ˇ"}
_STROKE, _RULE = "⧸", "―"


def respelled(tex: str) -> str:
    r"""Rewrite a formula in the spellings that the converter knows.

    >>> print(respelled(r"\begin{aligned} \text{if $x$} \end{aligned}"))
    \begin{align*}{} \text{if }{x} \end{align*}
    """
    tex = _WORDS.sub(_words, tex)
    if refused := _REFUSED.search(tex):
        raise InputError(f"The command {quoted(refused[0])} cannot be shown here.")
    for pattern, spelling in _RESPELLED.items():
        tex = re.sub(pattern, spelling, tex)
    return _ENVIRONMENT.sub(_environment, tex)


def _words(match: re.Match[str]) -> str:
    r"""Take the formulas out of a `\text{…}`, which the converter would show as they were typed."""
    command = "text" if match[1].endswith("box") else match[1]
    parts = re.split(r"(?<!\\)\$|\\[()]", match[2])
    if len(parts) % 2 == 0:
        raise InputError(f"A formula inside \\{match[1]} is not closed.")
    for words in parts[::2]:
        if stray := re.search(r"\\(?![%&$#_ ,])(?:[A-Za-z]+|.)|[{}]", words):
            raise InputError(f"{quoted(stray[0])} cannot stand inside \\{match[1]}.")
    return "".join(f"{{{part}}}" if at % 2 else f"\\{command}{{{part}}}" for at, part in enumerate(parts) if part)


def _environment(match: re.Match[str]) -> str:
    edge, name = match[1], match[2].removesuffix("*")
    if name not in _ENVIRONMENTS:
        raise InputError(f"The environment {quoted(match[2])} is not known.")
    if not (known := _ENVIRONMENTS[name]):
        return " "
    # The converter takes whatever brackets come first for the columns, so it is given some.
    columns = "" if edge == "end" or name == "array" else "{rcl}" if name == "eqnarray" else "{}"
    return f"\\{edge}{{{known}}}{columns}"


def mend(element: Element) -> None:
    """Change what the converter made, in place, so that a browser gives it TeX's fonts, limits and spacing."""
    if element.get("linebreak") or (element.tag, element.text) == ("mi", "&"):
        sign = element.text or "\\\\"
        raise InputError(f"The sign {sign} needs an environment around it, such as aligned.")
    if element.get("columnlines"):
        raise InputError("The rule | between an array's columns cannot be shown here.")
    for child in element:
        mend(child)
    if element.tag in ("mi", "mo") and len(element):
        _mend_operator(element)
    elif element.text:
        _mend_sign(element)
        _set_font(element)
    elif element.tag in PARTS:
        _mend_scripts(element)
    elif element.tag == "mtable":
        element.set("class", "aligned" if element.get("rowspacing") == "3pt" else "grid")
    elif element.tag == "mtd":
        element.set("class", element.get("columnalign", "center"))
    if element.tag in ("mrow", "mtd", "mstyle"):
        _mend_row(element)


def _mend_operator(element: Element) -> None:
    r"""Make one sign of a `\mathop{…}` or its kin, where it holds only letters and signs."""
    inside = list(element.iter())[1:]
    if any(each.tag not in ("mrow", "mi", "mo", "mtext", "mspace") for each in inside):
        element.tag = "mrow"
        return
    element.text = "".join("\N{THIN SPACE}" if each.tag == "mspace" else each.text or "" for each in inside)
    element[:] = []
    if element.tag == "mo" and element.text[:1].isalpha():
        element.attrib.update(movablelimits="true", lspace="0.17em", rspace="0.17em")


def _mend_sign(element: Element) -> None:
    from latex2mathml.symbols_parser import convert_symbol

    text = unescape(element.text or "")
    if element.tag == "mtext":
        text = re.sub(r"\\(.)", r"\1", text.replace("\\,", "\N{THIN SPACE}").replace("~", "\N{NO-BREAK SPACE}"))
    elif element.get("minsize"):
        text = chr(int(code, 16)) if text.startswith("\\") and (code := convert_symbol(text)) else text
        element.attrib.update(stretchy="true", symmetric="true")
    elif len(text) == 1:
        category = unicodedata.category(text)
        if text in _ORDINARY or "Α" <= text <= "Ω":
            element.tag = "mi"
            element.attrib.setdefault("mathvariant", "normal")
        elif element.tag == "mi" and category in ("Sm", "Ps", "Pe", "Po"):
            element.tag = "mo"
        if element.tag == "mo" and (category in ("Ps", "Pe") or text in _BARS):
            element.attrib.update(lspace="0em", rspace="0em")
            if text in _BARS or text in "⟨⟩⌈⌉⌊⌋":
                element.attrib.setdefault("stretchy", "false")
    element.text = text


def _set_font(element: Element) -> None:
    """Browsers know a font of mathematics only as letters of its own. Words take a font from the style sheet."""
    font, text = element.get("mathvariant", "normal"), element.text or ""
    if font == "normal" or text.startswith("\\"):
        return
    del element.attrib["mathvariant"]
    letters = [_letter(character, font) for character in text]
    if element.tag != "mtext" and all(letters):
        element.text = "".join(letters)
    elif font in _TEXT_FONTS:
        element.set("class", font)
    elif text.isalnum():
        raise InputError(f"The {font} font has no {quoted(text)}.")


def _letter(character: str, font: str) -> str:
    """Find a letter or digit in a font, or give nothing."""
    name = re.sub("LATIN |GREEK |LETTER |LUNATE ", "", unicodedata.name(character, ""))
    style = font.upper().replace("-ITALIC", " ITALIC")
    for full_name in (f"MATHEMATICAL {style} {name}", f"{_OLDER_NAMES.get(font)} {name}"):
        with suppress(KeyError):
            return unicodedata.lookup(full_name)
    return ""


def _mend_scripts(element: Element) -> None:
    """Put an operator's limits under and over it wherever TeX does, and an accent close to its letter."""
    scripts = PARTS[element.tag] - 1
    if len(element) > scripts + 1 and element[0].tag == "mo":
        # A binomial or a matrix comes as its brackets and what is between them.
        base = Element("mrow")
        base.extend(element[:-scripts])
        element[:-scripts] = [base]
    if len(element) != scripts + 1:
        raise InputError("Some part of it is missing, or needs braces around it.")
    base, last = element[0], element[-1]
    if base.text in _WITH_LIMITS or base.get("movablelimits"):
        base.set("movablelimits", str(element.tag in _UNDER_AND_OVER).lower())
        element.tag = _UNDER_AND_OVER.get(element.tag, element.tag)
    elif last.text == _RULE:
        element.attrib = {"class": "overline" if element.tag == "mover" else "underline"}
        element.tag = "mrow"
        element.remove(last)
    elif element.tag == "mover" and last.text in _ACCENTS:
        element.set("accent", "true")
        last.text = _ACCENTS[last.text]


def _mend_row(row: Element) -> None:
    r"""Strike out what follows a `\not`, and keep a sign such as that of −1 close to its number."""
    for before, sign in pairwise(list(row)):
        if before.tag == "mpadded" and before.findtext("mtext") == _STROKE and sign.text:
            sign.text = unicodedata.normalize("NFC", sign.text + "\N{COMBINING LONG SOLIDUS OVERLAY}")
            row.remove(before)
        elif sign.text in ("−", "+", "±") and before.tag == "mo" and (before.text or "|") not in ")]}⟩⌉⌋|‖!":
            sign.set("form", "prefix")
