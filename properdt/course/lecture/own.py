"""A lecturer's own scenes: saved screens, each with a question and a caption."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from properdt.course.lecture.scene import Scene, Stop, figure
from properdt.course.lecture.screens import FIGURES
from properdt.errors import InputError, LimitError
from properdt.figures.tree_svg import tree_panel
from properdt.limits import Meter, whole
from properdt.workspace.bookmarks import Bookmark, file_content, file_text
from properdt.workspace.model import Workspace

SCENES_FORMAT = "properdt scenes"
MOST_SCENES = 60
LONGEST_QUESTION, LONGEST_CAPTION = 90, 220


@dataclass(frozen=True)
class OwnScene:
    """It asks its question over the screen's previous step, or over the tree, and then shows the screen."""

    place: Bookmark = field(hash=False)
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
        if self.place.page not in FIGURES:
            raise InputError(f"The page “{self.place.page}” cannot be a scene.")

    def scene(self) -> Scene:
        return Scene(self.question, self.place, self)

    def __call__(self, workspace: Workspace, meter: Meter) -> Iterator[Stop]:
        place, draw = replace(self.place, workspace=workspace), FIGURES[self.place.page]
        before = figure(tree_panel("The tree T", workspace.tree))
        if place.step > 1:
            before = draw(replace(place, step=place.step - 1), meter)
        yield Stop(self.question, "", before, max(place.step - 1, 1))
        yield Stop(self.question, self.caption, draw(place, meter), place.step)


def scenes_text(scenes: Sequence[OwnScene]) -> str:
    saved = [{"question": each.question, "caption": each.caption, **each.place.to_json()} for each in scenes]
    whole(len(saved), "The number of scenes", 0, MOST_SCENES)
    return file_text(SCENES_FORMAT, {"scenes": saved})


def read_scenes(data: bytes) -> tuple[OwnScene, ...]:
    content = file_content(data)
    if content["format"] != SCENES_FORMAT or not isinstance(content.get("scenes"), list):
        raise InputError("This is not a list of scenes. A saved workspace opens with Upload on the Target page.")
    whole(len(content["scenes"]), "The number of scenes", 0, MOST_SCENES)
    scenes = []
    for number, saved in enumerate(content["scenes"], 1):
        try:
            scenes.append(
                OwnScene(Bookmark.from_json(saved), str(saved.get("question", "")), str(saved.get("caption", "")))
            )
        except InputError as error:
            raise InputError(f"Scene {number}: {error}") from None
    return tuple(scenes)
