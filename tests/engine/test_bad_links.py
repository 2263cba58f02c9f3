"""Every parameter of a link, with rubbish, with huge values, and against the others."""

from fractions import Fraction

import pytest

from properdt import parse
from properdt.app import PAGES
from properdt.workspace.links import from_query, packed
from properdt.workspace.model import STARTER
from properdt.workspace.schema import FIELDS
from tests.visitor import Visitor, parsed

RUBBISH = ["<u>?", "-7", "9" * 5000, "1e999999999", "1/0", "nan", "z:@@", "z:AAAA", packed("0" * 10**6), "\x00", "²"]

OWN_PARAMETERS = {
    "prune": ["step", "predict", "tab"],
    "osss": ["p", "shuffle", "view", "walks", "survey", "witness", "conjecture", "monotone", "all", "least", "search"],
    "theorems": ["statement", "node", "check"],
    "compare": ["left", "right", "also"],
    "sampling": ["among", "access"],
    "lecture": ["scene", "whatif", "left", "deck", "step"],
    "practice": ["set", "level", "question", "part", "kinds", "about"],
}
PLACES = [
    *(("target", name) for name in FIELDS),
    *((route, name) for route, names in OWN_PARAMETERS.items() for name in names),
]


@pytest.mark.parametrize(("route", "name"), PLACES)
def test_rubbish_gets_a_message_and_the_rest_still_loads(route, name):
    other, value = ("depth", 2) if name == "size" else ("size", 3)
    for rubbish in RUBBISH:
        if name == "names" and rubbish in ("<u>?", "-7", "1e999999999", "1/0", "nan", "²"):
            rubbish += ",,"
        if (name == "f" and rubbish in ("nan", "²")) or (name == "step" and rubbish.lstrip("-").isdecimal()):
            continue  # legal names of variables, and a step that is clamped
        visitor = Visitor(route, **{name: rubbish, other: value})
        workspace = from_query(visitor.address)[0]
        screen = parsed(visitor.html if route == "osss" else visitor.screen_html)
        messages = [p.text for alert in screen if alert["role"] == "alert" for p in alert.all("p") or [alert]]
        assert messages, rubbish[:20]
        assert not screen.all("u")
        assert (getattr(workspace, other), workspace.tree) == (value, STARTER)
        assert all(len(message) < 600 for message in messages)


@pytest.mark.parametrize(
    ("parameters", "left_out", "f"),
    [
        ({"f": "x1 & x4", "n": "2"}, "n", "x1 & x4"),
        ({"tree": "x3(-1, 1)", "n": "2"}, "n", "x3"),
        ({"f": "a & b", "names": "p,q"}, "names", "a & b"),
        ({"f": "a & b", "names": "a,b", "n": "3"}, "n", "a & b"),
        ({"f": "a & b", "tree": "c(-1, 1)"}, "tree", "a & b"),
        ({"f": "x1 & x2", "n": "2", "tree": "x3(-1, 1)"}, "tree", "x1 & x2"),
        ({"f": "x1 & x2", "flips": "4"}, "flips", "x1 & x2"),
        ({"f": "0001", "n": "1"}, "n", "x1 & x2"),
        ({"f": "x17", "tree": "x1(-1, 1)"}, "f", "x1"),
        ({"tree": "x1(x1(-1, 1), 1)"}, "tree", "x1"),
    ],
)
def test_of_two_parameters_that_disagree_the_lesser_is_left_out(parameters, left_out, f):
    visitor = Visitor("prune", **parameters, tau="1/3")
    (message,), workspace = visitor.messages, from_query(visitor.address)[0]
    assert message.startswith(f"“{left_out}”")
    assert (workspace.f, workspace.tau) == (parse(f), Fraction(1, 3))


@pytest.mark.parametrize(
    ("route", "parameters"), [("lecture", {"scene": "60", "step": "99"}), ("builddt", {"step": "9" * 50})]
)
def test_a_place_past_the_end_is_the_end(route, parameters):
    visitor = Visitor(route, **parameters)
    assert visitor.step == visitor.total


def test_a_bad_parameter_is_named_and_the_rest_of_the_link_loads():
    visitor = Visitor("prune", f="x1 & x2", tau="much", size="5", step="2")
    assert visitor.messages[0].startswith("“tau” was left out. τ must be a fraction")
    assert visitor.step == 2
    assert [visitor.address.get(name) for name in ("f", "tau", "size")] == ["x1 & x2", None, "5"]


@pytest.mark.parametrize("route", PAGES)
def test_a_good_link_is_kept_with_no_message(route):
    visitor = Visitor(route, tree="x1(-1, x2(-1, 1))", tau="3/16")
    assert (visitor.messages, visitor.address["tree"], visitor.address["tau"]) == ([], "x1(-1, x2(-1, 1))", "3/16")
