"""The pairs that an influence counts and the trials that estimate it, against counts made one input at a time."""

import itertools
import math
import random
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from properdt import BooleanFunction, random_tree
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from properdt.figures.export.pictures import standalone
from properdt.figures.influence.cells import Pairs
from properdt.figures.influence.drops import drop_sentence, drops, falling, tally_so_far
from properdt.figures.influence.pairs import pairs_svg
from properdt.figures.influence.trials import MOST_TRIALS, Trials
from properdt.figures.styles import INFLUENCE_STYLES
from properdt.figures.trees.drawing import canvas
from tests.visitor import parsed


def place(element):
    return tuple(map(float, re.findall(r"(-?[\d.]+)px", element["style"])))


@pytest.mark.parametrize("n", range(1, 9))
def test_the_marked_pairs_are_those_on_which_f_differs(n):
    rng = random.Random(n)
    table = {x: rng.choice((-1, 1)) for x in itertools.product((-1, 1), repeat=n)}
    variable, *others = rng.sample(range(n), n)
    given = tuple((each, rng.choice((-1, 1))) for each in others[: n // 3])
    counted = [x for x in table if all(x[each] == value for each, value in given)]
    differing = [x for x in counted if table[x] != table[(*x[:variable], -x[variable], *x[variable + 1 :])]]

    pairs = Pairs(BooleanFunction(list(table.values())), variable, given)
    assert (2 * pairs.differing, 2 * pairs.total) == (len(differing), len(counted))
    assert pairs.influence == Fraction(len(differing), 2 * len(counted))
    picture = parsed(pairs_svg(pairs))
    cells = dict(zip(table, picture.all(".cell"), strict=True))
    assert [x for x in table if "differs" in cells[x].classes] == differing
    assert len(picture.all(".side.differs") + picture.all(".arc")) == (pairs.differing if n <= 6 else 0)
    assert len(set(map(place, cells.values()))) == len(table)
    if n > 3:
        # As in every map: the inputs in reading order, on lines that the first half of the variables pick.
        assert sorted(table, key=lambda x: place(cells[x])[::-1]) == list(table)
        assert len({place(each)[1] for each in cells.values()}) == 2 ** (n // 2)
    ElementTree.fromstring(standalone(pairs_svg(pairs), INFLUENCE_STYLES))


@pytest.mark.parametrize("seed", range(6))
def test_the_trials_redraw_one_variable_and_close_in_on_its_influence(seed):
    tree, variable = random_tree(6, 12, seed), seed
    f = function_of(tree, default_names(6))
    trials, values = Trials(f, variable, seed), f.values.tolist()
    rows = trials.rows.tolist()
    assert {before ^ after for before, after in rows} == {0, 32 >> variable}
    assert len({before for before, _ in rows}) == 64
    assert abs(trials.share(MOST_TRIALS) - f.influence(variable)) < 4 * math.sqrt(1 / 4 / MOST_TRIALS)

    for drop in drops(trials, tree):
        changes = sum(values[before] != values[after] for before, after in rows[: drop.finished])
        assert not drop.is_redrawn or f"in {changes:,} of {drop.finished:,} trial" in drop_sentence(drop)
        ElementTree.fromstring(standalone(tally_so_far(drop), INFLUENCE_STYLES))
        if drop.is_single:
            picture = parsed(canvas(falling(drop)))
            leaves = {place(each): "plus" in each.classes for each in picture.all(".glyph")}
            for ball, row in zip(picture.all(".ball"), rows[drop.end - 1][: 1 + drop.is_redrawn], strict=True):
                leaf = tuple(map(float, re.findall(r"[ML](-?\d+) (\d+)", ball["style"])[-2]))
                assert leaves[min(leaves, key=lambda each: math.dist(each, leaf))] == (values[row] > 0)
