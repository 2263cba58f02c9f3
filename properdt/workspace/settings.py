"""The workspace's numbers and switches, read from text. Links, files and controls all come through here."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from properdt import limits
from properdt.algorithms.parameters import accuracy
from properdt.boolean.numbers import exact, proportion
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


def typed_number(text: str, name: str) -> Fraction:
    """A fraction, a decimal or a percentage, exactly.

    >>> typed_number("12,5 %", "ε"), typed_number("1/8", "ε")
    (Fraction(1, 8), Fraction(1, 8))
    """
    number, percent, rest = text.partition("%")
    return exact(number, name) / 100 if percent and number.strip() and not rest.strip() else exact(text, name)


def _share(text: str, name: str) -> Fraction:
    return proportion(typed_number(text, name), name)


SETTINGS: dict[str, Callable[[str], Any]] = {
    "tau": partial(_share, name="τ"),
    "eta": partial(_share, name="η"),
    "delta": partial(_share, name="δ"),
    "eps": lambda text: accuracy(typed_number(text, "ε")),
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
