"""What each scene says under "What if", against brute force."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import cache

from properdt import build_dt
from properdt.course.lecture.scripts import influence, noise, pruning, search
from properdt.limits import Meter
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from tests import brute
from tests.course.test_lecture import SCENES
from tests.visitor import Visitor
from tests.workspaces import CASES, number_after, text_of, twins, workspace

WORKSPACES = [workspace(*case) for case in CASES]


def told(script, workspaces=WORKSPACES):
    """Each workspace with its stops, and all their answers."""
    for each in workspaces:
        stops = list(script(each, Meter.of(None)))
        yield each, stops, " ".join(stop.answer for stop in stops)


def right(stop):
    return stop.choices.texts[stop.choices.right]


def offered(stop):
    """The right number, and all that can be chosen."""
    return Fraction(right(stop)), set(map(Fraction, stop.choices.texts))


def typed(text, **settings):
    return edits.with_typed(Workspace(**settings), text)


def size(tree):
    return size(tree[1]) + size(tree[2]) if isinstance(tree, tuple) else 1


def leaf_depths(tree):
    return [1 + depth for side in tree[1:] for depth in leaf_depths(side)] if isinstance(tree, tuple) else [0]


def test_average_depth():
    deep = typed("x1 & x2 & x3 & x4 & x5 & x6")
    for each, stops, said in told(influence.average_depth, [*WORKSPACES, deep]):
        (chosen, choices), tree = offered(stops[0]), brute.plain(each.tree)
        assert number_after("Δ =", said) == chosen == brute.average_depth(tree, each.n)
        assert Fraction(sum(leaf_depths(tree)), size(tree)) in choices
        counts = map(int, re.findall(r"(\d+) at depth", said))
        assert "at depths from 1 to 6" in said if each == deep else sum(counts) == each.tree.size


def test_influence_and_how_few_have_it():
    for each, stops, _ in told(influence.cut_edges):
        chosen, choices = offered(stops[0])
        assert number_after("influence is", stops[1].answer) == chosen == twins(each)[2][0]
        assert 2 * chosen in choices
    for each, stops, said in told(influence.few_influential):
        influences = twins(each)[2]
        count = sum(value >= each.tau for value in influences)
        assert (number_after("Here it is", said), number_after("come to", said)) == (count, sum(influences))
        chosen, choices = offered(stops[0])
        assert chosen == count
        assert each.n in choices
        assert "random" not in text_of(stops[0].figure)


def test_osss_is_claimed_only_for_a_tree_that_computes_f():
    for each, _, said in told(influence.osss_bound):
        f, tree, _ = twins(each)
        assert ("promises" in said) == (brute.distance(f, tree) == 0 and size(tree) > 1)


def judged(f, tree, tau, kept_above=0, survives=True, depth=0):
    """Each node in Prune's order: variable, depth, whether it passes, whether it is in the result, kept nodes above."""
    if isinstance(tree, tuple):
        passes = brute.influence(f, tree[0]) > tau
        yield tree[0], depth, passes, passes and survives, kept_above
        errors = [brute.distance(f, brute.prune(f, side, tau)[0]) for side in tree[1:]]
        for index, value in enumerate((-1, 1)):
            g, wins = brute.restrict(f, tree[0], value) if passes else f, passes or errors.index(min(errors)) == index
            yield from judged(g, tree[1 + index], tau, kept_above + passes, survives and wins, depth + 1)


def test_a_node_is_said_to_be_kept_only_if_it_is_in_the_result():
    lost = typed("x1(x2(-1, 1), x2(x3(-1, x4(-1, 1)), 1))", tau=Fraction(1, 10))
    for each, stops, said in told(pruning.local_influence, [*WORKSPACES, lost]):
        if nodes := list(judged(*twins(each)[:2], each.tau)):
            _, _, passes, survives, kept_above = next((node for node in nodes if node[0] == 2), nodes[0])
            assert ("It is kept" in said, "It is dropped" in said) == (survives, not passes)
            assert right(stops[0]).startswith("Yes" if survives else "No")
            assert ("not on all of f" in said) == bool(kept_above)
    assert "goes with the losing side" in said


