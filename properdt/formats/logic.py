"""Formulas as data: how each connective is echoed, and how it is computed on bit-packed tables."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from properdt.boolean import cube
from properdt.boolean.function import BooleanFunction
from properdt.boolean.names import Names, index_of, spelled

Bits = NDArray[np.uint8]

# A program for a stack of tables. A name or a constant pushes its table, an _Apply replaces the
# top ones, and a tuple is a sequence of programs. Chains fold as they go, so the stack stays short.
_Program = Any


class _Apply(NamedTuple):
    operation: Callable[..., Any]
    arity: int


class Formula(NamedTuple):
    """`text` has a bracket around every connective, and `program` computes it."""

    text: str
    program: _Program


RESERVED = ("not", "and", "xor", "or", "implies", "iff", "maj", "majority", "true", "false")

_NOT = _Apply(np.invert, 1)
_FOLDS = {
    "&": _Apply(np.bitwise_and, 2),
    "|": _Apply(np.bitwise_or, 2),
    "^": _Apply(np.bitwise_xor, 2),
    "!=": _Apply(np.bitwise_xor, 2),
    "<->": _Apply(lambda a, b: ~(a ^ b), 2),
    "->": _Apply(lambda conclusion, premise: conclusion | ~premise, 2),
}
# Loosest first.
_BINDING = (("<->", "!="), ("->",), ("|",), ("^",), ("&",))


def variable(name: str) -> Formula:
    needs_quotes = name.lower() in RESERVED or name in ("T", "F")
    return Formula(f'"{name}"' if needs_quotes else spelled(name), name)


def constant(value: bool) -> Formula:
    return Formula(str(value).lower(), value)


def negation(formula: Formula) -> Formula:
    return Formula(f"~{formula.text}", (formula.program, _NOT))


def joined(operands: Sequence[Formula], signs: Sequence[str]) -> Formula:
    """The operands with one connective between each two, grouped by how tightly those bind."""
    if not signs:
        return operands[0]
    present = set(signs)
    loosest = next(level for level in _BINDING if not present.isdisjoint(level))
    cuts = [position for position, sign in enumerate(signs) if sign in loosest]
    spans = zip([-1, *cuts], [*cuts, len(signs)], strict=True)
    parts = [joined(operands[start + 1 : end + 1], signs[start + 1 : end]) for start, end in spans]
    return _implication(parts) if loosest == ("->",) else _chain(parts, [signs[cut] for cut in cuts])


def _chain(parts: list[Formula], signs: list[str]) -> Formula:
    """A chain of one level is associative, so one bracket says all."""
    first, links = parts[0], list(zip(signs, parts[1:], strict=True))
    text = first.text + "".join(f" {sign} {part.text}" for sign, part in links)
    if signs[0] in ("&", "|"):  # Repeating an operand changes nothing.
        links = list({part.text: (sign, part) for sign, part in links}.values())
    steps = (step for sign, part in links for step in (part.program, _FOLDS[sign]))
    return Formula(f"({text})", (first.program, *steps))


def _implication(parts: list[Formula]) -> Formula:
    *premises, conclusion = parts
    text = "".join(f"({part.text} -> " for part in premises) + conclusion.text + ")" * len(premises)
    return Formula(text, (conclusion.program, *((part.program, _FOLDS["->"]) for part in premises)))


def majority(votes: Sequence[Formula]) -> Formula:
    """True when at least half of the votes are."""
    text = f"maj({', '.join(vote.text for vote in votes)})"
    count = _Apply(_counted, 2)
    verdict = _Apply(partial(_at_least, (len(votes) + 1) // 2), 1)
    return Formula(text, (_Apply(list, 0), *((vote.program, count) for vote in votes), verdict))


def _counted(tally: list[list[Bits]], vote: Bits) -> list[list[Bits]]:
    """Add a vote to a carry-save tally, whose k-th place holds one or two tables that each count 2ᵏ."""
    for place in tally:
        if len(place) < 2:
            place.append(vote)
            return tally
        a, b = place
        odd = a ^ b
        place[:], vote = [odd ^ vote], (a & b) | (odd & vote)
    return [*tally, [vote]]


def _at_least(needed: int, tally: list[list[Bits]]) -> Bits:
    """Where the tally reaches `needed`: add up its binary digits, and compare from the lowest."""
    carry = np.zeros_like(tally[0][0])
    enough = ~carry
    for power, place in enumerate([*tally, []]):
        digit, carry = carry, np.zeros_like(carry)
        for bits in place:
            digit, carry = digit ^ bits, carry | (digit & bits)
        enough = enough & digit if needed >> power & 1 else enough | digit
    return enough


def evaluated(formula: Formula, used: Iterable[str], names: Names) -> BooleanFunction:
    """The function of `names` that a formula in the variables `used` computes."""
    n = len(names)
    tables: dict[str | bool, Bits] = {value: np.packbits(np.full(1 << n, value)) for value in (False, True)}
    tables |= {name: np.packbits(cube.coordinate(n, index_of(name, names)) > 0) for name in used}
    stack: list[Any] = []
    waiting = [formula.program]
    while waiting:
        step = waiting.pop()
        if isinstance(step, _Apply):
            first = len(stack) - step.arity
            stack[first:] = [step.operation(*stack[first:])]
        elif isinstance(step, tuple):
            waiting += reversed(step)
        else:
            stack.append(tables[step])
    return BooleanFunction(np.unpackbits(stack.pop(), count=1 << n), names)
