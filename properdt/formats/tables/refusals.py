"""The refusals of a table that a caller can act on. Their fields survive pickling."""

from properdt.boolean.names import Names
from properdt.errors import InputError, LimitError


class ColumnsError(InputError):
    """The table cannot be read with these columns as its inputs, but it may be with others.

    `columns` names all the columns, `inputs` has the indices of those that were tried, and `lines` has the
    numbers of the lines at fault.
    """

    def __init__(
        self, message: str, columns: Names = (), inputs: tuple[int, ...] = (), lines: tuple[int, ...] = ()
    ) -> None:
        super().__init__(message)
        self.columns, self.inputs, self.lines = columns, inputs, lines


class ContradictionError(ColumnsError):
    """The two rows on `lines` give the same input different outputs."""


class ColumnsLimitError(ColumnsError, LimitError):
    """The inputs or the outputs are too many, or a name is too long."""


class UnspecifiedError(InputError):
    """The output called `output` has no value in `count` rows, and no fill was given."""

    def __init__(self, message: str, output: str = "", count: int = 0) -> None:
        super().__init__(message)
        self.output, self.count = output, count
