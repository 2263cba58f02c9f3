"""The plain BuildDT for programs, which may bring their own rule for the set S."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial

from properdt.algorithms.build_dt import Memo, Restrictions, build_dt
from properdt.algorithms.result import Arguments, BuildResult
from properdt.algorithms.top_k import as_top_k, most_influential
from properdt.boolean.function import Function
from properdt.boolean.names import index_of
from properdt.boolean.numbers import Numeric, threshold
from properdt.boolean.tree import Tree
from properdt.boolean.tree_function import as_function
from properdt.errors import InputError
from properdt.limits import LEAVES, Budget, Meter, Progress, parse_int, quoted

OwnRule = Callable[[Function], Iterable[int | str]]


def plain_build_dt(
    f: Function | Tree,
    size: int,
    depth: int | None = None,
    tau: Numeric = 0,
    *,
    top_k: int | None = None,
    rule: OwnRule | None = None,
    budget: Budget = None,
    progress: Progress | None = None,
) -> BuildResult:
    """Run BuildDT one call at a time, as the paper writes it. It finds the trees of `build_dt`, more slowly.

    `rule` takes the place of τ and `top_k`. It is given each f_π once, and returns the variables to try at its
    root, by index or by name. Those that π has fixed are passed over.

    >>> from properdt.boolean.families import majority
    >>> result = plain_build_dt(majority(3), size=4, rule=lambda g: g.free[-1:])
    >>> str(result.tree), result.restrictions
    ('x3(-1, x2(x1(-1, 1), 1))', 15)
    """
    f, size = as_function(f), parse_int(size, "The size", 1, LEAVES)
    depth = f.n if depth is None else parse_int(depth, "The depth", 0)
    tau, top_k = threshold(tau), as_top_k(top_k)
    if rule is not None and not callable(rule):
        raise InputError(f"rule must be a function that takes f_π and returns variables, not {quoted(rule)}.")
    if rule is not None and (tau or top_k):
        raise InputError("A rule chooses all of S, so it cannot be combined with τ or top_k. Apply them in the rule.")
    chooses = partial(most_influential, top_k=top_k) if rule is None else partial(_chosen_by, rule)
    restrictions, memo = Restrictions(f, depth, Meter.of(budget, progress), chooses), Memo()
    fits = [build_dt(restrictions, frozenset(), s, depth, tau, memo) for s in range(1, size + 1)]
    trees, distances = [fit.tree for fit in fits], [f.number(fit.distance) for fit in fits]
    arguments = None if top_k or rule else Arguments(f, size, depth, tau)
    return BuildResult(trees, distances, len(restrictions.seen), arguments)


def _chosen_by(rule: OwnRule, f: Function, _: Fraction) -> list[int]:
    chosen = rule(f)
    if isinstance(chosen, str) or not isinstance(chosen, Iterable):
        raise InputError(f"The rule must return a list of variables, by index or by name, not {quoted(repr(chosen))}.")
    variables = {
        index_of(each, f.names) if isinstance(each, str) else parse_int(each, "A variable that the rule returns", 0)
        for each in chosen
    }
    if variables and max(variables) >= f.n:
        raise InputError(f"The rule returned variable {max(variables)}, but the {f.n} variables count from 0.")
    return sorted(variables.intersection(f.free))
