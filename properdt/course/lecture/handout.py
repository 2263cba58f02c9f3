"""A deck on paper: one HTML file, with one scene to a page."""

from collections.abc import Iterator

from properdt.client import assets
from properdt.course.lecture.deck import Deck, Showing
from properdt.errors import InputError
from properdt.figures.export.document import document
from properdt.figures.text.html import Html, tag
from properdt.figures.text.mathematics import typeset

_PAPER = "@page { margin: 14mm; } @media print { body { margin: 0; zoom: 0.56; } }"
_DRAW_PLOTS = """for (const plot of document.querySelectorAll("[data-plot]")) {
  const canvas = plot.querySelector("[data-key=plotly]"), { data, layout } = JSON.parse(plot.dataset.plot);
  const size = { width: canvas.clientWidth, height: canvas.clientHeight };
  Plotly.newPlot(canvas, data, { ...layout, ...size }, { staticPlot: true });
}"""


def handout(deck: Deck) -> str:
    """Write the file. It carries Plotly only if a scene has one of the pages' plots."""
    pages = [_page(scene, f"{count} of {len(deck.scenes)}") for count, scene in enumerate(deck.scenes.values(), 1)]
    for count, page in enumerate(pages, 1):
        if 'data-waiting=""' in page:
            raise InputError(f"Scene {count} is still being worked out. Show it once, and then try again.")
    has_plots = any('<div class="plot"' in page for page in pages)
    scripts = [tag("script", Html(source)) for source in (assets.plotly(), _DRAW_PLOTS)] if has_plots else []
    text = document("Properly learning decision trees", tag("main.board.handout", pages), scripts, style=_PAPER)
    # Paper is as narrow as a phone, but the slides are shrunk to fit it, and keep their layout.
    head, end, body = text.partition("</head>")
    return head.replace("(max-width: 900px)", "(max-width: 0px)") + end + body


def _page(scene: Showing, count: str) -> Html:
    title = None if isinstance(scene.title, Html) else typeset(" · ", scene.title)
    return tag("section.slide", tag("p.faint", count, title), _questions(scene))


def _questions(scene: Showing) -> Iterator[Html]:
    """Give each question with its final picture, and all that is said in answer."""
    for numbers in scene.questions:
        stops = [scene.stop(number) for number in numbers]
        yield tag("h1", typeset(stops[0].question))
        yield from (stop.figure for stop in stops if stop.is_printed or stop is stops[-1])
        yield from (tag("p", typeset(answer)) for answer in dict.fromkeys(stop.answer for stop in stops) if answer)
