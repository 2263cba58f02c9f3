"""A LaTeX tabular or array, as lines with tabs between the cells."""

import re
from collections.abc import Sequence

from properdt import limits
from properdt.errors import InputError, LimitError
from properdt.formats.tables import cells

_GROUP = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_BEGIN = re.compile(r"\\begin\{(tabular|array|longtable)\}")
_COLUMNS = re.compile(rf"\s*(?:\[\w\])?\s*({_GROUP})")
_ROW_END = re.compile(r"(?:\\\\|\\tabularnewline)(?:\[[\w. -]*\])?")
_RULES = re.compile(r"\\(?:hline|toprule|midrule|bottomrule|endhead|(?:cline|cmidrule(?:\(\w*\))?)\{[0-9-]*\})")
_SPAN = re.compile(rf"\\multicolumn\{{([0-9]{{1,2}})\}}{_GROUP}")
_DRESSING = re.compile(r"\\(?:text|math)[a-z]*|\\(?:bf|it|tt|bm|left|right)\b|\\[()]|(?<!\\)[${}]")
_SIGNS = {
    **dict.fromkeys(("neg", "lnot"), "¬"),
    **dict.fromkeys(("land", "wedge"), "∧"),
    **dict.fromkeys(("lor", "vee"), "∨"),
    **dict.fromkeys(("to", "rightarrow", "Rightarrow", "implies"), "→"),
    **dict.fromkeys(("leftrightarrow", "Leftrightarrow", "iff"), "↔"),
    **{"oplus": "⊕", "top": "⊤", "bot": "⊥", "times": "x", "ast": "*", "_": "_", "&": "&", "%": "%", ",": " "},
}


def has_tabular(lines: Sequence[str]) -> bool:
    return any(_BEGIN.search(_without_comment(line.text)) for line in cells.sample(lines))


def tabular_rows(lines: Sequence[str]) -> list[str]:
    r"""The rows of the one tabular in these lines, each on the line where it starts if that is free.

    >>> tabular_rows([r"\begin{array}{c|c} x_1 & \neg x_1 \\", r"\hline \top & $0$ \end{array}"])
    ['x1\t¬ x1', '⊤\t0']
    """
    text = "\n".join(map(_without_comment, lines))
    if len(text) > 10 * limits.TEXT:
        raise LimitError(f"A LaTeX table can have at most {10 * limits.TEXT:,} characters. Save it as CSV.")
    begin, *others = _BEGIN.finditer(text)
    if others:
        raise InputError(f"This LaTeX has {len(others) + 1:,} tables. Keep only the truth table.")
    columns = _COLUMNS.match(text, begin.end())
    start = (columns or begin).end()
    divide = _divide(columns[1]) if columns else None
    result: list[str] = []
    index = text.count("\n", 0, start)
    for row in _ROW_END.split(_RULES.sub("", text[start:].partition(rf"\end{{{begin[1]}}}")[0])):
        result += [""] * (index + row.removesuffix(row.lstrip()).count("\n") - len(result))
        index += row.count("\n")
        if row.strip():
            written = [cell for part in re.split(r"(?<!\\)&", row) for cell in _cells(part)]
            result.append("\t".join([*written[:divide], "|", *written[divide:]] if divide else written))
    return result


def _without_comment(text: str) -> str:
    return re.split(r"(?<!\\)%", text, maxsplit=1)[0] if "%" in text else text


def _cells(written: str) -> list[str]:
    """A cell's text, and an empty cell for each further column that it spans."""
    span = _SPAN.search(written)
    text = _DRESSING.sub("", _SPAN.sub("", written))
    text = re.sub(r"(?<=[A-Za-z])_(?=[0-9])", "", text)
    text = re.sub(r"\\([A-Za-z]+|.)", lambda command: _SIGNS.get(command[1], command[0]), text)
    return [" ".join(text.split()), *[""] * (int(span[1]) - 1 if span else 0)]


def _divide(columns: str) -> int | None:
    """The count of columns before the one rule that stands out, if there are several on its left.

    A rule after the first column may only set off labels, and a lone input is found without it.

    >>> [_divide(columns) for columns in ("{cc|c}", "{|c|c||c|}", "{|c|c|c|}")]
    [2, 2, None]
    """
    letters = re.sub(rf"{_GROUP}|[\s@<>!]", "", columns[1:-1]).strip("|")
    sides = letters.split("||" if "||" in letters else "|")
    count = len(sides[0].replace("|", ""))
    return count if len(sides) == 2 and count > 1 and "*" not in letters else None
