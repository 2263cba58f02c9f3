"""Draws each page's opening example ahead of time, for the seconds before Python starts. See scripts/openings.js."""

import json
import math
from collections.abc import Iterator, Mapping
from typing import Any
from urllib.parse import parse_qsl

from properdt.web.app import App
from properdt.web.engine import contract
from properdt.web.engine.respond import Engine, link_request
from properdt.web.engine.views import STEPS
from properdt.web.hosts.browser.building.downloads import BuildError

# A longer film is drawn up to here. Its later steps wait for Python.
_MOST_FRAMES = 600


def opening(app: App, route: str) -> dict[str, object]:
    """Give a page's files by name: its view with all its steps and its tab, and the frames of each of its sliders."""
    engine = Engine(app, batch_seconds=math.inf)
    reply = _asked(engine, link_request(route, {}))
    view, held = reply["view"], {"visit": reply["visit"], "texts": {}}
    reels = {name: _whole(engine, held, name, reel) for name, reel in view["reels"].items()}
    view["first"] = steps = reels.pop(STEPS)
    page = {
        "view": view,
        "texts": reply["texts"],
        "needs": reply["needs"],
        "tab": _asked(engine, {"part": "tab", **held})["tab"] if view["tab"] else None,
        "starts": [start for link in _links(steps) if (start := _start(engine, view, link))],
    }
    return {route: page} | {f"{route}.{name}": frames for name, frames in reels.items()}


def _asked(engine: Engine, request: Any) -> contract.Reply:
    reply = engine.respond(request)
    if "fault" in reply or "data-fault" in str(reply):
        raise BuildError("ProperDT could not draw one of its own pages.")
    return reply


def _whole(engine: Engine, held: Mapping[str, object], name: str, reel: contract.Reel) -> contract.Frames:
    steps = list(range(1, min(reel["total"], _MOST_FRAMES) + 1))
    return _asked(engine, {"part": "frames", **held, "reel": name, "steps": steps})["frames"]


def _links(steps: contract.Frames) -> Iterator[dict[str, str]]:
    """List the links that show the opening example: bare, as a figure, and at each step."""
    yield from ({}, {"figure": "1"}, {"figure": "1", "step": "1"})
    for frame in steps["frames"]:
        yield frame["place"]
        if len(frame["place"]) > 1 and frame["place"]["step"] == "1":
            yield {name: text for name, text in frame["place"].items() if name != "step"}


def _start(engine: Engine, bare: contract.View, link: dict[str, str]) -> dict[str, object] | None:
    """Say how a link's view differs from the bare one, unless it needs frames or a tab of its own."""
    request = link_request(bare["route"], link)
    reply = _asked(engine, {**request, "shown": [bare["reels"][STEPS]["key"]]})
    view = reply["view"]
    keys = {reel["key"] for reel in bare["reels"].values()}
    if view["tab"] not in (None, bare["tab"]) or any(reel["key"] not in keys for reel in view["reels"].values()):
        return None
    changes = {name: value for name, value in view.items() if name != "first" and value != bare.get(name)}
    keeps_options = any(json.loads(reply["visit"])["options"].values())
    spelled = link_request(bare["route"], dict(parse_qsl(bare["query"])) | link)
    own_visit = _asked(engine, {**spelled, "shown": list(keys)})["visit"]
    return {
        "link": link,
        "visit": reply["visit"],
        "ownVisit": own_visit,
        "changes": changes,
        "keepsOptions": keeps_options,
    }
