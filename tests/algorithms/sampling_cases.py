"""The four settings in which the sampling learners must succeed. The benchmark runs them too."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from properdt import Leaf, Node, learn_from_examples, learn_from_queries, parse, random_tree, smallest_tree
from properdt.algorithms.sampling.hidden import Hidden
from properdt.boolean.measures import function_of
from properdt.boolean.names import default_names

EPS = 0.05


def hidden_tree(leaves, n, seed, eta=0):
    count = min(leaves - 1, 16)
    shape = "balanced" if seed % 2 else "lopsided"
    return Hidden(random_tree(count, leaves, seed, shape), default_names(count), n, Fraction(eta), seed)


def monotone_tree(leaves, seed):
    """A random tree that computes a monotone function and could not be smaller."""
    names = default_names(leaves - 2)
    for attempt in range(100_000 * seed, 100_000 * (seed + 1)):
        tree = _rising(random_tree(len(names), leaves, attempt))
        f = function_of(tree, names)
        if f.is_monotone() and smallest_tree(f).size == leaves:
            return tree, names
    raise AssertionError("no monotone tree was found")


def _rising(tree, value=-1):
    return Leaf(value) if isinstance(tree, Leaf) else Node(tree.variable, _rising(tree.low, -1), _rising(tree.high, 1))


def uniform(seed, count, n):
    return np.random.default_rng(seed).integers(0, 2, (count, n), dtype=np.int8) * 2 - 1


@dataclass
class Scenario:
    target: Hidden
    size: int
    allowed: float
    delta: float = 0
    examples: int = 0

    def learn(self):
        target = self.target
        if not self.examples:
            return learn_from_queries(target, target.n, size=self.size, eps=EPS, seed=target.seed, delta=self.delta)
        points = uniform(target.seed, self.examples, target.n)
        return learn_from_examples(points, target(points), size=self.size, eps=EPS)

    def fresh_error(self, tree):
        points = uniform(10_000 + self.target.seed, 20_000, self.target.n)
        return float(np.mean(tree(points) != self.target(points)))


def _parity(seed):
    f = parse("parity(4)")
    return Hidden(smallest_tree(f), f.names, 100, seed=seed)


SETTINGS = {
    "queries, n = 1,000, 16 leaves": lambda seed: Scenario(hidden_tree(16, 1000, seed), 16, EPS),
    "queries, n = 100, parity of 4": lambda seed: Scenario(_parity(seed), 16, EPS),
    "agnostic, n = 30, 8 leaves, 5% noise": lambda seed: Scenario(hidden_tree(8, 30, seed, "1/20"), 8, 0.05 + EPS, 0.2),
    "20,000 examples, n = 50, 8 leaves": lambda seed: Scenario(
        Hidden(*monotone_tree(8, seed), 50, seed=seed), 8, EPS, examples=20_000
    ),
}
