"""Prune's result against τ: the two staircases, and the tree of each stage."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache

from properdt.algorithms.sweep import Stage
from properdt.boolean.measures import distance
from properdt.boolean.numbers import Number, above, at_least, round_up_threshold
from properdt.figures import palette, words
from properdt.figures.bars import HALF
from properdt.figures.plots.charts import movable_chart
from properdt.figures.plots.plot import Plot, Series, bound
from properdt.figures.trees.drawing import canvas, drawing
from properdt.screens.prune.actions import load_tau
from properdt.screens.settings import TAU_STEPS
from properdt.web.markup.controls import Scale, button, even_scale, typed
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.workspace.model import Workspace

_STRIP = 12
_CARD_LEAVES = 12
_QUARTERS = (Fraction(0), Fraction(1, 4), HALF)


def prune_scale(stages: Sequence[Stage]) -> Scale:
    """Give the stops of τ, with a tick wherever Prune's result changes."""
    ticks = (round_up_threshold(stage.from_tau) for stage in stages)
    return even_scale(HALF, TAU_STEPS, ticks, "Prune's result changes at each tick")


def stairs(name: str, stages: Sequence[Stage], values: Sequence[Number | int]) -> Series:
    """Hold each stage's value up to the next stage. A click on a stair loads its τ."""
    x = [*(stage.from_tau for stage in stages), HALF]
    loads = [load_tau(typed(round_up_threshold(stage.from_tau))) for stage in stages]
    return Series(name, x, [*values, values[-1]], "stairs", palette.INK, loads=[*loads, loads[-1]])


def _present(workspace: Workspace, stages: Sequence[Stage]) -> int:
    return bisect_left(stages, True, key=lambda stage: not at_least(workspace.tau, stage.from_tau)) - 1


@lru_cache(maxsize=64)
def error_chart(workspace: Workspace, stages: tuple[Stage, ...]) -> Callable[[Workspace], Html]:
    """Draw the error against τ once, and give a function that marks the τ of a workspace on it."""
    marked = movable_chart(error_staircase(workspace, stages))
    return lambda each: marked(each.tau, stages[_present(each, stages)].distance)


def error_staircase(workspace: Workspace, stages: Sequence[Stage], best: Sequence[tuple[Number, Number]] = ()) -> Plot:
    """`best` pairs values of τ with the least error of an everywhere τ-influential tree of Prune's size."""
    start = distance(workspace.studied, workspace.tree)
    series = [
        stairs("Prune", stages, [stage.distance for stage in stages]),
        Series(
            "T's error + τΔ" if above(start, 0) else "τΔ",
            [Fraction(0), HALF],
            [start, start + HALF * workspace.tree.average_depth],
            "bound",
            palette.TAU,
        ),
    ]
    if best:
        x, y = zip(*best, strict=True)
        series.append(Series("best τ-influential tree of that size", x, y, "best", palette.SERIES[1]))
    top = max(0.6, *(1.1 * float(stage.distance) for stage in stages))
    there = stages[_present(workspace, stages)].distance
    ticks = [quarter for quarter in (*_QUARTERS, Fraction(3, 4), Fraction(1)) if quarter <= top]
    labels = "Final error against τ", "threshold τ", words.error_on(workspace.studied)
    return Plot(*labels, series, workspace.tau, top, marked_y=there, x_ticks=_QUARTERS, y_ticks=ticks)


def size_staircase(workspace: Workspace, stages: Sequence[Stage]) -> Plot:
    size = workspace.tree.size
    series = [
        stairs("Prune", stages, [stage.tree.size for stage in stages]),
        bound("T", [0, HALF], [size, size]),
    ]
    there = stages[_present(workspace, stages)].tree.size
    return Plot("Size against τ", "threshold τ", "leaves", series, workspace.tau, marked_y=there, x_ticks=_QUARTERS)


def stage_strip(workspace: Workspace, stages: Sequence[Stage]) -> Html:
    """The stages around the present τ, each with a button that loads it."""
    now = _present(workspace, stages)
    first = max(min(now - _STRIP // 2, len(stages) - _STRIP), 0)
    shown, error = stages[first : first + _STRIP], words.error_on(workspace.studied)
    cards = (
        panel(
            button(
                f"From {words.stated('τ', stage.from_tau)}",
                load_tau(typed(round_up_threshold(stage.from_tau))),
                aria_pressed=str(index == now).lower(),
            ),
            canvas(drawing(stage.tree, f"Stage {index + 1}", _CARD_LEAVES)),
            paragraph(f"{words.leaves(stage.tree.size)} · {error} {words.number(stage.distance)}", kind="caption"),
        )
        for index, stage in enumerate(shown, first)
    )
    part = f"These are the {len(shown)} stairs nearest to τ, of {len(stages)}."
    return join(tag("p.faint", part) if len(shown) < len(stages) else None, tag("div.strip", cards))
