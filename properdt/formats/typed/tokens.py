"""The symbols of a formula or a polynomial, and what each word stands for under a notation."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from lark import Token

from properdt import limits
from properdt.boolean.function import check_variables
from properdt.boolean.names import Names, default_names
from properdt.boolean.numbers import exact
from properdt.errors import LimitError
from properdt.formats.typed import listings, logic
from properdt.formats.typed.syntax import BLANK, BRACED, DOTS, MINUS, NAME, Misplaced

# Which runs of letters are products: none, those like x1x2, or those like ab too.
Split = Literal["none", "numbered", "all"]


class Notation(NamedTuple):
    """The conventions that a text is read under. The same symbols may fit several."""

    arithmetic: bool = False  # Variables are ±1, and + * == are those of numbers.
    plus: str = "|"  # What + means otherwise.
    split: Split = "none"
    juxtaposed: bool = False  # Two operands side by side are a product.
    equations: bool = False  # = is ==.
    named: bool = False  # Maj_3 is a function even with no brackets after it.
    keywords: bool = True  # If not, only `logic.RESERVED` words have a meaning.
    comparisons_first: bool = False  # == binds tighter than every connective, even & and |.
    all_equal: bool = False  # a == b == c says that all three are equal.
    counts: bool = False  # a + b + c >= 2 counts the true variables.


# Each symbol's kind and standard spelling, and its other spellings.
_SYMBOLS = {
    ("CONNECTIVE", "&"): r"&& ∧ \land \wedge",
    ("CONNECTIVE", "nand"): r"↑ ⊼ \uparrow",
    ("CONNECTIVE", "^"): r"⊕ ⊻ \oplus",
    ("CONNECTIVE", "|"): r"|| ∨ \lor \vee",
    ("CONNECTIVE", "nor"): r"↓ ⊽ \downarrow",
    ("CONNECTIVE", "->"): r"=> → ⇒ \to \rightarrow \implies",
    ("CONNECTIVE", "<->"): r"<=> ↔ ⇔ ≡ \leftrightarrow \iff \equiv",
    ("CONNECTIVE", "=="): "",
    ("CONNECTIVE", "!="): r"≠ \neq \ne",
    ("CONNECTIVE", ">="): r"≥ \ge \geq",
    ("CONNECTIVE", "<="): r"≤ \le \leq",
    ("CONNECTIVE", ">"): "",
    ("CONNECTIVE", "<"): "",
    ("CONNECTIVE", "+"): "",
    ("CONNECTIVE", "-"): " ".join(MINUS),
    ("CONNECTIVE", "*"): r"· ⋅ × \cdot \times",
    ("CONNECTIVE", "/"): "",
    ("EQUALS", "="): "",
    ("NOT", "~"): r"! ¬ ∼ \neg \lnot",
    ("NOT", r"\bar"): r"\overline",
    ("PRIME", "'"): "’ ′",
    ("CONSTANT", "true"): r"⊤ \top",
    ("CONSTANT", "false"): r"⊥ \bot",
    ("_FRACTION", r"\frac"): r"\tfrac \dfrac",
    ("_OPEN", "("): "",
    ("_CLOSE", ")"): "",
    ("_BEGIN", "{"): "",
    ("_END", "}"): "",
    ("_COMMA", ","): "",
    ("_ASK", "?"): "",
    ("_COLON", ":"): "",
}
_MEANINGS = {each: symbol for symbol, others in _SYMBOLS.items() for each in (symbol[1], *others.split())}
_INFIX = {"and": "&", "xor": "^", "or": "|", "implies": "->", "iff": "<->"} | {w: w for w in ("nand", "nor", "xnor")}
_KEYWORDS = {word: ("CONNECTIVE", sign) for word, sign in _INFIX.items()} | {
    "not": ("NOT", "~"),
    "true": ("CONSTANT", "true"),
    "false": ("CONSTANT", "false"),
    "if": ("_IF", "if"),
    "then": ("_THEN", "then"),
    "else": ("_ELSE", "else"),
}
_PYTHON = {"if": "_WHEN", "else": "_ELSE"}  # As in b if a else c.
SIGN_CALLS = ("sign", "sgn")
CALLS = (*logic.CALLS, *SIGN_CALLS)

LETTER = rf"[^\W\d_](?:_?[0-9₀-₉]+|_{BRACED})?"
_VULGAR = "½¼¾⅛⅜⅝⅞"
# A denominator has no exponent, so 1/2e1 is half of the variable e1.
_NUMBER = r"(?<=[0-9]/)[0-9]+(?=[eE])|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|\\[td]?frac ?[0-9]{2}"
_SPELLINGS = (spelling for spelling in sorted(_MEANINGS, key=len, reverse=True) if not spelling.isalpha())
_SYMBOL = "|".join(re.escape(each) + ("(?![a-z])" if each[-1].isalpha() else "") for each in _SPELLINGS)
RANGE = (
    r"\\(?P<operator>sum|prod)(?:\\limits)?\s*_\{\s*(?P<index>[a-z])\s*=\s*(?P<first>[0-9]{1,2})\s*\}"
    r"\s*\^(?P<last>[0-9]|\{\s*[0-9]{1,2}\s*\})"
)
_TOKEN = re.compile(
    rf"{BLANK}|(?P<NAME>{NAME})|(?P<DOTS>{DOTS})|(?P<NUMBER>{_NUMBER})|(?P<SYMBOL>(?ai:{_SYMBOL})|\\cdot)"
    rf"|(?P<COMMAND>{RANGE}|\\[a-zA-Z]+)|(?P<UNKNOWN>.)"
)
_STARTS = ("NAME", "NUMBER", "CONSTANT", "NOT", "CALL", "_OPEN", "_FRACTION")
_LOGIC = ("NOT", "PRIME", "_COMMA", "_ASK", "_IF", "_WHEN")
_ENDS = ("NAME", "NUMBER", "CONSTANT", "PRIME", "_CLOSE", "_END")


def lexed(text: str) -> list[Token]:
    """The text's symbols, each with its standard spelling as its value. Every word is a NAME so far."""
    tokens = []
    for match in _TOKEN.finditer(text):
        if kind := match.lastgroup:
            kind, value = _MEANINGS[match[0].lower()] if kind == "SYMBOL" else (kind, match[0])
            tokens.append(token_at(kind, match[0], match.start(), value))
    return tokens


