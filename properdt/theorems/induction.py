"""The pruning lemma's induction, and what follows from it, as chains of inequalities with numbers in them."""

from fractions import Fraction
from typing import NamedTuple

from properdt.algorithms.prune import AtLeaf, Kept, PruneCall, PruneRun
from properdt.boolean.numbers import Number


class Link(NamedTuple):
    """`relation` ties the value before this one to this one."""

    relation: str
    term: str
    value: Number
    reason: str


def induction(call: PruneCall, tau: Fraction) -> list[Link]:
    """From the error of the call's result up to dist(T, f) + τΔ(T), for that call's own f and T."""
    start = Link("", "the result's error", call.distance, "")
    before, depth = call.given_distance, call.given.average_depth
    goal = "dist(T, f) + τΔ", before + tau * depth
    if isinstance(call, AtLeaf):
        return [start, Link("=", *goal, "A leaf has Δ = 0.")]
    sides = call.low, call.high
    mean = (call.low.distance + call.high.distance) / 2
    assumed = sum(side.given_distance + tau * side.given.average_depth for side in sides) / 2
    hypothesis = Link("≤", "the mean of their bounds", assumed, "The lemma holds for both sides, by induction.")
    if isinstance(call, Kept):
        return [
            start,
            Link("=", "the mean error of the pruned sides", mean, "Each side answers half of the inputs."),
            hypothesis,
            Link("=", "dist(T, f) + τ(Δ − 1)", before + tau * (depth - 1), "The sides' mean Δ is one less."),
            Link("≤", *goal, "The root's share of τΔ is not needed."),
        ]
    return [
        start,
        Link("≤", "the mean error of the pruned sides", mean, "The closer one is no worse than the mean."),
        hypothesis,
        Link(
            "≤",
            "dist(T, f) + Inf + τ(Δ − 1)",
            before + call.influence + tau * (depth - 1),
            "Fixing the root's variable moves f by just its influence.",
        ),
        Link("≤", *goal, "The root was dropped, so Inf ≤ τ."),
    ]


def jain_zhang(run: PruneRun) -> list[Link]:
    """For a run at τ = max Inf, which drops every node: from bias(f) up to dist(T, f) + Δ·max Inf."""
    most = run.root.given.average_depth * max(run.root.f.influences())
    return [
        Link("", "bias", run.root.f.bias(), "No leaf does better than the best constant."),
        Link("≤", "Prune's error", run.distance, "No influence is above τ, so only a leaf is left."),
        Link("≤", "T's error + charges", run.given_distance + run.charges, "This is the ledger."),
        Link("≤", "T's error + Δ · max Inf", run.given_distance + most, "No node is charged for more than max Inf."),
    ]
