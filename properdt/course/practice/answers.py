"""Reading and grading. Text that cannot be read raises InputError, and is neither right nor wrong."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, TypeVar

from properdt import limits
from properdt.boolean.names import Names, default_name, index_of
from properdt.boolean.numbers import Number
from properdt.course.practice.reading import read_number, unnamed
from properdt.course.practice.slips import Slip
from properdt.errors import InputError
from properdt.figures import words
from properdt.figures.trees.drawing import Drawing

TREE_FORMAT = "A tree, as in x1(-1, x2(-1, 1))"
_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Verdict:
    """`slips` are the mistakes that lead to this answer, and `picture` shows the answer itself."""

    is_right: bool
    remark: str = ""
    slips: tuple[Slip, ...] = ()
    picture: Drawing | None = None

    @property
    def explanation(self) -> str:
        return " Or: ".join(slip.value for slip in self.slips) or self.remark


class NumberKey(NamedTuple):
    """The right number, and the one that each slip leads to."""

    right: Fraction
    traps: Mapping[Slip, Fraction]


class ChoiceKey(NamedTuple):
    """The right choices, and the one that each slip leads to. If it `is_set`, all the right ones are to be ticked."""

    choices: Sequence[str]
    rights: Sequence[str]
    traps: Mapping[Slip, str]
    is_set: bool = False


@dataclass(frozen=True)
class Answer:
    """`text` is one right answer. `reveals` holds each slip that leads to a wrong answer all of its own.

    `key` lets another program do the grading, where that takes no more than comparing.
    """

    text: str
    grade: Callable[[str], Verdict]
    format: str = ""
    choices: Sequence[str] = ()
    reveals: frozenset[Slip] = frozenset()
    key: NumberKey | ChoiceKey | None = None


def number(right: Number, traps: Mapping[Slip, Number]) -> Answer:
    """An exact number. `traps` holds the value that each slip leads to.

    >>> answer = number(Fraction(3, 16), {Slip.FLIPS: Fraction(3, 8)})
    >>> answer.grade("0,1875").is_right, answer.grade("3/8").slips[0].name
    (True, 'FLIPS')
    """

    def grade(text: str) -> Verdict:
        value, spelled = read_number(text)
        verdict = verdict_on(value, [right], traps)
        if not verdict.is_right and not verdict.slips and _is_rounded(spelled, value, Fraction(right)):
            raise InputError("That looks rounded. Give the exact value, as a fraction if you like.")
        return verdict

    key = NumberKey(Fraction(right), {slip: Fraction(trap) for slip, trap in traps.items()})
    return Answer(words.number(right), grade, "A fraction or a decimal", reveals=_revealed([right], traps), key=key)


def variable_set(right: Sequence[int], traps: Mapping[Slip, Sequence[int]], names: Names) -> Answer:
    """A set of variables, in any order."""
    sets = {slip: frozenset(each) for slip, each in traps.items()}

    def grade(text: str) -> Verdict:
        return verdict_on(_read_set(text, names), [frozenset(right)], sets)

    shown = ", ".join(names[variable] for variable in right)
    choices = list(map(words.short, names))
    key = ChoiceKey(choices, [choices[variable] for variable in right], {}, is_set=True)
    return Answer(shown, grade, "Variables, as in x1, x2", reveals=_revealed([frozenset(right)], sets), key=key)


def choice(choices: Sequence[str], rights: Sequence[str], traps: Mapping[Slip, str], remark: str = "") -> Answer:
    """One of `choices`. Where several are true, `rights` has them all, and `remark` goes with all but the first."""

    def grade(text: str) -> Verdict:
        if text not in choices:
            raise InputError(f"The choices are {words.listed(choices)}, not {limits.quoted(text)}.")
        return Verdict(True, remark) if text in rights[1:] else verdict_on(text, rights, traps)

    key = ChoiceKey(choices, rights, traps)
    return Answer(rights[0], grade, choices=choices, reveals=_revealed(rights, traps), key=key)


def order(right: Sequence[int]) -> Answer:
    """The numbers of up to nine lines, in their right order.

    >>> [order([2, 3, 1]).grade(text).is_right for text in ("(2), (3), (1)", "231", "2 1 3")]
    [True, True, False]
    """

    def grade(text: str) -> Verdict:
        given = [int(digit) for digit in re.findall("[0-9]", unicodedata.normalize("NFKC", text))]
        if sorted(given) != sorted(right):
            raise InputError(f"Give each of the numbers 1 to {len(right)} once, in the order of their lines.")
        wrong = next((place for place, line in enumerate(given) if line != right[place]), None)
        if wrong is None:
            return Verdict(True)
        if wrong == 0:
            return Verdict(False, f"Line ({given[0]}) does not come straight after the start.")
        return Verdict(False, f"It is right as far as ({given[wrong - 1]}), but ({given[wrong]}) does not come next.")

    return Answer(", ".join(map(str, right)), grade, f"The numbers 1 to {len(right)}, in order")


def verdict_on(value: _Value, rights: Collection[_Value], traps: Mapping[Slip, _Value]) -> Verdict:
    """Judge a value. A wrong one gets every slip that leads to it."""
    if value in rights:
        return Verdict(True)
    return Verdict(False, slips=tuple(slip for slip, trap in traps.items() if trap == value))


def _revealed(rights: Collection[_Value], traps: Mapping[Slip, _Value]) -> frozenset[Slip]:
    return frozenset(slip for slip, trap in traps.items() if verdict_on(trap, rights, traps).slips == (slip,))


def _is_rounded(text: str, value: Fraction, right: Fraction) -> bool:
    """Whether the answer has two or more decimals, and is right to the last. A percent sign stands for two."""
    written = re.search(r"[.,](\d*)[\s%]*$", text)
    decimals = (len(written[1]) if written else 0) + (2 if "%" in text else 0)
    return decimals >= 2 and abs(value - right) < Fraction(1, 10**decimals)


def _read_set(text: str, names: Names) -> frozenset[int]:
    listed = re.findall(r"[^\s,;{}]+", unnamed(text))
    if listed and set(listed) <= set(names):
        return frozenset(map(names.index, listed))
    inside = unicodedata.normalize("NFKC", unnamed(text)).lower().strip().removesuffix(".")
    if inside in ("none", "empty", "{}", "∅"):
        return frozenset()
    parts = re.findall(r"x[^\s,;{}x]*|[^\s,;{}]+", re.sub(r"\band\b", ",", inside))
    if not parts:
        raise InputError("List the variables, as in x1, x2, or write “none”.")
    spelled = (default_name(int(part) - 1) if re.fullmatch("[1-9]", part) else part for part in parts)
    cased = {name.lower(): name for name in names}
    return frozenset(index_of(cased.get(name, name), names) for name in spelled)
