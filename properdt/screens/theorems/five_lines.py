"""The argument in five lines, each with what happens on the workspace, in a sentence and a picture."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from properdt.boolean.measures import distance
from properdt.boolean.numbers import equal
from properdt.boolean.tree import Path
from properdt.figures import words
from properdt.figures.areas.gauge import Reading
from properdt.figures.bars import HALF
from properdt.screens.theorems.sketches import (
    Part,
    band_sketch,
    exported,
    gauge_part,
    inline,
    search_sketch,
    tree_sketch,
)
from properdt.theorems.argument import Argument
from properdt.theorems.results.estimates import FAILURE, pairs_needed
from properdt.theorems.statement import Case
from properdt.web.film import Frame
from properdt.web.markup.html import Content, lines, tag
from properdt.web.markup.panels import paragraph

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
    """What one line comes to on a case. `unmet` names a hypothesis of the line that the case does not meet."""

    sentence: str = ""
    parts: Sequence[Part] = ()
    unmet: str = ""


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
    for line, (claim, (sentence, parts, unmet)) in enumerate(zip(claims, shown, strict=True), 1):
        text = (
            paragraph(claim, kind="claim"),
            paragraph(unmet, kind="unmet") if unmet else None,
            paragraph(sentence, " ", (after or {}).get(line), kind="here"),
        )
        items.append(tag("li", tag("div.line", tag("div", text), map(inline, parts)), (under or {}).get(line)))
    pictures = [exported(title, each.parts) for title, each in zip(_TITLES, shown, strict=True) if each.parts]
    return Frame("", tag("ol.argument", lines(items), role="list"), pictures=pictures)


def _pruning(case: Case, steps: Argument) -> Shown:
    def kind_at(path: Path) -> str:
        return "gone" if path.startswith(tuple(steps.discarded)) else ("dropped" if path in steps.dropped else "")

    sentence = f"Here it keeps {steps.pruned_tree.size:,} of {words.leaves(steps.best_tree.size)}."
    sentence += " These trees have leaves ±1, as BuildDT's do." if case.has_real_f else ""
    lengths = [
        Reading("best tree", steps.optimum, "earlier"),
        Reading("pruned", steps.pruned, "later"),
        Reading("at most", steps.optimum + steps.pruning_allowance, "bound"),
    ]
    sketch = tree_sketch(steps.best_tree, "The best tree, with what Prune removes faded.", kind_at)
    return Shown(f"{sentence} The bars are [[error|errors]] on {case.symbol}.", (sketch, gauge_part(lengths, HALF)))


def _cutting(case: Case, steps: Argument) -> Shown:
    depth, limit = steps.pruned_tree.depth, words.stated("d", case.depth)
    sentence = f"Its depth is {depth}, so the cut at {limit} takes " + (
        words.counted(depth - case.depth, "level") + "." if depth > case.depth else "nothing."
    )
    lengths = [
        Reading("pruned", steps.pruned, "earlier"),
        Reading("cut", steps.cut, "later"),
        Reading("at most", steps.pruned + steps.cut_allowance, "bound"),
    ]
    description = f"The pruned tree, with what lies below depth {case.depth} faded."
    sketch = tree_sketch(
        steps.pruned_tree, description, lambda path: "gone" if len(path) > case.depth else "", case.depth
    )
    return Shown(sentence, (sketch, gauge_part(lengths, HALF)))


def _building(case: Case, steps: Argument) -> Shown:
    sentence = f"Here it does {'just as well' if equal(steps.built, steps.cut) else 'better'}."
    error = distance(case.f, steps.built_tree)
    on_f = f"errs by {words.number(error)}" if case.has_real_f else f"gets {words.of_the_inputs(error, case.f.n)} wrong"
    sentence += f" {'On f itself, its' if case.smooth else 'Its'} tree {on_f}."
    lengths = [Reading("cut", steps.cut, "earlier"), Reading("BuildDT", steps.built, "later")]
    return Shown(sentence, (tree_sketch(steps.built_tree, "BuildDT's tree."), gauge_part(lengths, HALF)))


def _searching(case: Case, steps: Argument) -> Shown:
    unmet, sentence = _unmet_for_search(case, steps), f"Here it visits {steps.visited:,} of {steps.unfiltered:,}"
    if unmet or steps.visited < steps.unfiltered:
        sentence += "."
    elif steps.unfiltered == 1:
        sentence += ": there is nothing to search."
    else:
        sentence += f": at {words.stated('n', case.f.n)}, “few” can be all of them."
    lengths = [Reading("visited", steps.visited), Reading("no filter", steps.unfiltered, "bound")]
    return Shown(
        sentence, (search_sketch(steps.visited, steps.unfiltered), gauge_part(lengths, steps.unfiltered)), unmet
    )


def _unmet_for_search(case: Case, steps: Argument) -> str:
    """Say why line 4 promises nothing on this case, if that is so."""
    if not case.tau:
        return "This does not apply at τ = 0, where every variable passes."
    if case.smooth:
        if not case.delta:
            return "This does not apply at δ = 0, where nothing is smoothed."
        margin = case.delta * case.depth
        return "" if case.tau > margin else f"This does not apply: τ is not above {words.stated('δd', margin)}."
    if not steps.optimum or (not case.error and case.tree.size <= case.size):
        return ""
    if case.has_real_f:
        # The search for the best tree has only leaves ±1, so it cannot settle this.
        return f"This may not apply: no tree of {words.leaves(case.size)} is known for f."
    return f"This does not apply: f is no tree of {words.leaves(case.size)}."


def _estimating(case: Case) -> Shown:
    """The gauge takes the variable whose influence is nearest to τ."""
    f, tau = case.studied, case.tau
    if not tau:
        return Shown("At τ = 0 every variable passes the filter, so no influence needs an estimate.")
    pairs = f"{words.counted(pairs_needed(tau), 'pair')} of {'values of f_δ' if case.smooth else 'queries'}"
    sentence = f"From {pairs}, an estimate is in its band with chance ≥ {words.number(1 - FAILURE)}."
    if not f.n:
        return Shown(sentence)
    unmet = "" if case.f.is_monotone() else "The part about examples does not apply: f is not monotone."
    chosen = min(range(f.n), key=lambda variable: abs(float(f.influence(variable) - tau)))
    influence, name = f.influence(chosen), f.names[chosen]
    lengths = [
        Reading(
            words.short(name) if len(name) <= _LONGEST_LABEL else "influence",
            influence,
            interval=(influence - tau / 2, influence + tau / 2),
        ),
        Reading("threshold τ", tau, "tau"),
    ]
    return Shown(sentence, (band_sketch(f, tau, chosen), gauge_part(lengths, HALF)), unmet)
