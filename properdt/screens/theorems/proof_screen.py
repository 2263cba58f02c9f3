"""The screen of one proof: its statement, the stepper, and the sliders that matter to it."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from properdt.algorithms.parameters import paper_parameters
from properdt.algorithms.prune import AtLeaf, Dropped, Kept
from properdt.boolean.numbers import round_up_threshold
from properdt.figures.bars import HALF
from properdt.figures.target_line import studied_subject
from properdt.screens.settings import predict_box, preview, setting_box, setting_slider, smooth_switch
from properdt.screens.theorems.actions import TheoremsContext, choose_node, show_proof, use_papers_settings
from properdt.screens.theorems.examples import OPENINGS, example_for
from properdt.screens.theorems.proof_lines import citation
from properdt.screens.theorems.proof_text import statement_box
from properdt.screens.theorems.steps import ProofSteps
from properdt.screens.workspace_actions import load_page_example
from properdt.theorems.results.hypotheses import PAPERS_SETTINGS
from properdt.theorems.results.pruning import PRUNING, Induction
from properdt.theorems.statement import Statement, Worked
from properdt.theorems.statements import RESULTS, prove
from properdt.web.common_actions import set_setting
from properdt.web.film import Frame
from properdt.web.markup.controls import Scale, button, even_scale
from properdt.web.markup.html import Content, Html, tag
from properdt.web.markup.typesetting import typeset
from properdt.web.page import Screen
from properdt.web.searches import notice
from properdt.workspace.edits import rounded_down
from properdt.workspace.model import Workspace

# The paper's δ is tiny, so the slider's first stops are close together.
_DELTAS = (*(Fraction(1, parts) for parts in (500, 200, 100, 50, 40)), *(Fraction(count, 20) for count in range(21)))


def _delta_scale(workspace: Workspace) -> Scale:
    paper = rounded_down(paper_parameters(workspace.size, workspace.eps).delta)
    return Scale(tuple(sorted({*_DELTAS, paper})), (paper,), "The tick is the paper's δ")


_SCALES: dict[str, Callable[[Workspace], Scale]] = {
    "tau": lambda workspace: even_scale(HALF, 40),
    "delta": _delta_scale,
    "depth": lambda workspace: Scale(tuple(range(11))),
    "eps": lambda workspace: Scale(tuple(Fraction(count, 40) for count in range(1, 21))),
}


def proof_screen(context: TheoremsContext) -> Screen:
    """Draw the proof that the page's options name."""
    workspace, statement = context.workspace, RESULTS[context.options.statement]
    scales = {name: _SCALES[name](workspace) for name in OPENINGS[statement.key].sliders}
    kind = "short" if len(scales) > 1 else ""
    steps = _steps(context, workspace)
    ways = button("‹ All results", show_proof("none"), "link"), predict_box(context.options.predict)
    return Screen(
        statement.name,
        steps.film(context.options.predict) if isinstance(steps, ProofSteps) else steps,
        [setting_slider(workspace, name, scale, kind=kind) for name, scale in scales.items()],
        lead=tag(
            "div.stated",
            statement_box(statement),
            tag("div.ways", ways) if context.size == "page" else None,
            data_screen=statement.key,
        ),
        more=[
            (setting_box(workspace, name) for name in ("size", "depth", "tau", "delta", "eps") if name not in scales),
            smooth_switch(workspace) if statement.for_any_values else None,
        ],
        has_tabs=False,
        subject=studied_subject(workspace) if statement.for_any_values else None,
        previews={
            name: preview(workspace, name, scale, partial(_whole_proof, context)) for name, scale in scales.items()
        },
    )


def _steps(context: TheoremsContext, workspace: Workspace) -> ProofSteps | Html:
    """Work the proof out on a workspace, or else draw the notice that stands in for it."""
    statement, is_live = RESULTS[context.options.statement], context.size == "page"
    job = context.search(prove, statement.key, workspace.case, context.options.node)
    if job.value is None:
        return tag("div.stage.whole", notice(job))
    ways = (_rest_of_the_proof(statement), _other_cases(statement, job.value, workspace)) if is_live else None
    return ProofSteps(statement, job.value, is_live, ways)


def _whole_proof(context: TheoremsContext, workspace: Workspace) -> Frame:
    steps = _steps(context, workspace)
    return steps.frame(len(steps.worked.lines)) if isinstance(steps, ProofSteps) else Frame("", steps)


def _other_cases(statement: Statement, worked: Worked[Any], workspace: Workspace) -> Content:
    """Draw the buttons that lead to the proof's other case, to the paper's settings, and to its own example."""
    is_example = workspace.f == example_for(statement.key).f
    needs_settings = PAPERS_SETTINGS.text in worked.unmet
    ways = (
        *(_other_cases_of_induction(worked.objects) if statement is PRUNING and worked.objects else ()),
        button(typeset("Use the paper's d, τ and δ"), use_papers_settings(), "link") if needs_settings else None,
        None if is_example and not worked.unmet else button("Show this proof's example", load_page_example(), "link"),
    )
    return [(way, " ") for way in ways if way]


def _rest_of_the_proof(statement: Statement) -> Content:
    """Link to what a theorem needs besides its lines, which bound only the error."""
    return ("Why it is fast: ", [(citation(key), " ") for key in statement.also_uses]) if statement.also_uses else None


def _other_cases_of_induction(at: Induction) -> Iterator[Html]:
    """Lead to the other case: to the largest subtree at which it holds, or else to a τ at which it holds here."""
    for case, label in ((Dropped, "See Case 1"), (Kept, "See Case 2")):
        if isinstance(at.call, case):
            continue
        if sizes := {path: call.given.size for path, call in at.run.calls() if isinstance(call, case)}:
            yield button(label, choose_node(max(sizes, key=sizes.__getitem__)), "link")
        elif not isinstance(at.call, AtLeaf) and at.call.influence:
            tau = round_up_threshold(at.call.influence if case is Dropped else at.call.influence / 2)
            yield button(label, set_setting("tau", str(tau)), "link")
