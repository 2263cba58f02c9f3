"""Scripts that go beyond the paper: the usual proof of OSSS, and percolation."""

from collections.abc import Iterator

from properdt.boolean.biased import FAIR
from properdt.boolean.function import as_boolean
from properdt.boolean.hexagons import is_crossed
from properdt.course.lecture.scene import MOST_STOPS, TO_COME, Stop, figure, whole_figure
from properdt.limits import Meter
from properdt.screens.osss.public import board_svg, maps, opening_walk, usual_proof
from properdt.theorems.percolation.measures import percolation
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import panel
from properdt.workspace.model import Workspace

BOARD_SIDE = 8


def hybrid_walk(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    proof = usual_proof(as_boolean(workspace.f), workspace.tree)

    def stop(question: str, step: int, is_asked: bool = False) -> Stop:
        return Stop(question, "" if is_asked else proof.sentence(step), whole_figure(proof.figure(step)), step)

    question = "Draw inputs x and y at random. If f differs on them, which variable is to blame?"
    yield stop(question, 1, is_asked=True)
    steps = range(2, proof.walked + 1)
    for step in (*steps[:-1][: MOST_STOPS - 6], steps[-1]):
        yield stop(question, step)
    question = "Over many such walks, how often is each variable to blame?"
    yield stop(question, proof.walked, is_asked=True)
    for step in (proof.walked + 1, proof.total - 1, proof.total):
        yield stop(question, step)


def crossing(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    board, _, walk = walking = opening_walk(BOARD_SIDE)
    total, question = len(walking.questions), "Do the +1 cells join left to right? How many cells must you look at?"

    def after(asked: int) -> Html:
        return figure(panel("Each cell is a variable", board_svg(board, walk, asked), aside="Beyond the paper"))

    yield Stop(question, "", after(0))
    answer = "Follow the line between the two colours, and ask each cell that you meet. That is a decision tree."
    yield Stop(question, answer, after(total // 2))
    verdict = "They do" if is_crossed(board[None])[0] else "They do not"
    yield Stop(question, f"{verdict}. The walk asked {total} of the {board.size} cells.", after(total))
    question = "Start the walk at a random row. What does OSSS say about the influences?"
    random_walk = opening_walk(BOARD_SIDE, "random").walk
    yield Stop(question, "", figure(panel("From a random row", board_svg(board, random_walk)), TO_COME))
    report = percolation(BOARD_SIDE, FAIR, budget=meter)
    answer = (
        "Var(f)/2 ≤ max q · Σ Inf. The less often any one cell is asked, the larger the total influence must be. "
        "That total sets how steeply the chance of a crossing rises, as +1 cells become likelier than −1 cells."
    )
    source = tag("p.faint", f"From {report.boards:,} random boards, with 95% intervals.")
    yield Stop(question, answer, figure(maps(report, True), below=source))
