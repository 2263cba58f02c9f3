"""Long texts and workspaces, which the browser keeps and a visit names by key."""

import hashlib
import json
from collections.abc import Mapping

from properdt.errors import InputError
from properdt.web.engine.recent import Recent
from properdt.workspace.model import Workspace
from properdt.workspace.schema import from_fields, to_fields

# A longer text is kept under a key of its own.
SHORT = 300
# The browser draws an upload's key at random, since it cannot hash on a plain http address.
_UPLOAD = "upload-"
_UPLOAD_LOST = "A browser does not keep an uploaded file across a reload. Upload it again."
_TEXT_LOST = "This browser had no room to keep that across a reload."

Cache = Recent[str, str]
_WORKSPACES: Recent[str, Workspace] = Recent(256)


class MissingTextError(Exception):
    """Only the browser has the text with this key."""


def key_of(text: str) -> str:
    """Name a text by its hash."""
    return hashlib.blake2b(text.encode(errors="surrogatepass"), digest_size=10).hexdigest()


class Texts:
    """The texts of one request. `read` collects the keys that were used, and `new` what the browser must keep."""

    def __init__(self, sent: Mapping[str, str | None], cache: Cache) -> None:
        self._sent, self._cache = sent, cache
        self.read: set[str] = set()
        self.new: dict[str, str] = {}
        for key, text in sent.items():
            if text is not None and (key.startswith(_UPLOAD) or key == key_of(text)):
                cache.put(key, text, len(text) + SHORT)

    def keep(self, text: str) -> str:
        """Have the browser keep a text, and give its key."""
        key = key_of(text)
        if key not in self.read:
            self.new[key] = self._cache.put(key, text, len(text) + SHORT)
        return key

    def text(self, key: str) -> str:
        """Look a text up by its key."""
        text = self.new.get(key) or self._cache.get(key)
        if text is None and key.startswith(_UPLOAD):
            text = self._sent.get(key)
        if text is None and key in self._sent:
            raise InputError(_UPLOAD_LOST if key.startswith(_UPLOAD) else _TEXT_LOST)
        if text is None:
            raise MissingTextError(key)
        self.read.add(key)
        return text

    def keep_workspace(self, workspace: Workspace) -> str:
        """Have the browser keep a workspace. Its long fields go apart, so that a new τ does not repeat them."""
        fields = to_fields(workspace)
        key = self.keep(json.dumps({name: t if len(t) <= SHORT else [self.keep(t)] for name, t in fields.items()}))
        _WORKSPACES.put(key, workspace)
        return key

    def workspace(self, key: str) -> Workspace:
        """Look a workspace up by its key."""
        saved = json.loads(self.text(key))
        fields = {name: text if isinstance(text, str) else self.text(text[0]) for name, text in saved.items()}
        return _WORKSPACES.get(key) or _WORKSPACES.put(key, from_fields(fields)[0])
