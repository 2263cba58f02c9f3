"""What the site's workers run under Pyodide: one draws the pages, and one runs long searches. See scripts/worker.js."""

import json
import sys
import zipfile
from collections.abc import Callable, Collection
from importlib import invalidate_caches
from io import BytesIO
from pathlib import Path
from pkgutil import resolve_name

from properdt import limits
from properdt.errors import InputError
from properdt.web.engine import searches
from properdt.web.engine.respond import Engine
from properdt.web.hosts.browser.searches import SearchQueue
from properdt.web.hosts.garbage import collect_rarely

# A change waits behind the batch of frames that is being drawn, since there is only one worker to draw.
_BATCH_SECONDS = 0.015
_QUEUE = SearchQueue()
_engine: Engine


class _Downloader:
    """Installs a package when it is first imported, and leaves the importing to Python."""

    def __init__(self, names: Collection[str], download: Callable[[str], bytes | None]) -> None:
        self._absent, self._download = set(names), download

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name not in self._absent:
            return
        if not (archive := self._download(name)):
            raise InputError("This needs a part of ProperDT that could not be fetched. Reload once you are online.")
        zipfile.ZipFile(BytesIO(bytes(archive))).extractall(Path(__file__).parents[4])
        self._absent.remove(name)
        invalidate_caches()


def start(app_name: str, names: Collection[str], download: Callable[[str], bytes | None]) -> None:
    """Load the app with this import name. `download` gives the zip file of any package in `names`."""
    global _engine
    _engine = Engine(resolve_name(app_name), _QUEUE, _BATCH_SECONDS)
    sys.meta_path.insert(0, _Downloader(names, download))
    collect_rarely()


def hear(key: str, progress: float, outcome: bytes | None = None) -> None:
    """Pass on how the running search is doing."""
    _QUEUE.hear(key, progress, None if outcome is None else bytes(outcome))


def answer(text: str) -> tuple[str, tuple[str, bytes] | None]:
    """Give the reply to a request, and the search that should run from now on."""
    request = json.loads(text)
    reply = _engine.respond(request)
    return json.dumps(reply, separators=(",", ":")), _QUEUE.after(request, reply)


def search(task: bytes, report: limits.Progress) -> bytes:
    """Run a pickled search to its end, and give its pickled job."""
    return searches.pickled_outcome(bytes(task), report)
