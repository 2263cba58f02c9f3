import json
from fractions import Fraction

import pytest

from properdt import BooleanFunction, osss, parse_tree, prune, prune_sweep


@pytest.fixture(scope="module")
def cases(reference):
    entries = json.loads((reference / "values.json").read_text(encoding="utf-8"))
    assert entries
    return [(e, BooleanFunction([int(bit) for bit in e["table"]]), parse_tree(e["tree"])) for e in entries]


def fractions(texts):
    return [Fraction(text) for text in texts]


def test_depths_influences_and_chains(cases):
    for entry, f, tree in cases:
        assert tree.average_depth == Fraction(entry["average_depth"]), entry["name"]
        assert f.influences() == fractions(entry["influences"]), entry["name"]
        assert list(osss(f, tree).chain[:4]) == fractions(entry["osss_chain"]), entry["name"]


def test_every_stage_of_prune(cases):
    for entry, f, tree in cases:
        for stage, expected in zip(prune_sweep(f, tree), entry["prune"], strict=True):
            assert stage.from_tau == Fraction(expected["from_tau"]), entry["name"]
            for found in (stage, prune(f, tree, expected["from_tau"])):
                assert str(found.tree) == expected["tree"], entry["name"]
                assert found.distance == Fraction(expected["distance"]), entry["name"]
                assert found.charges == Fraction(expected["charges"]), entry["name"]


def test_smoothed_influences(cases):
    for entry, f, _ in cases:
        smoothed = entry["smoothed"]
        expected = pytest.approx(smoothed["influences"], abs=1e-12)
        assert f.smooth(smoothed["delta"]).influences() == expected, entry["name"]
