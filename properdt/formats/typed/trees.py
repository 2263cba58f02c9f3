"""A tree's text: a variable, then its left and right subtrees in brackets."""

import re
from collections.abc import Iterable
from typing import Any

from lark import Token, Transformer

from properdt import limits
from properdt.boolean.names import Names, numbering
from properdt.boolean.tree import Leaf, Node, Tree, checked, nodes
from properdt.errors import InputError, LimitError
from properdt.formats.scikit import is_export_text, read_export_text
from properdt.formats.typed.syntax import (
    MINUS,
    NAME,
    Grammar,
    Misplaced,
    check_text,
    name_of,
    plain_text,
    pointing_into,
)
from properdt.formats.typed.variables import Scope

# T before a bracket is a variable.
LEAF = rf"(?:[+{MINUS}](?:\s*1)?(?![0-9])|[01](?![0-9])|(?i:true|false|t|f)\b(?!\s*\())"
# A point or a slash marks a number, so 0.0 is zero while 0 is false.
REAL = rf"(?:[+{MINUS}]\s*)?(?:[0-9]*\.[0-9]+|[0-9]+\s*\/\s*[0-9]+)"

_RULES = rf"""
    ?start: LEAF                                   -> leaf
          | REAL                                   -> real_leaf
          | NAME _OPEN start _COMMA start _CLOSE   -> node
          | NAME                                   -> bare_name
    LEAF.2: /{LEAF}/
    REAL.3: /{REAL}/
    NAME: /{NAME}/
"""

# A tree whose variables have names and no numbers yet.
_Sketch = Leaf | tuple[str, "_Sketch", "_Sketch"]


class _Actions(Transformer[Token, _Sketch]):
    def leaf(self, children: list[Token]) -> _Sketch:
        return Leaf(leaf_value(children[0]))

    def real_leaf(self, children: list[Token]) -> _Sketch:
        try:
            return Leaf.real(re.sub(f"[{MINUS}]", "-", "".join(children[0].split())))
        except InputError:
            raise Misplaced(children[0], "a real leaf is a number from -1 to 1, such as 0.5 or -1/3.") from None

    def node(self, children: list[Any]) -> _Sketch:
        name, low, high = children
        return name.value, low, high

    def bare_name(self, children: list[Token]) -> _Sketch:
        name = limits.quoted(children[0])
        raise Misplaced(children[0], f"expected a leaf (-1 or 1), or two subtrees in brackets after {name}.")


_GRAMMAR = Grammar(_RULES, {"LEAF": "a leaf (-1 or 1)", "REAL": "a leaf (-1 or 1)", "NAME": "a variable"}, _Actions())


def leaf_value(written: str) -> int:
    """The ±1 that a LEAF token stands for."""
    return -1 if written[0] in MINUS + "0Ff" else 1


def parse_tree(text: str) -> Tree:
    """The tree that `text` describes. `parse_tree(str(tree))` gives the tree back.

    It also reads what scikit-learn's `export_text` prints.

    >>> parse_tree("X1(F, x₂(0, +))")
    parse_tree('x1(-1, x2(-1, 1))')
    """
    check_text(text)
    if is_export_text(text):
        return read_export_text(text)
    with pointing_into(plain := plain_text(text)):
        return read_tree(plain, ())


def read_tree(text: str, known: Names) -> Tree:
    """As `parse_tree`, but a `known` name such as X1 is not respelled."""
    asked: list[str] = []

    def watch(token: Token) -> None:
        if token.type == "NAME":
            token.value = name_of(token, known)
            asked.append(token.value)
            if len(asked) >= limits.LEAVES:
                raise LimitError(f"This tree has more leaves than the limit of {limits.LEAVES:,}. Use fewer.")

    sketch = _GRAMMAR.read(text, watch)
    return checked(_numbered(sketch, numbering(asked)))


def _numbered(sketch: _Sketch, index: dict[str, int]) -> Tree:
    if isinstance(sketch, Leaf):
        return sketch
    name, low, high = sketch
    return Node(index[name], _numbered(low, index), _numbered(high, index), name)


def names_for(
    tree: Tree, n: int | None = None, names: Iterable[str] | None = None, most: int = limits.VARIABLES
) -> Names:
    """The variables that a tree alone implies, padded to `n`. Given `names` must cover the tree.

    >>> names_for(parse_tree("b(-1, a(-1, 1))"), n=3)
    ('a', 'b', 'x3')
    """
    return Scope.of(n, names, most).naming(node.name for _, node in nodes(tree))
