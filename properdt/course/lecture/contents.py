"""The Contents dialog: the course on the left, and the lecturer's own deck on the right."""

from collections.abc import Iterable, Iterator

from properdt.course.lecture import editing
from properdt.course.lecture.actions import present
from properdt.course.lecture.deck import COURSE, MINE
from properdt.course.lecture.own import Borrowed, Entry, OwnScenes
from properdt.course.lecture.script import LECTURES, course, number_of, scenes
from properdt.figures.words import counted
from properdt.web.common_actions import CLEAR_DIALOG, open_dialog
from properdt.web.markup.controls import Dialog, button, field, submit, upload
from properdt.web.markup.html import Html, join, tag
from properdt.web.markup.panels import fold


def contents(own: OwnScenes) -> Dialog:
    taken = {scene.number for scene in own.scenes if isinstance(scene, Borrowed)}
    lectures = (_lecture(title, names, taken) for title, names in LECTURES.items())
    handout = tag("div.row", button("Handout of the course", editing.save_handout(COURSE)))
    return Dialog("Contents", tag("div.contents", tag("div.stack", lectures, handout), _own_deck(own)))


def _heading(name: str, minutes: Iterable[int], *more: Html) -> Html:
    return tag("div.row", tag("h2.grows", name), tag("span.faint", counted(sum(minutes), "minute")), more)


def _lecture(title: str, names: tuple[str, ...], taken: set[int]) -> Html:
    is_taken = taken >= set(map(number_of, names))
    add_all = button(
        "Add all", editing.borrow_lecture(title), "link.add", disabled=is_taken, aria_label=f"Add all of {title}"
    )
    heading = _heading(title, (scenes()[name].minutes for name in names), add_all)
    saved = sum(scenes()[name].minutes for name in names if scenes()[name].is_optional)
    shorter = tag("p.faint", f"Skipping the optional scenes saves {counted(saved, 'minute')}.") if saved else None
    return tag("section", heading, shorter, tag("ol", (_scene(name, taken) for name in names)))


def _scene(name: str, taken: set[int]) -> Html:
    scene, number = scenes()[name], number_of(name)
    mark = tag("span.faint", " optional") if scene.is_optional else None
    return tag(
        "li.row",
        tag("span.grows", button(scene.title, present(COURSE, name), "link"), mark),
        tag("span.faint", f"{scene.minutes} min"),
        button("Add", editing.borrow(number), "link.add", disabled=number in taken, aria_label=f"Add {scene.title}"),
    )


def _own_deck(own: OwnScenes) -> Html:
    saving = button("Save as a file", editing.save_scenes()), button("Handout", editing.save_handout(MINE))
    words = tag(
        "form.stack",
        field("Heading", "", "heading", kind="wide"),
        tag("textarea", name="text", aria_label="Text", placeholder="Every $f$ has… Shift+Enter starts a new line."),
        tag("div.row", submit("Add these words")),
        data_key=len(own.rows),
        **editing.add_words.partly().attributes(),
    )
    return tag(
        "section.stack",
        _heading("Your deck", (scene.minutes for scene in own.scenes)),
        tag("ol", _rows(own)),
        tag("p.faint", "Add scenes of the course, or any screen with Share. The deck stays in this browser."),
        fold("A scene of words alone", words),
        tag(
            "div.row.wraps",
            saving if own.scenes else None,
            upload("Open a file of scenes", editing.open_scenes.partly()),
            button("Clear this browser…", open_dialog(CLEAR_DIALOG), "link") if own.rows else None,
        ),
    )


def _title(scene: Entry) -> Html:
    return join(course()[scene.number].title) if isinstance(scene, Borrowed) else scene.written(scene.question)


def _rows(own: OwnScenes) -> Iterator[Html]:
    """Draw the rows. A removed one keeps its place, with no button where Remove was, so a second click does nothing."""
    count = 0
    for row, scene in own.rows.items():
        if row in own.removed:
            title = tag("s.grows.clipped.faint", _title(scene))
            yield tag("li.row", title, button("Put back", editing.put_back(row)), tag("span.remove.faint", "Removed"))
            continue
        count += 1
        setting = editing.set_minutes.partly(number=row).attributes()
        minutes = tag(
            "input.count", type="text", value=scene.minutes, aria_label=f"Minutes of scene {count}", **setting
        )
        yield tag(
            "li.row",
            tag("span.grows.clipped", f"{count}. ", button(_title(scene), present(MINE, str(count)), "link")),
            minutes,
            tag("span.faint", "min"),
            button("Move up", editing.move_up(row), disabled=count == 1),
            button("Remove", editing.remove(row), "remove"),
        )
