"""Check the paper's statements on the workspace."""

from properdt.ui.screen import show, tabs
from properdt.ui.views.theorems import departures_tab, theorems_screen, verdicts_tab

show(theorems_screen())
tabs({"Reading the verdicts": verdicts_tab, "Where we depart from the paper": departures_tab})
