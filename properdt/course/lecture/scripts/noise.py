"""Scripts about estimates, noise, and the main theorem."""

from collections.abc import Iterator
from fractions import Fraction

from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.parameters import paper_parameters
from properdt.algorithms.sampling.hidden import Hidden
from properdt.algorithms.sampling.simulation import FEWEST_VARIABLES, SAMPLE_SIZES, estimates
from properdt.boolean.measures import differing_rows, distance, function_of
from properdt.course.lecture.choices import in_order, numbers, shuffled
from properdt.course.lecture.curves import Axis, Curve, curves_panel
from properdt.course.lecture.scene import TO_COME, Stop, figure
from properdt.course.lecture.views import bars, given_tree
from properdt.figures import words
from properdt.figures.comparing import alike
from properdt.figures.table_map import differing_panel, table_map
from properdt.figures.trees.drawing import scored_tree
from properdt.formats.typed.forms import parse
from properdt.limits import Meter
from properdt.screens.noise.public import PATCH_DELTA, PATCH_TAU, first_faded, patch_at, smoothed_influences
from properdt.screens.sampling.public import queried_influences
from properdt.theorems.results.estimates import FAILURE, pairs_needed
from properdt.web.markup.panels import panel
from properdt.workspace.examples import parity_patch
from properdt.workspace.model import Workspace

_DIFFERING = "f, and where it differs from T"
_FIRST_SAMPLE = SAMPLE_SIZES.index(64)
_PATCHES = (8, 12)
_LARGE_DELTAS = (Fraction(1, 4), Fraction(3, 4))
_VARIABLES = (6, *range(10, 101, 10))


def halving_tau(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    tau, question = workspace.tau, "If τ halves, how many more samples does one influence take?"
    hidden = Hidden(workspace.tree, workspace.names, FEWEST_VARIABLES, workspace.eta, workspace.seed)
    rows = estimates(hidden, by_queries=True, budget=meter)
    first, second = (
        queried_influences(f"{SAMPLE_SIZES[index]} points, {words.stated('τ', level)}", hidden, rows[index], level)
        for index, level in ((_FIRST_SAMPLE, tau), (_FIRST_SAMPLE + 2, tau / 2))
    )
    factors = ("No more", "Twice as many", "Four times as many", "Eight times as many")
    choices = in_order(factors, "Four times as many" if tau else "No more")
    yield Stop(question, "", figure(first, TO_COME), _FIRST_SAMPLE + 1, choices=choices)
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
    reaching, plain = (len(each.influential(tau)) for each in (f, function_of(tree, f.names)))
    choices = numbers(reaching, plain, f.n, 0, (plain + f.n) // 2)
    yield Stop(question, "", figure(given_tree(workspace), differences), choices=choices)
    count = f"{reaching} of {f.n}"
    if flipped:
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
    f, tau = workspace.f, workspace.tau
    question = "Now smooth f. In general, which bars does δ shrink by the largest factor?"
    choices = shuffled("Those of high degree", "None: all shrink alike", "The longest ones")
    yield Stop(question, "", figure(panel("f", table_map(f)), bars(f, tau)), choices=choices)
    papers = tau / (4 * max(workspace.depth, 1))
    for delta in dict.fromkeys((papers, *_LARGE_DELTAS)):
        changed = workspace.with_value("delta", delta)
        passing = [words.short(f.names[variable]) for variable in changed.smoothed.influential(tau)]
        if len(passing) == len(f.influential(tau)):
            verdict = "as many bars reach τ as before."
        elif passing:
            verdict = f"only {words.listed(passing)} can still reach τ."
        else:
            verdict = "nothing reaches τ. Too much smoothing removes everything."
        picture = figure(panel("f_δ", table_map(changed.smoothed)), smoothed_influences(changed))
        rule = (
            "A part of degree k, a product of k variables, shrinks by the factor (1 − δ)^k. " if delta == papers else ""
        )
        answer = f"{rule}At {words.stated('δ', delta)}, {verdict} {_regime(changed, papers)}"
        yield Stop(question, answer, picture, workspace=changed, is_printed=delta == _LARGE_DELTAS[0])


def _regime(workspace: Workspace, papers: Fraction) -> str:
    """Say how the workspace's δ stands to the theorem."""
    if workspace.delta == papers:
        return "That is the paper's δ, τ/(4d), which is meant for large n."
    if workspace.delta * workspace.depth >= workspace.tau:
        return f"The theorem needs δd < τ, so at {words.stated('d', workspace.depth)} it forbids a δ this large."
    return "That is not the paper's δ, which is τ/(4d)."


def large_n(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    question = f"Back to the paper's {words.stated('δ', PATCH_DELTA)}. Does it help as the patch gains variables?"
    plain, smoothed = ([patch_at(n, delta) for n in _VARIABLES] for delta in (Fraction(0), PATCH_DELTA))
    on_f, on_smoothed = (
        [(n, float(each.patch_influence)) for n, each in zip(_VARIABLES, patches, strict=True)]
        for patches in (plain, smoothed)
    )
    curves = [
        Curve("On f", words.number(plain[-1].patch_influence), on_f),
        Curve("Threshold", words.stated("τ", PATCH_TAU), [(n, float(PATCH_TAU)) for n in _VARIABLES], "threshold"),
        Curve("On f_δ", "smaller by 1 − δ for each variable", on_smoothed, "faded"),
    ]
    across = Axis("Variables n", {n: str(n) for n in _VARIABLES[::2]})
    levels = {count / 20: f"{count / 20:g}" for count in range(4)}
    title = "The influence of one variable of the parity patch"
    choices = shuffled("Yes, once n is large", "No: so small a δ changes nothing", "Only while n is small")
    yield Stop(question, "", figure(curves_panel(title, across, levels, curves[:2])), choices=choices)
    answer = (
        f"Yes. From {words.stated('n', first_faded())} on, only the tree's three variables reach τ. "
        f"At {words.stated('n', _VARIABLES[-1])}, BuildDT visits {smoothed[-1].visited:,} restrictions instead of "
        f"{plain[-1].visited:,}. The facts that explain this come next, each on an example with its own δ."
    )
    yield Stop(question, answer, figure(curves_panel(title, across, levels, curves)))


def main_theorem(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, size, delta = workspace.f, workspace.size, workspace.delta
    target = "smoothed, noisy f" if workspace.noisy_rows else "smoothed f"
    question = f"BuildDT runs on the {target}. Where can its error come from?"
    differences = differing_panel(_DIFFERING, f, workspace.tree)
    choices = shuffled("opt_s, smoothing, pruning, the cut", "opt_s alone", "Not opt_s: smoothing removes it")
    yield Stop(question, "", figure(given_tree(workspace), differences), choices=choices)
    learned = build_dt(workspace.smoothed, size, workspace.depth, workspace.tau, budget=meter).tree
    optimum, error = alike(build_dt(f, size, budget=meter).distance, distance(f, learned))
    errors = differing_panel("f, and where this tree errs", f, learned)
    whose = ", the paper's δ for this s and ε" if delta == paper_parameters(size, workspace.eps).delta else ""
    answer = (
        f"From four places: opt_s itself, smoothing, pruning and the cut. Here opt_s is {optimum}. "
        f"At {words.stated('δ', delta)}{whose}, the learned tree errs by {error}."
    )
    yield Stop(question, answer, figure(scored_tree("BuildDT's tree", learned, f), errors))
