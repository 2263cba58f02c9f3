"""The first two parts: what is learned, and what it costs to try everything."""

from fractions import Fraction
from functools import lru_cache

from properdt import limits
from properdt.algorithms.saving import SAVING_TAU, savings
from properdt.algorithms.visits import unfiltered_visits
from properdt.boolean import cube
from properdt.boolean.measures import differing_rows
from properdt.boolean.names import default_names
from properdt.boolean.tree import route
from properdt.course.tour.part import Dial, Part, figure
from properdt.course.tour.progress import TourContext, ending_with
from properdt.figures import words
from properdt.figures.bars import key
from properdt.figures.trees.drawing import Drawing, canvas
from properdt.figures.trees.glyphs import glyphs
from properdt.formats.typed.trees import parse_tree
from properdt.screens.builddt.public import replay_of, space_picture
from properdt.web.actions import action
from properdt.web.film import verdict
from properdt.web.markup.controls import button
from properdt.web.markup.html import Content, Html, lines, tag
from properdt.web.markup.panels import paragraph, table
from properdt.web.markup.typesetting import spoken, typeset
from properdt.web.page import LAST_STEP
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace

_NAMES = default_names(3)
_ROWS = 1 << len(_NAMES)
_SUSPECTS = tuple(map(parse_tree, ("x1(x2(-1, 1), 1)", "x2(x3(-1, 1), 1)", "x1(-1, x3(-1, 1))")))
_LETTERS = "ABC"
_HIDDEN = Workspace(tree=_SUSPECTS[1], names=_NAMES)
_VARIABLES = Dial("n", "Variables", "n", tuple(map(Fraction, range(len(_NAMES), 11))))
_MANY_VARIABLES, _MANY_LEVELS = 1000, 10
_MANY_LEAVES = 1 << _MANY_LEVELS


@action
def ask(context: TourContext, row: int) -> TourContext:
    """Ask the hidden function for its output on one input."""
    asked = ending_with(context.state.asked, limits.parse_int(row, "The input", 0, _ROWS - 1))
    return context.with_state(asked=asked, guess=None)


@action
def guess(context: TourContext, tree: int) -> TourContext:
    """Say which of the trees is the hidden one."""
    return context.with_state(guess=limits.parse_int(tree, "The tree", 0, len(_SUSPECTS) - 1))


def _input(row: int) -> str:
    return words.answers(_NAMES, tuple(enumerate(cube.point(len(_NAMES), row))))


def _misses(tree: int, rows: tuple[int, ...]) -> list[int]:
    """List those of the inputs on which a tree differs from the hidden function."""
    differing = differing_rows(_HIDDEN.f, _SUSPECTS[tree])
    return [row for row in rows if row in differing]


def _card(row: int, asked: tuple[int, ...]) -> Html:
    """Draw an input as a button, with the output under it once that is known."""
    value = int(_HIDDEN.f.values[row])
    kind, output = ("plus" if value > 0 else "minus", words.signed(value)) if row in asked else ("", "?")
    bits = (tag("span", words.signed(bit)) for bit in cube.point(len(_NAMES), row))
    name = spoken(f"Ask {_input(row)}" + (f". The output is {output}" if row in asked else ""))
    is_latest = str(asked[-1:] == (row,)).lower()
    return button([bits, tag(f"b.{kind}", output)], ask(row), aria_label=name, aria_pressed=is_latest)


def _suspect(tree: int, asked: tuple[int, ...], chosen: int | None) -> Html:
    """Draw a tree with the latest input's way down it."""
    title, ways = f"Tree {_LETTERS[tree]}", [route(_SUSPECTS[tree], cube.point(len(_NAMES), row)) for row in asked[-1:]]
    marks = {way[:end]: "trail current" if end == len(way) else "trail" for way in ways for end in range(len(way) + 1)}
    picture = canvas(Drawing(glyphs(_SUSPECTS[tree]), title, marks, link=_LETTERS[tree]))
    return tag("div.panel", picture, button(title, guess(tree), aria_pressed=str(tree == chosen).lower()))


def _findings(asked: tuple[int, ...], chosen: int | None) -> Content:
    if chosen is not None:
        misses = _misses(chosen, (*reversed(asked), *range(_ROWS)))
        if not misses:
            return verdict(True), f" That tree gives the output of f on all {_ROWS} inputs. You asked for {len(asked)}."
        return verdict(False), f" That tree and f differ at {_input(misses[0])}."
    if not asked:
        return "Each column is one input. Its output stays hidden until you ask."
    fitting = [letter for tree, letter in enumerate(_LETTERS) if not _misses(tree, asked)]
    return (
        f"At {_input(asked[-1])}, f says {words.signed(int(_HIDDEN.f.values[asked[-1]]))}. The marked branches show "
        f"that input's way down each tree. Still possible: {words.listed(fitting)}."
    )


