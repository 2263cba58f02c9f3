"""OSSS on many trees at once."""

from collections.abc import Mapping, Sequence
from itertools import cycle

from properdt.boolean.numbers import Number
from properdt.figures import palette, words
from properdt.figures.bars import HALF
from properdt.figures.plots.plot import Plot, Series, Style, bound
from properdt.screens.osss.actions import load_family_member, load_random_tree, loading
from properdt.screens.osss.specimens import is_loaded
from properdt.theorems.census import FunctionClass
from properdt.theorems.quantities import Specimen
from properdt.web.markup.controls import form, menu, submit
from properdt.web.markup.events import Event
from properdt.web.markup.html import Html, tag
from properdt.workspace.model import Workspace

_TIGHTNESS = "bound / largest influence"
_TOP = 1.08


def random_scatter(specimens: Sequence[Specimen]) -> Plot:
    points = Series(
        f"{len(specimens)} random trees: click one to load it",
        [specimen.report.osss_bound or 0 for specimen in specimens],
        [specimen.max_influence for specimen in specimens],
        "dots",
        labels=[words.shape(specimen.tree) for specimen in specimens],
        loads=list(map(loading, specimens)),
    )
    line = bound("OSSS: no tree lies below", [0, HALF], [0, HALF])
    return Plot("Random trees against the bound", "Var(f) / (2 log s)", "largest influence", [points, line])


def census_scatter(classes: Sequence[FunctionClass]) -> Plot:
    specimens = [each.first for each in classes if each.first.tightness is not None]
    points = _against_size(f"{len(specimens)} classes, the constants aside: click one to load it", specimens, "dots")
    return Plot("How tight is OSSS?", "leaves of the smallest tree", _TIGHTNESS, _under_one([points]), y_top=_TOP)


def family_curves(families: Mapping[str, Sequence[Specimen]]) -> Plot:
    colours = cycle((*palette.SERIES, palette.PLAIN))
    curves = _under_one([_against_size(name, members, "line", next(colours)) for name, members in families.items()])
    title = "How tight is OSSS as a family grows?"
    return Plot(title, "leaves of the smallest tree", _TIGHTNESS, curves, y_top=_TOP, log_x=True)


def random_picker(specimens: Sequence[Specimen], workspace: Workspace) -> Html:
    """Draw a menu of the random trees, with the tightest first."""
    ranked = sorted(enumerate(specimens), key=lambda pair: -(pair[1].tightness or 0))
    named = {index: (f"n = {each.f.n}", each) for index, each in ranked}
    return _picker("Random tree", named, load_random_tree.partly(), workspace)


def family_picker(families: Mapping[str, Sequence[Specimen]], workspace: Workspace) -> Html:
    named = ((f"{name}, n = {each.f.n}", each) for name, members in families.items() for each in members)
    return _picker("Member of a family", dict(enumerate(named)), load_family_member.partly(), workspace)


def _picker(label: str, named: Mapping[int, tuple[str, Specimen]], event: Event, workspace: Workspace) -> Html:
    """Draw a plot's points as a menu, since the keyboard cannot reach them. The event gets the chosen index."""
    choices = {str(index): f"{name}, {_measures(each)}" for index, (name, each) in named.items()}
    shown = next((f"Loaded above: {_measures(each)}" for _, each in named.values() if is_loaded(each, workspace)), None)
    said = tag("span.faint", shown, aria_live="polite")
    return form(event, menu(label, choices, "", "index"), submit("Load"), said, kind="picker")


def _measures(specimen: Specimen) -> str:
    ratio = "" if specimen.tightness is None else f", {words.stated(_TIGHTNESS, specimen.tightness)}"
    return words.leaves(specimen.tree.size) + ratio


def _against_size(name: str, specimens: Sequence[Specimen], style: Style, colour: str = palette.SERIES[0]) -> Series:
    sizes = [specimen.tree.size for specimen in specimens]
    ratios: list[Number | int] = [specimen.tightness or 0 for specimen in specimens]
    labels = [f"{name}, n = {each.f.n}" if style == "line" else words.shape(each.tree) for each in specimens]
    return Series(name, sizes, ratios, style, colour, labels, list(map(loading, specimens)))


def _under_one(series: Sequence[Series]) -> list[Series]:
    sizes = [size for each in series for size in each.x]
    return [*series, bound("OSSS: nothing lies above 1", [min(sizes), max(sizes)], [1, 1])]
