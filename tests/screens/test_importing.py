"""Uploads and pasted tables on the Target page."""

import json

import pytest

from properdt.app import APP
from properdt.formats.files import offers
from properdt.web.engine.respond import Engine
from tests.visitor import Visitor

CLINIC = b"age,p,sick,q,seen\n31,0,0,0,1\n45,0,0,1,1\n31,1,1,0,0\n31,1,0,1,1\n"
USE = "Use as the target"


def saved(page, **more):
    content = {"format": "properdt workspace", "v": 1, "workspace": {"tree": "x1(-1, 1)"}, "page": page, **more}
    return json.dumps(content).encode()


def test_any_columns_can_be_picked_after_a_refusal():
    # A new engine answers each request, so only the browser remembers the file and the choices.
    visitor = Visitor(respond=lambda request: Engine(APP).respond(request)).upload("Upload", "clinic.csv", CLINIC)
    assert "Line 2 has “31” in column “age”" in visitor.messages[0]
    assert visitor.press("Dismiss").messages == []
    assert "disabled" in visitor.control(USE).attributes
    visitor.enter("Output", "2").enter("seen", "0").enter("age", "0").press(USE)
    assert (visitor.address["f"], visitor.address["names"]) == ("0010", "p,q")
    remark = "f is the output “sick” of clinic.csv."
    assert remark in visitor.text
    assert remark in visitor.send("set_setting", name="tau", text="1/3").text
    assert remark not in visitor.press("Undo").press("Undo").text


def test_unspecified_rows_need_a_value_which_outlasts_other_choices():
    visitor = Visitor().upload("Upload", "two.pla", b".i 1\n.o 2\n0 -1\n1 0-\n")
    assert visitor.send("accept").messages == ["Choose a value for the unspecified rows first."]
    assert visitor.press("+1 (true)").enter("Output", "1").press(USE).address["f"] == "11"


@pytest.mark.parametrize("leave", [USE, "Close"])
def test_the_visit_lets_go_of_a_file_with_its_dialog(leave):
    visitor = Visitor().upload("Upload", "not.csv", b"a,f\n0,1\n1,0\n")
    assert "upload-" in visitor.visit
    assert "upload-" not in visitor.press(leave).visit
    assert not visitor.all("dialog")


def test_each_reading_of_a_table_is_parsed_once(monkeypatch):
    calls = []
    for name in ("open_table", "pasted_table"):
        parse = getattr(offers, name)
        monkeypatch.setattr(offers, name, lambda *a, parse=parse, **k: calls.append(parse.__name__) or parse(*a, **k))
    visitor = Visitor().enter("Type a target", "once\tout\n0\t1\n1\t0").press(USE)
    assert visitor.address["names"] == "once"
    visitor.upload("Upload", "once.csv", b"a,b,f\n0,0,0\n0,1,0\n1,0,1\n1,1,1\n").enter("b", "0").press(USE)
    assert visitor.address["f"] == "01"
    assert calls == ["pasted_table", "open_table", "open_table"]


def test_a_saved_workspace_opens_at_its_page_and_step():
    visitor = Visitor().upload("Upload", "workspace.json", saved("prune", step=2))
    assert (visitor.route, visitor.step, visitor.address["tree"]) == ("prune", 2, "x1(-1, 1)")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (saved("nowhere"), "This file names the page “nowhere”, which does not exist."),
        (saved("prune", format="properdt scenes"), "This is not a saved workspace."),
        (saved("prune")[:-5], "This file is damaged"),
        (b"", "This file is empty"),
    ],
)
def test_a_bad_file_is_refused_whole(content, cause):
    visitor = Visitor(f="a ^ b")
    before = visitor.address
    visitor.upload("Upload", "file.json", content)
    assert visitor.messages[0].startswith(cause)
    assert (visitor.route, visitor.address) == ("target", before)
