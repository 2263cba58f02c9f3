"""The engine's one door: a request in, a reply out."""

import logging
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from properdt import limits
from properdt.errors import InputError
from properdt.web.app import App
from properdt.web.engine import contract, lasting, searches, texts, views
from properdt.web.engine.address import opened
from properdt.web.engine.codec import decoded
from properdt.web.engine.events import FAULT, clears_messages, handle
from properdt.web.engine.losses import NO_ROOM, without_lost
from properdt.web.engine.recent import Recent
from properdt.web.engine.reels import FrameCache
from properdt.web.engine.searches import Background, Searches, at_once
from properdt.web.engine.shape import check_request
from properdt.web.engine.texts import MissingTextError, Texts
from properdt.web.engine.visit import Visit
from properdt.web.searches import Search

# The event with which a page starts. Its fields are the link's "route" and "parameters".
OPEN_LINK = "open_link"


class Engine:
    """Answers any visitor's requests, one at a time. `background` runs the searches that take long.

    Frames are drawn in batches that take about `batch_seconds`.
    """

    def __init__(self, app: App, background: Background = at_once, batch_seconds: float = 0.1) -> None:
        self._app, self._background, self._batch_seconds = app, background, batch_seconds
        self._texts: texts.Cache = Recent(2 * limits.UPLOAD)
        self._searches: searches.Cache = Recent(24_000_000)
        self._frames: FrameCache = Recent(8_000_000)

    def respond(self, request: contract.Request) -> contract.Reply:
        """Answer one request, or raise `MalformedRequestError`."""
        check_request(request)
        kept, search = Texts(request["texts"], self._texts), Searches(self._background, self._searches)
        try:
            reply = self._reply(request, kept, search)
        except MissingTextError as missing:
            return {"missing": list(missing.args)}
        except InputError as error:
            return {"fault": str(error)}
        except Exception:
            logging.getLogger(__name__).exception("A request could not be answered")
            return {"fault": FAULT}
        if progress := search.progress():
            reply["progress"] = progress
        return reply

    def _reply(self, request: contract.Request, kept: Texts, search: Searches) -> contract.Reply:
        if request["part"] == "view":
            return _view_reply(self._app, request, kept, search, self._frames)
        visit = Visit.resumed(self._app, request["visit"] or "null", kept, search)
        visit = replace(visit, is_narrow=request.get("isNarrow", False))
        if request["part"] == "tab":
            return {"tab": views.tab(visit, request.get("shown", []))}
        reel, steps = request["reel"], request["steps"]
        return {"frames": views.frames(visit, search, reel, steps, self._batch_seconds, self._frames)}


def link_request(route: str, parameters: Mapping[str, str]) -> contract.Request:
    """Make the request with which a new tab opens a link."""
    link: dict[str, object] = {"route": route, "parameters": parameters}
    event = contract.Event(action=OPEN_LINK, fields=link, source="client", place=None, cue=0, isAtEnd=False)
    return {"part": "view", "visit": None, "texts": {}, "events": [event]}


def _view_reply(
    app: App, request: contract.Request, kept: Texts, search: Searches, frames: FrameCache
) -> contract.Reply:
    events, stored = request.get("events", []), request.get("lasting")
    starts_with_link = bool(events) and events[0]["action"] == OPEN_LINK
    if starts_with_link:
        link, *events = events
        earlier = _earlier_visit(app, request, kept, search)
        visit = _opened(app, link, earlier, kept, search)
        if request.get("lost") and not earlier:
            visit = visit.saying(NO_ROOM.format("your earlier work"))
    else:
        visit = Visit.resumed(app, request["visit"] or "null", kept, search)
    if stored is not None:
        visit = lasting.with_stored(visit, stored)
    if not starts_with_link and any(map(clears_messages, events)):
        visit = visit.with_record(messages=())

    before, reply = visit, contract.Reply()
    for event in events:
        visit = _after_event(visit, event, reply)
    if stored is not None:
        reply["lasting"] = lasting.entries_to_store(visit, stored)
    elif "lasting" in request:
        visit = lasting.without_storage(before, visit)

    search.asked.clear()
    reply["view"] = views.view(
        replace(visit, is_narrow=request.get("isNarrow", False)), search, request.get("shown", []), frames
    )
    if (saved := visit.saved()) != request["visit"]:
        reply["visit"] = saved
    reply["texts"], reply["needs"] = kept.new, sorted(kept.read)
    return reply


def _after_event(visit: Visit, event: contract.Event, reply: contract.Reply) -> Visit:
    """Carry out an event, and note in the reply a refused box or a file to save."""
    if event["action"] == OPEN_LINK:
        return _opened(visit.app, event, visit, visit.texts, visit.search)
    if reply.get("isBoxRefused") and event["source"] in ("button", "picture"):
        return visit
    after, download = handle(visit, event)
    if event["source"] == "box" and after.record.messages != visit.record.messages:
        reply["isBoxRefused"] = True
    if download:
        reply["download"] = {"name": download.name, "text": download.text}
    return after


def _opened(app: App, link: contract.Event, earlier: Visit | None, kept: Texts, search: Search) -> Visit:
    parameters = decoded(Mapping[str, str], link["fields"].get("parameters"), kept)
    return opened(app, str(link["fields"].get("route")), parameters, earlier, kept, search)


def _earlier_visit(app: App, request: contract.Request, kept: Texts, search: Search) -> Visit | None:
    """Resume the visit that the tab had before it loaded a link, if it had one that can still be read."""
    lost = request.get("lost", [])
    with suppress(InputError, ValueError, IndexError):
        if saved := request["visit"]:
            visit = without_lost(Visit.resumed(app, saved, kept, search).with_record(messages=()), lost)
            return visit if visit.workspace else None
    return None
