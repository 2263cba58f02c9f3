"""Check the OSSS bound."""

from properdt.ui.screen import show, tabs
from properdt.ui.views.osss import osss_screen
from properdt.ui.views.surveys import random_trees_tab

show(osss_screen())
tabs({"Random trees": random_trees_tab})
