"""A link must mean the same in every release, so the draws are pinned."""

import pytest

from properdt import InputError, Leaf, add_noise, distance, parse, random_tree
from properdt.boolean.chance import SHAPES, Dice, noisy_rows
from properdt.boolean.tree import checked, nodes


def test_the_dice_are_pinned():
    dice = Dice("test", 7)
    assert [dice.below(1000) for _ in range(5)] == [304, 822, 111, 612, 464]


def test_label_noise_is_pinned():
    assert noisy_rows(5, "1/4", 0) == [2, 11, 12, 16, 17, 19, 20, 21]
    assert noisy_rows(5, "1/4", 1) == [5, 12, 15, 19, 20, 26, 27, 31]


def test_more_noise_only_adds_rows():
    f, before = parse("majority(5)"), set()
    for eta, count in [(0, 0), (0.01, 0), ("1/64", 1), (0.1, 3), ("1/2", 16), (1, 32)]:
        rows = set(noisy_rows(5, eta, 3))
        assert before <= rows
        assert len(rows) == 32 * distance(f, add_noise(f, eta, 3)) == count
        before = rows


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("leaves", range(1, 17))
def test_a_random_tree_has_the_asked_shape(shape, leaves):
    tree = checked(random_tree(4, leaves, leaves, shape))
    assert tree == random_tree(4, leaves, leaves, shape)
    assert tree.size == leaves
    for _, node in nodes(tree):
        assert not (isinstance(node.low, Leaf) and node.low == node.high)
        assert shape == "lopsided" or abs(node.low.size - node.high.size) <= 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((3, 9), "at most 8 leaves"),
        ((3, 0), "at least 1"),
        ((20, 4097), "4,096"),
        ((3, 2, 0, "tall"), "shape"),
    ],
)
def test_an_impossible_tree_is_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        random_tree(*arguments)
