"""The Prune page's words: each step's sentence, those that stand on the picture, and those given on request."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from properdt.algorithms.prune import AtLeaf, Dropped, Kept, PruneRun
from properdt.boolean.function import BooleanFunction, SmoothedFunction
from properdt.boolean.measures import local_influences
from properdt.boolean.numbers import above, equal
from properdt.boolean.tree import Path
from properdt.boolean.tree_function import TreeFunction
from properdt.figures import words
from properdt.figures.areas.gauge import Reading
from properdt.figures.areas.strip import Strip
from properdt.figures.comparing import alike
from properdt.screens.prune.moment import Moment, same_at_any_tau
from properdt.screens.prune.replay import PruneSteps
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.web.markup.typesetting import typeset

_LONGEST_REMARK, _MOST_ANSWERS = 11, 6
BOX_LEGEND = (
    "A node's box is τ high and as wide as its share of inputs: Δ wide in all, the average depth. "
    "A drop fills it up to its influence.",
    "A coin in its place only redraws the variable, so it costs at most that fill. The better side is no worse.",
)


def sentence(steps: PruneSteps, number: int) -> str:
    """Say what a step does, and why."""
    step, run = steps[number], steps.run
    call, name = step.call, words.symbol(step.call.f)
    if step.kind == "end":
        return _result_sentence(run)
    if isinstance(call, AtLeaf):
        leaf, where = words.signed(call.given.value), words.given(call.f, step.pi)
        if isinstance(call.f, TreeFunction) and len(step.pi) > _MOST_ANSWERS:
            where = f"{name} given these {len(step.pi)} answers"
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
    influence, threshold = alike(call.influence, run.tau)
    if isinstance(call, Kept):
        return f"{measured}, which is above {tau}, so it stays: {influence} > {threshold}."
    return f"{measured}, which is not above {tau}, so it goes: {influence} ≤ {threshold}. It costs at most its fill."


def _result_sentence(run: PruneRun) -> str:
    f = run.root.f
    is_boolean = isinstance(f, BooleanFunction) and not run.tree.is_real
    counted = f", and gets {words.of_the_inputs(run.distance, f.n)} wrong" if is_boolean else ""
    error, _, bound = alike(run.distance, run.given_distance + run.charges, run.bound)
    kept = f"{run.tree.size:,} of {words.leaves(run.root.given.size)}"
    return (
        f"At {words.stated('τ', run.tau)}, Prune keeps {kept}{counted}. "
        f"The {words.error_on(f)} is {error}, and the pruning lemma allows {bound}."
    )


def _pick_sentence(call: Dropped) -> str:
    name, left, right = words.short(call.given.name), call.low.distance, call.high.distance
    on = " on f_δ" if isinstance(call.f, SmoothedFunction) else ""
    if not equal(left, right):
        side = "left" if call.winner is call.low else "right"
        less, more = alike(min(left, right), max(left, right))
        return f"The {side} side errs less{on}, {less} against {more}, so it takes the place of {name}."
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


def box_labels(moment: Moment, path: Path, name: str) -> tuple[str, ...]:
    """Give the labels for a node's box, from the longest to the shortest."""
    call = moment.steps.calls[path][1]
    if not moment.is_judged(path):
        return (name,)
    if not isinstance(call, Dropped):
        return (name,) if moment.steps.is_gone(path, moment.done) else (f"{name} kept: no cost", f"{name} ✓", name)
    width, fill = words.number(Fraction(1, 1 << len(path))), words.number(call.influence)
    area = f"{width} × {fill}"
    return f"{name} dropped: {area}", f"{name}: {area}", f"{name}: {fill}", name


def replaced(moment: Moment, path: Path) -> str:
    """Name the dropped nodes whose place the one at `path` has taken, if any."""
    winners, names = moment.winners, list[str]()
    while path in winners:
        path = path[:-1]
        names.insert(0, words.short(moment.steps.picks[path][1].given.name))
    if not names:
        return ""
    named = words.listed(names)
    return f"replaces {named}" if len(named) <= _LONGEST_REMARK else f"moved up {words.counted(len(names), 'level')}"


def why_it_stays(moment: Moment, path: Path) -> list[list[str]]:
    """Give the wordings, from the longest to the shortest, for a kept node that is weak on all of f."""
    call = moment.steps.calls[path][1]
    assert isinstance(call, Kept)
    here, on_whole = alike(call.influence, moment.f.influence(call.given.variable))
    f = words.symbol(moment.f)
    return [
        [f"weak on all of {f} ({on_whole}),", f"but above τ here ({here})"],
        [f"weak on {f},", "strong here"],
        ["strong", "here"],
    ]


