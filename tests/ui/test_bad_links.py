"""Every parameter of a link, with rubbish, with huge values, and against the others."""

from fractions import Fraction

import pytest

from properdt import parse
from properdt.workspace.links import packed
from properdt.workspace.model import STARTER
from properdt.workspace.schema import FIELDS

RUBBISH = ["<u>?", "-7", "9" * 5000, "1e999999999", "1/0", "nan", "z:@@", "z:AAAA", packed("0" * 10**6), "\x00", "²"]

OWN_PARAMETERS = {
    "prune": ["step", "predict"],
    "osss": ["witness", "conjecture", "monotone", "all", "least", "search"],
    "theorems": ["statement"],
    "compare": ["left", "right", "also"],
    "sampling": ["among", "access"],
    "lecture": ["scene", "whatif", "deck", "step"],
    "practice": ["set", "level", "question", "part"],
}
PLACES = [
    *(("target", name) for name in FIELDS),
    *((route, name) for route, names in OWN_PARAMETERS.items() for name in names),
]


@pytest.mark.parametrize(("route", "name"), PLACES)
def test_rubbish_gets_a_message_and_the_rest_still_loads(route, name, opened):
    other, value = ("depth", 2) if name == "size" else ("size", 3)
    for rubbish in RUBBISH:
        if name == "names" and rubbish in ("<u>?", "-7", "1e999999999", "1/0", "nan", "²"):
            rubbish += ",,"
        if (name == "f" and rubbish in ("nan", "²")) or (name == "step" and rubbish.lstrip("-").isdecimal()):
            continue  # legal names of variables, and a step that is clamped
        session, markup = opened(route, {name: rubbish, other: str(value)})
        assert 'role="alert"' in markup, rubbish[:20]
        assert "<u>" not in markup
        assert (getattr(session.workspace, other), session.workspace.tree) == (value, STARTER)
        assert all(len(message) < 600 for messages in session.problems.values() for message in messages)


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
def test_of_two_parameters_that_disagree_the_lesser_is_left_out(parameters, left_out, f, opened):
    session, _ = opened("prune", {**parameters, "tau": "1/3"})
    (message,) = session.problems["main"]
    assert message.startswith(f"“{left_out}”")
    assert (session.workspace.f, session.workspace.tau) == (parse(f), Fraction(1, 3))


@pytest.mark.parametrize(
    ("route", "parameters"), [("lecture", {"scene": "60", "step": "99"}), ("builddt", {"step": "9" * 50})]
)
def test_a_place_past_the_end_is_the_end(route, parameters, opened, boards):
    opened(route, parameters)
    assert boards[0]["step"] == boards[0]["film"]["total"]
