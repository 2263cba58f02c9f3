"""The pairs that an influence counts: on the cube for a few variables, and otherwise on the table."""

from functools import lru_cache

import numpy as np

from properdt.boolean import cube
from properdt.boolean.function import BooleanFunction
from properdt.figures import words
from properdt.figures.bars import key
from properdt.figures.influence.cells import Pairs
from properdt.figures.influence.cube import CUBE_VARIABLES, cube_svg
from properdt.figures.influence.table import ARC_VARIABLES, table_svg
from properdt.figures.table_map import CELL_VARIABLES, ring_key, table_map
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import panel


@lru_cache(maxsize=32)
def pairs_svg(pairs: Pairs) -> Html | None:
    """Draw the pairs, unless they are too many for a cell each."""
    if pairs.f.n > CELL_VARIABLES:
        return None
    return cube_svg(pairs) if pairs.f.n <= CUBE_VARIABLES else table_svg(pairs)


def pairs_panel(pairs: Pairs) -> Html:
    """Draw the pairs under a heading, with a legend."""
    f, svg = pairs.f, pairs_svg(pairs)
    swatch = "edge" if f.n <= CUBE_VARIABLES else "pair" if f.n <= ARC_VARIABLES else "strong"
    flipped = key(("ring" if svg else ring_key(f), "flipped")) if pairs.flipped else None
    legend = key((swatch, "f differs")), flipped
    picture = tag("div.paired", svg) if svg else table_map(f, pairs.flipped, pairs.action, pale=_pale_rows(pairs))
    return panel(f"The values of f, paired along {pairs.name}", picture, kind="grows", aside=legend)


def values_panel(f: BooleanFunction) -> Html:
    """Draw f with no pair marked, as a question about its influences needs it."""
    if f.n > CUBE_VARIABLES:
        return panel("The values of f", table_map(f), kind="grows")
    return panel("The values of f", tag("div.paired", cube_svg(Pairs(f, 0), is_counted=False)), kind="grows")


def worked_out(pairs: Pairs) -> str:
    """Get from the count to the influence, in words.

    >>> worked_out(Pairs(BooleanFunction([0, 0, 0, 1]), 0))  # doctest: +ELLIPSIS
    'f differs on 1 of the 2 pairs. A fresh draw ... is ½ × 1/2 = 1/4.'
    """
    influence = words.stated(f"½ × {pairs.differing:,}/{pairs.total:,}", pairs.influence)
    return f"{pairs.summary}. A fresh draw switches the bit half of the time, so the [[influence]] is {influence}."


def _pale_rows(pairs: Pairs) -> bytes:
    """Mark each row whose pair does not add to the count."""
    f = pairs.f
    is_pale = f.values == f.values[np.arange(1 << f.n) ^ pairs.partner(0)]
    for variable, value in pairs.given:
        is_pale |= (cube.coordinate(f.n, variable) != value) | (variable == pairs.variable)
    return bytes(is_pale.tobytes())
