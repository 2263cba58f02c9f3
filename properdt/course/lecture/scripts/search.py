"""Scripts about BuildDT's search."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import log2

from properdt import limits
from properdt.algorithms.baselines.greedy import greedy
from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.curves import trees_by_tau
from properdt.algorithms.fast.build import build_dt
from properdt.algorithms.fast.exact import smallest_tree
from properdt.algorithms.parameters import paper_parameters
from properdt.algorithms.prune import prune
from properdt.algorithms.replay import Replay
from properdt.algorithms.visits import unfiltered_visits, visits
from properdt.boolean.function import as_boolean
from properdt.boolean.measures import distance
from properdt.course.lecture.scene import TO_COME, Stop, figure
from properdt.course.lecture.views import bars, build_stop, influence_tree, search_stop
from properdt.figures import words
from properdt.figures.text.html import join, tag
from properdt.figures.text.panels import panel, table
from properdt.figures.tree_svg import scored_tree, tree_panel
from properdt.limits import Meter
from properdt.screens.builddt.steps import cell_name, other_order
from properdt.workspace.model import Workspace

_HITS_CONSIDERED = 30


def best_root(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f = as_boolean(workspace.f)
    largest = max(f.influences())
    if not largest:
        question = "No variable has any influence. Which is the best root?"
        yield Stop(question, "", figure(TO_COME, bars(f)))
        leaf = tree_panel("The smallest tree", smallest_tree(f, budget=meter))
        yield Stop(question, "None: f is constant, so a single leaf computes it.", figure(leaf, bars(f)))
        return
    root, *tied = f.influential(largest)
    rank = "ties for" if tied else "is"
    question = f"{words.short(f.names[root])} {rank} the most influential variable. Is it the best root?"
    yield Stop(question, "", figure(TO_COME, bars(f)))
    grown, smallest = greedy(f, limits.LEAVES, budget=meter), smallest_tree(f, budget=meter)
    picture = tree_panel("Greedy: always the most influential", grown.tree)
    inexact = f", and still errs by {words.number(grown.distance)}" if grown.distance else ""
    yield Stop(
        question,
        f"Always taking the most influential variable gives {words.leaves(grown.tree.size)}{inexact}.",
        figure(picture, bars(f)),
    )
    if not grown.distance and grown.tree.size == smallest.size:
        verdict = "Here it is as good as any, but not in general."
    elif sum(smallest_tree(side, budget=meter).size for side in f.split(root)) == smallest.size:
        verdict = f"It is as good as any, but greed goes wrong further down: {smallest.size:,} are enough."
    else:
        verdict = f"No: {smallest.size:,} are enough."
    answer = f"{verdict} So BuildDT does not pick one root. It tries every influential variable."
    yield Stop(question, answer, figure(picture, tree_panel("The smallest tree", smallest)))


def losing_the_tree(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, question = workspace.f, "BuildDT finds this tree at a small τ. At which τ does it lose it?"
    (last, tree), *later = trees_by_tau(f, workspace.size, workspace.depth, budget=meter)
    yield Stop(question, "", figure(scored_tree("BuildDT's tree", tree, f), bars(f)))
    if not later:
        yield Stop(question, "At no τ up to 1/2: it has no node of less influence.", figure(influence_tree(f, tree)))
        return
    weakest = words.number(last)
    yield Stop(question, f"Its weakest node has influence {weakest}.", figure(influence_tree(f, tree), bars(f)))
    answer = f"At any τ above {weakest}. BuildDT is optimal only among the trees whose nodes all reach τ."
    yield Stop(
        question, answer, figure(influence_tree(f, tree), scored_tree(f"Just above τ = {weakest}", later[0][1], f))
    )


def memo_cell(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    """Follows an entry that is used twice and has a choice of roots, or else the outermost call."""
    f = workspace.f
    replay = Replay(run_build_dt(f, *workspace.search, meter), f.names)
    hits = [number for count in range(1, _HITS_CONSIDERED) if (number := replay.hit(count))]
    hit = max(hits, key=lambda number: min(len(replay.roots(replay.step(number).call)), 2), default=None)
    call = replay.first_call(replay.step(hit).call) if hit else replay.top
    ask = "What does BuildDT return for" if call.kind == "leaf" else "What goes into the memo for"
    question = f"{ask} {cell_name(f, call.pi, call.size)}?"
    yield replace(build_stop(question, f, replay, call.first), answer="")
    scores = [candidate.scored_at for candidate in replay.candidates(call)[:4]]
    for number in dict.fromkeys((call.first, *scores, call.last)):
        yield build_stop(question, f, replay, number)
    if hit:
        how, moral = "in another order", "What was asked matters, and the order does not."
        if not other_order(replay, replay.step(hit)):
            how, moral = "with as many leaves", "How the other leaves are shared out does not matter."
        question = f"Later, the search gives the same answers {how}. What now?"
        yield search_stop(question, "", f, replay, hit - 1)
        yield search_stop(question, f"The memo already has it. {moral}", f, replay, hit)


def prune_is_inside(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, run = workspace.f, prune(workspace.f, workspace.tree, workspace.tau)
    question = "Give BuildDT the same τ, as many leaves and enough depth. Can it do worse than Prune?"
    pruned = scored_tree("Prune's tree", run.tree, f)
    yield Stop(question, "", figure(tree_panel("The tree T", workspace.tree), pruned))
    result = build_dt(f, run.tree.size, max(workspace.depth, run.tree.depth), workspace.tau, budget=meter)
    answer = (
        f"No. Prune's tree lies inside its search, so it errs by {words.number(result.distance)}, against "
        f"{words.number(distance(f, run.tree))}. The learner never runs Prune: "
        "Prune only proves that a good tree is there."
    )
    yield Stop(question, answer, figure(scored_tree("BuildDT's tree", result.tree, f), pruned))


def log_log(workspace: Workspace, meter: Meter) -> Iterator[Stop]:
    f, size, depth, tau = workspace.f, workspace.size, workspace.depth, workspace.tau
    question = "The time is s^{O(log log s)}. Where does the second log come from?"
    (filtered,) = visits(f, size, depth, [tau], budget=meter)

    def counts(is_shown: bool) -> list[tuple[str, str, str]]:
        everything = {n: unfiltered_visits(n, size, depth) for n in (f.n, 100, 1000, 10_000)}
        return [
            (f"{n:,}", f"{count:,}", f"{filtered if tau else count:,}" if is_shown else "?")
            for n, count in everything.items()
        ]

    header = ("Variables n", "Every variable", f"Only those that reach {words.stated('τ', tau)}")
    title = f"Restrictions visited, as irrelevant variables are added (s = {size:,}, d = {depth})"
    yield Stop(question, "", figure(panel(title, table(header, counts(False)), kind="counts")))
    answer = "With every variable, each level has n choices. " + (
        "For a target of s leaves, the filter leaves at most (log s)/τ." if tau else "At τ = 0 the filter leaves all n."
    )
    yield Stop(question, answer, figure(panel(title, table(header, counts(True)), kind="counts")))
    rows = [_exponents(bits, workspace.eps) for bits in (8, 16, 32, 64)]
    header = ("Size s = n", "Choices c, with every variable", "Choices c, with the filter")
    answer = (
        "The depth is about log(s/ε), so c choices to a level cost about (s/ε)^{log c}. "
        "And log c is now of the order log log s."
    )
    yield Stop(
        question,
        answer,
        figure(panel(f"At {words.stated('ε', workspace.eps)}, with τ = ε / log s", table(header, rows), kind="counts")),
    )


def _exponents(bits: int, eps: Fraction) -> list[str]:
    choices = bits / paper_parameters(1 << bits, eps).tau
    return [
        join("2", tag("sup", str(bits))),
        join(join("2", tag("sup", str(bits))), tag("small", f" log c = {bits}")),
        join(words.number(choices), tag("small", f" {words.stated('log c', log2(choices))}")),
    ]
