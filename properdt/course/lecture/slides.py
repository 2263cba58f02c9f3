"""A deck as one film, so that a clicker runs through all of it with no round trip."""

from properdt.course.lecture.actions import CONTENTS, ROOM, ask_what_if, back_to_script
from properdt.course.lecture.choices import choice_list
from properdt.course.lecture.deck import Deck
from properdt.web.common_actions import open_dialog
from properdt.web.film import Film, Frame
from properdt.web.markup.controls import button
from properdt.web.markup.html import lines, tag
from properdt.web.markup.room import room_controls
from properdt.web.markup.stepper import stepper_buttons
from properdt.web.markup.typesetting import typeset


def lecture_film(deck: Deck, scene: str, stop: int) -> Film:
    """Make the film, which opens at this scene and stop."""
    places = [(name, number) for name, shown in deck.items() for number in range(1, shown.length + 1)]
    start = places.index((scene, stop)) + 1
    return Film(len(places), lambda step: _slide(deck, *places[step - 1]), start, opened_by="scene")


def _slide(deck: Deck, name: str, place: int) -> Frame:
    scene = deck[name]
    stop = scene.stop(place)
    # The title may give the answer away, so it waits for it. Off the script it need not be true.
    has_title = place > 1 and scene.title != stop.question and not scene.is_changed
    title = f" · {scene.title}" if has_title else ""
    count = f"Scene {list(deck).index(name) + 1} of {len(deck)}"
    mark = " (optional)" if scene.is_optional else ""
    bar = tag(
        "div.row",
        tag("p.grows.clipped.faint", typeset(count + mark + title), role="status"),
        room_controls(open_dialog(ROOM)),
        button("Back to the script", back_to_script(), "primary", data_escape=True) if scene.is_changed else None,
        button("What if…", ask_what_if(), aria_haspopup="dialog") if scene.place else None,
        button("Contents", open_dialog(CONTENTS)),
        stepper_buttons(),
    )
    heading = tag("div", tag("h1", typeset(stop.question)), tag("p.answer", typeset(stop.answer)), aria_live="polite")
    slide = tag(
        "div.slide", lines([bar, heading, stop.figure, choice_list(stop.question, stop.choices, bool(stop.answer))])
    )
    return Frame("", slide, place={"scene": name, "step": str(place)})
