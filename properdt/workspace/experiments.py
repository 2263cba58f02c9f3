"""What the Theorems, Compare and Sampling pages compute, as functions that a program can call."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from properdt import limits
from properdt.algorithms.curves import Search
from properdt.algorithms.learners import evaluate
from properdt.algorithms.parameters import accuracy
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.learners import Learned
from properdt.algorithms.sampling.simulation import MOST_VARIABLES, Experiment, learn
from properdt.boolean.arguments import as_sign
from properdt.boolean.chance import Seed, as_seed
from properdt.boolean.function import BooleanFunction, Target, as_boolean, as_target
from properdt.boolean.names import checked_names
from properdt.boolean.numbers import Number, Numeric, proportion, threshold
from properdt.boolean.tree import Tree, as_boolean_tree, bound_to
from properdt.errors import InputError
from properdt.limits import Budget, Meter, Progress, parse_int, quoted
from properdt.theorems.statement import Case, Outcome
from properdt.theorems.statements import STATEMENTS


@dataclass(frozen=True)
class LearnerResult:
    """A learner's tree, its distance to f, and how many distinct restrictions of f the learner visits."""

    tree: Tree
    distance: Number
    restrictions: int


def run_learner(
    learner: str,
    f: BooleanFunction,
    size: int,
    depth: int | None = None,
    tau: Numeric = 0,
    *,
    budget: Budget = None,
    progress: Progress | None = None,
) -> LearnerResult:
    """Run "builddt", "greedy", "mr" (Mehta–Raghavan), "cart" or "eh" (Ehrenfeucht–Haussler) on f.

    `size` binds all but "eh", which fits f exactly. `depth` binds "builddt" and "mr", and `tau` only "builddt".
    """
    result = evaluate(learner, as_boolean(f), _search(f, size, depth, tau), budget=Meter.of(budget, progress))
    return LearnerResult(result.tree, result.error, result.visited)


def check_statements(
    f: Target,
    tree: Tree,
    size: int,
    depth: int | None = None,
    tau: Numeric = 0,
    delta: Numeric = 0.25,
    eps: Numeric = 0.1,
    *,
    smooth: bool = False,
    budget: Budget = None,
    progress: Progress | None = None,
) -> dict[str, Outcome]:
    """Check every statement of the paper on f and a tree, and give each outcome under the statement's key.

    `size`, `depth` and `tau` are BuildDT's settings, `delta` is the smoothing and `eps` the accuracy.
    With `smooth`, the statements that hold for any values are checked on f_δ.
    """
    search, meter = _search(f, size, depth, tau), Meter.of(budget, progress)
    settings = search.tau, search.size, search.depth, proportion(delta, "δ"), accuracy(eps)
    case = Case(f, bound_to(tree, f.names), *settings, as_sign(smooth, "`smooth` must be") > 0)
    return {key: statement.check(case, budget=meter) for key, statement in STATEMENTS.items()}


def learn_hidden_tree(
    tree: Tree,
    names: Sequence[str],
    n: int,
    access: str = "queries",
    eta: Numeric = 0,
    delta: Numeric = 0.25,
    eps: Numeric = 0.1,
    seed: Seed = 0,
    *,
    budget: Budget = None,
    progress: Progress | None = None,
) -> Learned:
    """Scatter a tree's variables, `names`, among n, and learn it back from "queries" or from "examples".

    A share `eta` of the labels is flipped, and queries then go to f_δ. An `eps` below 1/50 counts as 1/50.
    """
    if not isinstance(access, str) or access not in ("queries", "examples"):
        raise InputError(f"The access must be one of queries, examples, not {quoted(access)}.")
    if not isinstance(names, Collection):
        raise InputError(f"The names must be a list of the tree's variables, not {quoted(names)}.")
    known = checked_names(names, len(names))
    n = parse_int(n, "The number of variables", max(len(known), 1), MOST_VARIABLES)
    hidden = Hidden(
        bound_to(as_boolean_tree(tree), known), known, n, proportion(eta, "η"), parse_int(as_seed(seed), "The seed", 0)
    )
    experiment = Experiment(hidden, access == "queries", accuracy(eps), proportion(delta, "δ"))
    return learn(experiment, budget=Meter.of(budget, progress))


def _search(f: Target, size: int, depth: int | None, tau: Numeric) -> Search:
    f = as_target(f)
    depth = f.n if depth is None else parse_int(depth, "The depth", 0, limits.LEAVES)
    return Search(parse_int(size, "The size", 1, limits.LEAVES), depth, threshold(tau))
