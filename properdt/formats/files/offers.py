"""A file on its way in: the choices made so far, and the table or the refusal that they give."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import lru_cache

from properdt.boolean.function import BooleanFunction
from properdt.boolean.names import Names
from properdt.errors import InputError
from properdt.formats.files.reading import open_table
from properdt.formats.tables.pasted import pasted_table
from properdt.formats.tables.refusals import ColumnsError
from properdt.formats.tables.table import Table


@dataclass(frozen=True)
class Offer:
    """A reading of a file, with either a `table` or a `refusal`. The last few are remembered, since parsing is slow.

    `columns` names what may be chosen as the output, and `output` is an index into it. `inputs` has the
    indices of the input columns, or is None where the format fixes the inputs, as a PLA does.
    """

    filename: str
    data: bytes = field(repr=False)
    most: int
    columns: Names
    inputs: tuple[int, ...] | None
    output: int
    table: Table | None = None
    refusal: InputError | None = None
    fill: int | None = None

    @classmethod
    @lru_cache(maxsize=2)
    def of(cls, data: bytes, filename: str, most: int) -> "Offer":
        """The likeliest reading. A refusal is raised only if no choice of columns could lift it."""
        try:
            return cls._first(filename, data, most, open_table(data, filename, most=most))
        except ColumnsError as error:
            return cls._first(filename, data, most, error)

    @classmethod
    @lru_cache(maxsize=2)
    def of_pasted(cls, text: str, most: int) -> "Offer | None":
        """The same for pasted text, or None if it is neither a truth table nor a PLA."""
        found: Table | ColumnsError | None
        try:
            found = pasted_table(text, most)
        except ColumnsError as error:
            found = error
        return None if found is None else cls._first("the pasted table", text.encode(errors="replace"), most, found)

    @classmethod
    def _first(cls, filename: str, data: bytes, most: int, found: Table | ColumnsError) -> "Offer":
        if isinstance(found, ColumnsError):
            output = _first_other(found.columns, found.inputs)
            return cls(filename, data, most, found.columns, found.inputs, output, refusal=found)
        if not found.columns:
            return cls(filename, data, most, found.outputs, None, 0, found)
        output = _first_other(found.columns, found.input_columns)
        return cls(filename, data, most, found.columns, found.input_columns, output, found)

    @property
    def output_name(self) -> str:
        return self.columns[self.output]

    @property
    def unspecified(self) -> int:
        """How many rows of the chosen output have no value."""
        return self.table.unspecified(self._index) if self.table else 0

    def function(self) -> BooleanFunction | None:
        """None after a refusal, and while there are unspecified rows but no fill."""
        if self.table is None or (self.unspecified and self.fill is None):
            return None
        return self.table.function(self._index, self.fill)

    def with_input(self, column: int, is_input: bool) -> "Offer":
        """A column joins the inputs or leaves them."""
        others = set(self.inputs or ()) - {column}
        return self.with_columns(others | {column} if is_input else others, self.output)

    def with_output(self, column: int) -> "Offer":
        """An input that becomes the output gives its place to the output before it."""
        inputs = {self.output if each == column else each for each in self.inputs or ()}
        return self.with_columns(inputs, column)

    @property
    def _index(self) -> int:
        """The chosen output among the table's. A table in columns has it first, or alone."""
        return self.output if self.inputs is None else 0

    def with_columns(self, inputs: Iterable[int] | None, output: int) -> "Offer":
        """Choose all the columns at once. Where the format fixes the inputs, only the output changes."""
        if self.inputs is None:
            return replace(self, output=output)
        inputs = tuple(sorted(inputs or ()))
        table, refusal = _read_with(self.data, self.filename, inputs, self.most, output)
        return replace(self, inputs=inputs, output=output, table=table, refusal=refusal)


@lru_cache(maxsize=2)
def _read_with(
    data: bytes, filename: str, inputs: tuple[int, ...], most: int, output: int
) -> tuple[Table | None, InputError | None]:
    try:
        return open_table(data, filename, inputs, most, output), None
    except InputError as error:
        return None, error


def _first_other(columns: Names, inputs: tuple[int, ...]) -> int:
    return next(column for column in range(len(columns)) if column not in inputs)
