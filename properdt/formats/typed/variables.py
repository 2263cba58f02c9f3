"""Which variables a text has: from the names that it uses, and from what the caller says."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from properdt import limits
from properdt.boolean.function import check_variables
from properdt.boolean.names import Names, checked_names, default_names, index_of, numbering
from properdt.errors import InputError, LimitError


@dataclass(frozen=True)
class Scope:
    """What the caller says of the variables: how many, what they are called, and the limits.

    `most` is the limit for a table, and `widest` for a tree.
    x1, x2, … stand for the names by position, unless those are to be taken literally.
    """

    n: int | None
    names: Names
    most: int
    is_literal: bool = False
    widest: int = 0

    @classmethod
    def of(cls, n: int | None, names: Iterable[str] | None, most: int, widest: int = 0) -> "Scope":
        if isinstance(names, str) or not isinstance(names, Iterable | None):
            raise InputError("Give the names as a list, such as ['a', 'b'].")
        if isinstance(n, list | tuple):
            raise InputError("The second argument is n, the number of variables. Give names as names=[…].")
        n = None if n is None else limits.parse_int(n, "The number of variables", 0)
        given: Names = ()
        if names is not None:
            given = tuple(names)
            n = len(given) if n is None else n
            given = checked_names(given, n)
        check_variables(n or 0, max(most, widest))
        return cls(n, given, most, widest=widest)

    def for_a_tree(self, needed: int) -> "Scope | None":
        """Give the scope for a tree that needs this many variables, if those are too many for a table."""
        return replace(self, most=self.widest) if self.most < min(self.widest, max(needed, self.n or 0)) else None

    def check(self, count: int) -> None:
        """Refuse too many variables, and say so if a tree could have that many."""
        if self.most < count <= self.widest:
            raise LimitError(
                f"This needs {count:,} variables, and the limit is {self.most}. "
                f"Use fewer variables, or write a tree, which can have {self.widest:,}."
            )
        check_variables(count, self.most)

    def counting(self, needed: int) -> Names:
        """The variables of a text that uses the first `needed` of them."""
        self.check(max(needed, self.n or 0))
        if self.n is not None and self.n < needed:
            given = f"{self.n} names are given" if self.names else f"n is {self.n}"
            raise InputError(f"This text needs {needed} variables, but {given}. Allow at least {needed}.")
        return self.names or default_names(self.n or needed)

    def naming(self, used: Iterable[str]) -> Names:
        """The variables of a text that uses these names."""
        if self.names:
            self.check(len(self.names))
            for name in used:
                if self.is_literal and name not in self.names:
                    raise InputError(f"{limits.quoted(name)} is not on the left-hand side. Add it there.")
                index_of(name, self.names)
            return self.names
        called = {index: name for name, index in numbering(used).items()}
        defaults = self.counting(max(called, default=-1) + 1)
        return tuple(called.get(index, name) for index, name in enumerate(defaults))

    def naming_sparsely(self, used: Collection[str]) -> Names:
        """As `naming`, but where counting from x1 would pass the limit, only the names that are used.

        >>> Scope.of(None, None, 20).naming_sparsely(["x42", "x7"])
        ('x7', 'x42')
        """
        numbers = numbering(used)
        if self.n is not None or max(numbers.values(), default=-1) < self.most:
            return self.naming(used)
        self.check(len(numbers))
        return tuple(sorted(numbers, key=numbers.__getitem__))
