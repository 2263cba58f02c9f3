"""The one list of the workspace's numbers and switches. Links, files and controls all read them through here."""

# ruff: noqa: RUF009 (`setting` gives a dataclass field)

from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from typing import Any, NamedTuple, Self, TypeVar

from properdt import limits
from properdt.algorithms.parameters import accuracy
from properdt.boolean.numbers import exact, proportion
from properdt.errors import InputError, LimitError

MOST_DEPTH = 200
MOST_SEED = 2**32 - 1
_MOST_DECIMALS = 30

_Value = TypeVar("_Value")


class Setting(NamedTuple):
    """How a setting is read from text, and the word and the symbol by which controls and messages call it."""

    reader: Callable[[str, "Setting"], Any]
    word: str
    symbol: str

    def read(self, text: str) -> Any:
        return self.reader(text, self)


def setting(default: _Value, reader: Callable[[str, Setting], _Value], word: str, symbol: str = "") -> _Value:
    """Declare a field of `Settings`."""
    return field(default=default, metadata={"setting": Setting(reader, word, symbol)})


def switch(text: str) -> bool:
    """Read on or off."""
    if text.lower() not in ("0", "1", "false", "true"):
        raise InputError(f"A switch is 0 or 1, not {limits.quoted(text)}.")
    return text.lower() in ("1", "true")


def typed_number(text: str, name: str) -> Fraction:
    """Read a fraction, a decimal or a percentage, exactly.

    >>> typed_number("12,5 %", "ε"), typed_number("1/8", "ε")
    (Fraction(1, 8), Fraction(1, 8))
    """
    number, percent, rest = text.partition("%")
    return exact(number, name) / 100 if percent and number.strip() and not rest.strip() else exact(text, name)


def _share(text: str, of: Setting) -> Fraction:
    return proportion(typed_number(text, of.symbol), of.symbol)


def _accuracy(text: str, of: Setting) -> Fraction:
    return accuracy(typed_number(text, of.symbol))


def _whole(least: int, most: int) -> Callable[[str, Setting], int]:
    return lambda text, of: limits.parse_int(text, f"The {of.word.lower()} {of.symbol}".strip(), least, most)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The settings that every page shares. Links leave defaults out, so a default may never change."""

    tau: Fraction = setting(Fraction(3, 20), _share, "Threshold", "τ")
    eta: Fraction = setting(Fraction(0), _share, "Label noise", "η")
    delta: Fraction = setting(Fraction(1, 4), _share, "Smoothing", "δ")
    eps: Fraction = setting(Fraction(1, 10), _accuracy, "Accuracy", "ε")
    size: int = setting(4, _whole(1, limits.LEAVES), "Size", "s")
    depth: int = setting(3, _whole(0, MOST_DEPTH), "Depth", "d")
    seed: int = setting(0, _whole(0, MOST_SEED), "Seed")
    smooth: bool = setting(False, lambda text, _: switch(text), "Run on")

    def with_value(self, name: str, value: Any) -> Self:
        """Give a copy with one setting at another value."""
        return replace(self, **{name: value})


SETTINGS: dict[str, Setting] = {each.name: each.metadata["setting"] for each in fields(Settings)}

_Holder = TypeVar("_Holder", bound=Settings)


def with_setting(workspace: _Holder, name: str, text: str) -> _Holder:
    """Read `text` as the new value of the setting with this name."""
    if name not in SETTINGS:
        raise InputError(f"There is no setting {limits.quoted(name)}.")
    value = SETTINGS[name].read(text)
    if isinstance(value, Fraction) and value.denominator > 10**_MOST_DECIMALS:
        raise LimitError(f"{limits.quoted(text)} is too fine for a link. Use at most {_MOST_DECIMALS} decimals.")
    return workspace.with_value(name, value)


def setting_text(workspace: Settings, name: str) -> str:
    """Write a setting's value as the text that `with_setting` reads back."""
    value = getattr(workspace, name)
    return str(int(value) if isinstance(value, bool) else value)
