"""Errors against size and τ, each with the optimum and the guarantee where they are known."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from properdt.algorithms.parameters import guarantee
from properdt.boolean.measures import distance
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Tree
from properdt.figures import palette
from properdt.figures.bars import HALF
from properdt.figures.plots.plot import Plot, Series, bound
from properdt.web.markup.html import Html, tag
from properdt.web.markup.typesetting import typeset
from properdt.workspace.model import Workspace


def guarantee_curve(
    workspace: Workspace, setting: str, values: Sequence[Number | int], optima: Sequence[Number]
) -> Series:
    """Give the theorem's bound at each of a setting's `values`, from opt_s there."""
    cases = (workspace.with_value(setting, value) for value in values)
    totals = [
        guarantee(optimum, case.size, case.depth, case.tau, case.delta if case.smooth else Fraction(0)).total
        for case, optimum in zip(cases, optima, strict=True)
    ]
    return bound("guarantee" if min(totals) <= 1 else "guarantee (above 1, so it says nothing)", values, totals)


def _plot(workspace: Workspace, setting: str, label: str, errors: Series, optima: Mapping[Number, Number]) -> Plot:
    """`optima` has opt_s at some values of the setting. It is empty if that search was too large."""
    series, values, best = [errors], list(optima), list(optima.values())
    if optima:
        series.append(Series("opt_s", values, best, "best", palette.BOUND))
        series.append(guarantee_curve(workspace, setting, values, best))
    return Plot(f"Error against {label}", label, "error on f", series, getattr(workspace, setting), y_top=_top(series))


def _top(series: Sequence[Series]) -> float:
    """High enough to show the start of the guarantee, unless that would flatten the errors."""
    starts = (1.2 * float(min(each.y)) for each in series if each.style == "bound" and min(each.y) < 1.5)
    return max(0.6, *starts, *(1.1 * float(error) for error in series[0].y))


def _learner(workspace: Workspace) -> str:
    return "BuildDT on f_δ" if workspace.smooth else "BuildDT"


def against_size(workspace: Workspace, errors: Sequence[Number], optima: Sequence[Number] | None) -> Plot:
    series = Series(_learner(workspace), range(1, len(errors) + 1), errors, colour=palette.INK)
    return _plot(workspace, "size", "size s", series, dict(enumerate(optima or (), 1)))


def against_tau(workspace: Workspace, stairs: Sequence[tuple[Number, Tree]], optimum: Number | None) -> Plot:
    points = [(Fraction(0), stairs[0][1]), *stairs]
    errors = [distance(workspace.f, tree) for _, tree in points]
    series = Series(_learner(workspace), [tau for tau, _ in points], errors, "stairs-to", palette.INK)
    ends: dict[Number, Number] = {} if optimum is None else {Fraction(0): optimum, HALF: optimum}
    return _plot(workspace, "tau", "threshold τ", series, ends)


def guarantee_note(refusal: str | None, has_real_f: bool = False) -> Html:
    """Say what the dashed line is, or why it is missing."""
    if refusal:
        why = "Finding opt_s is too much work here, so it and the guarantee are left out. Lower s."
        return tag("p.faint", typeset(why))
    return tag(
        "p.faint",
        typeset(f"opt_s is the error of the best tree of s leaves{', each ±1' if has_real_f else ''}. "),
        typeset("The guarantee is opt_s + τ log s + s·2^−(d+1), "),
        typeset("and δ log s more on f_δ. The paper's values bring it within 2ε of opt_s."),
    )