def token_at(kind: str, written: str, start: int | None, value: str | None = None) -> Token:
    """A token that starts at this place in the text. `value` is its standard spelling."""
    token = Token(kind, written, start, end_pos=(start or 0) + len(written))
    token.value = value or written
    return token


def number(written: str) -> Fraction:
    """The value of a NUMBER token."""
    if written in _VULGAR:
        return Fraction(unicodedata.numeric(written))
    return exact("/".join(written[-2:]) if written.startswith("\\") else written, "A number")


def letters(word: str) -> list[str]:
    """The word as a run of letters with optional numbers, or whole if it is no such run.

    >>> letters("x1x_2y"), letters("is_wet")
    (['x1', 'x_2', 'y'], ['is_wet'])
    """
    found = re.findall(LETTER, word)
    return found if "".join(found) == word else [word]


def is_numbered_run(word: str) -> bool:
    """Whether the word is several numbered letters, as x1x2 is."""
    run = letters(word)
    return len(run) > 1 and all(len(letter) > 1 for letter in run)


def with_keywords(tokens: Sequence[Token], notation: Notation, known: Names) -> list[Token]:
    """The tokens, with each word that is an operator or a call marked as one, and each sign of an operand."""
    after_operands = {b.lower() for a, b in pairwise(tokens) if a.type in _ENDS}
    is_conditional = "then" in after_operands and any(token.lower() == "if" for token in tokens)
    is_python = notation.keywords and not is_conditional and {"if", "else"} <= after_operands - set(known)
    marked: list[Token] = []
    for token, after in pairwise([*tokens, token_at("", "", None)]):
        before = marked[-1].type if marked else ""
        if is_python and token.lower() in _PYTHON and before in _ENDS:
            marked.append(token_at(_PYTHON[token.lower()], token, token.start_pos))
        elif token.type == "NAME" and (is_conditional or token.lower() not in ("if", "then", "else")):
            is_known = token in known or set(letters(token)) <= set(known)
            marked += _word(token, before, after, notation, is_known)
        elif token.value in ("+", "-") and before not in _ENDS:
            marked.append(token_at("SIGN", token, token.start_pos, token.value))
        elif token.type == "EQUALS" and (notation.equations or notation.arithmetic):
            marked.append(token_at("CONNECTIVE", token, token.start_pos, "=="))
        else:
            marked.append(token)
    has_logic = any(each.type in _LOGIC or (each.type == "CONNECTIVE" and each.value in logic.SIGNS) for each in marked)
    if notation.arithmetic and not has_logic:  # With no logic around them, true and false are names.
        return [token_at("NAME", t, t.start_pos) if t.type == "CONSTANT" and t.isalpha() else t for t in marked]
    return marked


