"""What the Proofs, Compare and Sampling pages compute, as functions that a program can call."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from properdt import limits
from properdt.algorithms.curves import Search
from properdt.algorithms.learners import evaluate
from properdt.algorithms.parameters import accuracy
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.learners import Learned
from properdt.algorithms.sampling.simulation import MOST_VARIABLES, Experiment, learn
from properdt.boolean.arguments import as_sign
from properdt.boolean.chance import Seed, as_seed
from properdt.boolean.display import printable
from properdt.boolean.function import BooleanFunction, Target, as_boolean, as_target
from properdt.boolean.names import checked_names
from properdt.boolean.numbers import Number, Numeric, proportion, threshold
from properdt.boolean.tree import Path, Tree, as_boolean_tree, bound_to
from properdt.errors import InputError
from properdt.limits import Budget, Meter, Progress, parse_int, quoted
from properdt.theorems import statements
from properdt.theorems.proof import Line
from properdt.theorems.statement import Case, Outcome, Worked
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
    f = as_boolean(f)
    result = evaluate(learner, f, _search(f, size, depth, tau), budget=Meter.of(budget, progress))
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
    case, meter = _case(f, tree, size, depth, tau, delta, eps, smooth), Meter.of(budget, progress)
    return {key: statement.check(case, budget=meter) for key, statement in STATEMENTS.items()}


@dataclass(frozen=True)
class Proved:
    """The lines of a proof with their values, and under each hypothesis that is not met, why not.

    There are no lines where such a hypothesis leaves their values undefined.
    """

    proof: tuple[Line, ...]
    unmet: Mapping[str, str]
    # The result's key and the proof's own objects, from which its pictures are drawn.
    worked: tuple[str, Worked[Any]] | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        lines = (f"{line.relation or ' '} {line.formula}: {line.value}" for line in self.proof)
        return printable("\n".join([*(f"Not met: {each}." for each in self.unmet), *lines]))


def prove(
    key: str,
    f: Target,
    tree: Tree,
    size: int,
    depth: int | None = None,
    tau: Numeric = 0,
    delta: Numeric = 0.25,
    eps: Numeric = 0.1,
    *,
    smooth: bool = False,
    node: Path = "",
    budget: Budget = None,
    progress: Progress | None = None,
) -> Proved:
    """Work one result's proof out on f and a tree, as the Proofs page does, even if a hypothesis is not met.

    The settings are those of `check_statements`. `node`, such as "LR", picks a node where the proof is about one.
    """
    case = _case(f, tree, size, depth, tau, delta, eps, smooth)
    worked = statements.prove(key, case, checked_path(node), budget=Meter.of(budget, progress))
    return Proved(() if worked.objects is None else worked.lines, worked.unmet, (key, worked))


def checked_path(text: str) -> Path:
    """Refuse a text that does not name a node of a tree."""
    if not isinstance(text, str) or text.strip("LR"):
        raise InputError("A node is named by the way down to it, written with L and R.")
    return text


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


def _case(
    f: Target, tree: Tree, size: int, depth: int | None, tau: Numeric, delta: Numeric, eps: Numeric, smooth: bool
) -> Case:
    f = as_target(f)
    search = _search(f, size, depth, tau)
    settings = search.tau, search.size, search.depth, proportion(delta, "δ"), accuracy(eps)
    return Case(f, bound_to(tree, f.names), *settings, as_sign(smooth, "`smooth` must be") > 0)


def _search(f: Target, size: int, depth: int | None, tau: Numeric) -> Search:
    depth = f.n if depth is None else parse_int(depth, "The depth", 0, limits.LEAVES)
    return Search(parse_int(size, "The size", 1, limits.LEAVES), depth, threshold(tau))
