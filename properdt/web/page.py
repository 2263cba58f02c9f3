"""What a page is: one declared value, whose functions take a context and give a screen or a changed context."""

from __future__ import annotations

import base64
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, Literal, NamedTuple, Self, TypeVar

from properdt import limits
from properdt.errors import InputError, LimitError
from properdt.web.actions import Action
from properdt.web.film import Film, Frame
from properdt.web.markup.controls import Dialog
from properdt.web.markup.html import Content, Html
from properdt.web.searches import Search
from properdt.workspace.bookmarks import Bookmark
from properdt.workspace.model import Workspace
from properdt.workspace.options import Nothing, Problem, option_texts, read_options

Options = TypeVar("Options")
State = TypeVar("State")

# Where a screen is shown: on its own page, on a lecture's slide, or in an exported file.
Size = Literal["page", "slide", "file"]
Stage = Film | Frame | Html

LAST_STEP = 10**15


@dataclass(frozen=True)
class Upload:
    """A file that the visitor picked. The browser keeps its content under `key`."""

    name: str
    size: int
    key: str


class Download(NamedTuple):
    """A file for the browser to save. The text of a zip file is its bytes in base64."""

    name: str
    text: str

    @classmethod
    def of_zip(cls, name: str, content: bytes) -> Download:
        return cls(name, base64.b64encode(content).decode("ascii"))


@dataclass(frozen=True)
class Context(Generic[Options, State]):
    """All that a page may read. An action returns a changed copy, made with `replace` or the methods here.

    `options` travel in the link, and `state` only in the browser tab. `tab` and `dialog` name the open ones.
    An action starts with no dialog, so it closes the open one unless it names it again or raises `InputError`.
    """

    page: Page[Options, State]
    workspace: Workspace
    options: Options
    state: State
    search: Search
    pages: Mapping[str, Page[Any, Any]]
    kept_text: Callable[[str], str]
    step: int = 1
    tab: str = ""
    dialog: str = ""
    size: Size = "page"
    # Only one figure is shown, in a frame on somebody's course page.
    is_figure: bool = False
    # The window is as narrow as a phone's, so a picture should be drawn for about 350 px.
    is_narrow: bool = False

    # What an action asks for, besides its changes.
    message: str = ""
    next_step: int | None = None
    next_page: str = ""
    destination: Bookmark | None = None
    way_back: str = ""
    download: Download | None = None
    # Every page is to show its own example again.
    forgets_workspace: bool = False

    def with_options(self, **changes: Any) -> Self:
        options: Any = self.options
        return replace(self, options=replace(options, **changes))

    def with_state(self, **changes: Any) -> Self:
        state: Any = self.state
        return replace(self, state=replace(state, **changes))

    def at_step(self, step: int) -> Self:
        """Move the stepper. Otherwise a changed workspace restarts it, or keeps it at the result."""
        return replace(self, next_step=step)

    def opening(self, bookmark: Bookmark, way_back: str = "") -> Self:
        """Go to a saved screen. With `way_back`, a button of that label leads back here."""
        return replace(self, destination=bookmark, way_back=way_back)

    def content(self, upload: Upload) -> bytes:
        """Fetch the bytes of an uploaded file."""
        if upload.size > limits.UPLOAD or len(text := self.kept_text(upload.key)) > 2 * limits.UPLOAD:
            raise LimitError(f"This file is larger than {limits.UPLOAD // 10**6} MB. Upload a smaller one.")
        return base64.b64decode(text)

    @property
    def open_tab(self) -> Tab[Options, State] | None:
        return next((tab for tab in self.page.tabs if tab.key == self.tab), None)

    @property
    def bookmark(self) -> Bookmark:
        """This screen, as a link or a file saves it."""
        texts = option_texts(self.options)
        if self.tab != self.page.first_tab(self.options):
            texts["tab"] = self.tab
        return Bookmark(self.workspace, self.page.route, self.step, texts)

    def elsewhere(self, bookmark: Bookmark, size: Size) -> Context[Any, Any]:
        """Make the context in which a saved screen of any page is drawn."""
        page = page_at(self.pages, bookmark.page)
        options, tab, _ = page.read(bookmark.options)
        given = bookmark.workspace, options, page.state(), self.search, self.pages, self.kept_text
        return Context(page, *given, bookmark.step, tab, size=size)


