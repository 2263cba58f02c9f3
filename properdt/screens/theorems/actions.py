"""The Proofs page's options, its state, and what its controls do."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from properdt.algorithms.parameters import paper_parameters
from properdt.boolean.measures import differing_rows
from properdt.errors import InputError
from properdt.theorems.statement import Case
from properdt.theorems.statements import CASES, RESULTS, STATEMENTS, RandomCheck, check_at_random
from properdt.web.actions import action
from properdt.web.page import Context
from properdt.web.searches import Job
from properdt.workspace import edits
from properdt.workspace.experiments import checked_path
from properdt.workspace.model import Workspace
from properdt.workspace.options import on_or_off, one_of, option

_statement_key = one_of(STATEMENTS)


@dataclass(frozen=True)
class Options:
    """`statement` is the key of the result whose proof is open, and `node` the node of T that it is shown at.

    `check` is the key of the statement whose verdict is unfolded.
    """

    statement: str = option("none", one_of(("none", *RESULTS)), is_undone=False)
    node: str = option("", checked_path, is_undone=False)
    predict: bool = option(False, on_or_off)
    check: str = option("none", one_of(("none", *STATEMENTS)), is_undone=False)


@dataclass(frozen=True)
class Tried:
    """The seed of the latest random cases, for each statement that has been tried on some."""

    seeds: Mapping[str, int] = field(default_factory=dict)


TheoremsContext = Context[Options, Tried]


def random_cases(context: TheoremsContext, key: str) -> Job[RandomCheck]:
    """Ask how a statement fares on its latest random cases."""
    return context.search(check_at_random, key, CASES, context.state.seeds.get(key, 0))


def with_case(workspace: Workspace, case: Case) -> Workspace:
    """Give the workspace of a case. Where f differs from T, those cells are flipped."""
    target = edits.following_tree(edits.with_target(workspace, case.tree, case.f.names))
    flips = differing_rows(case.f, case.tree)
    searched = replace(target, flips=flips, tau=case.tau, size=case.size, depth=case.depth)
    return replace(searched, delta=case.delta, eps=case.eps, smooth=case.smooth)


@action
def unfold(context: TheoremsContext, key: str) -> TheoremsContext:
    """Unfold a statement, or fold it if it is open."""
    return context.with_options(check="none" if context.options.check == key else key)


@action
def try_cases(context: TheoremsContext, key: str) -> TheoremsContext:
    """Try a statement on the random cases of its next seed."""
    seeds = context.state.seeds
    return context.with_state(seeds={**seeds, _statement_key(key): seeds.get(key, -1) + 1})


@action
def load_tightest(context: TheoremsContext, key: str) -> TheoremsContext:
    """Make the tightest of a statement's random cases the workspace."""
    job = random_cases(context, key)
    if job.value is None:
        raise InputError(job.refusal or "These cases are being worked out again. Try once more in a moment.")
    return replace(context, workspace=with_case(context.workspace, job.value.case))


@action
def show_proof(context: TheoremsContext, key: str) -> TheoremsContext:
    """Open a result's proof at its first line, or the map of all results for "none"."""
    return context.with_options(statement=key, node="").at_step(1)


@action
def choose_node(context: TheoremsContext, path: str) -> TheoremsContext:
    """Show the same line of the proof at another node of T."""
    return context.with_options(node=path)


@action
def use_papers_settings(context: TheoremsContext) -> TheoremsContext:
    """Take the paper's d, τ and δ for the workspace's s and ε."""
    paper = paper_parameters(context.workspace.size, context.workspace.eps)
    tau, delta = edits.rounded_down(paper.tau), edits.rounded_down(paper.delta)
    return replace(context, workspace=replace(context.workspace, depth=paper.depth, tau=tau, delta=delta))


ACTIONS = (show_proof, choose_node, use_papers_settings, unfold, try_cases, load_tightest)
