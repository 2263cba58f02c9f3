"""`figure=1`, and the iframes and QR codes that Share offers."""

from urllib.parse import parse_qsl

import pytest

from properdt import random_tree
from properdt.app import PAGES
from properdt.course.tour.page import PARTS
from properdt.course.tour.progress import PART_COUNT
from properdt.web.markup import qr
from tests.visitor import Visitor, parsed


def labels(visitor):
    return {each.label for each in visitor.all("button")}


@pytest.mark.parametrize("route", PAGES)
def test_a_figure_is_the_pages_own_picture_with_nothing_around_it(route):
    whole, alone = Visitor(route, f="majority(3)", step=2), Visitor(route, f="majority(3)", step=2, figure=1)
    assert alone.frame()["stage"] == whole.frame()["stage"]
    assert not alone.messages
    assert not alone.tabs
    assert alone.view["tab"] is None
    assert not labels(alone) & {"Share", "Undo", "Reset"}
    assert len(alone.all("h1")) == len(alone.all("[data-whole-page]")) == 1
    assert alone.reload().address["figure"] == "1"


def test_a_figure_keeps_its_controls_names_its_target_and_can_undo():
    visitor = Visitor("prune", f="majority(3)", eta="1/8", figure=1).enter("Exact threshold τ", "1/3")
    assert (visitor.address["tau"], visitor.address["figure"]) == ("1/3", "1")
    (footer,) = visitor.all(".footer")
    assert "majority(3)" in footer.text
    assert "η = 1/8" in footer.text
    assert "tau" not in visitor.press("Undo").address
    assert "figure" not in visitor.open("prune").address


def test_a_tab_can_be_the_figure():
    alone = Visitor("osss", tab="percolation", figure="tab")
    assert alone.tab_html == Visitor("osss", tab="percolation").tab_html
    assert not alone.frame()["stage"]
    assert not alone.view["isStepped"]
    assert Visitor("target", figure="tab").frame()["stage"] == Visitor("target").frame()["stage"]


def test_each_part_of_the_tour_can_be_the_figure_or_the_start():
    assert len(PARTS) == PART_COUNT
    for number, part in enumerate(PARTS, 1):
        assert list(Visitor("tour", figure=1, part=number).view["pieces"]) == [part.key]
    assert [each["data-key"] for each in Visitor("tour", part=3).all("[data-arrival]")] == [PARTS[2].key]
    assert not Visitor("tour").all("[data-arrival]")


def test_a_bad_figure_gets_a_message_and_the_whole_page():
    visitor = Visitor("prune", figure="yes")
    assert visitor.messages == ["“figure” was left out. It must be 0, 1 or tab, not “yes”."]
    assert "Share" in labels(visitor)


def test_shares_iframe_opens_the_step_that_is_on_the_screen():
    lecturer = Visitor("prune", f="majority(3)").step_to(4)
    sentence, copy = lecturer.sentence, lecturer.press("Share").control("Copy iframe")
    assert parsed(copy["data-text"]).all("iframe")[0]["src"] == "{link}"
    student = Visitor("prune", **dict(parse_qsl(copy["data-link"])))
    assert (student.sentence, student.address["figure"]) == (sentence, "1")


def test_a_qr_code_is_offered_only_if_it_fits_and_warns_of_a_local_address():
    assert "QR code" not in labels(Visitor("prune", tree=random_tree(16, 900, 0)).press("Share"))
    visitor = Visitor("prune").press("Share")
    code = visitor.control("QR code")
    assert "too long" in visitor.use(code, "https://example.edu/?" + "x" * qr.LONGEST).text
    for address, is_local in (("localhost", True), ("127.0.0.1:8501", True), ("[::1]", True), ("10.0.0.2", False)):
        assert visitor.use(code, f"http://{address}/<b>").all("svg.qr")
        assert ("only on this computer" in visitor.text) == is_local
        assert "/<b>" in visitor.text
