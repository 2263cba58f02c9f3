"""What each step of BuildDT says, with its half-built tree, and why the finished search was no larger."""

import math
import re
from dataclasses import replace

from properdt.algorithms.build_dt import Answers, Fit
from properdt.algorithms.replay import Call, Candidate, Replay, Step
from properdt.algorithms.search_space import SearchSpace
from properdt.boolean.function import Function, Restriction
from properdt.boolean.measures import distance
from properdt.boolean.numbers import TOLERANCE, Number, equal, log2
from properdt.boolean.tree import Leaf, Path
from properdt.figures import words
from properdt.figures.comparing import alike
from properdt.figures.trees.drawing import Drawing
from properdt.figures.trees.glyphs import Glyph, glyphs
from properdt.web.markup.html import Content, Html, lines, tag, unmarked
from properdt.web.markup.panels import explained
from properdt.web.markup.typesetting import typeset
from properdt.workspace.model import Workspace

_STEADY_LEVELS = 5
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_Reason = tuple[str, Content]


def error_text(f: Function, fit: Fit) -> str:
    return words.number(f.number(fit.distance))


def errors_alike(f: Function, *fits: Fit) -> list[str]:
    """Write errors that are compared, in one form."""
    return alike(*(f.number(fit.distance) for fit in fits))


def cell_name(f: Function, pi: Restriction, size: int) -> str:
    """A place in the memo, in words."""
    return f"{words.given(f, pi)} with {words.leaves(size)}"


def plain_name(f: Function, pi: Answers) -> str:
    """Write a restriction with Unicode's subscripts, which need no markup. Graphviz spaces its own badly."""
    names = [name.translate(_SUBSCRIPTS) if re.fullmatch(r"x\d+", name) else name for name in f.names]
    return unmarked(words.answers(names, tuple(sorted(pi)))) or "none fixed"


def other_order(replay: Replay, step: Step) -> Restriction | None:
    """At a memo hit, give the answers of the call that stored the entry, if they came in another order."""
    earlier = replay.first_call(step.call).pi if step.kind == "hit" else step.call.pi
    return None if earlier == step.call.pi else earlier


def sentence(f: Function, replay: Replay, step: Step) -> str:
    call, tau = step.call, words.stated("τ", replay.run.tau)
    error, cell = error_text(f, call.result), cell_name(f, call.pi, call.size)
    if step.kind == "leaf":
        assert isinstance(call.result.tree, Leaf)
        why = "One leaf to spend" if call.size == 1 else f"Depth d = {replay.run.depth} is reached"
        mean, leaf = words.number(f.restrict(call.pi).mean()), words.signed(call.result.tree.value)
        return f"{why}: {words.given(f, call.pi)} has mean {mean}, so the leaf is {leaf}, with error {error}."
    if step.kind == "hit":
        how = "with these answers in another order" if other_order(replay, step) else "on this same path"
        return f"Memo hit: {cell} was solved before, {how}. Reuse that tree, with error {error}."
    if step.kind == "store":
        tree = call.result.tree
        best = (
            "a single leaf" if isinstance(tree, Leaf) else f"{words.leaves(tree.size)} under {words.short(tree.name)}"
        )
        return f"The best for {cell} is {best}, with error {error}. Store it, and return it."
    if step.kind == "score":
        return _score_sentence(f, replay, step)
    roots = [words.short(f.names[variable]) for variable in replay.roots(call)]
    where = f" on {words.given(f, call.pi)}"
    if not roots:
        return f"No free variable reaches {tau}{where}, so the only candidate is a leaf."
    tries = f"{words.counted(len(roots), 'root')} with {words.counted(call.size - 1, 'split')}"
    verb = "reaches" if len(roots) == 1 else "reach"
    skipped = f.n - len(call.pi) - len(roots)
    rest = f" Skip the other {words.counted(skipped, 'variable').removeprefix('1 ')}." if skipped else ""
    return f"{words.listed(roots)} {verb} {tau}{where}: try {tries} of the {call.size} leaves, and a single leaf.{rest}"


def _score_sentence(f: Function, replay: Replay, step: Step) -> str:
    candidate = step.scored[-1]
    before = replay.best(step.call, step.scored[:-1])
    error, low, high, to_beat = errors_alike(f, candidate.fit, candidate.low.result, candidate.high.result, before)
    scored = (
        f"Root {words.short(f.names[candidate.variable])} with {candidate.low.size} + {candidate.high.size} leaves "
        f"has {words.error_on(f)} {error}, the mean of {low} and {high}."
    )
    if candidate.best is not candidate.fit:
        return f"{scored} It does not beat the best so far, {to_beat}."
    if equal(candidate.fit.distance, before.distance):
        reason = "in all" if candidate.fit.tree.size < before.tree.size else "on the left"
        return f"{scored} It ties with the best so far, and wins with fewer leaves {reason}."
    return f"{scored} It beats {to_beat}, and is the best so far."


