"""The one grammar of formulas, polynomials and thresholds, and what its parts mean under a notation."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from lark import Token, Transformer_NonRecursive
from lark.exceptions import VisitError

from properdt import limits
from properdt.boolean.function import RealFunction, function_with
from properdt.boolean.names import Names, index_of
from properdt.errors import LimitError
from properdt.formats.typed import listings, logic
from properdt.formats.typed.arithmetic import RELATIONS, Arithmetic, Comparison, Sum
from properdt.formats.typed.comparisons import comparison_spans
from properdt.formats.typed.logic import Formula
from properdt.formats.typed.reading import Reading
from properdt.formats.typed.syntax import Grammar, Misplaced, name_of
from properdt.formats.typed.tokens import SIGN_CALLS, Notation, is_numbered_run, letters, number
from properdt.formats.typed.variables import Scope

# Operands and connectives are listed flat, since how they bind depends on the notation.
_RULES = r"""
    ?start: formula
    ?formula: chain
            | chain _ASK formula _COLON formula                                 -> conditional
            | _IF formula _THEN formula _ELSE formula                           -> conditional
            | chain _WHEN chain _ELSE formula                                   -> python_conditional
    ?chain: operand (CONNECTIVE operand)*
    ?operand: (NOT | SIGN)* primary PRIME*
    ?primary: NAME                                                              -> variable
            | NUMBER                                                            -> number
            | CONSTANT                                                          -> constant
            | _OPEN formula _CLOSE
            | _BEGIN formula _END
            | CALL _OPEN formula (_COMMA formula)* _CLOSE                       -> call
            | _FRACTION _BEGIN formula _END _BEGIN formula _END                 -> fraction
    %declare NAME NUMBER CONSTANT CONNECTIVE NOT SIGN PRIME CALL _FRACTION _BEGIN _END
    %declare _ASK _COLON _IF _THEN _ELSE _WHEN
