"""The Prune page: the stepper, and the result against τ."""

from properdt.algorithms.curves import best_at_prune_size
from properdt.algorithms.sweep import prune_sweep
from properdt.boolean.numbers import reaching
from properdt.figures.interaction.controls import button, typed
from properdt.figures.interaction.film import Frame
from properdt.figures.plots.charts import chart
from properdt.figures.text.html import Html, join, tag
from properdt.figures.text.target_line import studied_subject
from properdt.figures.tree_svg import drawing
from properdt.screens.page import Page, Screen, Tab
from properdt.screens.prune.actions import ACTIONS, ByHand, Options, PruneContext, by_hand_of, load_tau
from properdt.screens.prune.by_hand import by_hand
from properdt.screens.prune.film import PRUNE_JUMPS, prune_film, prune_slides, prune_steps, result_frame
from properdt.screens.prune.ledger import is_at_max_influence, jain_zhang_proof
from properdt.screens.prune.staircase import error_staircase, size_staircase, stage_strip
from properdt.screens.searches import notice
from properdt.screens.settings import predict_box, preview, prune_scale, smooth_switch, tau_slider
from properdt.screens.snippets import studied
from properdt.workspace.model import Workspace


def _screen(context: PruneContext) -> Screen:
    workspace, asks = context.workspace, context.options.predict
    f, tree = workspace.studied, workspace.tree
    if context.size == "slide":
        return Screen(None, prune_slides(prune_steps(f, tree, workspace.tau)))
    scale = prune_scale(f, tree)
    return Screen(
        "Which nodes does Prune drop, and why?",
        prune_film(prune_steps(f, tree, workspace.tau), asks),
        controls=tau_slider(workspace, scale),
        jumps=PRUNE_JUMPS,
        more=[predict_box(asks), smooth_switch(workspace)],
        subject=studied_subject(workspace),
        previews={"tau": preview(workspace, "tau", scale, result_frame)},
    )


def _staircase(context: PruneContext) -> Html:
    workspace = context.workspace
    sweep = context.search(prune_sweep, workspace.studied, workspace.tree)
    if sweep.value is None:
        return notice(sweep)
    best = context.search(best_at_prune_size, workspace.studied, workspace.tree)
    plots = error_staircase(workspace, sweep.value, best.value or ()), size_staircase(workspace, sweep.value)
    note = (
        "Finding the best τ-influential tree of each size is too much work here."
        if best.refusal
        else "Prune's tree is one of the τ-influential trees, so the best of them, which BuildDT finds, is never worse."
    )
    hint = tag("p.faint", "Click a stair to load its τ. ", note)
    return join(tag("div.beside", map(chart, plots)), hint, stage_strip(workspace, sweep.value))


def _by_hand(context: PruneContext) -> Frame:
    workspace, mine = context.workspace, by_hand_of(context)
    run, tree = prune_steps(workspace.studied, workspace.tree, workspace.tau).run, mine.applied(workspace.tree)
    return Frame("", by_hand(run, tree, mine.selected, bool(mine.cuts)), drawings=[drawing(tree, "Your tree")])


def _jain_zhang(context: PruneContext) -> Html:
    workspace = context.workspace
    run = prune_steps(workspace.studied, workspace.tree, workspace.tau).run
    intro = tag("p", "At τ = max Inf, Prune drops every node, and its ledger proves the Jain–Zhang form of OSSS.")
    if workspace.tree.size == 1:
        return join(intro, tag("p.faint", "This does not apply here: T is a single leaf, so Δ = 0."))
    if is_at_max_influence(run):
        return join(intro, jain_zhang_proof(run))
    largest = load_tau(typed(reaching(max(workspace.studied.influences()))))
    return join(intro, tag("div", button("Set τ to the largest influence", largest, "primary")))


def _snippet(workspace: Workspace, options: Options) -> list[str]:
    return [
        f"run = pdt.prune({studied(workspace)}, tree, '{workspace.tau}')",
        "print(run.tree, run.distance, run.charges, run.bound)",
    ]


PRUNE = Page(
    "prune",
    "Prune",
    _screen,
    Options,
    ByHand,
    ACTIONS,
    tabs=(
        Tab("stairs", "Result against τ", _staircase),
        Tab("by-hand", "Prune by hand", _by_hand),
        Tab("osss", "OSSS from the ledger", _jain_zhang),
    ),
    snippet=_snippet,
    # Every frame is in the file, and a folded tree is drawn anew for each.
    steps_offline=128,
)
