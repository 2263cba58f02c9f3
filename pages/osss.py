"""Check the OSSS bound."""

from properdt.ui.screen import show, tabs
from properdt.ui.views.conjecture import TITLE, conjecture_tab, is_in_link
from properdt.ui.views.osss import osss_screen
from properdt.ui.views.surveys import census_tab, families_tab, random_trees_tab

show(osss_screen())
tabs(
    {
        "Random trees": random_trees_tab,
        "Census": census_tab,
        "Families": families_tab,
        TITLE: conjecture_tab,
    },
    default=TITLE if is_in_link() else None,
)
