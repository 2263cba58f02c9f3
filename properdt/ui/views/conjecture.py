"""Your own conjecture, tried on the census and on larger trees."""

from collections.abc import Mapping

from properdt.errors import InputError
from properdt.figures.html import Html, tag
from properdt.formats.typed.conjectures import OSSS, parse_conjecture
from properdt.limits import whole
from properdt.screens.osss.findings import conjecture_form, findings_stage, mistake
from properdt.theorems.conjectures.counterexamples import LARGEST_LEAST_SIZE, Filters, search_counterexamples
from properdt.ui.board import Fields, board
from properdt.ui.session import session
from properdt.ui.views.surveys import LOADING, loaded
from properdt.ui.waiting import notice, search

TITLE = "Your own conjecture"
# The link's parameters. They are kept as typed, so that a mistake is still there to be mended.
_DEFAULTS = {"conjecture": OSSS, "monotone": "0", "all": "0", "least": str(Filters.least_size), "search": "0"}
_LARGEST_SEED = 10**9


def is_in_link() -> bool:
    """Whether the page's options hold a conjecture."""
    return bool(_DEFAULTS.keys() & session().options.keys())


def conjecture_tab() -> None:
    boxes = {name: session().options.get(name, default) for name, default in _DEFAULTS.items()}
    actions = {"check": _check, "forget": lambda fields: _check(_DEFAULTS), **LOADING}
    board("conjecture", conjecture_form(boxes), _answer(boxes), actions=actions)


def _check(fields: Fields) -> None:
    """A form leaves out a box that is not ticked."""
    options = session().options
    for name, default in _DEFAULTS.items():
        options[name] = fields.get(name, default)
        if options[name] == default:
            del options[name]


def _answer(boxes: Mapping[str, str]) -> Html:
    try:
        conjecture = parse_conjecture(boxes["conjecture"])
        least = whole(boxes["least"], "The least size", 1, LARGEST_LEAST_SIZE)
        only_monotone, uses_all = (bool(whole(boxes[name], f"“{name}”", 0, 1)) for name in ("monotone", "all"))
        seed = whole(boxes["search"], "The search seed", 0, _LARGEST_SEED)
    except InputError as error:
        return tag("div.findings", mistake(str(error)))
    job = search(search_counterexamples, conjecture, Filters(least, only_monotone, uses_all), seed)
    if job.value is None:
        return tag("div.awaited", notice(job))
    return findings_stage(job.value, conjecture.relation, loaded())
