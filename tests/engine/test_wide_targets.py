"""Targets that are too wide for a table, on every page, tab and dialog."""

from fractions import Fraction

import pytest

from properdt import TreeFunction, parse, parse_tree, random_tree
from properdt.app import PAGES
from properdt.boolean.measures import function_of, median_leaf
from properdt.course.practice.sets import KINDS, question_about
from properdt.figures import words
from properdt.figures.bars import influence_bars
from properdt.figures.influence.trials import MOST_TRIALS, Trials
from properdt.screens.snippets import python_snippet
from properdt.workspace import edits
from properdt.workspace.links import unpacked
from properdt.workspace.model import Workspace
from properdt.workspace.schema import from_fields, to_fields
from tests.engine.tour import whole_markup
from tests.visitor import Visitor, parsed

CASES = {
    "a family": {"f": "read_once(5)"},
    "real leaves": {"tree": "x1(x70(0.0, -0.25), x3(0.5, x70(0.75, 1)))", "n": "70"},
    "T is not f": {"f": "and(40)", "tree": "x40(-1, x2(-1, 1))"},
}
NO_TABLE = "needs a table of all"


def opened(**fields):
    workspace, problems = from_fields(fields)
    assert not problems
    return workspace


def workspace_of(visitor):
    return opened(**{name: unpacked(text) for name, text in visitor.address.items()})


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("route", [route for route in PAGES if route != "lecture"])
def test_every_page_tab_and_dialog_works_or_says_why_not(route, case):
    visitor = Visitor(route, **CASES[case])
    markup = whole_markup(visitor)
    assert ("too wide for a table" in markup) == (route in ("noise", "compare", "sampling"))
    if route not in ("practice", "tour"):
        for dialog in ("share", "examples", "terms"):
            markup += visitor.send("open_dialog", name=dialog).screen_html
        assert "Copy as Python" in markup
        assert f"A CSV or PLA file {NO_TABLE}" in markup
    for fault in ('role="alert"', "data-fault", "≈nan", "≈inf", "check failed"):
        assert fault not in markup


def test_proofs_and_scenes_say_why_not():
    assert NO_TABLE in Visitor("theorems", f="and(40)", statement="pruning").html
    assert NO_TABLE in Visitor("lecture", f="and(40)", scene=2, whatif=2).screen_html


@pytest.mark.parametrize("case", CASES)
def test_practice_asks_only_what_needs_no_table(case):
    asked = [kind for kind in KINDS if question_about(opened(**CASES[case]), 0, "easy", kind).parts]
    assert set(asked) <= {"depth", "build"}


def test_the_way_on_keeps_the_largest_subtree_that_has_a_table():
    visitor = Visitor("noise", f="and(40)").press("Keep a subtree on 16 variables")
    assert NO_TABLE not in visitor.html
    assert workspace_of(visitor).f.bits() == parse("and(16)").bits()
    assert NO_TABLE in visitor.press("Undo").html


@pytest.mark.parametrize("case", CASES)
def test_links_and_snippets_keep_the_target(case):
    workspace = opened(**CASES[case])
    assert from_fields(to_fields(workspace)) == (workspace, [])
    for route in ("target", "prune", "builddt", "osss", "theorems", "noise"):
        names = {}
        exec(python_snippet(PAGES[route], workspace, PAGES[route].options()), names)
        assert (names["f"], names["tree"]) == (workspace.f, workspace.tree)


def test_a_tree_that_asks_few_variables_gets_a_table():
    assert opened(tree="x7(-1, x500(-1, 1))").names == ("x7", "x500")
    assert not edits.with_typed(Workspace(), "x7(-1, x500(-1, 1))").is_wide


@pytest.mark.parametrize("formula", ["a & b", "f(a, b) = a & b", "f(a, b) = a(-1, b(-1, 1))", "0110", "majority(41)"])
def test_a_link_cannot_make_a_table_wide(formula):
    workspace, problems = from_fields({"f": formula, "n": "100"})
    assert problems
    assert not workspace.is_wide


def test_no_setting_is_lost_silently():
    visitor = Visitor(eta="1/8", smooth=1).send("use_text", text="and(40)")
    assert all(word in visitor.messages[0] for word in ("Label noise", "smoothing", "Undo"))
    assert workspace_of(visitor.press("Undo")).eta == Fraction(1, 8)
    assert len(from_fields({"f": "and(40)", "eta": "1/8", "smooth": "1", "flips": "3"})[1]) == 3


def test_a_file_gives_its_tree():
    tree = random_tree(300, 40, 1)
    visitor = Visitor().upload("Upload", "tree.txt", f"# A tree\n{tree}".encode())
    assert str(workspace_of(visitor).tree) == str(tree)
    lines = [f"|--- feature_{at} <= 0.50\n|   |--- class: 0\n|--- feature_{at} >  0.50" for at in range(30)]
    visitor.upload("Upload", "model.txt", "\n".join([*lines, "|--- class: 1"]).encode())
    assert workspace_of(visitor).f == parse("and(30)")


def test_a_wide_tree_is_edited_from_its_menu():
    visitor = Visitor(tree="x1(-1, 1)", n=900).send("select", path="R").press("Split on", variable="799")
    assert str(workspace_of(visitor).tree) == "x1(-1, x800(-1, 1))"
    assert workspace_of(visitor.press("Drop unused variables")).f.bits() == "0001"
    deepest = Visitor(tree=str(parse("and(200)").tree)).send("select", path="R" * 200)
    assert "200 levels" in deepest.press("Split on").messages[0]


def test_a_real_subtree_collapses_to_its_median():
    tree = parse_tree("x1(x2(0.0, -0.25), x3(0.5, x2(0.75, 1)))")
    assert median_leaf(TreeFunction(tree)) == median_leaf(function_of(tree, ("x1", "x2", "x3")))


def test_the_bars_show_the_strongest_the_marked_and_a_bound_on_the_rest():
    f = TreeFunction(random_tree(100, 32, 2, "balanced"), 100)
    influences = f.influences()
    weakest = influences.index(min(influences))
    *bars, rest = parsed(influence_bars(f, kinds={weakest: "current"})).all("div.bar")
    ranked = sorted(influences, reverse=True)
    assert [bar.all("span.value")[0].text for bar in bars] == [*map(words.number, ranked[:7]), "0"]
    assert "current" in bars[-1].classes
    assert [each.text for each in rest.all("span") if each.text] == ["92 more", f"≤{ranked[7]}"]


@pytest.mark.parametrize("n", [20, 31, 32, 1000])
def test_trials_close_in_on_the_influence(n):
    f = opened(tree=f"x1(-1, x{n}(-1, 1))", n=str(n)).f
    assert Trials(f, n - 1).share(MOST_TRIALS) == pytest.approx(1 / 4, abs=0.02)


def test_share_writes_a_large_trees_files_only_on_a_click():
    visitor = Visitor(f="read_once(8)").press("Share")
    assert len(visitor.screen_html) < 100_000
    assert parse_tree(visitor.press("Text").download["text"]) == parse("read_once(8)").tree
