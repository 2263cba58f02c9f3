"""The usual proof of OSSS as a seeded film: one walk step by step, and then the counts over a thousand."""

from collections import Counter
from fractions import Fraction
from functools import lru_cache

from properdt import limits
from properdt.boolean.biased import FAIR
from properdt.boolean.function import Function
from properdt.boolean.tree import Tree, relabelled
from properdt.figures import comparing, words
from properdt.figures.areas.sheet import ACROSS, Note, Sheet, either_width
from properdt.figures.svg import Span, layer
from properdt.figures.trees.standing import MOST_SHORT_NAMES, levels_of
from properdt.screens.osss.walk_picture import (
    BOTTOM,
    TOP,
    TOTALS,
    TRAIL,
    X_ROW,
    counts_layer,
    inputs_layer,
    path_layer,
    totals_layer,
    trail_layer,
)
from properdt.theorems.hybrids import random_walks
from properdt.theorems.shuffling import Alike, shuffled_osss
from properdt.web.film import Film, Frame
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import typeset

PROOF_JUMPS = (("thousand", "A thousand walks"),)
_TALLIES = (10, 30, 100, 300, 1000)
# The steps before any variable is replaced: the draw, the path, and the first hybrid.
_OPENING = 3
_TELLING_LENGTH = 3
_CRAMPED_LEVELS = 3
_NARROW = Span(74, 276)
# How many of a wide target's variables get a column, on a wide sheet and on a phone.
_COLUMNS, _NARROW_COLUMNS = 10, 6
_WALK_NOTES = (
    Note(
        X_ROW, "A hybrid of x and y", "It starts as x in the frames, where T asked, and as y elsewhere. It ends as y."
    ),
    Note(TRAIL - 18, "f along the walk", "If its two ends differ, some step must change f."),
)


