"""A set on paper: the problem sheet and its answer key, each as one HTML file."""

from collections.abc import Callable, Iterator, Sequence

from properdt.course.practice.model import Listing, Part, Picture, Question, figure
from properdt.course.practice.sets import Place
from properdt.figures.export.document import document
from properdt.web.markup.html import Content, Html, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import spoken, typeset

CONVENTIONS = (
    "Inputs are uniformly random. In a tree, −1 goes left and +1 goes right. Influence is the chance that f changes "
    "when the variable is redrawn, so it is at most 1/2. Give exact answers."
)
_PAPER = "@page { margin: 15mm; } @media print { body { margin: 0; } }"


def problem_sheet(seed: int, level: str, kinds: tuple[str, ...] = (), about: str = "") -> str:
    """The set's questions, with room to answer them. `kinds` and `about` are those of a `Place`."""
    place = Place(seed, level, kinds=kinds, about=about)
    sections = _sections(place, _asks, lambda question: question.picture)
    return _page(f"Problem sheet: {place.set_name}", paragraph(CONVENTIONS), sections)


def answer_key(seed: int, level: str, kinds: tuple[str, ...] = (), about: str = "") -> str:
    """The set's answers, each with its working."""
    place = Place(seed, level, kinds=kinds, about=about)
    return _page(f"Answer key: {place.set_name}", _sections(place, _solutions, _solved))


def _page(title: str, *body: Content) -> str:
    return document(title, tag("main.board.sheet", tag("h1", title), body), style=_PAPER)


def _sections(
    start: Place, items: Callable[[Question], Html], picture: Callable[[Question], Picture]
) -> Iterator[Html]:
    for place in start.questions():
        question, heading = place.question, tag("h2", typeset(place.title))
        if question.parts:
            first = question.parts[0].before
            text = paragraph(question.setup), first.markup if isinstance(first, Listing) else None
            yield tag("section.problem", figure(picture(question)), heading, text, items(question))
        else:
            yield tag("section.problem", heading, paragraph(f"Left out. {question.setup}", kind="faint"))


def parts_on_paper(question: Question) -> Sequence[Part]:
    return [question.on_paper] if question.on_paper else question.parts


def _solved(question: Question) -> Picture:
    last = question.parts[-1]
    picture = last.after or last.before or question.picture
    return question.picture if isinstance(picture, Listing) else picture


def _asks(question: Question) -> Html:
    return tag("ol.blanks", (tag("li", typeset(part.ask)) for part in parts_on_paper(question)), type="a")


def _solutions(question: Question) -> Html:
    items = (
        tag(
            "li",
            typeset(part.ask),
            tag("p", tag("b", spoken(part.answer.text) if part.answer.choices else part.answer.text)),
            (paragraph(line, kind="faint") for line in part.solution),
        )
        for part in parts_on_paper(question)
    )
    return tag("ol", items, type="a")
