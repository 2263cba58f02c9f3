"""The engine's one door: a request in, a reply out."""

import logging
from collections.abc import Mapping

from properdt import limits
from properdt.engine import contract, searches, texts, views
from properdt.engine.address import opened
from properdt.engine.codec import decoded
from properdt.engine.events import FAULT, clears_messages, handle
from properdt.engine.recent import Recent
from properdt.engine.searches import Background, Searches, at_once
from properdt.engine.texts import MissingTextError, Texts
from properdt.engine.visit import Visit
from properdt.errors import InputError

# The event with which a page starts. Its fields are the link's "route" and "parameters".
OPEN_LINK = "open_link"


class Engine:
    """Answers any visitor's requests, one at a time. `background` runs the searches that take long."""

    def __init__(self, background: Background = at_once, batch: views.Batch | None = None) -> None:
        self._background, self._batch = background, batch or views.Batch()
        self._texts: texts.Cache = Recent(2 * limits.UPLOAD)
        self._searches: searches.Cache = Recent(24_000_000)

    def respond(self, request: contract.Request) -> contract.Reply:
        """Answer one request."""
        kept, search = Texts(request["texts"], self._texts), Searches(self._background, self._searches)
        try:
            reply = _reply(request, kept, search, self._batch)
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


def link_request(route: str, parameters: Mapping[str, str]) -> contract.Request:
    """Make the request with which a new tab opens a link."""
    link: dict[str, object] = {"route": route, "parameters": parameters}
    event = contract.Event(action=OPEN_LINK, fields=link, source="client", place=None, cue=0, isAtEnd=False)
    return {"part": "view", "visit": None, "texts": {}, "events": [event]}


def _reply(request: contract.Request, kept: Texts, search: Searches, batch: views.Batch) -> contract.Reply:
    events, shown = request.get("events", []), request.get("shown", [])
    if events and events[0]["action"] == OPEN_LINK:
        link, *events = events
        parameters = decoded(Mapping[str, str], link["fields"]["parameters"], kept)
        visit = opened(str(link["fields"]["route"]), parameters, request["visit"], kept, search)
    else:
        visit = Visit.resumed(request["visit"] or "null", kept, search)
        if any(map(clears_messages, events)):
            visit = visit.where(messages=())
    if request["part"] == "tab":
        return {"tab": views.tab(visit, shown)}
    if request["part"] == "frames":
        return {"frames": views.frames(visit, search, request["reel"], request["steps"], batch)}

    reply: contract.Reply = {}
    for event in events:
        if reply.get("isBoxRefused") and event["source"] == "button":
            continue
        messages = visit.record.messages
        visit, download = handle(visit, event)
        if event["source"] == "box" and visit.record.messages != messages:
            reply["isBoxRefused"] = True
        if download:
            reply["download"] = {"name": download.name, "text": download.text}
    search.asked.clear()
    reply["view"] = views.view(visit, search, shown)
    if (saved := visit.saved()) != request["visit"]:
        reply["visit"] = saved
    reply["texts"], reply["needs"] = kept.new, sorted(kept.read)
    return reply
