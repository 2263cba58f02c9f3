"""Formulas as data: how each connective is echoed, and how it is computed on bit-packed tables."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from lark import Token
from numpy.typing import NDArray

from properdt.boolean import cube
from properdt.boolean.function import BooleanFunction
from properdt.boolean.names import Names, index_of, spelled
from properdt.formats.typed.syntax import Misplaced

Bits = NDArray[np.uint8]

# A program for a stack of tables. A name or a constant pushes its table, an Apply replaces the
# top ones, and a tuple is a sequence of programs. Chains fold as they go, so the stack stays short.
Program = Any


class Apply(NamedTuple):
    operation: Callable[..., Any]
    arity: int


@dataclass(frozen=True, eq=False)
class Formula:
    """`text` has a bracket around every connective, and `program` computes it."""

    text: str
    program: Program

    @property
    def bare(self) -> str:
        """The text without its outer bracket."""
        return self.text[1:-1] if self.text.startswith("(") else self.text

    @property
    def variable(self) -> str | None:
        """The name, if the formula is a lone variable."""
        return self.program if isinstance(self.program, str) else None


RESERVED = ("not", "and", "xor", "or", "implies", "iff", "maj", "majority", "true", "false")

_NOT = Apply(np.invert, 1)
_FOLDS = {
    "&": Apply(np.bitwise_and, 2),
    "|": Apply(np.bitwise_or, 2),
    "^": Apply(np.bitwise_xor, 2),
    "!=": Apply(np.bitwise_xor, 2),
    "<->": Apply(lambda a, b: ~(a ^ b), 2),
    "xnor": Apply(lambda a, b: ~(a ^ b), 2),
    "->": Apply(lambda conclusion, premise: conclusion | ~premise, 2),
}
# Loosest first.
_BINDING = (("<->", "!="), ("->",), ("|", "nor"), ("^", "xnor"), ("&", "nand"))
_NEGATED = {"nand": "&", "nor": "|"}
# The signs that mean nothing in arithmetic.
SIGNS = frozenset(sign for level in _BINDING for sign in level) - {"!="}


def variable(name: str, needs_quotes: bool = False) -> Formula:
    needs_quotes = needs_quotes or name.lower() in RESERVED or name in ("T", "F")
    return Formula(f'"{name}"' if needs_quotes and spelled(name) == name else spelled(name), name)


def constant(value: bool) -> Formula:
    return Formula(str(value).lower(), value)


def negation(formula: Formula) -> Formula:
    return Formula(f"~{formula.text}", (formula.program, _NOT))


def joined(operands: Sequence[Formula], signs: Sequence[Token], chains_equate: bool = False) -> Formula:
    """The operands with one connective between each two, grouped by how tightly those bind.

    A chain such as a <-> b <-> c is a parity, unless `chains_equate`.
    """
    if not signs:
        return operands[0]
    present = set(map(str, signs))
    loosest = next(level for level in _BINDING if not present.isdisjoint(level))
    cuts = [position for position, sign in enumerate(signs) if sign in loosest]
    spans = zip([-1, *cuts], [*cuts, len(signs)], strict=True)
    parts = [joined(operands[start + 1 : end + 1], signs[start + 1 : end]) for start, end in spans]
    if chains_equate and len(cuts) > 1 and all(signs[cut] == "<->" for cut in cuts):
        return all_equal(parts)
    if negated := next((signs[cut] for cut in cuts if signs[cut] in _NEGATED), None):
        if len(parts) > 2:
            raise Misplaced(negated, f"{negated} needs brackets in a chain, as in (a {negated} b) {negated} c.")
        return negation(_chain(parts, [_NEGATED[negated]]))
    return _implication(parts) if loosest == ("->",) else _chain(parts, [str(signs[cut]) for cut in cuts])


def _chain(parts: Sequence[Formula], signs: list[str]) -> Formula:
    """A chain of one level is associative, so one bracket says all."""
    if not signs:
        return parts[0]
    first, links = parts[0], list(zip(signs, parts[1:], strict=True))
    text = first.text + "".join(f" {sign} {part.text}" for sign, part in links)
    if signs[0] in ("&", "|"):  # Repeating an operand changes nothing.
        links = list({part.text: (sign, part) for sign, part in links}.values())
    steps = (step for sign, part in links for step in (part.program, _FOLDS[sign]))
    return Formula(f"({text})", (first.program, *steps))


def _implication(parts: Sequence[Formula]) -> Formula:
    *premises, conclusion = parts
    text = "".join(f"({part.text} -> " for part in premises) + conclusion.text + ")" * len(premises)
    return Formula(text, (conclusion.program, *((part.program, _FOLDS["->"]) for part in premises)))


def conditional(test: Formula, yes: Formula, no: Formula) -> Formula:
    choose = Apply(lambda if_not, if_so, holds: (holds & if_so) | (~holds & if_not), 3)
    return Formula(f"({test.text} ? {yes.text} : {no.text})", (no.program, yes.program, test.program, choose))


def all_equal(parts: Sequence[Formula]) -> Formula:
    """True where all the parts are true, and where all are false."""
    start = Apply(lambda first: (first, ~first), 1)
    narrow = Apply(lambda so_far, part: (so_far[0] & part, so_far[1] & ~part), 2)
    steps = ((part.program, narrow) for part in parts[1:])
    program = parts[0].program, start, *steps, Apply(lambda so_far: so_far[0] | so_far[1], 1)
    return Formula(f"Equivalent({', '.join(part.text for part in parts)})", program)


def majority(votes: Sequence[Formula]) -> Formula:
    """True when at least half of the votes are."""
    text = f"maj({', '.join(vote.text for vote in votes)})"
    count = Apply(_counted, 2)
    verdict = Apply(partial(_at_least, (len(votes) + 1) // 2), 1)
    return Formula(text, (Apply(list, 0), *((vote.program, count) for vote in votes), verdict))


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


class Call(NamedTuple):
    """How a call such as And(a, b) is built from its arguments, and their number if that is fixed."""

    build: Callable[[Sequence[Formula]], Formula]
    arity: int | None = None


def _between(sign: str, parts: Sequence[Formula]) -> Formula:
    return _chain(parts, [sign] * (len(parts) - 1))


CALLS = {
    "and": Call(partial(_between, "&")),
    "min": Call(partial(_between, "&")),
    "or": Call(partial(_between, "|")),
    "max": Call(partial(_between, "|")),
    "xor": Call(partial(_between, "^")),
    "parity": Call(partial(_between, "^")),
    "nand": Call(lambda parts: negation(_between("&", parts))),
    "nor": Call(lambda parts: negation(_between("|", parts))),
    "xnor": Call(partial(_between, "xnor"), 2),
    "iff": Call(partial(_between, "<->"), 2),
    "equivalent": Call(all_equal),
    "nae": Call(lambda parts: negation(all_equal(parts))),
    "implies": Call(_implication, 2),
    "not": Call(lambda parts: negation(parts[0]), 1),
    "ite": Call(lambda parts: conditional(*parts), 3),
    "maj": Call(majority),
    "majority": Call(majority),
}


def evaluated(formula: Formula, used: Iterable[str], names: Names) -> BooleanFunction:
    """The function of `names` that a formula in the variables `used` computes."""
    return BooleanFunction(np.unpackbits(result_of(formula.program, used, names), count=1 << len(names)), names)


def result_of(program: Program, used: Iterable[str], names: Names) -> Any:
    """Run a program in the variables `used` on all the inputs at once."""
    n = len(names)
    tables: dict[str | bool, Bits] = {value: np.packbits(np.full(1 << n, value)) for value in (False, True)}
    tables |= {name: np.packbits(cube.coordinate(n, index_of(name, names)) > 0) for name in used}
    stack: list[Any] = []
    waiting = [program]
    while waiting:
        step = waiting.pop()
        if isinstance(step, Apply):
            first = len(stack) - step.arity
            stack[first:] = [step.operation(*stack[first:])]
        elif isinstance(step, tuple):
            waiting += reversed(step)
        else:
            stack.append(tables[step])
    return stack.pop()
