"""Any typed form of a function: tell which form it is, and read it."""

import re
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from properdt import limits
from properdt.boolean.families import FAMILIES
from properdt.boolean.function import BooleanFunction
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from properdt.boolean.tree import Tree, bound_to, nodes
from properdt.errors import InputError, LimitError
from properdt.formats import formulas, listings, logic, thresholds
from properdt.formats.syntax import MINUS, NAME, QUOTED, TypoError, check_text
from properdt.formats.tables.pasted import pasted_table
from properdt.formats.tables.table import Table
from properdt.formats.trees import LEAF, read_tree
from properdt.formats.variables import Scope

_READERS = {
    "formula": formulas.read_formula,
    "threshold": thresholds.read_threshold,
    "family": listings.read_family,
    "table": listings.read_table,
    "hex": listings.read_hex,
    "minterms": listings.read_minterms,
}


@dataclass(frozen=True)
class Reading:
    """A function, and how its text was understood.

    `form` is tree, formula, threshold, family, table, hex or minterms. `echo` is the text in its
    standard spelling, and `tree` is the tree over the function's variables, if the text was one.
    """

    function: BooleanFunction
    form: str
    echo: str
    tree: Tree | None = None


def parse(text: str, n: int | None = None, names: Iterable[str] | None = None) -> BooleanFunction:
    """The function that a tree, formula, threshold, family, table or list of minterms describes.

    A pasted truth table or PLA gives its first output.

    >>> parse("maj(a, b, c)").bits(), parse("x1", n=2).bits()
    ('00010111', '0011')
    """
    return interpret(text, n, names).function


def interpret(
    text: str, n: int | None = None, names: Iterable[str] | None = None, most: int = limits.VARIABLES
) -> Reading:
    """As `parse`, with how the text was read, and with at most `most` variables.

    A larger `n` adds variables that do not matter, and `names` gives the variables in order.

    >>> interpret("a or b and not c").echo
    'a | (b & ~c)'
    """
    check_text(text)
    scope = Scope.of(n, names, min(most, limits.VARIABLES))
    text = text.replace("\ufeff", " ")
    if table := pasted_table(text, scope.most):
        return _pasted_reading(table, scope)
    form = _form(text, scope)
    if form == "tree":
        return _tree_reading(text, scope)
    if form == "formula" and re.sub(QUOTED, "", text).count(",") >= limits.VOTES:
        raise LimitError(f"A formula can give maj at most {limits.VOTES:,} arguments in all. Use fewer.")
    function, echo = _READERS[form](text, scope)
    return Reading(function, form, echo)


def _pasted_reading(table: Table, scope: Scope) -> Reading:
    """The first output. Inputs that have names keep them, and keep their order."""
    f = table.function()
    for warning in table.warnings:
        warnings.warn(warning, stacklevel=4)
    names = scope.counting(f.n)
    if not scope.names:
        names = f.names + names[f.n :]
    elif f.names not in (default_names(f.n), names[: f.n]):
        raise InputError(f"This table's inputs are {', '.join(f.names)}. Give those names first, or give none.")
    echo = f"{table.outputs[0]} = {f.bits()}"
    return Reading(listings.padded(f, names), "table", echo)


def _tree_reading(text: str, scope: Scope) -> Reading:
    tree = read_tree(text, scope.names)
    names = scope.naming(node.name for _, node in nodes(tree))
    tree = bound_to(tree, names)
    return Reading(function_of(tree, names), "tree", str(tree), tree)


def _form(text: str, scope: Scope) -> str:
    bare = text.strip()
    if bare in scope.names and re.fullmatch(NAME, bare):
        return "formula"
    if re.fullmatch(LEAF, bare):
        return "tree"
    if bare[:2].lower() == "0x":
        return "hex"
    if listings.is_table(bare):
        return "table"
    if re.fullmatch("[0-9A-Fa-f]+", bare) and len(bare) > 1 and len(bare).bit_count() == 1:
        raise InputError(
            f"{limits.quoted(bare)} could be a table in hex. If so, start it with 0x. "
            "For a name, put it in double quotes, and for a product, put & between the letters."
        )
    if root := re.match(rf"({NAME})\s*\(", bare):
        return _bracketed_form(bare, root[1], scope)
    return _plain_form(bare)


def _plain_form(text: str) -> str:
    if listings.is_minterms(text):
        return "minterms"
    return "threshold" if thresholds.is_threshold(text) else "formula"


def _bracketed_form(text: str, root: str, scope: Scope) -> str:
    """A name and a bracket start a tree, unless the name or the notation means something else.

    A tree's variable may be called m or maj. So such a word loses its meaning when the text is a tree
    and could not be a list of whole numbers, or when `scope` has a variable of that name.
    """
    is_family, is_minterms = listings.is_family(root), listings.is_minterms(text)
    could_be_numbers = text.count("(") == 1 and not re.search(f"[+{MINUS}]", text)
    is_special = is_family or is_minterms or root.lower() in (*logic.RESERVED, "sign", "sgn")
    if not is_special:
        _refuse_misspelt_family(text, root)
        is_product = "," not in text and not re.search(rf"[{MINUS}]\s*1|\+1", text)
        return _plain_form(text) if is_product and formulas.has_products(text, scope) else "tree"
    yields = root in scope.names or not (could_be_numbers and (is_family or is_minterms))
    if yields and _is_tree(text, scope):
        return "tree"
    takes_formulas = root.lower() in ("maj", "majority") and not re.search(r"^[^(]*\([\s0-9]*\)?$", text)
    return "family" if is_family and not takes_formulas else _plain_form(text)


def _refuse_misspelt_family(text: str, root: str) -> None:
    """A name over numbers that cannot be leaves is no tree."""
    if re.fullmatch(r"[^(]*\([\s,01]*[2-9][\s,0-9]*\)", text):
        for guess in get_close_matches(root.lower(), FAMILIES, n=1):
            raise InputError(f"There is no family {limits.quoted(root)}. Did you mean “{guess}”?")


def _is_tree(text: str, scope: Scope) -> bool:
    try:
        read_tree(text, scope.names)
    except TypoError:
        return False
    return True
