"""The app's CSS as a file needs it: with no theme, no motion, and no layout for phones."""

from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path

import tinycss2
from tinycss2.ast import Node
from tinycss2.color3 import RGBA, parse_color

from properdt.figures import palette

_THEME = {f"--{name}": colour for name, colour in (palette.MEANINGS | palette.ON_WHITE).items()}
_NUMBERS = ("number", "dimension")
_NARROW = "(max-width: 900px)"


def rules_for(classes: set[str], stylesheet: Path) -> list[str]:
    """List the rules that can apply to a still picture with these classes, with their colours written out."""
    return [rule for selectors, rule in _rules(stylesheet) if any(needed <= classes for needed in selectors)]


@cache
def _rules(stylesheet: Path) -> list[tuple[list[set[str]], str]]:
    """Pair each rule's text with the classes that its selectors need."""
    rules = []
    for rule in tinycss2.parse_stylesheet(stylesheet.read_text(encoding="utf-8"), skip_comments=True):
        if rule.type == "qualified-rule":
            body = " ".join(f"{name}: {value};" for name, value in declarations(rule.content).items())
            rules.append((_needed_classes(rule.prelude), f"{tinycss2.serialize(rule.prelude)}{{ {body} }}"))
    return rules


def _needed_classes(selectors: list[Node]) -> list[set[str]]:
    needed: list[set[str]] = [set()]
    for token, following in pairwise(selectors):
        if token == ",":
            needed.append(set())
        elif token == ".":
            needed[-1].add(following.value)
    return needed


def declarations(block: str | list[Node]) -> dict[str, str]:
    """Read a block's properties, but for its transitions, and write out their colours."""
    return {
        each.name: _plain(each.value).strip()
        for each in tinycss2.parse_blocks_contents(block)
        if each.type == "declaration" and not each.name.startswith("transition")
    }


@lru_cache(maxsize=256)
def plain_value(value: str) -> str:
    """Write out the theme's colours and their mixtures.

    >>> plain_value("color-mix(in srgb, #000 20%, var(--paper))")
    '#CCCCCC'
    """
    return _plain(tinycss2.parse_component_value_list(value))


def _plain(tokens: Iterable[Node]) -> str:
    return "".join(_colour(token) or token.serialize() for token in tokens)


def _colour(token: Node) -> str | None:
    """Work out a call of var or color-mix, if it names only colours that are known."""
    if token.type != "function":
        return None
    arguments = [each for each in token.arguments if each.type not in ("whitespace", "literal")]
    if token.name == "var":
        return _THEME.get(arguments[0].value)
    if token.name != "color-mix":
        return None
    *_, first, share, second = arguments
    colours = [parse_color(_plain([each])) for each in (first, second)]
    if share.type != "percentage" or not all(isinstance(each, RGBA) for each in colours):
        return None
    weight = share.value / 100
    channels = zip(*map(_on_white, colours), strict=True)
    return "#" + "".join(f"{round(255 * (weight * a + (1 - weight) * b)):02X}" for a, b in channels)


def _on_white(colour: RGBA) -> list[float]:
    return [colour.alpha * channel + 1 - colour.alpha for channel in (colour.red, colour.green, colour.blue)]


def without_units(transform: str) -> str:
    """Write a CSS transform, in pixels and degrees, as SVG's attribute takes it.

    >>> without_units("translate(3px,-4.5px) rotate(90deg)")
    'translate(3,-4.5) rotate(90)'
    """
    return " ".join(
        f"{step.name}({','.join(each.representation for each in step.arguments if each.type in _NUMBERS)})"
        for step in tinycss2.parse_component_value_list(transform)
        if step.type == "function"
    )


@cache
def without_phone_layout(stylesheet: str) -> str:
    """Take the rules for narrow screens out of the board's stylesheet, which is one rule with all others inside."""
    board = tinycss2.parse_one_rule(stylesheet)
    kept = (
        each
        for each in tinycss2.parse_blocks_contents(board.content)
        if each.type != "at-rule" or _NARROW not in tinycss2.serialize(each.prelude)
    )
    return f"{tinycss2.serialize(board.prelude)}{{{tinycss2.serialize(kept)}}}"
