"""The Lecture page: scenes that a clicker runs, and the lecturer's ways off the script and back."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

from properdt.course.lecture.own import MOST_SCENES, read_scenes
from properdt.course.lecture.scene import Scene, Stop, figure
from properdt.course.lecture.script import lectures
from properdt.course.lecture.slides import Deck
from properdt.figures.controls import Dialog, button, field, form, submit
from properdt.figures.html import tag
from properdt.ui.board import Actions, Fields, uploaded
from properdt.ui.own_scenes import keep_scenes, own_scenes
from properdt.ui.screen import main_board
from properdt.ui.session import WayBack, session
from properdt.ui.views.contents import contents
from properdt.ui.waiting import notice, search
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from properdt.workspace.settings import with_setting

_DECKS = ("course", "mine")


def present() -> None:
    current = session()
    scenes = _scenes()
    if not scenes:
        empty = tag("p.notice", "This browser tab has no scenes of yours. ", button("Contents", "dialog", "contents"))
        main_board([tag("h1", "Your scenes"), empty], None, _ACTIONS, dialog=_dialog())
        return
    changed = current.count("whatif", 0, 0, MOST_SCENES)
    deck = _deck(tuple((scene, _stops(scene, number == changed)) for number, scene in enumerate(scenes, 1)), changed)
    shown: Deck | None = current.notes.get("deck")
    if "scene" in current.options or current.notes.get("deck cue") != current.cue:
        current.notes["place"] = current.count("scene", 1, 1, MOST_SCENES), current.step
        current.options.pop("scene", None)
        current.seek(deck.step_of(*current.notes["place"]))
    elif shown and shown.places != deck.places:
        # A scene that was still being computed had a single stop, so the place that was asked for is sought again.
        is_still = current.step == shown.step_of(*current.notes["place"])
        current.notes["place"] = current.notes["place"] if is_still else _place()
        current.seek(deck.step_of(*current.notes["place"]))
    current.notes |= {"deck": deck, "deck cue": current.cue}
    main_board(tag("div", data_stage=True), deck.film, _ACTIONS, dialog=_dialog())


_deck = lru_cache(maxsize=16)(Deck)


def _scenes() -> Sequence[Scene]:
    if session().choice("deck", _DECKS) == "mine":
        return [each.scene() for each in own_scenes()]
    return [scene for lecture in lectures().values() for scene in lecture]


def _stops(scene: Scene, is_changed: bool) -> tuple[Stop, ...]:
    job = search(Scene.stops, scene, session().workspace if is_changed else None)
    return job.value or (Stop(scene.title, "", figure(notice(job))),)


def _place() -> tuple[int, int]:
    """The scene and the stop that the browser is showing."""
    deck: Deck = session().notes["deck"]
    return deck.places[deck.film.clamped(session().step) - 1]


def _shown() -> tuple[Scene, Stop, Workspace]:
    current, (number, stop) = session(), _place()
    deck: Deck = current.notes["deck"]
    scene, stops = deck.scenes[number - 1]
    return scene, stops[stop - 1], current.workspace if number == deck.changed else scene.place.workspace


def _dialog() -> Dialog | None:
    current = session()
    if current.dialog == "contents":
        return contents()
    if current.dialog != "what-if":
        return None
    workspace = _shown()[2]
    tau = form("what-if-tau", field("Threshold τ", "tau", workspace.tau), submit("Use this τ"))
    target = form(
        "what-if-tree",
        field("Tree or formula", "text", workspace.formula or workspace.tree, kind="wide"),
        submit("Use this target"),
    )
    full = tag(
        "div.row", button("Open in the full page", "open"), tag("span.faint", "Escape always leads back to the script.")
    )
    return Dialog("What if…", [tau, target, full])


def _go(place: tuple[int, int], **options: str) -> None:
    scene, stop = place
    session().go("lecture", stop, {"scene": str(scene), **options})


def _deck_option() -> dict[str, str]:
    return {"deck": "mine"} if session().options.get("deck") == "mine" else {}


def _what_if(change: Callable[[Workspace, Fields], Workspace]) -> Callable[[Fields], None]:
    def act(fields: Fields) -> None:
        current, (number, stop) = session(), _place()
        current.dialog = "what-if"
        current.change(change(_shown()[2], fields))
        _go((number, stop), whatif=str(number), **_deck_option())

    return act


def _open(fields: Fields) -> None:
    current, (number, place), (scene, stop, workspace) = session(), _place(), _shown()
    current.way_back = WayBack("Back to the lecture", "lecture", {"scene": str(number), **_deck_option()}, place)
    current.open(replace(scene.place, workspace=workspace, step=stop.step))


def _jump(fields: Fields) -> None:
    deck, _, number = fields["value"].partition(":")
    _go((int(number), 1), **({"deck": deck} if deck == "mine" else {}))


def _load(fields: Fields) -> None:
    session().dialog = "contents"
    keep_scenes(read_scenes(uploaded(fields)))
    _go((1, 1), deck="mine")


def _rearrange(fields: Fields) -> None:
    """Moves a scene up, or removes it."""
    (verb, _, number), scenes = fields["value"].partition(":"), list(own_scenes())
    if 0 <= (index := int(number) - 1) < len(scenes):
        moved = scenes.pop(index)
        keep_scenes([*scenes[: max(index - 1, 0)], moved, *scenes[max(index - 1, 0) :]] if verb == "up" else scenes)
    session().dialog = "contents"


_ACTIONS: Actions = {
    "what-if-tau": _what_if(lambda workspace, fields: with_setting(workspace, "tau", fields["tau"])),
    "what-if-tree": _what_if(lambda workspace, fields: edits.with_typed(workspace, fields["text"])),
    "script": lambda fields: _go(_place(), **_deck_option()),
    "open": _open,
    "jump": _jump,
    "load": _load,
    "rearrange": _rearrange,
}
