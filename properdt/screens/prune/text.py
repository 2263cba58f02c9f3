"""The Prune page's words: each step's sentence, those that stand on the picture, and those given on request."""

from collections.abc import Iterator
from fractions import Fraction

from properdt.algorithms.prune import AtLeaf, Dropped, Kept, PruneRun
from properdt.boolean.function import BooleanFunction, SmoothedFunction
from properdt.boolean.measures import local_influences
from properdt.boolean.numbers import above, equal
from properdt.boolean.tree import Path
from properdt.figures import words
from properdt.figures.areas.gauge import Reading
from properdt.figures.areas.strip import Strip
from properdt.screens.prune.moment import Moment, same_at_any_tau
from properdt.screens.prune.replay import PruneSteps
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.web.markup.typesetting import typeset

_LONGEST_REMARK = 11
BOX_LEGEND = "Box: τ high, and as wide as the chance of reaching its node. Fill: a dropped node's influence, at most τ."


def sentence(steps: PruneSteps, number: int) -> str:
    """Say what a step does, and why."""
    step, run = steps[number], steps.run
    call, name = step.call, words.symbol(step.call.f)
    if step.kind == "end":
        return _result_sentence(run)
    if isinstance(call, AtLeaf):
        leaf, where = words.signed(call.given.value), words.given(call.f, step.pi)
        return f"A leaf stays as it is. This {leaf} errs by {words.number(call.distance)} on {where}."
    if isinstance(call, Dropped) and step.kind == "pick":
        return _pick_sentence(call)
    variable, on_whole = words.short(call.given.name), run.root.f.influence(call.given.variable)
    measured = f"{variable} has influence {words.number(call.influence)}"
    if not equal(on_whole, call.influence):
        measured += f" here ({words.number(on_whole)} on all of {name})"
    elif number == 1:
        measured = f"Prune drops weak nodes, from the root down. {measured}"
    tau = words.stated("τ", run.tau)
    if isinstance(call, Kept):
        return f"{measured}, which is above {tau}, so it stays. Each side gets its own half of {name}."
    return f"{measured}, which is not above {tau}, so it goes and fills its box. Its sides compete for its place."


def _result_sentence(run: PruneRun) -> str:
    f = run.root.f
    is_boolean = isinstance(f, BooleanFunction) and not run.tree.is_real
    counted = f", and gets {words.of_the_inputs(run.distance, f.n)} wrong" if is_boolean else ""
    kept = f"{run.tree.size:,} of {words.leaves(run.root.given.size)}"
    return (
        f"At {words.stated('τ', run.tau)}, Prune keeps {kept}{counted}. "
        f"The {words.error_on(f)} is {words.number(run.distance)}, "
        f"and the pruning lemma allows {words.number(run.bound)}."
    )


def _pick_sentence(call: Dropped) -> str:
    name, left, right = words.short(call.given.name), call.low.distance, call.high.distance
    on = " on f_δ" if isinstance(call.f, SmoothedFunction) else ""
    if not equal(left, right):
        side, loser = ("left", right) if call.winner is call.low else ("right", left)
        return (
            f"The {side} side errs less{on}, {words.number(call.distance)} against {words.number(loser)}, "
            f"so it takes the place of {name}."
        )
    tie = f"Both sides err by {words.number(left)}{on}, and a tie goes left."
    is_whole = call.low.tree == call.given.low and call.high.tree == call.given.high
    if is_whole and equal(call.given_distance, 0):
        return (
            f"{tie} They had to tie: each is right on its own half, and on the other is wrong wherever {name} matters."
        )
    return f"{tie} It takes the place of {name}."


@same_at_any_tau
def picture_title(moment: Moment) -> str:
    """Give the picture's text alternative."""
    run, dropped = moment.steps.run, len(moment.steps.drops_by(moment.done))
    result = f" The pruned tree is {words.code(run.tree)}." if moment.is_last and run.tree.size <= 16 else ""
    nodes = words.counted(run.root.given.size - 1, "node")
    return f"The tree T over a box for each of its {nodes}, of which Prune has dropped {dropped:,}.{result}"


def box_labels(moment: Moment, path: Path, name: str) -> list[str]:
    """Give the labels for a node's box, from the longest to the shortest."""
    call = moment.steps.calls[path][1]
    if not moment.is_judged(path):
        return [name]
    if not isinstance(call, Dropped):
        return [name] if "gone" in moment.steps.mark(path, moment.done, moment.step) else [f"{name} kept", name]
    width, fill = words.number(Fraction(1, 1 << len(path))), words.number(call.influence)
    area = f"{width} × {fill}"
    return [f"{name} dropped: width {width} × influence {fill}", f"{name} dropped: {area}", f"{name}: {area}", name]


def replaced(moment: Moment, path: Path) -> str:
    """Name the dropped nodes whose place the one at `path` has taken, if any."""
    winners, names = moment.winners, list[str]()
    while path in winners:
        path = path[:-1]
        names.insert(0, words.short(moment.steps.picks[path][1].given.name))
    if not names:
        return ""
    named = words.listed(names)
    return f"replaces {named if len(named) <= _LONGEST_REMARK else words.counted(len(names), 'node')}"


def caption(moment: Moment) -> str:
    """Count out the influence of the step's node, if it is being judged."""
    call, f = moment.step.call, words.symbol(moment.f)
    if moment.step.kind != "call" or isinstance(call, AtLeaf):
        return ""
    flipping, share = f"Flipping {words.short(call.given.name)}", 2 * call.influence
    if isinstance(moment.f, BooleanFunction):
        pairs = 1 << (len(call.f.free) - 1)
        counted = f"changes {f} in {round(share * pairs):,} of {words.counted(pairs, 'pair')}"
    else:
        counted = f"moves {f} by {words.number(share)} of its range"
    return f"{flipping} {counted}. Half of that share is its influence, {words.number(call.influence)}."


def readings(moment: Moment) -> list[Reading]:
    """Make the gauge's chain: the error, the filled area, and all the boxes."""
    run = moment.steps.run
    before, depth = run.given_distance, words.stated("Δ", run.root.given.average_depth)
    fills, boxes = ("T's error + fills", "T's error + τΔ") if above(before, 0) else ("filled area", "all boxes, τΔ")
    if moment.inputs_window:
        hint = "on all inputs, shown or not"
    elif moment.coins:
        hint = "a coin picks undecided sides"
    else:
        hint = "the marks' mean height" if moment.is_real else "the share marked wrong"
    return [
        Reading(words.error_on(moment.f), moment.error, "error", hint),
        Reading(fills, moment.charges, "fills", "a drop costs at most its fill", before),
        Reading(boxes, run.allowance, "boxes", f"the widths add up to {depth}", before),
    ]


def proof_readings(moment: Moment) -> list[Reading]:
    """Make the proof's chain, which has one more link, and needs no hints."""
    error, *areas = readings(moment)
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
    elif counted := caption(moment):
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


def proof(moment: Moment) -> Html:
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
