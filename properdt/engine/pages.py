"""The one list of pages, in the order of the navigation. Each also has a file of its route's name in pages/."""

from typing import Any

from properdt.course.lecture.page import LECTURE
from properdt.course.practice.page import PRACTICE
from properdt.course.tour.page import TOUR
from properdt.screens.builddt.page import BUILDDT
from properdt.screens.compare.page import COMPARE
from properdt.screens.noise.page import NOISE
from properdt.screens.osss.page import OSSS
from properdt.screens.page import Page
from properdt.screens.prune.page import PRUNE
from properdt.screens.real_values import boolean_only
from properdt.screens.sampling.page import SAMPLING
from properdt.screens.target.page import TARGET
from properdt.screens.theorems.page import THEOREMS

_LISTED: tuple[Page[Any, Any], ...] = (
    TARGET,
    PRUNE,
    BUILDDT,
    boolean_only(NOISE, "This page follows wrong labels through smoothing, and a label is −1 or +1."),
    boolean_only(OSSS, "The inequality is drawn for outputs that either agree or differ."),
    TOUR,
    PRACTICE,
    LECTURE,
    THEOREMS,
    boolean_only(COMPARE, "The learners that BuildDT is compared with take only labels −1 and +1."),
    boolean_only(SAMPLING, "The sampling learners are sent labels, and a label is −1 or +1."),
)

PAGES = {page.route: page for page in _LISTED}
# The page at the app's bare address.
HOME = _LISTED[0].route
