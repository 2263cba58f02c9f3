"""What the grammars share: how names are written, the limits on text, and messages that point at a typo."""

import os
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken

from properdt import limits
from properdt.boolean.names import Names, checked_names, numbered
from properdt.boolean.tree import Leaf, Node
from properdt.errors import InputError, LimitError
from properdt.lazy import cached_property

QUOTED = r'(?<!\\)"(?:[^"\\\n]|\\["\\])*"'
BRACED = r"\{[0-9]+(?:, ?[0-9]+)*\}"
WORD = rf"[^\W\d]\w*(?:(?<=_){BRACED})?"
NAME = rf"(?:{WORD}(?:\[[0-9]+\])*|{QUOTED})"
BLANK = r"[\s\ufeff\u200b]+"
DOTS = r"\.\.\.|[…⋯]|\\[lc]?dots(?![a-zA-Z])"
MINUS = "−–-"  # The hyphen is last, so that this can end a character class.

SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789", "{} ")
_COMMON_RULES = rf"""
    _OPEN: "("
    _CLOSE: ")"
    _COMMA: ","
    %ignore /{BLANK}/
"""
_COMMON_WORDS = {"_OPEN": "“(”", "_COMMA": "“,”", "_CLOSE": "“)”", "$END": "the end of the text"}
_EXCERPT = 30
_TYPESET = re.compile(rf'(?P<straight>{QUOTED})|[“„](?P<curly>[^“„”"\n]*)[”“]|[^\x00-\x7f]')


class TypoError(InputError):
    """A mistake at one place. The message ends with an excerpt, and a caret under that place."""


class Misplaced(InputError):
    """A mistake at a token, or at a position that counts characters from 0. `pointing_into` makes it a TypoError."""

    def __init__(self, place: Token | int, problem: str) -> None:
        super().__init__(problem)
        self.position = place if isinstance(place, int) else place.start_pos or 0


@contextmanager
def pointing_into(text: str) -> Iterator[None]:
    """Give any mistake that is found inside the block its line, its column and an excerpt of `text`."""
    try:
        yield
    except Misplaced as error:
        raise _typo(text, error.position, str(error)) from None


def _typo(text: str, position: int, problem: str) -> TypoError:
    start = text.rfind("\n", 0, position) + 1
    line, column = text[start:].partition("\n")[0].rstrip(), position - start
    place = f"character {column + 1:,}"
    if "\n" in text.rstrip():
        number = text.count("\n", 0, position) + 1
        place = f"line {number:,}, {place}"
    before = ("…" if column > _EXCERPT else "") + line[max(column - _EXCERPT, 0) : column]
    after = line[column : column + _EXCERPT] + ("…" if len(line) > column + _EXCERPT else "")
    excerpt = "".join(letter if letter.isprintable() else " " for letter in before + after)
    return TypoError(f"At {place}: {problem}\n{excerpt}\n{' ' * len(before)}^")


def check_text(text: str) -> None:
    """Refuse what is not text, is blank, or is too long to read."""
    if not isinstance(text, str):
        raise InputError(f"Expected text such as 'x1(-1, 1)', not {limits.quoted(text)}. {_way_out(text)}".strip())
    if len(text) > limits.TEXT:
        raise LimitError(f"This text has {len(text):,} characters, and the limit is {limits.TEXT:,}. Shorten it.")
    if not text.strip():
        raise InputError("The text is empty. Type a tree such as x1(-1, x2(-1, 1)).")


def _way_out(value: object) -> str:
    if isinstance(value, bytes | bytearray):
        return "Decode the bytes first."
    if isinstance(value, os.PathLike) or hasattr(value, "read"):
        return "For a file, use read(path)."
    if isinstance(value, Iterable):
        return "For a list of values, use BooleanFunction(values)."
    return "For a tree, pass str(tree)." if isinstance(value, Leaf | Node) else ""


