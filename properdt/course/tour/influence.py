"""The three parts on influence: what it is, that one is always large, and that the largest can mislead."""

from fractions import Fraction
from functools import cache, lru_cache

from properdt import limits
from properdt.algorithms.fast.exact import smallest_tree
from properdt.boolean.function import as_boolean
from properdt.boolean.tree import Leaf, Node, Tree, follow, variables, walk
from properdt.course.tour.part import Part, figure
from properdt.course.tour.progress import MOST_LEAVES, SEEDLING, TourContext, ending_with
from properdt.errors import InputError
from properdt.figures import words
from properdt.figures.bars import influence_bars, key
from properdt.figures.influence.drops import drop_sentence, drops, falling, tally_so_far, trial_card
from properdt.figures.influence.trials import MOST_TRIALS, Trials
from properdt.figures.trees.drawing import Drawing, canvas, drawing
from properdt.figures.trees.glyphs import glyphs
from properdt.theorems.osss import osss
from properdt.web.actions import action
from properdt.web.markup.controls import button, switch
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.panels import panel, paragraph
from properdt.web.markup.typesetting import typeset
from properdt.workspace import edits
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.examples import example
from properdt.workspace.model import Workspace

STARTER = example("starter")
# With this seed, the first three trials show the three things that can happen.
_TRIALS = Trials(as_boolean(STARTER.f), variable=1, seed=1)
_DROPS = drops(_TRIALS, STARTER.tree)
_TINY = Fraction(1, 8)
_TRAP = example("greedy-trap")


def _beside(tree: Content, side: Content) -> Html:
    return tag("div.pairing", lines([tree, side]))


@action
def run_trials(context: TourContext, drop: int) -> TourContext:
    """Go to a step of the experiment."""
    return context.with_state(drop=limits.parse_int(drop, "The step", 0, len(_DROPS) - 1))


def _next_label(step: int) -> str:
    if step == len(_DROPS):
        return "Start again"
    drop = _DROPS[step]
    if not drop.is_single:
        return f"Go on to {drop.end:,} trials"
    return f"Redraw {_TRIALS.name}" if drop.is_redrawn else "Send another input"


@lru_cache(maxsize=len(_DROPS))
def _trials_figure(step: int) -> Html:
    drop, last = _DROPS[step], len(_DROPS) - 1
    controls = (
        button(tag("span", typeset(_next_label(step + 1))), run_trials((step + 1) % len(_DROPS)), "primary.onward"),
        button(f"Run all {MOST_TRIALS:,}", run_trials(last), disabled=step == last),
    )
    tally = panel("Share of trials that changed f", tally_so_far(drop))
    tree = tag("div.panel", canvas(falling(drop)), trial_card(drop))
    return figure(controls, _beside(tree, tally), drop_sentence(drop))


INFLUENCE = Part(
    "influence",
    "Influence says which variables matter",
    (
        "Take a random input: a coin toss for each variable. Then *redraw* one variable, by tossing its coin again. "
        "The chance that this changes the output is that variable's *influence*. One such attempt is a *trial*.",
    ),
    f"Redraw {_TRIALS.name} on a few random inputs, and count how often the output changes.",
    lambda progress, is_narrow: _trials_figure(progress.drop % len(_DROPS)),
    (
        "A variable that f ignores has influence 0. One that always matters has 1/2, since half of the time its coin "
        "lands as before. Each trial only asks f about two inputs, so a learner can measure influence without ever "
        "seeing the tree.",
    ),
    "Measure the other variables on the Target page",
    lambda progress: Bookmark(STARTER.with_value("seed", _TRIALS.seed), options={"bar": str(_TRIALS.variable + 1)}),
)


@action
def choose_tool(context: TourContext, is_flipping: bool) -> TourContext:
    """Say whether a click on a leaf flips it or splits it."""
    return context.with_state(is_flipping=is_flipping)


@action
def edit_tree(context: TourContext, path: str) -> TourContext:
    """Turn a node into a leaf, or else flip a leaf or split it on a variable that is not yet in use."""
    grown = context.state.grown
    if path not in dict(walk(grown.tree)):
        raise InputError("That part of the tree is gone.")
    if not isinstance(follow(grown.tree, path)[0], Leaf):
        grown = edits.collapsed(grown, path)
    elif context.state.is_flipping:
        grown = edits.with_leaf_flipped(grown, path)
    elif grown.tree.size < MOST_LEAVES:
        grown = edits.asking(grown, path, min(set(range(grown.n)) - variables(grown.tree)))
    else:
        raise InputError(f"A small tree has at most {MOST_LEAVES} leaves here. Click a circle to remove that node.")
    return context.with_state(grown=grown)


@action
def replant(context: TourContext) -> TourContext:
    """Start the reader's tree again."""
    return context.with_state(grown=SEEDLING, is_flipping=False)