@dataclass(frozen=True)
class Screen:
    """What a page shows above its tabs. With no `question`, it gets no header either.

    `stage` is a film to step through, one frame, or plain markup. It may depend only on the workspace, the options,
    the state and the searches, since the browser keeps its frames until one of those changes.
    `controls` share a row with the stepper, `lead` stands above that row, and `more` goes into the header's menu.
    `subject` says what the page works on, where that is not the target. `jumps` pairs each of the frames' jumps with
    a label. `previews` holds, under a slider's name, a film with a frame for each of its stops, which is shown while
    it is dragged: on the stage, or else in the element of `lead` that lists that name in `data-follows`.
    Each of `pieces` fills the element of `lead` that names it in `data-piece`, and is sent only when it changes.
    A visitor who comes from another page starts at the top, or at the element that has `data-arrival`.
    So does one whose page turns into another screen, which an element names in `data-screen`.
    One who returns to a page with `data-keeps-place` finds it scrolled as it was left.
    """

    question: Content
    stage: Stage
    controls: Content = None
    lead: Content = None
    jumps: Sequence[tuple[str, str]] = ()
    more: Content = None
    subject: Content = None
    previews: Mapping[str, Film] = field(default_factory=dict)
    dialog: Dialog | None = None
    has_tabs: bool = True
    pieces: Mapping[str, Html] = field(default_factory=dict)


@dataclass(frozen=True)
class Tab(Generic[Options, State]):
    """More to see, under the screen. It is drawn only while it is open. A link names it by its `key`.

    A link that names no tab opens the first one whose `is_implied` holds, or else the first.
    """

    key: str
    title: str
    render: Callable[[Context[Options, State]], Frame | Html]
    is_implied: Callable[[Options], bool] = lambda options: False


@dataclass(frozen=True)
class Lasting(Generic[State]):
    """The fields of a page's state that outlive the tab, and that all tabs share.

    `merged` takes the browser's state and a tab's own, the first time that they meet, and keeps the work of both.
    """

    fields: tuple[str, ...]
    merged: Callable[[State, State], State]


@dataclass(frozen=True)
class Page(Generic[Options, State]):
    """A page of the app.

    `options` and `state` are frozen dataclasses with defaults. The state may hold text, whole numbers, switches,
    fractions, uploads and workspaces, and tuples, dictionaries and dataclasses of those.
    `snippet` gives the lines of Python that print the page's numbers, once `f` and `tree` are defined.
    `group` is the navigation's menu that holds the page. `steps_offline` is the most leaves at which Share offers
    the film as one HTML file. While `is_predicting` holds, any change of the workspace leads back to the first step.
    Where a page `shows_workspace`, Undo takes back changes to its options, and to what `undone_state` picks out.
    `example` gives the workspace that shows the page's point best. It stands in until the user has a workspace.
    """

    route: str
    title: str
    render: Callable[[Context[Options, State]], Screen]
    options: type[Options] = Nothing  # type: ignore[assignment]
    state: type[State] = Nothing  # type: ignore[assignment]
    actions: Sequence[Action[Context[Options, State], ...]] = ()
    tabs: Sequence[Tab[Options, State]] = ()
    snippet: Callable[[Workspace, Options], list[str]] | None = None
    group: str = ""
    steps_offline: int = 0
    is_predicting: Callable[[Options], bool] = lambda options: False
    shows_workspace: bool = True
    undone_state: Callable[[State], object] = lambda state: None
    lasting: Lasting[State] | None = None
    example: Callable[[Options], Workspace] = lambda options: Workspace()

    def first_tab(self, options: Options) -> str:
        """Name the tab that is open when the link names none."""
        return next((tab.key for tab in self.tabs if tab.is_implied(options)), self.tabs[0].key if self.tabs else "")

    def read(self, texts: Mapping[str, str]) -> tuple[Options, str, list[str]]:
        """Read the options and the open tab from a link, with a message for each part that cannot be used."""
        options, problems = read_options(self.options(), texts)
        tab, keys = texts.get("tab"), [tab.key for tab in self.tabs]
        if tab is not None and tab not in keys:
            problems.append(Problem(("tab",), f"This page has no tab {limits.quoted(tab)}."))
        return options, tab if tab in keys else self.first_tab(options), list(map(str, problems))


def page_at(pages: Mapping[str, Page[Any, Any]], route: str) -> Page[Any, Any]:
    """Look a page up by its route."""
    if route not in pages:
        raise InputError(f"The page {limits.quoted(route)} does not exist.")
    return pages[route]


def film_of(stage: Stage) -> Film:
    """Treat any stage as a film. A still picture has one frame."""
    if isinstance(stage, Film):
        return stage
    frame = stage if isinstance(stage, Frame) else Frame("", stage)
    return Film(1, lambda step: frame)
