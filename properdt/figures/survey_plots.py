"""OSSS on many trees at once."""

from collections.abc import Sequence

from properdt.figures import words
from properdt.figures.bars import HALF
from properdt.figures.plot import Plot, Series, bound
from properdt.theorems.osss import OsssReport


def random_scatter(reports: Sequence[OsssReport]) -> Plot:
    points = Series(
        f"{len(reports)} random trees: click one to load it",
        [report.osss_bound or 0 for report in reports],
        [report.max_influence for report in reports],
        "dots",
        labels=[words.shape(report.tree) for report in reports],
        loads=[str(report.tree) for report in reports],
    )
    line = bound("OSSS: no tree lies below", [0, HALF], [0, HALF])
    return Plot("Random trees against the bound", "Var(f) / (2 log s)", "largest influence", [points, line])
