"""Functions that are listed or named: a table of values, hex, minterms or maxterms, or a family."""

import inspect
import operator
import re
from collections.abc import Callable
from typing import Any

import numpy as np
from lark import Token, Transformer
from numpy.typing import NDArray

from properdt import limits
from properdt.boolean.families import FAMILIES, not_all_equal
from properdt.boolean.function import BooleanFunction
from properdt.boolean.names import Names
from properdt.boolean.tree import renamed
from properdt.boolean.tree_families import MOST_LEVELS, family_tree
from properdt.boolean.tree_function import TreeFunction
from properdt.errors import InputError
from properdt.formats.typed.reading import AmbiguousError, Reading
from properdt.formats.typed.syntax import MINUS, SUBSCRIPTS, WORD, Grammar, Misplaced
from properdt.formats.typed.trees import leaf_value
from properdt.formats.typed.variables import Scope

_VALUE = rf"[+{MINUS}]1?|[01]|(?ai:true|false)|[TF]"
_GAP = r"[\s,;\[\]]"
_FAMILIES: dict[str, Callable[..., BooleanFunction]] = {**FAMILIES, "nae": not_all_equal}
_FAMILY_NAMES = {name: name for name in _FAMILIES} | {"maj": "majority", "xor": "parity"}
# Ordinary words, which name a family only before its number in brackets. Elsewhere they are variables.
PLAIN_WORDS = ("fallback", "crossing", "read_once")
_SUM, _PRODUCT = r"(?:[Σ∑]|\\sum|\\Sigma)", r"(?:[Π∏]|\\prod|\\Pi)"
_MINTERMS = rf"(?:{_SUM}\s*m?|m)(?=\s*\()"
_MAXTERMS = rf"{_PRODUCT}\s*M?(?=\s*\(\s*[0-9)])"
_NEEDS: dict[str, Callable[..., int]] = {
    "tribes": operator.mul,
    "fallback": lambda h: 3 * h + 1,
    "crossing": lambda k: k * k,
    "address": lambda bits: bits + (1 << limits.parse_int(bits, "The number of address bits", 1, MOST_LEVELS - 1)),
    "read_once": lambda depth: (1 << limits.parse_int(depth, "The depth", 1, MOST_LEVELS)) - 1,
}

_NUMBERS = """
    numbers: _OPEN (NUMBER (_COMMA NUMBER)*)? _CLOSE
    NUMBER: /[0-9]+/
"""
_FAMILY_RULES = rf"""
    start: HEAD numbers
    HEAD: /{WORD}/
"""
_TERMS_RULES = rf"""
    start: HEAD numbers (_UNSPECIFIED numbers)?
    HEAD: /{_MINTERMS}|{_MAXTERMS}/
    _UNSPECIFIED: /([+*·⋅,]|\\cdot)?\s*({_SUM}|{_PRODUCT})?\s*(?i:dc?)/
"""


class _Actions(Transformer[Token, Any]):
    def start(self, children: list[Any]) -> list[Any]:
        return children

    def numbers(self, children: list[Token]) -> list[int]:
        for number in children:
            if len(number) > 9:
                raise Misplaced(number, "this number is too large. Lower it.")
        return [int(number) for number in children]


_WORDS = {"NUMBER": "a whole number", "_UNSPECIFIED": "“+ d”"}
_FAMILY = Grammar(_FAMILY_RULES + _NUMBERS, _WORDS, _Actions())
_TERMS = Grammar(_TERMS_RULES + _NUMBERS, _WORDS, _Actions())


def is_table(text: str) -> bool:
    """Whether the text holds several values and nothing else, or only digits, as a mistyped table does."""
    bare = re.sub(_VALUE, "0", text)
    is_formula = re.search(r"\S\s+\+\s+[01]", text)
    return bool(re.fullmatch(rf"(?:[0-9]|{_GAP})+", bare)) and not is_formula


def read_table(text: str, scope: Scope) -> Reading:
    """The values in order, with x1 slowest and −1 first."""
    if wrong_digit := re.search("[2-9]", text):
        raise Misplaced(wrong_digit.start(), "expected 0 or 1. For a table in hex, start with 0x.")
    written = re.findall(_VALUE, text)
    if "0" in written and any(value[0] in MINUS for value in written):
        raise InputError("This table mixes 0 and −1. Use one of them for false.")
    names = scope.counting(_variables_for(len(written), "values"))
    f = BooleanFunction([leaf_value(value) for value in written])
    return Reading(padded(f, names), "table", f.bits())


def read_hex(text: str, scope: Scope) -> Reading:
    """The order of logic synthesis: the all-true input comes first, and x1 is the lowest bit of a row."""
    start = text.lower().index("0x") + 2
    if wrong_digit := re.compile(r"[^0-9a-fA-F\s_]").search(text, start):
        raise Misplaced(wrong_digit.start(), f"expected a hex digit, but found {limits.quoted(wrong_digit[0])}.")
    digits = re.sub(r"[\s_]", "", text[start:])
    n = _variables_for(len(digits), "hex digits") + 2
    names = scope.counting(n)
    return Reading(padded(BooleanFunction(from_synthesis(int(digits, 16), n)), names), "hex", f"0x{digits.upper()}")


