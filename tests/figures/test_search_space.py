"""The picture of BuildDT's search space and its reasons, against a search written out by brute force."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product
from math import log2
from xml.etree import ElementTree

import pytest

from properdt.algorithms.build_dt import run_build_dt
from properdt.algorithms.replay import Replay
from properdt.screens.builddt.picture import SpacePicture
from properdt.screens.builddt.result import result_frame
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from tests import brute
from tests.visitor import parsed
from tests.workspaces import CASES, number_after, workspace


def typed(text, **settings):
    return replace(edits.with_typed(Workspace(), text), **settings)


WORKSPACES = [
    Workspace(),
    Workspace(smooth=True, tau=Fraction(1, 10)),
    Workspace(smooth=True, eta=Fraction(1, 10), tau=Fraction(1, 10)),
    typed("parity(3)", size=5),
    typed("parity(1)"),
    typed("majority(5)", size=4, depth=3, tau=Fraction(1, 10)),
    typed("x1 & x6", tau=Fraction(2, 5)),
    *(workspace(*case) for case in CASES),
]
each_workspace = pytest.mark.parametrize("each", WORKSPACES, ids=range(len(WORKSPACES)))


def replay_of(each):
    return Replay(run_build_dt(each.studied, *each.search), each.names)


def searched(each):
    """Every call as its answers in order, with those that stored its entry if it is a hit; and each π's influences."""
    f = brute.function(each.f.values)
    f = brute.smooth(f, each.delta) if each.smooth else f
    calls, memo, influences = [], {}, {}

    @cache
    def restricted(pi):
        return brute.restrict(restricted(pi[:-1]), *pi[-1]) if pi else f

    def call(pi, size):
        calls.append((pi, memo.get((frozenset(pi), size))))
        if calls[-1][1] is None and size > 1 and len(pi) < each.depth:
            if frozenset(pi) not in influences:
                free = (i for i in range(each.n) if i not in dict(pi))
                influences[frozenset(pi)] = {i: brute.influence(restricted(pi), i) for i in free}
            for (i, value), k in product(influences[frozenset(pi)].items(), range(1, size)):
                if value >= each.tau:
                    call((*pi, (i, -1)), k)
                    call((*pi, (i, 1)), size - k)
            memo[frozenset(pi), size] = pi

    call((), each.size)
    return calls, influences


def parents_in(calls):
    parents = defaultdict(set)
    for pi, _ in calls:
        parents[frozenset(pi)] |= {frozenset(pi[:-1])} if pi else set()
    return parents


def tallies(svg):
    return [tuple(int(part.replace(",", "")) for part in text.text.split(" of ")) for text in svg.all("text.tally")]


