"""The slider that takes BuildDT from greedy's roots to all of S, and the runs that follow it while it is dragged."""

from properdt.web.markup.controls import Quantity, Scale, rail, symbol
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import paragraph

_MEANING = "At each node, BuildDT tries only the k most influential of the variables that reach τ."


def k_slider(k: int, n: int, event: Event) -> Html:
    """Draw k from 1 to n, with a word for each end."""
    quantity = Quantity("k", "Top", "k", _MEANING, event)
    stops = tuple(range(1, n + 1))
    ends = tag("small", "greedy's choice"), rail(quantity, min(k, n), Scale(stops, stops)), tag("small", "all")
    return tag("span.slider.k.medium", symbol(quantity), ends)


def unheeded(k: int | None) -> Html | None:
    """Say, over a tab that shows the paper's BuildDT, that the slider's k does not hold there."""
    return paragraph(f"Here BuildDT tries every variable that reaches τ, not only the top {k}.") if k else None


def rule_in_words(k: int) -> str:
    """Say what top-k may ask. With k = 1 it is not greedy, which never looks ahead."""
    if k == 1:
        return "It asks only what Greedy would, but plans where to spend its leaves."
    return f"At each node it tries at most the {k} most influential variables."
