"""Typed values to JSON and back, by their annotations. What comes back is from a browser, so it is checked."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from fractions import Fraction
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from properdt import limits
from properdt.boolean.numbers import proportion
from properdt.errors import InputError
from properdt.web.engine.texts import SHORT, Texts
from properdt.workspace.model import Workspace

_hints = cache(get_type_hints)


def encoded(value: object, texts: Texts) -> object:
    """Turn a value into JSON. A workspace or a long text becomes its key."""
    if isinstance(value, Workspace):
        return texts.keep_workspace(value)
    if isinstance(value, str):
        return value if len(value) <= SHORT else [texts.keep(value)]
    if isinstance(value, Fraction):
        return str(value)
    if isinstance(value, tuple):
        return [encoded(each, texts) for each in value]
    if isinstance(value, Mapping):
        return {name: encoded(each, texts) for name, each in value.items()}
    if is_dataclass(value):
        return {each.name: encoded(getattr(value, each.name), texts) for each in fields(value)}
    return value


def decoded(kind: Any, saved: object, texts: Texts) -> Any:
    """Turn JSON into a value of the type `kind`. A control sends text, so text also gives numbers and switches."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType):
        (other,) = set(parts) - {NoneType}
        return None if saved is None else decoded(other, saved, texts)
    if kind is object or (origin is Literal and saved in parts) or (kind is str and isinstance(saved, str)):
        return saved
    if kind is str and isinstance(saved, list) and len(saved) == 1:
        return texts.text(str(saved[0]))
    if kind is bool and saved in (True, False, "1", "0"):
        return saved in (True, "1")
    if kind is int:
        return limits.parse_int(saved, "This", -(1 << 63))
    if kind is Fraction and isinstance(saved, str):
        return proportion(saved, "This")
    if kind is Workspace and isinstance(saved, str):
        return texts.workspace(saved)
    if origin is tuple and isinstance(saved, list) and (parts[-1] is ... or len(parts) == len(saved)):
        kinds = parts[:1] * len(saved) if parts[-1] is ... else parts
        return tuple(decoded(part, each, texts) for part, each in zip(kinds, saved, strict=True))
    if origin in (dict, Mapping) and isinstance(saved, dict):
        return {name: decoded(parts[1], each, texts) for name, each in saved.items()}
    if isinstance(kind, type) and is_dataclass(kind) and isinstance(saved, dict):
        hints = _hints(kind)
        try:
            return kind(**{name: decoded(hints[name], each, texts) for name, each in saved.items() if name in hints})
        except TypeError:
            pass
    raise InputError(f"{limits.quoted(saved)} cannot be used here.")
