"""Scripts that go beyond the paper: the usual proof of OSSS, and percolation."""

from collections.abc import Iterator

from properdt.boolean.biased import FAIR
from properdt.boolean.function import as_boolean
from properdt.boolean.hexagons import is_crossed
from properdt.course.lecture.choices import Choices, shuffled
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

    def stop(question: str, step: int, choices: Choices | None = None) -> Stop:
        answer = "" if choices else proof.sentence(step)
        return Stop(question, answer, whole_figure(proof.figure(step)), step, choices=choices)

    question = "Draw inputs x and y at random. If a tree differs on them, what is sure?"
    choices = shuffled("They differ on the path of x", "Each bit that differs is to blame", "They differ at the root")
    yield stop(question, 1, choices)
    steps = range(2, proof.walked + 1)
    for step in (*steps[:-1][: MOST_STOPS - 6], steps[-1]):
        yield stop(question, step)
    question = "T asks x_i with chance q_i. Over many such walks, how often is x_i to blame?"
    yield stop(question, proof.walked, shuffled("q_i·Inf_i", "Inf_i", "q_i", "q_i / 2"))
    for step in (proof.walked + 1, proof.total - 1, proof.total):
        yield stop(question, step)


def crossing(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    board, _, walk = walking = opening_walk(BOARD_SIDE)
    total = len(walking.questions)
    question = "Do the +1 cells join left to right? Can you tell from only some of the cells?"

    def after(asked: int) -> Html:
        return figure(panel("Each cell is a variable", board_svg(board, walk, asked), aside="Beyond the paper"))

    choices = shuffled(
        "Yes: follow the colours' border", f"No: it takes all {board.size}", "Yes: the middle row always settles it"
    )
    yield Stop(question, "", after(0), choices=choices)
    answer = "Follow the line between the two colours, and ask each cell that you meet. That is a decision tree."
    yield Stop(question, answer, after(total // 2))
    verdict = "They do" if is_crossed(board[None])[0] else "They do not"
    yield Stop(question, f"{verdict}. The walk asked {total} of the {board.size} cells.", after(total))
    question = "Start the walk at a random row. What does OSSS say about the influences?"
    from_a_random_row = panel("From a random row", board_svg(board, opening_walk(BOARD_SIDE, "random").walk))
    choices = shuffled(
        "If no cell is asked often, their total is large", "If no cell is asked often, their total is small"
    )
    yield Stop(question, "", figure(from_a_random_row, TO_COME), choices=choices)
    report = percolation(BOARD_SIDE, FAIR, budget=meter)
    answer = (
        "Var(f)/2 ≤ max q · Σ Inf. The less often any one cell is asked, the larger the total influence must be. "
        "That total sets how steeply the chance of a crossing rises, as +1 cells become likelier than −1 cells."
    )
    source = tag("p.faint", f"From {report.boards:,} random boards, with 95% intervals.")
    yield Stop(question, answer, figure(maps(report, True), below=source))
