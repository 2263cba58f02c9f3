"""A file on its way in: the choices made so far, and the table or the refusal that they give."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace

from properdt.boolean.function import BooleanFunction
from properdt.boolean.names import Names
from properdt.errors import InputError
from properdt.formats.files.reading import open_table
from properdt.formats.tables.pasted import pasted_table
from properdt.formats.tables.refusals import ColumnsError
from properdt.formats.tables.table import Table


@dataclass(frozen=True)
class Offer:
    """Plain data, which can be pickled. It has either a `table` or a `refusal`.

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
    def of(cls, data: bytes, filename: str, most: int) -> "Offer":
        """The likeliest reading. A refusal is raised only if no choice of columns could lift it."""
        try:
            table = open_table(data, filename, most=most)
        except ColumnsError as error:
            output = _first_other(error.columns, error.inputs)
            return cls(filename, data, most, error.columns, error.inputs, output, refusal=error)
        if not table.columns:
            return cls(filename, data, most, table.outputs, None, 0, table)
        output = _first_other(table.columns, table.input_columns)
        return cls(filename, data, most, table.columns, table.input_columns, output, table)

    @classmethod
    def of_pasted(cls, text: str, most: int) -> "Offer | None":
        """The same for pasted text, or None if it is neither a truth table nor a PLA."""
        with suppress(ColumnsError):
            if pasted_table(text, most) is None:
                return None
        return cls.of(text.encode(errors="replace"), "the pasted table", most)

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
        chosen = replace(self, inputs=tuple(sorted(inputs or ())), output=output, table=None, refusal=None)
        try:
            return replace(chosen, table=open_table(self.data, self.filename, chosen.inputs, self.most, output))
        except InputError as error:
            return replace(chosen, refusal=error)


def _first_other(columns: Names, inputs: tuple[int, ...]) -> int:
    return next(column for column in range(len(columns)) if column not in inputs)
