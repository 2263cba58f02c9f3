"""Step through BuildDT."""

from properdt.ui.screen import show, tabs
from properdt.ui.views.builddt import builddt_screen, error_plots_tab, memo_tab, shared_tab

show(builddt_screen())
tabs({"Error plots": error_plots_tab, "Memo": memo_tab, "Shared restrictions": shared_tab})
