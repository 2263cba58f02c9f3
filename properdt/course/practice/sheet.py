"""A set on paper: the problem sheet and its answer key, each as one HTML file."""

from collections.abc import Sequence

from properdt.course.practice.model import Part, Question
from properdt.course.practice.sets import KINDS, Place
from properdt.figures.export.document import document
from properdt.figures.text.html import Content, Html, tag
from properdt.figures.text.mathematics import typeset
from properdt.figures.text.panels import paragraph
from properdt.figures.tree_svg import Drawing, canvas

_CONVENTIONS = (
    "Inputs are uniformly random. In a tree, −1 goes left and +1 goes right. Influence is the chance that f changes "
    "when the variable is redrawn, so it is at most 1/2. Give exact answers."
)
_PAPER = "@page { margin: 15mm; } @media print { body { margin: 0; } }"


def problem_sheet(seed: int, level: str) -> str:
    """The set's questions, with room to answer them."""
    sections = (_section(place, _asks(place.question), place.question.picture) for place in _places(seed, level))
    return _page(f"Problem sheet: set {seed}, {level}", paragraph(_CONVENTIONS), sections)


def answer_key(seed: int, level: str) -> str:
    """The set's answers, each with its working."""
    sections = (_section(place, _solutions(place.question), _solved(place.question)) for place in _places(seed, level))
    return _page(f"Answer key: set {seed}, {level}", sections)


def _places(seed: int, level: str) -> list[Place]:
    return [Place(seed, level, kind) for kind in KINDS]


def _page(title: str, *body: Content) -> str:
    return document(title, tag("main.board.sheet", tag("h1", title), body), style=_PAPER)


def _section(place: Place, items: Html, picture: Drawing) -> Html:
    return tag(
        "section.problem", canvas(picture), tag("h2", typeset(place.title)), paragraph(place.question.setup), items
    )


def _parts(question: Question) -> Sequence[Part]:
    return [question.on_paper] if question.on_paper else question.parts


def _solved(question: Question) -> Drawing:
    last = question.parts[-1]
    return last.after or last.before or question.picture


def _asks(question: Question) -> Html:
    return tag("ol.blanks", (tag("li", typeset(part.ask)) for part in _parts(question)), type="a")


def _solutions(question: Question) -> Html:
    items = (
        tag(
            "li",
            typeset(part.ask),
            tag("p", tag("b", part.answer.text)),
            (paragraph(line, kind="faint") for line in part.solution),
        )
        for part in _parts(question)
    )
    return tag("ol", items, type="a")
