"""The layers of the usual proof's picture: T's path, a hybrid between x and y, f along the walk, and the counts."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from properdt.boolean.numbers import Number
from properdt.boolean.tree import Tree
from properdt.figures import words
from properdt.figures.areas.gauge import Reading, gauge_rows
from properdt.figures.svg import LETTER, Span, label, layer, px, rect, row_name, translation_style
from properdt.figures.trees.markup import tree_group
from properdt.figures.trees.standing import level_height, standing
from properdt.theorems.hybrids import Walk
from properdt.web.markup.html import Html, classes, tag
from properdt.web.markup.typesetting import verbatim

# The heights of the tree, the variables' names, the three inputs, and f's values.
TOP, _FLOOR, _NAMES, X_ROW, _HYBRID, _Y_ROW, TRAIL, BOTTOM = 18, 176, 214, 248, 300, 352, 446, 476
# The heights of the columns' axis, and of the two totals.
_AXIS, TOTALS = 318, 410
_TILE, _WIDEST_TILE, _WIDEST_STEP = 34, 58, 122
_NARROWEST_EXPLAINED = 55


def _middle(column: int, n: int, across: Span) -> float:
    return across.start + (column + 0.5) * across.length / n


def _tile(value: int, x: float, y: float, width: float, kind: str, key: str) -> Html:
    text = words.signed(value)
    return tag(
        f"g.bit.{'plus' if value > 0 else 'minus'}.{kind}",
        rect("", Span(-width / 2, width), Span(-_TILE / 2, _TILE), rx=5),
        tag("text.middle.strong", text if width >= 26 else text[0], y=5),
        style=translation_style(x, y),
        data_key=key,
    )


def path_layer(tree: Tree, run: Walk, is_followed: bool, across: Span, levels: int) -> Html:
    """Draw T's top levels, and once it `is_followed`, dim all but the path that x takes."""
    layout = standing(tree, across, TOP, level_height(tree, _FLOOR - TOP, levels), levels)
    marks = {path: "trail" if run.path.startswith(path) else "gone" for path in layout.spots} if is_followed else {}
    return layer("path", [row_name("T", across, TOP), tree_group(layout, marks, link="")])


def inputs_layer(run: Walk, names: Mapping[int, str], is_followed: bool, replaced: int | None, across: Span) -> Html:
    """Draw x and y, and between them the hybrid after `replaced` steps, whose tiles slide in from the two."""
    n = len(names)
    parts = [row_name("x", across, X_ROW), row_name("hybrid", across, _HYBRID), row_name("y", across, _Y_ROW)]
    width = min(across.length / max(n, 1) - 6, _WIDEST_TILE)
    for column, (variable, called) in enumerate(names.items()):
        x, is_asked = _middle(column, n, across), is_followed and variable in run.asked
        from_x = replaced is not None and variable in run.asked[replaced:]
        from_y = replaced is not None and not from_x
        emphasis = "strong" if is_asked else "soft"
        parts.append(label(_fitted(called, n, across), x, _NAMES, f"middle.{emphasis}", f"name {variable}"))
        place = Span(x - width / 2, width), Span(_HYBRID - _TILE / 2, _TILE)
        parts.append(rect("trace", *place, rx=5, data_key=f"place {variable}"))
        for row, bits, home, is_used in (("x", run.x, X_ROW, from_x), ("y", run.y, _Y_ROW, from_y)):
            kind = "asked" if is_asked and row == "x" else ""
            faded = ".spent" if replaced is not None or (is_followed and row == "x" and not is_asked) else ""
            parts.append(_tile(bits[variable], x, home, width, kind + faded, f"{row} {variable}"))
            shown = kind if is_used else f"{kind}.removed"
            parts.append(_tile(bits[variable], x, _HYBRID if is_used else home, width, shown, f"copy {row} {variable}"))
    return layer("inputs", parts)


