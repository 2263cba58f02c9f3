"""Formulas, in the notations of programmers, logicians, LaTeX and circuit designers."""

import re
from itertools import pairwise
from typing import Any

from lark import Token, Transformer

from properdt import limits
from properdt.boolean.function import BooleanFunction
from properdt.formats import logic
from properdt.formats.logic import Formula
from properdt.formats.syntax import NAME, QUOTED, WORD, Grammar, Misplaced, name_of, typo
from properdt.formats.variables import Scope

_CONNECTIVES = {
    "&": r"& && and ∧ * · ⋅ \land \wedge \cdot",
    "^": r"^ xor ⊕ ⊻ \oplus",
    "|": r"| || or ∨ + \lor \vee",
    "->": r"-> => implies → ⇒ \to \rightarrow \implies",
    "<->": r"<-> <=> == iff ↔ ⇔ ≡ \leftrightarrow \iff \equiv",
    "!=": r"!= ≠ \neq",
}
_SIGNS = {spelling: sign for sign, spellings in _CONNECTIVES.items() for spelling in spellings.split()}
_TRUE, _FALSE = r"1 true ⊤ \top", r"0 false ⊥ \bot"
_LETTER = r"[^\W\d_](?:_?[0-9₀-₉]+|_\{[0-9]+\})?"


def _any_of(spellings: str) -> str:
    """A pattern for any of these spellings in either case, the longest first, and words only when whole."""
    patterns = []
    for spelling in sorted(spellings.split(), key=len, reverse=True):
        before = r"(?<!\w)" if spelling.isalpha() else ""
        after = r"(?!\w)" if spelling[-1].isalnum() else ""
        patterns.append(f"{before}(?ai:{re.escape(spelling)}){after}")
    starts = {case(spelling[0]) for spelling in spellings.split() for case in (str.lower, str.upper)}
    return f"(?=[{re.escape(''.join(sorted(starts)))}])(?:{'|'.join(patterns)})"


_NOT = _any_of(r"~ ! not ¬ ∼ \neg \lnot")


def _rules(name: str, connective: str) -> str:
    """The grammar lists operands and connectives flat; `logic.joined` knows how they bind."""
    return rf"""
        start: formula
        formula: operand ({connective} operand)*
        ?operand: NOT* (NAME | CONSTANT | _OPEN formula _CLOSE | vote) PRIME*
        vote: _MAJ _OPEN formula (_COMMA formula)* _CLOSE
        CONNECTIVE.3: /{_any_of(" ".join(_SIGNS))}/
        NOT.2: /{_NOT}/
        CONSTANT.2: /{_any_of(f"{_TRUE} {_FALSE}")}/
        _MAJ.2: /{_any_of("maj majority")}/
        PRIME: /['’′]/
        NAME.1: /{name}/
    """


def _formula_in(child: Token | Formula) -> Formula:
    """`read_formula` makes a formula the value of each name and constant."""
    formula: Formula = child.value if isinstance(child, Token) else child
    return formula


class _Actions(Transformer[Token, Formula]):
    def start(self, children: list[Formula]) -> Formula:
        return children[0]

    def formula(self, children: list[Any]) -> Formula:
        operands: list[Formula] = []
        signs: list[str] = []
        for child in children:
            if isinstance(child, Token) and child.type == "CONNECTIVE":
                signs.append(_SIGNS[child.lower()])
                continue
            if len(signs) < len(operands):
                signs.append("&")
            operands.append(_formula_in(child))
        return logic.joined(operands, signs)

    def operand(self, children: list[Any]) -> Formula:
        """All the children but one are negations, and two of those cancel."""
        core = next(c for c in children if isinstance(c, Formula) or c.type in ("NAME", "CONSTANT"))
        return _formula_in(core) if len(children) % 2 else logic.negation(_formula_in(core))

    def vote(self, children: list[Formula]) -> Formula:
        return logic.majority(children)


_WORDS = {"NAME": "a variable", "NOT": "“~”", "CONNECTIVE": "an operator such as & or |"}
_SPELLED_OUT = Grammar(_rules(NAME, "CONNECTIVE"), _WORDS, _Actions())
_PRODUCTS = Grammar(_rules(f"(?:{_LETTER}|{QUOTED})", "CONNECTIVE?"), _WORDS, _Actions())


def has_products(text: str, scope: Scope) -> bool:
    """Whether this is the notation of A'B + AC, where AB is a product and not a name."""
    bare = re.sub(QUOTED, " ", text)
    long_words = {word for word in re.findall(WORD, bare) if not re.fullmatch(_LETTER, word)}
    return bool(re.search("[+'’′]", bare)) and long_words.isdisjoint(scope.names)


def read_formula(text: str, scope: Scope) -> tuple[BooleanFunction, str]:
    """The function that a formula computes, and the formula with all its brackets."""
    products = has_products(text, scope)
    tokens: list[Token] = []
    operands: dict[str, Formula] = {}

    def watch(token: Token) -> None:
        tokens.append(token)
        if token.type == "NAME":
            written = token.value
            if written not in operands:
                operands[written] = logic.variable(name_of(written, scope.names))
            token.value = operands[written]
        elif token.type == "CONSTANT":
            token.value = logic.constant(token.lower() in _TRUE.split())

    formula = (_PRODUCTS if products else _SPELLED_OUT).read(text, watch)
    doubt = _doubtful_product(tokens) if products else _doubtful_constant(tokens, scope)
    if doubt:
        raise typo(text, doubt.position, doubt.problem)
    used = list(dict.fromkeys(operand.program for operand in operands.values()))
    echo = formula.text[1:-1] if formula.text.startswith("(") else formula.text
    return logic.evaluated(formula, used, scope.naming(used)), echo


def _doubtful_product(tokens: list[Token]) -> Misplaced | None:
    """Beside & or `and`, a run of letters is as likely to be one name as a product."""
    if any(token.type == "CONNECTIVE" and token.lower() in ("&", "&&", "and", "∧") for token in tokens):
        for first, second in pairwise(tokens):
            if first.type == second.type == "NAME" and first.end_pos == second.start_pos:
                advice = "Write | and ~ in place of + and ', or put & between the letters."
                return Misplaced(first, f"these letters could be one name or a product. {advice}")
    return None


def _doubtful_constant(tokens: list[Token], scope: Scope) -> Misplaced | None:
    """T and F are variables among other capitals. Elsewhere they may well mean true and false."""
    capitals = [token for token in tokens if token.type == "NAME" and re.fullmatch("[A-Z]", token)]
    if capitals and set(capitals) <= {"T", "F"} - set(scope.names):
        letter = capitals[0]
        advice = f'Write true or false for a constant, and "{letter}" in quotes for a variable.'
        return Misplaced(letter, f"{limits.quoted(letter)} could be a constant or a variable. {advice}")
    return None
