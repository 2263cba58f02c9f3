"""The few answers that the room can choose from, and how a slide shows them."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256

from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import typeset

LETTERS = "ABCDE"
_MOST_NUMBERS = 4


@dataclass(frozen=True)
class Choices:
    """What the room can answer to a question: two to five texts, and the place of the right one."""

    texts: tuple[str, ...]
    right: int

    def key(self, question: str) -> str:
        """Name the question with these choices, alike in every process. The name does not tell which is right."""
        return _digest("\n".join((question, *self.texts)))[:10]


def in_order(texts: Sequence[str], right: str) -> Choices:
    """Offer the texts as they come, each once."""
    distinct = tuple(dict.fromkeys(texts))
    return Choices(distinct, distinct.index(right))


def shuffled(right: str, *wrong: str) -> Choices:
    """Offer the texts in an order that looks random, and is the same at every showing."""
    return in_order(sorted((right, *wrong), key=_digest), right)


def numbers(right: Number | int, *wrong: Number | int) -> Choices:
    """Offer the right number and the first three that read differently, from the least up.

    >>> numbers(2, 9, 2, 0, 4, 1)
    Choices(texts=('0', '2', '4', '9'), right=1)
    """
    written = {words.number(value): value for value in (right, *wrong)}
    return in_order(sorted(list(written)[:_MOST_NUMBERS], key=written.__getitem__), words.number(right))


def choice_list(question: str, choices: Choices | None, is_answered: bool) -> Html | None:
    """Draw the choices under their letters. Once the question `is_answered`, the right one is marked."""
    if not choices:
        return None
    right = choices.right if is_answered else None
    items = (
        tag(
            "li",
            tag("b.letter", LETTERS[place]),
            tag("span.text", typeset(text)),
            tag("b.is-right", "✓", role="img", aria_label="right") if place == right else None,
            data_choice=place,
            data_right=place == right,
        )
        for place, text in enumerate(choices.texts)
    )
    return tag("ol.choices", items, data_question=choices.key(question))


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()
