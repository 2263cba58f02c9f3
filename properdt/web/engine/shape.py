"""Checks that a request has the shape which `contract` gives it."""

from functools import cache
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from properdt.web.engine import contract

_hints = cache(get_type_hints)


class MalformedRequestError(ValueError):
    """No client of ours sends such a request."""


def check_request(request: Any) -> None:
    """Refuse JSON that is not a request."""
    if not has_type(request, contract.Request):
        raise MalformedRequestError
    if request["part"] == "frames" and not {"reel", "steps"} <= request.keys():
        raise MalformedRequestError


def has_type(value: object, kind: Any) -> bool:
    """Say whether some JSON has a type of a contract."""
    origin, parts = get_origin(kind), get_args(kind)
    if is_typeddict(kind):
        if not isinstance(value, dict) or not kind.__required_keys__ <= value.keys():
            return False
        return all(has_type(value[name], hint) for name, hint in _hints(kind).items() if name in value)
    if origin in (Union, UnionType):
        return any(has_type(value, part) for part in parts)
    if origin is Literal:
        return value in parts
    if origin is list:
        return isinstance(value, list) and all(has_type(each, parts[0]) for each in value)
    if origin is dict:
        return isinstance(value, dict) and all(has_type(each, parts[1]) for each in value.values())
    return isinstance(value, kind)
