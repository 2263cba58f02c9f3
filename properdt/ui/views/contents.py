"""The lecture's contents, with the lecturer's own scenes."""

from properdt.course.lecture.own import scenes_text
from properdt.course.lecture.script import lectures
from properdt.figures.controls import Dialog, button, download, upload
from properdt.figures.html import Html, join, tag
from properdt.ui.own_scenes import own_scenes


def contents() -> Dialog:
    sections, first = [], 1
    for name, scenes in lectures().items():
        links = (button(scene.title, "jump", f"course:{number}", "link") for number, scene in enumerate(scenes, first))
        sections.append(tag("section", tag("h2", name), tag("ol", (tag("li", link) for link in links), start=first)))
        first += len(scenes)
    return Dialog("Contents", [tag("div.contents", sections), _own()])


def _own() -> Html:
    scenes = own_scenes()
    rows = (
        tag(
            "div.row",
            tag("span.grows.clipped", f"{number}. ", button(scene.question, "jump", f"mine:{number}", "link")),
            button("Move up", "rearrange", f"up:{number}", disabled=number == 1),
            button("Remove", "rearrange", f"remove:{number}"),
        )
        for number, scene in enumerate(scenes, 1)
    )
    files = tag(
        "div.row.wraps",
        download("Save as a file", "scenes.json", scenes_text(scenes)) if scenes else None,
        upload("Open a file of scenes", "load"),
        tag("span.faint", "Add a screen with Share, on any page. The list lasts as long as this tab."),
    )
    return join(tag("h2", "Your scenes"), rows, files)
