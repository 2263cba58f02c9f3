"""Learn a hidden tree from queries, or from random examples."""

from properdt.ui.screen import show, tabs
from properdt.ui.views.sampling import growth_tab, sampling_screen

show(sampling_screen())
tabs({"Error and queries": growth_tab})
