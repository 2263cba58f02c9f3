"""The TeX that lecturers write is typeset or refused by name, and older decks look as they did."""

import json
import re
import string
import unicodedata
from pathlib import Path

import pytest

from properdt.course.lecture.own import OwnScene, OwnScenes, read_scenes
from properdt.errors import InputError
from properdt.figures.mathematics import tex_paragraphs, with_tex
from tests.visitor import Visitor, parsed

# Texts of scenes, each with the markup that f94a4e8 gave it.
RELEASED = json.loads((Path(__file__).parent / "released_formulas.json").read_text(encoding="utf-8"))


def drawn(text):
    return parsed("".join(paragraph.markup for paragraph in tex_paragraphs(text)))


@pytest.mark.parametrize(
    ("text", "is_displayed"),
    [
        *((each, False) for each in ("$x^2$", "$ x^2 $", r"\(x^2\)", "$x\n^2$")),
        *((each, True) for each in ("$$x^2$$", "\n$$\nx^2\n$$\n", r"\[ x^2 \]")),
        (r"\begin{equation*}x^2\label{eq:a}\end{equation*}", True),
    ],
)
def test_every_way_to_mark_a_formula(text, is_displayed):
    page = drawn(f"So {text} holds.")
    assert [each.text for each in page.all("msup")] == ["x2"]
    assert [each.text.strip() for each in page.all("p")] == (
        ["So", "x2", "holds."] if is_displayed else ["So x2 holds."]
    )
    assert not parsed(with_tex(text)).all("[display]")


@pytest.mark.parametrize(
    "name", ["align", "align*", "aligned", "split", "cases", "dcases", "eqnarray*", "pmatrix", "array", "alignat*"]
)
def test_an_environment_keeps_its_rows_and_columns(name):
    columns = {"array": "{rl}", "alignat*": "{1}"}.get(name, "")
    page = drawn(f"\\begin{{{name}}}{columns}\n[a] &= b \\nonumber \\\\[2pt]\n{{c}} &< d \\\\\n\\end{{{name}}}")
    assert [[cell.text for cell in row.all("mtd")] for row in page.all("mtr")] == [["[a]", "=b"], ["c", "<d"]]


@pytest.mark.parametrize(
    ("command", "word"),
    [
        *(("mathbb", "DOUBLE-STRUCK"), ("mathbbm", "DOUBLE-STRUCK"), ("mathbf", "BOLD"), ("mathcal", "SCRIPT")),
        *(("mathfrak", "FRAKTUR|BLACK-LETTER"), ("mathsf", "SANS"), ("mathtt", "MONO"), ("boldsymbol", "BOLD ITALIC")),
    ],
)
def test_every_letter_keeps_its_font(command, word):
    for letter in string.ascii_letters:
        for argument in (f" {letter}", f"{{{letter}}}", f"{{{letter}{letter}}}"):
            shown = parsed(with_tex(f"$\\{command}{argument}$")).text
            assert unicodedata.normalize("NFKC", shown) == argument.strip(" {}")
            assert all(re.search(word, unicodedata.name(each)) for each in shown)


@pytest.mark.parametrize(
    ("text", "selector", "shown"),
    [
        (r"$\mathrm{d}x$", "[mathvariant]", "d"),
        (r"$x^{\bf 1}$", "mn", "\N{MATHEMATICAL BOLD DIGIT ONE}"),
        (r"$\mathsf{3SAT}$", ".sans-serif", "3SAT"),
        (r"$\textbf{if $x$}$", ".bold", "if\xa0"),
        (r"$\text{5\% of}$", "mtext", "5%\xa0of"),
        (r"$$\operatorname*{arg\,max}_i$$", "munder", "arg\u2009maxi"),
        (r"$$\frac{\max_i x}{2}$$", "munder", "maxi"),
        (r"$$\mathop{\mathrm{E}}_x$$", "munder", "Ex"),
        (r"$\sum\nolimits_i$", "msub", "∑i"),
        (r"$\binom nk^2$", "msup", "(nk)2"),
        (r"$a \not= b$", "mo", "≠"),
        (r"$\big\{$", "mo", "{"),
        (r"$\overline{AB}$", ".overline", "AB"),
        (r"\textbf{Let $f_{i}$ be}", "b", "Let fi be"),
        (r"$\text{<img src=x>}$", "mtext", "<img\xa0src=x>"),
    ],
)
def test_what_the_converter_alone_gets_wrong(text, selector, shown):
    assert [each.text for each in drawn(text).all(selector)] == [shown]


@pytest.mark.parametrize("text", ["$5 and $6", "$5-$6", "5$ or 6$", "50% of a_b & <b>c</b>", "US$ 5, US$ 6"])
def test_words_stay_as_typed(text):
    assert parsed(with_tex(text)).children == [text]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        *((f"${each}{{x}}{{y}}$", each) for each in (r"\eps", r"\mathfoo", r"\color", r"\boxed", r"\href", r"\def")),
        (r"$\mathbf{\eps}$", r"\eps"),
        (r"$\text{a \foo}$", r"\foo"),
        (r"$\mathcal{1}$", "script"),
        (r"\begin{itemize}\item a\end{itemize}", "itemize"),
        (r"$$\begin{array}{c|c}a&b\end{array}$$", "|"),
        (r"$$a \\ b$$", "\\\\"),
        ("$$a &= b$$", "&"),
        pytest.param("$" + "{" * 500 + "x" + "}" * 500 + "$", "nested", id="deep"),
        ("$$x", "$$"),
        (r"\[x", r"\["),
        (r"\begin{align} x", r"\begin{align}"),
        (r"Let $\tau be", r"\tau"),
    ],
)
def test_what_cannot_be_typeset_is_refused_by_name(text, name):
    with pytest.raises(InputError) as refusal:
        OwnScene(None, "Heading", text)
    assert name in str(refusal.value).rpartition("cannot be read.")[2]


def test_a_new_scene_keeps_its_tex_through_a_file_and_its_rows_count_as_lines():
    def rows(count):
        return "\\[\n\\begin{aligned}\n" + "a &= b \\\\\n" * count + "\\end{aligned}\n\\]"

    visitor = Visitor("lecture").press("Contents")
    assert "17 lines" in visitor.press("Add these words", heading="Chain", text=rows(17)).messages[0]
    file = visitor.press("Add these words", heading="Chain", text=rows(3)).press("Save as a file").download["text"]
    other = Visitor("lecture").press("Contents").upload("Open a file of scenes", "scenes.json", file.encode())
    assert len(other.all("mtr")) == 3


@pytest.mark.parametrize("text", RELEASED)
def test_a_released_scene_looks_as_it_did_also_once_it_is_saved_again(text):
    saved = {"words": True, "question": "Why?", "caption": text}
    file = json.dumps({"format": "properdt scenes", "v": 1, "scenes": [saved | {"formulas": True}, saved]})
    with_formulas, plain = OwnScenes.of(read_scenes(file.encode())).scenes
    assert "".join(paragraph.markup for paragraph in with_formulas.paragraphs) == RELEASED[text]
    assert [parsed(paragraph.markup).text for paragraph in plain.paragraphs] == text.splitlines()
