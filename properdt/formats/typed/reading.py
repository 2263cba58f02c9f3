"""How a text was understood, and how else it could be."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from properdt import limits
from properdt.boolean.function import Target
from properdt.boolean.tree import Tree
from properdt.boolean.tree_function import TreeFunction
from properdt.errors import InputError

_LONGEST_ECHO = 200


@dataclass(frozen=True)
class Reading:
    """A function, and how its text was understood.

    `form` is tree, formula, threshold, polynomial, family, table, hex or minterms. `echo` is the text in its
    standard spelling, and `tree` is the tree over the function's variables, if the text was one.

    A text that may mean another function has that reading in `others`. Then `how` completes "read it …"
    for each of them, and `is_likely` marks another reading that deserves a warning. `guesses` are the warnings
    that come with no other reading.
    """

    function: Target | TreeFunction
    form: str
    echo: str
    tree: Tree | None = None
    how: str = ""
    others: tuple[Reading, ...] = ()
    is_likely: bool = False
    guesses: tuple[str, ...] = ()

    @property
    def warnings(self) -> tuple[str, ...]:
        """What to tell someone who cannot see the echo. A reading that is not in doubt has none."""
        if likely := [other for other in self.others if other.is_likely]:
            return (f"This text was read {self.how}: {_cut(self.echo)}. {ways_to_write(likely)}", *self.guesses)
        return self.guesses


class AmbiguousError(InputError):
    """A text that could mean each of `readings`, with no reason to prefer one."""

    def __init__(self, message: str, readings: Iterable[Reading] = ()) -> None:
        super().__init__(message)
        self.readings = tuple(readings)


def ways_to_write(readings: Iterable[Reading]) -> str:
    """A sentence for each reading, with a text that has no other."""
    return " ".join(f"To read it {reading.how}, write {_cut(reading.echo)}." for reading in readings)


def _cut(echo: str) -> str:
    return echo if len(echo) <= _LONGEST_ECHO else limits.quoted(echo)
