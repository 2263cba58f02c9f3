"""What the course and notebooks may take from the OSSS page."""

from properdt.figures.areas.sheet import either_width
from properdt.screens.osss.actions import Options
from properdt.screens.osss.chain import chain_table
from properdt.screens.osss.percolation.actions import Walked, walked
from properdt.screens.osss.percolation.board import board_svg
from properdt.screens.osss.percolation.readings import maps
from properdt.screens.osss.picture import osss_sheet
from properdt.screens.osss.steps import usual_proof
from properdt.screens.osss.text import jain_zhang_form, why_not_osss
from properdt.theorems.osss import OsssReport
from properdt.web.markup.html import Html
from properdt.web.markup.panels import panel, paragraph

__all__ = [
    "board_svg",
    "maps",
    "opening_walk",
    "osss_figure",
    "osss_sheet",
    "report_panel",
    "usual_proof",
    "why_not_osss",
]


def osss_figure(report: OsssReport) -> Html:
    """Draw the area picture for a slide, which knows no width: once wide, and once for a phone."""
    sheets = (osss_sheet(report, states_bound=False, is_narrow=is_narrow) for is_narrow in (False, True))
    return either_width(*(sheet.figure() for sheet in sheets))


def report_panel(report: OsssReport) -> Html:
    """Draw the area picture over the chain of inequalities, with Jain and Zhang's bound."""
    verdict = paragraph(jain_zhang_form(report).sentence)
    return panel("OSSS", osss_sheet(report, states_bound=False).figure(), chain_table(report), verdict)


def opening_walk(side: int, start: str = Options.start) -> Walked:
    """Walk on the board of this size with which the percolation tab opens. `start` may be "random"."""
    return walked(Options(board=side, start=start))