def _word(word: Token, before: str, after: Token, notation: Notation, is_known: bool) -> list[Token]:
    """Logic reserves a few words. Any other has its meaning only where a variable could not stand."""
    lower, start = word.lower(), word.start_pos or 0
    is_reserved = lower in logic.RESERVED and not notation.arithmetic
    if not (is_reserved or notation.keywords):
        return [word]
    opens = after.type == "_OPEN" and not (lower in _INFIX and before in _ENDS)
    if (lower in CALLS and opens) or (is_reserved and lower not in _KEYWORDS):
        return [token_at("CALL", word, start, lower)]
    if lower in _KEYWORDS:
        kind, value = _KEYWORDS[lower]
        if is_reserved or _is_in_place(kind, before, after):
            return [token_at(kind, word, start, value)]
    if not is_known and (opens or notation.named) and listings.named(word):
        return [token_at("CALL", word, start)]
    if not is_known and notation.arithmetic and word[0] in _VULGAR:
        fraction = token_at("NUMBER", word[0], start)
        return [fraction, token_at("NAME", word[1:], start + 1)] if word[1:] else [fraction]
    return [word]


def _is_in_place(kind: str, before: str, after: Token) -> bool:
    """Whether a keyword of this kind has the operand that it needs. A number before it may be a coefficient."""
    if kind == "CONSTANT":
        return True
    if kind == "_IF":
        return before not in _ENDS
    if kind == "NOT":
        return after.type in _STARTS
    return before in _ENDS and (before != "NUMBER" or kind != "CONNECTIVE" or after.type in _STARTS)


def prepared(tokens: Sequence[Token], notation: Notation, known: Names) -> list[Token]:
    """What the grammar reads: keywords are marked, and arguments and products are spelled out."""
    marked = list(_with_arguments(with_keywords(tokens, notation, known)))
    _check_calls(marked, notation, known)
    result: list[Token] = []
    for token in marked:
        splits = token.type == "NAME" and _is_product(token, notation, known)
        start = token.start_pos or 0
        for written in letters(token) if splits else [token]:
            piece = token_at("NAME", written, start) if splits else token
            starts = piece.type in _STARTS and not (notation.arithmetic and piece.type == "NUMBER")
            if notation.juxtaposed and starts and result and result[-1].type in _ENDS:
                result.append(token_at("CONNECTIVE", "", start, "*"))
            result.append(piece)
            start += len(written)
    return result


def _is_product(word: str, notation: Notation, known: Names) -> bool:
    splits = notation.split == "all" or (notation.split == "numbered" and is_numbered_run(word))
    return splits and word not in known and len(letters(word)) > 1


def _with_arguments(tokens: list[Token]) -> Iterator[Token]:
    """Maj_3 and Maj_3(x) stand for Maj_3(x1, x2, x3)."""
    position = commas = 0
    while position < len(tokens):
        token = tokens[position]
        position += 1
        commas += token.type == "_COMMA"
        yield token
        following = "".join(tokens[position : position + 3]) if token.type == "CALL" else "("
        if (following == "(x)" or not following.startswith("(")) and (named := listings.named(token)):
            count = named[1][0]
            check_variables(count)
            commas += count
            if following == "(x)":
                position += 3
            for argument in lexed(f"({','.join(default_names(count))})"):
                yield token_at(argument.type, argument, token.start_pos)
        if commas >= limits.VOTES:
            raise LimitError(f"Calls such as maj can have at most {limits.VOTES:,} arguments in all. Use fewer.")


def _check_calls(tokens: list[Token], notation: Notation, known: Names) -> None:
    """Refuse a name before a bracket, unless the two can be a product."""
    heads: list[Token | None] = []
    for before, token in zip([None, *tokens], tokens, strict=False):
        unknown = None
        if token.type == "_OPEN":
            heads.append(before if before is not None and before.type == "NAME" else None)
            unknown = heads[-1] if heads[-1] and not _can_multiply(heads[-1], notation, known) else None
        elif heads and token.type == "_COMMA":
            unknown = heads[-1]
        elif heads and token.type == "_CLOSE":
            heads.pop()
        if unknown:
            problem = (
                f"{limits.quoted(unknown)} is an unknown function. Use and, or, not, xor, implies, ite, min, max, "
                "maj or sign. For a product put an operator before the bracket, and for a tree give two leaves."
            )
            raise Misplaced(unknown, problem)


def _can_multiply(word: str, notation: Notation, known: Names) -> bool:
    """In arithmetic, a word such as abs or exp is far more likely a function than three letters."""
    if not notation.juxtaposed:
        return False
    if word in known or word.startswith('"') or re.fullmatch(rf"{LETTER}(\[[0-9]+\])*", word):
        return True
    is_word = notation.arithmetic and len(word) > 2 and word.isalpha() and not set(word) <= set(known)
    return _is_product(word, notation, known) and not is_word
