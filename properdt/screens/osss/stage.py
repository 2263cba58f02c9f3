"""The OSSS page's first screen: the area picture, beside each variable's revealment and influence."""

from collections.abc import Sequence

from properdt.boolean.biased import is_fair
from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.figures.areas.sheet import Note
from properdt.figures.bars import HALF, Bar, bar_chart
from properdt.screens.osss.picture import osss_sheet
from properdt.screens.osss.text import promise
from properdt.theorems.osss import OsssReport
from properdt.web.film import Frame
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import panel


def osss_frame(report: OsssReport, names: Sequence[str], orders: int = 1) -> Frame:
    """Draw a report on a tree that is drawn from this many `orders` of the variables."""
    lists_all_orders = len(report.trees) == orders
    pooled = None if lists_all_orders else dict(enumerate(names))
    sheet = osss_sheet(report, aside=_beyond(report, orders), pooled=pooled)
    side = [
        _bars("[[revealment|Revealment]] q_i", "Revealment of each variable", report.query_probabilities, 1, names),
        _bars("[[influence|Influence]] Inf_i", "Influence of each variable", report.influences, HALF, names),
    ]
    stage = tag("div.stage.osss", lines([sheet.figure(), tag("div.stack", lines(side))]))
    return Frame(promise(report, names), stage, pictures=[sheet.picture()])


def _bars(heading: str, label: str, values: Sequence[Number], top: Number | int, names: Sequence[str]) -> Html:
    bars = [
        Bar(words.short(name), value, words.number(words.brief(value)), variable=variable)
        for variable, (name, value) in enumerate(zip(names, values, strict=True))
    ]
    return panel(heading, bar_chart(bars, top, label), kind="grows")


def _beyond(report: OsssReport, orders: int) -> Note:
    """Say what the picture shows that the paper does not treat."""
    said = []
    if not is_fair(report.p):
        said.append(f"A variable is +1 with chance {words.number(report.p[0])}, also when it is redrawn.")
    if orders > 1:
        shown = "side by side" if len(report.trees) == orders else "too many to draw"
        said.append(f"T takes one of {orders:,} orders at random, {shown}. That evens out q_i, and keeps the areas.")
    return Note(
        0,
        "Beyond the paper",
        "\n".join(said) or "The form with q_i is the one that courses teach. They call q_i the revealment.",
    )
