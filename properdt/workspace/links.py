"""The workspace in the address bar."""

import base64
import binascii
import re
import zlib
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from urllib.parse import urlencode

from properdt import limits
from properdt.errors import InputError, LimitError
from properdt.workspace.model import Workspace, read_target
from properdt.workspace.options import Problem, reporting
from properdt.workspace.schema import FIELDS, from_fields, to_fields

_PLAIN_LENGTH = 200
# Room for the host, the route and the step, which the browser adds.
_ADDRESS_LENGTH = 200


def to_query(workspace: Workspace, extras: Mapping[str, str] | None = None) -> str | None:
    """The query string for the workspace and a page's own parameters, or None if it is too long for a link."""
    return options_query(to_fields(workspace) | dict(extras or {}))


def options_query(fields: Mapping[str, str]) -> str | None:
    """Write any parameters as a query string, or give None if that is too long for a link."""
    query = urlencode({name: packed(text) for name, text in fields.items()}, safe=",/:")
    return query if len(query) + _ADDRESS_LENGTH <= limits.LINK else None


def from_query(parameters: Mapping[str, str]) -> tuple[Workspace, dict[str, str], list[str]]:
    """The workspace in a link, its other parameters, and a message for each one that cannot be used."""
    fields = {}
    problems: list[Problem] = []
    for name, text in parameters.items():
        with reporting(name, problems):
            fields[name] = unpacked(text)
    workspace, more = from_fields(fields)
    others = {name: text for name, text in fields.items() if name not in FIELDS}
    return workspace, others, [*map(str, problems + more), *_warnings(fields, workspace)]


def _warnings(fields: Mapping[str, str], workspace: Workspace) -> tuple[str, ...]:
    """Say how a doubtful formula was read, in a link that was written by hand. Ours have a version."""
    if "v" in fields or workspace.formula is None:
        return ()
    return read_target(workspace.formula, workspace.n, workspace.names).warnings


@lru_cache(maxsize=16)
def packed(text: str) -> str:
    """A short text as it is, and a long one as `z:` and its deflated bytes in base64url."""
    if len(text) <= _PLAIN_LENGTH and not text.startswith("z:"):
        return text
    return "z:" + base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def unpacked(text: str) -> str:
    """The inverse of `packed`."""
    if not text.startswith("z:"):
        return text
    if re.fullmatch(r"[\w-]+=*", text[2:], re.ASCII):
        inflater = zlib.decompressobj()
        with suppress(zlib.error, binascii.Error, UnicodeDecodeError):
            data = inflater.decompress(base64.urlsafe_b64decode(text[2:] + "=="), 4 * limits.TEXT + 1)
            if len(data) > 4 * limits.TEXT:
                raise LimitError(f"It unpacks to more than {limits.TEXT:,} characters.")
            if inflater.eof:
                return data.decode()
    raise InputError("Its packed text is damaged. The link may have been cut short.")
