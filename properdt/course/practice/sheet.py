"""A set on paper: the problem sheet and its answer key, each as one HTML file."""

from properdt.course.practice.model import Part, Question
from properdt.course.practice.sets import KINDS, Place
from properdt.figures.html import Content, Html, join, tag
from properdt.figures.standalone import document
from properdt.figures.tree_svg import Drawing, canvas

_CONVENTIONS = (
    "Inputs are uniformly random. In a tree, −1 goes left and +1 goes right. Influence is the chance that f changes "
    "when the variable is redrawn, so it is at most 1/2. Give exact answers."
)
_PAPER = "@page { margin: 15mm; } @media print { body { margin: 0; } }"


def problem_sheet(seed: int, level: str) -> str:
    """The set's questions, with room to answer them."""
    sections = (_section(place, _asks(place.question), place.question.picture) for place in _places(seed, level))
    return _page(f"Problem sheet: set {seed}, {level}", tag("p", _CONVENTIONS), sections)


def answer_key(seed: int, level: str) -> str:
    """The set's answers, each with its working."""
    sections = (_section(place, _solutions(place.question), _solved(place.question)) for place in _places(seed, level))
    return _page(f"Answer key: set {seed}, {level}", sections)


def _places(seed: int, level: str) -> list[Place]:
    return [Place(seed, level, kind) for kind in KINDS]


def _page(title: str, *body: Content) -> str:
    return document(title, tag("main.board.sheet", tag("h1", title), body), style=_PAPER)


def _section(place: Place, text: Html, picture: Drawing) -> Html:
    words = tag("div.stack", tag("h2", place.title), tag("p", place.question.setup), text)
    return tag("section.problem", words, canvas(picture))


def _solved(question: Question) -> Drawing:
    last = question.parts[-1]
    return last.after or last.before or question.picture


def _asks(question: Question) -> Html:
    asks = [question.on_paper] if question.on_paper else [part.ask for part in question.parts]
    return tag("ol.blanks", (tag("li", ask) for ask in asks), type="a")


def _solutions(question: Question) -> Html:
    return tag("ol", (tag("li", _solution(part)) for part in question.parts), type="a")


def _solution(part: Part) -> Html:
    return join(part.ask, " ", tag("b", part.answer.text), tag("p.faint", " ".join(part.solution)))
