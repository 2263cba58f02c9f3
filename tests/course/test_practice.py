"""Each kind of question, against answers that are worked out from the definitions."""

import hashlib
import re
from fractions import Fraction
from itertools import product

import pytest

from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.replay import Replay
from properdt.boolean.chance import random_tree
from properdt.boolean.names import default_names
from properdt.course.practice import answers
from properdt.course.practice.score import Score
from properdt.course.practice.sets import KINDS, LEVELS, USUAL_KINDS, Place, question, question_about
from properdt.course.practice.sheet import answer_key, problem_sheet
from properdt.course.practice.slips import Slip
from properdt.errors import InputError
from properdt.screens.prune.steps import prune_steps
from properdt.workspace.model import Workspace
from tests import brute
from tests.visitor import parsed

SEEDS = range(20)


def own_target(seed):
    """Any small tree, however dull, at any τ."""
    n = 1 + seed % 4
    tree = random_tree(n, min(2 + seed % 7, 1 << n), seed)
    return Workspace(tree, default_names(n), tau=Fraction(seed % 9, 16))


def cases(kind, levels=LEVELS, with_own=False):
    """Each question, with its tree and its function as brute force has them."""
    drawn = [question(seed, level, kind) for seed, level in product(SEEDS, levels)]
    own = [question_about(own_target(seed), seed, level, kind) for seed, level in product(SEEDS, levels) if with_own]
    assert sum(bool(asked.parts) for asked in own) >= len(own) / 2
    for asked in (asked for asked in drawn + own if asked.parts):
        target = asked.parts[0].bookmark.workspace
        tree = brute.plain(target.tree)
        yield asked, target, tree, {x: Fraction(brute.run(tree, x)[0]) for x in brute.points(target.n)}


def fixed_in(text):
    return [(int(number) - 1, 1 if sign == "+" else -1) for number, sign in re.findall(r"x(\d) = ([+−])1", text)]


def restricted(f, pi):
    for variable, value in pi:
        f = brute.restrict(f, variable, value)
    return f


def written(tree):
    return f"x{tree[0] + 1}({written(tree[1])}, {written(tree[2])})" if isinstance(tree, tuple) else str(tree)


def all_trees(variables, size):
    """Every tree of exactly `size` leaves."""
    if size == 1:
        yield from (-1, 1)
    for variable, left in product(variables, range(1, size)):
        rest = [other for other in variables if other != variable]
        yield from product([variable], all_trees(rest, left), all_trees(rest, size - left))


def check_number(part, right, traps=None):
    assert part.answer.grade(str(right)).is_right
    assert not part.answer.grade(str(right + Fraction(1, 1024))).is_right
    for slip, value in (traps or {}).items():
        assert (slip in part.answer.grade(str(value)).slips) == (value != right)


def check_choice(part, *rights):
    assert {choice for choice in part.answer.choices if part.answer.grade(choice).is_right} == set(rights)


def test_average_depth():
    for asked, target, tree, _ in cases("depth", with_own=True):
        check_number(asked.parts[0], brute.average_depth(tree, target.n))


def test_influence_and_its_working():
    for asked, target, _, f in cases("influence", with_own=True):
        part = asked.parts[0]
        variable, pi = int(re.search(r"of x(\d)", part.ask)[1]) - 1, fixed_in(part.ask)
        g = restricted(f, pi)
        right = brute.influence(g, variable)
        check_number(part, right, {Slip.FLIPS: 2 * right, Slip.WHOLE_F: brute.influence(f, variable)})
        listed = [fixed_in(case) for case in part.solution[0].partition("exactly when")[2].split("; or ") if right]
        for x in g:
            changes = g[x] != g[brute.with_bit(x, variable, -x[variable])]
            assert sum(all(x[other] == value for other, value in case) for case in listed) == changes
        assert list(prune_steps(target.f, target.tree, target.tau)[part.bookmark.step].pi) == pi


