"""The lecturer's dialog: choose a set's kinds of question and its target, and hand it out."""

from properdt.course.practice import actions
from properdt.course.practice.quiz.files import FORMATS
from properdt.course.practice.sets import KINDS, Place
from properdt.course.practice.sheet import answer_key, problem_sheet
from properdt.course.practice.targets import WORKSPACE, decode_target
from properdt.figures import words
from properdt.figures.target_line import target_changes, target_name
from properdt.web.link_buttons import link_buttons
from properdt.web.markup.controls import Dialog, checkbox, download, field, form, labelled_rows, menu, submit, switch
from properdt.web.markup.html import Content, Html, join, tag
from properdt.web.markup.panels import paragraph
from properdt.web.markup.typesetting import typeset
from properdt.workspace.links import options_query

_USUAL_VARIANTS = 20


def handouts(place: Place) -> Dialog:
    """Draw the dialog."""
    seed, level = place.seed, place.level
    choices = {"": "Random trees", WORKSPACE: "My target"}
    about = switch("About", choices, WORKSPACE if place.about else "", actions.ask_about.partly())
    kinds = [
        checkbox(typeset(kind.title), key in place.chosen, actions.choose_kind.partly(kind=key))
        for key, kind in KINDS.items()
    ]
    stem = f"practice-{place.file_name}"
    files = [
        download("Problem sheet", f"{stem}.html", problem_sheet(seed, level, place.kinds, place.about)),
        download("Answer key", f"{stem}-key.html", answer_key(seed, level, place.kinds, place.about)),
    ]
    rows: list[tuple[str, Content]] = [
        ("About", [about, tag("span.faint", subject(place) or "Your target is the one on the Target page.")]),
        ("Questions", [kinds, _cautions(place)]),
        ("For a class", _link(place)),
        ("On paper", [files, tag("span.faint", "Open the file in a browser, and print it.")]),
        ("As a quiz", _quiz(place)),
    ]
    return Dialog(f"Set {seed}, {level}", labelled_rows(rows))


def subject(place: Place) -> Html | None:
    """Name the lecturer's target, if the set has one."""
    if not place.about:
        return None
    target = decode_target(place.about)
    details = f" {target_changes(target)}".rstrip() + f", at {words.stated('τ', target.tau)}"
    return join("Target: ", target_name(target), typeset(details))


def _cautions(place: Place) -> list[Html]:
    refused = [each for each in place.questions() if not each.parts]
    lines = [f"{KINDS[each.kind].title} is left out. {each.question.setup}" for each in refused]
    asked = set(place.chosen) - {each.kind for each in refused}
    if place.about and "area" in asked and asked & {"influence", "prune"}:
        lines.append("The area picture shows Prune's decisions on this target, which gives earlier answers away.")
    return [paragraph(line, kind="faint") for line in lines]


def _quiz(place: Place) -> Content:
    formats = menu("Format", FORMATS, ".xml", "suffix")
    controls = field("Variants", _USUAL_VARIANTS, "variants"), formats, submit("Save quiz")
    note = f"The variants are the sets from {place.seed} on. Moodle or Canvas deals one to each student."
    return [form(actions.save_quiz.partly(), controls, kind="wraps"), tag("span.faint", note)]


def _link(place: Place) -> Content:
    fields = {"set": str(place.seed), "level": place.level, "kinds": ",".join(place.kinds), "about": place.about}
    link = options_query({name: text for name, text in fields.items() if text})
    if link is None:
        return tag("span.faint", "This target is too large for a link.")
    return [link_buttons(link), tag("span.faint", "Everyone who opens it gets the same questions.")]
