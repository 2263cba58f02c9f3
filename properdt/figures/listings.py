"""The two algorithms in our own words, under the line numbers of the paper's figures."""

from functools import cache
from typing import Literal

from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.typesetting import typeset

PRUNE = {
    "1": "If T is a leaf, return it.",
    "2": "Measure the influence of T's root on f.",
    "3": "Above τ: keep it. Prune each side on its own half of f.",
    "4": "If not: prune both sides on this same f. Return the closer.",
}

BUILD_DT = {
    "1": "Start with an empty memo M.",
    "2": "If M already holds this restriction and size, return that tree.",
    "3": "At depth d, or with one leaf to spend, return the leaf with the sign of f's mean.",
    "4a": "Let S be the free variables whose influence here is at least τ.",
    "4b": "For each root in S and each split of the leaves, build both sides and join them.",
    "4c": "Store in M the closest candidate. A single leaf is always one of them.",
    "4d": "Return that tree.",
}


@cache
def listing(name: Literal["Prune", "BuildDT"], *lit: str) -> Html:
    """The algorithm's lines, with the current ones lit."""
    rows = (
        tag(
            "li.lit" if line in lit else "li",
            tag("b", line),
            tag("span", typeset(text)),
            aria_current="step" if line in lit else None,
        )
        for line, text in (PRUNE if name == "Prune" else BUILD_DT).items()
    )
    return tag("ol.listing", lines(rows))
