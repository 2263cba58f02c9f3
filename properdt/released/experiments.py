"""Learning a hidden tree, under the released names."""

from properdt.algorithms.sampling import simulation
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.learners import Learned
from properdt.algorithms.sampling.simulation import Experiment as Trial
from properdt.limits import Budget

__all__ = ["Hidden", "Trial", "learn"]


def learn(trial: Trial, samples: int | None = None, *, budget: Budget = None) -> Learned:
    """Run the experiment, which a program may pass as `trial=`."""
    return simulation.learn(trial, samples, budget=budget)
