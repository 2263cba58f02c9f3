"""The places that the client fills: a stage, its sentence, and the controls that step through a film."""

from collections.abc import Sequence

from properdt.web.film import Film, Frame
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import fold


def stage_slot(stage: Film | Frame | Html, jumps: Sequence[tuple[str, str]] = (), controls: Content = None) -> Html:
    """Draw a row of controls, and under it the empty places for a stage's sentence and picture."""
    slot, sentence = tag("div", data_stage=True), tag("span", data_sentence=True)
    if not isinstance(stage, Film):
        has_sentence = isinstance(stage, Frame) and stage.sentence
        row = tag("div.row.spaced.controls", controls) if controls else None
        return join(row, tag("p.status", sentence, role="status") if has_sentence else None, slot)
    status = tag("p.status", tag("span.spoken", data_count=True), " ", sentence, role="status")
    row = tag("div.row.spaced.controls.stepper", _stepper(jumps), controls)
    return join(row, tag("div.row.spaced.told", status, tag("span.row", data_choices=True)), slot)


def stepper_buttons() -> Html:
    return join(_move("‹ Back", "previous", "Previous step"), _move("Next ›", "next", "Next step", "primary"))


def _move(label: str, where: str, name: str | None = None, kind: str = "") -> Html:
    return tag(f"button.{kind}", label, type="button", data_move=where, aria_label=name)


def _stepper(jumps: Sequence[tuple[str, str]]) -> Html:
    leaps = (_move(label, name) for name, label in (("first", "First step"), *jumps, ("last", "Last step")))
    play = tag("button", "Play", type="button", data_play=True)
    scrubber = tag("input.scrubber", type="range", min=1, data_scrub=True, aria_label="Step")
    position = tag("span.row.grows.position", scrubber, tag("span.faint", data_count=True, aria_hidden="true"))
    menu = fold("Play or jump", play, tag("hr"), leaps, kind="popup.menu.leaps")
    return tag("span.row.grows.moves", stepper_buttons(), position, menu)
