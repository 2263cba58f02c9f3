"""The one list of pages, in the order of the navigation. Each also has a file of its route's name in pages/."""

from typing import Any

from properdt.course.lecture.page import LECTURE
from properdt.course.practice.page import PRACTICE
from properdt.screens.builddt.page import BUILDDT
from properdt.screens.compare.page import COMPARE
from properdt.screens.noise.page import NOISE
from properdt.screens.osss.page import OSSS
from properdt.screens.page import Page
from properdt.screens.prune.page import PRUNE
from properdt.screens.sampling.page import SAMPLING
from properdt.screens.target.page import TARGET
from properdt.screens.theorems.page import THEOREMS

_LISTED: tuple[Page[Any, Any], ...] = (
    TARGET,
    PRUNE,
    BUILDDT,
    NOISE,
    OSSS,
    THEOREMS,
    COMPARE,
    SAMPLING,
    LECTURE,
    PRACTICE,
)

PAGES = {page.route: page for page in _LISTED}
# The page at the app's bare address.
HOME = _LISTED[0].route
