"""A list of scenes as one film, so that a clicker runs through all of it with no round trip."""

from collections.abc import Sequence
from dataclasses import dataclass

from properdt.course.lecture.scene import Scene, Stop
from properdt.figures.controls import button, stepper_buttons
from properdt.figures.film import Film, Frame
from properdt.figures.html import lines, tag
from properdt.lazy import cached_property


@dataclass(frozen=True)
class Deck:
    """Each scene with its stops. Scenes and stops count from 1. `changed` is the scene that is off the script."""

    scenes: Sequence[tuple[Scene, Sequence[Stop]]]
    changed: int = 0

    @cached_property
    def places(self) -> list[tuple[int, int]]:
        """The scene and the stop at each step of the film."""
        counts = enumerate((len(stops) for _, stops in self.scenes), 1)
        return [(scene, stop) for scene, count in counts for stop in range(1, count + 1)]

    def step_of(self, scene: int, stop: int) -> int:
        """The film's step for a place, or for the nearest that exists."""
        scene = min(scene, len(self.scenes))
        return self.places.index((scene, min(stop, len(self.scenes[scene - 1][1])))) + 1

    @cached_property
    def film(self) -> Film:
        return Film(len(self.places), self._frame)

    def _frame(self, step: int) -> Frame:
        number, place = self.places[step - 1]
        scene, stops = self.scenes[number - 1]
        stop = stops[place - 1]
        # The title may give the answer away, so it waits for it. Off the script it need not be true.
        has_title = place > 1 and scene.title != stop.question and number != self.changed
        title = f" · {scene.title}" if has_title else ""
        bar = tag(
            "div.row",
            tag("p.grows.clipped.faint", f"Scene {number} of {len(self.scenes)}{title}", role="status"),
            button("Back to the script", "script", kind="primary", data_escape=True)
            if number == self.changed
            else None,
            button("What if…", "dialog", "what-if"),
            button("Contents", "dialog", "contents"),
            stepper_buttons(),
        )
        said = tag("div", tag("h1", stop.question), tag("p.answer", stop.answer), aria_live="polite")
        return Frame("", tag("div.slide", lines([bar, said, stop.figure])), place=f"scene={number}&step={place}")
