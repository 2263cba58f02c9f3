import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from properdt import InputError, Leaf, LimitError, Node, limits, parse_tree, random_tree
from properdt.boolean.tree import RepeatedVariableError
from properdt.formats.typed.forms import interpret
from properdt.formats.typed.trees import names_for

AND = Node(0, Leaf(-1), Node(1, Leaf(-1), Leaf(1)))
AWKWARD = ["T", "F", "true", "and", "not", "m", "maj", "tribes", "sign", "x_1", "X1", "x01", "x0", "x₁", "E8"]
AWKWARD += ["Tür offen", 'a"b', "a\\", "& < >", "-1", "0", "A'", "a+b", "x1234567890123"]
PRINTABLE = st.text(min_size=1, max_size=8).filter(lambda s: s.isprintable() and s == " ".join(s.split()))


def chain(depth):
    return "".join(f"x{i + 1}(-1, " for i in range(depth)) + "1" + ")" * depth


@pytest.mark.parametrize(
    "text",
    [
        "x1(-1, x2(-1, 1))",
        "X1(−1,x_2(−,+))",
        " x₁ ( 0 ,\n\tx_{2}( F , T ) ) ",
        'x01(- 1, "x2"(false, +1))',
    ],
)
def test_spellings(text):
    assert parse_tree(text) == AND


@pytest.mark.parametrize("seed", range(10))
def test_random_trees_round_trip(seed):
    tree = random_tree(1000, 1 + 7 * seed, seed)
    assert parse_tree(str(tree)) == tree


def check_round_trip(name):
    for low, high in [(-1, 1), (1, 1)]:
        tree = Node(0, Leaf(low), Leaf(high), name)
        again = parse_tree(str(tree))
        assert (again.name, again.low, again.high) == (name, tree.low, tree.high)
        assert interpret(str(tree), names=[name]).tree == tree


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_names_round_trip(name):
    check_round_trip(name)


@settings(derandomize=True, deadline=None, max_examples=100, database=None)
@given(PRINTABLE)
def test_any_printable_name_round_trips(name):
    check_round_trip(name)


def test_variables_that_a_tree_implies():
    assert names_for(parse_tree("x3(-1, 1)")) == ("x1", "x2", "x3")
    assert names_for(parse_tree("v10(v2(0, 1), 1)"), n=3) == ("v2", "v10", "x3")
    assert names_for(parse_tree("a(x2(0, 1), 1)")) == ("x1", "x2", "a")
    assert names_for(parse_tree("x2(0, b(0, 1))"), names=["b", "a"]) == ("b", "a")
    assert names_for(Leaf(1)) == ()
    with pytest.raises(InputError, match="no variable “c”"):
        names_for(parse_tree("c(0, 1)"), names=["a"])
    with pytest.raises(LimitError):
        names_for(parse_tree("x999999999(0, 1)"))


@pytest.mark.parametrize("read", [parse_tree, interpret])
def test_a_repeat_is_refused_with_its_repair(read):
    with pytest.raises(RepeatedVariableError) as caught:
        read("x1(-1, x2(-1, X1(-1, 1)))")
    assert caught.value.repaired == AND


def test_limits_hold_exactly():
    assert parse_tree(chain(limits.NESTING)).depth == limits.NESTING
    largest = str(random_tree(12, limits.LEAVES))
    assert parse_tree(largest).size == limits.LEAVES
    for text in (chain(limits.NESTING + 1), f"a({largest}, 1)", "1" + " " * limits.TEXT):
        with pytest.raises(LimitError):
            parse_tree(text)
