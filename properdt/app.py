"""ProperDT as an app: the one list of its pages, and the header that they share."""

from typing import Any

from properdt.course.lecture.page import LECTURE
from properdt.course.practice.page import PRACTICE
from properdt.course.tour.page import TOUR
from properdt.figures.styles import ICON, stylesheet
from properdt.header.bar import figure_footer, header, header_dialog
from properdt.header.sharing import SHARING_ACTIONS, add_scene
from properdt.screens.builddt.page import BUILDDT
from properdt.screens.compare.page import COMPARE
from properdt.screens.guards import boolean_only, table_only
from properdt.screens.noise.page import NOISE
from properdt.screens.osss.page import OSSS
from properdt.screens.proof_links import open_proof
from properdt.screens.prune.page import PRUNE
from properdt.screens.sampling.page import SAMPLING
from properdt.screens.target.page import TARGET
from properdt.screens.theorems.page import THEOREMS
from properdt.screens.workspace_actions import WORKSPACE_ACTIONS
from properdt.web.app import App
from properdt.web.page import Page

_NOISE = boolean_only(NOISE, "This page follows wrong labels through smoothing, and a label is −1 or +1.")
_COMPARE = boolean_only(COMPARE, "The learners that BuildDT is compared with take only labels −1 and +1.")
_SAMPLING = boolean_only(SAMPLING, "The sampling learners are sent labels, and a label is −1 or +1.")

# In the order of the navigation. Each also has a file of its route's name in pages/.
_LISTED: tuple[Page[Any, Any], ...] = (
    TOUR,
    TARGET,
    PRUNE,
    BUILDDT,
    table_only(
        _NOISE,
        "Following label noise through smoothing",
    ),
    boolean_only(OSSS, "The inequality is drawn for outputs that either agree or differ."),
    THEOREMS,
    LECTURE,
    PRACTICE,
    table_only(
        _COMPARE,
        "Comparing the learners",
        ("saving", "fallback"),
    ),
    table_only(_SAMPLING, "This page"),
)

PAGES = {page.route: page for page in _LISTED}

APP = App(
    name="ProperDT",
    import_name=f"{__name__}:APP",
    pages=PAGES,
    home=TARGET.route,
    stylesheet=stylesheet,
    icon_svg=ICON,
    header=header,
    footer=figure_footer,
    dialog=header_dialog,
    page_actions=(*WORKSPACE_ACTIONS, open_proof, *SHARING_ACTIONS),
    visit_actions=(add_scene,),
)
