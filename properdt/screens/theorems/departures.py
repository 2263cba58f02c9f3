"""The list of the points at which ProperDT departs from the paper."""

from functools import cache

from properdt.figures import words
from properdt.screens.theorems.terms import explained
from properdt.theorems.departures import DEPARTURES, PREFACE, Departure
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import panel
from properdt.web.markup.typesetting import typeset


@cache
def departures_list() -> Html:
    return join(tag("p", PREFACE), tag("div.departures", map(_departure, DEPARTURES)))


def evidence_text(departure: Departure) -> str:
    """The computed numbers of a departure's example."""
    return "; ".join(f"{name}: {words.fraction_and_decimal(value)}" for name, value in departure.evidence().items())


def _departure(departure: Departure) -> Html:
    parts = {
        "Paper": departure.printed,
        "Here": departure.ours,
        "Example": departure.example,
        "Computed": evidence_text(departure),
    }
    return panel(
        departure.title,
        tag("dl", (join(tag("dt", name), tag("dd", typeset(explained(text)))) for name, text in parts.items())),
    )
