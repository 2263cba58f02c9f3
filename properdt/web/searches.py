"""How a page asks for a search that may take long."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Generic, Literal, Protocol, TypeVar

from properdt import limits
from properdt.errors import BudgetError
from properdt.web.markup.html import Html, tag

Value = TypeVar("Value")


@dataclass(frozen=True)
class Job(Generic[Value]):
    """A search as it stands. Once it is done or has failed, it has a `value`, or a `refusal` that is ready to show.

    A search that is done always ends the same way. One that failed was cut short, and may be tried again.
    """

    state: Literal["queued", "running", "done", "failed"]
    value: Value | None = None
    refusal: str | None = None
    progress: float = 0.0

    @property
    def is_pending(self) -> bool:
        return self.state in ("queued", "running")


class Search(Protocol):
    def __call__(self, function: Callable[..., Value], /, *arguments: Hashable) -> Job[Value]:
        """Ask for `function(*arguments, budget=…)`. While the job is pending, the page is drawn again and again."""


@lru_cache(maxsize=512)
def quick_search(function: Callable[..., Any], /, *arguments: Hashable) -> Job[Any]:
    """Run a search for a slider's frame, which nobody has asked for yet, if it is quick."""
    try:
        return Job("done", function(*arguments, budget=2 * limits.QUICK_BUDGET))
    except BudgetError:
        return Job("done", refusal="This search is too large to follow the slider. Let go to run it.")


def notice(job: Job[Any]) -> Html:
    """Draw what stands in for a result that a job does not have."""
    return tag("p.notice", job.refusal or "Working on it…", data_waiting=job.is_pending)
