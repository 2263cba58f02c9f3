"""Compare BuildDT with the other learners."""

from properdt.ui.screen import show, tabs
from properdt.ui.views.compare import compare_screen, contest, saving_tab, table_tab

show(compare_screen())
contest()
tabs({"Where the saving comes from": saving_tab, "All five learners": table_tab})
