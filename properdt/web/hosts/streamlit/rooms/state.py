"""The rooms of one server. Each holds only its latest votes, since the tab that leads it keeps them all."""

import hashlib
import json
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from secrets import compare_digest

from properdt.web.hosts.streamlit.rooms.contract import Ballot, Lead, PhoneView, Round, Votes

MOST_ROOMS = 100
MOST_VOTERS = 1000
IDLE_SECONDS = 15 * 60
# No vowels, so that a code spells nothing, and no signs that look alike.
_LETTERS = "BCDFGHJKMNPQRSTVWXZ23456789"
_CODE_LENGTH = 6
_MARK_LENGTH = 12


class RoomError(Exception):
    """A refusal, with its HTTP status and a sentence for the screen."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


def _digest(*texts: str) -> bytes:
    return hashlib.sha256(json.dumps(texts).encode()).digest()


def code_of(key: str) -> str:
    """Give a room's public code. It follows from the secret key, so a server that has restarted can check a claim."""
    return "".join(_LETTERS[byte % len(_LETTERS)] for byte in _digest(key)[:_CODE_LENGTH])


@dataclass
class _Room:
    """`votes` is by the name of the round, and `led_at` is when the tab was last heard."""

    key_digest: bytes
    led_at: float
    round: Round | None = None
    votes: dict[str, Votes] = field(default_factory=dict)


class Rooms:
    """The open rooms, by their codes."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._rooms: dict[str, _Room] = {}

    def lead(self, code: str, lead: Lead) -> dict[str, Votes]:
        """Move a room to its tab's round, and give the votes of that round and of the one that it leaves."""
        room, present = self._claim(code, lead["key"]), lead["round"]
        names = [each["name"] for each in (room.round, present) if each]
        votes = {name: room.votes.get(name, {}) for name in names}
        if present:
            counted = votes[present["name"]]
            for mark, choice in lead["votes"].items():
                if mark not in counted and len(mark) == _MARK_LENGTH:
                    _count(counted, mark, choice, present)
        room.round, room.votes, room.led_at = present, votes, self._clock()
        if lead["isOver"]:
            del self._rooms[code]
        return votes

    def vote(self, code: str, ballot: Ballot) -> PhoneView:
        """Count a phone's choice if its round is the open one, and say what the phone should show."""
        room = self._rooms.get(code)
        if not room or self._has_expired(room):
            raise RoomError(404, "No room is open with this code. Check it, or wait: this page keeps trying.")
        if not (present := room.round):
            return {"round": None, "counted": None}
        votes, mark = room.votes[present["name"]], _digest(ballot["voter"], present["name"]).hex()[:_MARK_LENGTH]
        if present["isOpen"] and ballot["round"] == present["name"] and ballot["choice"] is not None:
            _count(votes, mark, ballot["choice"], present)
        if present["isOpen"] and _is_full(votes, mark):
            raise RoomError(429, f"This room is full: it counts {MOST_VOTERS:,} votes on a question.")
        return {"round": present, "counted": votes.get(mark)}

    def _claim(self, code: str, key: str) -> _Room:
        """Give the room that a key opens, and make it if it is not here."""
        self._rooms = {name: room for name, room in self._rooms.items() if not self._has_expired(room)}
        room = self._rooms.get(code) or _Room(_digest(key), self._clock())
        if code != code_of(key) or not compare_digest(room.key_digest, _digest(key)):
            raise RoomError(403, "Another tab opened this room.")
        if code not in self._rooms and len(self._rooms) >= MOST_ROOMS:
            raise RoomError(429, f"This server already has {MOST_ROOMS} rooms.")
        return self._rooms.setdefault(code, room)

    def _has_expired(self, room: _Room) -> bool:
        return self._clock() - room.led_at > IDLE_SECONDS


def _is_full(votes: Votes, mark: str) -> bool:
    return mark not in votes and len(votes) >= MOST_VOTERS


def _count(votes: Votes, mark: str, choice: int, present: Round) -> None:
    if 0 <= choice < present["choices"] and not _is_full(votes, mark):
        votes[mark] = int(choice)
