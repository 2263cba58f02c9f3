"""The tab itself: the controls, the board with its walk, and the maps and the threshold beside and below it."""

from fractions import Fraction

from properdt.boolean.hexagons import is_crossed
from properdt.figures import words
from properdt.screens.osss.actions import STARTS, Options, OsssContext
from properdt.screens.osss.percolation import actions
from properdt.screens.osss.percolation.board import board_svg
from properdt.screens.osss.percolation.readings import inequality, maps, threshold_view
from properdt.theorems.percolation.measures import percolation
from properdt.theorems.percolation.thresholds import thresholds
from properdt.theorems.percolation.walk import LARGEST_EXACT
from properdt.web.common_actions import set_option
from properdt.web.markup.controls import Quantity, button, even_scale, menu, slider, switch
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import paragraph
from properdt.web.searches import notice

_SIDES = (2, 3, 4, 6, 8, 12, 16, 24, 32)
_CHANCE = Quantity("chance", "Chance", "p", "The chance that a cell is +1.", set_option.partly(name="chance"))


def percolation_tab(context: OsssContext) -> Html:
    options = context.options
    walked = actions.walked(options)
    total = len(walked.questions)
    asked = total if options.asked is None else min(options.asked, total)
    picture = tag(
        "div.stack",
        paragraph(_sentence(walked, asked), kind="verdict"),
        board_svg(walked.board, walked.walk, asked, actions.flip_hexagon.partly()),
        _stepper(asked, total),
    )
    stage = tag("div.percolation", picture, _measured(context))
    study = context.search(thresholds)
    below = tag("div.awaited", notice(study)) if study.value is None else threshold_view(study.value)
    intro = (
        "Do the +1 cells join the left side to the right? Click a cell to flip it. This example goes beyond the paper."
    )
    return join(_controls(options), paragraph(intro, kind="faint"), stage, below)


def _controls(options: Options) -> Html:
    sides = {str(k): f"{k}×{k} board" for k in sorted({*_SIDES, options.board})}
    return tag(
        "div.row.spaced.wraps",
        menu("Size of the board", sides, str(options.board), actions.resize_board.partly()),
        slider(_CHANCE, options.cell_chance, even_scale(Fraction(1), 20), kind="short"),
        button("New random board", actions.new_board()),
        switch("Where the walk starts", STARTS, options.start, set_option.partly(name="start")),
    )


def _stepper(asked: int, total: int) -> Html:
    steps = (("⇤ Restart", -total), ("← Undo a cell", -1), ("Ask a cell →", 1), ("Finish ⇥", total))
    buttons = (
        button(label, actions.step_walk(by), aria_disabled=str(asked == (total if by > 0 else 0)).lower())
        for label, by in steps
    )
    return tag("div.row.wraps.steps", buttons)


def _sentence(walked: actions.Walked, asked: int) -> str:
    questions = walked.questions
    if asked == len(questions):
        verdict = "Crossed" if is_crossed(walked.board[None])[0] else "Not crossed"
        return f"{verdict}. The walk asked {asked:,} of the {words.counted(walked.board.size, 'cell')} to find out."
    if not asked:
        return "The walk follows the line between the two colours."
    last = questions[asked - 1]
    if last.leg < questions[asked].leg:
        return "No crossing begins below the start. The walk tries above it."
    is_plus = bool(walked.board[last.ahead])
    turn = "left" if is_plus != bool(last.leg) else "right"
    return f"Question {asked:,}: the cell is {'+1' if is_plus else '−1'}, so the walk turns to its {turn}."


def _measured(context: OsssContext) -> Html:
    k, is_random = context.options.board, context.options.start == "random"
    job = context.search(percolation, k, context.options.cell_chance)
    if job.value is None:
        return tag("div.stack", notice(job))
    if k > LARGEST_EXACT:
        offer = button(f"Exact at {LARGEST_EXACT}×{LARGEST_EXACT}", actions.resize_board(str(LARGEST_EXACT)), "link")
    elif context.workspace.formula == f"crossing({k})":
        offer = button(f"crossing({k}) is the target", actions.load_crossing(), "done")
    else:
        offer = button(f"Make crossing({k}) the target", actions.load_crossing(), "primary")
    return tag(
        "div.stack",
        tag("div.beside", maps(job.value, is_random)),
        inequality(job.value, is_random),
        tag("div.row.spaced.wraps", offer, button("Maps as CSV", actions.save_maps(), "link")),
    )