"""
_WORDS = {
    "NAME": "a variable",
    "NOT": "“~”",
    "CONNECTIVE": "an operator such as & or +",
    "_COLON": "“:”",
    "_THEN": "“then”",
    "_ELSE": "“else”",
    "_BEGIN": "“{”",
    "_END": "“}”",
}
_GRAMMAR = Grammar(_RULES, _WORDS)
_AS_LOGIC = {sign: sign for sign in logic.SIGNS} | {"*": "&", "==": "<->", "!=": "!="}

Value = Formula | Sum


def read_formula(text: str, tokens: list[Token], notation: Notation, scope: Scope, may_be_real: bool) -> Reading:
    """The function that the prepared `tokens` of `text` compute, and the text with all its brackets."""
    _check_depth(tokens)
    syntax = _GRAMMAR.read(text, tokens=tokens)
    words = dict.fromkeys(str(token) for token in tokens if token.type == "NAME")
    written = {word: name_of(word, scope.names) for word in words}
    names = scope.naming(written.values())
    used = {word: names[index_of(name, names)] for word, name in written.items()}
    meaning = _Meaning(notation, names, used)
    try:
        value: Any = meaning.transform(syntax)
    except VisitError as error:
        raise error.orig_exc from None
    formula = meaning.arithmetic.truth(value)
    if may_be_real and isinstance(value, Sum):
        f = function_with(logic.result_of(meaning.arithmetic.reals(value), used.values(), names), names)
        return Reading(f, "polynomial", _real_echo(value) if isinstance(f, RealFunction) else formula.bare)
    form = "polynomial" if isinstance(value, Sum) else "threshold" if isinstance(value, Comparison) else "formula"
    return Reading(logic.evaluated(formula, used.values(), names), form, formula.bare)


def _real_echo(total: Sum) -> str:
    """Write a sum so that it reads as arithmetic again. A minus or a slash does that, and otherwise a point must."""
    text = str(total)
    return text if "-" in text or "/" in text else "0.0" if text == "0" else f"1.0*({text})"


def _check_depth(tokens: Sequence[Token]) -> None:
    """Braces and conditionals nest as brackets do, and are held to the same limit."""
    depth, outer = 0, [0]
    for token in tokens:
        if token.type in ("_CLOSE", "_END") and len(outer) > 1:
            depth = outer.pop()
        elif token.type in ("_OPEN", "_BEGIN"):
            outer.append(depth)
        depth += token.type in ("_OPEN", "_BEGIN", "_ASK", "_IF", "_WHEN")
        if depth > limits.NESTING:
            raise LimitError(f"Brackets and conditions can be nested at most {limits.NESTING} deep. Use fewer.")


class _Meaning(Transformer_NonRecursive[Token, Value]):
    """Logic and arithmetic meet where true is +1 and false is −1, so each takes the other's values."""

    def __init__(self, notation: Notation, names: Names, used: dict[str, str]) -> None:
        super().__init__(visit_tokens=False)
        self.notation, self.arithmetic = notation, Arithmetic(names)
        self._variables = {word: logic.variable(name, self._could_mislead(name)) for word, name in used.items()}
        self._number = cache(number)

    def _could_mislead(self, name: str) -> bool:
        """Whether the echo needs quotes to keep this name from being read as a product or a function."""
        is_run = len(letters(name)) > 1 if self.notation.arithmetic else is_numbered_run(name)
        return is_run or listings.named(name) is not None

    def variable(self, children: list[Token]) -> Value:
        return self._variables[str(children[0])]

    def constant(self, children: list[Token]) -> Value:
        return logic.constant(children[0].value == "true")

    def number(self, children: list[Token]) -> Value:
        if self.notation.arithmetic:
            return Sum.of(self._number(str(children[0])))
        if children[0] not in ("0", "1"):
            raise Misplaced(children[0], "the only numbers in logic are 0 and 1.")
        return logic.constant(children[0] == "1")

    def operand(self, children: list[Any]) -> Value:
        """All the children but one negate it, or are a plus. Two negations cancel."""
        value: Value = next(child for child in children if not isinstance(child, Token))
        marks = [child for child in children if isinstance(child, Token)]
        signs = [mark for mark in marks if mark.type == "SIGN"]
        if (len(marks) - len(signs)) % 2:
            value = logic.negation(self.arithmetic.truth(value))
        if signs and not self.notation.arithmetic:
            raise Misplaced(signs[0], f"{limits.quoted(signs[0])} belongs to arithmetic.")
        minuses = sum(sign.value == "-" for sign in signs)
        return self.arithmetic.sum(value).times(Fraction((-1) ** minuses)) if signs else value

    def chain(self, children: list[Any]) -> Value:
        """Comparisons that bind tighter than the connectives around them become operands first."""
        grouped, done = [], 0
        for first, last in comparison_spans(children[1::2], self.notation):
            grouped += [*children[done : 2 * first], self._joined(children[2 * first : 2 * last + 1])]
            done = 2 * last + 1
        return self._joined(grouped + children[done:])

    def _joined(self, children: list[Any]) -> Value:
        operands, signs = children[::2], children[1::2]
        if self.notation.arithmetic and not all(sign.value in logic.SIGNS for sign in signs):
            return self._arithmetic_chain(operands, signs)
        as_logic = _AS_LOGIC | {"+": self.notation.plus}
        for sign in signs:
            if sign.value not in as_logic:
                raise Misplaced(sign, f"{limits.quoted(sign)} belongs to arithmetic.")
        present = {sign.value for sign in signs}
        is_mixed = "==" in present and not present.isdisjoint(logic.SIGNS)  # a == b -> c == d is no chain of ==.
        signs = [Token.new_borrow_pos(sign.type, as_logic[sign.value], sign) for sign in signs]
        truths = [self.arithmetic.truth(operand) for operand in operands]
        return logic.joined(truths, signs, self.notation.all_equal and not is_mixed)

    def _arithmetic_chain(self, operands: list[Value], signs: list[Token]) -> Value:
        for sign in signs:
            if sign.value in logic.SIGNS:
                advice = "It is xor, never a power." if sign.value == "^" else "Put the arithmetic in brackets."
                raise Misplaced(sign, f"{limits.quoted(sign)} is logic, and stands among arithmetic. {advice}")
        sums, spelled = [self.arithmetic.sum(operand) for operand in operands], [sign.value for sign in signs]
        cuts = [position for position, sign in enumerate(spelled) if sign in RELATIONS]
        if not cuts:
            return self.arithmetic.joined(sums, spelled)
        if len(cuts) > 1:
            raise Misplaced(signs[cuts[1]], "comparisons do not chain. Put each in brackets, with & between them.")
        cut = cuts[0]
        left = self.arithmetic.joined(sums[: cut + 1], spelled[:cut])
        right = self.arithmetic.joined(sums[cut + 1 :], spelled[cut + 1 :])
        if spelled in (["=="], ["!="]) and any(isinstance(each, Formula) and each.variable for each in operands):
            # A lone variable is never zero, so 0 stands for false.
            left, right = (Sum.of(Fraction(-1)) if side.constant == 0 else side for side in (left, right))
        count = self.arithmetic.count(left, spelled[cut], right) if self.notation.counts else None
        return count or self.arithmetic.comparison(left, spelled[cut], right)

    def conditional(self, children: list[Value]) -> Value:
        return logic.conditional(*map(self.arithmetic.truth, children))

    def python_conditional(self, children: list[Value]) -> Value:
        yes, test, no = children
        return self.conditional([test, yes, no])

    def fraction(self, children: list[Value]) -> Value:
        return self.arithmetic.joined([self.arithmetic.sum(child) for child in children], ["/"])

    def call(self, children: list[Any]) -> Value:
        word, *arguments = children
        name, arity = _signature(word)
        if arity and len(arguments) != arity:
            wanted = f"{arity} arguments" if arity > 1 else "one argument"
            raise Misplaced(word, f"{limits.quoted(word)} takes {wanted}, not {len(arguments)}.")
        if name in SIGN_CALLS:
            return self.arithmetic.comparison(self.arithmetic.sum(arguments[0]), ">=", Sum.of(Fraction(0)))
        if name in ("min", "max") and self.notation.arithmetic:
            return self.arithmetic.extreme(name, [self.arithmetic.sum(argument) for argument in arguments])
        return logic.CALLS[name].build([self.arithmetic.truth(argument) for argument in arguments])


def _signature(word: Token) -> tuple[str, int | None]:
    """The call that a word names, and its number of arguments if that is fixed."""
    if named := listings.named(word):
        family, numbers = named
        if family not in logic.CALLS or len(numbers) > 1:
            advice = "To name its variables, start with f(a, b, …) =."
            raise Misplaced(word, f"{limits.quoted(word)} can only stand alone. {advice}")
        return family, limits.parse_int(numbers[0], "The number of variables", 1)
    return word.value, 1 if word.value in SIGN_CALLS else logic.CALLS[word.value].arity
