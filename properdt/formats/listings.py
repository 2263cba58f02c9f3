"""Functions that are listed or named: a table of values, hex, minterms, or a family."""

import inspect
import operator
import re
from collections.abc import Callable
from typing import Any

import numpy as np
from lark import Token, Transformer
from numpy.typing import NDArray

from properdt import limits
from properdt.boolean.families import FAMILIES
from properdt.boolean.function import BooleanFunction
from properdt.boolean.names import Names
from properdt.errors import InputError
from properdt.formats.syntax import MINUS, WORD, Grammar, Misplaced, typo
from properdt.formats.trees import leaf_value
from properdt.formats.variables import Scope

_VALUE = rf"[+{MINUS}]1?|[01]|(?ai:true|false)|[TF]"
_GAP = r"[\s,;\[\]]"
_FAMILY_NAMES = {name: name for name in FAMILIES} | {"maj": "majority", "xor": "parity"}
_MINTERMS = r"(?:(?:[Σ∑]|\\sum)\s*m?|m)(?=\s*\()"
_NEEDS: dict[str, Callable[..., int]] = {
    "tribes": operator.mul,
    "address": lambda bits: bits + (1 << limits.whole(bits, "The number of address bits", 1, 4)),
}

_RULES = rf"""
    start: HEAD _OPEN (NUMBER (_COMMA NUMBER)*)? _CLOSE
    HEAD: /{_MINTERMS}|{WORD}/
    NUMBER: /[0-9]+/
"""


class _Actions(Transformer[Token, Any]):
    def start(self, children: list[Token]) -> tuple[str, list[int]]:
        head, *numbers = children
        for number in numbers:
            if len(number) > 9:
                raise Misplaced(number, "this number is too large. Lower it.")
        return str(head), [int(number) for number in numbers]


_CALL = Grammar(_RULES, {"NUMBER": "a whole number"}, _Actions())


def is_table(text: str) -> bool:
    """Whether the text holds several values and nothing else, or only digits, as a mistyped table does."""
    bare = re.sub(_VALUE, "0", text)
    is_formula = re.search(r"\S\s+\+\s+[01]", text)
    return bool(re.fullmatch(rf"(?:[0-9]|{_GAP})+", bare)) and not is_formula


def read_table(text: str, scope: Scope) -> tuple[BooleanFunction, str]:
    """The values in order, with x1 slowest and −1 first."""
    if stranger := re.search("[2-9]", text):
        raise typo(text, stranger.start(), "expected 0 or 1. For a table in hex, start with 0x.")
    written = re.findall(_VALUE, text)
    if "0" in written and any(value[0] in MINUS for value in written):
        raise InputError("This table mixes 0 and −1. Use one of them for false.")
    names = scope.counting(_variables_for(len(written), "values"))
    f = BooleanFunction([leaf_value(value) for value in written])
    return padded(f, names), f.bits()


def read_hex(text: str, scope: Scope) -> tuple[BooleanFunction, str]:
    """The order of logic synthesis: the all-true input comes first, and x1 is the lowest bit of a row."""
    start = text.lower().index("0x") + 2
    if stranger := re.compile(r"[^0-9a-fA-F\s_]").search(text, start):
        raise typo(text, stranger.start(), f"expected a hex digit, but found {limits.quoted(stranger[0])}.")
    digits = re.sub(r"[\s_]", "", text[start:])
    n = _variables_for(len(digits), "hex digits") + 2
    names = scope.counting(n)
    return padded(BooleanFunction(from_synthesis(int(digits, 16), n)), names), f"0x{digits.upper()}"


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


def is_minterms(text: str) -> bool:
    return bool(re.match(rf"\s*{_MINTERMS}", text))


def read_minterms(text: str, scope: Scope) -> tuple[BooleanFunction, str]:
    """The rows that are true, with x1 as the top bit. So a larger n changes what each row means."""
    rows = sorted(set(_CALL.read(text)[1]))
    names = scope.counting(max(max(rows).bit_length(), 1) if rows else 0)
    table = np.zeros(1 << len(names), dtype=bool)
    table[rows] = True
    return BooleanFunction(table, names), f"m({', '.join(map(str, rows))})"


def is_family(name: str) -> bool:
    return name.lower() in _FAMILY_NAMES


def read_family(text: str, scope: Scope) -> tuple[BooleanFunction, str]:
    """A family's name, and its whole numbers in brackets."""
    head, numbers = _CALL.read(text)
    name = _FAMILY_NAMES[head.lower()]
    parameters = inspect.signature(FAMILIES[name]).parameters
    if len(numbers) != len(parameters):
        raise typo(text, text.index("(") + 1, f"expected {name}({', '.join(parameters)}).")
    names = scope.counting(_NEEDS[name](*numbers) if name in _NEEDS else numbers[0])
    return padded(FAMILIES[name](*numbers), names), f"{name}({', '.join(map(str, numbers))})"


def padded(f: BooleanFunction, names: Names) -> BooleanFunction:
    """f over `names`, of which the ones after its own do not matter."""
    return BooleanFunction(np.repeat(f.values, 1 << (len(names) - f.n)), names)
