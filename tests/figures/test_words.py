"""Numbers are exact unless they say that they are not, and users' text stays text."""

import random
import unicodedata
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from properdt import Leaf, Node
from properdt.figures import words
from properdt.figures.export.tree_image import svg_file
from properdt.figures.trees.drawing import drawing
from properdt.web.markup import controls
from properdt.web.markup.html import tag
from properdt.workspace import edits
from properdt.workspace.model import Workspace
from properdt.workspace.schema import to_fields
from tests.visitor import Visitor

NAMES = ["<u>x</u>", '" on="', "&amp;", "]]><!--"]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Fraction(0), "0"),
        (-1234, "−1,234"),
        (Fraction(-3, 16), "−3/16"),
        (Fraction(1, 65536), "1/65536"),
        (Fraction(123457, 10**6), "0.123457"),
        (Fraction(32767, 65536), "≈0.5"),
        (0.5, "≈0.5"),
        (-1e-17, "≈0"),
        (1.23456e-5, "≈1.2×10⁻⁵"),
        (1.004e-8, "≈10⁻⁸"),
        (-9.99e-11, "≈−10⁻¹⁰"),
        (3.01e-4, "≈3×10⁻⁴"),
    ],
)
def test_number(value, text):
    assert words.number(value) == text


def test_whatever_is_rounded_says_so_and_is_close():
    rng = random.Random(0)
    for _ in range(1000):
        value = Fraction(rng.randint(-(10**5), 10**5), rng.choice((3, 7, 160, 2**16, 10**6, 2**30)))
        for text in (words.number(value), words.decimal(value)):
            plain = text.replace("×10⁻", "e-").replace("10⁻", "1e-")
            read = Fraction(unicodedata.normalize("NFKC", plain).lstrip("≈").replace("−", "-").replace(",", ""))
            allowed = abs(value) / (20 if "⁻" in text else 2000)
            assert abs(read - value) <= (allowed if text.startswith("≈") else 0)
        assert Fraction(controls.typed(abs(value))) == abs(value)


def test_phrases():
    assert (words.stated("τ", Fraction(3, 20)), words.stated("τ", 0.15)) == ("τ = 3/20", "τ ≈ 0.15")
    assert (words.leaves(1), words.leaves(4096)) == ("1 leaf", "4,096 leaves")
    assert [words.listed(list(text)) for text in ("", "a", "abc", "abcdef")] == [
        "",
        "a",
        "a, b and c",
        "a, b, c and 3 more",
    ]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_stays_text(name):
    element = ElementTree.fromstring(tag("p", [name], title=name))
    assert (element.text, element.attrib, len(element)) == (name, {"title": name}, 0)

    tree = Node(0, Leaf(-1), Leaf(1), name)
    assert name in ElementTree.fromstring(svg_file(drawing(tree, name))).itertext()

    workspace = edits.with_target(Workspace(), tree, (name, f"{name}2"))
    visitor = Visitor(tree=str(workspace.tree), names=to_fields(workspace)["names"]).press("Leaf −1 at left")
    for step in (1, 3, visitor.total):
        assert not visitor.step_to(step).all("u") + visitor.all("[on]")
        assert [each.text for each in visitor.all("span.name")] == [name, f"{name}2"]
        assert name in visitor.sentence
