"""What may stand around a function's text: LaTeX's wrappings, a full stop, and a left-hand side such as f(a, b) =."""

import re
from dataclasses import dataclass, replace
from itertools import count, islice

from properdt import limits
from properdt.boolean.combining import widened
from properdt.boolean.function import function_with
from properdt.boolean.names import Names, checked_names, default_name, index_of, numbered
from properdt.boolean.tree import bound_to
from properdt.errors import InputError
from properdt.formats.typed.reading import Reading
from properdt.formats.typed.syntax import BRACED, DOTS, NAME, QUOTED, name_of
from properdt.formats.typed.variables import Scope

_DELIMITED = re.compile(r"(\s*(?:\$\$?|\\[(\[]))(.*?)((?:\$\$?|\\[)\]])\s*)", re.DOTALL)
_LAYOUT = re.compile(
    rf"(?P<quoted>{QUOTED})"
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![a-zA-Z])|\\[,;! ]"
    r"|\\(?:mathrm|mathsf|text|textsc|operatorname)\{(?P<word>\w+)\}|\\(?P<call>min|max|sgn|sign|Maj)(?![a-zA-Z])"
    rf"|(?P<bar>\\(?:bar|overline)\{{\w)\}}(?P<index>_(?:[0-9]+|{BRACED}))"
)
# The point of a number such as 1. is no full stop.
_FULL_STOP = re.compile(r"(?:(?<![\w.])(?P<number>[0-9]+)|(?<!\.))\.\s*\Z")
_PARAMETER = rf"{NAME}|{DOTS}"
_LEFT_SIDE = re.compile(
    rf"\s*(?P<head>{NAME})\s*(?:\((?P<list>(?:\s*(?:{_PARAMETER})\s*,)*\s*(?:{_PARAMETER})\s*)\)\s*)?(?::=|≔|=(?![=>]))"
)


@dataclass(frozen=True)
class Definition:
    """A text's `body`, with blanks in place of all else, so that a typo keeps its position.

    `head` is the name on the left-hand side, and `parameters` are the variables that it lists.
    """

    body: str
    head: str | None = None
    parameters: Names = ()

    @classmethod
    def of(cls, text: str, known: Names) -> "Definition":
        """
        >>> Definition.of("$f(b, a) = a$", ())
        Definition(body='           a ', head='f', parameters=('b', 'a'))
        """
        text = _without_full_stop(text)
        if match := _DELIMITED.fullmatch(text):
            text = _blank(match[1]) + _without_full_stop(match[2]) + _blank(match[3])
        text = _LAYOUT.sub(_without_layout, text)
        match = _LEFT_SIDE.match(text)
        if not match or numbered(head := name_of(match["head"], known)) is not None:
            return cls(text)
        body = _blank(match[0]) + text[match.end() :]
        return cls(body, head, _parameters(re.findall(_PARAMETER, match["list"] or ""), body, known))

    def scope(self, outer: Scope) -> Scope:
        """The variables that the body is read over."""
        if not self.parameters:
            return outer
        outer.counting(len(self.parameters))
        return Scope(len(self.parameters), self.parameters, outer.most, is_literal=True)

    def finished(self, reading: Reading, outer: Scope) -> Reading:
        """The body's reading and its others, over the variables that the caller asks for."""
        if not self.parameters:
            for each in (reading, *reading.others):
                self._check_head(each)
            return reading
        listed = len(self.parameters)
        spare = (name for name in map(default_name, count(listed)) if name not in self.parameters)
        names = outer.names or (*self.parameters, *islice(spare, (outer.n or listed) - listed))
        outer.check(len(names))
        own = tuple(names[index_of(name, names)] for name in self.parameters)
        if len(set(own)) < len(own):
            raise InputError("The left-hand side lists one variable under two names.")
        f = function_with(widened(reading.function.values, own, names), names)
        tree = None if reading.tree is None else bound_to(reading.tree, names)
        others = tuple(self.finished(other, outer) for other in reading.others)
        return replace(reading, function=f, tree=tree, others=others)

    def _check_head(self, reading: Reading) -> None:
        """In a = a & b, and in a = b, the first letter is as likely a variable as the function's name."""
        if self.head is None:
            return
        head = self.head
        is_lone_letter = len(head) == len(reading.echo) == 1 and reading.echo.isalpha()
        if head in reading.function.names or (is_lone_letter and head not in "fFgGhHyY"):
            raise InputError(
                f"{limits.quoted(head)} could be the function's name or a variable. "
                "Leave the left-hand side out, or write == to compare the two sides."
            )


def _blank(text: str) -> str:
    return re.sub(r"\S", " ", text)


def _without_full_stop(text: str) -> str:
    return _FULL_STOP.sub(lambda match: match[0] if match["number"] else _blank(match[0]), text)


def _without_layout(match: re.Match[str]) -> str:
    """As many characters as before: a font's word, a bar that covers its letter's number too, or blanks."""
    if match["bar"]:
        return f"{match['bar']}{match['index']}}}"
    return (match["quoted"] or match["word"] or match["call"] or "").rjust(len(match[0]))


def _parameters(written: list[str], body: str, known: Names) -> Names:
    """The variables in a list such as a, b, c or x1, …, x5. The x of f(x) is all of them, and fixes none."""
    if len(written) == 1 and (written[0] == "x" or re.search(rf"{re.escape(written[0])}[_0-9₀-₉[]", body)):
        return ()
    names: list[str] = []
    for position, word in enumerate(written):
        if not re.fullmatch(DOTS, word):
            names.append(name_of(word, known))
            continue
        ends = " ".join([*names[-1:], *(name_of(last, known) for last in written[position + 1 : position + 2])])
        span = re.fullmatch(r"(\D+)([0-9]{1,2}) \1([0-9]{1,2})", ends)
        if not span:
            return ()
        names += [f"{span[1]}{number}" for number in range(int(span[2]) + 1, int(span[3]))]
    return checked_names(names, len(names))