def decisions(f, tree, tau, whole, on_path):
    """What Prune decides, in order. `on_path` is f given every answer on the way, dropped or not."""
    if not isinstance(tree, tuple):
        return
    variable, influence = tree[0], brute.influence(f, tree[0])
    traps = {Slip.WHOLE_F: whole, Slip.RESTRICTS_AFTER_DROP: on_path}
    yield "influence", influence, {slip: brute.influence(g, variable) for slip, g in traps.items()}
    yield "keep or drop", ["Keep" if influence > tau else "Drop"], influence == tau
    for value, side in zip((-1, 1), tree[1:], strict=True):
        g = brute.restrict(f, variable, value) if influence > tau else f
        yield from decisions(g, side, tau, whole, brute.restrict(on_path, variable, value))
    if influence <= tau:
        errors = [brute.distance(f, brute.prune(f, side, tau)[0]) for side in tree[1:]]
        yield "closer", [name for name, error in zip(("Left", "Right"), errors, strict=True) if error == min(errors)], 0


def test_prune_one_decision_at_a_time():
    ties = 0
    for asked, target, tree, f in cases("prune", with_own=True):
        *parts, last = asked.parts
        if target.tree.size > 2:
            is_weakest = brute.is_everywhere_influential(f, tree, brute.influence(f, tree[0]))
            check_choice(parts.pop(0), f"The root x{tree[0] + 1}", *["The weakest"] * is_weakest)
        for kind, right, traps in decisions(f, tree, target.tau, f, f):
            if kind != "influence":
                part = parts.pop(0)
                check_choice(part, *right)
                ties += len(right) == 2
                assert not traps or part.answer.grade("Keep").slips == (Slip.KEEPS_AT_TAU,)
            elif "influence" in parts[0].ask:
                check_number(parts.pop(0), right, traps)
        pruned = brute.prune(f, tree, target.tau)[0]
        assert not parts
        check_number(last, brute.distance(f, pruned))
    assert ties


def test_a_drawn_tree_loses_some_nodes_but_not_all():
    for _, target, tree, f in cases("prune"):
        assert brute.prune(f, tree, target.tau)[0] not in (-1, 1, tree)


def test_the_weakest_node_is_a_right_answer_when_it_is_the_root():
    verdict = question(2, "easy", "prune").parts[0].answer.grade("The weakest")
    assert verdict.is_right
    assert "starts at the root" in verdict.explanation


@pytest.mark.parametrize("level", LEVELS)
def test_a_memo_cell_takes_every_best_tree_and_no_other(level):
    for asked, target, _, whole in list(cases("memo", [level], with_own=True))[0 if level == "easy" else 17 :]:
        pi = fixed_in(asked.setup)
        f, size = restricted(whole, pi), 3 - len(pi)
        free = [variable for variable in range(target.n) if variable not in dict(pi)]
        roots = [f"x{variable + 1}" for variable in free if brute.influence(f, variable) >= target.tau]
        assert asked.parts[0].answer.grade(" ".join(reversed(roots))).is_right
        assert not asked.parts[0].answer.grade(" ".join(roots[1:]) or "none").is_right
        errors = {tree: brute.distance(f, tree) for leaves in range(1, size + 1) for tree in all_trees(free, leaves)}
        ranked = sorted(errors, key=errors.get)
        best = errors[next(tree for tree in ranked if brute.is_everywhere_influential(f, tree, target.tau))]
        check_number(asked.parts[1], best)
        for tree in ranked[:40]:
            is_best = errors[tree] == best and brute.is_everywhere_influential(f, tree, target.tau)
            assert asked.parts[2].answer.grade(written(tree)).is_right == is_best
        for part in asked.parts[3:]:
            tau = Fraction(re.search(r"τ = (\d+/\d+)", part.ask)[1])
            raised = errors[next(tree for tree in ranked if brute.is_everywhere_influential(f, tree, tau))]
            check_number(part, raised, {Slip.ALL_TREES: errors[ranked[0]]})
        step = Replay(run_build_dt(target.f, *target.search), target.names).step(asked.parts[1].bookmark.step)
        assert (step.kind, list(step.call.pi), step.call.size) == ("store", pi, size)