def from_synthesis(number: int, n: int) -> NDArray[np.bool_]:
    """The table whose row k is bit k of `number`, when x1 is the lowest bit of k, in our order."""
    rows: NDArray[np.bool_] = np.frombuffer(f"{number:0{1 << n}b}".encode(), dtype=np.uint8)[::-1] == ord("1")
    return rows.reshape((2,) * n).transpose().ravel()


def _variables_for(count: int, what: str) -> int:
    if count.bit_count() != 1:
        above = 1 << count.bit_length()
        nearest = f"{above // 2:,} or {above:,}" if count else "2, 4 or 8"
        raise InputError(
            f"This table has {count:,} {what}, and it needs a power of two, such as {nearest}. "
            "Look for one that is missing or extra."
        )
    return count.bit_length() - 1


def is_terms(text: str) -> bool:
    return bool(re.match(rf"\s*(?:{_MINTERMS}|{_MAXTERMS})", text))


def read_terms(text: str, scope: Scope, fill: int | None) -> Reading:
    """The rows that are true, or that are false, with x1 as the top bit. So a larger n changes what a row means."""
    head, listed, *more = _TERMS.read(text)
    rows, unspecified = set(listed), set(more[0] if more else ())
    if both := rows & unspecified:
        raise InputError(f"Row {min(both)} is in both lists. Take it out of one.")
    every = rows | unspecified
    names = scope.counting(max(max(every).bit_length(), 1) if every else 0)
    value = -1 if re.match(_PRODUCT, head) else 1

    def filled(choice: int | None) -> Reading:
        chosen = sorted(every if choice == value else rows)
        table = np.full(1 << len(names), -value)
        table[chosen] = value
        echo = f"{'m' if value > 0 else 'ΠM'}({', '.join(map(str, chosen))})"
        how = f"with the unspecified rows {'true' if choice == 1 else 'false'}"
        return Reading(BooleanFunction(table, names), "minterms", echo, how=how)

    if unspecified and fill is None:
        raise AmbiguousError(
            f"This function is unspecified in {len(unspecified):,} of its {1 << len(names):,} rows. "
            "Choose −1 or +1 as the fill for such rows.",
            [filled(-1), filled(1)],
        )
    return filled(fill)


def is_family(name: str) -> bool:
    return name.lower() in _FAMILY_NAMES


def named(word: str) -> tuple[str, list[int]] | None:
    """The family and the numbers that one word gives, or None for any other word.

    >>> named("Maj3"), named("Tribes_{2,3}"), named("x1")
    (('majority', [3]), ('tribes', [2, 3]), None)
    """
    match = re.fullmatch(r"([a-z_]+?)_?([0-9]{1,9}(?:[,_][0-9]{1,9})*)", word.lower().translate(SUBSCRIPTS))
    if not match or not is_family(match[1]) or match[1] in PLAIN_WORDS:
        return None
    return _FAMILY_NAMES[match[1]], [int(number) for number in re.split("[,_]", match[2])]


def unknown_family(text: str) -> str | None:
    """A warning for a word with an index, such as Sort_4, that stands alone and is read as a variable."""
    match = re.fullmatch(r"([^\W\d_]{2,}(?:_[^\W\d_]+)*)_?([0-9]+(?:[,_][0-9]+)*)", text.translate(SUBSCRIPTS))
    if not match or not re.fullmatch(WORD, text):
        return None
    read = f"{limits.quoted(text)} is read as one variable"
    if is_family(match[1]):
        return f"{read}. For the family, write {match[1]}({match[2]})."
    return f"{read}, since no such family is known."


def read_family(text: str, scope: Scope) -> Reading:
    """A family's name, with its whole numbers in brackets or as a subscript."""
    if found := named(text.partition("(")[0].strip()):
        (name, numbers), place = found, len(text) - len(text.lstrip())
    else:
        head, numbers = _FAMILY.read(text)
        name, place = _FAMILY_NAMES[head.lower()], text.index("(") + 1
    parameters = inspect.signature(_FAMILIES[name]).parameters
    if len(numbers) != len(parameters):
        advice = " For a variable of this name, put it in double quotes." if found else ""
        raise Misplaced(place, f"expected {name}({', '.join(parameters)}).{advice}")
    needed, echo = _NEEDS[name](*numbers) if name in _NEEDS else numbers[0], f"{name}({', '.join(map(str, numbers))})"
    if (wide := scope.for_a_tree(needed)) and (tree := family_tree(name, *numbers)):
        names = wide.counting(needed)
        return Reading(TreeFunction(renamed(tree, names), names=names), "family", echo)
    names = scope.counting(needed)
    return Reading(padded(_FAMILIES[name](*numbers), names), "family", echo)


def padded(f: BooleanFunction, names: Names) -> BooleanFunction:
    """f over `names`, of which the ones after its own do not matter."""
    return BooleanFunction(np.repeat(f.values, 1 << (len(names) - f.n)), names)
