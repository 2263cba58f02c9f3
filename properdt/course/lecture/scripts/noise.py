"""Scripts about estimates, noise, and the main theorem."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.parameters import guarantee
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.simulation import FEWEST_VARIABLES, SAMPLE_SIZES, estimates
from properdt.boolean.measures import differing_rows, distance, function_of
from properdt.course.lecture.scene import TO_COME, Stop, figure
from properdt.course.lecture.views import bars, given_tree
from properdt.figures import words
from properdt.figures.bars import Bar, bar_chart
from properdt.figures.table_map import differing_panel, table_map
from properdt.figures.trees.drawing import scored_tree
from properdt.formats.typed.forms import parse
from properdt.limits import Meter
from properdt.screens.noise.public import smoothed_influences
from properdt.screens.sampling.public import queried_influences
from properdt.theorems.results.estimates import FAILURE, pairs_needed
from properdt.web.markup.html import Html
from properdt.web.markup.panels import panel
from properdt.workspace.examples import parity_patch
from properdt.workspace.model import Workspace

_DIFFERING = "f, and where it differs from T"
_FIRST_SAMPLE = SAMPLE_SIZES.index(64)
_PATCHES = (8, 12)


def halving_tau(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    tau, question = workspace.tau, "If τ halves, how many more samples does one influence take?"
    hidden = Hidden(workspace.tree, workspace.names, FEWEST_VARIABLES, workspace.eta, workspace.seed)
    rows = estimates(hidden, by_queries=True, budget=meter)
    first, second = (
        queried_influences(f"{SAMPLE_SIZES[index]} points, {words.stated('τ', level)}", hidden, rows[index], level)
        for index, level in ((_FIRST_SAMPLE, tau), (_FIRST_SAMPLE + 2, tau / 2))
    )
    yield Stop(question, "", figure(first, TO_COME), _FIRST_SAMPLE + 1)
    answer = "At τ = 0 it takes none, since every variable passes. Halving any other τ takes four times as many."
    if tau:
        answer = (
            "Four times as many: an interval shrinks with the square root of the sample. "
            f"To be within τ/2, failing with a chance of {words.number(FAILURE)}, Hoeffding's bound asks for "
            f"{pairs_needed(tau):,} points, and then for {pairs_needed(tau / 2):,}."
        )
    yield Stop(question, answer, figure(first, second), _FIRST_SAMPLE + 3)


def patch(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, tree, tau = workspace.f, workspace.tree, workspace.tau
    flipped = len(differing_rows(f, tree))
    given = f"f is this tree with {words.counted(flipped, 'cell')} flipped." if flipped else "This tree computes f."
    question = f"{given} How many variables reach {words.stated('τ', tau)}?"
    differences = differing_panel(_DIFFERING, f, tree)
    yield Stop(question, "", figure(given_tree(workspace), differences))
    count = f"{len(f.influential(tau))} of {f.n}"
    if flipped:
        plain = len(function_of(tree, f.names).influential(tau))
        count += f", and {plain} for the tree, which is {words.number(distance(f, tree))} from f"
    yield Stop(question, f"{count}. {_growth(tau)}", figure(bars(f, tau), differences))


def _growth(tau: Fraction) -> str:
    """Whether a wider parity patch has more variables that reach τ."""
    narrow, wide = (parse(parity_patch(n)) for n in _PATCHES)
    few, many = len(narrow.influential(tau)), len(wide.influential(tau))
    counts = f"The parity patch has {few} at n = {narrow.n} and {many} at n = {wide.n}"
    if many > few:
        return f"{counts}, so the count can grow with n."
    return f"{counts}: each added variable has influence {words.number(wide.influence(wide.n - 1))}, below τ."


def smoothing(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, tau, question = workspace.f, workspace.tau, "Now smooth f. What does δ do to the bars?"
    yield Stop(question, "", figure(panel("f", table_map(f)), bars(f, tau)))
    for delta in map(Fraction, ("1/50", "1/4", "3/4")):
        changed = workspace.with_value("delta", delta)
        passing = [words.short(f.names[variable]) for variable in changed.smoothed.influential(tau)]
        if len(passing) == len(f.influential(tau)):
            verdict = "as many bars reach τ as before."
        elif passing:
            verdict = f"only {words.listed(passing)} can still reach τ."
        else:
            verdict = "nothing reaches τ. Too much smoothing removes everything."
        picture = figure(panel("f_δ", table_map(changed.smoothed)), smoothed_influences(changed))
        yield Stop(question, f"At {words.stated('δ', delta)}, {verdict}", picture, workspace=changed)


def main_theorem(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, size, depth, tau, delta = workspace.f, workspace.size, workspace.depth, workspace.tau, workspace.delta
    target = "smoothed, noisy f" if workspace.noisy_rows else "smoothed f"
    question = f"BuildDT runs on the {target}. Where can its error come from?"
    yield Stop(question, "", figure(given_tree(workspace), differing_panel(_DIFFERING, f, workspace.tree)))
    bound = guarantee(build_dt(f, size, budget=meter).distance, size, depth, tau, delta)
    learned = build_dt(workspace.smoothed, size, depth, tau, budget=meter).tree
    error = distance(f, learned)
    terms = (
        ("opt_s", bound.optimum, f"The best tree of {words.leaves(size)} errs by"),
        ("δ log s", bound.smoothing, f"Smoothing with {words.stated('δ', delta)} can cost"),
        ("τ log s", bound.pruning, f"Searching only the τ-influential trees, at {words.stated('τ', tau)}, can cost"),
        ("the cut", bound.cut, f"Cutting off at depth {depth} can cost"),
    )
    rows = [
        *(Bar(name, value, words.fraction_and_decimal(value), "bound") for name, value, _ in terms),
        Bar("their sum", bound.total, words.fraction_and_decimal(bound.total), "bound"),
        Bar("the error", error, words.fraction_and_decimal(error)),
    ]

    def chart(revealed: int) -> Html:
        blanks = [replace(bar, value=0, text="") for bar in rows[revealed:]]
        return panel("The main theorem", bar_chart(rows[:revealed] + blanks, bound.total, "Sources of error"))

    for count, (_, value, cause) in enumerate(terms, 1):
        yield Stop(question, f"{cause} {words.number(value)}.", figure(chart(count), given_tree(workspace)))
    answer = f"In all, at most {words.number(bound.total)}. The learned tree errs by {words.number(error)}."
    yield Stop(question, answer, figure(chart(len(rows)), scored_tree("BuildDT's tree", learned, f)))
