"""The pages' own views, arranged for a projector."""

from properdt.algorithms.replay import Replay
from properdt.boolean.function import Function
from properdt.boolean.measures import local_influences
from properdt.boolean.numbers import Number
from properdt.boolean.tree import Path, Tree
from properdt.course.lecture.scene import Stop, figure
from properdt.figures import words
from properdt.figures.bars import REACHES, influence_bars, key
from properdt.figures.trees.drawing import Drawing, canvas
from properdt.figures.trees.glyphs import Marks, glyphs
from properdt.screens.builddt import panels as build_panels
from properdt.screens.builddt import text as build_steps
from properdt.screens.builddt.picture import space_picture
from properdt.screens.prune.moment import Moment
from properdt.screens.prune.replay import PruneSteps
from properdt.screens.prune.steps import slide
from properdt.screens.prune.text import sentence
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import panel


def bars(f: Function, tau: Number | None = None, is_judged: bool = True) -> Html:
    """The influences on f. With τ, those that reach it are marked, unless that is for the room to judge."""
    kinds = {} if tau is None or not is_judged else dict.fromkeys(f.influential(tau), REACHES)
    legend = key(("kept", "✓ reaches τ")) if kinds else None
    return panel(f"Influence on {words.symbol(f)}", influence_bars(f, None, tau, kinds, is_tall=True), aside=legend)


def noted_tree(title: str, tree: Tree, notes: dict[Path, str], marks: Marks | None = None) -> Html:
    picture = Drawing(glyphs(tree, notes), title, marks or {})
    return panel(title, canvas(picture), aside=words.leaves(tree.size))


def influence_tree(f: Function, tree: Tree) -> Html:
    """The tree, with each node's influence where it is asked."""
    notes = {path: words.number(value) for path, value in local_influences(f, tree).items()}
    return noted_tree("Each node's influence, where it is asked", tree, notes)


def prune_stop(question: str, steps: PruneSteps, number: int, view: str = "pruned") -> Stop:
    """One step of Prune, with its own sentence as the answer."""
    shown = tag("div.figure", slide(Moment(steps, number, view)))
    return Stop(question, sentence(steps, number), shown, number)


def build_stop(question: str, f: Function, replay: Replay, number: int) -> Stop:
    """One step of BuildDT, with its own sentence as the answer."""
    step = replay.step(number)
    tried = panel("The tree being tried", canvas(build_steps.tried_tree(f, replay, step)))
    side = tag("div.stack", build_panels.bars_panel(f, replay, step), build_panels.candidates_panel(f, replay, step))
    return Stop(question, build_steps.sentence(f, replay, step), figure(tried, side), number)


def search_stop(question: str, answer: str, f: Function, replay: Replay, number: int) -> Stop:
    """The search space at one step of BuildDT."""
    return Stop(question, answer, figure(space_picture(f, replay).panel(replay.step(number))), number)
