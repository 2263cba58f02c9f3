"""A quiz as pools of questions. Each part of a set stands by itself, and its pool has a variant from each set."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from properdt.course.practice.answers import ChoiceKey, NumberKey
from properdt.course.practice.model import Listing, Part, Question, bare_tree
from properdt.course.practice.sets import KINDS, Place
from properdt.figures import words
from properdt.figures.trees.drawing import Drawing
from properdt.figures.trees.glyphs import Glyph
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.typesetting import plot_typeset, spoken

# A student rounds to three places, and a file holds four, which is all that Canvas keeps.
# The tolerance covers both roundings, with a little over for floating point.
_ROUNDING, TOLERANCE = Fraction(5, 10_000), Fraction(6, 10_000)
_AS_DECIMAL = "Give a decimal, rounded to three places, such as 0.123. Do not type a fraction."

_INPUTS = "The variables are independent, and each is −1 or +1 with equal chance."
_INFLUENCE = (
    "A variable's influence, Inf, is the chance that the function changes when that variable is redrawn at random, "
    "so it is at most 1/2."
)
_ERROR = "A tree's error on a function is the share of inputs on which the two differ."
_CONVENTIONS = {
    "influence": [_INFLUENCE],
    "prune": [_INFLUENCE, "Prune keeps a node only if its influence is strictly above τ.", _ERROR],
    "memo": [
        _INFLUENCE,
        _ERROR,
        "In a cell, both are measured on the cell's own function, and a tree may have fewer leaves than are allowed.",
        "BuildDT tries a root only if its influence is at least τ.",
    ],
    "osss": [_INFLUENCE, "Var(f) is the variance of the value of f."],
    "smoothing": ["A redrawn bit is −1 or +1 with equal chance, whatever it was before."],
    "area": ["A kept node's box is empty.", _ERROR],
    "proof": [_INFLUENCE, _ERROR, "It is written dist. Δ(T) is the mean length of an input's path, and log is base 2."],
}


class Item(NamedTuple):
    """One part of the question at `place`. It holds that question, since a large quiz outgrows their cache."""

    place: Place
    question: Question
    part: Part

    @property
    def pool(self) -> str:
        return ": ".join(filter(None, [KINDS[self.place.kind].title, self.part.name]))

    @property
    def name(self) -> str:
        return f"{self.pool} ({self.place.set_name})"

    @property
    def text(self) -> Html:
        """All that a student sees, as HTML that needs no styles and no images."""
        question, listing, key = self.question, self.part.before, self.part.answer.key
        if isinstance(listing, Listing):
            picture = _paragraphs(listing.sentences)
        else:
            tree = bare_tree(question.picture)
            picture = join(_paragraphs([f"{tree.title}:"]), tag("ul", _branch(tree, tree.root)))
        conventions = " ".join([_INPUTS, *_CONVENTIONS.get(self.place.kind, [])])
        how = [_AS_DECIMAL] if isinstance(key, NumberKey) else ["Tick them all."] if key and key.is_set else []
        ask = tag("p", tag("strong", styled(self.part.ask)))
        return join(_paragraphs([conventions, question.setup]), picture, ask, _paragraphs(how))

    @property
    def solution(self) -> Html:
        return _paragraphs(self.part.solution)


class Quiz(NamedTuple):
    """The items that a course's system can mark, by pool, and a sentence for each part that it cannot."""

    title: str
    pools: dict[str, list[Item]]
    left_out: list[str]

    @property
    def comments(self) -> Html:
        """What is left out, for whoever opens the XML."""
        return join(Html(f"<!-- {join(line.replace('-', '‐'))} -->\n") for line in self.left_out)


def items_of(start: Place) -> Iterator[Item]:
    """Give every part of one set."""
    for place in start.questions():
        yield from (Item(place, place.question, part) for part in place.question.in_quiz or place.parts)


def not_asked(start: Place) -> list[str]:
    """Name the questions that do not suit a set's target."""
    refused = (place for place in start.questions() if not place.parts)
    return [f"“{KINDS[place.kind].title}” is left out. {spoken(place.question.setup)}" for place in refused]


def quiz_of(sets: Sequence[Place]) -> Quiz:
    """Sort the sets' parts into pools. Sets about one target often ask the same, and a pool holds that once."""
    pools: dict[str, dict[str, Item]] = {}
    left_out = not_asked(sets[0])
    for item in (item for start in sets for item in items_of(start)):
        if reason := _why_left_out(item):
            left_out.append(reason)
        else:
            pools.setdefault(item.pool, {}).setdefault(item.text if item.place.about else item.name, item)
    title = f"ProperDT, from {sets[0].set_name}"
    return Quiz(title, {name: list(pool.values()) for name, pool in pools.items()}, list(dict.fromkeys(left_out)))


def _why_left_out(item: Item) -> str | None:
    key, name = item.part.answer.key, item.pool if item.place.about else item.name
    if key is None:
        return f"“{item.pool}” is left out: its answer is neither a number nor a choice."
    if isinstance(key, ChoiceKey):
        return None if key.is_set or len(key.rights) == 1 else f"“{name}” is left out: several choices are right."
    if any(0 < abs(trap - key.right) <= TOLERANCE + 2 * _ROUNDING for trap in key.traps.values()):
        return f"“{name}” is left out: three decimal places cannot tell a known mistake from its answer."
    return None


def decimal(value: Fraction) -> str:
    """Write a number as a file holds it.

    >>> decimal(Fraction(-1, 6)), decimal(Fraction(2))
    ('-0.1667', '2.0000')
    """
    return f"{float(round(value, 4)):.4f}"


def styled(sentence: str) -> Html:
    """Typeset a sentence with nothing but italics, subscripts and superscripts."""
    return Html(plot_typeset(sentence))


def _paragraphs(sentences: Sequence[str]) -> Html:
    return join(tag("p", styled(sentence)) for sentence in sentences)


def _branch(tree: Drawing, glyph: Glyph, condition: str = "") -> Content:
    """Write a subtree as an entry of a nested list."""
    if not glyph.children:
        return tag("li", styled(f"{condition}answer {glyph.label}"))
    name, remark = words.short(glyph.label), ", influence ".join(filter(None, [tree.marks.get(glyph.path), glyph.note]))
    turns = zip(glyph.children, (-1, 1), strict=True)
    sides = (_branch(tree, child, f"if {name} = {words.signed(value)}, ") for child, value in turns)
    return tag("li", styled(f"{condition}ask {name}" + (f" ({remark})" if remark else "")), tag("ul", sides))
