"""Scripts about BuildDT's search."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from heapq import nlargest
from math import ceil, log2, log10

from properdt import limits
from properdt.algorithms.baselines.greedy import greedy
from properdt.algorithms.curves import trees_by_tau
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.fast.exact import smallest_tree
from properdt.algorithms.parameters import paper_parameters
from properdt.algorithms.prune import prune
from properdt.algorithms.saving import SAVING_TAU, savings
from properdt.boolean.function import Restriction, as_boolean
from properdt.course.lecture.choices import Choices, in_order, numbers, shuffled
from properdt.course.lecture.curves import Axis, Curve, curves_panel
from properdt.course.lecture.scene import TO_COME, Stop, figure
from properdt.course.lecture.views import bars, given_tree, influence_tree
from properdt.figures import words
from properdt.figures.bars import influence_bars
from properdt.figures.trees.drawing import scored_tree, tree_panel
from properdt.limits import Meter
from properdt.screens.builddt.public import cell_name, other_order, replay_of, sentence, space_picture, step_panels
from properdt.web.markup.html import Html
from properdt.web.markup.panels import panel
from properdt.workspace.model import Workspace

_HITS_CONSIDERED = 30
_LISTED_ROOTS = 5
_MOST_BITS = 64


def best_root(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f = as_boolean(workspace.f)
    largest = max(f.influences())
    if not largest:
        question = "No variable has any influence. Which is the best root?"
        yield Stop(question, "", figure(TO_COME, bars(f)), choices=shuffled("None: a leaf is smaller", "Any of them"))
        leaf = tree_panel("The smallest tree", smallest_tree(f, budget=meter))
        yield Stop(question, "None: f is constant, so a single leaf computes it.", figure(leaf, bars(f)))
        return
    root, *tied = f.influential(largest)
    rank = "ties for" if tied else "is"
    question = f"{words.short(f.names[root])} {rank} the most influential variable. Is it the best root?"
    grown, smallest = greedy(f, limits.LEAVES, budget=meter), smallest_tree(f, budget=meter)
    greed_is_best = not grown.distance and grown.tree.size == smallest.size
    root_is_best = (
        greed_is_best or sum(smallest_tree(side, budget=meter).size for side in f.split(root)) == smallest.size
    )
    yes, no = "Yes: a smallest tree starts with it", "No: another root gives a smaller tree"
    choices = in_order((yes, no), yes if root_is_best else no)
    yield Stop(question, "", figure(TO_COME, bars(f)), choices=choices)
    picture = tree_panel("Greedy: always the most influential", grown.tree)
    inexact = f", and still errs by {words.number(grown.distance)}" if grown.distance else ""
    answer = f"Always taking the most influential variable gives {words.leaves(grown.tree.size)}{inexact}."
    yield Stop(question, answer, figure(picture, bars(f)))
    if greed_is_best:
        verdict = "Here it is as good as any, but not in general."
    elif root_is_best:
        verdict = f"It is as good as any, but greed goes wrong further down: {smallest.size:,} are enough."
    else:
        verdict = f"No: {smallest.size:,} are enough."
    answer = f"{verdict} So BuildDT does not pick one root. It tries every influential variable."
    yield Stop(question, answer, figure(picture, tree_panel("The smallest tree", smallest)))


def losing_the_tree(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f = workspace.f
    question = "BuildDT finds this tree at a small τ. What is the largest τ, up to 1/2, at which it still does?"
    (last, tree), *later = trees_by_tau(f, workspace.size, workspace.depth, budget=meter)
    choices = numbers(last, Fraction(1, 2), min(filter(None, f.influences()), default=0), max(f.influences()), last / 2)
    yield Stop(question, "", figure(scored_tree("BuildDT's tree", tree, f), bars(f)), choices=choices)
    if not later:
        answer = "It still does at τ = 1/2: it has no node of less influence."
        yield Stop(question, answer, figure(influence_tree(f, tree)))
        return
    weakest = words.number(last)
    yield Stop(question, f"Its weakest node has influence {weakest}.", figure(influence_tree(f, tree), bars(f)))
    answer = f"At any τ above {weakest} it is lost. BuildDT is optimal only among the trees whose nodes all reach τ."
    replacement = scored_tree(f"Just above τ = {weakest}", later[0][1], f)
    yield Stop(question, answer, figure(influence_tree(f, tree), replacement))


def memo_cell(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    """Follows an entry that is used twice and has a choice of roots, or else the outermost call."""
    f, replay = workspace.f, replay_of(workspace, meter)
    hits = [number for count in range(1, _HITS_CONSIDERED) if (number := replay.hit(count))]
    hit = max(hits, key=lambda number: min(len(replay.roots(replay.step(number).call)), 2), default=None)
    call = replay.first_call(replay.step(hit).call) if hit else replay.top
    question = f"Which roots does BuildDT try for {cell_name(f, call.pi, call.size)}?"
    choices = _sets_of_roots(workspace, call.pi, () if call.kind == "leaf" else replay.roots(call))
    tried, _ = step_panels(f, replay, replay.step(call.first))
    chart = influence_bars(f.restrict(call.pi), tau=workspace.tau, is_tall=True)
    unjudged = panel(words.influence_heading(f, call.pi), chart)
    yield Stop(question, "", figure(tried, unjudged), call.first, choices=choices)
    scores = [candidate.scored_at for candidate in replay.candidates(call)[:4]]
    for number in dict.fromkeys((call.first, *scores, call.last)):
        step = replay.step(number)
        yield Stop(question, sentence(f, replay, step), figure(*step_panels(f, replay, step)), number)
    if hit:
        how, moral = "in another order", "What was asked matters, and the order does not."
        if not other_order(replay, replay.step(hit)):
            how, moral = "with as many leaves", "How the other leaves are shared out does not matter."
        question, again = f"Later, the search gives the same answers {how}. What now?", replay.step(hit).call
        space = figure(space_picture(f, replay).panel(replay.step(hit)))
        choices = shuffled("It reads the same cell of the memo", "It needs a cell of its own")
        yield Stop(question, "", space, hit, choices=choices)
        yield Stop(question, f"The memo already has it: {cell_name(f, again.pi, again.size)}. {moral}", space, hit)


def _sets_of_roots(workspace: Workspace, pi: Restriction, roots: Sequence[int]) -> Choices:
    """Offer the `roots`, the most influential variable alone, those that reach τ on all of f, every one, and none."""
    f, restricted = workspace.f, workspace.f.restrict(pi)
    on_all_of_f = [variable for variable in f.influential(workspace.tau) if variable in restricted.free]
    strongest = nlargest(1, restricted.free, key=restricted.influence)

    def written(variables: Sequence[int]) -> str:
        names = [words.short(f.names[variable]) for variable in sorted(variables)]
        return words.listed(names, _LISTED_ROOTS) or "None: it returns a leaf"

    offered = (roots, strongest, on_all_of_f, restricted.free or range(f.n), ())
    return in_order(
        [written(each) for each in sorted(offered, key=lambda each: (len(each), sorted(each)))], written(roots)
    )


def prune_is_inside(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, run = workspace.f, prune(workspace.f, workspace.tree, workspace.tau)
    question = "Give BuildDT the same τ, as many leaves and enough depth. Can it do worse than Prune?"
    pruned = scored_tree("Prune's tree", run.tree, f)
    choices = shuffled("No: its search covers Prune's tree", "No: it runs Prune itself", "Yes: it never sees T")
    yield Stop(question, "", figure(given_tree(workspace), pruned), choices=choices)
    result = build_dt(f, run.tree.size, max(workspace.depth, run.tree.depth), workspace.tau, budget=meter)
    answer = (
        f"No. Prune's tree lies inside its search, so it errs by {words.number(result.distance)}, against "
        f"{words.number(run.distance)}."
    )
    yield Stop(question, answer, figure(scored_tree("BuildDT's tree", result.tree, f), pruned))


def log_log(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    question = "The time is s^{O(log log s)}. Where does the second log come from?"
    sizes, filtered, unfiltered, _ = zip(*savings(), strict=True)
    tau = words.stated("τ", SAVING_TAU)
    curves = [
        Curve("Every variable", f"{unfiltered[-1]:,}", _logs(sizes, unfiltered)),
        Curve(f"Only those that reach {tau}", f"{filtered[-1]:,}", _logs(sizes, filtered), "filtered"),
    ]
    across = Axis("Leaves s, with s − 1 variables", {log10(size): str(size) for size in sizes})
    up = {float(power): f"10^{power}" if power else "1" for power in range(0, ceil(log10(unfiltered[-1])) + 2, 2)}
    title = "Restrictions visited to depth log s, on a complete tree with a new variable at each node"
    choices = shuffled(
        "Each level has only polylog s choices", "The tree is only log log s deep", "It takes fewer samples"
    )
    yield Stop(question, "", figure(curves_panel(title, across, up, curves[:1])), choices=choices)
    answer = (
        "For a target of s leaves, the filter allows at most (log s)/τ choices to a level. On these trees at a fixed "
        "τ it allows only a few, and the growth is polynomial."
    )
    yield Stop(question, answer, figure(curves_panel(title, across, up, curves)), is_printed=True)
    answer = (
        "The paper's τ falls as 1/log s, which allows c = (log s)^2/ε choices. At depth log(s/ε) they cost about "
        "(s/ε)^{log c}, and log c is of the order log log s. A whole run at that τ is soon out of reach."
    )
    yield Stop(question, answer, figure(_exponents(workspace.eps)))


def _logs(xs: Sequence[int], ys: Sequence[int]) -> list[tuple[float, float]]:
    return [(log10(x), log10(y)) for x, y in zip(xs, ys, strict=True)]


def exponent(bits: int, eps: Fraction) -> float:
    """Bound log c, for c choices to a level at s = n = 2^bits. The filter never leaves more than all n."""
    return min(log2(bits / paper_parameters(1 << bits, eps).tau), bits)


def _exponents(eps: Fraction) -> Html:
    sizes, marks = range(1, _MOST_BITS + 1), range(0, _MOST_BITS + 1, 16)
    curves = [
        Curve("Every variable", "log s", [(bits, bits) for bits in sizes]),
        Curve(
            "With the filter", "≤ 2 log log s + log(1/ε)", [(bits, exponent(bits, eps)) for bits in sizes], "filtered"
        ),
    ]
    across = Axis("Size s, with as many variables", {bits: f"2^{bits}" if bits else "1" for bits in marks})
    title = f"The exponent log c, at {words.stated('ε', eps)} and τ = ε / log s"
    return curves_panel(title, across, {bits: str(bits) for bits in marks}, curves)