def weak_nodes(f, tree, tau):
    if not isinstance(tree, tuple):
        return 0
    below = (weak_nodes(brute.restrict(f, tree[0], b), side, tau) for b, side in zip((-1, 1), tree[1:], strict=True))
    return (brute.influence(f, tree[0]) < tau) + sum(below)


def test_which_trees_are_everywhere_influential():
    for each, stops, said in told(pruning.everywhere):
        count = weak_nodes(*twins(each)[:2], each.tau)
        assert f"No: it has {count} node" in said if count else "Yes" in said
        root_is_weak = count and twins(each)[2][each.tree.variable] < each.tau
        assert right(stops[0]).startswith("No: the root" if root_is_weak else "No, although" if count else "Yes")


def test_the_first_node_to_go():
    for each, stops, said in told(pruning.top_down):
        drops = [(variable, depth) for variable, depth, passes, *_ in judged(*twins(each)[:2], each.tau) if not passes]
        variable, depth = drops[0] if drops else (None, None)
        ending = {None: "drops nothing.", 0: "the root was the first to go."}
        assert said.endswith(f"was x{variable + 1}, at depth {depth}." if depth else ending[depth])
        label = f"x{variable + 1} at depth {depth}" if depth else f"The root, x{variable + 1}" if drops else "None"
        assert right(stops[0]) == label


def test_the_ledger_covers_the_error():
    for each, _, said in told(pruning.ledger):
        f, tree, _ = twins(each)
        pruned, charges = brute.prune(f, tree, each.tau)
        assert number_after("The error,", said) == brute.distance(f, pruned) <= brute.distance(f, tree) + charges
        assert number_after("and the charges,", said) == brute.distance(f, tree) + charges
        assert charges <= number_after("τΔ =", said)


@cache
def fewest_leaves(rows, root=None):
    """For a set of (input, value), the size of the smallest tree, or of the smallest under `root`."""
    if len({value for _, value in rows}) == 1:
        return 1
    free = [variable for variable in range(len(min(rows)[0])) if len({x[variable] for x, _ in rows}) == 2]
    return min(
        sum(fewest_leaves(frozenset(row for row in rows if row[0][variable] == side)) for side in (-1, 1))
        for variable in (free if root is None else [root])
    )


def test_the_best_root():
    trap = SCENES["greedy-trap"].place.workspace
    trap_below = typed(f"x7(-1, {trap.tree})")
    for each, stops, said in told(search.best_root, [*WORKSPACES, trap, trap_below]):
        f, _, influences = twins(each)
        if not any(influences):
            assert "most influential" not in stops[0].question + said
            continue
        root, rows = influences.index(max(influences)), frozenset(f.items())
        assert stops[0].question.startswith(f"x{root + 1} {'ties' if influences.count(max(influences)) > 1 else 'is'}")
        assert ("No:" in said) == ("No:" in right(stops[0])) == (fewest_leaves(rows, root) > fewest_leaves(rows))
        assert ("are enough" in said) == (number_after("gives", said) > fewest_leaves(rows))
    assert "goes wrong further down" in said


def test_the_last_threshold_at_which_a_tree_is_found():
    for each, stops, _ in told(search.losing_the_tree):
        chosen, choices = offered(stops[0])
        first = build_dt(each.f, each.size, each.depth, 0).tree
        f, tree = twins(each)[0], brute.plain(first)
        assert chosen == max(tau for tau in choices if brute.is_everywhere_influential(f, tree, tau))
        assert build_dt(each.f, each.size, each.depth, chosen).tree == first
        assert chosen == Fraction(1, 2) or not brute.is_everywhere_influential(f, tree, chosen + Fraction(1, 1000))


def test_the_memo():
    same_order = typed("x1 ^ x2 ^ x3", size=5)
    for each, stops, said in told(search.memo_cell, [*WORKSPACES, same_order]):
        is_searched, f = each.size > 1 and each.depth > 0, twins(each)[0]
        assert is_searched == ("Store it" in said)
        fixed = {
            int(name) - 1: int(f"{sign}1".replace("−", "-"))
            for name, sign in re.findall(r"x(\d) = (.)1", stops[0].question)
        }
        for variable, value in fixed.items():
            f = brute.restrict(f, variable, value)
        free = [variable for variable in range(each.n) if variable not in fixed]
        roots = [f"x{variable + 1}" for variable in free if brute.influence(f, variable) >= each.tau]
        assert re.findall(r"x\d", right(stops[0])) == (roots if is_searched else [])
    assert "order" not in stops[-1].question + stops[-1].answer
    assert "The memo already has it" in said