@each_workspace
def test_each_step_lights_what_has_been_called_so_far(each):
    replay, (calls, _) = replay_of(each), searched(each)
    picture = SpacePicture(each.studied, replay)
    edges = Counter(len(pi) for pi, ways in parents_in(calls).items() for _ in ways)
    crowded = {level for level, count in edges.items() if count > 24}
    fixed = [sum(map(abs, values)) for values in product((-1, 0, 1), repeat=each.n)]
    for number in range(1, replay.total + 1, 1 + replay.total // 90):
        step = replay.step(number)
        svg, parents = parsed(picture.svg(step)), parents_in(calls[: step.tally.calls])
        levels = range(min(each.depth, each.size - 1, each.n) + 1)
        assert tallies(svg) == [(sum(len(pi) == k for pi in parents), fixed.count(k)) for k in levels]
        assert len(svg.all("g.visited")) == len(parents)
        pi, stored_by = calls[step.tally.calls - 1]
        meetings = sum(len(ways) > 1 for ways in parents.values())
        assert len(svg.all("g.meeting")) <= meetings if crowded else len(svg.all("g.meeting")) == meetings
        way = {frozenset(step.call.pi[:end]) for end in levels}
        drawn = (ways for at, ways in parents.items() if len(at) not in crowded or at in way)
        assert sum(path["d"].count("M") for path in svg.all("path.tried")) == sum(map(len, drawn))
        assert bool(svg.all("path.earlier")) == (step.kind == "hit" and stored_by != pi)


@each_workspace
def test_the_reasons_are_true(each):
    frame, (calls, influences) = result_frame(each, replay_of(each)), searched(each)
    stage, parents = parsed(frame.stage), parents_in(calls)
    assert number_after("visits", frame.sentence) == len(parents)
    if not influences:
        assert "nothing to search" in stage.text
        return
    shared = "".join(parsed(term["data-tip"]).text for term in stage.all(".aside")[0].all(".term"))
    meetings, hits = sum(len(ways) > 1 for ways in parents.values()), sum(by is not None for _, by in calls)
    assert number_after("meet, at", shared) == meetings if meetings else not shared
    assert f"answers {hits:,} of the {len(calls):,} calls" in shared if hits and meetings else "memo" not in shared

    first, *rest = stage.all("ul.reasons")[0].all("li")
    filtered = first.text
    tried = {pi: sum(value >= each.tau for value in here.values()) for pi, here in influences.items()}
    most, top = max(tried.values()), tried[frozenset()]
    assert ("Nothing is skipped" in filtered, "none does" in filtered) == (each.tau == 0, most == 0)
    if not each.tau:
        assert not rest
        return
    if most:
        assert number_after("tried:", filtered) == top
        assert most == (each.n if top == each.n else number_after("never more than", filtered))

    shown, limited = rest[0].text, parsed(rest[0].all(".term")[0]["data-tip"]).text
    is_tree = brute.distance(brute.function(each.f.values), brute.plain(each.tree)) == 0
    assert (f"f is a tree of {each.tree.size} lea" in limited) == is_tree != ("differs" in shown)
    assert not is_tree or all(sum(here.values()) <= log2(each.tree.size) for here in influences.values())
    total = log2(each.tree.size) if is_tree else sum(influences[frozenset()].values())
    room = int(total / each.tau + 1e-9)
    assert number_after("room for at most", limited) == room >= (most if is_tree else top)
    assert ("rules nothing out" in limited) == (room >= each.n)
    assert number_after("at most", shown) == room if is_tree and room < each.n else not re.search(r"\d", shown)


def test_the_dot_at_which_a_skipped_variable_returns_says_why():
    each = Workspace()
    _, influences = searched(each)
    name, *said = parsed(SpacePicture(each.f, replay_of(each)).svg()).all("g.callout")[0].all("text")
    pi = frozenset((int(i) - 1, 1 if sign == "+" else -1) for i, sign in re.findall(r"x(\d) = (.)1", name.text))
    why = " ".join(line.text for line in said)
    variable = int(re.search(r"x(\d)", why)[1]) - 1
    top, here = influences[frozenset()][variable], influences[pi][variable]
    assert (number_after("from", why), number_after("to", why)) == (top, here)
    assert top < each.tau <= here
    assert f"x{variable + 1}" in str(replay_of(each).run.best.tree)


def test_a_large_level_is_a_band_that_is_lit_in_proportion():
    each = typed("tribes(3, 3)", size=6, depth=4, tau=Fraction(1, 12))
    replay = replay_of(each)
    picture = SpacePicture(each.f, replay)
    for step in replay.step(replay.total // 2), None:
        svg = parsed(picture.svg(step))
        width, counts = float(svg.all("rect.every")[0]["width"]), tallies(svg)
        assert svg.all("rect.share")
        for band in svg.all("rect.share"):
            count, size = counts[int(band["data-key"].removeprefix("lit"))]
            assert float(band["width"]) / width == pytest.approx(count / size, abs=0.002)
    assert svg.all("path.way")[0]["d"].count("M") == 2 * replay.run.best.tree.size - 2


def test_the_picture_is_a_file_of_its_own():
    picture, _ = result_frame(Workspace(), replay_of(Workspace())).pictures
    assert "4 of 10, 7 of 40, 8 of 80" in ElementTree.fromstring(picture.svg()).get("aria-label")
    assert not re.search(r"var\(|data-", picture.svg())
