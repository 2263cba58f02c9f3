"""Step through Prune."""

from properdt.ui.screen import show, tabs
from properdt.ui.views.by_hand import by_hand_tab
from properdt.ui.views.prune import jain_zhang_tab, prune_screen, staircase_tab

show(prune_screen())
tabs({"Result against τ": staircase_tab, "Prune by hand": by_hand_tab, "OSSS from the ledger": jain_zhang_tab})