def test_build_dt_is_no_worse_than_prune():
    for each, _, said in told(search.prune_is_inside):
        f, tree, _ = twins(each)
        pruned = brute.distance(f, brute.prune(f, tree, each.tau)[0])
        assert number_after("errs by", said) <= number_after("against", said) == pruned


def test_nothing_is_divided_by_a_threshold_of_zero():
    for each, stops, _ in told(noise.halving_tau, WORKSPACES[::4]):
        assert ("At τ = 0" in stops[1].answer) == (each.tau == 0)
        assert right(stops[0]) == ("Four times as many" if each.tau else "No more")


def test_the_count_grows_only_where_it_does():
    patch = SCENES["noise"].place.workspace
    for each, stops, said in told(noise.patch, [*WORKSPACES, replace(patch, tau=Fraction(1, 5))]):
        f, tree, influences = twins(each)
        flipped = brute.distance(f, tree) * len(f)
        assert f"with {flipped} cell" in stops[0].question if flipped else "flipped" not in stops[0].question
        assert said.strip().startswith(f"{sum(value >= each.tau for value in influences)} of {each.n}")
        assert offered(stops[0])[0] == sum(value >= each.tau for value in influences)
        assert ("can grow" in said) == (each.tau <= Fraction(1, 8))
    assert "3 at n = 8 and 3 at n = 12" in said


def test_what_smoothing_leaves():
    for each, stops, _ in told(noise.smoothing, WORKSPACES[::2]):
        f, _, influences = twins(each)
        for stop in stops[1:]:
            smoothed = brute.smooth(f, number_after("δ =", stop.answer))
            left = [f"x{variable + 1}" for variable in range(each.n) if brute.influence(smoothed, variable) >= each.tau]
            is_same = len(left) == sum(value >= each.tau for value in influences)
            assert "as many" in stop.answer if is_same else re.findall(r"x\d", stop.answer) == left
            delta = number_after("δ =", stop.answer)
            is_papers = delta == each.tau / (4 * max(each.depth, 1))
            assert ("That is the paper's δ" in stop.answer) == is_papers
            assert ("forbids" in stop.answer) == (not is_papers and delta * each.depth >= each.tau)


def test_the_main_theorem_speaks_of_noise_only_if_there_is_some():
    for each, stops, said in told(noise.main_theorem):
        assert ("noisy" in stops[0].question + text_of(stops[0].figure)) == (each.f != each.clean)
        assert number_after("opt_s is", said) <= number_after("learned tree errs by", said)


def test_the_formulas_among_the_proofs_choices():
    fixing, subtrees = (right(SCENES[name].stops()[0]) for name in ("fixing", "subtrees"))
    for each in WORKSPACES:
        f, tree, _ = twins(each)
        p = brute.average([f[x] != f[brute.with_bit(x, 0, -x[0])] for x in f])
        moved = brute.average([f[x] != value for x, value in brute.restrict(f, 0, 1).items()])
        assert moved == {"p/2": p / 2, "p": p, "2p": 2 * p}[fixing]
        if isinstance(tree, tuple):
            parts = [(f, tree), (brute.restrict(f, tree[0], -1), tree[1]), (brute.restrict(f, tree[0], 1), tree[2])]
            whole, *sides = (brute.distance(g, t) + each.tau * brute.average_depth(t, each.n) for g, t in parts)
            mean = sum(sides) / 2
            assert whole == {"It is their mean": mean, "It is their mean, plus τ": mean + each.tau}[subtrees]


def test_a_title_that_makes_a_claim_is_not_shown_off_the_script():
    scene = SCENES["noise"]
    for changed in (0, 14):
        assert (scene.title in Visitor("lecture", scene=14, step=2, whatif=changed).text) == (not changed)
