"""The OSSS page: its choice of tree, the surveys, and a conjecture of one's own."""

import csv
import json

import pytest

from properdt.formats.typed.conjectures import OSSS
from properdt.theorems.quantities import QUANTITIES
from tests.visitor import Visitor

FALSE = "max_inf >= variance / log(size)"


def exported(visitor):
    rows = list(csv.DictReader(visitor.control("All quantities as CSV")["data-text"].lstrip("\ufeff").splitlines()))
    assert rows[0].keys() >= QUANTITIES.keys()
    return rows


def target(visitor):
    return visitor.address["tree"]


def open_tab(visitor):
    return visitor.all(".tab")[0]["aria-label"]


def test_another_tree_can_be_the_witness():
    visitor = Visitor("osss", tree="x1(x2(-1, 1), x2(-1, 1))")
    assert len(visitor.all(".node-box")) == 3
    assert len(visitor.press("Smallest tree").all(".node-box")) == 1
    assert visitor.address["witness"] == "smallest"
    assert "pdt.osss(f, pdt.smallest_tree(f))" in visitor.press("Share").html


def test_the_census_loads_and_exports():
    visitor = Visitor("osss", witness="smallest").press("Many functions").press("Census")
    assert "OSSS holds for 221 of the 221 classes" in visitor.text
    rows = exported(visitor)
    assert (len(rows), sum(int(row["functions"]) for row in rows)) == (222, 65536)
    visitor.use(visitor.all(".census")[0].all("tbody")[0].all("button")[-1])
    assert target(visitor) == "x3(x1(-1, 1), x2(-1, 1))"
    assert (visitor.address["n"], visitor.address["survey"], visitor.address.get("witness")) == ("4", "census", None)


def test_the_families_export():
    visitor = Visitor("osss", tab="surveys", survey="families")
    assert "Click a point to load that function" in visitor.text
    assert [row["size"] for row in exported(visitor) if row["family"] == "address"] == ["4", "8", "16"]


@pytest.mark.parametrize(("tab", "label"), [("random", "Random tree"), ("families", "Member of a family")])
def test_a_menu_loads_what_it_names_and_what_the_plots_point_does(tab, label):
    visitor = Visitor("osss", tab="surveys", survey=tab)
    option = visitor.control(label).all("option")[5]
    points = [
        point for trace in json.loads(visitor.all(".plot")[0]["data-plot"])["data"] for point in trace["customdata"]
    ]
    by_menu = visitor.enter(label, option["value"]).address
    assert option.text.endswith(visitor.all(".picker")[0].all(".faint")[0].text.removeprefix("Loaded above: "))
    action, fields = points[int(option["value"])]
    assert visitor.press("Undo").address != by_menu
    assert visitor.send(action, **fields).address == by_menu
    assert "can be at most" in visitor.enter(label, "9999").messages[0]


@pytest.mark.parametrize("link", [{"conjecture": FALSE}, {"conjecture": OSSS}, {"conjecture": ""}, {"monotone": 1}])
def test_a_link_with_a_conjecture_opens_its_tab(link):
    visitor = Visitor("osss", **link)
    assert open_tab(visitor) == "Your own conjecture"
    assert open_tab(visitor.press("Many functions").reload()) == "Many functions"


def test_a_conjecture_survives_a_typo_and_its_link_finds_the_counterexample():
    visitor = Visitor("osss", conjecture="sise > 1")
    assert "“sise” is not a quantity" in visitor.all(".mistake")[0].text
    assert "At character 7" in visitor.enter("Conjecture", "size >> 1").all(".mistake")[0].text
    assert visitor.control("Conjecture")["value"] == "size >> 1"

    visitor.press("Check", conjecture=FALSE, monotone="1", least="3")
    assert [visitor.address.get(name) for name in ("conjecture", "monotone", "least", "all")] == [FALSE, "1", "3", None]
    visitor = Visitor("osss", **visitor.address)
    assert "checked" in visitor.control("Monotone only").attributes
    assert target(visitor.press("Load the smallest counterexample")) == "x1(-1, x2(-1, 1))"
    assert visitor.control("Loaded above")
    assert {row["monotone"] for row in exported(visitor)} == {"1"}

    assert "checked" not in visitor.press("Back to OSSS").control("Monotone only").attributes
    assert "The census checked 65,804 functions" in visitor.text
    assert target(visitor.press("Load the tightest case")) == "x1(-1, 1)"
