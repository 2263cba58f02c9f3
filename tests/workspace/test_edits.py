"""Edits to the target."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

from properdt import InputError, Leaf, LimitError, distance, parse, prune
from properdt.boolean.tree import checked, walk
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from properdt.workspace.options import with_option
from tests import brute

START = Workspace()
AND = edits.with_typed(START, "x1(-1, x2(-1, 1))", 3)


def test_only_variables_that_are_free_above_and_below_are_offered():
    assert [edits.free_variables(AND, path) for path in ("", "L", "RR")] == [[2, 3], [1, 2, 3], [2, 3]]
    with pytest.raises(InputError, match="already asked"):
        edits.asking(AND, "", 1)
    assert edits.free_variables(edits.with_typed(START, "1", 1000), "") == list(range(1000))
    assert edits.free_variables(replace(edits.with_typed(START, "1", 16), smooth=True), "") == list(range(16))
    assert edits.free_variables(edits.with_typed(START, "a & b"), "") == []


def test_each_edit():
    assert str(edits.asking(AND, "L", 2).tree) == "x1(x3(-1, 1), x2(-1, 1))"
    assert str(edits.asking(AND, "", 2).tree) == "x3(-1, x2(-1, 1))"
    assert edits.with_leaf_flipped(AND, "L").f == parse("~x1 | x2", 3)
    assert edits.collapsed(AND, "").tree == Leaf(-1)
    assert str(edits.collapsed(AND, "R").tree) == "x1(-1, 1)"


@pytest.mark.parametrize(
    ("edit", "where"),
    [(edits.with_leaf_flipped, "R"), (edits.collapsed, "LL"), (edits.collapsed, "?"), (edits.with_cell_flipped, 8)],
)
def test_an_edit_in_the_wrong_place_is_refused(edit, where):
    with pytest.raises(InputError):
        edit(AND, where)


def test_f_follows_a_tree_through_random_edits():
    rng, workspace = random.Random(0), START
    for _ in range(60):
        path, node = rng.choice(list(walk(workspace.tree)))
        free = [variable for variable in edits.free_variables(workspace, path) if variable < 7]
        if free and rng.random() < 0.7:
            workspace = edits.asking(workspace, path, rng.choice(free))
        else:
            workspace = (edits.with_leaf_flipped if isinstance(node, Leaf) else edits.collapsed)(workspace, path)
        assert brute.distance(brute.function(workspace.f.values), brute.plain(checked(workspace.tree))) == 0


def test_flipped_cells_keep_their_inputs_when_a_variable_is_added():
    flipped = edits.with_cell_flipped(AND, 7)
    assert flipped.f.bits() == "00000010"
    assert edits.with_cell_flipped(flipped, 7) == AND
    assert edits.asking(flipped, "L", 3).f.bits() == "0101010100001100"


def test_a_flipped_cell_keeps_its_value_while_the_tree_is_edited():
    rng = random.Random(1)
    for _ in range(60):
        workspace = replace(START, flips=frozenset(rng.sample(range(32), 6)))
        path, node = rng.choice(list(walk(workspace.tree)))
        edited = (edits.with_leaf_flipped if isinstance(node, Leaf) else edits.collapsed)(workspace, path)
        for row in range(32):
            assert edited.f.values[row] == (workspace.f if row in workspace.flips else edited.described).values[row]
    agreed = edits.with_leaf_flipped(edits.with_cell_flipped(edits.with_typed(START, "x1(-1, 1)"), 0), "L")
    assert (agreed.f.bits(), agreed.flips) == ("11", frozenset())


@pytest.mark.parametrize(
    ("text", "flips", "names", "bits"),
    [
        ("x2(-1, x4(-1, 1))", (), ("x2", "x4"), "0001"),
        ("x2(-1, x4(-1, 1))", (0, 2, 8, 10), ("x2", "x4"), "1001"),
        ("x2(-1, x4(-1, 1))", (0, 2), ("x1", "x2", "x4"), "10010001"),
        ("x2 & x4", (), ("x2", "x4"), "0001"),
        ("x3 & (x1 | ~x1)", (), ("x3",), "01"),
        ("1", (), ("x1",), "11"),
    ],
)
def test_unused_variables_go_and_the_function_stays(text, flips, names, bits):
    fewer = edits.without_unused(replace(edits.with_typed(START, text, 4), flips=frozenset(flips)))
    assert (fewer.names, fewer.f.bits(), edits.unused_variables(fewer)) == (names, bits, [])


def test_a_typed_function_stays_while_its_tree_is_edited():
    typed = edits.with_typed(START, "a & b")
    edited = edits.collapsed(typed, "")
    assert (edited.f, distance(edited.f, edited.tree)) == (typed.f, Fraction(1, 4))
    assert edits.following_tree(edited).f.bits() == "0000"


def test_label_noise_flips_its_share_of_the_table():
    noisy = replace(START, eta=Fraction(1, 8))
    assert distance(noisy.f, START.f) == Fraction(1, 8)
    assert noisy.f != replace(noisy, seed=1).f


@pytest.mark.parametrize("shape", ["balanced", "lopsided"])
def test_randomise_is_seeded_and_prefers_a_tree_that_is_pruned_in_part(shape):
    for seed in range(8):
        chosen = edits.randomised(START, 5, 8, shape, seed)
        assert chosen == edits.randomised(START, 5, 8, shape, seed)
        assert 1 < prune(chosen.f, chosen.tree, chosen.tau).tree.size < chosen.tree.size == 8


def test_a_random_tree_depends_only_on_its_options_and_seed():
    for seed in range(10):
        settings = (replace(START, tau=Fraction(sixteenths, 16), eta=Fraction(1, 8)) for sixteenths in range(9))
        assert len({edits.randomised(each, 5, 8, "lopsided", seed).tree for each in (START, *settings)}) == 1


@pytest.mark.parametrize("name", ["tau", "eta", "delta", "eps"])
def test_a_share_may_be_a_percentage(name):
    for text in ("2.5%", " 2,5 % ", "5/2%"):
        assert getattr(with_option(START, name, text), name) == Fraction(1, 40)
    for text in ("%", "5%%", "%5", "101%", "-5%"):
        with pytest.raises(InputError):
            with_option(START, name, text)


def test_the_app_stops_at_16_variables_for_a_table_and_1000_for_a_tree():
    with pytest.raises(LimitError):
        edits.randomised(START, 1001, 4, "balanced", 0)
    with pytest.raises(LimitError):
        edits.with_typed(START, "x17")


def test_the_papers_values():
    paper = edits.with_paper_parameters(START)
    assert (paper.depth, paper.tau, paper.delta) == (6, Fraction(1, 20), START.delta)
    assert edits.with_paper_parameters(replace(START, smooth=True)).delta == Fraction(1, 480)
    assert edits.with_paper_parameters(replace(START, size=3)).tau == Fraction("0.063092")
