"""The names of variables."""

import re
import warnings
from collections import Counter
from collections.abc import Iterable

from properdt import limits
from properdt.errors import InputError, LimitError

Names = tuple[str, ...]


def default_name(variable: int) -> str:
    """The API counts variables from 0, and text from x1."""
    return f"x{variable + 1}"


def default_names(n: int) -> Names:
    return tuple(map(default_name, range(n)))


def numbered(name: str) -> int | None:
    """The variable that a name such as x3 stands for, or None for any other name."""
    match = re.fullmatch(r"x([1-9][0-9]{0,8})", name)
    return int(match[1]) - 1 if match else None


def numbering(used: Iterable[str]) -> dict[str, int]:
    """Each name's index. x1, x2, … keep their number, and the others follow in natural order.

    >>> numbering(["v10", "x2", "v2"])
    {'x2': 1, 'v2': 2, 'v10': 3}
    """
    distinct = sorted(set(used), key=_natural)
    fixed = {name: index for name in distinct if (index := numbered(name)) is not None}
    others = (name for name in distinct if name not in fixed)
    return fixed | {name: index for index, name in enumerate(others, max(fixed.values(), default=-1) + 1)}


def _natural(name: str) -> tuple[list[str | int], str]:
    parts = re.split(r"([0-9]+)", name.casefold())
    return [int(part) if position % 2 else part for position, part in enumerate(parts)], name


def checked_names(names: Iterable[str] | None, n: int | None) -> Names:
    """`names` as n distinct, printable names, or any number of them if n is None. No names give x1, …, xn."""
    if names is None:
        return default_names(n or 0)
    if not isinstance(names, Iterable) or isinstance(names, set | frozenset):
        raise InputError(f"Give the names in order, as a list such as ['a', 'b'], not {limits.quoted(names)}.")
    result = tuple(" ".join(str(name).split()) for name in names)
    if n is not None and len(result) != n:
        raise InputError(f"There are {len(result)} names for {n} variables.")
    for name, count in Counter(result).items():
        if not name or not name.isprintable():
            raise InputError("A variable's name must be printable text, and not empty.")
        if len(name) > limits.NAME:
            raise LimitError(f"The name {limits.quoted(name)} is too long. Use at most {limits.NAME} characters.")
        if count > 1:
            raise InputError(f"Two variables are both called {limits.quoted(name)}.")
    return result


def index_of(name: str, names: Names) -> int:
    """The variable that `name` means among `names`, where x1, x2, … always work too."""
    if name in names:
        return names.index(name)
    variable = numbered(name)
    if variable is None or variable >= len(names):
        known = f"Its variables are {', '.join(_abridged(names))}." if names else "It has none."
        raise InputError(f"The function has no variable {limits.quoted(name)}. {known}")
    if all(numbered(each) is not None for each in names):
        warnings.warn(
            f"No variable is called {name}, so it is taken by position to mean {names[variable]}.", stacklevel=2
        )
    return variable


def _abridged(names: Names) -> Names:
    return names if len(names) <= limits.VARIABLES else (*names[:3], "…", names[-1])


def spelled(name: str) -> str:
    """`name` as a tree's text writes it: in double quotes unless it is a plain word."""
    is_word = re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", name)
    reads_as_numbered = re.fullmatch(r"[xX]_?[0-9]+", name) and numbered(name) is None
    if is_word and not reads_as_numbered:
        return name
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'
