"""Small random cases, in the kinds that the statements' hypotheses call for."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from properdt.algorithms.fast.exact import smallest_tree
from properdt.boolean import cube
from properdt.boolean.chance import SHAPES, Dice, random_tree
from properdt.boolean.function import BooleanFunction
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names
from properdt.theorems.case import Case


def exact_case(dice: Dice) -> Case:
    """Draw a case where f is what a random tree T computes, and s is T's size."""
    n = 2 + dice.below(4)
    tree = random_tree(n, 2 + dice.below(min(1 << n, 8) - 1), dice.below(1 << 32), dice.choice(SHAPES))
    return Case(
        f=function_of(tree, default_names(n)),
        tree=tree,
        tau=Fraction(1 + dice.below(16), 32),
        size=tree.size,
        depth=1 + dice.below(4),
        delta=Fraction(1 + dice.below(8), 16),
        eps=Fraction(1, dice.choice((2, 3, 4, 5, 10, 20))),
    )


def any_case(dice: Dice) -> Case:
    """Draw a case where up to three rows of f are flipped, and s has nothing to do with T."""
    case = exact_case(dice)
    rows = {dice.below(1 << case.f.n) for _ in range(dice.below(4))}
    return replace(case, f=case.f.flipped(rows), size=2 + dice.below(5))


def borderline_case(dice: Dice) -> Case:
    """Draw a case where τ is exactly the influence of some variable, which is where Prune loses most."""
    case = dice.choice((exact_case, any_case))(dice)
    return replace(case, tau=Fraction(dice.choice(case.f.influences())) or case.tau)


def monotone_case(dice: Dice) -> Case:
    """Draw a case where f is an OR of random ANDs, and T its smallest tree."""
    case = any_case(dice)
    n = case.f.n
    terms = [[dice.below(n) for _ in range(1 + dice.below(3))] for _ in range(1 + dice.below(4))]
    f = BooleanFunction(np.any([(cube.inputs(n)[:, term] > 0).all(axis=1) for term in terms], axis=0))
    return replace(case, f=f, tree=smallest_tree(f))


def gently_smoothed_case(dice: Dice) -> Case:
    """Draw a case where δd stays below τ."""
    case = any_case(dice)
    return replace(case, delta=case.tau * Fraction(1 + dice.below(3), 4 * case.depth))
