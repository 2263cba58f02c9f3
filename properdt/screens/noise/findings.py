"""What BuildDT does on the clean, the noisy and the smoothed target, and the sentence that says so."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from properdt.algorithms.curves import Outcome, free_stretch, optima, outcomes_by_delta
from properdt.boolean.numbers import Number
from properdt.figures import words
from properdt.figures.comparing import compared
from properdt.figures.table_map import CELL_VARIABLES
from properdt.web.markup.controls import even_scale
from properdt.web.markup.html import Html, join
from properdt.web.markup.typesetting import typeset
from properdt.web.searches import Job, Search
from properdt.workspace.model import Workspace

DELTAS = even_scale(Fraction(3, 5), 24)
_UNSMOOTHED = Fraction(0)
_TENTHS = tuple(Fraction(tenths, 10) for tenths in range(11))


@dataclass(frozen=True)
class Findings:
    """`outcomes` has BuildDT's on f_δ at each plotted δ. Over `stretch` the search is small at no cost."""

    clean: Outcome
    noisy: Outcome
    smoothed: Outcome
    outcomes: Mapping[Fraction, Outcome]
    stretch: Sequence[Fraction]
    optimum: Number | None

    @property
    def visited(self) -> tuple[int, int, int]:
        return self.clean.visited, self.noisy.visited, self.smoothed.visited


def searches(workspace: Workspace, search: Search) -> list[Job[Any]]:
    """Ask for opt_s, for BuildDT on the clean target, and for BuildDT at the slider's δ and at any others to plot.

    A large target is plotted at tenths only. A δ beyond the slider's end takes the plot on to 1.
    """
    end = DELTAS.stops[-1]
    grid = DELTAS.stops if workspace.n <= CELL_VARIABLES else tuple(delta for delta in _TENTHS if delta <= end)
    beyond = {delta for delta in _TENTHS if delta > end and workspace.delta > end}
    others = tuple(sorted({workspace.delta, *beyond} - {*grid}))
    runs = (workspace.clean, (_UNSMOOTHED,)), (workspace.f, grid), (workspace.f, others)
    jobs = [search(outcomes_by_delta, f, deltas, workspace.search) for f, deltas in runs]
    return [search(optima, (workspace.f,), workspace.size), *jobs]


def findings(workspace: Workspace, search: Search) -> Findings | Job[Any]:
    """Gather the results of the searches, or else give one that has none. Only opt_s may be missing."""
    best, *jobs = searches(workspace, search)
    results = [job.value for job in jobs if job.value is not None]
    if len(results) < len(jobs):
        return next(job for job in jobs if job.value is None)
    clean, outcomes = results[0][_UNSMOOTHED], results[1] | results[2]
    stretch, optimum = free_stretch(outcomes, clean.visited), best.value[0] if best.value else None
    return Findings(clean, outcomes[_UNSMOOTHED], outcomes[workspace.delta], outcomes, stretch, optimum)


def story(workspace: Workspace, found: Findings) -> Html:
    """Say what the noise does to the search, and then what smoothing does to the search and to the error."""
    return join(typeset(_noise_effect(workspace, found)), " ", _smoothing_effect(workspace, found))


def _noise_effect(workspace: Workspace, found: Findings) -> str:
    clean, noisy, _ = found.visited
    restrictions = words.counted(noisy, "[[restriction]]", "[[restriction|restrictions]]")
    if noisy <= clean:
        return f"BuildDT's search visits {restrictions} of f."
    before, after = (len(f.influential(workspace.tau)) for f in (workspace.clean, workspace.f))
    if after <= before:
        return f"[[η|Noise]] makes BuildDT's search grow from {clean:,} to {restrictions}."
    which = "every variable" if after == workspace.n else "more variables"
    return f"[[η|Noise]] makes {which} look influential, and BuildDT's search grows from {clean:,} to {restrictions}."


def _smoothing_effect(workspace: Workspace, found: Findings) -> Html:
    if not workspace.delta:
        return typeset("Raise δ to [[δ|smooth]] f.")
    before, after = found.noisy, found.smoothed
    does = "shrinks it to" if after.visited < before.visited else "takes it to"
    work = typeset(f"[[δ|Smoothing]] {'leaves it at' if after.visited == before.visited else does} {after.visited:,}")
    old, new = compared(before.error, after.error)
    if after.error == before.error:
        link = ", at no cost:" if found.stretch and after.visited < before.visited else ", and"
        return join(work, link, " the error stays ", new, ".")
    change = ", but the error rises" if after.error > before.error else ", and the error falls"
    return join(work, change, " from ", old, " to ", new, ".")


def why_hidden(workspace: Workspace, found: Findings) -> str | None:
    """Say why the workspace does not show what smoothing is for, if it does not."""
    if not workspace.f.influential(workspace.tau):
        return "No variable reaches τ."
    if not workspace.noisy_rows:
        return "No label is flipped yet."
    if found.noisy.visited <= found.clean.visited:
        return "This noise does not enlarge the search."
    return None if found.stretch else "No plotted δ makes the search small at no cost."
