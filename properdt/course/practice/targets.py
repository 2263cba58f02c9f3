"""A lecturer's own target: how a link holds it, and what can stand in the way of a question about it."""

from functools import lru_cache
from urllib.parse import parse_qsl, urlencode

from properdt.boolean.measures import distance
from properdt.errors import InputError
from properdt.workspace.model import Workspace
from properdt.workspace.schema import from_fields, to_fields

WORKSPACE = "target"
_MOST_VARIABLES, _MOST_LEAVES = 6, 10


class CannotAskError(Exception):
    """Says why a kind of question does not suit a target."""


def encode_target(workspace: Workspace) -> str:
    """Write a target as one option's text, so that a worked solution can take the workspace's place."""
    return urlencode(to_fields(workspace), safe="(),/")


@lru_cache(maxsize=32)
def decode_target(text: str) -> Workspace:
    """Read what `encode_target` wrote."""
    fields = dict(parse_qsl(text))
    workspace, problems = from_fields(fields)
    if problems or "v" not in fields:
        raise InputError(problems[0].reason if problems else f"It must be “{WORKSPACE}”, or come from Copy link.")
    return workspace


def read_about(text: str) -> str:
    """Check the option that says what a set is about: nothing, the workspace, or an encoded target."""
    if text not in ("", WORKSPACE):
        decode_target(text)
    return text


def at_most(count: int, most: int, subject: str, things: str) -> None:
    """Refuse what is too large for paper."""
    if count > most:
        raise CannotAskError(f"{subject} has {count:,} {things}, and more than {most} are too many to do on paper.")


def on_paper(target: Workspace, most_variables: int = _MOST_VARIABLES) -> Workspace:
    """Give T and τ alone, if T is a small tree that computes a Boolean f which is not constant."""
    if target.is_real:
        raise CannotAskError(f"{target.real_part}, and this question needs the answers −1 and +1.")
    if not target.f.variance():
        raise CannotAskError("f is constant, so every influence is 0 and there is nothing to work out.")
    at_most(target.n, most_variables, "f", "variables")
    at_most(target.tree.size, _MOST_LEAVES, "T", "leaves")
    if distance(target.f, target.tree):
        raise CannotAskError("T does not compute f, so f cannot be read from the picture.")
    return Workspace(target.tree, target.names, tau=target.tau)
