"""The practice screen: one part of one question, its picture, and what has been said about it."""

from dataclasses import dataclass

from properdt.course.practice.answers import Verdict
from properdt.course.practice.model import Part
from properdt.course.practice.score import Score
from properdt.course.practice.sets import KINDS, LEVELS, Place
from properdt.figures.controls import button, field, form, submit, switch
from properdt.figures.html import Content, Html, join, panel, tag
from properdt.figures.tree_svg import Drawing, canvas

_OPENS = {
    "target": "Open it on the Target page",
    "prune": "Open it in the Prune stepper",
    "builddt": "Open it in the BuildDT stepper",
    "osss": "Open it on the OSSS page",
    "noise": "Open it on the Noise page",
}


@dataclass(frozen=True)
class Attempt:
    """The work on one part. `complaint` says why `typed` could not be read.

    While `box` stays the same, so does the browser's answer box, with its focus.
    """

    place: Place
    box: str
    typed: str = ""
    verdict: Verdict | None = None
    complaint: str = ""
    has_hint: bool = False
    has_solution: bool = False

    @property
    def part(self) -> Part:
        return self.place.question.parts[self.place.part - 1]

    @property
    def is_right(self) -> bool:
        return self.verdict is not None and self.verdict.is_right

    @property
    def is_over(self) -> bool:
        return self.is_right or self.has_solution


def practice_screen(attempt: Attempt, score: Score) -> Html:
    place, picture = attempt.place, _picture(attempt)
    count = len(place.question.parts)
    work = panel(
        place.title,
        tag("p", place.question.setup),
        tag("p.ask", attempt.part.ask),
        _answer_row(attempt),
        tag("div.said", _feedback(attempt), role="status"),
        _help(attempt),
        kind="work",
        aside=f"Part {place.part} of {count}" if count > 1 else None,
    )
    drawn = panel(picture.title, canvas(picture), aside="−1 goes left, +1 goes right")
    return join(_header(place), _questions(place, score), tag("div.stage.practice", drawn, work), _footer(score))


def _header(place: Place) -> Html:
    return tag(
        "div.row",
        tag("h1.grows", "Can you do it by hand?"),
        switch("Level", "level", LEVELS, place.level, action="level"),
        field("Set", "set", place.seed, action="pick-set"),
        button("New set", "new-set"),
        button("Share or print", "dialog", "print"),
    )


def _questions(place: Place, score: Score) -> Html:
    places = (place._replace(kind=kind) for kind in KINDS)
    titles = {each.kind: each.title + " •" * score.is_finished(each) for each in places}
    return tag("div.row", switch("Question", "question", titles, place.kind, action="question"))


def _picture(attempt: Attempt) -> Drawing:
    part, verdict = attempt.part, attempt.verdict
    own = verdict.picture if verdict and not attempt.has_solution else None
    return own or (part.after if attempt.is_over else None) or part.before or attempt.place.question.picture


def _answer_row(attempt: Attempt) -> Html:
    """Enter checks the answer, and once it is right, moves on."""
    answer = attempt.part.answer
    entry: Content = [
        button(choice, "check", choice, data_name="answer", aria_pressed=str(choice == attempt.typed).lower())
        for choice in answer.choices
    ] or tag(
        "input.wide",
        type="text",
        name="answer",
        value=attempt.typed,
        placeholder=answer.format,
        autocomplete="off",
        autocapitalize="off",
        spellcheck="false",
        aria_label="Your answer",
        data_key=attempt.box,
    )
    if attempt.is_over:
        return form("next", entry, submit("Next", "primary"))
    return form("check", entry, None if answer.choices else submit("Check", "primary"))


def _feedback(attempt: Attempt) -> Html | None:
    verdict = attempt.verdict
    if attempt.complaint:
        first, _, rest = attempt.complaint.partition("\n")
        return tag("div.feedback", tag("b", "Not counted. "), first, tag("pre", rest) if rest else None)
    if verdict is None:
        return None
    if verdict.is_right:
        return tag("div.feedback.right", tag("b", "✓ Right. "), verdict.explanation)
    return tag("div.feedback.wrong", tag("b", "✕ Not right. "), verdict.explanation or "Try again, or take a hint.")


def _help(attempt: Attempt) -> Html:
    """The hint comes first, and the solution then takes its place."""
    part = attempt.part
    if attempt.has_solution:
        lines = tag("div.scrolls.solution", (tag("p", line) for line in part.solution), tabindex=0)
        return tag("div.stack", tag("div.row", button(_OPENS[part.bookmark.page], "open")), lines)
    if attempt.has_hint or attempt.is_right:
        hint = tag("p", tag("b", "Hint. "), part.hint) if attempt.has_hint else None
        return tag("div.stack", tag("div.row", button("Worked solution", "solution")), hint)
    return tag("div.stack", tag("div.row", button("Hint", "hint")))


def _footer(score: Score) -> Html:
    return tag(
        "div.row.spaced",
        tag("p.grows.faint", "This is practice, not an exam: anyone with the link can see the answers."),
        tag("p.tally", "Right at the first try: ", tag("b", f"{score.right:,} of {score.tried:,}")),
        button("Clear score", "clear", kind="link", disabled=not score.tried),
    )
