"""Which variable is which, when a tree meets columns of inputs or a function meets another.

Names decide. Where they cannot, positions do, with a warning, unless that would contradict a name.
"""

import warnings
from collections.abc import Collection, Iterable

from properdt import limits
from properdt.boolean.names import Names, checked_names, default_name, default_names, index_of, numbered
from properdt.errors import InputError

# What a tree asks: each name, with the number that its node gives it.
Questions = Collection[tuple[str, int]]


def order_of(theirs: Names, ours: Names) -> list[int]:
    """For each of our variables, its position among theirs.

    >>> order_of(("b", "c", "a"), ("a", "b", "c"))
    [2, 0, 1]
    """
    if len(theirs) != len(ours):
        raise InputError(
            f"A function of {len(ours)} variables has no distance to one of {len(theirs)}. Give both the same names."
        )
    if set(theirs) == set(ours):
        return [theirs.index(name) for name in ours]
    differing = [(i, our, their) for i, (our, their) in enumerate(zip(ours, theirs, strict=True)) if our != their]
    both = f"One function has the variables {', '.join(ours)}, and the other {', '.join(theirs)}."
    if any(our in theirs for _, our, _ in differing):
        raise InputError(f"{both} They match neither by name nor by position. Give both the same names.")
    if any(default_name(i) not in pair for i, *pair in differing):
        warnings.warn(f"{both} They are matched by position. Give both the same names.", stacklevel=3)
    return list(range(len(ours)))


def header_of(table: object) -> Names | None:
    """The names of a data frame's columns, or None if it has none that could name variables."""
    columns = list(getattr(table, "columns", ()))
    if not columns or not all(isinstance(column, str) for column in columns):
        return None
    try:
        return checked_names(columns, len(columns))
    except InputError:
        return None


def own_numbers(asked: Questions) -> dict[str, int]:
    """The number that a tree gives each name. Parts that were numbered apart may disagree, which is refused."""
    numbers = dict(asked)
    if not len(asked) == len(numbers) == len(set(numbers.values())):
        raise InputError(
            "The parts of this tree number their variables differently. "
            "Pass names=[…] with the variables in the order that you mean."
        )
    return numbers


def columns_for(asked: Questions, width: int, names: Iterable[str] | None, header: Names | None) -> dict[str, int]:
    """The column, out of `width`, that answers each of a tree's questions.

    `names` are the columns' names as the caller gives them, and `header` as the table itself does.
    """
    if names is not None:
        return _by_name(asked, checked_names(names, width))
    is_numbered = all(name == default_name(variable) for name, variable in asked)
    # Under a header that counts from x0, a tree's x1 could be the first column or the second.
    is_ambiguous = bool(asked) and is_numbered and header is not None and "x0" in header
    if header and not is_ambiguous and (is_numbered or any(name in header for name, _ in asked)):
        return _by_name(asked, header)
    if header is None and _is_sparse(asked, width):
        return _by_name(asked, default_names(width))
    columns = own_numbers(asked)
    needed = max(columns.values(), default=-1) + 1
    if width < needed:
        raise InputError(f"The tree needs inputs of at least {needed:,} columns, and these have {width:,}.")
    if is_ambiguous or not is_numbered:
        guesses = [f"{name} is column {columns[name]}" for name in sorted(columns, key=columns.__getitem__)]
        shown = ", ".join(guesses[:4]) + (", …" if len(guesses) > 4 else "")
        warnings.warn(
            f"The tree has to guess that {shown}, counting from 0. Pass names=[…] with the columns' names.",
            stacklevel=3,
        )
    return columns


def _is_sparse(asked: Questions, width: int) -> bool:
    """Whether the tree was bound to a function of a few of the columns, such as x7 and x42, and numbered by that."""
    places = [(variable, numbered(name)) for name, variable in asked]
    return (
        width > limits.VARIABLES
        and all(
            column is not None and variable <= column and variable < limits.VARIABLES for variable, column in places
        )
        and any(variable != column for variable, column in places)
    )


def _by_name(asked: Questions, names: Names) -> dict[str, int]:
    columns = {}
    for name, _ in asked:
        try:
            columns[name] = index_of(name, names)
        except InputError:
            raise InputError(f"The tree asks {limits.quoted(name)}, and no column has that name.") from None
    return columns


def misleads(names: Names) -> bool:
    """Whether some name such as x2 stands at another position than its number says."""
    return any(numbered(name) not in (None, position) for position, name in enumerate(names))
