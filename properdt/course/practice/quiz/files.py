"""The four kinds of file, each known by its suffix."""

from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from properdt import limits
from properdt.course.practice.answers import NumberKey
from properdt.course.practice.quiz.canvas import canvas_zip
from properdt.course.practice.quiz.items import TOLERANCE, items_of, not_asked, quiz_of
from properdt.course.practice.quiz.latex import latex_sheets
from properdt.course.practice.quiz.moodle import moodle_xml
from properdt.course.practice.sets import KINDS, LEVELS, Place
from properdt.errors import InputError
from properdt.formats.sheets import csv_text
from properdt.web.markup.typesetting import spoken
from properdt.workspace.settings import MOST_SEED

FORMATS = {".xml": "Moodle XML", ".zip": "Canvas QTI", ".tex": "LaTeX, with keys", ".csv": "CSV key"}
_KEY_COLUMNS = ("set", "level", "kind", "pool", "question", "answer", "tolerance", "numerator", "denominator")


class QuizFile(NamedTuple):
    """A file's content, and a sentence for each part that it leaves out."""

    content: bytes
    left_out: list[str]


def _csv_key(sets: Sequence[Place]) -> str:
    return csv_text(_KEY_COLUMNS, [row for start in sets for row in _key_rows(start)])


def _key_rows(start: Place) -> Iterator[list[object]]:
    for item in items_of(start):
        answer, key = item.part.answer, item.part.answer.key
        row: list[object] = [start.seed, start.level, item.place.kind, item.pool, spoken(item.part.ask)]
        if isinstance(key, NumberKey):
            yield [*row, key.right, TOLERANCE, key.right.numerator, key.right.denominator]
        else:
            yield [*row, spoken(answer.text) if answer.choices else answer.text, None, None, None]


def quiz_file(suffix: str, sets: Sequence[Place]) -> QuizFile:
    """Write sets that differ only in their number."""
    if suffix not in FORMATS:
        known = ", ".join(f"{each} ({title})" for each, title in FORMATS.items())
        raise InputError(f"The name of a quiz must end in one of {known}.")
    if suffix in (".tex", ".csv"):
        text = latex_sheets(sets) if suffix == ".tex" else _csv_key(sets)
        return QuizFile(text.encode(), not_asked(sets[0]))
    quiz = quiz_of(sets)
    if not quiz.pools:
        raise InputError(f"This quiz would be empty. {' '.join(quiz.left_out)} Choose another kind of question.")
    return QuizFile(moodle_xml(quiz) if suffix == ".xml" else canvas_zip(quiz), quiz.left_out)


def write(path: str | PathLike[str], sets: Iterable[int], level: str, kinds: Iterable[str] | None) -> list[str]:
    """Check a program's arguments, and do the work of `write_quiz`."""
    if isinstance(sets, str) or not isinstance(sets, Iterable):
        raise InputError(f"sets must list the numbers of sets, such as range(1, 31), not {limits.quoted(sets)}.")
    seeds = dict.fromkeys(limits.parse_int(seed, "A set's number", 0, MOST_SEED) for seed in sets)
    if not seeds:
        raise InputError("A quiz needs at least one set.")
    if level not in LEVELS:
        raise InputError(f"The level must be {' or '.join(LEVELS)}, not {limits.quoted(level)}.")
    chosen = () if kinds is None else _read_kinds(kinds)
    content, left_out = quiz_file(Path(path).suffix.lower(), [Place(seed, level, kinds=chosen) for seed in seeds])
    Path(path).write_bytes(content)
    return left_out


def _read_kinds(kinds: Iterable[str]) -> tuple[str, ...]:
    named = kinds.replace(",", " ").split() if isinstance(kinds, str) else list(kinds)
    if not named or not set(named) <= set(KINDS):
        raise InputError(f"kinds must list some of {', '.join(KINDS)}, not {limits.quoted(named)}.")
    return tuple(kind for kind in KINDS if kind in named)
