"""The Prune page: the stepper, and the result against τ."""

from collections.abc import Callable, Sequence

from properdt.algorithms.curves import best_at_prune_size
from properdt.algorithms.sweep import prune_sweep
from properdt.boolean.numbers import Number
from properdt.figures.export.tree_image import tree_picture
from properdt.figures.plots.charts import chart
from properdt.figures.target_line import studied_subject
from properdt.figures.trees.drawing import drawing
from properdt.screens.proof_links import proofs_tab
from properdt.screens.prune.actions import ACTIONS, ByHand, Options, PruneContext, by_hand_of, show
from properdt.screens.prune.by_hand import by_hand
from properdt.screens.prune.staircase import error_chart, error_staircase, prune_scale, size_staircase, stage_strip
from properdt.screens.prune.steps import PRUNE_JUMPS, prune_film, prune_slides, prune_steps, result_frame
from properdt.screens.prune.views import VIEWS
from properdt.screens.settings import TAUS, predict_box, preview, smooth_switch, tau_slider, withheld
from properdt.screens.snippets import studied
from properdt.web.film import Frame
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html, join, tag
from properdt.web.page import Page, Screen, Tab
from properdt.web.searches import notice
from properdt.workspace.model import Workspace


def _screen(context: PruneContext) -> Screen:
    workspace, asks, view = context.workspace, context.options.predict, context.options.view
    f, tree = workspace.studied, workspace.tree
    steps, question = prune_steps(f, tree, workspace.tau), "Which nodes does Prune drop, and what does it cost?"
    if context.size == "slide":
        return Screen(None, prune_slides(steps, view, context.is_narrow))
    if context.size == "file":
        return Screen(question, prune_film(steps), jumps=PRUNE_JUMPS)
    sweep = context.search(prune_sweep, f, tree)
    plot = (lambda each: notice(sweep)) if sweep.value is None else error_chart(workspace, tuple(sweep.value))

    # The plot, a tick, a jump to a drop and a result under a dragged slider would each give an answer away.
    scale = TAUS if asks else prune_scale(sweep.value or ())
    results = preview(workspace, "tau", scale, lambda each: result_frame(each, plot(each), view, context.is_narrow))
    return Screen(
        question,
        prune_film(steps, None if asks else plot(workspace), view, asks, context.is_narrow),
        controls=[_views(view), tau_slider(workspace, scale)],
        jumps=() if asks else PRUNE_JUMPS,
        more=[predict_box(asks), smooth_switch(workspace)],
        subject=studied_subject(workspace),
        # The slider's stops and its frames' plot come from the sweep.
        previews={} if asks or sweep.is_pending else {"tau": results},
    )


def _views(chosen: str) -> Html:
    toggles = (
        button(view.button, show(Options.view if name == chosen else name), aria_pressed=str(name == chosen).lower())
        for name, view in VIEWS.items()
        if view.button
    )
    return tag("span.row", toggles)


def _unless_predicting(render: Callable[[PruneContext], Frame | Html]) -> Callable[[PruneContext], Frame | Html]:
    """Close a tab while it would give answers away."""
    return lambda context: withheld() if context.options.predict else render(context)


def _staircase(context: PruneContext) -> Html:
    workspace = context.workspace
    sweep = context.search(prune_sweep, workspace.studied, workspace.tree)
    if sweep.value is None:
        return notice(sweep)
    best, note = _best(context)
    plots = error_staircase(workspace, sweep.value, best), size_staircase(workspace, sweep.value)
    hint = tag("p.faint", "Click a stair to load its τ. ", note)
    return join(tag("div.beside", map(chart, plots)), hint, stage_strip(workspace, sweep.value))


def _best(context: PruneContext) -> tuple[Sequence[tuple[Number, Number]], str]:
    """Give the line of the best τ-influential trees, and say what it shows or why it is missing."""
    if context.workspace.tree.is_real:
        return (), "Prune keeps T's real leaves, and BuildDT's are ±1, so its trees are not drawn beside Prune's."
    best = context.search(best_at_prune_size, context.workspace.studied, context.workspace.tree)
    if best.refusal:
        return (), "Finding the best τ-influential tree of each size is too much work here."
    trees = "τ-influential trees" + (" with leaves ±1" if context.workspace.has_real_f else "")
    return (
        best.value or (),
        f"Prune's tree is one of the {trees}, so the best of them, which BuildDT finds, is never worse.",
    )


def _by_hand(context: PruneContext) -> Frame:
    workspace, mine = context.workspace, by_hand_of(context)
    run, tree = prune_steps(workspace.studied, workspace.tree, workspace.tau).run, mine.applied(workspace.tree)
    return Frame(
        "", by_hand(run, tree, mine.selected, bool(mine.cuts)), pictures=[tree_picture(drawing(tree, "Your tree"))]
    )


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
        Tab("stairs", "Result against τ", _unless_predicting(_staircase)),
        Tab("by-hand", "Prune by hand", _unless_predicting(_by_hand)),
        proofs_tab("pruning", "jain-zhang"),
    ),
    snippet=_snippet,
    # Every frame is in the file, and a folded tree is drawn anew for each.
    steps_offline=128,
    is_predicting=lambda options: options.predict,
    undone_state=lambda mine: mine.cuts,
)
