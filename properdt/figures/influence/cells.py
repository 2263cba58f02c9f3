"""The pairs of inputs that one variable separates, and the cell that stands for an input in their pictures."""

from dataclasses import dataclass
from functools import lru_cache

from properdt.boolean import cube
from properdt.boolean.function import BooleanFunction, Restriction
from properdt.boolean.names import Names
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Tree, route
from properdt.figures import words
from properdt.figures.linking import input_link
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.typesetting import spoken


@dataclass(frozen=True)
class Pairs:
    """The inputs of f, paired so that partners differ only in `variable`. Only those that agree with `given` count.

    The rows in `flipped` get a mark, a click on a cell sends `action` with its row, and `tree` is lit by pointing.
    """

    f: BooleanFunction
    variable: int
    given: Restriction = ()
    flipped: frozenset[int] = frozenset()
    action: Event | None = None
    tree: Tree | None = None

    @property
    def name(self) -> str:
        return words.short(self.f.names[self.variable])

    @property
    def total(self) -> int:
        """The number of pairs that count. A variable that is fixed has none."""
        return 0 if self.variable in dict(self.given) else 1 << (self.f.n - len(self.given) - 1)

    @property
    def influence(self) -> Number:
        return self.f.restrict(self.given).influence(self.variable)

    @property
    def differing(self) -> int:
        """The number of pairs that count, and on which f differs."""
        return int(2 * self.influence * self.total)

    @property
    def summary(self) -> str:
        return f"f differs on {self.differing:,} of the {words.counted(self.total, 'pair')}"

    def partner(self, row: int) -> int:
        return row ^ 1 << (self.f.n - 1 - self.variable)

    def state(self, row: int) -> str:
        """Say whether the pair of this row "differs", "agrees" or is "outside" the count."""
        x = cube.point(self.f.n, row)
        if not self.total or any(x[variable] != value for variable, value in self.given):
            return "outside"
        return "agrees" if self.f.values[row] == self.f.values[self.partner(row)] else "differs"


def cell(pairs: Pairs, row: int, place: tuple[float, float], side: int, state: str) -> Html:
    """Draw f's value at one input, as a square centred on `place`."""
    f, x = pairs.f, cube.point(pairs.f.n, row)
    value, half = int(f.values[row]), side / 2
    return tag(
        f"g.cell.{'plus' if value > 0 else 'minus'}.{state}",
        _square(f.names, x, value, side),
        tag("circle.ring", r=f"{half - 4:g}") if row in pairs.flipped else None,
        style=f"transform:translate({place[0]:g}px,{place[1]:g}px)",
        data_key=f"cell {row}",
        **input_link(row, None if pairs.tree is None else route(pairs.tree, x)),
        **({**pairs.action.attributes(), "data_value": row} if pairs.action else {}),
    )


@lru_cache(maxsize=2048)
def _square(names: Names, x: tuple[int, ...], value: int, side: int) -> Html:
    """Draw the part of a cell that stays the same when other inputs change."""
    corner = f"{-side / 2:g}"
    return join(
        tag("title", spoken(f"{words.answers(names, tuple(enumerate(x)))}: {words.signed(value)}")),
        tag("rect", x=corner, y=corner, width=side, height=side, rx=4),
        tag("text", "+" if value > 0 else "−", y="0.33em"),
    )
