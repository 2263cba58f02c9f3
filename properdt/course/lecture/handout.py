"""A deck on paper: one HTML file of lecture notes."""

from collections.abc import Iterator, Sequence

from properdt import limits
from properdt.course.lecture.choices import choice_list
from properdt.course.lecture.deck import Deck, ShownScene
from properdt.course.lecture.own import Entry, OwnScene
from properdt.course.lecture.scene import Stop
from properdt.course.lecture.script import LECTURES
from properdt.errors import BudgetError, InputError
from properdt.figures.export.document import document
from properdt.web.client import assets
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.typesetting import typeset
from properdt.workspace.bookmarks import SavedScreen

_PAPER = "@page { margin: 14mm; } @media print { body { margin: 0; zoom: 0.56; } }"
_DRAW_PLOTS = """for (const plot of document.querySelectorAll("[data-plot]")) {
  const canvas = plot.querySelector("[data-key=plotly]"), { data, layout } = JSON.parse(plot.dataset.plot);
  const size = { width: canvas.clientWidth, height: canvas.clientHeight };
  Plotly.newPlot(canvas, data, { ...layout, ...size }, { staticPlot: true });
}"""
# Work in a meter's units, at about what the slowest pages and texts take. A table's size is n × 2ⁿ.
_READING_A_TABLE, _READING_A_LEAF, _INPUTS_PER_UNIT = 30, 10_000, 12
_DRAWING_A_TABLE, _DRAWING_A_LEAF = 10, 25_000


def check_work(scenes: Sequence[Entry]) -> None:
    """Refuse a deck that is too much to read and draw in one request. Its searches have budgets of their own."""
    work, workspaces = 0, []
    for number, scene in enumerate(scenes, 1):
        if isinstance(scene, OwnScene) and scene.screen:
            reading, drawing = _work(scene.screen)
            work += drawing * len(scene.parts)
            if scene.backdrop == "before":
                work += drawing
            if scene.screen.fields not in workspaces:
                work += reading
                workspaces.append(scene.screen.fields)
        if work > limits.APP_BUDGET:
            raise BudgetError(
                f"These scenes are too much work for one handout, which would end before scene {number}. "
                "Remove the scenes from there on, save the handout, and put them back to print them in their turn."
            )


def _work(screen: SavedScreen) -> tuple[int, int]:
    """Estimate the work of reading a screen's workspace, and of drawing one picture of it."""
    try:
        workspace = screen.opened().workspace
        n, leaves = 0 if workspace.is_wide else workspace.n, workspace.tree.size
    except InputError:
        n, leaves = limits.APP_VARIABLES if "f" in screen.fields else 0, 0
    table, formula = n << n, screen.fields.get("f", "")
    # Each letter of a formula is worked out on every input, but a table of bits is only copied.
    evaluating = (len(formula) << n) // _INPUTS_PER_UNIT if formula.strip("01") else 0
    reading = evaluating + _READING_A_TABLE * table + _READING_A_LEAF * leaves
    return reading, _DRAWING_A_TABLE * table + _DRAWING_A_LEAF * leaves


def handout(deck: Deck) -> str:
    """Write the file. It carries Plotly only if a scene has one of the pages' plots."""
    pages, headings = [], {names[0]: tag("h2.lecture", title) for title, names in LECTURES.items()}
    for count, (name, scene) in enumerate(deck.items(), 1):
        pages.append(join(headings.get(name), _section(scene, count)))
        if 'data-waiting=""' in pages[-1]:
            raise InputError(f"Scene {count} is still being worked out. Show it once, and then try again.")
    has_plots = any(" data-plot=" in page for page in pages)
    scripts = [tag("script", Html(source)) for source in (assets.plotly(), _DRAW_PLOTS)] if has_plots else []
    body = tag("main.board.handout", pages)
    return document("Properly learning decision trees", body, scripts, style=_PAPER, is_wide=True)


def _section(scene: ShownScene, count: int) -> Html:
    title = None if isinstance(scene.title, Html) else typeset(". ", scene.title)
    first, *later = (_question([scene.stop(number) for number in numbers]) for numbers in scene.questions)
    parts = [[tag("p.scene-name", str(count), title), first], *later]
    return tag("section.slide", (tag("div.question", part) for part in parts))


def _question(stops: Sequence[Stop]) -> Iterator[Html | None]:
    """Give a question with its choices, its final picture and all that is said in answer, or its whole proof."""
    yield tag("h1", typeset(stops[0].question))
    yield choice_list(stops[0].question, stops[0].choices, is_answered=True)
    if stops[-1].on_paper:
        yield stops[-1].on_paper
        return
    yield from (stop.figure for stop in stops if stop.is_printed or stop is stops[-1])
    yield from (tag("p", typeset(answer)) for answer in dict.fromkeys(stop.answer for stop in stops) if answer)
