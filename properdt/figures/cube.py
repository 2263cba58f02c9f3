"""A function of three variables on the corners of a cube."""

from properdt.boolean import cube
from properdt.boolean.function import BooleanFunction
from properdt.figures import words
from properdt.figures.table_map import table_map
from properdt.figures.text.html import Html, tag
from properdt.figures.text.panels import panel

# Where one step along each variable goes, in pixels.
_AXES = ((230, 0), (0, -170), (110, -75))


def cube_panel(f: BooleanFunction, variable: int | None = None) -> Html:
    """With a variable, its edges stand out where f differs across them. Any other n gets the table's map."""
    if f.n != len(_AXES):
        return panel("The truth table", table_map(f))
    values = f.values.tolist()
    places = [
        [
            sum(axis[side] for axis, value in zip(_AXES, cube.point(f.n, row), strict=True) if value > 0)
            for side in (0, 1)
        ]
        for row in range(len(values))
    ]
    edges = []
    for along in range(f.n):
        for low, high in ((row, row | 4 >> along) for row in range(8) if not row & 4 >> along):
            (x1, y1), (x2, y2), is_cut = places[low], places[high], along == variable and values[low] != values[high]
            edges.append(tag("path.edge.cut" if is_cut else "path.edge", d=f"M{x1} {y1}L{x2} {y2}"))
    corners = (
        tag(
            "g.plus" if value > 0 else "g.minus",
            tag("rect", x=x - 20, y=y - 16, width=40, height=32, rx=4),
            tag("text.label", words.signed(value), x=x, y=y + 6),
        )
        for (x, y), value in zip(places, values, strict=True)
    )
    names = (
        tag("text.note", f"{words.short(name)} {arrow}", x=x, y=y)
        for name, arrow, (x, y) in zip(f.names, "→↑↗", ((115, 28), (-36, -80), (322, -18)), strict=True)
    )
    picture = tag(
        "svg.tree",
        edges,
        corners,
        names,
        viewBox="-80 -275 480 320",
        style="--w:480;--h:320",
        role="img",
        aria_label=f"f on the cube, with the table {f.bits()}",
    )
    legend = None if variable is None else f"bold: f differs along {words.short(f.names[variable])}"
    return panel("f on the cube", tag("div.canvas", tag("div.view", picture)), aside=legend)
