"""A lecturer's own deck: scenes of the course, saved screens, and words alone. It is kept as its file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from properdt.course.lecture.script import course
from properdt.errors import InputError, LimitError
from properdt.figures.mathematics import Paragraph, tex_paragraphs, with_dollars, with_tex, words_paragraph
from properdt.limits import parse_int
from properdt.web.markup.html import Html, join
from properdt.web.markup.parsing import text_of
from properdt.web.page import Page, page_at
from properdt.workspace.bookmarks import Bookmark, SavedScreen, file_content, file_text

SCENES_FORMAT = "properdt scenes"
MOST_SCENES = 60
LONGEST_QUESTION, LONGEST_CAPTION, LONGEST_STATEMENT = 90, 220, 600
USUAL_MINUTES, _MOST_MINUTES = 5, 180
_LONGEST_SOURCE = 2000
MOST_LINES = 16
# The parts of a page that a scene can show, and what can stand under its question.
MAIN, TAB = "main", "tab"
BACKDROPS = {"nothing": "Nothing", "tree": "The tree T", "before": "The step before"}
# These pages show no workspace.
NOT_SCENES = ("lecture", "practice", "tour")


def read_minutes(value: object) -> int:
    return parse_int(value, "The number of minutes", 0, _MOST_MINUTES)


@dataclass(frozen=True)
class Borrowed:
    """A scene of the course."""

    number: int
    minutes: int = field(compare=False)

    def to_json(self) -> dict[str, Any]:
        return {"course": self.number, "minutes": self.minutes}


@dataclass(frozen=True)
class OwnScene:
    """A screen to present, or with no `screen`, words alone. The workspace is read only when `place` is asked for.

    `picks` holds the paths of the nodes that were clicked. A scene is read as it was when it was written: without
    `has_tex` only single dollars make a formula, and without `has_formulas` a dollar is only a dollar.
    """

    screen: SavedScreen | None
    question: str
    caption: str
    parts: tuple[str, ...] = (MAIN,)
    backdrop: str = "nothing"
    picks: tuple[str, ...] = ()
    has_formulas: bool = True
    minutes: int = field(default=USUAL_MINUTES, compare=False)
    has_tex: bool = True

    def __post_init__(self) -> None:
        first, second = ("question", "caption") if self.screen else ("heading", "text")
        if not self.question.strip():
            raise InputError(f"A scene needs a {first}.")
        self._check_length(first, self.question, LONGEST_QUESTION)
        self._check_length(second, self.caption, LONGEST_CAPTION if self.screen else LONGEST_STATEMENT)
        if self.screen and self.screen.page in NOT_SCENES:
            raise InputError(f"The page “{self.screen.page}” cannot be a scene.")
        if self.parts not in ((MAIN,), (TAB,), (MAIN, TAB)):
            raise InputError("A scene shows the main picture, the open tab, or both.")
        if self.backdrop not in BACKDROPS:
            raise InputError(f"A question is asked over one of {', '.join(BACKDROPS)}.")

    def _check_length(self, name: str, text: str, most: int) -> None:
        length = len(text_of(self.written(text))) if len(text) <= _LONGEST_SOURCE else len(text)
        if length > most:
            raise LimitError(f"A {name} of {length:,} characters does not fit the screen. Use at most {most}.")

    @property
    def paragraphs(self) -> Sequence[Paragraph]:
        """The text of a scene of words alone."""
        if self.has_formulas and self.has_tex:
            return tex_paragraphs(self.caption)
        return [words_paragraph(self.written(line)) for line in self.caption.splitlines()]

    @property
    def line_count(self) -> int:
        """About how many lines the text of a scene of words alone fills on its slide."""
        return sum(paragraph.lines for paragraph in self.paragraphs)

    def written(self, text: str) -> Html:
        """Draw some of the scene's words."""
        if not self.has_formulas:
            return join(text)
        return with_tex(text) if self.has_tex else with_dollars(text)

    @property
    def place(self) -> Bookmark:
        if self.screen is None:
            raise InputError("This scene is words alone.")
        return self.screen.opened("This scene cannot be shown")

    def to_json(self) -> dict[str, Any]:
        texts = {"question": self.question, "caption": self.caption, "formulas": self.has_formulas, "tex": self.has_tex}
        if self.screen is None:
            return {**texts, "minutes": self.minutes, "words": True}
        display = {"parts": self.parts, "backdrop": self.backdrop, "picks": self.picks}
        return {**texts, "minutes": self.minutes, **display, **self.screen.to_json()}


