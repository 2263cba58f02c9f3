"""The Practice page. The link holds the place, and the browser tab holds the score."""

from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from properdt import limits
from properdt.course.practice.score import Score
from properdt.course.practice.sets import KINDS, LEVELS, Place
from properdt.course.practice.sheet import answer_key, problem_sheet
from properdt.course.practice.stage import Attempt, practice_screen
from properdt.errors import InputError
from properdt.figures.controls import Dialog, download, labelled_rows
from properdt.figures.html import Content, tag
from properdt.ui.board import Actions, Fields
from properdt.ui.screen import main_board
from properdt.ui.session import WayBack, session
from properdt.workspace.settings import MOST_SEED

_PAGE = "practice"


def practise() -> None:
    attempt = _attempt()
    dialog = _handouts(attempt.place) if session().dialog == "print" else None
    main_board(practice_screen(attempt, _score()), None, _ACTIONS, dialog=dialog)


def _place() -> Place:
    """Without a set in the link, the workspace's seed picks one."""
    current = session()
    seed = current.count("set", current.workspace.seed, 0, MOST_SEED)
    place = Place(seed, current.choice("level", LEVELS), current.choice("question", KINDS))
    return place._replace(part=current.count("part", 1, 1, len(place.question.parts)))


def _attempt() -> Attempt:
    """The work on the present part. Whoever comes back by the navigation bar finds it as they left it."""
    current = session()
    kept: Attempt | None = current.notes.get(_PAGE)
    place = kept.place if kept and not current.options else _place()
    return _keep(kept) if kept and kept.place == place else _move(place)


def _keep(attempt: Attempt) -> Attempt:
    session().notes[_PAGE], session().options = attempt, attempt.place.options
    return attempt


def _move(place: Place) -> Attempt:
    return _keep(Attempt(place, box=urlencode(place.options)))


def _score() -> Score:
    return Score.read(session().stored.get(_PAGE, ""))


def _count(attempt: Attempt, is_right: bool) -> None:
    session().stored[_PAGE] = str(_score().after(attempt.place, is_right))


def _check(fields: Fields) -> None:
    attempt = replace(_attempt(), typed=fields["answer"], verdict=None, complaint="")
    try:
        if not attempt.typed.strip():
            raise InputError("Type an answer first.")
        verdict = attempt.part.answer.grade(attempt.typed)
    except InputError as error:
        _keep(replace(attempt, complaint=str(error)))
    else:
        _count(_keep(replace(attempt, verdict=verdict)), verdict.is_right)


def _next(fields: Fields) -> None:
    """A changed answer is checked instead. An unchanged one gives way in the same box, which so keeps the focus."""
    attempt = _attempt()
    if fields.get("answer", attempt.typed) != attempt.typed:
        _check(fields)
    elif attempt.is_over:
        _keep(Attempt(attempt.place.following(), attempt.box))


def _show_solution(fields: Fields) -> None:
    _count(_keep(replace(_attempt(), has_solution=True)), is_right=False)


def _open(fields: Fields) -> None:
    attempt = _attempt()
    session().way_back = WayBack("Back to practice", _PAGE, attempt.place.options)
    session().open(attempt.part.bookmark)


def _restart(**changes: Any) -> None:
    """Go to the first part of another question. `_place` checks the values, as it does a link's."""
    session().options = _attempt().place._replace(part=1, **changes).options


def _handouts(place: Place) -> Dialog:
    seed, level = place.seed, place.level
    link = urlencode({"set": seed, "level": level})
    copy = tag("button", "Copy link", type="button", data_text=link, data_query=True)
    files = [
        download("Problem sheet", f"practice-{seed}-{level}.html", problem_sheet(seed, level)),
        download("Answer key", f"practice-{seed}-{level}-key.html", answer_key(seed, level)),
    ]
    rows: list[tuple[str, Content]] = [
        ("For a class", [copy, tag("span.faint", "Everyone who opens it gets the same questions.")]),
        ("On paper", [files, tag("span.faint", "Open the file in a browser, and print it.")]),
    ]
    return Dialog(f"Set {seed}, {level}", labelled_rows(rows))


_ACTIONS: Actions = {
    "check": _check,
    "next": _next,
    "hint": lambda fields: _keep(replace(_attempt(), has_hint=True)),
    "solution": _show_solution,
    "open": _open,
    "question": lambda fields: _restart(kind=fields["question"]),
    "level": lambda fields: _restart(level=fields["level"]),
    "pick-set": lambda fields: _restart(seed=limits.whole(fields["set"], "The set", 0, MOST_SEED)),
    "new-set": lambda fields: _move(_attempt().place.in_next_set()),
    "clear": lambda fields: session().stored.update({_PAGE: ""}),
}
