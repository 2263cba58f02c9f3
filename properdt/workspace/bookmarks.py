"""A screen that can be saved: the workspace, the page, its options and the step, as versioned JSON."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from properdt import limits
from properdt.errors import InputError
from properdt.workspace.model import Workspace
from properdt.workspace.options import Problem
from properdt.workspace.schema import FIELDS, VERSION, from_fields, to_fields

WORKSPACE_FORMAT = "properdt workspace"
_QUICK_LENGTH = 1000


@dataclass(frozen=True)
class Bookmark:
    workspace: Workspace
    page: str = "target"
    step: int = 1
    options: Mapping[str, str] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        fields = to_fields(self.workspace)
        del fields["v"]
        return SavedScreen(fields, self.page, self.step, self.options).to_json()

    @classmethod
    def from_json(cls, saved: object) -> "Bookmark":
        """Read a saved screen. A file opens whole or not at all, unlike a link, which may be typed by hand."""
        return SavedScreen.from_json(saved).opened()


@dataclass(frozen=True)
class SavedScreen:
    """A bookmark whose workspace is still text, since a short formula can take long to read."""

    fields: Mapping[str, str]
    page: str
    step: int
    options: Mapping[str, str]

    def to_json(self) -> dict[str, Any]:
        return {"workspace": dict(self.fields), "page": self.page, "step": self.step, "options": dict(self.options)}

    @classmethod
    def from_json(cls, saved: object) -> "SavedScreen":
        if not isinstance(saved, dict) or "workspace" not in saved:
            raise InputError("This file has no “workspace” in it.")
        fields = _texts(saved["workspace"], "workspace")
        unknown = sorted(fields.keys() - FIELDS)
        if unknown:
            raise InputError(f"This file's workspace has the unknown field {limits.quoted(unknown[0])}.")
        page = str(saved.get("page", "target"))
        options = _texts(saved.get("options", {}), "options")
        options = {name: text for name, text in options.items() if name not in (*FIELDS, "step")}
        return cls(fields, page, limits.parse_int(saved.get("step", 1), "The file's step", 1), options)

    @property
    def is_quick_to_open(self) -> bool:
        return "f" not in self.fields and sum(map(len, self.fields.values())) <= _QUICK_LENGTH

    def opened(self, refusal: str = "This file was not opened") -> Bookmark:
        """Read the workspace, which is remembered for the next time. `refusal` starts the message if that fails."""
        workspace, problems = _read_fields(tuple(self.fields.items()))
        if problems:
            raise InputError(f"{refusal}, because of its {problems[0].subject}. {problems[0].reason}")
        return Bookmark(workspace, self.page, self.step, self.options)


@lru_cache(maxsize=128)
def _read_fields(fields: tuple[tuple[str, str], ...]) -> tuple[Workspace, list[Problem]]:
    return from_fields(dict(fields))


def _texts(saved: object, name: str) -> dict[str, str]:
    if not isinstance(saved, dict) or not all(isinstance(value, str | int | float) for value in saved.values()):
        raise InputError(f"This file's “{name}” must map names to texts.")
    return {key: str(value) for key, value in saved.items()}


def file_text(kind: str, content: Mapping[str, Any]) -> str:
    """One of our files, under its kind and its version."""
    return json.dumps({"format": kind, "v": VERSION, **content}, indent=2, ensure_ascii=False) + "\n"


def is_json(data: bytes) -> bool:
    """No table, PLA or formula starts with a brace and a quote."""
    start = data[:200].decode(json.detect_encoding(data), "ignore")
    return re.match(r'\s*\{\s*"', start) is not None


def file_content(data: bytes) -> dict[str, Any]:
    """What one of our files holds. Its "format" says which kind it is."""
    try:
        content = json.loads(data)
        json.dumps(content, ensure_ascii=False).encode()  # half of a surrogate pair could not be shown
    except json.JSONDecodeError as error:
        raise InputError(f"This file is damaged at line {error.lineno}: it is not valid JSON.") from None
    except (ValueError, RecursionError):
        raise InputError("This file is damaged: it is not valid JSON.") from None
    if not isinstance(content, dict) or not str(content.get("format")).startswith("properdt "):
        raise InputError("This JSON file was not saved by ProperDT.")
    if limits.parse_int(content.get("v", 1), "The file's version", 1) > VERSION:
        raise InputError("This file comes from a newer ProperDT. Update ProperDT to open it.")
    return content
