"""Espresso's PLA files: keywords that start with a full stop, and cubes."""

import json
import re
from collections.abc import Sequence
from itertools import compress

import numpy as np

from properdt import limits
from properdt.boolean.names import Names, checked_names, default_names
from properdt.errors import InputError, LimitError
from properdt.formats.tables.cells import Line
from properdt.formats.tables.cubes import BOTH, Codes, Cubes
from properdt.formats.tables.table import Output, Table, check_shape, listed, output_names

# A comment that carries the names that .ilb cannot spell.
NAMES_COMMENT = "# names: "

_TYPES = ("f", "fd", "fr", "fdr", "r", "dr")
_READ = (".i", ".o", ".ilb", ".ob", ".type", "#.phase")
_IGNORED = (".p", ".phase", ".pair", ".model", ".name")
_MULTI_VALUED = (".mv", ".kiss", ".symbolic", ".symbolic-output", ".label")
# Espresso writes this line when it has minimised the complement of the outputs marked 0.
_PHASE = "#.phase"
_PHASE_LINE = re.compile(r"\s*#\.phase\s+([01][01\s]*+)(?:#|$)")
_CUBE = re.compile(r"[-~|xX2-4\s]*+[01][-~|xX0-4\s]*+")
_SILENT, _WRONG = 3, 4
_INPUT = {"0": 0, "1": 1, "-": BOTH, "2": BOTH, "x": BOTH, "X": BOTH}
_OUTPUT = {"0": 0, "1": 1, "4": 1, "-": BOTH, "2": BOTH, "~": _SILENT, "3": _SILENT}


def is_pla(lines: Sequence[Line]) -> bool:
    """Whether a text whose first lines are these declares its inputs or outputs as a PLA does."""
    return any(re.match(r"\s*\.(?:i|o|mv)\s+[0-9]", line.text) for line in lines)


def read_pla(lines: Sequence[str], most: int) -> Table:
    """Every output of the PLA in these lines."""
    keywords, body = _parts(lines)
    n, count = _size(keywords, ".i", 0), _size(keywords, ".o", 1)
    check_shape(n, count, most)
    kind = keywords.get(".type", Line(0, "fd"))
    if kind.text not in _TYPES:
        raise InputError(f"Line {kind.number:,} has the type {limits.quoted(kind.text)}. Use f, fd, fr or fdr.")
    names = checked_names(_spelled_out(_labels(keywords, ".ilb", n), lines), n)
    outputs = _labels(keywords, ".ob", count) or output_names(count)
    inputs, values = body.cubes(n, count)
    cubes = Cubes(inputs)
    contents, negated = [], _negated(keywords, count)
    for name, column, is_negated in zip(outputs, np.ascontiguousarray(values.T), negated, strict=True):
        if (output := _output(cubes, column, kind.text, is_negated)) is None:
            first, second = (body.line_at(row * (n + count)) for row in cubes.clash(column == 1, column == 0))
            raise InputError(
                f"Lines {first:,} and {second:,} disagree: they turn {limits.quoted(name)} both on and off "
                "for the same input. Correct or remove one of them."
            )
        contents.append(output)
    notes = _notes(keywords, kind.text, list(compress(outputs, negated)), len(inputs))
    return Table("Espresso PLA", names, outputs, tuple(contents), notes=notes, warnings=_phase_doubts(keywords))


