"""The map of the paper: which result uses which, in a band for each of the argument's five lines.

An arrow joins two results. The theorems use too many for arrows, so each has a column, with a dot in the row of every
result that it uses. On a phone the same markup is a list.
"""

from collections.abc import Iterator
from functools import cache
from itertools import accumulate

from properdt.screens.theorems.actions import show_proof
from properdt.theorems.statements import RESULTS
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html, join, lines, percent, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import typeset

# Each line's title, and what it says.
LINES = (
    ("Prune", "Pruning the best tree of [[s]] leaves makes it [[everywhere τ-influential]], at little cost."),
    ("Cut", "A cut at depth [[d]] costs little."),
    ("Search", "BuildDT searches all such trees, so it does at least as well."),
    ("Count", "Few variables reach [[τ]] if f is a small tree, smoothed or [[monotone]]. So the search is short."),
    ("Estimate", "Rough influences are enough: from queries, or examples if f is monotone."),
)
# The rows of each line's band. A result stands to the right of those that it uses.
BANDS = (
    (("chain", "osss", "jain-zhang"), ("fixing", "pruning", ""), ("subtrees", "", "")),
    (("", "cut", ""),),
    (("", "optimal", ""), ("", "noise-sensitivity", ""), ("", "self-adjoint", "")),
    (
        ("total-influence", "few-roots", "running-time"),
        ("", "commuting", "smoothed-roots"),
        ("parseval", "smoothed-influence", ""),
        ("", "", "monotone-roots"),
    ),
    (("", "correlation", ""), ("", "estimates", "")),
)
# What it all leads up to, under names that fit the head of a column.
GOALS = {
    "realizable": "Learning a\xa0tree",
    "agnostic": "Theorem\xa01: any\xa0f",
    "monotone": "Theorem\xa02: monotone\xa0f",
}

_ROWS = [row for band in BANDS for row in band]
PLACES = {key: (row, column) for row, keys in enumerate(_ROWS) for column, key in enumerate(keys) if key}
# The map is 100 wide. It is measured in rows from the top, where the goals take the first few.
_FIRST_COLUMN, _PITCH, _WIDTH = 22.5, 17.5, 14
_FIRST_GOAL, _GOAL_PITCH, _GOAL_WIDTH = 72.7, 9.2, 8.8
_HEAD, _GOAL_BOTTOM = 1.7, 1.3
_HEIGHT = _HEAD + len(_ROWS)

_DEFINITIONS = "[[influence]], [[error]], [[Δ|average depth Δ]], [[restriction]], [[f_δ|smoothed f_δ]] and [[opt_s]]"


@cache
def paper_map(is_live: bool) -> Html:
    """Draw the map. If it `is_live`, each result is a button that opens its proof."""
    key = tag("span.wiring", " Arrows lead from a result to those that use it, and dots to the theorem above.")
    start = tag(
        "div.start",
        paragraph("It all starts from the definitions of ", _DEFINITIONS, "."),
        paragraph(tag("span.how-to-open", "Pick a result to step through its proof."), key, kind="faint"),
        style=_box(0, 0, _FIRST_GOAL - 1, _HEAD),
    )
    goals = tag("div.goals", (_result(goal, _goal_box(goal), is_live) for goal in GOALS))
    tops = accumulate(map(len, BANDS), initial=0)
    bands = (_band(line, top, is_live) for line, top in zip(range(1, len(LINES) + 1), tops, strict=False))
    wires = tag("svg", _wires(), viewBox=f"0 0 100 {_HEIGHT}", preserveAspectRatio="none", aria_hidden="true")
    return tag("div.stage.whole", tag("div.paper-map", lines([start, goals, *bands, wires])))


def _band(line: int, top: int, is_live: bool) -> Html:
    (title, claim), rows = LINES[line - 1], BANDS[line - 1]
    down, height = _HEAD + top, len(rows)
    said = paragraph(tag("b", f"{line} {title}."), " ", claim)
    keys = (key for key, statement in RESULTS.items() if statement.line == line and key in PLACES)
    return join(
        tag("div.band", said, style=_box(0, down, 100, height)),
        (_result(key, _box(_left(key), _middle(key) - 0.39, _WIDTH, 0.78), is_live) for key in keys),
    )


def _result(key: str, box: str, is_live: bool) -> Html:
    """Draw a result. Pointing at it shows its statement, and lights all that it rests on."""
    statement = RESULTS[key]
    name = tag("span", typeset(GOALS.get(key, statement.name)))
    if is_live:
        stated = join(paragraph(statement.claim), paragraph(tag("b", typeset(statement.formula))))
        lit = " ".join(f"result:{each}" for each in (key, *rests_on(key)))
        shown = button(name, show_proof(key), "name", data_is=f"result:{key}", data_lights=lit, data_tip=stated)
    else:
        shown = tag("span.name", name)
    used = "; ".join(RESULTS[each].name for each in statement.uses)
    return tag("div.placed", shown, paragraph(f"Uses: {used}.", kind="uses") if used else None, style=box)


def rests_on(key: str) -> list[str]:
    """List the results that this one uses, directly or by way of others."""
    return list(dict.fromkeys(each for used in RESULTS[key].uses for each in (used, *rests_on(used))))


def _wires() -> Iterator[Html]:
    """Draw the rows that lead to the goals, over them the arrows, and then each goal's column with its dots."""
    columns = {goal: _goal_left(goal) + _GOAL_WIDTH / 2 for goal in GOALS}
    for goal, across in columns.items():
        leads = (f"M{_left(used) + _WIDTH} {_middle(used):g}H{across:g}" for used in RESULTS[goal].uses)
        yield _wire("lead", goal, "".join(leads))
    for key in PLACES:
        for used in RESULTS[key].uses:
            # Arrows that go down turn earlier than those that go up, so that the two never look like one.
            start = _left(used) + _WIDTH
            turn = start + (_PITCH - _WIDTH) * (0.3 if _middle(used) < _middle(key) else 0.6)
            yield _wire("arrow", key, f"M{start} {_middle(used):g}H{turn:g}V{_middle(key):g}H{_left(key)}")
    for goal, across in columns.items():
        rows = [_middle(used) for used in RESULTS[goal].uses]
        yield _wire("upright", goal, f"M{across:g} {_GOAL_BOTTOM}V{max(rows):g}")
        yield _wire("dots", goal, "".join(f"M{across:g} {row:g}h0.001" for row in rows))


def _wire(kind: str, user: str, path: str) -> Html:
    return tag(f"path.wire.{kind}", d=path, data_is=f"result:{user}")


def _left(key: str) -> float:
    return _FIRST_COLUMN + _PITCH * PLACES[key][1]


def _middle(key: str) -> float:
    return _HEAD + PLACES[key][0] + 0.5


def _goal_left(goal: str) -> float:
    return _FIRST_GOAL + _GOAL_PITCH * list(GOALS).index(goal)


def _goal_box(goal: str) -> str:
    return _box(_goal_left(goal), 0.05, _GOAL_WIDTH, _GOAL_BOTTOM - 0.05)


def _box(left: float, top: float, width: float, height: float) -> str:
    """Write the style that puts an element at this place on the map."""
    sides = (top / _HEIGHT, 1 - (left + width) / 100, 1 - (top + height) / _HEIGHT, left / 100)
    return f"inset:{' '.join(map(percent, sides))}"
