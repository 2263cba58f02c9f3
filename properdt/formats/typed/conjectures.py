"""A conjecture's text: two formulas over the named quantities, with a sign of inequality between them."""

from fractions import Fraction
from itertools import count
from typing import Any

from lark import Token, Transformer

from properdt import limits
from properdt.boolean.numbers import exact
from properdt.errors import InputError, LimitError
from properdt.formats.typed.syntax import MINUS, Grammar, Misplaced, check_text, pointing_into
from properdt.theorems.conjectures.conjecture import Conjecture, Relation
from properdt.theorems.conjectures.identities import Formula
from properdt.theorems.quantities import QUANTITIES

OSSS = "max_inf >= variance / (2 * log(size))"
# This also bounds how deep a formula is, and so every recursion over it.
_MOST_SYMBOLS = 120
_MOST_DIGITS = 40

_RULES = rf"""
    start: sum RELATION sum
    ?sum: product | sum (PLUS | MINUS) product         -> operation
    ?product: signed | product (TIMES | OVER) signed   -> operation
    ?signed: power | MINUS signed                      -> negation
    ?power: atom | atom POWER signed                   -> operation
    ?atom: NUMBER                                      -> number
         | NAME                                        -> quantity
         | NAME _OPEN sum _CLOSE                       -> call
         | _OPEN sum _CLOSE
    RELATION: /[<>]=?|[≤≥]/
    PLUS: "+"
    MINUS: /[{MINUS}]/
    TIMES: /[*·×]/
    OVER: "/"
    POWER.2: /\^|\*\*/
    NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
    NAME: /[^\W\d]\w*/
"""
_SIGNS = {"PLUS": "+", "MINUS": "-", "TIMES": "*", "OVER": "/", "POWER": "^"}
_WORDS = {
    "NUMBER": "a number",
    "NAME": "a quantity",
    "TIMES": "an operator (+ - * / ^)",
    "RELATION": "one of < <= >= >",
}
_RELATIONS: dict[str, Relation] = {"<": "<", "<=": "≤", "≤": "≤", ">=": "≥", "≥": "≥", ">": ">"}
_NAMES = {spelling: name for name, quantity in QUANTITIES.items() for spelling in (name, *quantity.aliases)}
_FUNCTIONS = {"log": "log", "log2": "log", "sqrt": "sqrt"}


class _Actions(Transformer[Token, Any]):
    def start(self, children: list[Any]) -> Conjecture:
        left, relation, right = children
        return Conjecture(left, _RELATIONS[relation], right)

    def operation(self, children: list[Any]) -> Formula:
        left, sign, right = children
        return _SIGNS[sign.type], left, right

    def negation(self, children: list[Any]) -> Formula:
        return "-", Fraction(0), children[1]

    def number(self, children: list[Token]) -> Formula:
        try:
            return exact(children[0])
        except InputError:
            advice = f"Use at most {_MOST_DIGITS} digits, and an exponent below 100."
            raise Misplaced(children[0], f"this number is too long. {advice}") from None

    def quantity(self, children: list[Token]) -> Formula:
        word = children[0]
        if word.lower() in _FUNCTIONS:
            raise Misplaced(word, f"{word} needs brackets, as in {word}(size).")
        if name := _NAMES.get(word) or _NAMES.get(word.lower()):
            return name
        raise Misplaced(word, f"{limits.quoted(word)} is not a quantity. Use {', '.join(QUANTITIES)}.")

    def call(self, children: list[Any]) -> Formula:
        word, operand = children
        if word.lower() not in _FUNCTIONS:
            raise Misplaced(word, f"{limits.quoted(word)} is not a function. Use log or sqrt, or * to multiply.")
        return _FUNCTIONS[word.lower()], operand


_GRAMMAR = Grammar(_RULES, _WORDS, _Actions())


def parse_conjecture(text: str) -> Conjecture:
    """The inequality that `text` states.

    >>> parse_conjecture("Δ <= log(s)")
    Conjecture(left='avg_depth', relation='≤', right=('log', 'size'))
    """
    if isinstance(text, str) and not text.strip():
        raise InputError(f"The conjecture is empty. Type an inequality such as {OSSS}.")
    check_text(text)
    symbols = count(1)

    def watch(token: Token) -> None:
        if next(symbols) > _MOST_SYMBOLS:
            raise LimitError(f"A conjecture can have at most {_MOST_SYMBOLS} numbers, names and signs. Shorten it.")

    with pointing_into(text):
        conjecture: Conjecture = _GRAMMAR.read(text, watch)
    return conjecture