def drop_links(moment: Moment) -> list[tuple[str, str, list[str]]]:
    """Say why a drop costs at most its fill: three quantities, each with its colour and two lines of reason."""
    call, f = moment.dropped, words.symbol(moment.f)
    added = moment.error - replace(moment, is_asked=True).error
    coin, fill = alike(added, call.charge(len(moment.step.path)))
    changes = "chance that a redraw changes f"
    if not moment.f.is_boolean:
        changes = f"half of how far a redraw moves {f}"
    width, height = words.number(Fraction(1, 1 << len(moment.step.path))), words.number(call.influence)
    better = ["Prune will keep the side that errs less.", "A coin errs by the average of the two."]
    redraw = ["A coin between the two sides is just", f"T with {words.short(call.given.name)} redrawn at random."]
    area = [f"chance of getting here ({width}) ×", f"{changes} ({height})"]
    return [
        ("cost of the better side", "of-error", better),
        (f"cost of a coin: {coin}", "of-error", redraw),
        (f"area of the fill: {fill}", "of-fills", area),
    ]


def readings(moment: Moment) -> list[Reading]:
    """Make the lemma's chain: the error, the filled area, and all the boxes."""
    run = moment.steps.run
    before = run.given_distance
    fills, boxes = ("T's error + fills", "T's error + τΔ") if above(before, 0) else ("filled area", "all boxes (τΔ)")
    return [
        Reading(words.error_on(moment.f), moment.error, "error"),
        Reading(fills, moment.charges, "fills", base=before),
        Reading(boxes, run.allowance, "boxes", base=before),
    ]


def proof_readings(moment: Moment) -> list[Reading]:
    """Make the proof's chain, which has one more link."""
    error, *areas = readings(moment)
    return [error, Reading("with coins", moment.coin_error, "coins"), *areas]


def guide(moment: Moment, strip: Strip) -> Iterator[str]:
    """Say how to read the picture at this step, from the top down."""
    run, f = moment.steps.run, words.symbol(moment.f)
    meaning = "the chance that redrawing its variable changes f"
    if not moment.f.is_boolean:
        meaning = f"half of how far a redraw of its variable moves {f}, and the paper's is twice that"
    rule = f"A node is dropped if its influence there is at most τ. Influence is {meaning}."
    if moment.is_last and (left := local_influences(moment.f, run.tree).values()):
        rule += f" The weakest node left has {words.number(min(left))}."
    yield rule
    yield (
        "Each node of T has a box, τ high and as wide as the chance of reaching it. The widths add up to "
        f"the average depth of T, {words.stated('Δ', run.root.given.average_depth)}. "
        "A dropped node fills its box up to its influence, and costs at most that area."
    )
    yield _inputs(moment, strip)
    if moment.step.kind == "pick":
        count = "" if isinstance(moment.f, TreeFunction) else f"{1 << len(moment.step.call.f.free):,} "
        agreeing = f"the {count}inputs that agree with the kept nodes above"
        yield f"Each side is tried in the node's place, on {agreeing if moment.step.pi else 'all the inputs'}."
    elif moment.is_drop:
        name = words.short(moment.dropped.given.name)
        yield f"The row “matters” marks where flipping {name} changes {f}. A redraw flips it half of the time."
    if moment.coins:
        yield "Until a dropped node has chosen a side, it tosses a coin, so an input can be partly wrong."
    error = f"The error is half the gap between {f} and the leaf, on average. " if moment.is_real else ""
    yield f"{error}T's own {words.error_on(moment.f)} is {words.number(run.given_distance)}."


def _inputs(moment: Moment, strip: Strip) -> str:
    f = words.symbol(moment.f)
    colours = f"Blue is {f} = +1, and amber is −1."
    if not moment.f.is_boolean:
        colours = f"Blue rises with {f}, from −1 to +1."
    if isinstance(moment.f, TreeFunction):
        shown = f"the inputs that reach a node at depth {len(strip.window)}" if strip.window else "all inputs"
    else:
        inputs = words.counted(1 << moment.f.n, "input")
        shown = f"{strip.rows.size:,} of the {inputs}" if strip.window else f"the {inputs}"
    return f"The strip shows {shown}{'' if strip.has_cells else ' as shares'}, in the order of T's leaves. {colours}"


def proof(moment: Moment) -> Html:
    """Give one sentence for each inequality of the chain."""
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
