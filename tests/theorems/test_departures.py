import math
from fractions import Fraction as F

import pytest

from properdt import InputError, parse, prune
from properdt.screens.theorems.departures import evidence_text
from properdt.theorems.departures import DEPARTURES, PREFACE, REPEATING
from tests.conftest import ROOT

EXPECTED = {
    "When no variable reaches τ": [2, 0],
    "An influence of exactly τ": [1, 2],
    "From Jain–Zhang to OSSS": [F(1, 6), pytest.approx(3 / 8 / math.log2(3)), F(1, 4)],
    "Two metrics in one proof": [1, F(9, 16), F(1, 2)],
    "A variable asked twice on a path": [F(23, 8), F(3, 16), F(23, 128)],
    "What sampling must estimate": [F(1, 2), F(1, 2), 1],
    "The estimator for monotone f": [F(1, 2), 0],
    "How far smoothing moves f": [F(37, 128), F(1, 4)],
    "ε before rescaling": [F(1, 8), F(1, 8), F(1, 4)],
}


def section(departure):
    parts = {
        "Paper": departure.printed,
        "Here": departure.ours,
        "Example": departure.example,
        "Computed": evidence_text(departure),
    }
    return f"### {departure.title}\n\n" + "".join(f"- **{name}:** {text}\n" for name, text in parts.items())


def test_each_example_gives_the_known_values():
    assert {each.title: list(each.evidence().values()) for each in DEPARTURES} == EXPECTED


def test_the_tree_with_repeats_is_refused_elsewhere():
    with pytest.raises(InputError, match="twice on one path"):
        prune(parse("x1", n=4), REPEATING, "1/16")


def test_the_doc_matches_the_tab():
    text = (ROOT / "docs" / "paper.md").read_text(encoding="utf-8").partition("## Where we depart from the paper")[2]
    assert PREFACE in text
    assert text[text.index("### ") :] == "\n".join(map(section, DEPARTURES))
