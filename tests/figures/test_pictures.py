"""A page's picture as a file of its own."""

from xml.etree import ElementTree

from properdt.figures import palette
from properdt.figures.export.css import without_phone_layout
from properdt.figures.export.pictures import standalone
from properdt.figures.styles import stylesheet
from properdt.web.markup.html import tag

STYLE = """
/* A comment { with braces } */
.area .fill { fill: var(--dropped); transition: height var(--move); }
.area .box { fill: color-mix(in srgb, var(--ink) 0%, var(--paper)); }
.elsewhere { color: red; }
@media (max-width: 900px) { .area { display: none; } }
"""


def test_a_file_has_its_colours_and_positions_written_out(tmp_path):
    (sheet := tmp_path / "style.css").write_text(STYLE, "utf-8")
    text = 'a data-b="c" var(--tau)'
    box = tag("g.box", tag("text.fill", text), data_key="L", style="transform:translate(3px,-4px);opacity:.5")
    root = ElementTree.fromstring(standalone(tag("svg.area", box, viewBox="-5 0 40 30"), sheet))
    style, paper, group = root
    assert (root.get("width"), root.get("height"), paper.get("x")) == ("88", "42", "-29")
    assert group.attrib == {"class": "box", "transform": "translate(3,-4)", "style": "opacity:.5"}
    assert group[0].text == text
    assert f"fill: {palette.DROPPED}" in style.text
    assert "fill: #FFFFFF" in style.text
    assert not any(word in style.text for word in ("var(", "transition", "elsewhere", "none", "comment"))


def test_a_wide_file_has_every_rule_but_those_for_phones():
    board = ".board { --gap: 4px; .a { top: 0; } @media (max-width: 900px) { .b { top: 1px; } } @media print {} }"
    kept = " ".join(without_phone_layout(board).split())
    assert kept == ".board { --gap: 4px; .a { top: 0; } @media print {} }"
    assert "(max-width: 900px)" in stylesheet()
    assert "(max-width: 900px)" not in without_phone_layout(stylesheet())
