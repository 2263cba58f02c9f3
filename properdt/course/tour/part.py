"""What a part of the tour is: a few sentences, one live figure with a thing to do, and a way to its full page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from properdt.course.tour.progress import Progress
from properdt.figures import words
from properdt.web.markup.controls import Quantity, Scale, rail
from properdt.web.markup.events import Event
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.typesetting import typeset
from properdt.workspace.bookmarks import Bookmark


@dataclass(frozen=True)
class Dial:
    """One of the tour's sliders. It starts at its first stop, and sends the page's action `slide`."""

    name: str
    word: str
    symbol: str
    stops: tuple[Fraction, ...]

    def stop(self, progress: Progress) -> int:
        return min(max(progress.stops.get(self.name, 0), 0), len(self.stops) - 1)

    def value(self, progress: Progress) -> Fraction:
        return self.stops[self.stop(progress)]

    def turned_to(self, progress: Progress, stop: int) -> Progress:
        return replace(progress, stops={**progress.stops, self.name: stop})

    def slider(self, value: Fraction) -> Html:
        quantity = Quantity(self.name, self.word, self.symbol, "", Event("slide", (("name", self.name),), "text"))
        label = tag("b.reading", typeset(f"{self.word} {words.stated(self.symbol, value)}"))
        return tag(
            "span.slider.tau" if self.symbol == "τ" else "span.slider", label, rail(quantity, value, Scale(self.stops))
        )


@dataclass(frozen=True)
class Part:
    """`before` sets the scene, `task` says what to do in the `figure`, and `after` says what that showed.

    In those texts, *stars* mark a word where it is explained. `full_page` is the figure's example on its own page,
    and `invitation` labels the way there. The figure is told whether the window is as narrow as a phone's.
    An `ending` follows the texts, and is made only when the page is drawn.
    """

    key: str
    title: str
    before: Sequence[str]
    task: str
    figure: Callable[[Progress, bool], Html]
    after: Sequence[str]
    invitation: str
    full_page: Callable[[Progress], Bookmark]
    dials: Sequence[Dial] = ()
    ending: Callable[[], Html] | None = None


def figure(controls: Content, picture: Content, outcome: Content) -> Html:
    """Lay a figure out: its controls, its picture, and a sentence on what the picture shows."""
    row = tag("div.row.wraps.handles", controls) if controls else None
    return lines([row, picture, tag("p.upshot", typeset(outcome), aria_live="polite")])
