"""Buttons, boxes and sliders. Each names the action that the script sends when it is used."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from properdt import limits
from properdt.figures import words
from properdt.figures.html import Content, Html, join, percent, tag

SYMBOLS = {"tau": "τ", "eta": "η", "delta": "δ", "eps": "ε", "size": "s", "depth": "d"}
_SPOKEN = {
    "tau": "Threshold τ",
    "eta": "Label noise η",
    "delta": "Smoothing δ",
    "eps": "Accuracy ε",
    "size": "Size s",
    "depth": "Depth d",
}


def button(label: Content, action: str, value: object = None, kind: str = "", **attributes: object) -> Html:
    return tag(f"button.{kind}", label, type="button", data_action=action, data_value=value, **attributes)


def download(label: str, filename: str, text: str, kind: str = "") -> Html:
    """A button that saves `text`. For a .png file, `text` is an SVG picture."""
    return tag(f"button.{kind}", label, type="button", data_file=filename, data_text=text)


def upload(label: str, action: str) -> Html:
    """A button that picks a file. One that is too large is not even read."""
    return tag("label.upload", label, tag("input", type="file", data_action=action, data_most=limits.UPLOAD))


class Dialog(NamedTuple):
    """A modal box. Any action but Dismiss closes it, unless that action asks for it again."""

    title: str
    body: Content


def modal(dialog: Dialog, alert: Html | None) -> Html:
    heading = tag("div.heading", tag("h2", dialog.title), button("Close", "close", data_escape=True))
    return tag("dialog", tag("div.stack", heading, dialog.body, alert), aria_label=dialog.title, data_key=dialog.title)


def labelled_rows(rows: Iterable[tuple[str, Content]]) -> Html:
    groups = (
        join(tag("b", label), tag("div.row.wraps", content, role="group", aria_label=label)) for label, content in rows
    )
    return tag("div.labelled", groups)


def switch(label: str, name: str, choices: Mapping[str, str], chosen: str, action: str = "option") -> Html:
    """A row of buttons of which one is down. `choices` maps each value to its label."""
    buttons = (
        button(text, action, value, data_name=name, aria_pressed=str(value == chosen).lower())
        for value, text in choices.items()
    )
    return tag("span.switch", buttons, role="group", aria_label=label)


def menu(label: str, name: str, choices: Mapping[str, str], chosen: str, action: str | None = None) -> Html:
    options = (tag("option", text, value=value, selected=value == chosen) for value, text in choices.items())
    return tag("select", options, name=name, aria_label=label, data_action=action)


def field(label: str, name: str, value: object, action: str | None = None, kind: str = "") -> Html:
    """A labelled box. Without an action it belongs to a form."""
    box = tag(f"input.{kind}", type="text", name=name, value=value, data_action=action, autocomplete="off")
    return tag("label.field", label, box)


def form(action: str, *children: Content, kind: str = "") -> Html:
    return tag(f"form.row.{kind}", *children, data_action=action)


def submit(label: str, kind: str = "") -> Html:
    return tag(f"button.{kind}", label, type="submit")


@dataclass(frozen=True)
class Scale:
    """The values at which a slider stops, and those among them that have a tick."""

    stops: tuple[Fraction | int, ...]
    ticks: tuple[Fraction | int, ...] = ()
    tick_meaning: str = ""
    tick_label: str = ""


def even_scale(top: Fraction, count: int, ticks: Iterable[Fraction] = (), meaning: str = "") -> Scale:
    """`count` even steps from 0 to `top`. Each tick takes the place of the stop nearest to it, if that is free."""
    stops = [top * index / count for index in range(count + 1)]
    placed: dict[int, Fraction] = {}
    for tick in ticks:
        if 0 < tick <= top:
            placed.setdefault(max(round(tick / top * count), 1), tick)
    return Scale(tuple(placed.get(index, stop) for index, stop in enumerate(stops)), tuple(placed.values()), meaning)


def typed(value: Fraction | int) -> str:
    """A setting as its box shows it: always exact, and as a decimal where that is shorter than a long fraction."""
    decimal = words.decimal(Fraction(value))
    return decimal if len(str(value)) > 6 and "≈" not in decimal else str(value)


def slider(name: str, value: Fraction | int, scale: Scale, label: str = "", kind: str = "") -> Html:
    """A slider for one of the workspace's settings, with a box for an exact value."""
    stops, last = scale.stops, len(scale.stops) - 1
    position = min(range(len(stops)), key=lambda index: abs(float(stops[index]) - value))
    label_of_tick = tag("small", scale.tick_label) if scale.tick_label else None
    ticks = (tag("i.tick", label_of_tick, style=f"left:{percent(stops.index(tick) / last)}") for tick in scale.ticks)
    handle = tag(
        "input",
        type="range",
        name=name,
        min=0,
        max=last,
        value=position,
        data_action="set",
        data_stops=json.dumps([typed(stop) for stop in stops]),
        aria_label=_SPOKEN[name],
        aria_valuetext=typed(value),
    )
    rail = tag("span.rail", handle, tag("span.ticks", ticks), title=scale.tick_meaning or None)
    return tag(f"span.slider.{name}.{kind}", _symbol(name, label), rail, _box(name, value))


def setting_box(name: str, value: Fraction | int) -> Html:
    return tag("span.slider", _symbol(name, ""), _box(name, value))


def _symbol(name: str, label: str) -> Html:
    return tag("span.symbol", label or SYMBOLS[name], title=words.GLOSSARY[SYMBOLS[name]])


def _box(name: str, value: Fraction | int) -> Html:
    return tag(
        "input.count" if isinstance(value, int) else "input",
        type="text",
        name=name,
        value=typed(value),
        data_action="set",
        autocomplete="off",
        aria_label=f"Exact {_SPOKEN[name][0].lower()}{_SPOKEN[name][1:]}",
    )


def _move(label: str, name: str, where: str, kind: str = "") -> Html:
    return tag(f"button.{kind}", label, type="button", data_move=where, aria_label=name, title=name)


def stepper_buttons() -> Html:
    return join(_move("‹ Previous", "Previous step", "previous"), _move("Next ›", "Next step", "next", "primary"))


def checkbox(label: str, name: str, is_on: bool, action: str = "option") -> Html:
    return tag("label.field", tag("input", type="checkbox", name=name, checked=is_on, data_action=action), label)


def stepper(jumps: Sequence[tuple[str, str]] = (), extra: Content = None) -> Html:
    """The controls of a film, its status line and its stage. `jumps` pairs a frame's jump with its label."""
    moves = tag(
        "span.row.moves",
        _move("|‹", "First step", "first"),
        stepper_buttons(),
        _move("›|", "Last step", "last"),
        tag("button.play", "Play", type="button", data_play=True),
    )
    leaps = (tag("button", label, type="button", data_move=name) for name, label in jumps)
    scrubber = tag("input.scrubber", type="range", min=1, data_scrub=True, aria_label="Step")
    status = tag("p.status", tag("b", data_count=True), " ", tag("span", data_sentence=True), role="status")
    controls = tag("div.row.stepper", moves, tag("span.row.jumps", leaps, scrubber, extra))
    said = tag("div.row.spaced.told", status, tag("span.row", data_choices=True))
    return join(controls, said, tag("div", data_stage=True))
