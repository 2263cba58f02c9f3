"""The argument in five lines, each with what happens on the workspace, in a sentence and a picture."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from properdt.boolean.measures import distance
from properdt.boolean.numbers import equal
from properdt.boolean.tree import Path
from properdt.figures import words
from properdt.figures.bars import HALF
from properdt.figures.interaction.film import Frame
from properdt.figures.text.html import Content, lines, tag
from properdt.figures.text.panels import paragraph
from properdt.screens.theorems.pictures import (
    Length,
    Part,
    band_sketch,
    exported,
    gauge,
    inline,
    search_sketch,
    tree_sketch,
)
from properdt.theorems.argument import FAILURE, Argument, pairs_needed
from properdt.theorems.statement import Case

LINES = (
    "Pruning the best tree of [[s]] leaves makes it [[everywhere τ-influential]], and costs at most τ\xa0log\xa0s.",
    "Cutting that tree off at depth [[d]] costs at most s·2^−d more.",
    "The result lies inside BuildDT's search, so BuildDT does at least as well.",
    "If f is a tree of s leaves, few variables reach [[τ]]. So the search visits "
    "((log s)/τ)^O(d) [[restriction|restrictions]], not n^O(d).",
    "It is enough to know each [[influence]] to within τ/2. "
    "That takes queries, or random examples if f is [[monotone]].",
)
_SMOOTHED_SEARCH = (
    "On [[f_δ]], few variables reach [[τ]] if τ > δd, whatever f and n are. So the search visits few "
    "[[restriction|restrictions]], not n^O(d)."
)
_LONGEST_LABEL = 8
_TITLES = ("The pruning", "The cut", "BuildDT's tree", "The search", "The estimates")


class Shown(NamedTuple):
    """What one line comes to on a case."""

    sentence: str = ""
    parts: Sequence[Part] = ()


def five_lines(
    case: Case,
    steps: Argument | str,
    after: Mapping[int, Content] | None = None,
    under: Mapping[int, Content] | None = None,
) -> Frame:
    """Draw the lines, with what goes `after` each one's sentence and `under` it.

    Text in place of `steps` says why there are none.
    """
    if isinstance(steps, str):
        shown = [Shown(steps), Shown(), Shown(), Shown()]
    else:
        shown = [each(case, steps) for each in (_pruning, _cutting, _building, _searching)]
    shown.append(_estimating(case))
    claims = (*LINES[:3], _SMOOTHED_SEARCH, LINES[4]) if case.smooth else LINES
    items = []
    for line, (claim, (sentence, parts)) in enumerate(zip(claims, shown, strict=True), 1):
        text = paragraph(claim, kind="claim"), paragraph(sentence, " ", (after or {}).get(line), kind="here")
        items.append(tag("li", tag("div.line", tag("div", text), map(inline, parts)), (under or {}).get(line)))
    pictures = [exported(title, each.parts) for title, each in zip(_TITLES, shown, strict=True) if each.parts]
    return Frame("", tag("ol.argument", lines(items), role="list"), pictures=pictures)


def _pruning(case: Case, steps: Argument) -> Shown:
    def kind_at(path: Path) -> str:
        return "gone" if path.startswith(tuple(steps.discarded)) else "dropped" * (path in steps.dropped)

    sentence = f"Here it keeps {steps.pruned_tree.size:,} of {words.leaves(steps.best_tree.size)}."
    sentence += " These trees have leaves ±1, as BuildDT's do." * case.has_real_f
    lengths = [
        Length("best tree", steps.optimum, "earlier"),
        Length("pruned", steps.pruned, "error"),
        Length("at most", steps.optimum + steps.pruning_allowance, "bound"),
    ]
    sketch = tree_sketch(steps.best_tree, "The best tree, with what Prune removes faded.", kind_at)
    return Shown(f"{sentence} The bars are [[error|errors]] on {case.symbol}.", (sketch, gauge(lengths, HALF)))


def _cutting(case: Case, steps: Argument) -> Shown:
    depth, limit = steps.pruned_tree.depth, words.stated("d", case.depth)
    sentence = f"Its depth is {depth}, so the cut at {limit} takes " + (
        words.counted(depth - case.depth, "level") + "." if depth > case.depth else "nothing."
    )
    lengths = [
        Length("pruned", steps.pruned, "earlier"),
        Length("cut", steps.cut, "error"),
        Length("at most", steps.pruned + steps.cut_allowance, "bound"),
    ]
    description = f"The pruned tree, with what lies below depth {case.depth} faded."
    sketch = tree_sketch(steps.pruned_tree, description, lambda path: "gone" * (len(path) > case.depth), case.depth)
    return Shown(sentence, (sketch, gauge(lengths, HALF)))


def _building(case: Case, steps: Argument) -> Shown:
    sentence = f"Here it does {'just as well' if equal(steps.built, steps.cut) else 'better'}."
    error = distance(case.f, steps.built_tree)
    on_f = f"errs by {words.number(error)}" if case.has_real_f else f"gets {words.of_the_inputs(error, case.f.n)} wrong"
    sentence += f" {'On f itself, its' if case.smooth else 'Its'} tree {on_f}."
    lengths = [Length("cut", steps.cut, "earlier"), Length("BuildDT", steps.built, "error")]
    return Shown(sentence, (tree_sketch(steps.built_tree, "BuildDT's tree."), gauge(lengths, HALF)))


def _searching(case: Case, steps: Argument) -> Shown:
    if case.smooth:
        caveat = "" if case.tau > case.delta * case.depth else ", though τ ≤ δd"
    elif case.has_real_f:
        caveat = ""
    else:
        caveat = f", though f needs more than {words.leaves(case.size)}" if steps.optimum else ""
    sentence = f"Here it visits {steps.visited:,} of {steps.unfiltered:,}"
    sentence += f"{caveat}." if steps.visited < steps.unfiltered else ": the filter stops nothing."
    lengths = [Length("visited", steps.visited), Length("no filter", steps.unfiltered, "bound")]
    return Shown(sentence, (search_sketch(steps.visited, steps.unfiltered), gauge(lengths, steps.unfiltered)))


def _estimating(case: Case) -> Shown:
    """The gauge takes the variable whose influence is nearest to τ."""
    f, tau = case.studied, case.tau
    if not tau:
        return Shown("At τ = 0 every variable passes the filter, so no influence needs an estimate.")
    pairs = f"{words.counted(pairs_needed(tau), 'pair')} of {'values of f_δ' if case.smooth else 'queries'}"
    sentence = f"From {pairs}, an estimate is in its band with chance ≥ {words.number(1 - FAILURE)}."
    if not f.n:
        return Shown(sentence)
    chosen = min(range(f.n), key=lambda variable: abs(float(f.influence(variable) - tau)))
    influence, name = f.influence(chosen), f.names[chosen]
    lengths = [
        Length(
            words.short(name) if len(name) <= _LONGEST_LABEL else "influence",
            influence,
            span=(influence - tau / 2, influence + tau / 2),
        ),
        Length("threshold τ", tau, "tau"),
    ]
    return Shown(sentence, (band_sketch(f, tau, chosen), gauge(lengths, HALF)))
