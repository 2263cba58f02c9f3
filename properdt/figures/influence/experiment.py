"""Random trials of an influence as a sequence of steps: a few in slow motion, and then more and more at once."""

from itertools import pairwise

from properdt.boolean import cube
from properdt.boolean.tree import Leaf, Tree, follow
from properdt.figures import words
from properdt.figures.influence.drops import Drop
from properdt.figures.influence.tally import tally_svg
from properdt.figures.influence.trials import MOST_TRIALS, Trials
from properdt.web.markup.html import Html

SINGLE_TRIALS = 4
_COUNTS = (*range(SINGLE_TRIALS + 1), 10, 30, 100, 300, 1000, 3000, MOST_TRIALS)


def drops(trials: Trials, tree: Tree) -> list[Drop]:
    """List the steps. Each is drawn by `falling`, `trial_card` and `tally_so_far`, and put into words by `told`."""
    return [
        Drop(trials, tree, start, end, is_redrawn)
        for start, end in pairwise(_COUNTS)
        for is_redrawn in ((False, True) if end <= SINGLE_TRIALS else (True,))
    ]


def tally_so_far(drop: Drop) -> Html:
    return tally_svg(drop.trials, [count for count in _COUNTS if 0 < count <= drop.finished])


def told(drop: Drop) -> str:
    """Say what happens in a step."""
    trials, f, count = drop.trials, drop.trials.f, drop.finished
    if not drop.is_single:
        share = words.decimal(trials.share(count))
        return (
            f"Drawing {trials.name} afresh changed f in {trials.changes(count):,} of {count:,} trials, a share of "
            f"{share}. Its [[influence]] is {words.fraction_and_decimal(f.influence(trials.variable))}."
        )
    before, *after = drop.rows(drop.end)
    value = words.signed(int(f.values[before]))
    if not after:
        is_right = follow(drop.tree, drop.leaf(before))[0] == Leaf(int(f.values[before]))
        ending = f"f is {value} there." if is_right else f"The tree is wrong about this one: f is {value}."
        return f"Trial {drop.end}. A random input rolls down the tree. {ending}"
    bit = words.signed(cube.point(f.n, after[0])[trials.variable])
    if after[0] == before:
        outcome = f"It is {bit} again, so nothing changes."
    elif f.values[after[0]] == f.values[before]:
        outcome = f"It switches to {bit}, but f stays {value}."
    else:
        outcome = f"It switches to {bit}, and f changes to {words.signed(int(f.values[after[0]]))}."
    tally = f"So far f has changed in {trials.changes(count)} of {words.counted(count, 'trial')}."
    return f"Draw {trials.name} afresh, by a coin toss. {outcome} {tally}"
