"""Pictures for slides, scripts and notebooks."""

import base64
import json
import re
import subprocess
import sys
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

import graphviz
import pytest
from plotly.graph_objects import Figure

import properdt as dt
from properdt.figures.export import slides
from properdt.workspace.model import Workspace
from tests.visitor import Visitor, parsed

START = Workspace()
F, TREE = START.f, START.tree
PRUNED, BUILT = dt.prune(F, TREE, START.tau), dt.build_dt(F, *START.search)
WIDE = dt.parse("read_once(5)")


def zipped(route, steps, **parameters):
    download = Visitor(route, **parameters).press("Share").press("Zip of SVG files", steps=steps).download
    archive = ZipFile(BytesIO(base64.b64decode(download["text"])))
    return {name: archive.read(name).decode() for name in archive.namelist()}


def words_of(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def stored_steps(run):
    (frame,) = parsed(run._repr_html_()).all("iframe")
    return json.loads(re.search(r'id="view">(.*?)</script>', frame["srcdoc"])[1])["first"]["frames"]


@pytest.mark.parametrize(
    ("route", "value", "parameters"),
    [
        ("prune", PRUNED, {}),
        ("prune", dt.prune(WIDE, WIDE.tree, "1/8"), {"f": "read_once(5)", "tau": "1/8"}),
        ("builddt", BUILT, {"tree": str(TREE), "n": "5"}),
        (
            "theorems",
            dt.prove("pruning", F, TREE, *START.search),
            {"statement": "pruning", "tree": str(TREE), "n": "5", "tau": "3/20"},
        ),
    ],
    ids=["prune", "wide", "builddt", "proof"],
)
def test_share_and_a_program_give_the_same_pictures(route, value, parameters):
    files = zipped(route, "3, 1-2", is_narrow=True, **parameters)
    assert files == {f"{route}-{step}.svg": dt.to_svg(value, step) for step in (1, 2, 3)}
    assert len(set(files.values())) == 3
    assert not any("var(" in svg or "color-mix" in svg for svg in files.values())


def test_the_names_in_a_zip_sort_by_step():
    assert sorted(zipped("prune", "9-10")) == ["prune-09.svg", "prune-10.svg"]


@pytest.mark.parametrize(
    ("steps", "cause"),
    [("", "like 1-5"), ("2-", "like 1-5"), ("all", "like 1-5"), ("0", "at least 1"), ("3-20", "at most 19")],
)
def test_steps_that_cannot_be_used_leave_share_open(steps, cause):
    visitor = Visitor("prune").press("Share").press("Print to PDF", steps=steps)
    assert cause in visitor.messages[0]
    assert visitor.control("Print to PDF")


def test_a_file_is_bounded(monkeypatch):
    with pytest.raises(dt.LimitError, match="at most 100 steps"):
        slides.chosen_steps("1-999999999999", 10**12)
    monkeypatch.setattr(slides, "_MOST_LETTERS", 1)
    assert "steps before 2" in Visitor("prune").press("Share").press("Print to PDF").messages[0]


def test_with_no_step_a_value_shows_its_result():
    assert dt.to_svg(PRUNED) == dt.to_svg(PRUNED, 19)
    assert dt.to_svg(BUILT) == dt.to_svg(BUILT.tree)
    assert "max Inf" in words_of(dt.to_svg(dt.osss(F, TREE)))


def test_names_stay_text():
    f = dt.BooleanFunction([0, 1], ["<img>&"])
    tree = dt.smallest_tree(f)
    assert "<img>&" in words_of(dt.to_svg(tree))
    assert "<img>" not in slides.printable_pages("", {1: dt.to_svg(dt.prune(f, tree, 0))})


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: dt.to_svg(dt.prune(F, TREE, 0, p="3/4")), "biased"),
        (lambda: dt.to_svg(dt.build_dt(F, 2, p="3/4"), 1), "biased"),
        (lambda: dt.to_svg(dt.build_dt(F, 2, top_k=1), 1), "top_k"),
        (lambda: dt.to_svg(dt.plain_build_dt(F, 2, rule=lambda g: g.free), 1), "rule"),
        (lambda: dt.to_svg(dt.build_dt(WIDE, 20, 20, "1/4"), 1), "16 levels"),
        (lambda: dt.to_svg(PRUNED, 20), "at most 19"),
        (lambda: dt.to_svg(TREE, 1), "Leave the step out"),
        (lambda: dt.to_svg(F), "draws a tree"),
        (lambda: dt.to_graphviz(PRUNED), "Pass its .tree"),
        (lambda: dt.to_plotly(TREE), "prune_sweep"),
    ],
)
def test_a_refusal_names_its_cause(call, cause):
    with pytest.raises(dt.InputError, match=cause):
        call()


def test_a_graph_has_an_edge_to_each_node_but_the_root():
    graph = dt.to_graphviz(TREE)
    assert isinstance(graph, graphviz.Digraph)
    assert graph.source.count("->") == 2 * TREE.size - 2


def test_a_figure_holds_the_errors():
    stairs, sizes = dt.to_plotly(dt.prune_sweep(F, TREE)), dt.to_plotly(BUILT)
    assert isinstance(stairs, Figure)
    assert list(stairs.data[0].y) == [dt.prune(F, TREE, tau).distance for tau in stairs.data[0].x]
    assert list(sizes.data[0].y) == [dt.distance(F, tree) for tree in BUILT.trees]


def test_a_notebook_holds_the_steps_of_the_app():
    assert len(stored_steps(PRUNED)) == Visitor("prune").total
    steps = stored_steps(BUILT)
    assert len(steps) == Visitor("builddt", tree=str(TREE), n="5").total
    assert f"error {BUILT.distance}." in parsed(steps[-1]["sentence"]).text


def test_a_notebook_says_why_a_run_does_not_step():
    large = dt.random_tree(10, 256)
    assert "at most 400" in dt.prune(large, large, 0)._repr_html_()
    assert "biased inputs" in dt.build_dt(F, 2, p="3/4")._repr_html_()


def test_a_picture_needs_neither_streamlit_nor_plotly():
    code = "import sys, properdt as dt; dt.to_svg(dt.Leaf(1)); assert not {'streamlit', 'plotly'} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