@lru_cache(maxsize=256)
def _guessing_figure(asked: tuple[int, ...], chosen: int | None) -> Html:
    names = tag("div", (tag("span", typeset(name)) for name in _NAMES), tag("b", typeset("f")), aria_hidden="true")
    cards = tag("div.inputs", names, (_card(row, asked) for row in range(_ROWS)))
    trees = tag("div.suspects", lines(_suspect(tree, asked, chosen) for tree in range(len(_SUSPECTS))))
    return figure(None, [cards, trees], _findings(asked, chosen))


PROBLEM = Part(
    "problem",
    "Find the hidden tree",
    (
        "A function f is hidden from you. Its *input* is a list of n *variables* x1, x2, …, each −1 or +1, and its "
        "output is −1 or +1 too. You may ask for the output on any input that you like.",
        "You know that a small *decision tree* computes f. You read it from the top, its *root*. Each circle, or "
        "*node*, is a question about one variable: go left if it is −1, and right if it is +1. The *leaf* where you "
        "end gives the output.",
    ),
    "Ask f about a few inputs. Then pick the tree that computes it.",
    lambda progress, is_narrow: _guessing_figure(progress.asked, progress.guess),
    (
        "That is the paper's problem, with far too many inputs to ask about them all. Call the hidden tree's number of "
        "leaves s. A *learner* is a program that asks for some outputs, and hands back a rule that agrees with f on "
        "nearly all inputs. It learns *properly* if that rule is itself a tree of at most s leaves, which a person "
        "can read. How fast can that be done?",
    ),
    "Make your own function on the Target page",
    lambda progress: Bookmark(_HIDDEN),
)


def _unfiltered(n: Fraction) -> Workspace:
    return Workspace(tree=_HIDDEN.tree, names=default_names(int(n)), tau=Fraction(0))


@lru_cache(maxsize=len(_VARIABLES.stops))
def _search_figure(n: Fraction) -> Html:
    workspace = _unfiltered(n)
    picture = space_picture(workspace.f, replay_of(workspace))
    legend = tag("p.caption", key(("visited", "a restriction (a band if there are many)"), ("way", "the best tree")))
    outcome = (
        f"With {n} variables, and trees only {workspace.depth} questions deep, the search visits ",
        tag("b", words.counted(len(picture.space.run.seen), "restriction")),
        ".",
    )
    return figure(_VARIABLES.slider(n), [tag("div.searched", picture.svg()), legend], outcome)


def _saving() -> Html:
    header = "Leaves s", "Trying every variable", f"The paper's learner, at {words.stated('τ', SAVING_TAU)}"
    rows = [list(map(words.number, (each.size, each.unfiltered, each.filtered))) for each in savings()[-4:]]
    note = (
        "Restrictions visited to depth log s, on trees with a new variable at each node and every leaf that deep. Both "
        "searches find the tree. The threshold τ sets how few variables are tried. While it stays fixed, the last "
        "column grows like a power of s. The paper lowers τ as s grows, so a whole run at its τ is soon out of reach."
    )
    return tag("div.saving", table(header, rows), paragraph(note, kind="faint"))


TOO_MANY = Part(
    "search",
    "There are too many trees to try",
    (
        "The plain way is to try every variable at the root, then every other variable on each side of it, and so "
        "on down. Each step fixes one more variable. A list of fixed variables, such as x1 = +1 and x3 = −1, is called "
        "a *restriction*. The search visits each restriction, and works out the best tree to put there.",
    ),
    "Raise the number of variables, and watch the search grow.",
    lambda progress, is_narrow: _search_figure(_VARIABLES.value(progress)),
    (
        "How deep must it go? On average, a tree with s leaves asks at most *log s* questions. That is the number of "
        f"times that s can be halved: {_MANY_LEVELS} times for {_MANY_LEAVES:,} leaves. Few inputs take a much "
        "longer path, so the search can ignore those.",
        f"So there are about log s levels, with n choices on each: roughly n^{{log s}} steps. For {_MANY_VARIABLES:,} "
        f"variables and {_MANY_LEVELS} levels, the number of restrictions has "
        f"{len(str(unfiltered_visits(_MANY_VARIABLES, _MANY_LEAVES, _MANY_LEVELS)))} digits, even "
        "though the order of the answers does not matter. Ehrenfeucht and "
        "Haussler's learner of 1989 takes time of this kind, and for large trees that stayed the record until this "
        "paper. To beat it, we must try fewer variables. The next parts show which ones. Here is what that saves.",
    ),
    "Step through the plain search on the BuildDT page",
    lambda progress: Bookmark(_unfiltered(_VARIABLES.value(progress)), "builddt", LAST_STEP),
    (_VARIABLES,),
    ending=_saving,
)
