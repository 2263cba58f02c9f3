"""The list of learners, under its released names."""

from properdt.algorithms.curves import Search
from properdt.algorithms.learners import LEARNERS
from properdt.algorithms.learners import Evaluation as Entrant
from properdt.algorithms.learners import evaluate as enter
from properdt.algorithms.learners import first_difference as parting

__all__ = ["LEARNERS", "Entrant", "Search", "enter", "parting"]
