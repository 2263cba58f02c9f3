"""The top-level functions give what the pages compute, and refuse bad arguments."""

from fractions import Fraction

import pytest

from properdt import InputError, LimitError, check_statements, learn_hidden_tree, run_learner
from properdt.algorithms.learners import LEARNERS, evaluate
from properdt.algorithms.sampling.simulation import Experiment, Hidden, learn
from properdt.theorems.statements import STATEMENTS, check
from properdt.workspace.model import Workspace

WORKSPACE = Workspace(eta=Fraction(1, 16), delta=Fraction(1, 3), eps=Fraction(1, 5), size=5, seed=2)
F, TREE = WORKSPACE.f, WORKSPACE.tree


@pytest.mark.parametrize("learner", LEARNERS)
def test_a_learner_gives_the_compare_pages_numbers(learner):
    result, shown = run_learner(learner, F, 5, 3, "3/20"), evaluate(learner, F, WORKSPACE.search)
    assert (result.tree, result.distance, result.restrictions) == (shown.tree, shown.error, shown.visited)


def test_the_statements_give_the_theorems_pages_outcomes():
    assert check_statements(F, TREE, 5, 3, 0.15, "1/3", 0.2) == {key: check(key, WORKSPACE.case) for key in STATEMENTS}


@pytest.mark.parametrize("access", ["queries", "examples"])
def test_a_hidden_tree_gives_the_sampling_pages_numbers(access):
    hidden = Hidden(TREE, F.names, 20, WORKSPACE.eta, 2)
    shown = learn(Experiment(hidden, access == "queries", WORKSPACE.eps, WORKSPACE.delta))
    result = learn_hidden_tree(TREE, F.names, 20, access, "1/16", "1/3", 0.2, 2)
    assert (result.tree, result.error, result.queries) == (shown.tree, shown.error, shown.queries)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (run_learner, ("id3", F, 4), "one of builddt"),
        (run_learner, ("cart", "a & b", 4), "with parse"),
        (run_learner, ("cart", F, 0), "at least 1"),
        (check_statements, (F.smooth(0.5), TREE, 4), "Boolean function"),
        (check_statements, (F, 3, 4), "tree"),
        (learn_hidden_tree, (TREE, F.names, 4), "at least 5"),
        (learn_hidden_tree, (TREE, 5, 20), "names"),
        (learn_hidden_tree, (TREE, F.names, 20, "oracle"), "one of queries, examples"),
    ],
)
def test_a_bad_argument_is_refused_with_its_cause(function, arguments, message):
    with pytest.raises(InputError, match=message):
        function(*arguments)


@pytest.mark.parametrize(("function", "arguments"), [(run_learner, ("mr", F, 4)), (check_statements, (F, TREE, 4))])
def test_a_search_keeps_to_its_budget(function, arguments):
    with pytest.raises(LimitError):
        function(*arguments, budget=10)
