"""The words on the Prune picture: what its parts are, and why each length of the gauge is at most the next."""

from collections.abc import Iterator, Sequence
from functools import cache

from properdt.algorithms.prune import AtLeaf, PruneRun
from properdt.boolean.function import BooleanFunction, RealFunction
from properdt.boolean.measures import local_influences
from properdt.boolean.numbers import Number, above
from properdt.figures import words
from properdt.figures.areas.gauge import Reading
from properdt.figures.areas.sheet import Note
from properdt.figures.areas.strip import Strip
from properdt.figures.text.html import Html, lines, tag
from properdt.figures.text.mathematics import typeset
from properdt.figures.text.panels import panel, paragraph
from properdt.screens.prune.moment import Moment


def tree_note(moment: Moment, y: float, zoom: int, is_pruned: bool) -> Note:
    """Say which tree is drawn, and at the start and the end, what decides a node's fate. `zoom` is its enlargement."""
    meaning = "the chance that redrawing its variable changes f"
    if not isinstance(moment.f, BooleanFunction):
        meaning = f"half of how far a redraw of its variable moves {words.symbol(moment.f)}"
    rule = f"A node is dropped if its influence there is at most τ. Influence is {meaning}."
    if moment.is_last and is_pruned:
        weakest = min(local_influences(moment.f, moment.steps.run.tree).values(), default=None)
        left = "No node is left." if weakest is None else f"The weakest left has {words.number(weakest)}."
        return Note(y, "The pruned tree, over T (dotted)", f"{rule}\n{left}")
    if zoom > 1:
        return Note(y, "Part of the tree T", f"Enlarged {zoom:,} times, with its boxes and its inputs.")
    has_changed = is_pruned and any(number < moment.number for number, _ in moment.steps.picks.values())
    return Note(y, "The tree so far" if has_changed else "The tree T", rule * (moment.number == 1 or moment.is_last))


def box_notes(y: float) -> Iterator[Note]:
    """Say what a box and its fill are."""
    yield Note(y, "A box for each node of T", "Height: τ\nWidth: the chance of reaching it", "of-boxes")
    yield Note(y + 66, "Fill: a dropped node's influence", "It is at most τ, so it fits.", "of-fills")


def inputs_note(moment: Moment, y: float, strip: Strip) -> Note:
    """Say what the strip shows at this step. At a node, count its influence."""
    call, f = moment.step.call, words.symbol(moment.f)
    count = 1 << len(call.f.free)
    if moment.step.kind == "pick":
        where = f"the {count:,} inputs that agree with the kept nodes above" if moment.step.pi else "all the inputs"
        return Note(y, "Each side is tried in its place", f"on {where}.")
    if moment.is_last or isinstance(call, AtLeaf):
        inputs = words.counted(1 << moment.f.n, "input")
        heading = f"The {inputs}{'' if strip.has_cells else ', as shares'}"
        if strip.window:
            heading = f"{strip.rows.size:,} of the {inputs}"
        colours = f"Blue is {f} = +1, amber −1."
        if isinstance(moment.f, RealFunction):
            colours = "Blue rises with f, from −1 to +1."
        return Note(y, heading, f"Each under the nodes it reaches.\n{colours}")
    flipping, share = f"Flipping {words.short(call.given.name)}", 2 * call.influence
    if isinstance(moment.f, BooleanFunction):
        differing, pairs = round(share * count / 2), count // 2
        heading, factor = f"{flipping} changes {f}", f"{differing:,}/{pairs:,}"
        counted = f"in {differing:,} of {words.counted(pairs, 'pair')}."
    else:
        heading, factor = f"{flipping} moves {f}", words.number(share)
        counted = f"by {factor} of its range."
    product = words.stated(f"{factor} × 1/2", call.influence)
    return Note(y, heading, f"{counted}\nA redraw flips it half the time:\n{product}")


def readings(moment: Moment, is_proof: bool = False) -> list[Reading]:
    """Make the gauge's chain. The last step gives the reason for each link, unless the proof stands beside it."""
    error, areas = Reading("error", moment.error, "error"), _areas(moment.steps.run, moment.charges)
    if is_proof:
        return [error, Reading("error with coins", moment.coin_error, "coins"), *areas]
    return _explained([error, *areas], _reasons(moment))


def _areas(run: PruneRun, charges: Number) -> list[Reading]:
    """Read off the filled area and the boxes' area, each on top of T's own error if it has any."""
    has_error = above(run.given_distance, 0)
    names = ("T's error + fills", "T's error + τΔ") if has_error else ("filled area", "all boxes, τΔ")
    links = zip(names, (charges, run.allowance), ("fills", "boxes"), strict=True)
    return [Reading(*link, base=run.given_distance) for link in links]


def _explained(chain: Sequence[Reading], reasons: Sequence[str]) -> list[Reading]:
    return [reading._replace(reason=reason) for reading, reason in zip(chain, reasons, strict=True)]


def _reasons(moment: Moment) -> tuple[str, str, str]:
    if moment.is_last:
        before = words.number(moment.steps.run.given_distance)
        meaning = f"Half the gap between {words.symbol(moment.f)} and the leaf, on average"
        return (
            f"{meaning if moment.is_real else 'The share of the inputs marked wrong'}. For T it was {before}.",
            "Going left or right by a coin toss redraws the variable, which costs at most\n"
            "width × influence: the fill. A drop keeps the better side, which is no worse.",
            "Every box is τ high, and the widths add up to Δ, the average depth of T.",
        )
    if moment.number == 1 and not moment.coins:
        return (
            "A drop may add error,",
            "but no more than the area that it fills,",
            "and every fill fits in a box. That is the pruning lemma.",
        )
    return "Until a dropped node has chosen a side, it tosses a coin." * bool(moment.coins), "", ""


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
