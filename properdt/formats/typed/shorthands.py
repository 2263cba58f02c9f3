"""LaTeX's shorthands, written out in full: sums and products over a range, characters χ, and dots."""

import re
from collections.abc import Iterator

from lark import Token

from properdt import limits
from properdt.errors import LimitError
from properdt.formats.typed.arithmetic import RELATIONS
from properdt.formats.typed.syntax import SUBSCRIPTS, Misplaced
from properdt.formats.typed.tokens import RANGE, lexed, token_at

_RANGE = re.compile(RANGE)
_CHARACTER = re.compile(
    r"\\chi_(?P<set>[1-9]|\{\s*(?:\\\{)?\s*[1-9][0-9]?(?:\s*,\s*[1-9][0-9]?)*\s*(?:\\\})?\s*\})(?:\s*\(\s*x\s*\))?"
)
_EXAMPLES = {r"\sum": r"\sum_{i=1}^{3} x_i", r"\prod": r"\prod_{i=1}^{3} x_i", r"\chi": r"\chi_{\{1,3\}}"}
_OPENERS, _CLOSERS = ("_OPEN", "_BEGIN"), ("_CLOSE", "_END")
_WORDS_BETWEEN_TERMS = ("and", "or", "xor", "nand", "nor", "xnor", "implies", "iff", "if", "then", "else")
_UNCLEAR_DOTS = "it is not clear what these dots leave out. Put them between two variables, as in x1 + … + x5."


def written_out(text: str) -> list[Token]:
    r"""The text's tokens, with no shorthand left. What a shorthand stands for has its position.

    >>> "".join(written_out(r"\prod_{i=1}^{2} x_i")), "".join(written_out("v1 & … & v3"))
    ('(+(x_{1})*(x_{2}))', 'v1&v2&v3')
    """
    return list(_without_dots(_Commands().expanded(text)))


class _Commands:
    """Writes out the commands of one text, and bounds how long that makes it."""

    def __init__(self) -> None:
        self._length = 0

    def expanded(self, text: str) -> list[Token]:
        result: list[Token] = []
        tokens, done = lexed(text), 0
        for position, token in enumerate(tokens):
            start = token.start_pos or 0
            if start < done:
                continue
            if token.type != "COMMAND":
                result.append(token)
                continue
            full, done = self._in_full(text, token, map(tokens.__getitem__, range(position + 1, len(tokens))))
            try:
                result += [token_at(each.type, each, start, each.value) for each in self.expanded(full)]
            except Misplaced as error:
                raise Misplaced(token, str(error)) from None
        return result

    def _in_full(self, text: str, command: Token, following: Iterator[Token]) -> tuple[str, int]:
        """What a command stands for, and where it ends. The leading + marks the result as arithmetic."""
        start = command.start_pos or 0
        if character := _CHARACTER.match(text, start):
            numbers = dict.fromkeys(re.findall("[0-9]+", character["set"]))
            return f"(+{'*'.join(f'x{number}' for number in numbers)})", character.end()
        if span := _RANGE.match(text, start):
            end = _end_of_term(command, following)
            values = range(int(span["first"]), int(span["last"].strip("{}")) + 1)
            if not values:
                raise Misplaced(command, "this range is empty. Put the smaller number below.")
            self._length += len(values) * (end - start)
            if self._length > limits.TEXT:
                raise LimitError("These sums and products are too long to write out. Use fewer terms.")
            terms = (f"({_with_index(text[span.end() : end], span['index'], value)})" for value in values)
            return f"(+{('+' if span['operator'] == 'sum' else '*').join(terms)})", end
        if command in _EXAMPLES:
            raise Misplaced(command, f"{command} needs its indices as numbers, as in {_EXAMPLES[command]}.")
        raise Misplaced(command, f"the LaTeX command {limits.quoted(command)} is not known here. Write it without.")


