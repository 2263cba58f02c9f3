"""Any typed form of a function: tell which form it is, and read it."""

import re
import warnings
from collections.abc import Iterable
from dataclasses import replace
from difflib import get_close_matches

from properdt import limits
from properdt.boolean.families import FAMILIES
from properdt.boolean.function import Target
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names, numbered
from properdt.boolean.tree import bound_to
from properdt.boolean.tree_function import TreeFunction
from properdt.errors import InputError
from properdt.formats.scikit import is_export_text, read_export_text
from properdt.formats.tables.pasted import pasted_table
from properdt.formats.tables.table import Table, check_fill, listed
from properdt.formats.typed import listings
from properdt.formats.typed.definitions import Definition
from properdt.formats.typed.notations import read_expression
from properdt.formats.typed.reading import AmbiguousError, Reading
from properdt.formats.typed.syntax import MINUS, NAME, WORD, Misplaced, check_text, plain_text, pointing_into
from properdt.formats.typed.tokens import CALLS
from properdt.formats.typed.trees import LEAF, REAL, read_tree
from properdt.formats.typed.variables import Scope


def parse(
    text: str, n: int | None = None, names: Iterable[str] | None = None, fill: int | None = None
) -> Target | TreeFunction:
    """The function that a tree, formula, polynomial, threshold, family, table or list of terms describes.

    A larger `n` adds variables that do not matter, `names` gives the variables in order, and `fill` is −1 or +1
    for unspecified rows. A pasted truth table or PLA gives its first output. If the text may well mean
    another function, a warning says how to write that one. Past 20 variables, a tree or a family
    that has a small one gives a `TreeFunction`.

    >>> parse("maj(a, b, c)").bits(), parse("x1", n=2).bits()
    ('00010111', '0011')
    """
    reading = interpret(text, n, names, fill=fill, widest=limits.WIDE_VARIABLES)
    for warning in reading.warnings:
        warnings.warn(warning, stacklevel=2)
    return reading.function


def interpret(
    text: str,
    n: int | None = None,
    names: Iterable[str] | None = None,
    most: int = limits.VARIABLES,
    fill: int | None = None,
    widest: int = 0,
) -> Reading:
    """As `parse`, with at most `most` variables, or `widest` in a tree. It gives how the text was read, and no warning.

    >>> interpret("a or b and not c").echo
    'a | (b & ~c)'
    """
    check_text(text)
    scope = Scope.of(n, names, min(most, limits.VARIABLES), widest)
    check_fill(fill)
    text = text.replace("\ufeff", " ")
    if is_export_text(text):
        return _tree_reading(str(read_export_text(text)), scope)
    if table := pasted_table(text, scope.most):
        return _pasted_reading(table, scope, fill)
    text = plain_text(text, scope.names)
    definition = Definition.of(text, scope.names)
    try:
        with pointing_into(text):
            reading = _read(definition.body, definition.scope(scope), fill)
    except AmbiguousError as error:
        error.readings = tuple(definition.finished(each, scope) for each in error.readings)
        raise
    return definition.finished(reading, scope)


def _pasted_reading(table: Table, scope: Scope, fill: int | None) -> Reading:
    """The first output. Inputs that have names keep them, and keep their order."""
    f = table.function(fill=fill)
    names = scope.counting(f.n)
    if not scope.names:
        names = f.names + names[f.n :]
    elif f.names not in (default_names(f.n), names[: f.n]):
        raise InputError(f"This table's inputs are {', '.join(f.names)}. Give those names first, or give none.")
    echo = f"{table.outputs[0]} = {f.bits()}"
    guesses = table.warnings
    if others := table.outputs[1:]:
        first = limits.quoted(table.outputs[0])
        guesses += (f"Only {first} was read. The table has other outputs, which read can choose: {listed(others)}.",)
    return Reading(listings.padded(f, names), "table", echo, guesses=guesses)


def _tree_reading(text: str, scope: Scope) -> Reading:
    tree = read_tree(text, scope.names)
    asked = [name for name, _ in tree.questions]
    wide = scope.for_a_tree(len(asked))
    names = (wide or scope).naming_sparsely(asked)
    tree = bound_to(tree, names)
    return Reading(TreeFunction(tree, names=names) if wide else function_of(tree, names), "tree", str(tree), tree)


