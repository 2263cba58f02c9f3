import re
import shutil
import subprocess
from collections import Counter
from xml.etree import ElementTree

import pytest

from properdt import Leaf, Node, parse_tree, random_tree
from properdt.figures import palette
from properdt.figures.export.escaping import tex_text
from properdt.figures.export.tree_files import dot_file, tikz_file, tree_text
from properdt.figures.export.tree_image import svg_file
from properdt.figures.trees.drawing import Drawing, drawing, fully_unfolded
from properdt.figures.trees.glyphs import Glyph, glyphs

SVG = "{http://www.w3.org/2000/svg}"
NAMES = [
    'a&b<c>"d\\',
    "$x_1$",
    "%",
    "[a,b]",
    "é",
    "<b>",
    '\\"',
    "\\N&amp;",
    "}#{~^=",
    "τ₁",
    "木",
    "a name too long to draw",
]
LARGE = random_tree(10, 130, shape="balanced")


def has_forest():
    return shutil.which("pdflatex") and subprocess.run(["kpsewhich", "forest.sty"], capture_output=True).stdout


needs_dot = pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
needs_latex = pytest.mark.skipif(not has_forest(), reason="needs pdflatex and forest")


def asking(names):
    tree = Leaf(1)
    for variable, name in reversed(list(enumerate(names))):
        tree = Node(variable, Leaf(-1), tree, name)
    return tree


def marked():
    tree = asking("abcde")
    marks = {"": "kept trail", "R": "dropped current", "RL": "gone unasked", "RR": "weak", "RRR": "waiting"}
    return Drawing(glyphs(tree, {"": "3/16", "R": "≈0.12", "RRR": "5/64"}), "T", marks)


def through_dot(picture):
    drawn = subprocess.run(["dot", "-Tsvg"], input=dot_file(picture).encode(), capture_output=True, check=True)
    groups = ElementTree.fromstring(drawn.stdout).iter(f"{SVG}g")
    return {group.findtext(f"{SVG}title"): group for group in groups if group.get("class") == "node"}


def texts(element):
    return [text.text for text in element.iter(f"{SVG}text")]


