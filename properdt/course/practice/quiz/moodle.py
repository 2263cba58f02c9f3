"""A quiz as Moodle XML, with a category of the question bank for each pool."""

from collections.abc import Iterator

from properdt.course.practice.answers import ChoiceKey, NumberKey, Verdict, verdict_on
from properdt.course.practice.quiz.items import TOLERANCE, Item, Quiz, decimal, styled
from properdt.web.markup.html import Content, Html, lines, tag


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
        verdict, tolerance = verdict_on(value, [key.right], key.traps), tag("tolerance", decimal(TOLERANCE))
        marks = 100 if verdict.is_right else 0
        yield tag("answer", tag("text", decimal(value)), tolerance, _feedback(verdict), fraction=marks)


def _choices(key: ChoiceKey) -> Iterator[Html]:
    """In a set, the right ticks share the marks, and a wrong one loses them all. Moodle's grades have five places."""
    yield from (tag("single", "false" if key.is_set else "true"), tag("shuffleanswers", "0"))
    yield tag("answernumbering", "none")
    wrong_marks = "-100" if key.is_set else "0"
    for choice in key.choices:
        verdict = verdict_on(choice, key.rights, key.traps)
        marks = f"{100 / len(key.rights):.7g}" if verdict.is_right else wrong_marks
        yield _html("answer", styled(choice), _feedback(verdict), fraction=marks)


def _feedback(verdict: Verdict) -> Html | None:
    return None if verdict.is_right else _html("feedback", styled(verdict.explanation))


def _html(name: str, markup: Html, *more: Content, **attributes: object) -> Html:
    """HTML is text to the XML around it, and `str` has it escaped once more."""
    return tag(name, tag("text", str(markup)), more, format="html", **attributes)
