"""The places that the client fills: a stage, its sentence, and the controls that step through a film."""

from collections.abc import Sequence

from properdt.figures.film import Film, Frame
from properdt.figures.html import Content, Html, join, tag


def stage_slot(stage: Film | Frame | Html, jumps: Sequence[tuple[str, str]] = (), beside: Content = None) -> Html:
    """Draw the empty place for a stage, under its sentence and its stepper if it has them."""
    slot, sentence = tag("div", data_stage=True), tag("span", data_sentence=True)
    if not isinstance(stage, Film):
        has_sentence = isinstance(stage, Frame) and stage.sentence
        return join(tag("p.status", sentence, role="status") if has_sentence else None, slot)
    status = tag("p.status", tag("b", data_count=True), " ", sentence, role="status")
    return join(_controls(jumps, beside), tag("div.row.spaced.told", status, tag("span.row", data_choices=True)), slot)


def stepper_buttons() -> Html:
    return join(_move("‹ Previous", "Previous step", "previous"), _move("Next ›", "Next step", "next", "primary"))


def _move(label: str, name: str, where: str, kind: str = "") -> Html:
    return tag(f"button.{kind}", label, type="button", data_move=where, aria_label=name, title=name)


def _controls(jumps: Sequence[tuple[str, str]], beside: Content) -> Html:
    moves = tag(
        "span.row.moves",
        _move("|‹", "First step", "first"),
        stepper_buttons(),
        _move("›|", "Last step", "last"),
        tag("button.play", "Play", type="button", data_play=True),
    )
    leaps = (tag("button", label, type="button", data_move=name) for name, label in jumps)
    scrubber = tag("input.scrubber", type="range", min=1, data_scrub=True, aria_label="Step")
    return tag("div.row.stepper", moves, tag("span.row.jumps", leaps, scrubber, beside))
