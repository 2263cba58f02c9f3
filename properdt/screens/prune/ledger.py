"""The pruning lemma's proof as a ledger that grows, and as the induction at one call."""

from collections.abc import Sequence
from itertools import pairwise

from properdt.algorithms.prune import AtLeaf, Dropped, PruneRun
from properdt.boolean.numbers import Number, reaching
from properdt.figures import words
from properdt.figures.bars import key
from properdt.figures.text.html import Content, Html, join, lines, percent, tag
from properdt.figures.text.panels import fold, table
from properdt.screens.prune.steps import PruneSteps
from properdt.theorems.induction import Link, induction, jain_zhang
from properdt.theorems.osss import osss

_SEPARATE_CHARGES = 32


def ledger_bar(run: PruneRun, drops: Sequence[tuple[int, Number]]) -> Html:
    """One bar from 0 to the lemma's bound: T's own error, the charges of the `drops` so far, and the final error."""
    scale = float(run.bound) or 1.0
    totals: list[Number] = [run.root.f.number(0.0), *(total for _, total in drops)]
    shown = totals if len(totals) <= _SEPARATE_CHARGES else [totals[0], totals[-1]]
    parts = (tag("i.part", style=f"width:{percent((float(b) - float(a)) / scale)}") for a, b in pairwise(shown))
    meter = tag(
        "span.meter",
        tag("i.part.plain", style=f"width:{percent(float(run.given_distance) / scale)}"),
        parts,
        tag("i.marker", style=f"left:{percent(float(run.distance) / scale)}"),
    )
    entries = [
        ("dropped", words.stated("charges", totals[-1])),
        ("marker", words.stated("final error", run.distance)),
    ]
    if run.given_distance:
        entries.insert(0, ("plain", words.stated("T's error", run.given_distance)))
    bound = words.stated("allowed: T's error + τΔ(T)" if run.given_distance else "allowed: τΔ(T)", run.bound)
    return join(key(*entries), meter, key(("bound", bound)))


def folded_ledger(bar: Html, proof: Content) -> Html:
    return fold(
        lines([tag("b", "Ledger"), bar, tag("span.opener", "Proof")]),
        lines([proof]),
        kind="ledger",
    )


def call_proof(steps: PruneSteps, number: int) -> Html:
    """The induction at a step's call."""
    step = steps[number]
    call = step.call
    if isinstance(call, AtLeaf):
        lead = "A leaf is returned unchanged, so its error is what it was."
    elif isinstance(call, Dropped):
        depth, name = len(step.path), words.short(call.given.name)
        lead = (
            f"The ledger charges {name} its influence, halved for each of the {words.counted(depth, 'level')} "
            f"above it: {words.number(call.charge(depth))}. No dropped influence exceeds τ, so all charges fit in τΔ."
        )
    else:
        lead = f"Keeping {words.short(call.given.name)} costs nothing."
    context = f" Below, f is {words.given(call.f, step.pi)}, and T is this call's subtree."
    return join(tag("p", lead, context), _chain(induction(call, steps.run.tau)))


def _chain(links: Sequence[Link]) -> Html:
    rows = ((f"{link.relation} {link.term}", words.both(link.value), tag("span.faint", link.reason)) for link in links)
    return table(("Quantity", "Value", "Why"), rows)


def is_at_max_influence(run: PruneRun) -> bool:
    """Whether the run is the one that proves the Jain–Zhang bound. A smoothed influence is met to six decimals."""
    return run.root.given.size > 1 and run.tau == reaching(max(run.root.f.influences()))


def jain_zhang_proof(run: PruneRun) -> Html:
    """The Jain–Zhang bound, read off the ledger of a run at τ = max Inf."""
    report = osss(run.root.f, run.root.given)
    sides = f"{words.number(report.max_influence)} ≥ {words.number(report.jz_bound or 0)}"
    conclusion = tag("p.verdict", "So max Inf ≥ (bias − T's error) / Δ, which here is ", tag("b", sides), ".")
    return join(_chain(jain_zhang(run)), conclusion)