def _end_of_term(command: Token, following: Iterator[Token]) -> int:
    """Where the term under a sum or a product ends: at the first operator that binds less tightly than *."""
    depth = end = 0
    for token in following:
        is_operator = token.type == "CONNECTIVE" and token.value not in ("*", "/")
        is_divider = token.type in (*_CLOSERS, "_COMMA", "_ASK", "_COLON", "EQUALS")
        if not depth and ((is_operator and end) or is_divider or token.lower() in _WORDS_BETWEEN_TERMS):
            break
        if not depth and end and command.startswith(r"\prod") and _RANGE.match(token):
            raise Misplaced(token, "this may be inside the product before it, or after it. Add brackets.")
        depth += (token.type in _OPENERS) - (token.type in _CLOSERS)
        end = token.end_pos or 0
    if not end:
        raise Misplaced(command, f"{limits.quoted(command)} needs a term after it, such as x_i.")
    return end


def _with_index(term: str, index: str, value: int) -> str:
    """The term with a number in place of its index, in x_i, x_{i+1} and i alone."""
    subscript = rf"_(?:{index}|\{{\s*{index}\s*(?:(?P<sign>[+-])\s*(?P<shift>[0-9]{{1,2}})\s*)?\}})"
    term = re.sub(subscript, lambda match: f"_{{{value + int((match['sign'] or '') + (match['shift'] or '0'))}}}", term)
    return re.sub(rf"(?<![^\W\d]){index}(?!\w)", f"({value})", term)


def _without_dots(tokens: list[Token]) -> Iterator[Token]:
    """x1 + … + x4 gets x2 + x3 in place of its dots. So do a list with commas and a bare product."""
    added = 0
    for position, token in enumerate(tokens):
        if token.type != "DOTS":
            yield token
            continue
        before, after = tokens[max(position - 4, 0) : position][::-1], tokens[position + 1 : position + 4]
        is_joined = bool(before and after) and before[0].lower() == after[0].lower()
        joint = before[:1] if is_joined else []
        names = _left_out(token, before[len(joint) :], after[len(joint) :], joint)
        added += len(names)
        if added > limits.VOTES:
            raise LimitError("These dots leave out too many variables. Use fewer.")
        for count, name in enumerate(names):
            yield from joint if count else ()
            yield token_at("NAME", name, token.start_pos)


def _left_out(dots: Token, before: list[Token], after: list[Token], joint: list[Token]) -> list[str]:
    """The variables between the two that are nearest to the dots. Both lists start at the dots and lead away."""
    first, last = (_stem_and_number(side[0]) if side else None for side in (before, after))
    if not first or not last or first[0] != last[0] or last[1] - first[1] < 2:
        raise Misplaced(dots, _UNCLEAR_DOTS)
    stem, low, high = first[0], first[1], last[1]
    is_repeated = not joint or [each.lower() for each in before[1:2]] == [joint[0].lower()]
    earlier = before[1 + len(joint) : 2 + len(joint)] if is_repeated else []
    previous = _stem_and_number(earlier[0]) if earlier else None
    skips_numbers = previous is not None and previous[0] == stem and previous[1] != low - 1
    if skips_numbers or (joint and not all(_ends_operand(each, joint[0]) for each in (*before[1:2], *after[1:2]))):
        raise Misplaced(dots, _UNCLEAR_DOTS)
    return [f"{stem}{number}" for number in range(low + 1, high)]


def _stem_and_number(token: Token) -> tuple[str, int] | None:
    match = re.fullmatch(r"([^\W\d]+)([0-9]{1,2})", token.translate(SUBSCRIPTS))
    return (match[1], int(match[2])) if match else None


def _ends_operand(neighbour: Token, joint: Token) -> bool:
    """Whether a variable beside this neighbour is a whole operand of `joint`, and no part of a longer term."""
    is_divider = neighbour.type in (*_OPENERS, *_CLOSERS, "_COMMA", "EQUALS") or neighbour.value in RELATIONS
    return is_divider or neighbour.lower() == joint.lower()
