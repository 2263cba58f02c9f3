"""Our own sentences are typeset, and users' names are not."""

import re
from html import unescape
from xml.etree import ElementTree

import pytest

from properdt.figures import words
from properdt.glossary import GLOSSARY
from properdt.web.markup.html import tag
from properdt.web.markup.typesetting import plot_typeset, spoken, svg_typeset, typeset

NAMES = ["a_b", "f_δ", "2^3", "[[Var]]", "x01", "<b>", "d", "my x1", "x١", "a}b", "x1_", "&amp;", "^"]


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("x12", "<var>x</var><sub>12</sub>"),
        ("opt_s + ε", "opt<sub><var>s</var></sub> + ε"),
        ("n^{O(d)}", "<var>n</var><sup>O(<var>d</var>)</sup>"),
        ("(1 − δ)^k.", "(1 − δ)<sup><var>k</var></sup>."),
        ("2^−10", "2<sup>−10</sup>"),
        ("2^(n − 1)", "2<sup><var>n</var> − 1</sup>"),
        ("T's root is a leaf, i.e. it isn't asked", "<var>T</var>&#x27;s root is a leaf, i.e. it isn&#x27;t asked"),
        ("max1 < x01", "max1 &lt; x01"),
    ],
)
def test_notation(text, html):
    assert typeset(text).replace("'", "&#x27;") == html


def test_svg_text_returns_to_its_baseline_after_a_script():
    height = 0
    for span in ElementTree.fromstring(f"<text>{svg_typeset('x1 and 2^{q_i} again')}</text>"):
        height += float(span.get("dy", "0em")[:-2]) * float(span.get("font-size", "100%")[:-1]) / 100
    assert span.text == " again"
    assert height == pytest.approx(0, abs=0.02)


@pytest.mark.parametrize("name", NAMES)
def test_a_name_stays_as_typed(name):
    sentence, plain = f"Ask {words.short(name)} now", f"Ask {name} now"
    assert spoken(sentence) == plain
    for markup in (typeset(sentence), svg_typeset(sentence), plot_typeset(sentence)):
        assert "<" not in markup
        assert unescape(markup) == plain
    element = ElementTree.fromstring(tag("p", sentence, title=sentence))
    assert (element.text, element.get("title")) == (plain, plain)


def test_a_term_carries_its_meaning_and_no_meaning_needs_another_term():
    for key, meaning in GLOSSARY.items():
        element = ElementTree.fromstring(typeset(f"[[{key}|this]]"))
        assert (element.text, element.get("aria-description")) == ("this", spoken(meaning))
        assert not re.search(r"\[\[|_|\^", element.get("data-tip"))