def plain_text(text: str, known: Names = ()) -> str:
    """A text from a PDF or a word processor, as a keyboard would give it. Quoted and `known` names stay as they are.

    >>> plain_text("𝑥1 ∧ “𝑦 z”")
    'x1 ∧ "𝑦 z"'
    """
    kept = set("".join(known))

    def plain(match: re.Match[str]) -> str:
        if match["curly"] is not None:
            return f'"{match["curly"]}"'
        if match["straight"] or match[0] in kept:
            return match[0]
        # NFKC would make x² the variable x2.
        changes_meaning = unicodedata.decomposition(match[0]).startswith(("<super>", "<sub>", "<fraction>"))
        return match[0] if changes_meaning or match[0] == "…" else unicodedata.normalize("NFKC", match[0])

    return _TYPESET.sub(plain, text)


def name_of(written: str, known: Names = ()) -> str:
    """The name that a NAME token stands for. Quoted names and `known` ones are taken to the letter.

    >>> [name_of(written) for written in ("X1", "x_{2}", "x₃", '"x_4"')]
    ['x1', 'x2', 'x3', 'x_4']
    """
    if written in known:
        return written
    if written.startswith('"'):
        return checked_names([re.sub(r"\\(.)", r"\1", written[1:-1])], 1)[0]
    name = written.translate(SUBSCRIPTS)
    if match := re.fullmatch(r"[xX]_?([0-9]+)", name):
        name = "x" + (match[1].lstrip("0") or "0")
        if name != "x0" and numbered(name) is None:
            raise LimitError(f"The number in {limits.quoted(written)} is too large. Lower it.")
    return checked_names([name], 1)[0]


class Grammar:
    """An LALR grammar whose `actions` run as it reads, so that nothing recurses. With none, it gives a syntax tree.

    `words` says what to call each terminal when it was expected, in the order of the message.
    """

    def __init__(self, rules: str, words: Mapping[str, str], actions: Transformer[Token, Any] | None = None) -> None:
        self._rules, self._words, self._actions = rules, {**words, **_COMMON_WORDS}, actions

    @cached_property
    def _lark(self) -> Lark:
        return Lark(self._rules + _COMMON_RULES, parser="lalr", lexer="basic", transformer=self._actions)

    def read(self, text: str, watch: Callable[[Token], None] | None = None, tokens: list[Token] | None = None) -> Any:
        """Give what the actions make of `text`, or of its `tokens`. `watch` sees each token, and may change it."""
        parser: Any = self._lark.parse_interactive(text)
        depth = 0
        try:
            for token in parser.lexer_thread.lex(parser.parser_state) if tokens is None else tokens:
                depth += (token.type == "_OPEN") - (token.type == "_CLOSE")
                if depth > limits.NESTING:
                    raise LimitError(f"Brackets can be nested at most {limits.NESTING} deep. Use fewer.")
                if watch:
                    watch(token)
                parser.feed_token(token)
            return parser.feed_eof()
        except UnexpectedCharacters as error:
            position, found = error.pos_in_stream or 0, f"found {_shown(error.char)}"
        except UnexpectedToken as error:
            position, found = error.token.start_pos, f"found {_shown(error.token)}"
            if error.token.type == "$END":
                position, found = len(text.rstrip()), "the text ends"
        raise Misplaced(position, f"expected {self._listed(parser.accepts() or {'$END'})}, but {found}.")

    def _listed(self, terminals: set[str]) -> str:
        if "_OPEN" in terminals:  # Braces are worth a mention only where no bracket will do.
            terminals = terminals - {"_BEGIN"}
        *others, last = dict.fromkeys(word for name, word in self._words.items() if name in terminals)
        return f"{', '.join(others)} or {last}" if others else last


def _shown(found: str) -> str:
    if str(found) == '"':
        return "a quotation mark that is not closed"
    is_hidden = len(found) == 1 and not found.isprintable()
    return f"the hidden character U+{ord(found):04X}" if is_hidden else limits.quoted(found)
