"""The end of a set: its score, and what to go back to."""

from properdt.course.practice import actions
from properdt.course.practice.score import MISSED, RIGHT, UNTRIED, Score
from properdt.course.practice.sets import KINDS, Place
from properdt.figures import words
from properdt.web.markup.controls import button
from properdt.web.markup.html import Html, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import spoken, typeset

_MARKS = {RIGHT: ("✓", "correct"), MISSED: ("✗", "missed"), UNTRIED: ("·", "untried")}


def ending(place: Place, score: Score) -> Html:
    """Draw a mark for each part of the set, and beside each question with a miss, the idea that it tests."""
    marks = {each: score.marks_at(each) for each in place.questions() if each.parts}
    every = "".join(marks.values())
    if not every:
        heading = tag("h2", "No question of this set can be asked about this target.")
        return tag("div.ending", heading, paragraph("Each question above says why."))
    tried = len(every) - every.count(UNTRIED)
    untried = f"{words.counted(every.count(UNTRIED), 'part')} not tried yet." if UNTRIED in every else ""
    advice = "Revisit the questions with a cross." if MISSED in every else "" if untried else "Nothing to revisit."
    return tag(
        "div.ending",
        tag("h2", f"{every.count(RIGHT)} of {tried} correct at the first try" if tried else "No answers yet"),
        paragraph(f"That is the end of set {place.seed}. {advice} {untried}".strip(), kind="faint"),
        tag("ul", (_row(each, text) for each, text in marks.items())),
        tag("div.row", button("Next set", actions.new_set(), "primary")),
    )


def _row(place: Place, marks: str) -> Html:
    """Its button leads to the first part that was missed, or else to the first that was not tried."""
    drawn = [tag(f"i.{_MARKS[mark][1]}", _MARKS[mark][0]) for mark in marks]
    mark, verb = (MISSED, "Revisit") if MISSED in marks else (UNTRIED, "Try it")
    event = actions.revisit(place.kind, marks.find(mark) + 1)
    return tag(
        "li",
        tag("b", typeset(place.title)),
        tag("span.marks", drawn, role="img", aria_label=", ".join(_MARKS[each][1] for each in marks)),
        button(verb, event, aria_label=f"{verb}: {spoken(place.title)}") if mark in marks else None,
        paragraph(KINDS[place.kind].idea, kind="faint") if MISSED in marks else None,
    )