def test_both_sides_of_osss():
    for asked, target, _, f in cases("osss", with_own=True):
        divisor = {2: 2, 4: 4, 8: 6}.get(target.tree.size, 1)
        assert ("2 log s" in asked.parts[1].ask) == (divisor > 1)
        check_number(asked.parts[0], max(brute.influence(f, variable) for variable in range(target.n)))
        check_number(asked.parts[1], (1 - brute.average(f.values()) ** 2) / divisor)


def test_smoothed_values():
    for asked, target, _, f in cases("smoothing", with_own=True):
        first, *rest = asked.parts
        x = tuple(value for _, value in fixed_in(first.ask))
        value = brute.smooth(f, target.delta)[x]
        check_number(first, value, {Slip.FLIPS_WITH_DELTA: brute.smooth(f, 2 * target.delta)[x]})
        for second in rest:
            fixed = brute.smooth(restricted(f, fixed_in(second.ask)), target.delta)[x]
            check_number(second, fixed, {Slip.COMMUTES: value})


def boxes(f, tree, tau, width=Fraction(1)):
    """Each node's width, with its influence if Prune drops it."""
    if isinstance(tree, tuple):
        influence = brute.influence(f, tree[0])
        yield width, influence if influence <= tau else None
        for value, side in zip((-1, 1), tree[1:], strict=True):
            yield from boxes(brute.restrict(f, tree[0], value) if influence > tau else f, side, tau, width / 2)


def test_the_area_picture_and_its_areas():
    for asked, target, tree, f in cases("area", with_own=True):
        tau, expected = target.tau, list(boxes(f, tree, target.tau))
        filled = sum(width * (fill or 0) for width, fill in expected)
        check_number(asked.parts[0], tau * brute.average_depth(tree, target.n))
        check_number(asked.parts[1], filled)
        error = brute.distance(f, brute.prune(f, tree, tau)[0])
        truths = zip(asked.parts[2].answer.choices, (error <= filled, error == filled, error >= filled), strict=True)
        check_choice(asked.parts[2], *(claim for claim, holds in truths if holds))
        drawn = parsed(asked.picture.svg).all(".node-box")
        assert [box.text.split()[-1] for box in drawn] == [
            "kept" if fill is None else str(fill) for _, fill in expected
        ]
        rooms, fills = ([box.all(kind)[0] for box in drawn] for kind in (".room", ".filled"))
        areas = [sum(float(rect["width"]) * float(rect["height"]) for rect in rects) for rects in (rooms, fills)]
        assert areas[1] / areas[0] * tau * brute.average_depth(tree, target.n) == pytest.approx(filled, abs=1e-4)


def has_property(ask, tree, tau):
    f = {x: Fraction(brute.run(tree, x)[0]) for x in brute.points(4)}
    influences, size = [brute.influence(f, variable) for variable in range(4)], written(tree).count("(") + 1
    pruned, depth = brute.prune(f, tree, tau)[0], brute.average_depth(tree, 4)
    if "OSSS" in ask:
        variance = 1 - brute.average(f.values()) ** 2
        return size == 4 and 0 < variance == 4 * max(influences)
    if "Δ/2" in ask:
        return size >= int(re.search(r"least (\d) leaves", ask)[1]) and sum(influences) == depth / 2
    if "τΔ" in ask:
        return brute.distance(f, pruned) == tau * depth
    return 0 < influences[tree[0]] <= tau and isinstance(pruned, tuple)


def test_any_tree_with_the_property_is_right():
    goals = {asked.parts[0].ask: (asked.parts[0], target, tree) for asked, target, tree, _ in cases("build")}
    assert len(goals) == 8
    for ask, (part, target, witness) in goals.items():
        mirrored = (witness[0], witness[2], witness[1])
        trees = [witness, mirrored, *list(all_trees(range(3), 4))[::23]]
        verdicts = [part.answer.grade(written(tree)).is_right for tree in trees]
        assert verdicts == [has_property(ask, tree, target.tau) for tree in trees]
        assert verdicts[:2] == [True, True]
        assert not all(verdicts)
        assert not part.answer.grade("1").is_right


