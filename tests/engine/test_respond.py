"""The engine's promises, whatever the page."""

import gzip
import json
import random
import subprocess
import sys
from itertools import product

import pytest

from properdt import random_tree
from properdt.app import APP, PAGES
from properdt.web.engine.respond import Engine, link_request
from properdt.web.engine.shape import MalformedRequestError
from properdt.web.engine.texts import key_of
from tests.conftest import ROOT
from tests.visitor import Visitor

TAU = "Exact threshold τ"
LINKS = {
    "starter": {},
    "16 leaves": {"tree": random_tree(8, 16, 1)},
    "64 leaves": {"tree": random_tree(10, 64, 1)},
}
NEW_TAUS = list(product(("prune", "builddt"), LINKS, ("start", "end")))


def size(reply):
    return len(json.dumps(reply, ensure_ascii=False).encode())


def test_every_page_tab_and_reel_draws_without_streamlit_threads_or_processes():
    run = subprocess.run([sys.executable, "-m", "tests.engine.tour"], cwd=ROOT, capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
    toured = {route: rest for route, *rest in map(str.split, run.stdout.splitlines())}
    assert {route: int(rest[0]) for route, rest in toured.items()} == {r: len(page.tabs) for r, page in PAGES.items()}
    assert toured["prune"][1:] == ["steps", "tau"]


@pytest.mark.parametrize("action", ["nonsense", "load_tau"], ids=["of no page", "of another page"])
def test_an_unknown_action_is_an_error_and_changes_nothing(action):
    visitor = Visitor("target")
    before = visitor.address
    assert visitor.send(action, tau="1/4").messages == [f"The Target page has no action “{action}”."]
    assert visitor.address == before


@pytest.mark.parametrize("fields", [{}, {"tau": 3}, {"tau": None}, {"tau": ["1/4"]}])
def test_an_argument_of_the_wrong_type_is_an_error(fields):
    visitor = Visitor("prune").send("load_tau", **fields)
    assert len(visitor.messages) == 1
    assert "tau" not in visitor.address


@pytest.mark.parametrize("route", PAGES)
def test_an_action_that_changes_nothing_gets_under_5_kb(route):
    visitor = Visitor(route, tau="3/20")
    for action, fields in (("dismiss", {}), ("undo", {}), ("set_setting", {"name": "tau", "text": "3/20"})):
        assert size(visitor.send(action, **fields).reply) < 5_000


def new_tau(route, link, place):
    visitor = Visitor(route, **LINKS[link])
    visitor.step_to(visitor.total if place == "end" else 1).enter(TAU, "1/16")
    assert [frame["step"] for frame in visitor.view["first"]["frames"]] == [visitor.total if place == "end" else 1]
    return visitor.reply


@pytest.mark.parametrize("case", NEW_TAUS, ids=" ".join)
def test_a_new_tau_gets_its_picture_in_under_55_kb(case):
    assert size(new_tau(*case)) < 55_000


@pytest.mark.parametrize("case", NEW_TAUS, ids=" ".join)
def test_a_new_tau_takes_under_15_kb_once_compressed(case):
    assert len(gzip.compress(json.dumps(new_tau(*case)).encode())) < 15_000


def test_a_refused_box_holds_the_button_that_was_queued_behind_it():
    visitor = Visitor("prune")
    share = visitor.event("open_dialog", {"name": "share"})
    tau, eps = (
        visitor.event("set_setting", {"name": name, "text": text}, "box")
        for name, text in (("tau", "much"), ("eps", "5%"))
    )
    visitor.send_all([tau, share, eps])
    assert visitor.reply["isBoxRefused"]
    assert (visitor.all("dialog"), visitor.address["eps"]) == ([], "1/20")
    assert "“much”" in visitor.messages[0]
    visitor.send_all([share])
    assert (len(visitor.all("dialog")), visitor.messages) == (1, [])


def test_queued_events_run_in_order_and_a_repeated_request_runs_them_once():
    visitor = Visitor("prune")
    taus = [visitor.event("set_setting", {"name": "tau", "text": f"1/{each}"}, "box") for each in (3, 4, 5, 6)]
    events = [*taus, *[visitor.event("undo", {})] * 2]
    assert visitor.ask("view", events=events)["visit"] == visitor.ask("view", events=events)["visit"]
    assert visitor.send_all(events).address["tau"] == "1/4"
    assert [visitor.press("Redo").address["tau"] for _ in range(2)] == ["1/5", "1/6"]


def test_a_random_table_of_16_variables_goes_on_with_an_engine_that_never_saw_it():
    bits = f"{random.Random(1).getrandbits(2**16):065536b}"
    visitor = Visitor("target", f="x1 ^ x2").enter("Type a target", bits).go("prune")
    before = visitor.address, visitor.sentence
    assert "unsaved" in visitor.address
    for _ in range(2):
        visitor.respond = Engine(APP).respond
        assert (visitor.reload().address, visitor.sentence, visitor.messages) == (*before, [])
        assert visitor.press("Undo").address["f"] == "x1 ^ x2"
        visitor.press("Redo")
    assert "too large for a link" in Visitor("prune", **visitor.address).messages[0]


def test_a_click_in_a_picture_counts_only_for_the_target_that_it_showed():
    visitor = Visitor("target")
    first, second = (visitor.event("flip_cell", {"row": row}, "picture") for row in (0, 1))
    typed = visitor.event("use_text", {"text": "a & b"})
    assert (
        visitor.send_all([first, second]).address == Visitor().send("flip_cell", row=0).send("flip_cell", row=1).address
    )
    assert visitor.send_all([typed, first]).address == Visitor(f="a & b").address


LINK = link_request("prune", {})
MALFORMED = [
    *([], {}, None, 3, "view"),
    *(LINK | {name: 3} for name in ("part", "visit", "texts", "events", "shown", "lasting", "lost")),
    LINK | {"texts": {"key": 3}},
    LINK | {"events": [{"action": "undo"}]},
    LINK | {"events": [LINK["events"][0] | {"place": {"step": 3}}]},
    LINK | {"part": "frames"},
]


@pytest.mark.parametrize("request_", MALFORMED, ids=range(len(MALFORMED)))
def test_a_request_of_another_shape_is_refused(request_):
    with pytest.raises(MalformedRequestError):
        Engine(APP).respond(request_)


def test_texts_that_differ_only_in_half_a_surrogate_pair_have_different_keys():
    assert len({key_of(f"a{each}") for each in ("?", "\ud800", "\ud801", "\ufffd")}) == 4
