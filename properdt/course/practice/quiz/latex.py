"""Sets as one LaTeX document: every problem sheet, and then every key, each from a new page."""

from collections.abc import Callable, Iterator, Sequence
from xml.etree.ElementTree import Element, fromstring

from properdt.course.practice.model import Listing, Question, bare_tree
from properdt.course.practice.quiz.items import styled
from properdt.course.practice.sets import Place
from properdt.course.practice.sheet import CONVENTIONS, parts_on_paper
from properdt.figures.export.escaping import tex_text
from properdt.figures.export.tree_files import forest
from properdt.web.markup.html import tag
from properdt.web.markup.typesetting import verbatim

_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=18mm]{geometry}
\usepackage{adjustbox, forest}
\setlength{\parindent}{0pt}
\renewcommand{\labelenumi}{(\alph{enumi})}
\begin{document}"""
_COMMANDS = {"i": "textit", "sub": "textsubscript", "sup": "textsuperscript"}


def latex_sheets(sets: Sequence[Place]) -> str:
    """Write the document, in ASCII, for pdflatex."""
    sheets: list[str] = []
    keys: list[str] = []
    for start in sets:
        sheets += _pages("Problem sheet", CONVENTIONS, start, _problem)
        keys += _pages("Answer key", "", start, _solution)
    return "\n".join([_PREAMBLE, *sheets, *keys, r"\end{document}", ""])


def _pages(title: str, lead: str, start: Place, body: Callable[[Question], Iterator[str]]) -> Iterator[str]:
    yield rf"\clearpage\setcounter{{page}}{{1}}\section*{{{title}: {start.set_name}}}"
    yield _tex(lead)
    for place in start.questions():
        yield rf"\subsection*{{{_tex(place.title)}}}"
        yield from body(place.question) if place.parts else [_tex(f"Left out. {place.question.setup}")]


def _problem(question: Question) -> Iterator[str]:
    tree, listing = bare_tree(question.picture), question.parts[0].before
    yield r"\begin{minipage}[t]{0.55\linewidth}\raggedright"
    yield _tex(question.setup)
    if isinstance(listing, Listing):
        yield from (rf"\par\smallskip {_tex(sentence)}" for sentence in listing.sentences)
    yield from _lettered([rf"{_tex(part.ask)}\par\vspace{{8mm}}" for part in parts_on_paper(question)])
    yield r"\end{minipage}\hfill\begin{adjustbox}{max width=0.42\linewidth, max totalheight=52mm, valign=t}"
    yield from forest(tree, tree.root)
    yield r"\end{adjustbox}"


def _solution(question: Question) -> Iterator[str]:
    entries = []
    for part in parts_on_paper(question):
        answer = part.answer.text if part.answer.choices else verbatim(part.answer.text)
        working = _tex(" ".join(part.solution))
        entries.append(rf"{_tex(part.ask)}\par\textbf{{{_tex(answer)}}}\par{{\small {working}\par}}")
    return _lettered(entries)


def _lettered(entries: Sequence[str]) -> Iterator[str]:
    yield r"\begin{enumerate}\raggedright"
    yield from (rf"\item {entry}" for entry in entries)
    yield r"\end{enumerate}"


def _tex(sentence: str) -> str:
    r"""Typeset one of our sentences.

    >>> print(_tex("f_δ < 50%"))
    \textit{f}\textsubscript{$\delta$} $<$ 50{\%}
    """
    return _contents(fromstring(tag("p", styled(sentence))))


def _contents(element: Element) -> str:
    children = (f"\\{_COMMANDS[child.tag]}{{{_contents(child)}}}{tex_text(child.tail or '')}" for child in element)
    return tex_text(element.text or "") + "".join(children)
