"""The Prune stepper's frames."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from properdt.algorithms.prune import AtLeaf, Dropped, Kept, prune
from properdt.boolean.function import Function
from properdt.boolean.tree import Tree
from properdt.figures import words
from properdt.figures.areas.sheet import Sheet
from properdt.figures.bars import influence_bars, key
from properdt.figures.export.tree_image import deferred_tree_picture, tree_picture
from properdt.figures.listings import listing
from properdt.figures.trees.drawing import Drawing, drawing
from properdt.figures.trees.glyphs import glyphs
from properdt.screens.prune.moment import Moment
from properdt.screens.prune.picture import prune_sheet
from properdt.screens.prune.replay import PruneSteps
from properdt.screens.prune.text import sentence
from properdt.screens.prune.views import VIEWS
from properdt.web.film import Film, Frame, Question
from properdt.web.markup.html import Html, lines, tag
from properdt.web.markup.panels import explained, panel, paragraph
from properdt.workspace.model import Workspace

PRUNE_JUMPS = (("drop", "Next drop"),)
# Most of the guide is the same in every frame.
_paragraph = lru_cache(maxsize=256)(paragraph)
_MARKED_TREE = "The tree being pruned"


@lru_cache(maxsize=64)
def prune_steps(f: Function, tree: Tree, tau: Fraction) -> PruneSteps:
    return PruneSteps(prune(f, tree, tau))


def prune_film(
    steps: PruneSteps, plot: Html | None = None, view: str = "pruned", asks: bool = False, is_narrow: bool = False
) -> Film:
    """Make the page's film. With `asks`, each decision is a question first."""
    return Film(len(steps.steps), lambda number: _frame(Moment(steps, number, view, is_narrow=is_narrow), plot, asks))


def prune_slides(steps: PruneSteps, view: str = "pruned", is_narrow: bool = False) -> Film:
    """Make the film for a projector."""
    return Film(len(steps.steps), lambda number: Frame("", slide(Moment(steps, number, view, is_narrow=is_narrow))))


def slide(moment: Moment) -> Html:
    """Draw a moment for a projector."""
    return tag("div.stage.whole", lines([prune_sheet(moment).figure()]))


def result_frame(
    workspace: Workspace, plot: Html | None = None, view: str = "pruned", is_narrow: bool = False
) -> Frame:
    """Draw the last frame of the workspace's run, for the slider: with no pictures for Share."""
    f, tree, tau = workspace.studied, workspace.tree, workspace.tau
    known = _known_runs(f, tree)
    if not (original := next((steps for steps in reversed(known) if steps.serves(tau)), None)):
        known.append(original := prune_steps(f, tree, tau))
    steps = original.at(tau)
    moment = Moment(steps, len(steps.steps), view, is_narrow=is_narrow)
    return Frame(sentence(steps, moment.number), _stage(moment, prune_sheet(moment), plot))


@lru_cache(maxsize=8)
def _known_runs(f: Function, tree: Tree) -> list[PruneSteps]:
    """Hold the runs that were made on a tree. Most of the slider's stops share theirs with a neighbour."""
    return []


def marked_tree(steps: PruneSteps, number: int, at: int | None = None) -> Drawing:
    """The given tree after a step, with each visited node's influence. The current node is that of the step `at`."""
    calls, step = steps.calls.items(), steps[at or number]
    notes = {path: words.number(call.influence) for path, (_, call) in calls if not isinstance(call, AtLeaf)}
    marks = {path: steps.mark(path, number, step) for path in steps.calls}
    return Drawing(glyphs(steps.run.root.given, notes), _MARKED_TREE, marks)


def _frame(moment: Moment, plot: Html | None, asks: bool) -> Frame:
    steps, number, sheet = moment.steps, moment.number, prune_sheet(moment)
    later = steps.drops[len(steps.drops_by(number)) :]
    result = [tree_picture(drawing(steps.run.tree, "The pruned tree"))] if moment.is_last else []
    return Frame(
        sentence(steps, number),
        _stage(moment, sheet, plot),
        {"drop": later[0][0]} if later and not asks else {"drop": None},
        question=_question(replace(moment, is_asked=True)) if asks else None,
        pictures=[sheet.picture(), *result, deferred_tree_picture(_MARKED_TREE, lambda: marked_tree(steps, number))],
    )


def _stage(moment: Moment, sheet: Sheet, plot: Html | None) -> Html:
    """Put the picture beside the view's own panel, or beside the bars, the listing if it has room, and the plot."""
    rule, beside = listing("Prune", *_lines(moment)), VIEWS[moment.view].beside
    four_lines = panel("Prune's four lines", rule, kind="if-tall" if plot else "")
    side = [beside(moment)] if beside else [_bars(moment), four_lines, *([plot] if plot else [])]
    guide = tag("div.guide", lines(map(_paragraph, sheet.remarks)))
    on_request = tag("span" if beside else "span.unless-tall", explained("Prune's four lines", rule)) if plot else None
    corner = tag("div.on-request", explained("How to read this", guide), on_request)
    return tag("div.stage.prune", lines([sheet.figure(corner), tag("div.stack", lines(side))]))


def _lines(moment: Moment) -> tuple[str, ...]:
    """Name the lines of the listing that the step carries out."""
    step = moment.step
    if step.kind != "call":
        return ("4",) if step.kind == "pick" else ()
    if isinstance(step.call, AtLeaf):
        return ("1",)
    return ("2",) if moment.is_asked else ("2", "3" if isinstance(step.call, Kept) else "4")


def _bars(moment: Moment) -> Html:
    """Draw the influences of the function that the step's call works on."""
    step, call = moment.step, moment.step.call
    kinds = {}
    if not (moment.is_last or isinstance(call, AtLeaf)):
        verdict = "kept" if isinstance(call, Kept) else "dropped"
        kinds[call.given.variable] = f"current {verdict}" if moment.is_judged(step.path) else "current"
    bars = influence_bars(call.f, moment.f if step.pi else None, moment.steps.run.tau, kinds, is_tall=True)
    legend = key(("outline", f"on all of {words.symbol(moment.f)}")) if step.pi else None
    hint = "Deeper in the tree, influences can differ." if moment.is_last else None
    return panel(words.influence_heading(call.f, step.pi), bars, tag("p.caption", legend or hint), kind="influences")


def _question(moment: Moment) -> Question | None:
    call = moment.step.call
    if moment.is_last or isinstance(call, AtLeaf):
        return None
    stage, name = _stage(moment, prune_sheet(moment), None), words.short(call.given.name)
    if moment.step.kind == "pick" and isinstance(call, Dropped):
        right = "Left" if call.winner is call.low else "Right"
        return Question(f"Which side takes the place of {name}? A tie goes left.", stage, ("Left", "Right"), right)
    text = f"At {words.stated('τ', moment.steps.run.tau)}, does Prune keep this {name}, or drop it?"
    return Question(text, stage, ("Keep", "Drop"), "Keep" if isinstance(call, Kept) else "Drop")
