import re
import subprocess
import sys
from html import escape, unescape
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import properdt as dt
from properdt.figures.styles import notebook_stylesheet

ROOT = Path(__file__).parents[2]
F = dt.parse("x1 & (x2 | x3)")
TREE = dt.parse_tree("x1(-1, x2(x3(-1, 1), 1))")


def text_of(value):
    return " ".join(unescape(re.sub(r"<style>.*</style>|<[^>]*>", "", value._repr_html_(), flags=re.DOTALL)).split())


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (TREE, "4 leaves · depth 3 · Δ = 7/4"),
        (dt.Leaf(1), "1 leaf"),
        (dt.random_tree(13, 4096), "4,096 leaves"),
        (F, "x13/8"),
        (F.restrict({"x1": 1}), "fixed"),
        (F.smooth(0.5), "Influence on fδ"),
        (dt.BooleanFunction([1]), "0 variables"),
        (dt.prune(F, TREE, "1/4"), "error = 1/8, and before pruning 0"),
        (dt.prune_sweep(F, TREE), "From τ = 3/8"),
        (dt.prune_sweep(F, TREE)[1], "From τ = 1/4"),
        (dt.build_dt(F, 3), "error = 1/8"),
        (dt.build_dt(dt.BooleanFunction([1, 1]), 3), "error = 0"),
        (dt.cart(F, 2), "error = 1/8"),
        (dt.ehrenfeucht_haussler(F), "rank 1"),
        (dt.osss(F, TREE), "21/56 ≥ 12/56"),
        (dt.osss(F, dt.Leaf(1)), "T is a single leaf."),
        (dt.learn_from_queries(TREE, 3, size=4, budget=10**6, eps=0.5), "95% interval"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_value_shows_its_numbers(value, expected):
    assert expected in text_of(value)


def test_names_stay_text():
    f = dt.BooleanFunction([0, 1], ["<img>&"])
    tree = dt.smallest_tree(f)
    for value in (f, tree, dt.prune(f, tree, 0), dt.prune_sweep(f, tree), dt.build_dt(f, 2), dt.osss(f, tree)):
        assert "<img>" not in value._repr_html_()
        assert str(escape("<img>&")) in value._repr_html_()


def test_every_style_is_nested_in_one_rule():
    rules, count = notebook_stylesheet(), 1
    while count:
        rules, count = re.subn(r"\{[^{}]*\}", "…", rules)
    assert rules == ".properdt …"


def test_display_loads_late_and_without_the_app():
    code = (
        "import sys, properdt; assert 'properdt.figures' not in sys.modules; properdt.Leaf(1)._repr_html_(); "
        "print([name for name in ('streamlit', 'plotly') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, encoding="utf-8").strip() == "[]"


def test_the_tour_runs_and_draws_its_results():
    tour = nbformat.read(ROOT / "docs" / "tour.ipynb", as_version=4)
    cells = [cell for cell in tour.cells if cell.cell_type == "code"]
    assert not any(cell.outputs for cell in cells)
    NotebookClient(tour, timeout=120, resources={"metadata": {"path": ROOT}}).execute()
    _, *pictures, scores, caution = (cell.outputs for cell in cells)
    assert all('class="properdt"' in output.data["text/html"] for (output,) in pictures)
    (table,) = scores
    assert all(name in table.data["text/html"] for name in ("from queries", "pruned", "CART"))
    uniform, real = re.findall(r"(?:≈|rows:) ([0-9.]+)", "".join(output.text for output in caution))
    assert 2 * float(uniform) < float(real) / 100