@lru_cache(maxsize=256)
def _own_tree_figure(grown: Workspace, is_flipping: bool) -> Html:
    f, report = grown.f, osss(grown.f, grown.tree)
    tools = switch("A click on a leaf", {"0": "Split", "1": "Flip"}, str(int(is_flipping)), choose_tool.partly())
    controls = tag("span", "A click on a leaf:"), tools, button("Start over", replant())
    tree = canvas(Drawing(glyphs(grown.tree), "Your tree", action=edit_tree.partly(), link="grown"))
    floor = report.osss_bound or 0
    bars = influence_bars(f, markers=dict.fromkeys(range(f.n), floor))
    side = panel("Influence", bars, tag("p.caption", key(("marker", "some bar must reach this line"))))
    outcome = (
        "Your tree always gives the same output, so nothing has influence. It should say +1 about half of the time."
    )
    if report.variance:
        outcome = (
            f"Your tree has {words.leaves(grown.tree.size)}, and says +1 on "
            f"{words.of_the_inputs((1 + f.mean()) / 2, f.n)}. Its largest influence is "
            f"{words.fraction_and_decimal(report.max_influence)}. With this many leaves and this share of +1, "
            f"it cannot be below {words.decimal(floor)}."
        )
    return figure(controls, _beside(tree, side), outcome)


ONE_IS_LARGE = Part(
    "osss",
    "One influence is always large",
    (
        "Influence would be a poor guide if every variable had almost none. Can a small tree spread it that thin? "
        "Here you build the tree yourself. Splitting a leaf makes it ask a new variable, flipping a leaf changes its "
        "output, and a click on a circle removes that node.",
    ),
    f"With at most {MOST_LEAVES} leaves, make the tree output +1 on about half of the inputs, and push every "
    f"influence below {_TINY}.",
    lambda progress, is_narrow: _own_tree_figure(progress.grown, progress.is_flipping),
    (
        "It cannot be done. If a tree with s leaves says +1 half of the time, some variable has influence at least "
        "1 / (2 log s), however many variables there are. This is the *OSSS* theorem, after O'Donnell, Saks, "
        "Schramm and Servedio. Only a tree that nearly always gives the same output can do with much less.",
    ),
    "See why, for your tree, on the OSSS page",
    lambda progress: Bookmark(edits.without_unused(progress.grown), "osss"),
)


@action
def pick_root(context: TourContext, variable: int) -> TourContext:
    """Try a variable at the root."""
    roots = ending_with(context.state.roots, limits.parse_int(variable, "The variable", 0, _TRAP.n - 1))
    return context.with_state(roots=roots)


@cache
def _smallest_tree_under(variable: int) -> Tree:
    """Find the smallest tree that starts with this variable, and computes the trap exactly."""
    low, high = (smallest_tree(as_boolean(half)) for half in _TRAP.f.split(variable))
    return Node(variable, low, high, _TRAP.names[variable])


def _judgement(root: int) -> str:
    f, size = _TRAP.f, _smallest_tree_under(root).size
    needs = f"With {f.names[root]} at the root, the smallest tree for this function has {words.leaves(size)}."
    if size == min(_smallest_tree_under(each).size for each in range(f.n)):
        stronger = [name for name, each in zip(f.names, f.influences(), strict=True) if each > f.influence(root)]
        return f"{needs} No root does better, though {words.listed(stronger)} has more influence."
    is_strongest = f.influence(root) == max(f.influences())
    return f"{needs} {'No variable has more influence, yet another' if is_strongest else 'Another'} root does better."


@lru_cache(maxsize=256)
def _root_figure(roots: tuple[int, ...]) -> Html:
    sizes = {root: words.leaves(_smallest_tree_under(root).size) for root in roots}
    choices = (
        button(
            [tag("span", typeset(name)), " ", tag("small", sizes.get(variable, "?"))],
            pick_root(variable),
            "choice",
            aria_pressed=str(roots[-1:] == (variable,)).lower(),
        )
        for variable, name in enumerate(_TRAP.names)
    )
    side = panel("Influence", influence_bars(_TRAP.f, kinds=dict.fromkeys(roots[-1:], "current")))
    if not roots:
        waiting = paragraph("The smallest tree with your root will stand here.", kind="vacant")
        return figure(choices, _beside(waiting, side), "The longest bar is the most influential variable.")
    tree = canvas(drawing(_smallest_tree_under(roots[-1]), "The smallest tree with this root"))
    return figure(choices, _beside(tree, side), _judgement(roots[-1]))


GREEDY_FAILS = Part(
    "greedy",
    "The largest is not always the best",
    (
        "So why not put the most influential variable at the root, and do the same on each side? A learner that takes "
        "whatever looks best, and never goes back, is called *greedy*. Here is a new function to try that on.",
    ),
    "Pick the most influential variable as the root. Then look for a root that needs fewer leaves.",
    lambda progress, is_narrow: _root_figure(progress.roots),
    (
        "In a larger tree this waste can repeat on every level, until the greedy tree is far larger than the hidden "
        "one. Trying one variable is too few, and trying all n is too slow. The paper tries a few.",
    ),
    "Set greedy against the paper's learner on the Compare page",
    lambda progress: Bookmark(_TRAP, "compare"),
)
