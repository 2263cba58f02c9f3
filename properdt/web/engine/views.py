"""Draws the three things that a browser asks for: the view, the open tab, and more frames."""

import json
import logging
import time
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from properdt.errors import InputError
from properdt.web.engine import contract
from properdt.web.engine.address import query_of
from properdt.web.engine.embedding import TAB
from properdt.web.engine.events import FAULT
from properdt.web.engine.layout import overlay_markup, page_markup, shows_tab
from properdt.web.engine.reels import FrameCache, packed, shared
from properdt.web.engine.searches import Searches
from properdt.web.engine.texts import MissingTextError, key_of
from properdt.web.engine.visit import Visit
from properdt.web.film import Film, Frame
from properdt.web.markup.html import Html, tag
from properdt.web.page import Context, Screen, film_of
from properdt.workspace.schema import to_fields

Drawn = TypeVar("Drawn")

STEPS = "steps"
_NO_FRAMES: contract.Frames = {"key": "", "lines": [], "frames": []}


def view(visit: Visit, searches: Searches, shown: Collection[str], cache: FrameCache) -> contract.View:
    """Draw the page with the one frame that is on the screen, leaving out what the browser has."""
    context = visit.context()

    def drawn(screen: Screen) -> contract.View:
        if visit.record.figure == TAB and shows_tab(visit, context, screen):
            screen = replace(screen, stage=Html(), previews={}, pieces={})
        films = _films(visit, context, screen, searches)
        key, film = films[STEPS]
        position = film.clamped(film.start or context.step)
        reels: dict[str, contract.Reel] = {
            name: {"key": key, "total": film.total, "position": film.clamped(film.start or 1)}
            for name, (key, film) in films.items()
        }
        reels[STEPS]["position"] = position
        options = context.bookmark.options
        first = (
            None if key in shown else packed(key, shared(film, (key, context.is_figure), searches, cache), [position])
        )
        return {
            "route": context.page.route,
            "query": query_of(visit, options),
            "target": visit.target_key,
            "cue": visit.record.cue,
            "isStepped": isinstance(screen.stage, Film),
            "page": _markup(page_markup(visit, context, screen), shown),
            "overlay": _markup(overlay_markup(visit, context, screen), shown),
            "pieces": {name: _markup(html, shown) for name, html in screen.pieces.items()},
            "reels": reels,
            "first": first,
            "tab": _key(visit, "", context.tab) if shows_tab(visit, context, screen) else None,
        }

    def instead(apology: Html) -> contract.View:
        return {**drawn(Screen(context.page.title, apology)), "tab": None}

    return _safely(lambda: drawn(context.page.render(context)), instead)


def tab(visit: Visit, shown: Collection[str]) -> contract.Markup:
    """Draw the open tab."""
    context = visit.context()
    opened = context.open_tab
    html = _safely(lambda: film_of(opened.render(context)).frame(1).stage if opened else Html(), lambda html: html)
    return _markup(html, shown)


def frames(
    visit: Visit, searches: Searches, reel: str, steps: Sequence[int], seconds: float, cache: FrameCache
) -> contract.Frames:
    """Draw as many of `steps` as fit into `seconds`. If the reel is gone, there are none, and the key is empty."""
    context = visit.context()

    def drawn() -> contract.Frames:
        films = _films(visit, context, context.page.render(context), searches)
        if reel not in films:
            return _NO_FRAMES
        key, film = films[reel]
        film = shared(film, (key, context.is_figure), searches, cache)
        searches.asked.clear()

        def frame(step: int) -> Frame:
            return _safely(lambda: film.frame(step), lambda apology: Frame("", apology))

        return packed(key, Film(film.total, frame), _briefly(map(film.clamped, steps), seconds))

    return _safely(drawn, lambda apology: _NO_FRAMES)


def _briefly(steps: Iterable[int], seconds: float) -> Iterator[int]:
    """Give the first step, and more until a batch's time is up, so that no picture waits long behind it."""
    deadline = time.monotonic() + seconds
    for step in steps:
        yield step
        if time.monotonic() > deadline:
            return


def _films(visit: Visit, context: Context[Any, Any], screen: Screen, searches: Searches) -> dict[str, tuple[str, Film]]:
    """Give each reel its key, which changes when the page's searches end, unless the film says what it is made from.

    The key of a slider's frames leaves out the slider's own value.
    """
    film, settled = film_of(screen.stage), [(job.is_pending, job.refusal) for job in searches.asked]
    still = isinstance(screen.stage, Html) and screen.stage
    steps = {STEPS: (_key(visit, film.opened_by, settled, film.total, still), film)}
    is_pending = any(job.is_pending for job in searches.asked)
    return steps | {name: (_preview_key(visit, name, each, is_pending), each) for name, each in screen.previews.items()}


def _preview_key(visit: Visit, name: str, film: Film, is_pending: bool) -> str:
    if film.made_from:
        return key_of(json.dumps([visit.record.route, visit.is_narrow, name, film.made_from]))
    return _key(visit, name, name, film.total, is_pending)


def _key(visit: Visit, ignored: str, *more: object) -> str:
    """Hash all that a page's pictures can depend on, except for the open tab and the setting or option `ignored`."""
    record = visit.record
    workspace = {**to_fields(visit.workspace), ignored: None} if ignored else visit.workspace_key
    options = {**record.options.get(record.route, {}), "tab": None, ignored: None}
    state = record.states.get(record.route)
    return key_of(json.dumps([record.route, visit.is_narrow, workspace, options, state, more], sort_keys=True))


def _markup(html: Html, shown: Collection[str]) -> contract.Markup:
    key = key_of(html)
    return {"key": key} if key in shown else {"key": key, "html": html}


def _safely(draw: Callable[[], Drawn], instead: Callable[[Html], Drawn]) -> Drawn:
    """Draw something, or else an apology: the last line of defence against errors."""
    try:
        return draw()
    except MissingTextError:
        raise
    except InputError as error:
        message = str(error)
    except Exception:
        logging.getLogger(__name__).exception("A page could not be drawn")
        message = FAULT
    return instead(tag("p.notice", message, data_fault=True))
