"""The server's rooms, with no network."""

import json
import random

import pytest

from properdt.web.hosts.streamlit.rooms import invitations
from properdt.web.hosts.streamlit.rooms.routes import LARGEST_LEAD
from properdt.web.hosts.streamlit.rooms.state import IDLE_SECONDS, MOST_ROOMS, MOST_VOTERS, RoomError, Rooms, code_of

KEY = "secret"
CODE = code_of(KEY)


def lead(rooms, name="q 0", is_open=True, votes=None, key=KEY, code=None, is_over=False):
    present = {"name": name, "shown": "{}", "choices": 3, "isOpen": is_open}
    return rooms.lead(code or code_of(key), {"key": key, "round": present, "votes": votes or {}, "isOver": is_over})


def vote(rooms, voter, choice, name="q 0"):
    return rooms.vote(CODE, {"voter": voter, "round": name, "choice": choice})["counted"]


def refusal(call, *arguments, **keywords):
    with pytest.raises(RoomError) as caught:
        call(*arguments, **keywords)
    return caught.value.status


@pytest.mark.parametrize("seed", range(5))
def test_each_voters_last_choice_counts_once_however_often_the_server_restarts(seed):
    dice, rooms, last = random.Random(seed), Rooms(), {}
    known = lead(rooms)["q 0"]
    for _ in range(300):
        voter, choice = str(dice.randrange(40)), dice.randrange(3)
        last[voter] = vote(rooms, voter, choice)
        assert last[voter] == choice
        known = dict(lead(rooms, votes=known)["q 0"])
        if dice.random() < 0.1:
            lead(rooms := Rooms(), votes=known)
    assert sorted(known.values()) == sorted(last.values())


def test_a_vote_counts_only_for_a_choice_of_the_open_round():
    lead(rooms := Rooms())
    assert [vote(rooms, "ann", choice) for choice in (-1, 3, None, 2)] == [None, None, None, 2]
    assert vote(rooms, "ann", 0, "another 0") == 2
    lead(rooms, is_open=False)
    assert (vote(rooms, "ann", 1), vote(rooms, "bob", 1)) == (2, None)


def test_the_tab_gets_the_last_votes_of_a_round_that_it_leaves_and_cannot_link_them():
    lead(rooms := Rooms())
    vote(rooms, "ann", 1)
    first = lead(rooms, "q 1")["q 0"]
    vote(rooms, "ann", 1, "q 1")
    (second,) = lead(rooms, "q 1").values()
    assert list(first.values()) == list(second.values()) == [1]
    assert len({"ann", *first, *second}) == 3


def test_only_the_key_leads_a_room_also_after_a_restart():
    lead(rooms := Rooms())
    for server in (rooms, Rooms()):
        assert refusal(lead, server, key="guess", code=CODE, is_open=False) == 403
    assert vote(rooms, "ann", 1) == 1


def test_rooms_are_bounded_and_end_when_closed_or_left_alone():
    now = [0]
    rooms = Rooms(lambda: now[0])
    for number in range(MOST_ROOMS):
        lead(rooms, key=str(number))
    assert refusal(lead, rooms) == 429
    lead(rooms, key="0", is_over=True)
    lead(rooms)
    now[0] = IDLE_SECONDS + 1
    assert refusal(vote, rooms, "ann", 1) == 404
    lead(rooms, key="later")


def test_a_full_round_says_so_lets_its_voters_change_and_fits_a_request():
    lead(rooms := Rooms())
    for voter in range(MOST_VOTERS):
        vote(rooms, str(voter), 0)
    assert refusal(vote, rooms, "late", 0) == 429
    assert vote(rooms, "0", 1) == 1
    votes = lead(rooms, votes={"0" * 12: 1})["q 0"]
    assert len(votes) == MOST_VOTERS
    assert len(json.dumps(votes)) < LARGEST_LEAD / 2


@pytest.mark.parametrize(
    ("base", "listening", "networks", "addresses", "obstacle"),
    [
        ("http://127.0.0.1:8501/", "127.0.0.1", ["192.0.2.7"], [], "--lan"),
        ("http://localhost:8501/", "0.0.0.0", [], [], "no network"),
        ("http://127.0.0.1:8501/dt/", "0.0.0.0", ["192.0.2.7"], ["http://192.0.2.7:8501/dt/vote"], ""),
        ("http://192.0.2.9:8501/", "0.0.0.0", ["192.0.2.7", "192.0.2.9"], ["http://192.0.2.9:8501/vote"], ""),
        ("https://example.edu/properdt/", "127.0.0.1", [], ["https://example.edu/properdt/vote"], ""),
    ],
)
def test_an_invitation_has_addresses_that_phones_can_reach(monkeypatch, base, listening, networks, addresses, obstacle):
    monkeypatch.setattr(invitations, "network_addresses", lambda: [("wlan0", each) for each in networks])
    invited = invitations.invitation({"base": base, "key": KEY}, listening, 8501)
    assert [entrance["address"] for entrance in invited["entrances"]] == addresses
    assert obstacle in invited["obstacle"]
    assert bool(invited["obstacle"]) != bool(addresses)
    assert invited["code"] == CODE
