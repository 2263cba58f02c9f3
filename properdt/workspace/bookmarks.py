"""A screen that can be saved: the workspace, the page, its options and the step, as versioned JSON."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from properdt import limits
from properdt.errors import InputError
from properdt.workspace.model import Workspace
from properdt.workspace.schema import FIELDS, VERSION, from_fields, to_fields

WORKSPACE_FORMAT = "properdt workspace"


@dataclass(frozen=True)
class Bookmark:
    workspace: Workspace
    page: str = "target"
    step: int = 1
    options: Mapping[str, str] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        fields = to_fields(self.workspace)
        del fields["v"]
        return {"workspace": fields, "page": self.page, "step": self.step, "options": dict(self.options)}

    @classmethod
    def from_json(cls, saved: object) -> "Bookmark":
        """A file opens whole or not at all, unlike a link, which may have been typed by hand."""
        if not isinstance(saved, dict) or "workspace" not in saved:
            raise InputError("This file has no “workspace” in it.")
        fields = _texts(saved["workspace"], "workspace")
        unknown = sorted(fields.keys() - FIELDS)
        if unknown:
            raise InputError(f"This file's workspace has the unknown field {limits.quoted(unknown[0])}.")
        workspace, problems = from_fields(fields)
        if problems:
            name, _, reason = problems[0].partition(" was left out. ")
            raise InputError(f"This file was not opened, because of its {name}. {reason}")
        page = str(saved.get("page", "target"))
        options = _texts(saved.get("options", {}), "options")
        options = {name: text for name, text in options.items() if name not in (*FIELDS, "step")}
        return cls(workspace, page, limits.whole(saved.get("step", 1), "The file's step", 1), options)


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
    if limits.whole(content.get("v", 1), "The file's version", 1) > VERSION:
        raise InputError("This file comes from a newer ProperDT. Update ProperDT to open it.")
    return content