def test_every_seed_can_reveal_all_nine_misconceptions_and_takes_its_own_answers():
    for seed in SEEDS:
        parts = [part for level, kind in product(LEVELS, KINDS) for part in question(seed, level, kind).parts]
        assert set(list(Slip)[:9]) <= {slip for part in parts for slip in part.answer.reveals}
        assert all(part.answer.grade(part.answer.text).is_right for part in parts)


@pytest.mark.parametrize(("kinds", "digest"), [(list(KINDS)[:7], "3d8bd87582003ddb"), (["area"], "1627db8a66163318")])
def test_a_link_keeps_its_questions(kinds, digest):
    """A change here gives every link that is already in a classroom other questions."""
    parts = [part for each in product(range(5), LEVELS, kinds) for part in question(*each).parts]
    targets = [(part.bookmark.workspace, part.answer.text) for part in parts]
    text = "\n".join(f"{target.tree} {target.tau} {target.delta} {answer}" for target, answer in targets)
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest


def test_numbers_are_exact_in_any_spelling():
    grade = answers.number(Fraction(3, 16), {}).grade
    assert all(grade(text).is_right for text in ("3/16", "0.1875", "0,1875", " 6 / 32 ", ".18750", "18.75%"))
    assert not any(grade(text).is_right for text in ("0.2", "-3/16", "0.17", "17%"))
    for text in ("three", "3/0", "3/16ths", "0.19", "0,187", "19%", "18.8 %", "%"):
        with pytest.raises(InputError):
            grade(text)


def test_a_number_may_be_mixed_named_or_given_twice():
    grade = answers.number(Fraction(15, 8), {}).grade
    mixed = ("1 7/8", "1 and 7/8", "1⅞", "1 ⅞", "+1 7 / 8", "15/8.")
    named = ("Δ = 15/8", "Δ(T)=1 7/8", "= 1.875", "delta: 15/8", "Δ is 15/8", "Inf_1(f | x2 = -1) = 15/8")
    twice = ("15/8 = 1.875", "Δ = 15/8 ≈ 1.9", "1 + 1/2 + 3/8 = 15/8", "Δ ≈ 1.875")
    assert [text for text in (*mixed, *named, *twice) if not grade(text).is_right] == []
    assert not any(grade(text).is_right for text in ("-1 7/8", "17/8", "Δ = 2", "1 5/8"))
    assert answers.number(Fraction(-15, 8), {}).grade("f_δ(x) = − 1 7/8").is_right
    for text in ("Δ =", "2 = 15/8", "1 7/0", "1 7", "Δ = 1.88", "Δ ≈ 1.88", "Δ < 15/8"):
        with pytest.raises(InputError):
            grade(text)


def test_a_tree_may_be_named():
    for kind in ("memo", "build"):
        answer = question(1, "easy", kind).parts[-1].answer
        assert answer.grade(f"T = {answer.text}").is_right


def test_sets_in_any_spelling():
    grade = answers.variable_set([0, 2], {}, ("x1", "x2", "x3")).grade
    assert all(grade(text).is_right for text in ("x3,x1", "S = {x1, x3}", "X1 and X3", "1 3", "x1x3", "x₁; x₃"))
    assert not grade("none").is_right
    for text in ("x4", "banana", ","):
        with pytest.raises(InputError):
            grade(text)


def test_only_a_first_try_scores():
    place = Place(3, "easy", "osss")
    score = Score().after(place, False).after(place, True)
    assert (score.right, score.tried, score.is_finished(place)) == (0, 1, False)
    score = score.after(place.following(), True)
    assert (score.right, score.tried, score.is_finished(place)) == (1, 2, True)


def test_the_key_has_the_answers_and_the_sheet_does_not():
    sheet, key = problem_sheet(1, "harder"), answer_key(1, "harder")
    pruned = question(1, "harder", "prune").on_paper.answer.text
    assert pruned in key
    assert pruned not in sheet
    assert "Prune returns" not in sheet
    for page in (sheet, key):
        assert page.count('<section class="problem"') == len(USUAL_KINDS)
        assert not re.search(r"<script|<link|https?://", page)
