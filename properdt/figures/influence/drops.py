"""Random trials of an influence as steps: inputs roll down a tree, before and after one variable is drawn afresh."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from properdt import limits
from properdt.boolean import cube
from properdt.boolean.tree import Leaf, Path, Tree, follow, route
from properdt.figures import words
from properdt.figures.influence.tally import tally_svg
from properdt.figures.influence.trials import MOST_TRIALS, Trials
from properdt.figures.trees.drawing import Drawing
from properdt.figures.trees.glyphs import glyphs
from properdt.figures.trees.layout import Layout
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.typesetting import typeset

_MOST_FALLING = 12
_MOST_WRITTEN = 10
_PILE = 4
SINGLE_TRIALS = 4
_COUNTS = (*range(SINGLE_TRIALS + 1), 10, 30, 100, 300, 1000, 3000, MOST_TRIALS)


@dataclass(frozen=True)
class Drop:
    """The trials after the first `start`, up to `end`. Until `is_redrawn`, only their first inputs have fallen."""

    trials: Trials
    tree: Tree
    start: int
    end: int
    is_redrawn: bool = True

    @property
    def is_single(self) -> bool:
        return self.end - self.start == 1

    @property
    def finished(self) -> int:
        """The number of trials whose outcome is known."""
        return self.end if self.is_redrawn else self.start

    def rows(self, trial: int) -> list[int]:
        """Give the rows of a trial's inputs that have fallen. Trials count from 1."""
        first, redrawn = map(int, self.trials.rows[trial - 1])
        return [first, redrawn] if self.is_redrawn else [first]

    def leaf(self, row: int) -> Path:
        return route(self.tree, cube.point(self.trials.f.n, row))


def falling(drop: Drop) -> Drawing:
    """Draw the tree, with a ball that rolls down it for each input. Of many trials, only the last few are shown."""
    leaves = [drop.leaf(row) for row in drop.rows(drop.end)] if drop.is_single else []
    marks = {leaf[:end]: "trail" for leaf in leaves for end in range(len(leaf) + 1)}
    root = glyphs(drop.tree, focus=leaves[0] if leaves else "")
    return Drawing(root, "The tree T", marks, overlay=lambda layout: lines(_balls(drop, layout)))


def _balls(drop: Drop, layout: Layout) -> Iterator[Html]:
    landed: Counter[Path] = Counter()
    for order, trial in enumerate(range(max(drop.start, drop.end - _MOST_FALLING) + 1, drop.end + 1)):
        for kind, row in zip(("first", "second"), drop.rows(trial), strict=False):
            leaf = drop.leaf(row)
            way = [leaf[:end] for end in range(len(leaf) + 1) if leaf[:end] in layout.spots]
            points = [(layout.spots[path].x, layout.spots[path].y) for path in way]
            radius = layout.metrics.height / (4.5 if drop.is_single else 8)
            layer, place = divmod(landed[way[-1]], _PILE)
            landed[way[-1]] += 1
            aside = (place - 0.5) if drop.is_single else (place - (_PILE - 1) / 2)
            (x, y), rim = points[-1], layout.metrics.height * (0.37 if way[-1] == leaf else 0.5)
            points.append((x + 2.3 * radius * aside, y + rim + radius * (1.6 + 2.3 * layer)))
            path = "M" + "L".join(f"{x:.0f} {y:.0f}" for x, y in points)
            style = f"offset-path:path('{path}');--order:{order}"
            yield tag(f"circle.ball.{kind}", r=f"{radius:.1f}", style=style, data_key=f"{kind} {trial}")


def trial_card(drop: Drop) -> Html:
    """Write out the last trial: its input, the same after the fresh draw, and f's value on each."""
    f, chosen, shown = drop.trials.f, drop.trials.variable, _written_variables(drop)
    names = (
        tag("th.chosen" if variable == chosen else "th", typeset(words.short(f.names[variable])), scope="col")
        for variable in shown
    )
    rest = f.n - len(shown)
    rows, fallen = [], drop.rows(drop.end)
    for index, (kind, label) in enumerate((("first", f"Input {drop.end:,}"), ("second", "Redrawn"))):
        row = fallen[index] if index < len(fallen) else None
        bits = [0] * f.n if row is None else cube.point(f.n, row)
        cells = [_bit(bits[variable], "chosen" if variable == chosen else "") for variable in shown]
        cells += [tag("td", "…")] if rest else []
        output = _bit(0 if row is None else drop.trials.value(row), "output")
        rows.append(tag("tr", tag("th", tag(f"i.ball.{kind}"), label, scope="row"), cells, output))
    more = tag("th", f"{rest:,} more", scope="col") if rest else None
    head = tag("tr", tag("td"), names, more, tag("th.output", typeset("f"), scope="col"))
    return tag("table.trial.partial" if rest else "table.trial", tag("tbody", lines([head, *rows])))


def _written_variables(drop: Drop) -> list[int]:
    """List all the variables, or of many, the redrawn one and the first that the tree asks of the input."""
    trials = drop.trials
    if trials.f.n <= limits.APP_VARIABLES:
        return list(range(trials.f.n))
    _, answers = follow(drop.tree, drop.leaf(drop.rows(drop.end)[0]))
    asked = [variable for variable, _ in answers][:_MOST_WRITTEN]
    return asked if trials.variable in asked else [*asked[: _MOST_WRITTEN - 1], trials.variable]


def _bit(value: int, kind: str) -> Html:
    sign, text = {-1: ("minus", "−"), 0: ("unknown", "?"), 1: ("plus", "+")}[value]
    return tag(f"td.{kind}", tag(f"span.{sign}", text))


def drops(trials: Trials, tree: Tree) -> list[Drop]:
    """List the steps: a few trials in slow motion, and then more and more at once."""
    return [
        Drop(trials, tree, start, end, is_redrawn)
        for start, end in pairwise(_COUNTS)
        for is_redrawn in ((False, True) if end <= SINGLE_TRIALS else (True,))
    ]


def tally_so_far(drop: Drop) -> Html:
    return tally_svg(drop.trials, [count for count in _COUNTS if 0 < count <= drop.finished])


def drop_sentence(drop: Drop) -> str:
    """Say what happens in a step."""
    trials, f, count = drop.trials, drop.trials.f, drop.finished
    if not drop.is_single:
        share = words.decimal(trials.share(count))
        return (
            f"Drawing {trials.name} afresh changed f in {trials.changes(count):,} of {count:,} trials, a share of "
            f"{share}. Its [[influence]] is {words.fraction_and_decimal(f.influence(trials.variable))}."
        )
    before, *after = drop.rows(drop.end)
    value = words.signed(trials.value(before))
    if not after:
        is_right = follow(drop.tree, drop.leaf(before))[0] == Leaf(trials.value(before))
        ending = f"f is {value} there." if is_right else f"The tree is wrong about this one: f is {value}."
        return f"Trial {drop.end}. A random input rolls down the tree. {ending}"
    bit = words.signed(cube.point(f.n, after[0])[trials.variable])
    if after[0] == before:
        outcome = f"It is {bit} again, so nothing changes."
    elif trials.value(after[0]) == trials.value(before):
        outcome = f"It switches to {bit}, but f stays {value}."
    else:
        outcome = f"It switches to {bit}, and f changes to {words.signed(trials.value(after[0]))}."
    tally = f"So far f has changed in {trials.changes(count)} of {words.counted(count, 'trial')}."
    return f"Draw {trials.name} afresh, by a coin toss. {outcome} {tally}"
