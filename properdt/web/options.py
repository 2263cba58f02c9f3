"""A page's own link parameters, declared once as the fields of a dataclass.

>>> from dataclasses import dataclass
>>> @dataclass(frozen=True)
... class Options:
...     side: str = option("left", one_of(("left", "right")))
...     among: int = option(100, whole_from(20, 1000))
>>> options, problems = read_options(Options, {"side": "right", "among": "3"})
>>> option_texts(options), problems
({'side': 'right'}, ['“among” was left out. It must be at least 20.'])
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any, TypeVar

from properdt import limits
from properdt.errors import InputError

Value = TypeVar("Value")
Options = TypeVar("Options")
Name = TypeVar("Name", bound=str)


@dataclass(frozen=True)
class Nothing:
    """The options, or the state, of a page that has none."""


def option(default: Value, read: Callable[[str], Value], is_undone: bool = True) -> Value:
    """Declare a field of a page's options. `read` turns a link's text into its value, or raises `InputError`.

    A change to it is a step of Undo, unless it only says where the reader is looking and `is_undone` is off.
    """
    return field(default=default, metadata={"read": read, "is_undone": is_undone})


def undone_options(kind: Any) -> set[str]:
    """Name the options whose changes are steps of Undo."""
    return {each.name for each in fields(kind) if each.metadata["is_undone"]}


def one_of(choices: Collection[Name]) -> Callable[[str], Name]:
    """Make a reader that takes one of `choices`."""

    def read(text: str) -> Name:
        for choice in choices:
            if choice == text:
                return choice
        raise InputError(f"It must be one of {', '.join(choices)}.")

    return read


def some_of(choices: Collection[Name]) -> Callable[[str], tuple[Name, ...]]:
    """Make a reader that takes any of `choices`, with commas between them."""

    def read(text: str) -> tuple[Name, ...]:
        chosen = set(filter(None, text.split(",")))
        if not chosen <= set(choices):
            raise InputError(f"It must list some of {', '.join(choices)}.")
        return tuple(choice for choice in choices if choice in chosen)

    return read


def whole_from(least: int, most: int, name: str = "It") -> Callable[[str], int]:
    """Make a reader that takes a whole number from `least` to `most`."""
    return partial(limits.parse_int, name=name, least=least, most=most)


def wholes_below(count: int) -> Callable[[str], tuple[int, ...]]:
    """Make a reader that takes whole numbers below `count`, with commas between them."""
    return lambda text: tuple(
        sorted({limits.parse_int(each, "Each", 0, count - 1) for each in text.split(",") if each})
    )


def on_or_off(text: str) -> bool:
    """Read a switch."""
    return one_of(("0", "1"))(text) == "1"


def with_option(options: Options, name: str, text: str) -> Options:
    """Change one option to what `text` says."""
    declared: Any = options
    for each in fields(declared):
        if each.name == name:
            changed: Options = replace(declared, **{name: each.metadata["read"](text)})
            return changed
    raise InputError(f"This page has no option {limits.quoted(name)}.")


def read_options(kind: type[Options], texts: Mapping[str, str]) -> tuple[Options, list[str]]:
    """Read a page's options from a link. One that cannot be used keeps its default, and gets a message."""
    options, problems = kind(), []
    declared: Any = kind
    for each in fields(declared):
        if each.name in texts:
            try:
                options = with_option(options, each.name, texts[each.name])
            except InputError as error:
                problems.append(f"“{each.name}” was left out. {error}")
    return options, problems


def option_texts(options: Any) -> dict[str, str]:
    """Write the options for a link, leaving out those at their default."""
    changed = (each.name for each in fields(options) if getattr(options, each.name) != each.default)
    return {name: _text(getattr(options, name)) for name in changed}


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    return str(int(value) if isinstance(value, bool) else value)
