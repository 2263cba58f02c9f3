"""The Practice page: one part of one question, its picture, and what has been said about it."""

from dataclasses import replace
from urllib.parse import urlencode

from properdt.course.practice import actions
from properdt.course.practice.actions import Options, PracticeContext, Work, attempt_of
from properdt.course.practice.attempt import Attempt
from properdt.course.practice.score import Score
from properdt.course.practice.sets import KINDS, LEVELS, Place
from properdt.course.practice.sheet import answer_key, problem_sheet
from properdt.figures.interaction.controls import Dialog, button, download, field, form, labelled_rows, submit, switch
from properdt.figures.interaction.film import verdict as verdict_mark
from properdt.figures.text.html import Content, Html, join, tag
from properdt.figures.text.mathematics import typeset
from properdt.figures.text.panels import panel, paragraph
from properdt.figures.tree_svg import Drawing, canvas
from properdt.screens.common import open_dialog
from properdt.screens.page import Page, Screen

_HANDOUTS = "handouts"
_OPENS = {
    "target": "Open it on the Target page",
    "prune": "Open it in the Prune stepper",
    "builddt": "Open it in the BuildDT stepper",
    "osss": "Open it on the OSSS page",
    "noise": "Open it on the Noise page",
}


def _screen(context: PracticeContext) -> Screen:
    attempt, score = attempt_of(context), context.state.score
    place, picture = attempt.place, _picture(attempt)
    count = len(place.question.parts)
    work = panel(
        place.title,
        paragraph(place.question.setup),
        paragraph(attempt.part.ask, kind="ask"),
        _answer_row(attempt),
        tag("div.said", _feedback(attempt), role="status"),
        _help(attempt),
        kind="work",
        aside=f"Part {place.part} of {count}" if count > 1 else None,
    )
    drawn = panel(picture.title, canvas(picture), aside="−1 goes left, +1 goes right")
    return Screen(
        None,
        join(tag("div.stage.practice", drawn, work), _footer(score)),
        lead=[_header(place), _questions(place, score)],
        dialog=_handouts(place) if context.dialog == _HANDOUTS else None,
    )


def _header(place: Place) -> Html:
    return tag(
        "div.row",
        tag("h1.grows", "Can you do it by hand?"),
        switch("Level", LEVELS, place.level, actions.pick.partly(name="level")),
        field("Set", place.seed, actions.pick.partly(name="set")),
        button("New set", actions.new_set()),
        button("Share or print", open_dialog(_HANDOUTS)),
    )


def _questions(place: Place, score: Score) -> Html:
    places = (replace(place, kind=kind) for kind in KINDS)
    titles = {each.kind: typeset(each.title + " •" * score.is_finished(each)) for each in places}
    return tag("div.row", switch("Question", titles, place.kind, actions.pick.partly(name="question")))


def _picture(attempt: Attempt) -> Drawing:
    part, verdict = attempt.part, attempt.verdict
    own = verdict.picture if verdict and not attempt.has_solution else None
    return own or (part.after if attempt.is_over else None) or part.before or attempt.place.question.picture


def _answer_row(attempt: Attempt) -> Html:
    """Enter checks the answer, and once it is right, moves on."""
    answer = attempt.part.answer
    entry: Content = [
        button(
            typeset(choice), actions.check(choice), aria_label=choice, aria_pressed=str(choice == attempt.typed).lower()
        )
        for choice in answer.choices
    ] or tag(
        "input.wide",
        type="text",
        name="answer",
        value=attempt.typed or "",
        placeholder=answer.format,
        autocomplete="off",
        autocapitalize="off",
        spellcheck="false",
        aria_label="Your answer",
        data_key=attempt.box,
    )
    if attempt.is_over:
        return form(actions.move_on.partly(), entry, submit("Next", "primary"))
    return form(actions.check.partly(), entry, None if answer.choices else submit("Check", "primary"))


def _feedback(attempt: Attempt) -> Html | None:
    verdict = attempt.response
    if isinstance(verdict, str):
        first, _, rest = verdict.partition("\n")
        return tag("div.feedback", tag("b", "Not counted. "), first, tag("pre", rest) if rest else None)
    if verdict is None:
        return None
    explanation = verdict.explanation or ("" if verdict.is_right else "Try again, or take a hint.")
    return tag("div.feedback", verdict_mark(verdict.is_right), " ", typeset(explanation))


def _help(attempt: Attempt) -> Html:
    """The hint comes first, and the solution then takes its place."""
    part = attempt.part
    if attempt.has_solution:
        lines = tag("div.scrolls.solution", map(paragraph, part.solution), tabindex=0)
        return tag("div.stack", tag("div.row", button(_OPENS[part.bookmark.page], actions.open_solution())), lines)
    if attempt.has_hint or attempt.is_right:
        hint = paragraph(tag("b", "Hint. "), part.hint) if attempt.has_hint else None
        return tag("div.stack", tag("div.row", button("Worked solution", actions.show_solution())), hint)
    return tag("div.stack", tag("div.row", button("Hint", actions.show_hint())))


def _footer(score: Score) -> Html:
    return tag(
        "div.row.spaced.practice-footer",
        tag("p.grows.faint", "This is practice, not an exam: anyone with the link can see the answers."),
        tag("p.tally", "Correct at the first try: ", tag("b", f"{score.right:,} of {score.tried:,}")),
        button("Clear score", actions.clear_score(), "link", disabled=not score.tried),
    )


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


PRACTICE = Page("practice", "Practice", _screen, Options, Work, actions.ACTIONS, group="Teach")
