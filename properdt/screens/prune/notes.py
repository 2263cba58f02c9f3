"""The words for the Prune picture: the few that stand on it, and those that are given on request."""

from collections.abc import Iterator
from functools import cache

from properdt.algorithms.prune import AtLeaf
from properdt.boolean.function import BooleanFunction
from properdt.boolean.measures import local_influences
from properdt.boolean.numbers import above
from properdt.figures import words
from properdt.figures.areas.gauge import Reading
from properdt.figures.areas.strip import Strip
from properdt.screens.prune.moment import Moment
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.web.markup.typesetting import typeset

_KEY = "Box: τ high, and as wide as the chance of reaching its node. Fill: a dropped node's influence, at most τ."


def caption(moment: Moment) -> str:
    """Give the line under the inputs: at a node, the count of its influence, and at the end, what the boxes are."""
    if moment.is_last:
        return _KEY * (moment.steps.run.root.given.size > 1)
    call, f = moment.step.call, words.symbol(moment.f)
    if moment.step.kind == "pick" or isinstance(call, AtLeaf):
        return ""
    flipping, share = f"Flipping {words.short(call.given.name)}", 2 * call.influence
    if isinstance(moment.f, BooleanFunction):
        pairs = 1 << (len(call.f.free) - 1)
        counted = f"changes {f} in {round(share * pairs):,} of {words.counted(pairs, 'pair')}"
    else:
        counted = f"moves {f} by {words.number(share)} of its range"
    return f"{flipping} {counted}. Half of that share is its influence, {words.number(call.influence)}."


def readings(moment: Moment, is_proof: bool = False, hides_inputs: bool = False) -> list[Reading]:
    """Make the gauge's chain. The proof has one more link, and needs no hints."""
    run = moment.steps.run
    before, depth = run.given_distance, words.stated("Δ", run.root.given.average_depth)
    fills, boxes = ("T's error + fills", "T's error + τΔ") if above(before, 0) else ("filled area", "all boxes, τΔ")
    if hides_inputs:
        hint = "on all inputs, shown or not"
    elif moment.coins:
        hint = "a coin picks undecided sides"
    else:
        hint = "the marks' mean height" if moment.is_real else "the share marked wrong"
    error = Reading(words.error_on(moment.f), moment.error, "error", hint)
    areas = [
        Reading(fills, moment.charges, "fills", "a drop costs at most its fill", before),
        Reading(boxes, run.allowance, "boxes", f"the widths add up to {depth}", before),
    ]
    if not is_proof:
        return [error, *areas]
    chain = (error, Reading("error with coins", moment.coin_error, "coins"), *areas)
    return [reading._replace(hint="") for reading in chain]


def guide(moment: Moment, strip: Strip) -> Iterator[str]:
    """Say how to read the picture at this step, from the top down."""
    run, f = moment.steps.run, words.symbol(moment.f)
    meaning = "the chance that redrawing its variable changes f"
    if not isinstance(moment.f, BooleanFunction):
        meaning = f"half of how far a redraw of its variable moves {f}, and the paper's is twice that"
    rule = f"A node is dropped if its influence there is at most τ. Influence is {meaning}."
    if moment.is_last and (left := local_influences(moment.f, run.tree).values()):
        rule += f" The weakest node left has {words.number(min(left))}."
    yield rule
    yield (
        "Each node of T has a box, τ high and as wide as the chance of reaching it. The widths add up to Δ, "
        "the average depth of T. A dropped node fills its box up to its influence, and costs at most that area."
    )
    yield _inputs(moment, strip)
    if moment.step.kind == "pick":
        agreeing = f"the {1 << len(moment.step.call.f.free):,} inputs that agree with the kept nodes above"
        yield f"Each side is tried in the node's place, on {agreeing if moment.step.pi else 'all the inputs'}."
    elif not moment.is_last and (counted := caption(moment)):
        yield f"{counted} A redraw flips it only half of the time."
    if moment.coins:
        yield "Until a dropped node has chosen a side, it tosses a coin, so an input can be partly wrong."
    error = f"The error is half the gap between {f} and the leaf, on average. " if moment.is_real else ""
    yield f"{error}T's own {words.error_on(moment.f)} is {words.number(run.given_distance)}."


def _inputs(moment: Moment, strip: Strip) -> str:
    inputs, f = words.counted(1 << moment.f.n, "input"), words.symbol(moment.f)
    shown = f"{strip.rows.size:,} of the {inputs}" if strip.window else f"the {inputs}"
    colours = f"Blue is {f} = +1, and amber is −1."
    if not isinstance(moment.f, BooleanFunction):
        colours = f"Blue rises with {f}, from −1 to +1."
    return f"The strip shows {shown}{'' if strip.has_cells else ' as shares'}, in the order of T's leaves. {colours}"


@cache
def proof() -> Html:
    """Give one sentence for each inequality of the gauge."""
    sentences = {
        "error ≤ error with coins": (
            "Prune keeps a dropped node's better side, which is no worse than tossing a coin between the two."
        ),
        "≤ T's error + filled area": (
            "A coin just redraws the node's variable, so it adds at most the chance of reaching the node times its "
            "[[influence]] there: width × height of the fill."
        ),
        "≤ T's error + τΔ": (
            "Only an influence of at most [[τ]] is dropped, so each fill fits its box, and the boxes are τ high and "
            "[[Δ]] wide in all."
        ),
    }
    items = (tag("li", tag("b", typeset(claim)), paragraph(why)) for claim, why in sentences.items())
    return panel("The proof", tag("ol.inequalities", lines(items)))
