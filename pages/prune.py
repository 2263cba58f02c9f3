"""Step through Prune."""

from properdt.ui.screen import show, tabs
from properdt.ui.views.prune import prune_screen, staircase_tab

show(prune_screen())
tabs({"Result against τ": staircase_tab})