def _read(text: str, scope: Scope, fill: int | None) -> Reading:
    """Tell which form the text is in, and read it."""
    bare = text.strip()
    if not bare:
        raise InputError("The function itself is missing. Type one, as in f(a, b) = a & b.")
    if bare in scope.names and re.fullmatch(NAME, bare):
        return read_expression(text, scope)
    if re.fullmatch(LEAF, bare):
        return _tree_reading(text, scope)
    if bare[:2].lower() == "0x":
        return listings.read_hex(text, scope)
    if listings.is_table(bare):
        return listings.read_table(text, scope)
    if re.fullmatch("[0-9A-Fa-f]+", bare) and len(bare) > 1 and len(bare).bit_count() == 1:
        raise InputError(
            f"{limits.quoted(bare)} could be a table in hex. If so, start it with 0x. "
            "For a name, put it in double quotes, and for a product, put & between the letters."
        )
    if (alone := re.fullmatch(rf"({WORD})\s*(\(\s*x\s*\))?", bare)) and listings.named(alone[1]):
        return listings.read_family(text, scope)
    if bare.endswith("_n") and listings.is_family(bare[:-2]):
        raise InputError(f"Put a number in place of n, as in {bare[:-1]}3.")
    if root := re.match(rf"({NAME})\s*\(", bare):
        return _read_bracketed(text, root[1], scope, fill)
    if listings.is_terms(bare):
        return listings.read_terms(text, scope, fill)
    warning = None if scope.names else listings.unknown_family(bare)
    return replace(read_expression(text, scope), guesses=(warning,) if warning else ())


def _read_bracketed(text: str, root: str, scope: Scope, fill: int | None) -> Reading:
    """A name and a bracket start a tree, a list of whole numbers, a call or a product.

    A tree's variable may be called m or maj. So such a word loses its meaning when the text is a tree
    and could not be a list of whole numbers, or when `scope` has a variable of that name.
    """
    bare = text.strip()
    is_family, is_terms, is_call = listings.is_family(root), listings.is_terms(bare), root.lower() in CALLS
    has_real_leaf = re.search(rf"[(,]\s*{REAL}\s*[,)]", bare) is not None
    if not (is_family or is_terms or is_call or listings.named(root)):
        _refuse_misspelt_family(bare, root)
        looks_like_tree = _has_leaves(bare[len(root) :]) or (numbered(root) is not None and "," in bare)
        is_tree = looks_like_tree or (has_real_leaf and _is_tree(bare, scope))
        return _tree_reading(text, scope) if is_tree else read_expression(text, scope)
    if is_call and has_real_leaf and root not in scope.names:
        return read_expression(text, scope)
    could_be_numbers = bare.count("(") == 1 and not re.search(f"[+{MINUS}]", bare)
    is_name = root in scope.names or root.lower() in listings.PLAIN_WORDS
    yields = is_name or not (could_be_numbers and (is_family or is_terms))
    if yields and _is_tree(bare, scope):
        return _tree_reading(text, scope)
    if is_terms:
        return listings.read_terms(text, scope, fill)
    has_sizes = re.fullmatch(r"[^(]*\((?:[\s0-9]*|[\s,01]*[2-9][\s,0-9]*)\)?", bare)
    names_family = is_family and (has_sizes or not is_call)
    return listings.read_family(text, scope) if names_family else read_expression(text, scope)


def _has_leaves(branches: str) -> bool:
    """Whether what follows a name is meant as a tree's branches: a leaf is beside a comma, or there is nothing else."""
    is_bare = re.fullmatch(rf"\s*\(\s*(?:{LEAF}(?:\s+[{MINUS}]?[01])?\s*\)?)?", branches)
    return bool(is_bare or re.search(rf"[(,]\s*{LEAF}\s*,|,\s*{LEAF}\s*(?:\)|$)", branches))


def _refuse_misspelt_family(text: str, root: str) -> None:
    """A name over numbers that cannot be leaves is no tree."""
    if re.fullmatch(r"[^(]*\([\s,01]*[2-9][\s,0-9]*\)", text):
        for guess in get_close_matches(root.lower(), FAMILIES, n=1):
            raise InputError(f"There is no family {limits.quoted(root)}. Did you mean “{guess}”?")


def _is_tree(text: str, scope: Scope) -> bool:
    try:
        read_tree(text, scope.names)
    except Misplaced:
        return False
    return True
