"""The controls for the workspace's settings, so that each looks the same on every page."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from properdt import limits
from properdt.algorithms.parameters import paper_parameters
from properdt.algorithms.sweep import prune_sweep
from properdt.boolean.function import Function
from properdt.boolean.numbers import reaching
from properdt.boolean.tree import Tree
from properdt.errors import LimitError
from properdt.figures import words
from properdt.figures.bars import HALF
from properdt.figures.controls import Scale, even_scale, slider, switch
from properdt.figures.html import Html, tag
from properdt.workspace.edits import rounded_down
from properdt.workspace.model import Workspace

_SIZES = Scale((*range(1, 25), 28, 32, 48, 64))
_DEPTHS = Scale(tuple(range(17)))
# Steps of 1/160 meet every multiple of 1/32 and of 1/20.
_TAU_STEPS = 80


@lru_cache(maxsize=64)
def prune_scale(f: Function, tree: Tree) -> Scale:
    """τ, with a tick wherever Prune's result changes, if that is quick to find."""
    try:
        ticks = [reaching(stage.from_tau) for stage in prune_sweep(f, tree, budget=2 * limits.QUICK_BUDGET)]
    except LimitError:
        ticks = []
    return even_scale(HALF, _TAU_STEPS, ticks, "Prune's result changes at each tick")


def delta_scale(workspace: Workspace) -> Scale:
    paper = rounded_down(paper_parameters(workspace.size, workspace.eps).delta)
    scale = even_scale(Fraction(1), 40, [paper], f"The tick is the paper's {words.stated('δ', paper)}")
    return replace(scale, tick_label="paper")


def tau_slider(workspace: Workspace, scale: Scale | None = None, kind: str = "") -> Html:
    return slider("tau", workspace.tau, scale or even_scale(HALF, _TAU_STEPS), kind=kind)


def size_slider(workspace: Workspace) -> Html:
    return slider("size", workspace.size, _SIZES, kind="short")


def depth_slider(workspace: Workspace) -> Html:
    return slider("depth", workspace.depth, _DEPTHS, kind="short")


def smooth_switch(workspace: Workspace) -> Html:
    choices = {"0": "f", "1": f"f_δ ({words.number(workspace.delta)})" if workspace.smooth else "f_δ"}
    control = switch("Run on", "smooth", choices, str(int(workspace.smooth)), action="set")
    return tag("span.row", tag("span", "on"), control, title=words.GLOSSARY["δ"])
