"""The Practice page: one part of one question, its picture, and what has been said about it."""

from properdt.course.practice import actions
from properdt.course.practice.actions import HANDOUTS, Options, PracticeContext, Work, attempt_of
from properdt.course.practice.attempt import Attempt
from properdt.course.practice.ending import ending
from properdt.course.practice.model import Listing, Picture, figure
from properdt.course.practice.score import Score
from properdt.course.practice.sets import END, KINDS, LEVELS, PROOF, Place
from properdt.course.practice.sharing import handouts, subject
from properdt.web.common_actions import open_dialog
from properdt.web.film import verdict as verdict_mark
from properdt.web.markup.controls import button, field, form, menu, submit, switch
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import fold, panel, paragraph
from properdt.web.markup.typesetting import spoken, typeset
from properdt.web.page import Lasting, Page, Screen

_HEADING = "Can you do it by hand?"
_OPENS = {
    "target": "Open it on the Target page",
    "prune": "Open it in the Prune stepper",
    "builddt": "Open it in the BuildDT stepper",
    "osss": "Open it on the OSSS page",
    "noise": "Open it on the Noise page",
    "theorems": "Open it on the Proofs page",
}


def _screen(context: PracticeContext) -> Screen:
    attempt, score = attempt_of(context), context.state.score
    place = attempt.place
    stage = ending(place, score) if place.kind == END else join(_drawn(attempt), _work(attempt))
    return Screen(
        None,
        join(tag("div.stage.practice", stage, data_once=True), _footer(place, score)),
        lead=_narrow_header(place, score) if context.is_narrow else _header(place, score),
        dialog=handouts(place) if context.dialog == HANDOUTS else None,
    )


def _drawn(attempt: Attempt) -> Html:
    picture = _picture(attempt) if attempt.place.parts else attempt.place.question.picture
    aside = None if isinstance(picture, Listing) else "−1 goes left, +1 goes right"
    return panel(picture.title, figure(picture), aside=aside)


def _work(attempt: Attempt) -> Html:
    place, count = attempt.place, len(attempt.place.parts)
    if not count:
        refusal = paragraph("This question cannot be asked about this target.", kind="ask")
        onward = tag("div.row", button("Next", actions.move_on(place.part_name), "primary"))
        return panel(place.title, refusal, paragraph(place.question.setup), onward, kind="work")
    return panel(
        place.title,
        paragraph(place.question.setup),
        paragraph(attempt.part.ask, kind="ask"),
        _answer_row(attempt),
        tag("div.said", _feedback(attempt), role="status"),
        _help(attempt),
        kind="work",
        aside=f"Part {place.part} of {count}" if count > 1 else None,
    )


def _header(place: Place, score: Score) -> Html:
    titles = {kind: typeset(title) for kind, title in _titles(place, score).items()}
    tabs = switch("Question", titles, place.kind, actions.pick.partly(name="question"))
    return join(tag("div.row", tag("h1.grows", _HEADING), _set_controls(place)), tag("div.row", tabs))


def _narrow_header(place: Place, score: Score) -> Html:
    """Put all the controls in one row, so that a phone has room for the question and its verdict."""
    questions = menu("Question", _titles(place, score), place.kind, actions.pick.partly(name="question"))
    settings = fold(f"{LEVELS[place.level]} set {place.seed}", _set_controls(place), kind="popup.menu")
    return join(tag("h1", _HEADING), tag("div.row.choosing", questions, settings))


def _set_controls(place: Place) -> Html:
    return join(
        switch("Level", LEVELS, place.level, actions.pick.partly(name="level")),
        field("Set", place.seed, actions.pick.partly(name="set")),
        button("New set", actions.new_set()),
        button("Share or print", open_dialog(HANDOUTS)),
    )


def _titles(place: Place, score: Score) -> dict[str, str]:
    titles = {each.kind: each.title + (" •" if score.is_finished(each) else "") for each in place.questions()}
    offer = {} if place.kinds else {PROOF: f"+ {KINDS[PROOF].title}"}
    return {**titles, **offer, END: "Score"}


def _picture(attempt: Attempt) -> Picture:
    part, verdict = attempt.part, attempt.verdict
    own = verdict.picture if verdict and not attempt.has_solution else None
    return own or (part.after if attempt.is_over else None) or part.before or attempt.place.question.picture


def _answer_row(attempt: Attempt) -> Html:
    """Enter checks the answer, and once it is right, moves on."""
    answer = attempt.part.answer
    entry: Content = [
        button(
            typeset(choice),
            actions.check(choice),
            aria_label=spoken(choice),
            aria_pressed=str(choice == attempt.typed).lower(),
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
        data_key=attempt.box.part_name,
    )
    if attempt.is_over:
        return form(actions.move_on.partly(leaving=attempt.place.part_name), entry, submit("Next", "primary"))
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


def _footer(place: Place, score: Score) -> Html:
    return tag(
        "div.row.spaced.practice-footer",
        tag("p.grows.faint", "This is practice, not an exam: anyone with the link can see the answers."),
        tag("p.faint", subject(place)) if place.about else None,
        tag("p.tally", "Correct at the first try: ", tag("b", f"{score.right:,} of {score.tried:,}")),
        button("Clear score", actions.clear_score(), "link", disabled=not score.tried),
    )


PRACTICE = Page(
    "practice",
    "Practice",
    _screen,
    Options,
    Work,
    actions.ACTIONS,
    group="Teach",
    shows_workspace=False,
    lasting=Lasting(("score",), lambda stored, own: Work(stored.score.merged(own.score), own.attempt)),
)
