"""What a room's tab and its phones say to the server, and what they hear. Every request is safe to repeat."""

from typing import TypedDict

# A choice's number under each voter's mark. A mark differs from round to round, so no two votes can be linked.
Votes = dict[str, int]


class InvitationRequest(TypedDict):
    """`base` is the app's address as the tab sees it. A tab with no room yet has no `key`."""

    base: str
    key: str | None


class Entrance(TypedDict):
    """An address at which to type the code, and the markup of a QR code that needs no typing."""

    address: str
    picture: str


class Invitation(TypedDict):
    """The `key` is the tab's secret, and the `code` is public. With no entrance, `obstacle` says what is needed."""

    key: str
    code: str
    entrances: list[Entrance]
    obstacle: str


class Round(TypedDict):
    """One vote on one question. `shown` is JSON for the phones, which the server passes on unread."""

    name: str
    shown: str
    choices: int
    isOpen: bool


class Lead(TypedDict):
    """The tab's present round, with the votes that it knows of, from which a server can make the room again."""

    key: str
    round: Round | None
    votes: Votes
    isOver: bool


class Ballot(TypedDict):
    """A phone's random name, and its latest choice with the name of that choice's round."""

    voter: str
    round: str
    choice: int | None


class PhoneView(TypedDict):
    """The present round, and the choice that is counted for this phone."""

    round: Round | None
    counted: int | None