def tried_tree(f: Function, replay: Replay, step: Step, with_roots: bool = True) -> Drawing:
    """The candidates of all waiting calls, one inside the other. A subtree still to come is a box.

    A call that starts shows its first candidate, unless that would give its roots away.
    """
    marks: dict[Path, str] = {}

    def finished(call: Call, path: Path) -> Glyph:
        glyph = glyphs(call.result.tree, at=path)
        if call.kind != "hit":
            return glyph
        marks[path] = "hit"
        return replace(glyph, note="memo")

    def pending(call: Call, path: Path) -> Glyph:
        return Glyph("box", words.leaves(call.size), path)

    def asking(candidate: Candidate, path: Path, low: Glyph, high: Glyph) -> Glyph:
        return Glyph("node", f.names[candidate.variable], path, children=(low, high))

    path = "".join("L" if value < 0 else "R" for _, value in step.call.pi)
    if step.kind == "score":
        last = step.scored[-1]
        glyph = asking(last, path, finished(last.low, path + "L"), finished(last.high, path + "R"))
    elif step.kind == "open" and not with_roots:
        glyph = pending(step.call, path)
    elif step.kind == "open" and replay.roots(step.call):
        first = replay.candidates(step.call)[0]
        glyph = asking(first, path, pending(first.low, path + "L"), pending(first.high, path + "R"))
    else:
        glyph = finished(step.call, path)
    marks[path] = f"{marks.get(path, '')} current trail"
    for _, candidate in reversed(step.stack):
        path, turn = path[:-1], path[-1]
        marks[path] = "trail"
        if turn == "L":
            glyph = asking(candidate, path, glyph, pending(candidate.high, path + "R"))
        else:
            glyph = asking(candidate, path, finished(candidate.low, path + "L"), glyph)
    levels = min(replay.run.depth, replay.run.size - 1, f.n, _STEADY_LEVELS)
    return Drawing(glyph, "The tree being tried", marks, levels=levels)


def reasons(workspace: Workspace, space: SearchSpace) -> Html:
    """List the reasons: the filter, and the limit on what passes it."""
    found: list[_Reason]
    if len(space.sizes) == 1:
        found = [("There is nothing to search.", "With one leaf, depth 0 or no variables, the tree is a single leaf.")]
    elif not workspace.tau:
        found = [("At τ = 0 every variable is tried.", "Nothing is skipped. Raise τ, and watch the search shrink.")]
    else:
        found = [_filter(workspace, space), _scarcity(workspace)]
    items = (tag("li", tag("b", typeset(lead)), " ", typeset(rest)) for lead, rest in found)
    return tag("ul.reasons", lines(items), aria_label="What limits the search")


def _filter(workspace: Workspace, space: SearchSpace) -> _Reason:
    lead = "Only variables whose [[influence]] reaches τ are tried:"
    if not space.most_roots:
        return lead, "here none does. Lower τ to let some in."
    top, most = len(space.roots(frozenset())), space.most_roots
    return lead, f"{top} of the {workspace.n} at the top" + (
        f", and never more than {most}." if top < workspace.n else "."
    )


def _scarcity(workspace: Workspace) -> _Reason:
    """Say how many variables can reach τ. The number is in view only if it rules some of them out."""
    studied, size, n = workspace.studied, workspace.tree.size, workspace.n
    is_tree = not distance(workspace.f, workspace.tree)
    if is_tree:
        total = log2(size)
        logarithm = words.stated(f"log_2\N{NO-BREAK SPACE}{size:,}", total)
        summed = f"f is a tree of {words.leaves(size)}, so at any restriction its influences sum to at most {logarithm}"
    else:
        total = sum(studied.influences())
        summed = f"At the top, the influences on {words.symbol(studied)} sum to {words.number(total)}"
    room = _fitting(total, workspace.tau)
    why = f"{summed}. Each variable tried takes at least τ of that, so there is room for at most {room:,}."
    if room >= n:
        why += f" With {words.counted(n, 'variable')}, that rules nothing out."
    if not is_tree:
        rest = "but this f differs from its tree T."
    elif room < n:
        rest = f"so at most {room:,} of the {n} can reach τ at once."
    else:
        rest = "so that number has a limit, however large n is."
    return "A small tree has little influence to share out,", (rest, " ", explained("Details", why))


def _fitting(total: Number, tau: Number) -> int:
    """Count how many influences of at least τ fit into a sum."""
    return math.floor((total + TOLERANCE if isinstance(total, float) else total) / tau)