Entry = Borrowed | OwnScene


@dataclass(frozen=True)
class OwnScenes:
    """The Lecture page's state. It holds the deck as its file, which the browser sends only when asked.

    A removed scene keeps its row, whose number from 1 is in `removed`, so that it can be put back.
    """

    file: str = ""
    removed: tuple[int, ...] = ()

    @classmethod
    def of(cls, scenes: Sequence[Entry]) -> OwnScenes:
        parse_int(len(scenes), "The number of scenes", 0, MOST_SCENES)
        return cls(file_text(SCENES_FORMAT, {"scenes": [each.to_json() for each in scenes]}))

    @property
    def rows(self) -> dict[int, Entry]:
        return dict(enumerate(_kept_scenes(self.file) if self.file else (), 1))

    @property
    def scenes(self) -> tuple[Entry, ...]:
        return tuple(scene for row, scene in self.rows.items() if row not in self.removed)

    def with_scenes(self, *added: Entry) -> OwnScenes:
        """Add, at the end, those scenes that the deck lacks."""
        return self.of([*self.scenes, *(each for each in added if each not in self.scenes)])

    def with_rows(self, changed: Mapping[int, Entry]) -> OwnScenes:
        return replace(self.of(list({**self.rows, **changed}.values())), removed=self.removed)


@lru_cache(maxsize=8)
def _kept_scenes(file: str) -> tuple[Entry, ...]:
    return read_scenes(file.encode())


def read_scenes(data: bytes) -> tuple[Entry, ...]:
    """Read a file of scenes, but for their workspaces."""
    content = file_content(data)
    if content["format"] != SCENES_FORMAT or not isinstance(content.get("scenes"), list):
        raise InputError("This is not a list of scenes. A saved workspace opens with Upload on the Target page.")
    parse_int(len(content["scenes"]), "The number of scenes", 0, MOST_SCENES)
    scenes = []
    for number, saved in enumerate(content["scenes"], 1):
        with _blaming(number):
            scenes.append(_entry(saved if isinstance(saved, dict) else {}))
    return tuple(scenes)


def _entry(saved: Mapping[str, Any]) -> Entry:
    if "course" in saved:
        number = parse_int(saved["course"], "The course's scene", 1, len(course()))
        return Borrowed(number, read_minutes(saved.get("minutes", course()[number].minutes)))
    return OwnScene(
        None if saved.get("words") is True else SavedScreen.from_json(saved),
        str(saved.get("question", "")),
        str(saved.get("caption", "")),
        _listed(saved, "parts", [MAIN]),
        str(saved.get("backdrop", "nothing" if saved.get("words") else "before")),
        _listed(saved, "picks", []),
        saved.get("formulas") is True,
        read_minutes(saved.get("minutes", USUAL_MINUTES)),
        saved.get("tex") is True,
    )


def _listed(saved: Mapping[str, Any], name: str, default: list[str]) -> tuple[str, ...]:
    if not isinstance(found := saved.get(name, default), list):
        raise InputError(f"Its “{name}” must be a list.")
    return tuple(map(str, found))


def check_scenes(scenes: Sequence[Entry], pages: Mapping[str, Page[Any, Any]]) -> None:
    """Refuse a scene that cannot be shown. A workspace that may be slow to read tells of its faults on its slide."""
    for number, scene in enumerate(scenes, 1):
        if isinstance(scene, OwnScene) and scene.screen:
            with _blaming(number):
                page_at(pages, scene.screen.page)
                if scene.screen.is_quick_to_open:
                    scene.screen.opened()


@contextmanager
def _blaming(number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"Scene {number}: {error}") from None
