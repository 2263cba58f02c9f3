"""Films as the browser receives them: a few frames at a time, with each distinct line of markup sent once."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import replace
from itertools import count

from properdt.web.engine import contract
from properdt.web.engine.recent import Recent
from properdt.web.engine.searches import Searches
from properdt.web.film import Film, Frame, Question
from properdt.web.markup.html import Html
from properdt.web.markup.typesetting import typeset

FrameCache = Recent[tuple[Hashable, int], Frame]
_LEAST_WEIGHT = 2000


def shared(film: Film, key: Hashable, searches: Searches, cache: FrameCache) -> Film:
    """Give a film whose frames are drawn once for all visitors with this `key`, unless a search is still to end."""
    is_page_finished = searches.are_done

    def frame(step: int) -> Frame:
        if known := cache.get((key, step)):
            return known
        whole = film.frame(step)
        shown = replace(whole, sentence=typeset(whole.sentence), pictures=())
        if is_page_finished and searches.are_done:
            cache.put((key, step), shown, _LEAST_WEIGHT + len(shown.stage))
        return shown

    return replace(film, frame=frame)


def packed(key: str, film: Film, steps: Iterable[int]) -> contract.Frames:
    """Draw the frames of `steps` in order."""
    # A line gets the next number when it is first looked up.
    numbers: defaultdict[str, int] = defaultdict(count().__next__)

    def numbered(stage: Html) -> list[int]:
        return list(map(numbers.__getitem__, stage.split("\n")))

    def asked(question: Question) -> contract.Question:
        verdicts = [(choice, typeset(question.verdict(choice))) for choice in question.choices]
        return {"sentence": typeset(question.text), "stage": numbered(question.stage), "verdicts": list(verdicts)}

    frames: list[contract.Frame] = []
    for step in steps:
        frame = film.frame(step)
        frames.append(
            {
                "step": step,
                "sentence": typeset(frame.sentence),
                "stage": numbered(frame.stage),
                "jumps": dict(frame.jumps),
                "place": dict(frame.place or {"step": str(step)}),
                "question": asked(frame.question) if frame.question else None,
            }
        )
    return {"key": key, "lines": list(numbers), "frames": frames}
