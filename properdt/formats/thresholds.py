"""Weighted votes on ±1 values: `2*x1 + x2 >= 1` and `sign(x1 + x2 + x3)`."""

import math
import re
from bisect import bisect_left, bisect_right
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from lark import Token, Transformer

from properdt.boolean.function import BooleanFunction
from properdt.boolean.names import index_of, spelled
from properdt.boolean.numbers import exact
from properdt.errors import LimitError
from properdt.formats.syntax import MINUS, NAME, QUOTED, Grammar, name_of
from properdt.formats.variables import Scope

# The arrows ->, =>, <-> and <=> belong to formulas.
_RELATION = rf"(?<![={MINUS}])>=?|<=(?!>)|<(?!=|->)|[≥≤]|\\[gl]eq?\b"
_SIGN = r"(?i:sign|sgn)(?=\s*\()"
_FINEST = 10**200

_RULES = rf"""
    start: sum RELATION sum -> comparison
         | _SIGN _OPEN sum _CLOSE -> sign
    sum: SIGN? term (SIGN SIGN? term)*
    term: NUMBER | NUMBER _TIMES? NAME | NAME
    RELATION: /{_RELATION}/
    _SIGN.2: /{_SIGN}/
    SIGN: /[+{MINUS}]/
    NUMBER: /[0-9]+\/[0-9]+|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?/
    _TIMES: /[*·×]|\\cdot/
    NAME: /{NAME}/
"""

# Each name's weight, where "" names the constant term.
_Sum = dict[str, Fraction]


class _Actions(Transformer[Token, Any]):
    def term(self, children: list[Token]) -> tuple[str, Fraction | int]:
        first, last = children[0], children[-1]
        return last.value if last.type == "NAME" else "", first.value if first.type == "NUMBER" else 1

    def sum(self, children: list[Any]) -> _Sum:
        weights: _Sum = {}
        negative = False
        for child in children:
            if isinstance(child, Token):
                negative ^= child != "+"
                continue
            name, weight = child
            weights[name] = weights.get(name, 0) + (-weight if negative else weight)
            negative = False
            if weights[name].denominator > _FINEST:
                raise LimitError("These weights have too many different denominators. Round them.")
        return weights

    def sign(self, children: list[_Sum]) -> tuple[_Sum, bool]:
        return children[0], False

    def comparison(self, children: list[Any]) -> tuple[_Sum, bool]:
        """The sum that must reach 0, and whether it must pass it."""
        more, relation, less = children
        if relation.startswith(("<", "≤", r"\l")):
            more, less = less, more
        return {name: more.get(name, 0) - less.get(name, 0) for name in more | less}, relation in ("<", ">")


_WORDS = {"NUMBER": "a number", "NAME": "a variable", "SIGN": "a sign", "RELATION": "“>=”"}
_GRAMMAR = Grammar(_RULES, _WORDS, _Actions())


def is_threshold(text: str) -> bool:
    """Whether the text compares two sums, or takes the sign of one."""
    return bool(re.search(rf"{_RELATION}|^\s*{_SIGN}", re.sub(QUOTED, " ", text)))


def read_threshold(text: str, scope: Scope) -> tuple[BooleanFunction, str]:
    """The function that is +1 where the comparison holds, and the comparison with like terms gathered."""
    number = lru_cache(lambda written: exact(written, "A weight"))
    name = lru_cache(lambda written: name_of(written, scope.names))

    def watch(token: Token) -> None:
        if token.type in ("NAME", "NUMBER"):
            token.value = (name if token.type == "NAME" else number)(str(token))

    terms, strict = _GRAMMAR.read(text, watch)
    bar = -terms.pop("", 0)
    names = scope.naming(terms)
    weights = [Fraction(0)] * len(names)
    for used, weight in terms.items():
        weights[index_of(used, names)] += weight
    gathered = " + ".join(f"{w}*{spelled(used)}" for w, used in zip(weights, names, strict=True) if w)
    echo = f"{gathered.replace('+ -', '- ') or 0} {'>' if strict else '>='} {bar}"
    return BooleanFunction(_reaches(weights, bar, strict), names), echo


def _reaches(weights: list[Fraction], bar: Fraction, strict: bool) -> Any:
    """The table, exactly: the sums of each half of the variables are compared by their ranks."""
    scale = math.lcm(*(number.denominator for number in (*weights, bar)))
    whole, half = [int(weight * scale) for weight in weights], len(weights) // 2
    slow, fast = _sums(whole[:half], -int(bar * scale)), _sums(whole[half:], 0)
    ordered = sorted(fast)
    needed = [(bisect_right if strict else bisect_left)(ordered, -total) for total in slow]
    return np.less_equal.outer(needed, [bisect_left(ordered, total) for total in fast]).ravel()


def _sums(weights: list[int], start: int) -> list[int]:
    totals = [start]
    for weight in weights:
        totals = [total + step for total in totals for step in (-weight, weight)]
    return totals
