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
from properdt.web.film import Picture
from properdt.web.markup.html import Content, Html, lines, percent, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.web.markup.typesetting import svg_typeset
from properdt.workspace.model import Workspace

_TITLE = "Label noise and smoothing"
_FILE_MAP, _FILE_GAP, _FILE_LINE = 300, 30, 36


class Version(NamedTuple):
    """The target after none, one or both of the steps. `ringed` holds the rows that its map marks."""

    title: str
    f: Function
    ringed: frozenset[int] = frozenset()


class Extras(NamedTuple):
    """What the page adds to the picture. `visited` has the restrictions that BuildDT visits on each version."""

    eta: Content = None
    delta: Content = None
    tau: Content = None
    visited: Sequence[int] = ()
    plots: Content = None


def versions(workspace: Workspace) -> tuple[Version, Version, Version]:
    """Give the clean, the noisy and the smoothed target."""
    noisy = Version("Noisy f" if workspace.noisy_rows else "f, with no noise", workspace.f, workspace.noisy_rows)
    return Version("Clean", workspace.clean), noisy, Version("Smoothed f_δ", workspace.smoothed)


def influential_counts(workspace: Workspace) -> list[int]:
    """Count the variables that reach τ in the clean, the noisy and the smoothed target."""
    return [len(each.f.influential(workspace.tau)) for each in versions(workspace)]


def noise_stage(workspace: Workspace, extras: Extras, is_dragged: bool = False) -> Html:
    """Draw the two steps. A stage that follows a dragged slider is lighter: a large map waits for the release."""
    flipped = f"{len(workspace.noisy_rows):,} of {1 << workspace.n:,} flipped"
    asides = (
        key(("minus", "−1"), ("plus", "+1")),
        key((ring_key(workspace.f), flipped)) if workspace.noisy_rows else None,
        f"{words.number(distance(workspace.f, workspace.smoothed))} [[distance|away]] from f",
    )
    works = [_work(count, max(extras.visited)) for count in extras.visited] or [tag("div.work")] * 3
    columns = (
        panel(each.title, _map(each, is_dragged), *_influences(each, workspace.tau), work, kind="version", aside=aside)
        for each, work, aside in zip(versions(workspace), works, asides, strict=True)
    )
    axes = paragraph(map_axes(workspace.f), kind="caption.clipped")
    settings = (
        tag("div.setting.tau", extras.tau or paragraph(f"Threshold {words.stated('τ', workspace.tau)}"), axes),
        tag("div.setting", extras.eta or paragraph(f"Label noise {words.stated('η', workspace.eta)}")),
        tag("div.setting", extras.delta or paragraph(f"Smoothing {words.stated('δ', workspace.delta)}")),
    )
    chain = tag("div.noise-chain", lines([*settings, *columns]))
    return tag("div.stage.noise" if extras.plots else "div.stage.whole", lines([chain, extras.plots]))


def noise_picture(workspace: Workspace) -> Picture:
    """Offer the three maps as a file."""
    return Picture(_TITLE, partial(noise_file, workspace))


def _map(version: Version, is_dragged: bool) -> Html:
    if is_dragged and version.f.n > CELL_VARIABLES:
        return tag("div.map.stale")
    return table_map(version.f, version.ringed, is_linked=not is_dragged)


@lru_cache(maxsize=256)
def _influences(version: Version, tau: Fraction) -> Sequence[Html]:
    count = tag("b", f"{len(version.f.influential(tau))} of {version.f.n}")
    return paragraph("[[influence|Influence]] reaches τ: ", count, kind="reaching"), step_bars(version, tau)


def step_bars(version: Version, tau: Fraction, before: Function | None = None, kind: str = "") -> Html:
    """Draw a version's influences, over any from `before`. All are decimals, so that they can be compared."""
    f, influential = version.f, version.f.influential(tau)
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
    return bar_chart(bars, HALF, f"Influences: {version.title.split()[0].strip(',').lower()}", tau, f"decimals {kind}")


def _work(count: int, most: int) -> Html:
    length = tag("i", style=f"width:{percent(count / most)}")
    return tag("div.work", paragraph("The search visits ", tag("b", f"{count:,}")), length)


def influence_sentence(workspace: Workspace) -> str:
    """Say what can be said without a search."""
    clean, noisy, smoothed = influential_counts(workspace)
    reach = f"BuildDT starts from the variables that reach {words.stated('τ', workspace.tau)}"
    with_noise = f", {noisy} with the [[η|noise]]," if workspace.noisy_rows else ""
    return f"{reach}: {clean} at first{with_noise} and {smoothed} after [[δ|smoothing]]."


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