class UsualProof:
    """A thousand seeded walks for f and T. The film follows one that is long enough to show the idea."""

    def __init__(self, f: Function, tree: Tree, p: Fraction = FAIR, alike: Alike = (), seed: int = 0) -> None:
        self.names, self.p, self.is_shuffled = f.names, p, bool(alike)
        self.report = report = shuffled_osss(f, tree, p, alike)
        self.walks = list(random_walks(f, report.tree, p, alike, seed, _TALLIES[-1]))
        self.shown = max(self.walks, key=lambda each: (each.ends_differ, min(len(each.asked), _TELLING_LENGTH)))
        self.expected = [q * each for q, each in zip(report.query_probabilities, report.influences, strict=True)]
        self.counts = {runs: Counter(i for each in self.walks[:runs] for i in each.changes) for runs in _TALLIES}
        self.walked = _OPENING + len(self.shown.asked)
        self.total = self.walked + len(_TALLIES) + 1

    def film(self, is_narrow: bool = False) -> Film:
        """Give every step as a frame."""
        return Film(self.total, lambda step: self._frame(step, is_narrow))

    def figure(self, step: int) -> Html:
        """Draw one step for a slide."""
        return either_width(*(self._frame(step, is_narrow).stage for is_narrow in (False, True)))

    def _frame(self, step: int, is_narrow: bool) -> Frame:
        sheet, under = self.sheet(step, is_narrow), list[Html]()
        if is_narrow:
            under = [paragraph(tag("b", typeset(f"{note.heading}. ")), note.text) for note in sheet.notes]
            sheet = sheet._replace(notes=())
        stage = tag("div.stage.whole", sheet.figure(), under)
        return Frame(self.sentence(step), stage, {"thousand": self.total - 1}, pictures=[sheet.picture()])

    def _runs(self, step: int) -> int:
        return _TALLIES[min(step - self.walked, len(_TALLIES)) - 1]

    def sheet(self, step: int, is_narrow: bool = False) -> Sheet:
        """Draw one step, from 1 to `total`."""
        across = _NARROW if is_narrow else ACROSS
        layers, notes = self._walk(step, across) if step <= self.walked else self._tally(self._runs(step), across)
        drawn = layer("proof", layers, "influences")
        return Sheet(self.sentence(step), [drawn], BOTTOM, notes, across=across, is_narrow=is_narrow)

    def _walk(self, step: int, across: Span) -> tuple[list[Html], list[Note]]:
        run, replaced = self.shown, step - _OPENING if step >= _OPENING else None
        tree, part = relabelled(self.report.tree, dict(enumerate(run.order)), self.names), run
        columns, notes = list(range(len(self.names))), list(_WALK_NOTES)
        if most := self._most_columns(across):
            first = max((replaced or 0) - 1, 0) // most * most
            part = run._replace(asked=run.asked[first : first + most], values=run.values[first : first + most + 1])
            columns = [*part.asked, *(each for each in columns if each not in run.asked)][:most]
            replaced = replaced and replaced - first
            some = f"Only {len(columns)} of the {len(self.names):,} variables are drawn."
            notes[0] = notes[0]._replace(text=f"{notes[0].text} {some}")
        is_cramped = across == _NARROW and len(self.names) > MOST_SHORT_NAMES
        layers = [
            path_layer(tree, run, step > 1, across, _CRAMPED_LEVELS if is_cramped else levels_of(tree.size)),
            inputs_layer(part, {each: self.names[each] for each in columns}, step > 1, replaced, across),
            trail_layer(part, self.names, replaced, across),
        ]
        which = f"This is walk {self.walks.index(run) + 1:,} of {len(self.walks):,}, picked to show the idea."
        return layers, [Note(TOP, "Beyond the paper", f"The proof that courses teach. {which}"), *notes]

    def _most_columns(self, across: Span) -> int | None:
        """Say how many variables are drawn, unless all are."""
        if len(self.names) <= limits.APP_VARIABLES:
            return None
        return _NARROW_COLUMNS if across == _NARROW else _COLUMNS

    def _columns(self, across: Span) -> list[tuple[str, list[int]]]:
        """Name each column of the tally, with the variables that it counts. Of many, the weaker ones share one."""
        every = range(len(self.names))
        if not (most := self._most_columns(across)):
            return [(self.names[each], [each]) for each in every]
        ranked = sorted(every, key=self.expected.__getitem__, reverse=True)
        return [*((self.names[each], [each]) for each in ranked[: most - 1]), ("rest", ranked[most - 1 :])]

    def _tally(self, runs: int, across: Span) -> tuple[list[Html], list[Note]]:
        """Draw the counts so far. The scales are shared by all tallies, so that the lines stand still."""
        counts, (_, half_variance, filled, *_) = self.counts[runs], self.report.chain
        named = self._columns(across)
        names, groups = [name for name, _ in named], [group for _, group in named]
        heights = {among: [sum(each[i] for i in group) for group in groups] for among, each in self.counts.items()}
        expected = [sum(self.expected[i] for i in group) for group in groups]
        top = max([*(max(each, default=0) / among for among, each in heights.items()), *map(float, expected)])
        longest = max(float(filled), *(each.total() / among for among, each in self.counts.items()))
        totals = None if self.report.distance else half_variance, filled
        layers = [
            counts_layer(heights[runs], expected, names, runs, top, across),
            totals_layer(self._differing(runs), counts.total(), totals, runs, longest, across),
        ]
        columns = "A column counts the walks in which its variable's step changed f. Its line marks q_i·Inf_i of them."
        if self._most_columns(across):
            columns += f" The last adds up the other {len(groups[-1]):,} variables."
        lines = "The line is at" if self.report.distance else "The lines are at Var(f) / 2 and"
        return layers, [
            Note(TOP, f"{runs:,} walks", columns),
            Note(TOTALS - 8, "The two sides of OSSS", f"{lines} Σ\u00a0q_i·Inf_i of the walks."),
        ]

    def _differing(self, runs: int) -> int:
        return sum(each.ends_differ for each in self.walks[:runs])

    def sentence(self, step: int) -> str:
        """Say what happens at one step."""
        run, is_exact = self.shown, not self.report.distance
        if step == 1:
            biased = f", with each variable +1 with chance {words.number(self.p)}" if self.p != FAIR else ""
            order = " Draw an order for T too." if self.is_shuffled else ""
            return f"Draw two inputs, x and y, independently{biased}.{order}"
        if step == 2:
            asked = words.listed([words.short(self.names[variable]) for variable in run.asked], 6) or "nothing"
            return f"Run T on x. It asks {asked}, and never sees the rest of x."
        if step == _OPENING:
            start = words.signed(run.values[0])
            why = f"so f is still f(x) = {start}" if is_exact else f"so its answer stays. There f is {start}"
            return f"Keep x's values where T asked, and take y's elsewhere. T cannot tell this hybrid from x, {why}."
        if step <= self.walked:
            return self._replacing(step - _OPENING)
        return self._counted(self._runs(step)) if step < self.total else self._conclusion()

    def _replacing(self, count: int) -> str:
        run, variable = self.shown, self.shown.asked[count - 1]
        if run.x[variable] == run.y[variable]:
            effect = "It is the same, so nothing changes."
        else:
            verb = "changes to" if variable in run.changes else "stays at"
            effect = f"The variable flips, and f {verb} {words.signed(run.values[count])}."
        end = " The hybrid has become y." if count == len(run.asked) else ""
        return f"Give {words.short(self.names[variable])} its value in y. {effect}{end}"

    def _counted(self, runs: int) -> str:
        if runs < _TALLIES[-1]:
            return (
                f"Take {runs} walks. A variable gets a step with chance [[revealment|q]]_i. That step redraws it in "
                "a random input, and so changes f with chance [[influence|Inf]]_i."
            )
        differ, changes = self._differing(runs), self.counts[runs].total()
        return (
            f"In {runs:,} walks the ends differ {words.counted(differ, 'time')}, and f changes at "
            f"{words.counted(changes, 'step')}. The second count can never be the smaller."
        )

    def _conclusion(self) -> str:
        left = "at least [[Cov]](f, T) / 2" if self.report.distance else "[[Var]](f) / 2"
        differ, changes = comparing.alike(*self.report.chain[1:3], are_shares=False)
        return (
            f"The ends differ with chance {left}, which is {differ}. That is at most the "
            f"mean number of changes, Σ q_i·Inf_i, which is {changes}. This is OSSS."
        )


usual_proof = lru_cache(maxsize=8)(UsualProof)