class _Body:
    """The cubes' characters, which may run over lines."""

    def __init__(self) -> None:
        self.numbers: list[int] = []
        self.texts: list[str] = []

    def _ends(self) -> np.typing.NDArray[np.int64]:
        return np.cumsum(np.fromiter(map(len, self.texts), np.int64))

    def line_at(self, offset: int) -> int:
        return self.numbers[int(np.searchsorted(self._ends(), offset, side="right"))]

    def cubes(self, n: int, count: int) -> tuple[Codes, Codes]:
        """The inputs and the outputs, with a row for each cube."""
        text, width = "".join(self.texts), n + count
        self._check_lengths(n, count)
        letters = np.frombuffer(text.encode("ascii", "replace"), np.uint8).reshape(-1, width)
        codes = np.hstack([_coded(letters[:, :n], _INPUT), _coded(letters[:, n:], _OUTPUT)])
        if _WRONG in codes:
            offset = int(np.argmax(codes == _WRONG))
            allowed = "An input is 0, 1 or -" if offset % width < n else "An output is 0, 1, - or ~"
            raise InputError(f"Line {self.line_at(offset):,} has {limits.quoted(text[offset])} in a cube. {allowed}.")
        return codes[:, :n], codes[:, n:]

    def _check_lengths(self, n: int, count: int) -> None:
        """A cube that runs over lines ends where a line does. Otherwise one slip would shift all the rest."""
        ends, width = self._ends(), n + count
        starts = np.concatenate([[0], ends[:-1]])[: len(ends)]
        is_whole = (starts % width == 0) & (ends % width == 0)
        is_wrong = ~is_whole & (starts // width != (ends - 1) // width)
        is_wrong[-1:] |= ends[-1:] % width != 0
        if is_wrong.any():
            number = self.line_at(starts[is_wrong.argmax()] // width * width)
            raise InputError(
                f"The cube on line {number:,} does not have the {n} + {count} characters that .i and .o ask for. "
                "Look for one that is missing or extra. If the line is a remark, start it with #."
            )


def _coded(letters: Codes, meanings: dict[str, int]) -> Codes:
    return np.array([meanings.get(chr(byte), _WRONG) for byte in range(128)], np.uint8)[letters]


def _parts(lines: Sequence[str]) -> tuple[dict[str, Line], _Body]:
    """What follows each keyword, and the cubes. Other text before the first keyword is a title."""
    keywords: dict[str, Line] = {}
    body, has_ended = _Body(), False
    for number, line in enumerate(lines, 1):
        phase = _PHASE_LINE.match(line) if _PHASE in line else None
        text = f"{_PHASE} {phase[1]}" if phase else line.partition("#")[0].strip()
        if not text or (has_ended and text in (".e", ".end")):
            continue
        if has_ended:
            raise InputError(f"Line {number:,} comes after the PLA's end. Remove it, or the .e before it.")
        if text[0] == "." or phase:
            has_ended = text in (".e", ".end")
            if not has_ended:
                _declare(keywords, Line(number, text))
        elif not keywords and not _CUBE.fullmatch(text):
            continue
        elif letters := text.replace(" ", "").replace("|", "").replace("\t", "").replace("\xa0", ""):
            body.numbers.append(number)
            body.texts.append(letters)
    return keywords, body


def _declare(keywords: dict[str, Line], line: Line) -> None:
    if len(line.text) > limits.TEXT:
        raise LimitError(f"Line {line.number:,} is too long. Use fewer or shorter names.")
    keyword, *words = line.text.split()
    place = f"Line {line.number:,} has {limits.quoted(keyword)}"
    if keyword in _MULTI_VALUED:
        raise InputError(f"{place}, so this PLA is multi-valued. Encode its variables in bits, with .i and .o.")
    if keyword not in _READ + _IGNORED:
        raise InputError(f"{place}, which is not a keyword of a Boolean PLA. Remove the line, or start it with #.")
    if keyword in keywords:
        raise InputError(f"{place} again, after line {keywords[keyword].number:,}. Keep one of them.")
    keywords[keyword] = Line(line.number, " ".join(words))


def _size(keywords: dict[str, Line], keyword: str, least: int) -> int:
    what = "inputs" if keyword == ".i" else "outputs"
    if keyword not in keywords:
        raise InputError(f"This PLA does not say how many {what} it has. Add a line such as “{keyword} 3” at the top.")
    number, text = keywords[keyword]
    return limits.parse_int(text, f"On line {number:,}, the number of {what}", least, 10**9)


def _labels(keywords: dict[str, Line], keyword: str, count: int) -> Names | None:
    if keyword not in keywords:
        return None
    number, text = keywords[keyword]
    labels = tuple(text.split())
    if len(labels) != count:
        raise InputError(f"Line {number:,} needs {count} names, and has {len(labels):,}. A name cannot hold a space.")
    return labels


def _negated(keywords: dict[str, Line], count: int) -> list[bool]:
    """For each output, whether the cubes describe its complement."""
    if _PHASE not in keywords or _is_commented_out(keywords):
        return [False] * count
    number, text = keywords[_PHASE]
    digits = text.replace(" ", "")
    if len(digits) != count:
        raise InputError(f"Line {number:,} needs a phase for each of the {count} outputs, and has {len(digits):,}.")
    return [digit == "0" for digit in digits]


def _is_commented_out(keywords: dict[str, Line]) -> bool:
    """Espresso writes .type first. Above a .type, #.phase is somebody's order to Espresso, switched off."""
    return ".type" in keywords and keywords[".type"].number > keywords[_PHASE].number


def _phase_doubts(keywords: dict[str, Line]) -> tuple[str, ...]:
    """Warn of a #.phase line that does not stand where Espresso writes it, between .type and .p."""
    if _PHASE not in keywords or "0" not in keywords[_PHASE].text:
        return ()
    line = f"The {_PHASE} on line {keywords[_PHASE].number:,}"
    if _is_commented_out(keywords):
        return (f"{line} is read as a comment. To negate the outputs that it marks 0, move it below .type.",)
    return () if ".p" in keywords else (f"{line} negates the outputs that it marks 0. If it is a comment, remove it.",)


def _spelled_out(labels: Names | None, lines: Sequence[str]) -> Names | None:
    """The names in the first line's comment, as long as .ilb still agrees with them."""
    if labels and lines[0].startswith(NAMES_COMMENT) and len(lines[0]) < limits.TEXT:
        try:
            names = tuple(map(str, json.loads(lines[0].removeprefix(NAMES_COMMENT))))
        except (ValueError, TypeError, RecursionError):
            return labels
        if labels_for(names) == labels:
            return names
    return labels


def labels_for(names: Names) -> Names:
    """Distinct words for .ilb.

    >>> labels_for(("a b", "c")), labels_for(("a b", "a_b"))
    (('a_b', 'c'), ('x1', 'x2'))
    """
    labels = tuple(re.sub(r"[\s#]", "_", name) for name in names)
    return labels if len(set(labels)) == len(labels) else default_names(len(names))


def _output(cubes: Cubes, column: Codes, kind: str, is_negated: bool) -> Output | None:
    """The type lists the sets that the cubes give: on (f), don't-care (d) and off (r). None if on meets off."""
    on, free, off = (
        cubes.covered((column == value) & (letter in kind)) for letter, value in zip("fdr", (1, BOTH, 0), strict=True)
    )
    if np.any(on & off):
        return None
    if "f" not in kind:
        on = ~off
    elif "r" in kind:
        free = free | ~(on | off)
    return Output.of((on ^ is_negated) & ~free, free)


def _notes(keywords: dict[str, Line], kind: str, negated: list[str], cubes: int) -> tuple[str, ...]:
    rest = "true" if "f" not in kind else "unspecified" if "r" in kind else "false"
    notes = [f"The type is {kind}, so an input that no cube lists is {rest}."]
    if negated:
        notes.append(f"After that, {_PHASE} negates {listed(negated)}.")
    elif ".phase" in keywords:
        notes.append("The .phase line is an order to Espresso, and negates no output.")
    if ".p" in keywords and keywords[".p"].text != str(cubes):
        promised = limits.quoted(keywords[".p"].text)
        notes.append(f"The count of cubes is {cubes:,}, but .p says {promised}. Check that the file is whole.")
    return tuple(notes)
