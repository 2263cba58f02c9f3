"""Link parameters, each declared once as a field of a dataclass: the workspace's settings, and each page's own.

>>> from dataclasses import dataclass
>>> @dataclass(frozen=True)
... class Options:
...     side: str = option("left", one_of(("left", "right")))
...     among: int = option(100, whole_from(20, 1000))
>>> options, problems = read_options(Options(), {"side": "right", "among": "3"})
>>> option_texts(options), str(problems[0])
({'side': 'right'}, '“among” was left out. It must be at least 20.')
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any, NamedTuple, TypeVar

from properdt import limits
from properdt.errors import InputError

Value = TypeVar("Value")
Options = TypeVar("Options")
Name = TypeVar("Name", bound=str)


@dataclass(frozen=True)
class Nothing:
    """The options, or the state, of a page that has none."""


@dataclass(frozen=True)
class Problem:
    """Why some fields could not be used as they were written, and what became of them."""

    fields: tuple[str, ...]
    reason: str
    outcome: str = "was left out"

    @property
    def subject(self) -> str:
        """The fields' names, for a sentence."""
        return " and ".join(map(limits.quoted, self.fields))

    def __str__(self) -> str:
        return f"{self.subject} {self.outcome}. {self.reason}"


@contextmanager
def reporting(name: str, problems: list[Problem]) -> Iterator[None]:
    """Turn an `InputError` inside the block into a problem with the field `name`."""
    try:
        yield
    except InputError as error:
        problems.append(Problem((name,), str(error)))


class Option(NamedTuple):
    """How a field is read from text, whether Undo takes a change back, and what a control calls it."""

    read: Callable[[str], Any]
    is_undone: bool
    word: str
    symbol: str


def option(
    default: Value, read: Callable[[str], Value], is_undone: bool = True, word: str = "", symbol: str = ""
) -> Value:
    """Declare a field that travels in the link. `read` turns a text into its value, or raises `InputError`.

    A change to it is a step of Undo, unless it only says where the reader is looking and `is_undone` is off.
    """
    return field(default=default, metadata={Option: Option(read, is_undone, word, symbol)})


def declared_options(options: Any) -> dict[str, Option]:
    """List by name the fields of a dataclass that `option` declared."""
    return {each.name: each.metadata[Option] for each in fields(options) if Option in each.metadata}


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
    if text.lower() not in ("0", "1", "false", "true"):
        raise InputError(f"A switch is 0 or 1, not {limits.quoted(text)}.")
    return text.lower() in ("1", "true")


def with_option(options: Options, name: str, text: str) -> Options:
    """Change one option to what `text` says."""
    declared = declared_options(options)
    if name not in declared:
        raise InputError(f"There is no setting {limits.quoted(name)} here.")
    return replace(options, **{name: declared[name].read(text)})  # type: ignore[type-var]


def read_options(options: Options, texts: Mapping[str, str]) -> tuple[Options, list[Problem]]:
    """Change all the options that a link names. One that cannot be used stays as it is, and gives a problem."""
    problems: list[Problem] = []
    for name in declared_options(options):
        if name in texts:
            with reporting(name, problems):
                options = with_option(options, name, texts[name])
    return options, problems


def option_texts(options: Any) -> dict[str, str]:
    """Write the options for a link, leaving out those at their default."""
    values = {name: getattr(options, name) for name in declared_options(options)}
    return {name: option_text(value) for name, value in values.items() if value != getattr(type(options), name)}


def option_text(value: object) -> str:
    """Write one value as the text that its reader takes."""
    if isinstance(value, tuple):
        return ",".join(map(option_text, value))
    return str(int(value) if isinstance(value, bool) else value)
