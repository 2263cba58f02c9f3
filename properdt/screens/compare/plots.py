"""The Compare page's plots: the learners' errors, the work that the filter saves, and where greedy fails."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import cycle

from properdt.algorithms.baselines.gap import Gap
from properdt.algorithms.learners import LEARNERS, Evaluation, learner_named
from properdt.algorithms.saving import SAVING_TAU, Saving
from properdt.boolean.numbers import Number
from properdt.figures import palette, words
from properdt.figures.bars import HALF
from properdt.figures.plots.plot import Plot, Series, Style, bound
from properdt.web.common_actions import set_setting
from properdt.web.markup.events import Event
from properdt.workspace.model import Workspace

COLOURS = dict(zip(LEARNERS, cycle(palette.SERIES), strict=False))
_EIGHTHS = tuple(Fraction(count, 8) for count in range(5))


def title_of(name: str, evaluation: Evaluation) -> str:
    """Name a learner as it was run."""
    return f"Top-{evaluation.top_k} {LEARNERS[name]}" if evaluation.top_k else LEARNERS[name]


def error_curves(workspace: Workspace, results: Mapping[str, Evaluation], unlimited: Mapping[str, Evaluation]) -> Plot:
    """Plot each learner's error at every size. A click on a point makes that size s.

    `unlimited` holds the runs with no limit on depth, of the learners that have one. Those are the fair curves,
    and a dotted one branches off where the limit costs something.
    """
    series = [each for name in results for each in _curves(workspace, name, results[name], unlimited.get(name))]
    series.sort(key=lambda each: each.style != "line")
    top = 1.06 * float(max((error for each in series for error in each.y), default=0) or HALF)
    labels = "Error against the number of leaves", "leaves", "error on f"
    return Plot(*labels, series, workspace.size, top, y_ticks=_EIGHTHS if top > _EIGHTHS[1] else ())


def _curves(workspace: Workspace, name: str, held: Evaluation, free: Evaluation | None) -> Iterator[Series]:
    def curve(label: str, points: Sequence[tuple[int, Number]], style: Style = "line") -> Series:
        sizes, errors = zip(*points, strict=True)
        loads = [set_setting("size", str(size)) for size in sizes]
        return Series(label, sizes, errors, style, COLOURS[name], loads=loads)

    limits = learner_named(name).limited_by
    title = title_of(name, held) + (f" at {words.stated('τ', workspace.tau)}" if "tau" in limits else "")
    limited = f"held to depth {words.stated('d', workspace.depth)}"
    if free is None:
        yield curve(f"{title}, {limited}" if "depth" in limits else title, held.curve)
    elif free.curve == held.curve:
        yield curve(title, held.curve)
    else:
        apart = [at for at, point in enumerate(held.curve) if point != free.curve[at]]
        yield curve(f"{title}, any depth", free.curve)
        yield curve(f"{title_of(name, held)} {limited}", held.curve[apart[0] - 1 : apart[-1] + 2], "best")


def visits_against_tau(workspace: Workspace, taus: Sequence[Fraction], counts: Sequence[int]) -> Plot:
    series = Series("BuildDT", taus, counts, colour=palette.WORK)
    labels = "Work against τ, on this target", "threshold τ", "restrictions visited"
    return Plot(*labels, [series], workspace.tau, log_y=True, x_ticks=_EIGHTHS)


def visits_against_size(savings: Sequence[Saving]) -> Plot:
    sizes, filtered, unfiltered, bounds = zip(*savings, strict=True)
    series = [
        Series("no filter (Mehta–Raghavan)", sizes, unfiltered, colour=COLOURS["mr"]),
        Series(f"filter at {words.stated('τ', SAVING_TAU)}", sizes, filtered, colour=palette.WORK),
        bound("its bound, Σ_{k≤d} ((log s)/τ)^k", sizes, bounds),
    ]
    labels = "Work against s, on read-once trees", "leaves s", "restrictions visited"
    return Plot(*labels, series, log_x=True, log_y=True, x_ticks=sizes, widens_hidden=False)


def sizes_against_h(gaps: Sequence[Gap], loads: Sequence[Event]) -> Plot:
    """Plot the two exact trees of each fallback(h). A click on a point sends its event among `loads`."""
    hs, smallest, grown = zip(*gaps, strict=True)
    series = [
        Series("the smallest tree", hs, smallest, colour=COLOURS["builddt"], loads=loads),
        Series("Greedy's tree", hs, grown, colour=COLOURS["greedy"], loads=loads),
    ]
    return Plot("Leaves that it takes to compute fallback(h)", "fallbacks h", "leaves", series, x_ticks=hs)
