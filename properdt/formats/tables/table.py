"""What a file holds: several outputs over the same inputs, with some rows perhaps left open."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from properdt import limits
from properdt.boolean.function import BooleanFunction, check_variables
from properdt.boolean.names import Names
from properdt.errors import InputError, LimitError
from properdt.formats.tables.refusals import UnspecifiedError

Flags = NDArray[np.bool_]


class Output(NamedTuple):
    """The rows that are true and the rows that are unspecified, eight to a byte."""

    true: bytes
    unspecified: bytes

    @classmethod
    def of(cls, true: Flags, unspecified: Flags | bool = False) -> "Output":
        return cls(np.packbits(true).tobytes(), np.packbits(np.broadcast_to(unspecified, true.shape)).tobytes())


@dataclass(frozen=True)
class Table:
    """A file as it was read. `form` and `notes` tell a student how.

    `names` are the inputs and `outputs` the outputs. If the user may choose others, `columns` lists all the
    columns, and `input_columns` has the inputs' indices. `warnings` are the guesses that could be wrong.
    """

    form: str
    names: Names
    outputs: Names
    contents: tuple[Output, ...] = field(repr=False)
    columns: Names = ()
    notes: tuple[str, ...] = ()
    input_columns: tuple[int, ...] = ()
    warnings: tuple[str, ...] = ()

    def unspecified(self, output: int | str = 0) -> int:
        """How many rows are missing, or have a don't-care in this output."""
        return int.from_bytes(self.contents[position(output, self.outputs, "output")].unspecified).bit_count()

    def function(self, output: int | str = 0, fill: int | None = None) -> BooleanFunction:
        """One output, by index or by name. Unspecified rows take the value `fill`, which is −1 or +1."""
        check_fill(fill)
        index, rows = position(output, self.outputs, "output"), 1 << len(self.names)
        true, unspecified = (np.unpackbits(np.frombuffer(bits, np.uint8), count=rows) for bits in self.contents[index])
        if fill is None and (count := self.unspecified(index)):
            digits = f"{int(unspecified.argmax()):0{len(self.names)}b}"
            first = listed([f"{name} = {digit}" for name, digit in zip(self.names, digits, strict=False)])
            which = "One row is missing or a don't-care" if count == 1 else "They are missing or don't-cares, the first"
            raise UnspecifiedError(
                f"{limits.quoted(self.outputs[index])} is unspecified in {count:,} of its {rows:,} rows. "
                f"{which}{f' at {first}' if first else ''}. Complete the table, or choose −1 or +1 as the fill.",
                self.outputs[index],
                count,
            )
        return BooleanFunction(true | unspecified if fill == 1 else true, self.names)


def position(choice: int | str, names: Names, what: str) -> int:
    """The output or column that a name, or an index from 0, stands for."""
    if isinstance(choice, str):
        if names.count(choice) > 1:
            raise InputError(f"Two {what}s are both called {limits.quoted(choice)}. Rename one, or give its index.")
        if choice in names:
            return names.index(choice)
    elif isinstance(choice, int | np.integer) and 0 <= choice < len(names):
        return int(choice)
    raise InputError(
        f"There is no {what} {limits.quoted(choice)}. Choose from {listed(names)}, "
        f"or give an index from 0 to {len(names) - 1}."
    )


def listed(names: Sequence[str]) -> str:
    """Names inside a sentence, cut short if there are many."""
    return ", ".join(names if len(names) <= 8 else [*names[:6], "…", names[-1]])


def output_names(count: int) -> Names:
    """What to call outputs that the file does not name."""
    return ("f",) if count == 1 else tuple(f"f{number}" for number in range(1, count + 1))


def check_shape(n: int, outputs: int, most: int) -> None:
    """Refuse too many inputs or outputs, before any table is built."""
    check_variables(n, most)
    allowed = min(limits.OUTPUTS, limits.FILE_VALUES >> n)
    if outputs > allowed:
        raise LimitError(f"This file has {outputs:,} outputs, and the limit is {allowed}. Keep only those you need.")


def check_fill(fill: object) -> None:
    """Refuse any value for unspecified rows but −1, +1 or None."""
    if fill is not None and not (np.isscalar(fill) and fill in (-1, 1)):
        raise InputError(f"fill must be −1 or +1, not {limits.quoted(fill)}.")
