"""The Prune stepper's frames."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from properdt.algorithms.prune import AtLeaf, Dropped, Kept, PruneCall, PruneRun, prune
from properdt.boolean.function import Function
from properdt.boolean.measures import local_influences
from properdt.boolean.numbers import Number, above, at_least
from properdt.boolean.tree import Path, Tree
from properdt.figures import words
from properdt.figures.bars import influence_bars, key
from properdt.figures.interaction.film import Film, Frame, Question
from properdt.figures.text.html import Content, Html, join, lines, tag
from properdt.figures.text.listings import listing
from properdt.figures.text.panels import panel
from properdt.figures.tree_svg import Drawing, canvas, drawing, tree_panel
from properdt.figures.trees.glyphs import UNFOLDED_LEAVES, Glyph, glyphs
from properdt.screens.prune.ledger import call_proof, folded_ledger, ledger_bar
from properdt.screens.prune.steps import PruneStep, PruneSteps, StepMarks, result_sentence
from properdt.workspace.model import Workspace

PRUNE_JUMPS = (("drop", "Next drop"),)
_DRAWN_CANDIDATE_DEPTH = 2


@lru_cache(maxsize=64)
def prune_steps(f: Function, tree: Tree, tau: Fraction) -> PruneSteps:
    return PruneSteps(prune(f, tree, tau))


@lru_cache(maxsize=64)
def prune_film(steps: PruneSteps, asks: bool = False) -> Film:
    """With `asks`, each decision is a question first."""
    return Film(len(steps.steps), lambda number: _frame(steps, number, asks))


def prune_slides(steps: PruneSteps) -> Film:
    """Make the film for a projector."""
    return Film(len(steps.steps), lambda number: Frame("", slide(steps, number, with_ledger=True)))


def slide(steps: PruneSteps, number: int, with_ledger: bool) -> Html:
    """Draw a step for a projector: the tree beside the influences, or beside the result."""
    beside = tree_panel("The pruned tree", steps.run.tree) if steps[number].kind == "end" else bars_panel(steps, number)
    strip = tag("div.row.ledger", ledger_bar(steps.run, steps.drops_by(number))) if with_ledger else None
    return lines([tag("div.stage.even", lines([marked_panel(marked_tree(steps, number)), beside])), strip])


def result_frame(workspace: Workspace) -> Frame:
    """Draw the last frame of the workspace's run."""
    f, tree, tau = workspace.studied, workspace.tree, workspace.tau
    endings = _endings(f, tree)
    if not any(each.serves(tau) for each in endings):
        endings.append(_Ending(prune_steps(f, tree, tau)))
    return next(each for each in endings if each.serves(tau)).frame(tau)


@lru_cache(maxsize=8)
def _endings(f: Function, tree: Tree) -> list["_Ending"]:
    """Hold the endings that were drawn for a tree. Most of the slider's stops share theirs with a neighbour."""
    return []


def marked_tree(steps: PruneSteps, number: int, at: int | None = None) -> Drawing:
    """The given tree after a step, with each visited node's influence. The current node is that of the step `at`."""
    step = steps[at or number]
    root = _noted(steps.run.root, step.path if steps.run.root.given.size > UNFOLDED_LEAVES else "")
    return Drawing(root, "The tree being pruned", StepMarks(steps, number, step))


@lru_cache(maxsize=64)
def _notes(root: PruneCall) -> dict[Path, str]:
    calls = PruneRun(root, Fraction(0)).calls()
    return {path: words.number(call.influence) for path, call in calls if not isinstance(call, AtLeaf)}


@lru_cache(maxsize=64)
def _noted(root: PruneCall, focus: Path) -> Glyph:
    return glyphs(root.given, _notes(root), focus)


def marked_panel(picture: Drawing, title: str = "The tree T") -> Html:
    legend = key(("kept", "✓ kept"), ("dropped", "✕ dropped"))
    return panel(title, canvas(picture), kind="grows", aside=legend)


def bars_panel(steps: PruneSteps, number: int, with_verdict: bool = True) -> Html:
    """The influences of the function that the step's call works on."""
    step, whole = steps[number], steps.run.root.f
    call = step.call
    verdict = "current kept" if isinstance(call, Kept) else "current dropped"
    kinds = {} if isinstance(call, AtLeaf) else {call.given.variable: verdict if with_verdict else "current"}
    bars = influence_bars(call.f, whole if step.pi else None, steps.run.tau, kinds)
    heading = words.influence_heading(call.f, step.pi)
    legend = key(("outline", f"on all of {words.symbol(whole)}")) if step.pi else None
    return panel(heading, bars, kind="grows", aside=legend)


def _frame(steps: PruneSteps, number: int, asks: bool) -> Frame:
    step = steps[number]
    if step.kind == "end":
        return _Ending(steps).frame(steps.run.tau, call_proof(steps, number))
    picture = marked_tree(steps, number)
    lit = {AtLeaf: ("1",), Kept: ("2", "3"), Dropped: ("2", "4")}[type(step.call)]
    side = [
        bars_panel(steps, number),
        tag("section.panel", listing("Prune", *(lit[-1:] if step.kind == "pick" else lit))),
        _candidates(step),
    ]
    stage = _stage(picture, side)
    drops = steps.drops_by(number)
    jumps = {"drop": steps.drops[len(drops)][0] if len(drops) < len(steps.drops) else None}
    return Frame(
        steps.sentence(number),
        lines([stage, folded_ledger(ledger_bar(steps.run, drops), call_proof(steps, number))]),
        jumps,
        [picture],
        question=_question(steps, number) if asks else None,
    )


