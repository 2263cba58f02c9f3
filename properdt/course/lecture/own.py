"""A lecturer's own scenes: saved screens, each with a question and a caption."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from properdt.errors import InputError, LimitError
from properdt.limits import whole
from properdt.screens.page import Page, page_at
from properdt.workspace.bookmarks import Bookmark, SavedScreen, file_content, file_text

SCENES_FORMAT = "properdt scenes"
MOST_SCENES = 60
LONGEST_QUESTION, LONGEST_CAPTION = 90, 220
# These pages show no workspace.
_NOT_SCENES = ("lecture", "practice")


@dataclass(frozen=True)
class OwnScene:
    """A screen to present. Its workspace is read only when `place` is asked for."""

    screen: SavedScreen
    question: str
    caption: str

    def __post_init__(self) -> None:
        if not self.question.strip():
            raise InputError("A scene needs a question.")
        for name, text, most in (
            ("question", self.question, LONGEST_QUESTION),
            ("caption", self.caption, LONGEST_CAPTION),
        ):
            if len(text) > most:
                raise LimitError(f"A {name} of {len(text):,} characters does not fit the screen. Use at most {most}.")
        if self.screen.page in _NOT_SCENES:
            raise InputError(f"The page “{self.screen.page}” cannot be a scene.")

    @property
    def place(self) -> Bookmark:
        return self.screen.opened("This scene cannot be shown")


@dataclass(frozen=True)
class OwnScenes:
    """The Lecture page's state. It holds the scenes as their file, which the browser sends only when asked."""

    file: str = ""

    @classmethod
    def of(cls, scenes: Sequence[OwnScene]) -> OwnScenes:
        whole(len(scenes), "The number of scenes", 0, MOST_SCENES)
        saved = [{"question": each.question, "caption": each.caption, **each.screen.to_json()} for each in scenes]
        return cls(file_text(SCENES_FORMAT, {"scenes": saved}))

    @property
    def scenes(self) -> tuple[OwnScene, ...]:
        return _kept_scenes(self.file) if self.file else ()

    def with_scene(self, place: Bookmark, question: str, caption: str) -> OwnScenes:
        return self.of([*self.scenes, OwnScene(SavedScreen.from_json(place.to_json()), question, caption)])


@lru_cache(maxsize=8)
def _kept_scenes(file: str) -> tuple[OwnScene, ...]:
    return read_scenes(file.encode())


def read_scenes(data: bytes) -> tuple[OwnScene, ...]:
    """Read a file of scenes, but for their workspaces."""
    content = file_content(data)
    if content["format"] != SCENES_FORMAT or not isinstance(content.get("scenes"), list):
        raise InputError("This is not a list of scenes. A saved workspace opens with Upload on the Target page.")
    whole(len(content["scenes"]), "The number of scenes", 0, MOST_SCENES)
    scenes = []
    for number, saved in enumerate(content["scenes"], 1):
        with _blaming(number):
            screen = SavedScreen.from_json(saved)
            scenes.append(OwnScene(screen, str(saved.get("question", "")), str(saved.get("caption", ""))))
    return tuple(scenes)


def check_scenes(scenes: Sequence[OwnScene], pages: Mapping[str, Page[Any, Any]]) -> None:
    """Refuse a scene that cannot be shown. A workspace that may be slow to read tells of its faults on its slide."""
    for number, scene in enumerate(scenes, 1):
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
