"""The views of the Prune page. An entry of `VIEWS` gets its button, and its name in links."""

from collections.abc import Callable
from dataclasses import dataclass

from properdt.figures.areas.gauge import Reading
from properdt.screens.prune import text
from properdt.screens.prune.moment import Moment
from properdt.web.markup.html import Html


@dataclass(frozen=True)
class View:
    """One way to show a run of Prune."""

    # What its button says. The page's first view has none, and returns when another's button is released.
    button: str = ""
    # Whether a dropped node's better side rises into its place. Otherwise every node stays where it stood in T.
    lifts_winners: bool = False
    # Whether pressing its button goes to the last step.
    opens_on_result: bool = False
    # The inequalities under the picture.
    chain: Callable[[Moment], list[Reading]] = text.readings
    # What stands beside the picture, in place of the bars and the plot.
    beside: Callable[[Moment], Html] | None = None


VIEWS = {
    "pruned": View(lifts_winners=True),
    "before": View("Tree before"),
    "proof": View("Proof", opens_on_result=True, chain=text.proof_readings, beside=text.proof),
}
