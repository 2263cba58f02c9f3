"""Buttons, boxes and sliders. Each carries the event that the client sends when it is used."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from properdt import limits
from properdt.boolean.display import short_decimal
from properdt.web.markup.events import CLOSE, Event
from properdt.web.markup.html import Content, Html, join, percent, tag
from properdt.web.markup.typesetting import spoken, typeset


def button(label: Content, event: Event, kind: str = "", **attributes: object) -> Html:
    return tag(f"button.{kind}", label, type="button", **event.attributes(), **attributes)


def download(label: str, filename: str, text: str, kind: str = "") -> Html:
    """Draw a button that saves `text`. For a .png file, `text` is an SVG picture."""
    return tag(f"button.{kind}", label, type="button", data_file=filename, data_text=text)


def upload(label: str, event: Event) -> Html:
    """Draw a button that picks a file, which fills the event's blank."""
    return tag("label.upload", label, tag("input", type="file", **event.attributes(), data_most=limits.UPLOAD))


class Dialog(NamedTuple):
    """A modal box. Any action but Dismiss closes it, unless that action asks for it again."""

    title: str
    body: Content


def modal(dialog: Dialog, alert: Html | None) -> Html:
    heading = tag("div.heading", tag("h2", typeset(dialog.title)), button("Close", CLOSE, data_escape=True))
    return tag(
        "dialog", tag("div.stack", heading, dialog.body, alert), aria_label=spoken(dialog.title), data_key=dialog.title
    )


def labelled_rows(rows: Iterable[tuple[str, Content]]) -> Html:
    groups = (
        join(tag("b", typeset(label)), tag("div.row.wraps", content, role="group", aria_label=spoken(label)))
        for label, content in rows
    )
    return tag("div.labelled", groups)


def switch(label: str, choices: Mapping[str, Content], chosen: str, event: Event) -> Html:
    """Draw a row of buttons of which one is down. `choices` maps each value to its label."""
    buttons = (
        button(text, event, data_value=value, aria_pressed=str(value == chosen).lower())
        for value, text in choices.items()
    )
    return tag("span.switch", buttons, role="group", aria_label=label)


def _sending(target: Event | str) -> Mapping[str, str | None]:
    """Give a control an event of its own, or else the name under which its form sends it."""
    return {"name": target} if isinstance(target, str) else target.attributes()


def menu(label: str, choices: Mapping[str, str], chosen: str, target: Event | str) -> Html:
    """Draw a drop-down list. `target` is its event, or its name in a form."""
    options = (tag("option", text, value=value, selected=value == chosen) for value, text in choices.items())
    return tag("select", options, aria_label=label, **_sending(target))


def field(label: Content, value: object, target: Event | str, kind: str = "") -> Html:
    """Draw a labelled box. `target` is its event, or its name in a form."""
    box = tag(f"input.{kind}", type="text", value=value, autocomplete="off", **_sending(target))
    return tag("label.field", label, box)


def checkbox(label: Content, is_on: bool, target: Event | str) -> Html:
    """Draw a box to tick. `target` is its event, or its name in a form, which leaves it out unless it is ticked."""
    return tag("label.field", tag("input", type="checkbox", value="1", checked=is_on, **_sending(target)), label)


def form(event: Event, *children: Content, kind: str = "") -> Html:
    """Draw a form, whose boxes give the event's remaining arguments by name."""
    return tag(f"form.row.{kind}", *children, **event.attributes())


def submit(label: str, kind: str = "") -> Html:
    return tag(f"button.{kind}", label, type="submit")


@dataclass(frozen=True)
class Scale:
    """The values at which a slider stops, and those among them that have a tick."""

    stops: tuple[Fraction | int, ...]
    ticks: tuple[Fraction | int, ...] = ()
    tick_meaning: str = ""


def even_scale(top: Fraction, count: int, ticks: Iterable[Fraction] = (), meaning: str = "") -> Scale:
    """`count` even steps from 0 to `top`. Each tick takes the place of the stop nearest to it, if that is free."""
    stops = _even_stops(top, count)
    placed: dict[int, Fraction] = {}
    for tick in ticks:
        if 0 < tick <= top:
            placed.setdefault(max(round(tick / top * count), 1), tick)
    return Scale(tuple(placed.get(index, stop) for index, stop in enumerate(stops)), tuple(placed.values()), meaning)


@lru_cache(maxsize=16)
def _even_stops(top: Fraction, count: int) -> tuple[Fraction, ...]:
    return tuple(top * index / count for index in range(count + 1))


def typed(value: Fraction | int) -> str:
    """A setting as its box shows it: always exact, and as a decimal where that is shorter than a long fraction."""
    text = str(value)
    return (short_decimal(Fraction(value)) or text) if len(text) > 6 else text


@dataclass(frozen=True)
class Quantity:
    """A number that a slider or a box sets. `name` is its link parameter, and `word` and `symbol` label it."""

    name: str
    word: str
    symbol: str
    meaning: str
    event: Event


def nearest_stop(scale: Scale, value: Fraction | int) -> int:
    """Find where a slider's handle stands, counting from 0."""
    gaps = [abs(float(stop) - float(value)) for stop in scale.stops]
    return gaps.index(min(gaps))


def slider(quantity: Quantity, value: Fraction | int, scale: Scale, kind: str = "") -> Html:
    """Draw a slider, with a box for an exact value."""
    parts = symbol(quantity), rail(quantity, value, scale), _box(quantity, value)
    return tag(f"span.slider.{quantity.name}.{kind}", parts)


@lru_cache(maxsize=64, typed=True)
def rail(quantity: Quantity, value: Fraction | int, scale: Scale) -> Html:
    """Draw a slider's handle and ticks alone."""
    stops, last = scale.stops, len(scale.stops) - 1
    ticks = (tag("i.tick", style=f"left:{percent(stops.index(tick) / last)}") for tick in scale.ticks)
    handle = tag(
        "input",
        type="range",
        name=quantity.name,
        min=0,
        max=last,
        value=nearest_stop(scale, value),
        data_stops=" ".join(map(typed, stops)),
        aria_label=f"{quantity.word} {quantity.symbol}",
        aria_valuetext=typed(value),
        **quantity.event.attributes(),
    )
    return tag("span.rail", handle, tag("span.ticks", ticks), title=scale.tick_meaning or None)


def number_box(quantity: Quantity, value: Fraction | int) -> Html:
    """Draw a slider's box without the slider."""
    return tag("span.slider", symbol(quantity), _box(quantity, value))


def symbol(quantity: Quantity) -> Html:
    """Draw a slider's label, which explains itself when it is pointed at."""
    text = f"{quantity.word} {quantity.symbol}"
    return tag("span.symbol", typeset(text), data_tip=typeset(quantity.meaning))


def _box(quantity: Quantity, value: Fraction | int) -> Html:
    return tag(
        "input.count" if isinstance(value, int) else "input",
        type="text",
        name=quantity.name,
        value=typed(value),
        autocomplete="off",
        aria_label=f"Exact {quantity.word.lower()} {quantity.symbol}",
        **quantity.event.attributes(),
    )
