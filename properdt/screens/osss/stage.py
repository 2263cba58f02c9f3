"""The OSSS page's first screen: the area picture, beside each variable's influence."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

from properdt.boolean.biased import is_fair
from properdt.boolean.function import Function
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Tree
from properdt.figures import words
from properdt.figures.bars import HALF, variables_chart
from properdt.figures.trees.standing import levels_of
from properdt.screens.osss.picture import osss_sheet
from properdt.screens.osss.text import promise
from properdt.theorems.osss import OsssReport
from properdt.theorems.shuffling import Alike, count_orders, shuffled_osss
from properdt.web.film import Frame
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import panel, paragraph


@lru_cache(maxsize=4)
def osss_frame(f: Function, tree: Tree, p: Fraction, alike: Alike, is_narrow: bool) -> Frame:
    """Draw the inequality. The present p's is kept, since each request for another stop needs it too."""
    report, names, orders = shuffled_osss(f, tree, p, alike), f.names, count_orders(alike)
    pooled = None if len(report.trees) == orders else dict(enumerate(names))
    sheet = osss_sheet(report, pooled=pooled, states_bound=False, is_narrow=is_narrow)
    side = [variable_bars("[[influence|Influence]] on f", report.influences, HALF, names), *_beyond(report, orders)]
    if not pooled and report.tree.depth > (whole := levels_of(report.tree.size) + 1):
        side.append(paragraph(f"Below row {whole} the boxes are merged, and keep their areas.", kind="faint"))
    side.append(paragraph("OSSS stands for O'Donnell, Saks, Schramm and Servedio.", kind="faint"))
    stage = tag("div.stage.osss", lines([sheet.figure(), tag("div.stack", lines(side))]))
    return Frame(promise(report, names), stage, pictures=[sheet.picture()])


def variable_bars(heading: str, values: Sequence[Number], top: Number | int, names: Sequence[str]) -> Html:
    """Draw a bar for each variable, on an axis from 0 to `top`."""
    return panel(heading, variables_chart(values, names, top, heading), kind="grows")


def _beyond(report: OsssReport, orders: int) -> Iterator[Html]:
    """Say what the picture shows that the paper does not treat."""
    if not is_fair(report.p):
        chance = words.number(report.p[0])
        yield paragraph(f"Beyond the paper: a variable is +1 with chance {chance}, also when redrawn.", kind="faint")
    if orders > 1:
        shown = "side by side" if len(report.trees) == orders else "too many to draw"
        said = f"T takes one of {orders:,} orders at random, {shown}. That keeps the areas."
        yield paragraph(f"Beyond the paper: {said}", kind="faint")
