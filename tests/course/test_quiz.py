"""Each exported question is solved by brute force from its own text, and marked by its own file's rules."""

import base64
import csv
import io
import re
import subprocess
from collections import Counter
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

import pytest

from properdt import InputError, write_quiz
from properdt.course.practice.sets import KINDS, LEVELS
from tests import brute
from tests.course.test_practice import all_trees, boxes, fixed_in, restricted
from tests.figures.test_tree_files import needs_latex
from tests.visitor import Visitor, parsed

SETS = range(5)
LEFT_OUT = ["A memo cell: the tree", "Build a tree", "A proof: the order of the lines"]


class Exported(NamedTuple):
    """`marked` is the lowest and the highest number that gets the marks, or else the choices that do."""

    pool: str
    name: str
    text: str
    marked: tuple | set


def plain(html):
    return " ".join(re.sub(r"</?(p|li)>", " ", re.sub(r"</?(i|sub|sup|strong|ul)>", "", html)).split())


def read_moodle(content):
    for entry in fromstring(content):
        if entry.get("type") == "category":
            pool = entry.findtext("category/text").rpartition("/")[2]
            continue
        rights = [answer for answer in entry.findall("answer") if float(answer.get("fraction")) > 0]
        assert sum(float(answer.get("fraction")) for answer in rights) == pytest.approx(100, abs=1e-4)
        marked = {plain(answer.findtext("text")) for answer in rights}
        if entry.get("type") == "numerical":
            centre, tolerance = (float(entry.findtext(f"answer/{name}")) for name in ("text", "tolerance"))
            marked = centre - tolerance, centre + tolerance
        yield Exported(pool, entry.findtext("name/text"), plain(entry.findtext("questiontext/text")), marked)


def read_canvas(content):
    archive = ZipFile(io.BytesIO(content))
    files = [file.get("href") for file in fromstring(archive.read("imsmanifest.xml")).iterfind(".//{*}file")]
    assert {"imsmanifest.xml", *files} == set(archive.namelist())
    for group in fromstring(archive.read(files[0])).iterfind(".//{*}section/{*}section"):
        assert group.findtext(".//{*}selection_number") == "1"
        for item in group.iterfind("{*}item"):
            (rule,) = item.findall(".//{*}respcondition[{*}setvar]/{*}conditionvar")
            if item.findtext(".//{*}fieldentry") == "numerical_question":
                marked = tuple(float(rule.findtext(f".//{{*}}{bound}")) for bound in ("vargte", "varlte"))
            else:
                ticks = [tick.text for tick in rule.findall("{*}varequal") + rule.findall("{*}and/{*}varequal")]
                labels = (label for label in item.iterfind(".//{*}response_label") if label.get("ident") in ticks)
                marked = {plain(label.findtext(".//{*}mattext")) for label in labels}
            yield Exported(group.get("title"), item.get("title"), plain(item.findtext(".//{*}mattext")), marked)


READERS = {".xml": read_moodle, ".zip": read_canvas}


def listed_tree(entries):
    variable, answer = next(entries).groups()
    return (int(variable) - 1, listed_tree(entries), listed_tree(entries)) if variable else int(f"{answer}1")


def least_error(f, free, size, tau):
    trees = (tree for leaves in range(1, size + 1) for tree in all_trees(free, leaves))
    ranked = sorted(trees, key=lambda tree: brute.distance(f, tree))
    return brute.distance(f, next(tree for tree in ranked if brute.is_everywhere_influential(f, tree, tau)))


