"""Which notation a formula is written in, and which other it could be in."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from lark import Token

from properdt import limits
from properdt.boolean.function import RealFunction
from properdt.errors import InputError
from properdt.formats.typed import listings
from properdt.formats.typed.formulas import read_formula
from properdt.formats.typed.logic import SIGNS
from properdt.formats.typed.reading import AmbiguousError, Reading, ways_to_write
from properdt.formats.typed.shorthands import written_out
from properdt.formats.typed.syntax import Misplaced, name_of
from properdt.formats.typed.tokens import (
    LETTER,
    SIGN_CALLS,
    Notation,
    Split,
    is_numbered_run,
    letters,
    prepared,
    with_keywords,
)
from properdt.formats.typed.variables import Scope

_INEQUALITIES = {"<", "<=", ">", ">="}
_PLAIN_PRODUCTS = Notation(split="all", juxtaposed=True, keywords=False)
_AS_PRODUCT = "as a product of ±1 values, which is a parity"
_AS_SUM = "as a sum of ±1 values"


class _Doubt(NamedTuple):
    """Another notation, how to describe the first reading and this one, and whether to warn."""

    notation: Notation
    first: str
    other: str
    is_likely: bool = True


def read_expression(text: str, scope: Scope) -> Reading:
    """A formula, polynomial or threshold in its likeliest notation, with the other functions that it could mean."""
    expression = _Expression(text, scope)
    if expression.names_spell_its_words():
        with suppress(InputError):
            return expression.settled(_PLAIN_PRODUCTS)
    notation = expression.likeliest()
    try:
        return expression.settled(notation)
    except Misplaced:
        if not (readings := expression.undecided(notation)):
            raise
    if _differ(*readings):
        raise AmbiguousError(f"This text has two readings. {ways_to_write(readings)}", readings)
    return readings[0]


def _is_out_of_order(run: str) -> bool:
    """A product lists its letters once each, and mostly in the order of the alphabet."""
    return any(first >= second for first, second in pairwise(run.lower()))


def _spellings(words: Sequence[str], shortest: int) -> list[str]:
    """The runs of letters that are written as words are: in lower case, but perhaps for the first."""
    runs = (run for word in words for run in re.findall(r"[^\W\d_₀-₉]+", word))
    return [run for run in runs if len(run) >= shortest and run[1:].islower()]


class _Expression:
    def __init__(self, text: str, scope: Scope) -> None:
        self.text, self.scope, self.tokens = text, scope, written_out(text)
        self.marked = with_keywords(self.tokens, Notation(), scope.names)
        self.signs = {token.value for token in self.marked if token.type != "NAME"}
        self.has_products = not self.signs.isdisjoint(("+", "'", r"\bar"))
        # The names of several letters that are not in quotes.
        names = dict.fromkeys(str(token) for token in self.marked if token.type == "NAME")
        self.words = [name for name in names if re.fullmatch(r"\w[^[]+", name) and not re.fullmatch(LETTER, name)]

    def read(self, notation: Notation, may_be_real: bool = False) -> Reading:
        tokens = prepared(self.tokens, notation, self.scope.names)
        return read_formula(self.text, tokens, notation, self.scope, may_be_real)

    def settled(self, notation: Notation) -> Reading:
        """The reading under this notation, with each other function that the text could mean."""
        tokens = prepared(self.tokens, notation, self.scope.names)
        if not notation.arithmetic:
            (self._check_products if notation.juxtaposed else self._check_constants)(tokens)
        reading = read_formula(self.text, tokens, notation, self.scope, may_be_real=True)
        # A text that gives a Boolean function is not in doubt for a real one that it could also give.
        is_real = isinstance(reading.function, RealFunction)
        for doubt in self._doubts(notation):
            with suppress(InputError):
                other = replace(self.read(doubt.notation, is_real), how=doubt.other, is_likely=doubt.is_likely)
                if all(_differ(other, each) for each in (reading, *reading.others)):
                    reading = replace(reading, how=reading.how or doubt.first, others=(*reading.others, other))
        return reading

    def names_spell_its_words(self) -> bool:
        """Whether the caller's names make a product of a word such as nor, in the notation of A'B + AC."""
        keywords = with_keywords(self.tokens, _PLAIN_PRODUCTS, self.scope.names)
        words = [token for token in keywords if token.type == "NAME" and len(letters(token)) > 1]
        is_sign = any(token.type == "CALL" and token.value in SIGN_CALLS for token in self.marked[:1])
        return bool(self.has_products and words and not is_sign and self._are_letters_known(words))

    def _are_letters_known(self, words: Sequence[str]) -> bool:
        known = self.scope.names
        if not known or any(word in known for word in words):
            return False
        try:
            self.scope.naming({name_of(letter, known) for word in words for letter in letters(word)})
        except InputError:
            return False
        return True

    def likeliest(self) -> Notation:
        """A comparison or a sign makes a threshold, and a minus, a coefficient or a division makes a polynomial."""
        calls_sign = any(token.type == "CALL" and token.value in SIGN_CALLS for token in self.marked)
        if calls_sign or self.signs & _INEQUALITIES:
            runs = [word for word in self.words if is_numbered_run(word)]
            are_products = all(letter[0] in "xX" for run in runs for letter in letters(run))
            split: Split = "all" if self._are_letters_known(self.words) else "numbered" if are_products else "none"
            return Notation(arithmetic=True, split=split, juxtaposed=True)
        marks = (
            token.type in ("SIGN", "_FRACTION") or (token.type == "NUMBER" and token not in ("0", "1"))
            for token in self.marked
        )
        if any(marks) or self.signs & {"-", "/"}:
            words = [word for word in self.words if not listings.named(word)]
            split = "numbered" if self._are_words(words) else "all"
            return Notation(arithmetic=True, split=split, juxtaposed=True, named=True)
        if self.has_products and not self._are_words(self.words):
            return Notation(split="all", juxtaposed=True)
        return Notation()

    def _are_words(self, words: Sequence[str]) -> bool:
        """Whether runs of letters are names, where they could be products. One that surely is decides for all."""
        if any(word in self.scope.names or len(letters(word)) == 1 for word in words):
            return True
        is_primed_inside = any(
            first.type == "PRIME" and second.type == "NAME" and first.end_pos == second.start_pos
            for first, second in pairwise(self.marked)
        )
        looks_spelled = any(map(_is_out_of_order, _spellings(words, 4)))
        return looks_spelled and not is_primed_inside and not self._are_letters_known(words)

    def _doubts(self, notation: Notation) -> Iterator[_Doubt]:
        if not notation.arithmetic:
            yield from self._doubts_of_logic(notation)
        yield from self._doubts_of_comparisons(notation)
        words = [word for word in self.words if word not in self.scope.names]
        if not notation.named and (named := [word for word in words if listings.named(word)]):
            word = limits.quoted(named[0])
            yield _Doubt(notation._replace(named=True), f"without {word} as a function", f"with {word} as a function")
        as_names, as_products = "with each run of letters as one name", "with each run of letters as a product"
        long_runs = _spellings(words, 3)
        if notation.split == "all" and long_runs:
            is_likely = any(map(_is_out_of_order, long_runs))
            yield _Doubt(
                notation._replace(split="none", juxtaposed=notation.arithmetic), as_products, as_names, is_likely
            )
        elif notation.split == "numbered" and any(map(is_numbered_run, words)):
            yield _Doubt(notation._replace(split="none"), as_products, as_names, is_likely=False)
        elif notation.split != "all" and words and (self.has_products or notation.arithmetic):
            is_likely = not any(len(word) > 2 and word.isalpha() and _is_out_of_order(word) for word in words)
            if is_likely or long_runs:
                yield _Doubt(notation._replace(split="all", juxtaposed=True), as_names, as_products, is_likely)
        elif notation.split == "none" and any(map(is_numbered_run, words)):
            products = notation._replace(split="numbered", juxtaposed=True)
            yield _Doubt(products, as_names, "with and between the letters")
            yield _Doubt(products._replace(arithmetic=True), as_names, _AS_PRODUCT)

    def _doubts_of_comparisons(self, notation: Notation) -> Iterator[_Doubt]:
        equations = self.signs & {"==", "!="}
        if equations and not notation.arithmetic and self.signs & SIGNS:
            yield _Doubt(
                notation._replace(comparisons_first=True), "with the comparison last", "with the comparisons first"
            )
        if sum(token.value in ("==", "<->") for token in self.marked) > 1:
            yield _Doubt(notation._replace(all_equal=True), "as a parity", "as saying that all are equal")
        if notation.arithmetic and "+" in self.signs and (equations or self.signs & {"=", *_INEQUALITIES}):
            yield _Doubt(notation._replace(counts=True), _AS_SUM, "as a count of the true variables")

    def _doubts_of_logic(self, notation: Notation) -> Iterator[_Doubt]:
        arithmetic = notation._replace(arithmetic=True)
        if "+" in self.signs and self.signs & {"==", "!="}:
            yield _Doubt(arithmetic, "with + as or", _AS_SUM)
        elif "*" in self.signs:
            yield _Doubt(arithmetic, "with * as and", _AS_PRODUCT)
        # An or with the term 1 is always true, so nobody is likely to mean it.
        values = ["(", *(token.value for token in self.marked), ")"]
        around = zip(values, values[1:], values[2:], strict=False)
        if any(value == "1" and (a, b) in (("(", "+"), ("+", "+"), ("+", ")")) for a, value, b in around):
            yield _Doubt(notation._replace(plus="^"), "with + as or", "modulo 2, with + as xor")

    def undecided(self, notation: Notation) -> list[Reading]:
        """The readings in logic and in arithmetic, if both would allow the bare product or the = that it has."""
        logical = notation._replace(juxtaposed=True, equations=True)
        hows = ("as logic", "as arithmetic on ±1 values") if "=" in self.signs else ("with and", _AS_PRODUCT)
        if notation.arithmetic or not self.signs <= set("=+*()01"):
            return []
        try:
            self._check_constants(self.marked)
            readings = self.read(logical), self.read(logical._replace(arithmetic=True))
        except InputError:
            return []
        return [replace(reading, how=how) for reading, how in zip(readings, hows, strict=True)]

    def _check_products(self, tokens: list[Token]) -> None:
        """Beside & or `and`, a run of letters is as likely to be one name as a product."""
        if any(token.type == "CONNECTIVE" and token.lower() in ("&", "&&", "and", "∧") for token in tokens):
            for first, second in pairwise(token for token in tokens if token):
                if first.type == second.type == "NAME" and first.end_pos == second.start_pos:
                    advice = "Write | and ~ in place of + and ', or put & between the letters."
                    raise Misplaced(first, f"these letters could be one name or a product. {advice}")

    def _check_constants(self, tokens: list[Token]) -> None:
        """T and F are variables among other capitals. Elsewhere they may well mean true and false."""
        capitals = [token for token in tokens if token.type == "NAME" and re.fullmatch("[A-Z]", token)]
        if capitals and set(map(str, capitals)) <= {"T", "F"} - set(self.scope.names):
            letter = capitals[0]
            advice = f'Write true or false for a constant, and "{letter}" in quotes for a variable.'
            raise Misplaced(letter, f"{limits.quoted(letter)} could be a constant or a variable. {advice}")


def _differ(first: Reading, second: Reading) -> bool:
    return first.function.names != second.function.names or first.function != second.function
