"""Two steps from the clean target: label noise, and then smoothing. Each version has its map and its influences."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from properdt.boolean.function import Function
from properdt.boolean.measures import distance
from properdt.figures import words
from properdt.figures.bars import HALF, REACHES, Bar, bar_chart, key
from properdt.figures.export.pictures import standalone
from properdt.figures.table_map import CELL_VARIABLES, map_axes, map_shapes, ring_key, table_map
from properdt.web.film import Frame, Picture
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.web.markup.typesetting import svg_typeset, typeset
from properdt.workspace.model import Workspace

_TITLE = "Label noise and smoothing"
_FILE_MAP, _FILE_GAP, _FILE_LINE = 300, 30, 36


class Version(NamedTuple):
    """The target after none, one or both of the steps. `ringed` holds the rows that its map marks."""

    title: str
    f: Function
    before: Function | None = None
    ringed: frozenset[int] = frozenset()


class Extras(NamedTuple):
    """What the page adds to the picture. `offer` stands in for the noisy map while no label is flipped."""

    eta: Content = None
    delta: Content = None
    tau: Content = None
    offer: Content = None
    plots: Content = None


def versions(workspace: Workspace) -> tuple[Version, Version, Version]:
    """Give the clean, the noisy and the smoothed target."""
    clean, f, rows = workspace.clean, workspace.f, workspace.noisy_rows
    # On a map of pixels a mark is a darker shade, which would pass for a smoothed value.
    smoothed = Version("Smoothed f_δ", workspace.smoothed, f, rows if f.n <= CELL_VARIABLES else frozenset())
    return Version("Clean", clean), Version("Noisy f", f, clean, rows), smoothed


def influential_counts(workspace: Workspace) -> list[int]:
    """Count the variables that reach τ in the clean, the noisy and the smoothed target."""
    return [len(each.f.influential(workspace.tau)) for each in versions(workspace)]


def noise_frame(workspace: Workspace, extras: Extras | None = None, is_dragged: bool = False) -> Frame:
    """Draw the two steps. A frame that follows a dragged slider is lighter: a large map waits for the release."""
    extras, shown = extras or Extras(), versions(workspace)
    flipped = f"{len(workspace.noisy_rows):,} of {1 << workspace.n:,} flipped"
    asides = (
        key(("minus", "−1"), ("plus", "+1")),
        key((ring_key(workspace.f), flipped)) if workspace.noisy_rows else None,
        f"[[distance]] {words.number(distance(workspace.f, workspace.smoothed))} from f",
    )
    maps = [_map(version, is_dragged) for version in shown]
    if extras.offer and not workspace.noisy_rows:
        maps[1] = tag("div.offer", extras.offer)
    columns = (
        panel(version.title, picture, *_influences(version, workspace.tau), kind="version", aside=aside)
        for version, picture, aside in zip(shown, maps, asides, strict=True)
    )
    steps = (
        tag("div.step.eta", extras.eta or paragraph(f"Label noise {words.stated('η', workspace.eta)}")),
        tag("div.step.delta", extras.delta or paragraph(f"Smoothing {words.stated('δ', workspace.delta)}")),
    )
    legend = tag("span.caption", key(("kept", "✓ reaches τ"), ("outline", "one step before")))
    axes = paragraph(map_axes(workspace.f), kind="caption.axes")
    footer = tag("div.row.spaced.wraps.legends", extras.tau or typeset(words.stated("τ", workspace.tau)), legend, axes)
    chain = tag("div.noise-chain", lines([next(columns), steps[0], next(columns), steps[1], next(columns), footer]))
    stage = tag("div.stage.noise" if extras.plots else "div.stage.whole", lines([chain, extras.plots]))
    return Frame(_sentence(workspace), stage, pictures=[Picture(_TITLE, partial(noise_file, workspace))])


def _map(version: Version, is_dragged: bool) -> Html:
    if is_dragged and version.f.n > CELL_VARIABLES:
        return tag("div.map.stale")
    return table_map(version.f, version.ringed, is_linked=not is_dragged)


@lru_cache(maxsize=256)
def _influences(version: Version, tau: Fraction) -> Sequence[Html]:
    count = tag("b", f"{len(version.f.influential(tau))} of {version.f.n}")
    return paragraph("[[influence|Influence]] reaches τ: ", count, kind="reaching"), step_bars(version, tau)


def step_bars(version: Version, tau: Fraction) -> Html:
    """Draw a version's influences over those of the one before. All are decimals, so that they can be compared."""
    f, before, influential = version.f, version.before, version.f.influential(tau)
    bars = [
        Bar(
            words.short(name),
            f.influence(variable),
            words.decimal(f.influence(variable)),
            REACHES if variable in influential else "",
            None if before is None else before.influence(variable),
            variable=variable,
        )
        for variable, name in enumerate(f.names)
    ]
    return bar_chart(bars, HALF, f"Influences: {version.title.split()[0].lower()}", tau, "tall decimals")


def _sentence(workspace: Workspace) -> str:
    clean, noisy, smoothed = influential_counts(workspace)
    reach = f"BuildDT tries the variables that reach {words.stated('τ', workspace.tau)}"
    if not workspace.noisy_rows:
        return f"[[δ|Smoothing]] averages each label with those near it. {reach}: {noisy} before, and {smoothed} after."
    flipped = words.of_the_inputs(Fraction(len(workspace.noisy_rows), 1 << workspace.n), workspace.n)
    return (
        f"[[η|Label noise]] flips the label of {flipped}. "
        f"{reach}: {clean} before, {noisy} with the noise, and {smoothed} after [[δ|smoothing]]."
    )


def noise_file(workspace: Workspace) -> str:
    """Write the three maps, side by side, as an SVG file."""
    steps = ("", f", {words.stated('η', workspace.eta)}", f", {words.stated('δ', workspace.delta)}")
    parts, bottom = [], 0.0
    for index, (version, step) in enumerate(zip(versions(workspace), steps, strict=True)):
        shapes, left, top, width, height = map_shapes(version.f, version.ringed)
        x, scale = _FILE_GAP + index * (_FILE_MAP + _FILE_GAP), _FILE_MAP / width
        title = tag("text", svg_typeset(version.title + step), x=x + _FILE_MAP / 2, y=_FILE_LINE - 10, font_size=18)
        place = f"translate({x} {_FILE_LINE}) scale({scale:.4f}) translate({-left} {-top})"
        parts += [title, tag("g", shapes, transform=place)]
        bottom = _FILE_LINE + height * scale
    right = 3 * _FILE_MAP + 4 * _FILE_GAP
    axes = tag("text", svg_typeset(map_axes(workspace.f)), x=right / 2, y=round(bottom) + 22, font_size=15)
    box = f"0 0 {right} {round(bottom) + _FILE_LINE}"
    return standalone(tag("svg", tag("title", _TITLE), parts, axes, viewBox=box, text_anchor="middle"))
