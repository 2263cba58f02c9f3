"""A quiz as Moodle XML, with a category of the question bank for each pool."""

from collections.abc import Iterator, Mapping
from typing import TypeVar

from properdt.course.practice.answers import ChoiceKey, NumberKey, Verdict
from properdt.course.practice.quiz.items import TOLERANCE, Item, Quiz, decimal, styled
from properdt.course.practice.slips import Slip
from properdt.web.markup.html import Content, Html, lines, tag

_Value = TypeVar("_Value")


def moodle_xml(quiz: Quiz) -> bytes:
    """Write the file that a question bank imports."""
    entries: list[Html] = []
    for name, pool in quiz.pools.items():
        category = tag("category", tag("text", f"$course$/top/{quiz.title}/{name}"))
        entries += [tag("question", category, type="category"), *map(_question, pool)]
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{quiz.comments}{tag("quiz", lines(entries))}\n'.encode()


def _question(item: Item) -> Html:
    key = item.part.answer.key
    assert key
    return tag(
        "question",
        tag("name", tag("text", item.name)),
        _html("questiontext", item.text),
        _html("generalfeedback", item.solution),
        tag("defaultgrade", "1"),
        _numbers(key) if isinstance(key, NumberKey) else _choices(key),
        type="numerical" if isinstance(key, NumberKey) else "multichoice",
    )


def _numbers(key: NumberKey) -> Iterator[Html]:
    """The first answer that matches counts, so each slip's value comes after the right one, with no marks."""
    for value in dict.fromkeys([key.right, *key.traps.values()]):
        is_right = value == key.right
        feedback = None if is_right else _feedback(value, key.traps)
        tolerance = tag("tolerance", decimal(TOLERANCE))
        yield tag("answer", tag("text", decimal(value)), tolerance, feedback, fraction=100 if is_right else 0)


def _choices(key: ChoiceKey) -> Iterator[Html]:
    """In a set, the right ticks share the marks, and a wrong one loses them all. Moodle's grades have five places."""
    yield from (tag("single", "false" if key.is_set else "true"), tag("shuffleanswers", "0"))
    yield tag("answernumbering", "none")
    for choice in key.choices:
        if choice in key.rights:
            yield _html("answer", styled(choice), fraction=f"{100 / len(key.rights):.7g}")
        else:
            yield _html("answer", styled(choice), _feedback(choice, key.traps), fraction=-100 if key.is_set else 0)


def _feedback(value: _Value, traps: Mapping[Slip, _Value]) -> Html:
    slips = tuple(slip for slip, trap in traps.items() if trap == value)
    return _html("feedback", styled(Verdict(False, slips=slips).explanation))


def _html(name: str, markup: Html, *more: Content, **attributes: object) -> Html:
    """HTML is text to the XML around it, and `str` has it escaped once more."""
    return tag(name, tag("text", str(markup)), more, format="html", **attributes)
