"""The lecturer's own list of scenes, which lives in the browser tab until it is saved as a file."""

from collections.abc import Sequence
from functools import lru_cache

from properdt.course.lecture.own import OwnScene, read_scenes, scenes_text
from properdt.errors import InputError
from properdt.ui.session import session


def own_scenes() -> tuple[OwnScene, ...]:
    return _parsed(session().stored.get("scenes", ""))


def keep_scenes(scenes: Sequence[OwnScene]) -> None:
    session().stored["scenes"] = scenes_text(scenes)


@lru_cache(maxsize=8)
def _parsed(text: str) -> tuple[OwnScene, ...]:
    try:
        return read_scenes(text.encode())
    except InputError:
        return ()