def solved(pool, text):
    """The right answer, and the numbers that misconceptions give."""
    if pool == "A proof: the hypothesis":
        needing = r"\(\d\)(?= (≤ Σi qi / 2|= Cov|= ¼ Σi|≤ dist\(T, f\) \+ τΔ\(T\) Now))"
        return {re.search(needing, text)[0]}, []
    entries = list(re.finditer(r"ask x(\d)|answer ([+-])1", text.replace("answer −", "answer -")))
    tree, setup, ask = listed_tree(iter(entries)), text.partition("The tree T:")[0], text[entries[-1].end() :]
    n = max(map(int, re.findall(r"x(\d)", text)))
    f = {x: Fraction(brute.run(tree, x)[0]) for x in brute.points(n)}
    tau = Fraction(["0", *re.findall(r"τ = ([\d/]+)", text)][-1])
    influences = [brute.influence(f, variable) for variable in range(n)]
    chances = [brute.average([Fraction(i in asked(tree, x)) for x in f]) for i in range(n)]
    if pool == "Average depth":
        return brute.average_depth(tree, n), []
    if pool in ("Influence", "Prune by hand: an influence"):
        variable = tree[0] if "the root" in ask else int(re.search(r"x(\d)", ask)[1]) - 1
        g = f
        for above, value in fixed_in(ask):
            g = brute.restrict(g, above, value) if pool == "Influence" or brute.influence(g, above) > tau else g
        right = brute.influence(g, variable)
        return right, [2 * right, influences[variable], brute.influence(restricted(f, fixed_in(ask)), variable)]
    if pool.startswith("A memo cell"):
        pi = fixed_in(setup)
        g, free = restricted(f, pi), [variable for variable in range(n) if variable not in dict(pi)]
        if pool.endswith("roots"):
            return {f"x{variable + 1}" for variable in free if brute.influence(g, variable) >= tau}, []
        return least_error(g, free, int(re.search(r"with (\d) leaves", setup)[1]), tau), []
    if pool.startswith("Smoothing"):
        delta, fixed = Fraction(re.search(r"δ = ([\d/]+)", setup)[1]), fixed_in(ask)
        g, x = restricted(f, fixed[:-n]), tuple(value for _, value in fixed[-n:])
        return brute.smooth(g, delta)[x], [brute.smooth(g, 2 * delta)[x], brute.smooth(f, delta)[x]]
    if pool == "A proof: the value of a line":
        lines = {
            "Σi qi / 2": lambda: sum(chances) / 2,
            "Σi qi Infi": lambda: sum(map(Fraction.__mul__, chances, influences)),
            "Σi∈S": lambda: sum(each**2 for each in influences if each >= tau),
            "mean": lambda: sum(brute.distance(f, side) + tau * brute.average_depth(side, n) for side in tree[1:]) / 2,
        }
        return next(value() for line, value in lines.items() if line in ask), []
    if pool == "OSSS: the right side":
        bound = (1 - brute.average(f.values()) ** 2) / {2: 2, 4: 4, 8: 6}.get((len(entries) + 1) // 2, 1)
        return bound, [2 * bound]
    fills = [(width, fill) for width, fill in boxes(f, tree, tau) if fill is not None]
    if pool.startswith("The area"):
        assert list(map(Fraction, re.findall(r"dropped, influence ([\d/]+)", text))) == [fill for _, fill in fills]
    filled, error = sum(width * fill for width, fill in fills), brute.distance(f, brute.prune(f, tree, tau)[0])
    return {
        "Prune by hand: the error": (error, []),
        "OSSS: the left side": (max(influences), [2 * max(influences)]),
        "The area picture: all the boxes": (tau * brute.average_depth(tree, n), [tau * (len(entries) // 2)]),
        "The area picture: the filled area": (filled, [sum(fill for _, fill in fills)]),
        "The area picture: the error": ({"At most"} if error < filled else None, []),
    }[pool]


def asked(tree, x):
    return [tree[0], *asked(tree[1 if x[tree[0]] < 0 else 2], x)] if isinstance(tree, tuple) else []


def roundings(value):
    """What a student may type: three places with a half going either way, or more places."""
    half = Fraction(1, 2)
    return floor(1000 * value + half) / 1000, ceil(1000 * value - half) / 1000, float(value)


def check(question):
    right, wrongs = solved(question.pool, question.text)
    if isinstance(right, set):
        assert question.marked == right, question.name
        return
    low, high = question.marked
    assert "three places" in question.text
    assert all(low < typed < high for typed in roundings(right)), question.name
    wrongs = [wrong for wrong in wrongs if wrong != right] + [right + Fraction(side, 500) for side in (-1, 1)]
    assert not any(low <= typed <= high for wrong in wrongs for typed in roundings(wrong)), question.name


def saved(visitor, suffix, variants="3"):
    visitor.press("Save quiz", variants=variants, suffix=suffix)
    text = visitor.download["text"]
    return base64.b64decode(text) if suffix == ".zip" else text.encode()


@pytest.mark.parametrize("level", LEVELS)
def test_each_question_can_be_solved_from_its_text_and_is_marked_rightly(level, tmp_path):
    questions = []
    for suffix, read in READERS.items():
        path = tmp_path / f"quiz{suffix}"
        assert [re.search("“(.*)”", line)[1] for line in write_quiz(path, SETS, level, KINDS)] == LEFT_OUT
        questions.append(list(read(path.read_bytes())))
    for moodle, canvas in zip(*questions, strict=True):
        assert moodle[:3] == canvas[:3]
        assert moodle.marked == (canvas.marked if isinstance(canvas.marked, set) else pytest.approx(canvas.marked))
        check(canvas)
    pools = Counter(question.pool for question in questions[0])
    assert list(pools.values()) == [len(SETS)] * (15 if level == "easy" else 16)

    write_quiz(tmp_path / "key.csv", SETS, level, KINDS)
    rows = csv.DictReader(io.StringIO((tmp_path / "key.csv").read_text(encoding="utf-8")))
    key = {f"{row['pool']} (set {row['set']}, {row['level']})": row for row in rows}
    assert {row["pool"] for row in key.values()} == {*pools, *LEFT_OUT}
    for question in questions[0]:
        row = key[question.name]
        if isinstance(question.marked, set):
            assert set(row["answer"].split(", ")) == question.marked
        else:
            assert float(row["answer"]) == int(row["numerator"]) / int(row["denominator"])
            assert float(row["answer"]) == pytest.approx(sum(question.marked) / 2, abs=6e-5)


def test_moodle_explains_a_misconception_and_gives_it_no_marks(tmp_path):
    write_quiz(tmp_path / "quiz.xml", [1], kinds=["influence"])
    right, flips = fromstring((tmp_path / "quiz.xml").read_bytes()).iter("answer")
    assert (right.get("fraction"), flips.get("fraction")) == ("100", "0")
    assert float(flips.findtext("text")) == 2 * float(right.findtext("text"))
    assert "flipping" in flips.findtext("feedback/text")


@pytest.mark.parametrize("suffix", [".xml", ".zip", ".tex", ".csv"])
def test_the_dialog_saves_what_the_library_writes(suffix, tmp_path):
    visitor = Visitor("practice", set=2, kinds="depth,build").press("Share or print")
    left_out = write_quiz(tmp_path / f"quiz{suffix}", [2, 3, 4], kinds=["build", "depth"])
    assert saved(visitor, suffix) == (tmp_path / f"quiz{suffix}").read_bytes()
    assert len(left_out) == (suffix in READERS)
    assert all(line in visitor.text for line in left_out)
    assert "at most 100" in visitor.press("Save quiz", variants="101", suffix=suffix).messages[0]


def test_a_part_that_cannot_be_marked_fairly_is_left_out_by_name():
    """At this τ nothing is dropped, and adding the boxes' heights alone is off by less than a thousandth."""
    visitor = Visitor("practice", tree="x1(-1, x2(-1, x3(1, x4(x5(1, -1), 1))))", about="target", kinds="area,depth")
    saved(visitor.press("Share or print"), ".xml")
    assert "“The area picture” is left out. The picture has 5 rows" in visitor.text
    visitor = Visitor("practice", tree="x1(-1, x2(-1, 1))", tau="1/1000", about="target").press("Share or print")
    questions = list(read_moodle(saved(visitor, ".xml")))
    assert "“The area picture: all the boxes” is left out: three decimal places" in visitor.text
    assert "“The area picture: the error” is left out: several choices" in visitor.text
    assert len({question.text for question in questions}) == len(questions) > 8
    for question in questions:
        check(question)


def test_a_lecturers_names_stay_as_typed():
    visitor = Visitor("practice", tree='"<b>&--"(f_d(-1, 1), 1)', about="target").press("Share or print")
    for text in fromstring(saved(visitor, ".xml")).iterfind("question/questiontext/text"):
        assert "if <b>&-- = −1, ask f_d" in parsed(text.text).text


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("quiz.pdf", [[1]], "must end in"),
        ("quiz.xml", [30], "such as range"),
        ("quiz.xml", [[]], "at least one set"),
        ("quiz.xml", [[-1]], "at least 0"),
        ("quiz.xml", [[1], "hard"], "easy or harder"),
        ("quiz.xml", [[1], "easy", ["poetry"]], "some of depth"),
        ("quiz.zip", [[1], "easy", "build"], "would be empty. “Build a tree”"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(name, arguments, message, tmp_path):
    with pytest.raises(InputError, match=message):
        write_quiz(tmp_path / name, *arguments)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("level", LEVELS)
def test_latex_has_every_sign_and_keeps_the_answers_for_the_keys(level, tmp_path):
    write_quiz(tmp_path / "quiz.tex", SETS, level, KINDS)
    sheets, _, keys = (tmp_path / "quiz.tex").read_text(encoding="ascii").partition("Answer key")
    assert "(U+" not in sheets + keys
    assert sheets.count(r"\begin{forest}") == len(SETS) * len(KINDS)
    assert not re.search(r"\\textbf|Prune returns \\", sheets)
    assert keys.count(r"\textbf") == keys.count(r"\item") == sheets.count(r"\item")


@needs_latex
def test_latex_compiles_with_nothing_sticking_out(tmp_path):
    write_quiz(tmp_path / "quiz.tex", [1], "harder", KINDS)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "quiz.tex"]
    assert b"Overfull" not in subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout
