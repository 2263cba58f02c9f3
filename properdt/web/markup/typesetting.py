"""Typesets the mathematics in our own sentences, for pages, pictures and plots, with no script and no special font.

A sentence is written as in the library's messages: `f_δ`, `opt_s`, `q_{i}`, `2^−d`, `n^{O(d)}`, `x12`. Letters that
stand alone become italic. `[[influence]]` or `[[influence|influential]]` marks a term of the glossary.
Users' names must come through `words.short` or `verbatim`, which keep them as they were typed.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import NamedTuple

from properdt.glossary import GLOSSARY
from properdt.web.markup.html import CLOSE, OPEN, Content, Html, join, tag, unmarked

_BRACKETED = r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"
# A hat or a tilde must share its letter's element, or it stands beside the letter.
_ACCENT = "[\u0302\u0303]"
_NOTATION = re.compile(
    rf"{OPEN}(?P<verbatim>[^{CLOSE}]*){CLOSE}"
    r"|\[\[(?P<term>[^\[\]|]+)(?:\|(?P<shown>[^\]]+))?\]\]"
    rf"|(?P<mark>[_^])(?:\{{(?P<group>(?:[^{{}}]|\{{[^{{}}]*\}})*)\}}|(?P<script>[−O]?{_BRACKETED}|−?(?:\d+|[^\W_])))"
    rf"|(?<![^\W\d])(?<!['’.])(?:x(?P<index>0|[1-9][0-9]*)|(?P<letter>[dfghijkmnpqsxyBCMPQSTUW]{_ACCENT}?))"
    r"(?![^\W_]|\.[a-z])"
)
_SCRIPT_SIZE = 0.72
_SCRIPT_SHIFT = {"sub": 0.24, "sup": -0.4}


class _Run(NamedTuple):
    """A stretch of text in one style. `scripts` lists the subscripts and superscripts that it stands in."""

    text: str
    is_italic: bool = False
    scripts: tuple[str, ...] = ()
    term: str = ""


def subscript(name: str) -> str | None:
    """Give the number in a name such as x12. No other name of a variable is typeset."""
    match = re.fullmatch("x(0|[1-9][0-9]*)", name)
    return match[1] if match else None


def verbatim(text: str) -> str:
    """Protect users' text inside one of our sentences, so that nothing in it is read as mathematics."""
    is_plain = subscript(text) or not (re.search(rf"[_^\[\]|{{}}{OPEN}{CLOSE}]", text) or _NOTATION.search(text))
    return text if is_plain else OPEN + unmarked(text) + CLOSE


def typeset(*parts: Content) -> Html:
    """Typeset the plain strings among `parts` as HTML, and leave markup as it is.

    >>> print(typeset("x1 on f_δ < 2^−d"))
    <var>x</var><sub>1</sub> on <var>f</var><sub>δ</sub> &lt; 2<sup>−<var>d</var></sup>
    >>> typeset("x\u0303") == "<var>x\u0303</var>"
    True
    """
    if len(parts) == 1 and isinstance(only := parts[0], str):
        return only if isinstance(only, Html) else _html(only)
    return join(
        part if part is None or isinstance(part, Html) else _html(part) if isinstance(part, str) else typeset(*part)
        for part in parts
    )


@lru_cache(maxsize=4096)
def svg_typeset(text: str) -> Html:
    """Typeset a sentence as the content of an SVG `text` element."""
    spans, baseline = [], 0.0
    for run in _runs(text):
        size = _SCRIPT_SIZE ** len(run.scripts)
        shift = sum(_SCRIPT_SHIFT[script] * _SCRIPT_SIZE**depth for depth, script in enumerate(run.scripts))
        style = {"font_size": f"{size:.0%}" if run.scripts else None, "dy": None}
        if shift != baseline:
            style["dy"], baseline = f"{(shift - baseline) / size:.2f}em", shift
        is_plain = not run.is_italic and not any(style.values())
        spans.append(run.text if is_plain else tag("tspan.var" if run.is_italic else "tspan", run.text, **style))
    return join(spans)


def plot_typeset(text: str) -> str:
    """Typeset a sentence in the few tags that Plotly understands."""
    return _nested(_runs(text), "i")


@lru_cache(maxsize=4096)
def spoken(text: str) -> str:
    """Write a sentence with no markup, for a text alternative or a file's name.

    >>> spoken("[[influence|Influence]] of x1 on f_δ, 2^−d")
    'Influence of x1 on fδ, 2^(−d)'
    """
    pieces, was_raised = [], False
    for run in (*_runs(text), _Run("")):
        is_raised = "sup" in run.scripts
        if is_raised != was_raised:
            pieces.append("^(" if is_raised else ")")
        pieces.append(run.text)
        was_raised = is_raised
    return "".join(pieces)


def term(key: str, shown: Content = None) -> Html:
    """Draw a term of the glossary, which is explained where it stands on hover, focus or tap."""
    meaning = GLOSSARY[key]
    return tag(
        "span.term", typeset(shown or key), tabindex=0, data_tip=_html(meaning), aria_description=spoken(meaning)
    )


@lru_cache(maxsize=4096)
def _html(text: str) -> Html:
    return Html(_nested(_runs(text), "var"))


def _nested(runs: Iterable[_Run], italic: str, depth: int = 0) -> str:
    """Write runs that share their first `depth` scripts. Neighbours in the same next script share its element."""
    pieces = []
    for scripts, neighbours in groupby(runs, lambda run: run.scripts[depth : depth + 1]):
        if scripts:
            pieces.append(f"<{scripts[0]}>{_nested(neighbours, italic, depth + 1)}</{scripts[0]}>")
        else:
            pieces += [_styled(run, italic) for run in neighbours]
    return "".join(pieces)


def _styled(run: _Run, italic: str) -> str:
    if run.term:
        return term(run.term, run.text) if italic == "var" else plot_typeset(run.text)
    text = escape(run.text, quote=False)
    return f"<{italic}>{text}</{italic}>" if run.is_italic else text


def _runs(text: str, scripts: tuple[str, ...] = ()) -> Iterator[_Run]:
    position = 0
    for match in _NOTATION.finditer(text):
        if match.start() > position:
            yield _Run(text[position : match.start()], scripts=scripts)
        position = match.end()
        if match["mark"]:
            script = match["script"] if match["group"] is None else match["group"]
            is_only_grouped = match["group"] is None and script.startswith("(")
            inner = script[1:-1] if is_only_grouped else script
            yield from _runs(inner, (*scripts, "sub" if match["mark"] == "_" else "sup"))
        elif match["index"]:
            yield from (_Run("x", True, scripts), _Run(match["index"], False, (*scripts, "sub")))
        elif match["letter"]:
            yield _Run(match["letter"], True, scripts)
        elif match["term"] in GLOSSARY:
            yield _Run(match["shown"] or match["term"], term=match["term"])
        else:
            yield _Run(match[0] if match["term"] else match["verbatim"], scripts=scripts)
    if position < len(text):
        yield _Run(text[position:], scripts=scripts)
