"""How tightly a comparison binds among the connectives around it."""

from collections.abc import Iterator, Sequence

from lark import Token

from properdt.formats.typed import logic
from properdt.formats.typed.arithmetic import RELATIONS
from properdt.formats.typed.tokens import Notation

# Python binds these tighter than ==, and C less tightly.
_BITWISE = ("&", "|", "^")
# A sum modulo 2 is one side of a comparison, as any sum is.
_SUMS = ("⊕", "⊻", r"\oplus")


def comparison_spans(signs: Sequence[Token], notation: Notation) -> Iterator[tuple[int, int]]:
    """The first and the last operand of each comparison that is only a part of a chain with these signs."""
    cuts = _looser_than_comparisons(signs, notation)
    for before, last in zip([-1, *cuts], [*cuts, len(signs)], strict=True):
        if cuts and any(sign.value in RELATIONS for sign in signs[before + 1 : last]):
            yield before + 1, last


def _looser_than_comparisons(signs: Sequence[Token], notation: Notation) -> list[int]:
    """The positions of the connectives at which a comparison ends."""
    connectives = [place for place, sign in enumerate(signs) if sign.value in logic.SIGNS and sign.lower() not in _SUMS]
    if notation.comparisons_first:
        return connectives
    cuts = [place for place in connectives if signs[place] not in _BITWISE]
    meanings = {signs[place].value for place in cuts}
    # In other logic, == is as loose as <->. Regrouping could put a nand or a nor into a chain, which is refused.
    has_plain_and_or = meanings & {"&", "|"} and not meanings & {"nand", "nor"}
    return cuts if notation.arithmetic or has_plain_and_or else []