def _stage(picture: Drawing, side: Sequence[Html]) -> Html:
    return tag("div.stage.prune", lines([marked_panel(picture), tag("div.stack", lines(side))]))


def _question(steps: PruneSteps, number: int) -> Question | None:
    """The tree and the ledger are those of the step before, and nothing shows the verdict."""
    step, call = steps[number], steps[number].call
    if isinstance(call, AtLeaf):
        return None
    picture, name = marked_tree(steps, number - 1, at=number), words.short(call.given.name)
    is_pick = step.kind == "pick"
    side = [
        bars_panel(steps, number, with_verdict=is_pick),
        tag("section.panel", listing("Prune", "4" if is_pick else "2")),
        _candidates(replace(step, kind="call")) if is_pick else panel("Candidates' errors", kind="versus"),
    ]
    stage = lines([_stage(picture, side), folded_ledger(ledger_bar(steps.run, steps.drops_by(number - 1)), None)])
    if is_pick and isinstance(call, Dropped):
        right = "Left" if call.winner is call.low else "Right"
        return Question(f"Which side takes the place of {name}?", stage, ("Left", "Right"), right)
    text = f"At {words.stated('τ', steps.run.tau)}, does Prune keep this {name}, or drop it?"
    return Question(text, stage, ("Keep", "Drop"), "Keep" if isinstance(call, Kept) else "Drop")


def _candidates(step: PruneStep) -> Html:
    call, name = step.call, words.symbol(step.call.f)
    skipped = words.listed([words.short(each) for each in step.skipped], 2)
    if not isinstance(call, Dropped):
        note = (
            f"Prune dropped {skipped} above this point, and does not restrict {name} on a dropped node."
            if step.skipped
            else "When a node is dropped, its two sides compete here."
        )
        return panel("Candidates' errors", tag("p.faint", note), kind="versus")
    sides = (
        _candidate(label, side, step.kind == "pick" and side is call.winner)
        for label, side in (("Left", call.low), ("Right", call.high))
    )
    aside = f"{name} is not restricted on the dropped {skipped}" if step.skipped else None
    return panel("Candidates' errors", tag("div.beside", sides), kind="versus", aside=aside)


def _candidate(label: str, side: PruneCall, wins: bool) -> Html:
    tree = side.tree
    is_small = tree.depth <= _DRAWN_CANDIDATE_DEPTH and tree.size <= 3
    shown = (
        canvas(drawing(tree, label)) if is_small else tag("code", str(tree) if tree.size <= 6 else words.shape(tree))
    )
    score = tag("span", f"{label}{' ✓' * wins}", tag("br"), words.number(side.distance))
    return tag("div.rival.wins" if wins else "div.rival", score, shown)


class _Ending:
    """The last frame of a run. Its trees serve every τ at which the run makes the same calls."""

    def __init__(self, steps: PruneSteps) -> None:
        self.steps, run = steps, steps.run
        self.drawings = after, before = drawing(run.tree, "The pruned tree"), marked_tree(steps, len(steps.steps))
        self.before = marked_panel(before, "Before")
        self.after = panel("After", canvas(after), kind="grows", aside=words.shape(run.tree))
        self.least = min(local_influences(run.root.f, run.tree).values(), default=None)

    def serves(self, tau: Fraction) -> bool:
        run = self.steps.run
        return run.tau <= tau and (run.changes_at is None or above(run.changes_at, tau))

    def frame(self, tau: Fraction, proof: Content = None) -> Frame:
        run = PruneRun(self.steps.run.root, tau)
        side = tag(
            "div.stack", lines([self.after, panel("The pruning lemma's three promises", _promises(run, self.least))])
        )
        shown = [
            tag("div.stage.prune", lines([self.before, side])),
            folded_ledger(ledger_bar(run, self.steps.drops), proof),
        ]
        return Frame(result_sentence(run), lines(shown), drawings=self.drawings)


def _promises(run: PruneRun, least: Number | None) -> Html:
    """The three guarantees of the pruning lemma, each checked. `least` is the weakest node's influence."""
    given, tree = run.root.given, run.tree
    weakest = "no node is left" if least is None else f"the weakest has {words.number(least)}"
    checks = (
        (
            tree.size <= given.size and tree.depth <= given.depth,
            f"No growth: leaves {given.size:,} → {tree.size:,}, depth {given.depth} → {tree.depth}.",
        ),
        (least is None or at_least(least, run.tau), f"Every node's influence reaches τ: {weakest}."),
        (
            at_least(run.bound, run.distance),
            f"Error {words.number(run.distance)} ≤ T's error + τΔ(T), which is "
            f"{words.number(run.given_distance)} + {words.number(run.allowance)}.",
        ),
    )
    return tag("ul.promises", lines(tag("li", join(tag("b", "✓" if holds else "✕"), text)) for holds, text in checks))