def through_latex(source, folder):
    (folder / "tree.tex").write_text(source, encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "tree.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    assert "Missing character" not in (folder / "tree.log").read_text("utf-8", errors="replace")
    return int(re.search(r"\((\d+) pages?", done.stdout)[1])


@pytest.mark.parametrize("tree", [Leaf(-1), asking(NAMES), LARGE])
def test_the_text_is_the_trees_own(tree):
    assert tree_text(drawing(tree, "T")) == str(tree)


def test_a_subtree_not_yet_built_is_a_question_mark():
    root = Glyph("node", "x1", "", children=(glyphs(LARGE, at="L"), Glyph("box", "2 leaves", "R")))
    assert tree_text(Drawing(root, "T")) == f"x1({LARGE}, ?)"


def test_unfolding_keeps_notes_and_the_state_of_the_box():
    root = glyphs(LARGE, {"LLLLL": "1/8"})
    box = next(glyph for glyph in root if glyph.kind == "box")
    picture = fully_unfolded(Drawing(root, "T", {box.path: "gone dropped", box.path + "R": "kept"}))
    assert [glyph.path for glyph in picture.root if glyph.note] == ["LLLLL"]
    assert [picture.marks[box.path + way] for way in ("", "L", "R")] == ["gone dropped", "gone", "kept"]


def test_the_svg_is_xml_and_holds_the_whole_tree():
    assert set(NAMES) <= set(ElementTree.fromstring(svg_file(drawing(asking(NAMES), NAMES[0]))).itertext())
    assert svg_file(drawing(LARGE, "T")).count('class="glyph node') == LARGE.size - 1


def test_a_huge_tree_goes_on_in_parts_on_a_sheet_that_a_png_can_hold():
    root = ElementTree.fromstring(svg_file(drawing(random_tree(14, 2000, 1), "T")))
    kinds = Counter(group.get("class", "").strip() for group in root.iter(f"{SVG}g"))
    assert (kinds["glyph minus"] + kinds["glyph plus"], kinds["glyph node"]) == (2000, 1999)
    assert set(Counter(text for text in root.itertext() if text.startswith("part ")).values()) == {2}
    assert all(4000 < int(root.get(side)) < 9000 for side in ("width", "height"))


def test_every_file_gives_x_a_subscript_and_leaves_other_names_alone():
    picture = drawing(asking(["x12", "x01", "a_b"]), "T")
    for source, expected in (
        (svg_file(picture), ['<tspan class="var">x</tspan>', ">12</tspan>", ">x01<", ">a_b<"]),
        (dot_file(picture), ["<<i>x</i><sub>12</sub>>", "label=x01", "label=a_b"]),
        (tikz_file(picture), ["$x_{12}$", "{x01}", r"a{\textunderscore}b"]),
    ):
        assert [each for each in expected if each not in source] == []
        assert not re.search("[\u2068\u2069]", source)


@needs_dot
def test_graphviz_shows_names_as_they_are():
    drawn = through_dot(drawing(asking(NAMES), "T"))
    assert [texts(drawn["T" + "R" * depth]) for depth in range(len(NAMES))] == [[name] for name in NAMES]


@needs_dot
def test_graphviz_gets_the_whole_tree_with_minus_on_the_left():
    x = {name: float(node.find(f"{SVG}text").get("x")) for name, node in through_dot(drawing(LARGE, "T")).items()}
    assert len(x) == 2 * LARGE.size - 1
    assert all(x[name + "L"] < x[name + "R"] for name in x if name + "L" in x)


@needs_dot
def test_graphviz_shows_marks_and_notes():
    drawn = through_dot(marked())
    shown = [texts(drawn[name]) for name in ("T", "TR", "TRR", "TRRR")]
    assert shown == [["a", "kept: 3/16"], ["b", "dropped: ≈0.12"], ["c", "below τ"], ["d"]]
    assert drawn["T"].find(f"{SVG}path").get("stroke") == palette.KEPT.lower()
    assert float(drawn["TRL"].find(f"{SVG}polygon").get("fill-opacity")) < 0.5


def test_tikz_shows_marks_and_notes():
    source = tikz_file(marked())
    for expected in ("3/16", "kept, trail", "dropped, current", "unasked, gone", "high, weak", palette.KEPT[1:]):
        assert expected in source
    assert "5/64" not in source


def test_no_mark_in_tikz_reads_as_part_of_a_number():
    remarks = re.findall(r"\\scriptsize (.*?)\}\}, ", tikz_file(marked()))
    assert remarks == ["kept: 3/16", r"dropped: $\approx$0.12", r"below $\tau$"]
    assert "surd" not in tex_text("✓3")
    assert tex_text("10⁻⁵") == "10$^-$$^5$"


@needs_latex
def test_latex_sets_any_name(tmp_path):
    ranges = [(0x20, 0x250), (0x370, 0x410), (0x1E00, 0x2300), (0x1F600, 0x1F602)]
    signs = [chr(code) for start, end in ranges for code in range(start, end) if chr(code).isprintable()]
    known = "".join(sign for sign in signs if "(U+" not in tex_text(sign))
    names = [*NAMES, "😀́", *(known[start : start + 60] for start in range(0, len(known), 60))]
    assert through_latex(tikz_file(drawing(asking(names), "T")), tmp_path) >= 1


@needs_latex
def test_the_forest_can_be_pasted_into_a_slide(tmp_path):
    forests = [
        re.search(r"\\begin\{forest\}.*\\end\{forest\}", tikz_file(picture), re.DOTALL)[0]
        for picture in (marked(), drawing(asking(["a&b#", "%", "x12"]), "T"), drawing(parse_tree("1"), "T"))
    ]
    frames = "".join(rf"\begin{{frame}}{forest}\end{{frame}}" for forest in forests)
    source = rf"\documentclass{{beamer}}\usepackage{{forest}}\begin{{document}}{frames}\end{{document}}"
    assert through_latex(source, tmp_path) == 3


def test_a_large_tree_goes_on_over_numbered_parts():
    source = tikz_file(drawing(LARGE, "T"))
    assert len(re.findall(r"\}, (?:minus|plus),", source)) == LARGE.size
    parts = re.findall(r"above:(part \d+)", source)
    assert parts
    assert sorted(parts) == sorted(re.findall(r"\[\{(part \d+)\}, box", source))