def trail_layer(run: Walk, names: Sequence[str], replaced: int | None, across: Span) -> Html:
    """Draw f at each hybrid so far, and mark the steps that change it."""
    pitch = min((across.length - _TILE) / max(len(run.asked), 1), _WIDEST_STEP)
    width, shown = min(pitch / 2, _TILE + 6), -1 if replaced is None else replaced
    places = [across.start + _TILE / 2 + 6 + index * pitch for index in range(len(run.values))]

    def parts() -> Iterator[Html]:
        yield row_name("f(hybrid)", across, TRAIL)
        for index, (x, value) in enumerate(zip(places, run.values, strict=True)):
            yield _tile(value, x, TRAIL, width, "removed" if index > shown else "", f"value {index}")
        for index, (variable, (start, end)) in enumerate(zip(run.asked, pairwise(places), strict=True)):
            changes, middle = variable in run.changes, (start + end) / 2
            drawn = [tag("path", d=f"M{px(start + width / 2 + 3)} {TRAIL}H{px(end - width / 2 - 3)}m-6 -5l6 5l-6 5")]
            if pitch >= LETTER * len(words.shortened(names[variable])):
                drawn.append(label(words.short(names[variable]), middle, TRAIL - 27, "middle"))
            if changes:
                drawn.append(label("changes" if pitch > 100 else "≠", middle, TRAIL + 18, "middle.strong.of-fills"))
            yield tag(classes("g.stride", changes=changes, removed=index >= shown), drawn, data_key=f"step {index}")

    return layer("trail", parts())


def counts_layer(
    counts: Sequence[int], expected: Sequence[Number], names: Sequence[str], runs: int, top: float, across: Span
) -> Html:
    """Stand a column on each variable for its count, with a line at its `expected` share, on a scale up to `top`."""
    n, unit = len(counts), (_AXIS - TOP - 14) / (top or 1)
    width = min(across.length / max(n, 1) - 10, _WIDEST_TILE)

    def parts() -> Iterator[Html]:
        yield tag("path.baseline", d=f"M{across.start} {_AXIS}h{across.length}", data_key="axis")
        if across.length >= n * _NARROWEST_EXPLAINED:
            yield row_name("expected", across, _AXIS + 40, "soft")
        for variable, (count, share) in enumerate(zip(counts, expected, strict=True)):
            x, height, line = _middle(variable, n, across), count / runs * unit, float(share) * unit
            mean = _rounded(share * runs)
            place = Span(x - width / 2, width), Span(_AXIS - height, height)
            yield rect("filled", *place, data_key=f"count {variable}", data_tip=f"{mean} expected")
            stroke = f"M{px(x - width / 2 - 4)} {px(_AXIS - line)}h{px(width + 8)}"
            yield tag("path.expected", d=stroke, data_key=f"line {variable}")
            yield label(f"{count:,}", x, _AXIS - max(height, line) - 12, "middle.strong.of-fills", f"sum {variable}")
            yield label(_fitted(names[variable], n, across), x, _AXIS + 17, "middle", f"name {variable}")
            if across.length >= n * _NARROWEST_EXPLAINED:
                yield label(mean, x, _AXIS + 40, "middle.soft", f"mean {variable}")

    return layer("counts", parts())


def totals_layer(
    differ: int, changes: int, expected: Sequence[Number | None], runs: int, top: float, across: Span
) -> Html:
    """Compare the walks whose ends differ with all the changes. `expected` has their shares, where they are known."""
    ends, steps = (None if share is None else share * runs for share in expected)
    readings = (
        Reading("ends differ", differ, "error", expected=ends),
        Reading("changes", changes, "fills", expected=steps),
    )
    return gauge_rows(readings, Span(across.start, across.length - 60), Span(TOTALS - 18, 72), max(top * runs, changes))


def _rounded(value: Number) -> str:
    """Write an expected count to one decimal."""
    return ("≈" if value * 10 % 1 != 0 else "") + f"{round(float(value), 1):g}"


def _fitted(called: str, n: int, across: Span) -> str:
    """Cut a variable's name down to its column."""
    called, letters = words.shortened(called), max(int(across.length / n / LETTER), 3)
    return verbatim(called if len(called) <= letters else f"{called[: letters - 2]}…{called[-1]}")
