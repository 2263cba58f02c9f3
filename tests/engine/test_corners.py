"""The corners of the workspace, on every page and tab."""

import re
from html import unescape

import pytest

from properdt.app import PAGES
from tests.engine.tour import whole_markup
from tests.visitor import Visitor

MARKUP = "<u>&</u>"
CASES = {
    "constant": {"f": "x1 & ~x1"},
    "constant under a tree": {"tree": "x1(1, x2(1, 1))", "smooth": "1"},
    "one leaf": {"tree": "-1"},
    "one leaf for a parity": {"f": "x1 ^ x2", "tree": "1"},
    "τ = 0": {"tau": "0"},
    "τ = 1/2": {"tau": "1/2"},
    "s = 1": {"size": "1"},
    "d = 0": {"depth": "0"},
    "δ = 0": {"delta": "0", "smooth": "1"},
    "δ = 1": {"delta": "1", "smooth": "1"},
    "δ = 1 and τ = 0": {"delta": "1", "smooth": "1", "tau": "0", "size": "2"},
    "noisy f_δ": {"smooth": "1", "eta": "1/2", "flips": "3"},
    "n = 16": {"tree": "x16(x1(-1, 1), x9(1, -1))", "size": "2", "depth": "1"},
    "markup in a name": {"tree": "x1(-1, x2(-1, 1))", "names": f"{MARKUP},b"},
}


QUICKER = {"sampling": {"eps": "1/2", "among": "20"}}


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("route", PAGES)
def test_every_page_and_tab_draws(route, case):
    markup = whole_markup(Visitor(route, **CASES[case] | QUICKER.get(route, {})))
    # A tooltip's attribute holds markup of its own.
    markup = re.sub(r'data-tip="[^"]*"', lambda tip: unescape(tip[0]), markup)
    assert "<h1" in markup
    faults = ('role="alert"', "≈nan", "≈inf", "nan%", "<b>✕", "<u>", "&lt;span", "&lt;div")
    assert [fault for fault in faults if fault in markup] == []
    # The map of the paper names no variable.
    if "names" in CASES[case] and "target-line" in markup and route != "theorems":
        assert MARKUP in unescape(markup)


def test_the_smallest_search_steps():
    visitor = Visitor("builddt", tree="1", size=1, depth=0, tau=0, delta=1, smooth=1)
    assert (visitor.step, visitor.total) == (1, 2)
    assert visitor.enter("Exact threshold τ", "1/2").step_to(2).sentence
    assert (visitor.step, visitor.total) == (2, 2)
