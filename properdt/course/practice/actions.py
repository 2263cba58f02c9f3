"""The Practice page's options, its state, and its controls. The link holds the place, and the browser the score."""

from dataclasses import dataclass, field, replace

from properdt import limits
from properdt.course.practice.attempt import Attempt
from properdt.course.practice.quiz.files import quiz_file
from properdt.course.practice.score import Score
from properdt.course.practice.sets import END, KINDS, LEVELS, PROOF, USUAL_KINDS, Place
from properdt.course.practice.targets import WORKSPACE, encode_target, read_about
from properdt.errors import InputError
from properdt.web.actions import action
from properdt.web.page import Context, Download
from properdt.workspace.options import one_of, option, some_of, whole_from, with_option
from properdt.workspace.settings import MOST_SEED

HANDOUTS = "handouts"
_MOST_PARTS, _MOST_VARIANTS = 30, 100


@dataclass(frozen=True)
class Options:
    """Without a `set`, the workspace's seed picks one. With no `kinds`, the set has the usual ones.

    Going to the question on a proof adds it to those.
    """

    set: int | None = option(None, whole_from(0, MOST_SEED, "The set"))
    level: str = option("easy", one_of(LEVELS))
    question: str = option("depth", one_of((*KINDS, END)))
    part: int = option(1, whole_from(1, _MOST_PARTS))
    kinds: tuple[str, ...] = option((), some_of(KINDS))
    about: str = option("", read_about)


@dataclass(frozen=True)
class Work:
    """The score, and the work on the part that was last touched."""

    score: Score = field(default_factory=Score)
    attempt: Attempt | None = None


PracticeContext = Context[Options, Work]


def attempt_of(context: PracticeContext) -> Attempt:
    """Give the work on the part that the link names, or on the last part if it names one too far."""
    options, kept = context.options, context.state.attempt
    seed = context.workspace.seed if options.set is None else options.set
    about = encode_target(context.workspace) if options.about == WORKSPACE else options.about
    kinds = options.kinds or ((*USUAL_KINDS, PROOF) if options.question == PROOF else ())
    place = Place(seed, options.level, options.question, 1, kinds, about)
    if place.kind not in (*place.chosen, END):
        place = place.start()
    place = replace(place, part=min(options.part, len(place.parts) or 1))
    return kept if kept and kept.place == place else Attempt(place, box=place)


def _keeping(context: PracticeContext, attempt: Attempt) -> PracticeContext:
    """Record the work, and write its set and target into the link, where no other workspace can change it."""
    place = attempt.place
    options = Options(place.seed, place.level, place.kind, place.part, place.kinds, place.about)
    return replace(context.with_state(attempt=attempt), options=options)


def _changed(context: PracticeContext, options: Options) -> PracticeContext:
    chosen = replace(context, options=options)
    return _keeping(chosen, attempt_of(chosen))


def _scored(context: PracticeContext, attempt: Attempt, is_right: bool) -> PracticeContext:
    return _keeping(context, attempt).with_state(score=context.state.score.after(attempt.place, is_right))


@action
def check(context: PracticeContext, answer: str) -> PracticeContext:
    """Grade an answer. One that cannot be read does not count."""
    attempt = replace(attempt_of(context), typed=answer)
    return _scored(context, attempt, attempt.is_right) if attempt.verdict else _keeping(context, attempt)


@action
def move_on(context: PracticeContext, leaving: str, answer: str | None = None) -> PracticeContext:
    """Go to the next part, in the same box, which so keeps the focus. A changed answer is checked instead.

    `leaving` names the part, so that a second press which was already on its way does nothing to the next one.
    """
    attempt = attempt_of(context)
    if leaving != attempt.place.part_name:
        return context
    if answer is not None and answer != (attempt.typed or ""):
        return check.run(context, answer)
    is_done = attempt.is_over or not attempt.place.parts
    return _keeping(context, Attempt(attempt.place.following(), attempt.box)) if is_done else context


@action
def show_hint(context: PracticeContext) -> PracticeContext:
    return _keeping(context, replace(attempt_of(context), has_hint=True))


@action
def show_solution(context: PracticeContext) -> PracticeContext:
    """Show the working, which counts as a miss if the part has not been tried."""
    return _scored(context, replace(attempt_of(context), has_solution=True), is_right=False)


@action
def open_solution(context: PracticeContext) -> PracticeContext:
    """Open the screen that solves the part, with a way back."""
    attempt = attempt_of(context)
    return _keeping(context, attempt).opening(attempt.part.bookmark, way_back="Back to practice")


@action
def pick(context: PracticeContext, name: str, text: str) -> PracticeContext:
    """Change the set, the level or the question, and go to the first part."""
    options = replace(context.options, part=1)
    if options.question == END:
        options = replace(options, question=attempt_of(context).place.start().kind)
    return _changed(context, with_option(options, name, text))


@action
def revisit(context: PracticeContext, kind: str, part: int) -> PracticeContext:
    """Go back to a part, with an empty box."""
    options = with_option(with_option(context.options, "question", kind), "part", str(part))
    return _changed(context.with_state(attempt=None), options)


@action
def choose_kind(context: PracticeContext, kind: str, is_on: str) -> PracticeContext:
    """Put a kind of question into the set, or take it out."""
    chosen = set(attempt_of(context).place.chosen) - {kind} | ({kind} if is_on == "1" else set())
    if not chosen:
        raise InputError("A set needs at least one kind of question.")
    options = with_option(context.options, "kinds", "" if chosen == set(USUAL_KINDS) else ",".join(chosen))
    if options.question == PROOF and PROOF not in chosen:
        options = replace(options, question=Options.question)
    return replace(_changed(context, replace(options, part=1)), dialog=HANDOUTS)


@action
def ask_about(context: PracticeContext, text: str) -> PracticeContext:
    """Ask about the workspace's target, or about random trees."""
    return replace(pick.run(context, "about", text), dialog=HANDOUTS)


@action
def save_quiz(context: PracticeContext, variants: str, suffix: str) -> PracticeContext:
    """Download this set and the ones after it as one quiz."""
    place, count = attempt_of(context).place, limits.parse_int(variants, "The number of variants", 1, _MOST_VARIANTS)
    sets = [replace(place, seed=(place.seed + later) % (MOST_SEED + 1)) for later in range(count)]
    content, left_out = quiz_file(suffix, sets)
    name = f"quiz-{place.file_name}{suffix}"
    download = Download.of_zip(name, content) if suffix == ".zip" else Download(name, content.decode())
    return replace(context, dialog=HANDOUTS, download=download, message=" ".join(left_out))


@action
def new_set(context: PracticeContext) -> PracticeContext:
    place = attempt_of(context).place.in_next_set()
    return _keeping(context, Attempt(place, box=place))


@action
def clear_score(context: PracticeContext) -> PracticeContext:
    return context.with_state(score=Score())


ACTIONS = (
    check,
    move_on,
    show_hint,
    show_solution,
    open_solution,
    pick,
    revisit,
    choose_kind,
    ask_about,
    save_quiz,
    new_set,
    clear_score,
)
