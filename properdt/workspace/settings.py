"""The workspace's numbers and switches, read from text. Links, files and controls all come through here."""

from collections.abc import Callable
from functools import partial
from typing import Any

from properdt import limits
from properdt.algorithms.parameters import accuracy
from properdt.boolean.numbers import proportion
from properdt.errors import InputError, LimitError
from properdt.workspace.model import Workspace

MOST_DEPTH = 200
MOST_SEED = 2**32 - 1
_MOST_DECIMALS = 30


def switch(text: str) -> bool:
    """An on/off setting."""
    if text.lower() not in ("0", "1", "false", "true"):
        raise InputError(f"A switch is 0 or 1, not {limits.quoted(text)}.")
    return text.lower() in ("1", "true")


SETTINGS: dict[str, Callable[[str], Any]] = {
    "tau": partial(proportion, name="τ"),
    "eta": partial(proportion, name="η"),
    "delta": partial(proportion, name="δ"),
    "eps": accuracy,
    "size": partial(limits.whole, name="The size s", least=1, most=limits.LEAVES),
    "depth": partial(limits.whole, name="The depth d", least=0, most=MOST_DEPTH),
    "seed": partial(limits.whole, name="The seed", least=0, most=MOST_SEED),
    "smooth": switch,
}


def with_setting(workspace: Workspace, name: str, text: str) -> Workspace:
    """The workspace with one of `SETTINGS` changed."""
    value = SETTINGS[name](text)
    if value.denominator > 10**_MOST_DECIMALS:
        raise LimitError(f"{limits.quoted(text)} is too fine for a link. Use at most {_MOST_DECIMALS} decimals.")
    return workspace.where(name, value)


def setting_text(workspace: Workspace, name: str) -> str:
    """The text that `with_setting` reads back as the present value."""
    value = getattr(workspace, name)
    return str(int(value) if isinstance(value, bool) else value)
