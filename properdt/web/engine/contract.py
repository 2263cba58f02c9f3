"""All that passes between the browser's client and Python. `make lint` checks the client against these types.

The browser holds the visit, and sends it with every request. So a request may be repeated, or answered by any process.
How an element asks for an event is in `markup.events`.
"""

from typing import Literal, NotRequired, TypedDict


class Event(TypedDict):
    """A control was used.

    `place` holds the link parameters of the step on the screen, if the visitor has stepped since the last view.
    It counts only while `cue` is the visit's, since otherwise an earlier event has moved the stepper.
    Likewise a click in a picture counts only while `target` is the visit's. A draft is text that is still being typed.
    """

    action: str
    fields: dict[str, object]
    source: Literal["box", "draft", "button", "picture", "client"]
    place: dict[str, str] | None
    cue: int
    isAtEnd: bool
    target: NotRequired[str]


class Request(TypedDict):
    """Asks for the view after `events`, for the open tab, or for the frames numbered `steps` of one `reel`.

    `visit` is the last reply's, unread. `texts` gives long texts that the visit names by key, or null for a lost one.
    `shown` holds the keys of what the browser has already, which the reply leaves out. `lost` lists the keys of the
    texts that did not survive a reload. `lasting` holds the entries of `engine.lasting`, or null if storage is refused.
    `isNarrow` says that the window is as narrow as a phone's.
    `isUrgent` marks frames that the visitor is waiting for, which a host answers before those that are fetched ahead.
    """

    part: Literal["view", "tab", "frames"]
    visit: str | None
    texts: dict[str, str | None]
    events: NotRequired[list[Event]]
    shown: NotRequired[list[str]]
    reel: NotRequired[str]
    steps: NotRequired[list[int]]
    isUrgent: NotRequired[bool]
    isNarrow: NotRequired[bool]
    lost: NotRequired[list[str]]
    lasting: NotRequired[dict[str, str] | None]


class Question(TypedDict):
    """A decision to predict before a frame is shown. `verdicts` pairs each answer with the response to it."""

    sentence: str
    stage: list[int]
    verdicts: list[tuple[str, str]]


class Frame(TypedDict):
    """`sentence` is markup, and `stage` lists the numbers of its lines. `place` goes into the address bar."""

    step: int
    sentence: str
    stage: list[int]
    jumps: dict[str, int | None]
    place: dict[str, str]
    question: Question | None


class Frames(TypedDict):
    """Some frames of the reel with this `key`. Each distinct line of their markup is sent once."""

    key: str
    lines: list[str]
    frames: list[Frame]


class Reel(TypedDict):
    """Frames 1 to `total`, which stay the same as long as `key` does. `position` is the one to start from."""

    key: str
    total: int
    position: int


class Markup(TypedDict):
    """`html` is left out if the request listed `key` as shown."""

    key: str
    html: NotRequired[str]


class View(TypedDict):
    """A page, with its first picture. The reel "steps" fills its stage, and the others follow the sliders.

    A new `cue` sends the stepper to the reel's position. `query` is the address bar's, without the step.
    `overlay` holds the open dialog and any message. `tab` changes whenever the open tab must be fetched again.
    `pieces` fill places in `page` that change on their own. `target` changes whenever the target is replaced.
    """

    route: str
    query: str
    target: str
    cue: int
    isStepped: bool
    page: Markup
    overlay: Markup
    pieces: dict[str, Markup]
    reels: dict[str, Reel]
    first: Frames | None
    tab: str | None


class Progress(TypedDict):
    """A search is pending, so the same part should be asked for again soon."""

    text: str
    share: float


class Download(TypedDict):
    name: str
    text: str


class Reply(TypedDict, total=False):
    """Holds the part that was asked for, or else only `missing`: the keys of texts to send with a second try.

    The browser keeps `texts` for as long as the visit names them, and sends the short ones among `needs` unasked.
    `fault` says why there is no answer at all. A click also sends the box that it leaves, and must not act on the old
    value if the new one is refused. So with `isBoxRefused`, the clicks that still wait are dropped.
    `lasting` holds the entries to store. If another tab has changed one meanwhile, the browser asks again instead.
    """

    missing: list[str]
    fault: str
    isBoxRefused: bool
    visit: str
    texts: dict[str, str]
    needs: list[str]
    lasting: dict[str, str]
    view: View
    tab: Markup
    frames: Frames
    progress: Progress
    download: Download
