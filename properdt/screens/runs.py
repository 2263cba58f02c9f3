"""The steps of a result that a program got, as the app's pages draw them."""

from properdt.algorithms.prune import PruneRun
from properdt.algorithms.result import BuildResult
from properdt.errors import InputError
from properdt.limits import Budget
from properdt.screens.builddt.public import search_film
from properdt.screens.prune.public import PruneSteps, prune_film
from properdt.web.film import Film

_BIASED = "The steps are drawn for fair coins, and this run has biased inputs. Its .tree can be drawn."


def film_of_run(run: PruneRun | BuildResult, budget: Budget = None) -> Film:
    """Give the steps of Prune or BuildDT, or refuse with the reason why this run has none."""
    if isinstance(run, PruneRun):
        if run.root.f.chances:
            raise InputError(_BIASED)
        return prune_film(PruneSteps(run))
    if run.arguments is None:
        raise InputError("The steps are drawn only for BuildDT as the paper has it, with no top_k and no rule.")
    if run.arguments.f.chances:
        raise InputError(_BIASED)
    return search_film(*run.arguments, budget)
