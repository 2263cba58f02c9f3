import re
from dataclasses import replace
from fractions import Fraction
from runpy import run_path

import pytest

import properdt
from properdt.app import PAGES
from properdt.screens.snippets import python_snippet
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from tests.conftest import ROOT

FOR_CONTRIBUTORS = ("design.md",)
USER_DOCS = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("docs/*.ipynb"))]


def snippet(workspace, route, options=()):
    page = PAGES[route]
    return python_snippet(page, workspace, page.read(dict(options))[0])


@pytest.fixture
def run(tmp_path):
    def run_snippet(workspace, route):
        path = tmp_path / "snippet.py"
        path.write_text(snippet(workspace, route), encoding="utf-8")
        return run_path(str(path))

    return run_snippet


@pytest.mark.parametrize(
    ("page", "printed"),
    [
        ("target", "3/16 5/16 1/16 1/8 1/16\n8 4 11/4 0"),
        ("prune", "x1(x2(-1, 1), x4(-1, 1)) 1/8 1/8 33/80"),
        ("builddt", "x2(x1(-1, x4(-1, 1)), 1) 1/16 1/16"),
        ("noise", "0.1657"),
        ("osss", "5/16 5/32 3/22 3/8 15/32 1/2 55/64 15/16"),
        ("theorems", "33/80"),
        ("compare", "builddt x2(x1(-1, x4(-1, 1)), 1) 1/16"),
        ("sampling", "115000"),
    ],
)
def test_a_snippet_prints_the_pages_numbers(page, printed, run, capsys):
    run(Workspace(), page)
    assert printed in capsys.readouterr().out


@pytest.mark.parametrize("text", ["x1(-1, x3(1, -1))", "x1 & x2 | x3", "m(1, 6)", "00010111"])
def test_a_snippet_rebuilds_f_with_any_names(text, run):
    workspace = edits.with_typed(Workspace(), text, names=("m", 'it\'s "odd"\\', "T"))
    workspace = replace(workspace, flips=frozenset({1, 5}), eta=Fraction(1, 4), seed=3, smooth=True)
    assert run(workspace, "prune")["f"] == workspace.f


def deep_names(text):
    """What the text imports from the package, or reaches with a dot, that is no top-level name."""
    names = re.findall(r"(?<![\w/.])(?:properdt|pdt)\.(\w+)", text)
    for imported in re.findall(r"from properdt import (\([^)]*|[\w, ]*)", text):
        names += re.findall(r"\w+", re.sub(r" as \w+", "", imported))
    return sorted(set(names) - set(properdt.__all__))


def test_each_form_of_a_deep_import_is_noticed():
    text = (
        "from properdt.formats.files import read\nimport properdt.ui\nfrom properdt import parse, limits\npdt.boolean"
    )
    assert deep_names(text) == ["boolean", "formats", "limits", "ui"]


@pytest.mark.parametrize("page", PAGES)
@pytest.mark.parametrize("options", [{}, {"witness": "smallest", "access": "examples"}, {"witness": "shallowest"}])
def test_a_snippet_shows_only_top_level_names(page, options):
    workspace = Workspace(flips=frozenset({1}), eta=Fraction(1, 8), smooth=True)
    assert deep_names(snippet(workspace, page, options)) == []


@pytest.mark.parametrize(
    "path", [each for each in USER_DOCS if each.name not in FOR_CONTRIBUTORS], ids=lambda p: p.name
)
def test_the_docs_for_users_show_only_top_level_names(path):
    assert deep_names(path.read_text(encoding="utf-8")) == []
